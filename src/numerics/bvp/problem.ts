import type { Matrix } from '../dense/matrix.js';

/** Y′ = A(x)Y + F(x) on a chain of segments. Y and F have one column for each load case. */
export interface LineProblem {
  readonly size: number;
  readonly cases: number;
  /** In rising x. The state crosses a gap unchanged. One of no length lets a joint stand at an end of the line. */
  readonly segments: readonly Segment[];
  readonly start: Conditions;
  readonly end: Conditions;
  /** Components with the same number here are judged against the largest among them. Default: each by itself. */
  readonly groups?: readonly number[];
}

export interface Segment {
  readonly from: number;
  readonly to: number;
  /** Writes A row by row into an array of zeros. It is not called at the very ends, so a pole may lie there. */
  matrix(x: number, A: Float64Array): void;
  /** Writes F, `size` rows of `cases`, into an array of zeros. */
  load?(x: number, F: Float64Array): void;
  /** True if A does not vary. The load still may. */
  readonly constant?: boolean;
  /** The rough size of each component, up to a common factor. Without it, sizes are inferred from A. */
  readonly scale?: ArrayLike<number>;
  /** The distance over which the solution changes, if supports make that far less than the line's length. */
  readonly reach?: number;
  /** Where the state is wanted, from `from` to `to` inclusive. */
  readonly stations: readonly number[];
  /** Known kinks, jumps and narrow peaks of A or F. Those outside the segment are ignored. */
  readonly breaks?: readonly number[];
  /** What happens between the segment before and this one. */
  readonly joint?: Joint;
}

/** rows · Y = values, with a column of values for each case. */
export interface Conditions {
  readonly rows: Matrix;
  readonly values: Matrix;
}

/**
 * Y₊ = transfer · Y₋ + jump + reactions · λ, where the unknown λ are such that rows · Y₋ + compliance · λ = values.
 * A support holds a displacement and lets a force jump; a hinge does the reverse; a spring is a compliant support.
 */
export interface Joint {
  readonly transfer?: Matrix;
  readonly jump?: Matrix;
  readonly conditions?: Conditions;
  /** One column for each unknown jump. */
  readonly reactions?: Matrix;
  /** One number for each condition and its reaction. */
  readonly compliance?: readonly number[];
}

export interface LineSolution {
  /** By segment and station. */
  readonly states: readonly (readonly Matrix[])[];
  /** The largest magnitude along the line, by component and case. */
  readonly peaks: Matrix;
  /** The estimated largest error, round-off included, by component and case. */
  readonly errors: Matrix;
  /** The part of `errors` that is round-off. */
  readonly noise: Matrix;
  /** By component: the error over its group's peak, in the worst case. */
  readonly relativeErrors: Float64Array;
  /** An estimate of how much small relative disturbances along the line are magnified. */
  readonly condition: number;
  readonly steps: number;
}
