/** Intervals in geometric progression, for bases of high degree. */
import type { Interval } from '../bases/hierarchical.js';

const SHRINK = 0.2;

/**
 * Cuts the first and last intervals into ever thinner layers of ever lower degree, towards the two ends.
 * On such a mesh the error falls exponentially even where the stress is singular.
 */
export function layered(intervals: readonly Interval[], atStart: number, atEnd: number): Interval[] {
  const result = [...intervals];
  const first = intervals[0];
  const last = intervals[intervals.length - 1];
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
  const start = head[head.length - 1];
  const gap = tail[0] - start;
  const parts = Math.max(1, Math.ceil(gap / largest - 1e-6));
  return [...head, ...Array.from({ length: parts - 1 }, (_, k) => start + (gap * (k + 1)) / parts), ...tail];
}

/** Cuts each interval that is far longer than both `size` and a neighbour. */
export function eased(nodes: readonly number[], size: number): number[] {
  const result = [...nodes];
  for (let k = 1; k + 1 < result.length; k++) {
    const before = result[k] - result[k - 1];
    const after = result[k + 1] - result[k];
    const step = Math.max(size, 4 * Math.min(before, after));
    if (after > 2 * step) result.splice(k + 1, 0, result[k] + step);
    else if (before > 2 * step) {
      result.splice(k, 0, result[k] - step);
      k--;
    }
  }
  return result;
}
