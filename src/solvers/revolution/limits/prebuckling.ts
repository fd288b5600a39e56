import { AXISYMMETRIC } from '../../../fem/fourier/family.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import { StaticSolver } from '../analyses/static-solver.js';
import type { LoadCase } from '../model/load-case.js';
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

  /** Under the loads as they are given. */
  get state(): Equilibrium {
    this.solved ??= new StaticSolver(this.buckle.space.grid, 0).solve(AXISYMMETRIC, this.loadCase);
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
}
