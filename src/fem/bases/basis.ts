/** Functions on a line that is cut into spans, of which degree + 1 in a row are non-zero on each span. */
export interface Basis {
  readonly degree: number;
  /** Only the first function is non-zero at the start, and only the first two have a slope there. The end is alike. */
  readonly count: number;
  spanOf(x: number): number;
  firstOn(span: number): number;
  /** One derivative (0 for the values) of the functions of a span. */
  at(x: number, derivative?: number, span?: number): Float64Array;
}
