import { AXISYMMETRIC } from '../../../fem/fourier/family.js';
import { addMultiple } from '../../../numerics/vectors.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import { StaticSolver } from '../analyses/static-solver.js';
import { factorsAt, hasHeld, heldPart, type LoadCase, risingPart } from '../model/load-case.js';
import type { Ring } from '../model/structure.js';
import { ringForces } from '../results/reactions.js';
import { type Equilibrium, type ResultField, recoverFields } from '../results/recovery.js';
import { RingSection } from '../results/ring-stress.js';

/** The axisymmetric state that a buckle grows from. It is solved only if it is asked for. */
export class Prebuckling {
  private solved?: Equilibrium;

  constructor(
    private readonly buckle: Eigenmode,
    private readonly loadCase: LoadCase,
  ) {}

  /** The state at buckling over the factor. Unless some are held, it is that of the loads as they are given. */
  get state(): Equilibrium {
    this.solved ??= this.solve();
    return this.solved;
  }

  get fields(): readonly ResultField[] {
    return recoverFields(this.state);
  }

  /** At the buckling factor. */
  compressionOf(ring: Ring): number {
    const [forces] = ringForces([this.state], ring, [0]);
    return this.buckle.value * new RingSection(this.buckle.space.grid.shell, ring).stress(forces).compression;
  }

  private solve(): Equilibrium {
    const { buckle, loadCase } = this;
    const solver = new StaticSolver(buckle.space.grid, 0);
    const rising = solver.solve(AXISYMMETRIC, risingPart(loadCase));
    if (!hasHeld(loadCase)) return rising;
    const held = solver.solve(AXISYMMETRIC, heldPart(loadCase));
    addMultiple(rising.u, 1 / buckle.value, held.u);
    addMultiple(rising.residual, 1 / buckle.value, held.residual);
    return { ...rising, loadCase, factors: factorsAt(loadCase, buckle.value).map((factor) => factor / buckle.value) };
  }
}
