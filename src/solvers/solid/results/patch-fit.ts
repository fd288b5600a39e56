/** Stress at a node from a plane fitted to the stresses at the centres about it (after Zienkiewicz and Zhu 1992). */
import type { ElementStates } from './stresses.js';

/** A slope is not followed to a node that lies more standard deviations than this from the centres. */
const FURTHEST = 5;

/**
 * Writes the four components at (x, y) into `out`. `rows` are those of the patch's elements in `states`.
 * @param byNearness true if the nearer centres are to count for more
 */
export function fitPatch(
  states: ElementStates,
  rows: readonly number[],
  x: number,
  y: number,
  byNearness: boolean,
  out: Float64Array,
): void {
  const [xs, ys] = states.position;
  const weightOf = (row: number): number => (byNearness ? 1 / ((xs[row] - x) ** 2 + (ys[row] - y) ** 2) ** 2 : 1);
  let total = 0;
  let meanX = 0;
  let meanY = 0;
  for (const row of rows) total += weightOf(row);
  for (const row of rows) {
    meanX += (weightOf(row) * xs[row]) / total;
    meanY += (weightOf(row) * ys[row]) / total;
  }
  let xx = 0;
  let yy = 0;
  let xy = 0;
  for (const row of rows) {
    const share = weightOf(row) / total;
    xx += share * (xs[row] - meanX) ** 2;
    yy += share * (ys[row] - meanY) ** 2;
    xy += share * (xs[row] - meanX) * (ys[row] - meanY);
  }
  // On the patch's principal axes the two slopes are independent, and a single layer simply has none across it.
  const angle = Math.atan2(2 * xy, xx - yy) / 2;
  const c = Math.cos(angle);
  const s = Math.sin(angle);
  const along = lever(c * (x - meanX) + s * (y - meanY), c * c * xx + 2 * c * s * xy + s * s * yy, xx + yy);
  const across = lever(c * (y - meanY) - s * (x - meanX), s * s * xx - 2 * c * s * xy + c * c * yy, xx + yy);
  out.fill(0);
  for (const row of rows) {
    const dx = xs[row] - meanX;
    const dy = ys[row] - meanY;
    const share = (weightOf(row) / total) * (1 + along * (c * dx + s * dy) + across * (c * dy - s * dx));
    for (let k = 0; k < 4; k++) out[k] += share * states.stress.components[k][row];
  }
}

function lever(offset: number, variance: number, wholeVariance: number): number {
  const isSound = variance > 1e-12 * wholeVariance && offset ** 2 < FURTHEST ** 2 * variance;
  return isSound ? offset / variance : 0;
}
