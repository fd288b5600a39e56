import type { Basis } from './basis.js';

/** B-splines and their derivatives, by the recurrence of Cox and de Boor. */
export class BSplines implements Basis {
  /** How many functions there are. Only the first is non-zero at the start, and only the last at the end. */
  readonly count: number;
  private readonly knots: number[] = [];
  private readonly firsts: number[] = [];

  /**
   * @param nodes the ends of the spans, rising.
   * @param smoothness how many derivatives are continuous at an inner node; by default as many as can be.
   */
  constructor(
    readonly degree: number,
    readonly nodes: readonly number[],
    smoothness: (node: number) => number = () => degree - 1,
  ) {
    for (const [k, node] of nodes.entries()) {
      const repeats = k === 0 || k === nodes.length - 1 ? degree + 1 : Math.max(1, degree - smoothness(node));
      for (let r = 0; r < repeats; r++) this.knots.push(node);
      this.firsts.push(this.knots.length - degree - 1);
    }
    this.count = this.knots.length - degree - 1;
  }

  /** A node belongs to the span after it, and the last node to the last span. */
  spanOf(x: number): number {
    let span = 0;
    while (span < this.nodes.length - 2 && x >= this.nodes[span + 1]) span++;
    return span;
  }

  /** The first of the degree + 1 functions that are non-zero on a span. */
  firstOn(span: number): number {
    return this.firsts[span];
  }

  /** One derivative (0 for the values) of the degree + 1 functions of a span. */
  at(x: number, derivative = 0, span = this.spanOf(x)): Float64Array {
    const { degree, knots } = this;
    const values = new Float64Array(degree + 1);
    const last = this.firsts[span] + degree;
    values[0] = Number(derivative <= degree);
    for (let p = 1; p <= degree; p++) {
      const isDifferenced = p > degree - derivative;
      let carried = 0;
      for (let r = 0; r < p; r++) {
        const from = knots[last - p + 1 + r];
        const to = knots[last + 1 + r];
        const share = values[r] / (to - from);
        values[r] = carried + (isDifferenced ? -p : to - x) * share;
        carried = (isDifferenced ? p : x - from) * share;
      }
      values[p] = carried;
    }
    return values;
  }
}
