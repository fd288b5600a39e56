/** Continuous piecewise polynomials in one direction: hats and integrated Legendre bubbles (Szabó and Babuška). */

import { legendreValues } from '../../numerics/legendre.js';

export interface Interval {
  readonly from: number;
  readonly to: number;
  readonly degree: number;
}

/** Its functions are numbered on from `first`: the left hat, the bubbles, the right hat. */
export interface Cell extends Interval {
  readonly first: number;
}

export interface Shapes {
  readonly values: Float64Array;
  readonly slopes: Float64Array;
}

export class Axis {
  readonly cells: Cell[] = [];
  readonly size: number;

  constructor(intervals: readonly Interval[]) {
    let first = 0;
    for (const interval of intervals) {
      this.cells.push({ ...interval, first });
      first += interval.degree;
    }
    this.size = first + 1;
  }

  /** On the border of two cells: the later, unless `before` is set. */
  cellAt(x: number, before = false): Cell {
    return this.cells.find(({ to }) => (before ? x <= to : x < to)) ?? this.cells[this.cells.length - 1];
  }
}

export function shapesAt({ from, to, degree }: Interval, x: number): Shapes {
  const half = (to - from) / 2;
  const t = (x - from) / half - 1;
  const P = legendreValues(degree, t);
  const values = new Float64Array(degree + 1);
  const slopes = new Float64Array(degree + 1);
  values[0] = (1 - t) / 2;
  slopes[0] = -0.5 / half;
  values[degree] = (1 + t) / 2;
  slopes[degree] = 0.5 / half;
  for (let k = 2; k <= degree; k++) {
    values[k - 1] = (P[k] - P[k - 2]) / Math.sqrt(4 * k - 2);
    slopes[k - 1] = (Math.sqrt(k - 0.5) * P[k - 1]) / half;
  }
  return { values, slopes };
}

/** About how many entries one triangle of a matrix has, on the products of these axes. Time and memory go with it. */
export function entriesOf(axes: readonly Axis[], components: number): number {
  const pairsOn = ({ cells }: Axis): number => cells.reduce((sum, { degree }) => sum + (degree + 1) ** 2 - 1, 1);
  return axes.reduce((all, axis) => all * pairsOn(axis), components ** 2 / 2);
}
