import type { SolidModel, Supports } from '../model/model.js';

export interface SolidSolution {
  readonly model: SolidModel;
  readonly supports: Supports;
  /** By slot, on the global axes: displacements and moments. */
  readonly u: Float64Array;
  /** By slot: the nodal, edge and body forces. */
  readonly applied: Float64Array;
  /** The largest displacement or, if that is more, what the loads would cause were they not to cancel. */
  readonly reach: number;
  /** The last correction to the displacements, or the most that one could be, as a share of `reach`. */
  readonly error: number;
  /** The force that the last digit of a displacement causes, as a share of the sum of the applied forces. */
  readonly forceError: number;
}

/** The error at which the correction of a solution stops. */
export const SETTLED = 1e-10;

/** What a few dozen floating-point operations can lose, as a share of the magnitudes that went into them. */
export const ROUNDING = 64 * Number.EPSILON;

/** The share of a result's own scale that the solution of the equations leaves uncertain. */
export function precision({ error }: SolidSolution): number {
  return 10 * Math.max(SETTLED, error);
}
