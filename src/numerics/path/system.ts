/** Equilibrium equations r(u, factor) = 0 that u = 0 satisfies at factor 0, unless loads are held. */
export interface NonlinearSystem {
  readonly size: number;
  /** Weights of the unknowns in norms (1/length for displacements, 1 for rotations, 0 to ignore); default all 1. */
  readonly weights?: Float64Array;
  /**
   * Overwrites `residual` with the out-of-balance r = f_ext - f_int and `loadRate` with dr/d(factor), and factors the
   * tangent -dr/du. An approximate tangent will do, at the price of linear convergence. A state that makes no sense
   * is refused by a residual that is not finite.
   * @param mayLag whether a rough tangent will do, with no count of negative eigenvalues
   * @param leap by which u was reached. It may make the tangent a better guide, and has no say in the residual.
   */
  linearize(
    u: Float64Array,
    factor: number,
    residual: Float64Array,
    loadRate: Float64Array,
    mayLag?: boolean,
    leap?: Leap,
  ): Tangent;
  /** Whether `linearize` has a use for the leap. Its tangent must then be exact. */
  readonly heedsLeaps?: boolean;
  /**
   * What the system remembers of its path, such as plastic strains. Every `linearize` is a trial that starts from it
   * and leaves it alone, so a step that is cut leaves no trace.
   */
  readonly history?: Float64Array;
  /** The most that a step in which it yields may add to the size of u or of the factor, as a share of that. */
  readonly plasticStep?: number;
  /** Steps are measured against no less than this size of u, for a system that may yield without moving. */
  readonly leastSize?: number;
  /** Takes a point of the path into the history. The next step starts from there. */
  commit?(point: PathPoint): void;
}

/** A straight move, over which a quantity q that is quadratic in u exceeds its linear estimate by `share` × q(change). */
export interface Leap {
  readonly change: Float64Array;
  /** 1 at the end of a tangent, and s (s - 1) at the fraction s of a chord. */
  readonly share: number;
}

/** Gives the system the history with which a point was found, so that it answers there as it did then. */
export function revert(system: NonlinearSystem, { history }: Pick<PathPoint, 'history'>): void {
  if (history) system.history?.set(history);
}

/** A factored tangent. It is not used after the next call of `linearize`. */
export interface Tangent {
  /** Replaces b by the solution of K x = b. */
  solve(b: Float64Array): void;
  /** The number of negative eigenvalues. */
  readonly negative: number;
  /** True only if `solve` cannot be used. A pivot that is merely tiny, as near a limit point, must be let through. */
  readonly singular: boolean;
  /** Whether it is such a rough one. No point is accepted on it. */
  readonly isLagged?: boolean;
  /** Whether the trial changes the history. */
  readonly isPlastic?: boolean;
}

/** A place or a direction in the space of the unknowns and the load factor. */
export interface State {
  readonly u: Float64Array;
  readonly factor: number;
}

/** The sizes of u and of the factor that count as 1, so that lengths and angles along a path have no units. */
export interface Scale {
  readonly u: number;
  readonly factor: number;
}

/** A state of equilibrium. Its arrays are never written to again. */
export interface PathPoint extends State {
  readonly kind: 'step' | 'stop' | 'limit';
  /** Negative eigenvalues of the tangent. A limit point has the count of the path that leads to it. */
  readonly negative: number;
  /** du/d(factor). */
  readonly rate: Float64Array;
  /** At each iteration, the root sum of squares of r / weight. */
  readonly outOfBalance: readonly number[];
  /** At each iteration, the size of the correction against `scale`. The last one bounds the point's error. */
  readonly corrections: readonly number[];
  readonly scale: Scale;
  /** Whether the step that led here changed the history. */
  readonly isPlastic?: boolean;
  /** The system's, at the start of the step that led here. */
  readonly history?: Float64Array;
}
