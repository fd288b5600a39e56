/** Continuous piecewise polynomials in one direction: hats and integrated Legendre bubbles (Szabó and Babuška). */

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
  const [values, slopes] = [new Float64Array(degree + 1), new Float64Array(degree + 1)];
  [values[0], values[degree], slopes[0], slopes[degree]] = [(1 - t) / 2, (1 + t) / 2, -0.5 / half, 0.5 / half];
  for (let k = 2, older = 1, old = t; k <= degree; k++) {
    const legendre = ((2 * k - 1) * t * old - (k - 1) * older) / k;
    values[k - 1] = (legendre - older) / Math.sqrt(4 * k - 2);
    slopes[k - 1] = (Math.sqrt(k - 0.5) * old) / half;
    [older, old] = [old, legendre];
  }
  return { values, slopes };
}

const SHRINK = 0.2;

/**
 * Cuts the first and last intervals into ever thinner layers of ever lower degree, towards the two ends.
 * On such a mesh the error falls exponentially even where the stress is singular.
 */
export function layered(intervals: readonly Interval[], atStart: number, atEnd: number): Interval[] {
  const result = [...intervals];
  const [first, last] = [intervals[0], intervals[intervals.length - 1]];
  for (let layer = 1; layer <= atStart; layer++) {
    const { from, to, degree } = result[0];
    const cut = from + SHRINK ** layer * (first.to - first.from);
    result.splice(0, 1, { from, to: cut, degree: Math.max(2, degree - 1) }, { from: cut, to, degree });
  }
  for (let layer = 1; layer <= atEnd; layer++) {
    const { from, to, degree } = result[result.length - 1];
    const cut = to - SHRINK ** layer * (last.to - last.from);
    result.splice(-1, 1, { from, to: cut, degree }, { from: cut, to, degree: Math.max(2, degree - 1) });
  }
  return result;
}

/** Nodes whose spacing grows fourfold from a size at each end, up to `largest`. An infinite size asks for nothing. */
export function widening(from: number, to: number, atStart: number, atEnd: number, largest: number): number[] {
  const steps = (size: number): number[] =>
    size < Math.min(largest, (to - from) / 3) ? [size, ...steps(4 * size)] : [];
  const head = [from, ...steps(atStart).map((step) => from + step)];
  const tail = [to, ...steps(atEnd).map((step) => to - step)].reverse();
  const [start, gap] = [head[head.length - 1], tail[0] - head[head.length - 1]];
  const parts = Math.max(1, Math.ceil(gap / largest - 1e-6));
  return [...head, ...Array.from({ length: parts - 1 }, (_, k) => start + (gap * (k + 1)) / parts), ...tail];
}
