import { addMultiple } from '../../../numerics/vectors.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import { Space } from '../assembly/space.js';
import { linearParts, loadedFamilies } from '../coupled/linear-stress.js';
import { isDiscretelyHeld } from '../model/discrete-supports.js';
import { factorsAt, hasHeld, heldPart, type LoadCase, risingPart } from '../model/load-case.js';
import { scaledLoad } from '../model/scaled-load.js';
import type { Ring } from '../model/structure.js';
import { ringForces } from '../results/reactions.js';
import { type Equilibrium, type ResultField, recoverFields } from '../results/recovery.js';
import { RingSection } from '../results/ring-stress.js';
import { supportedState } from '../supports/state.js';

/** The polynomials on each support. */
const ROUGH_DEGREES = 8;

/** The linear state that a buckle grows from. It is solved only if it is asked for. */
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
    const { state } = this;
    const section = new RingSection(state.space.grid.shell, ring);
    const forcesAt = (angles: readonly number[]) => ringForces([state], ring, angles);
    return this.buckle.value * section.peak(forcesAt, lastHarmonicOf(state.space)).compression;
  }

  private solveOnSupports(): Equilibrium {
    const { buckle, loadCase } = this;
    const { grid } = buckle.space;
    const factors = factorsAt(loadCase, buckle.value);
    const scaled = { ...loadCase, loads: loadCase.loads.map((load, i) => scaledLoad(load, factors[i] / buckle.value)) };
    const stage = { last: 2 * lastHarmonicOf(buckle.space), degrees: ROUGH_DEGREES };
    const { parts } = supportedState(grid, stage, scaled, { tolerance: 0, stations: [], angles: [] });
    const families = parts.flatMap(({ space }) => space.families);
    return joined(new Space(grid, families), parts);
  }

  private solve(): Equilibrium {
    const { buckle, loadCase } = this;
    const { grid } = buckle.space;
    if (isDiscretelyHeld(grid.shell)) return this.solveOnSupports();
    const families = loadedFamilies(grid.shell, loadCase, lastHarmonicOf(buckle.space));
    const cases = [risingPart(loadCase), ...(hasHeld(loadCase) ? [heldPart(loadCase)] : [])];
    const space = new Space(grid, families);
    const [rising, held] = linearParts(grid, families, cases).map((parts) => joined(space, parts));
    if (!held) return rising;
    addMultiple(rising.u, 1 / buckle.value, held.u);
    addMultiple(rising.residual, 1 / buckle.value, held.residual);
    return { ...rising, loadCase, factors: factorsAt(loadCase, buckle.value).map((factor) => factor / buckle.value) };
  }
}

function lastHarmonicOf({ families }: Space): number {
  return families[families.length - 1].n;
}

/** One state of a space, from those of its families in turn. */
function joined(space: Space, parts: readonly Equilibrium[]): Equilibrium {
  const whole = { ...parts[0], space, u: space.vector(), residual: space.vector() };
  let held = space.size;
  let free = 0;
  for (const part of parts) {
    const { size, length } = part.space;
    for (const name of ['u', 'residual'] as const) {
      whole[name].set(part[name].subarray(0, size), free);
      whole[name].set(part[name].subarray(size), held);
    }
    free += size;
    held += length - size;
  }
  return whole;
}
