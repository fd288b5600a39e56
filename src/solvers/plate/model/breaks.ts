/** Finds the lines of constant ξ or η on which a plate's data are not smooth, so that spans can end there. */

import { keptApart } from '../../../fem/grading/breaks.js';
import { closeIn } from '../../../formulas/breaks.js';
import { largestMagnitude } from '../../../numerics/dense/matrix.js';
import type { Load, PlanFunction } from './plate.js';
import type { Quadrilateral } from './quadrilateral.js';

const SAMPLES = 500;
const LINES = 40;
/** Breaks closer than this to each other or to an edge are one. */
export const APART = 1e-4;

/** The places along ξ and along η, and whether some jump follows no line of the map. */
export function jumpsOf(shape: Quadrilateral, law: PlanFunction): { places: number[][]; isOblique: boolean } {
  let isOblique = false;
  const places = [0, 1].map((axis) => {
    const found = Array.from({ length: LINES }, (_, line) => {
      const across = (line + 0.487) / LINES;
      // The lines of the map are straight.
      const [from, to] = [0, 1].map((s) => (axis === 0 ? shape.frameAt(s, across) : shape.frameAt(across, s)));
      return jumpsAlong((s) => law(from.x + s * (to.x - from.x), from.y + s * (to.y - from.y)));
    });
    const recurs = (s: number, line: number): boolean =>
      [line - 1, line + 1].some((other) => found[other]?.some((place) => Math.abs(place - s) < 1e-9));
    const aligned = found.flatMap((jumps, line) => jumps.filter((s) => recurs(s, line)));
    isOblique ||= aligned.length < found.flat().length;
    return aligned;
  });
  return { places, isOblique };
}

/** Halves each interval whose change stands out from its neighbours', and keeps those where the change survives. */
function jumpsAlong(f: (s: number) => number): number[] {
  const values = new Float64Array(SAMPLES + 1);
  for (let k = 0; k <= SAMPLES; k++) values[k] = f(k / SAMPLES);
  const least = 1e-6 * largestMagnitude(values);
  const change = (k: number): number => values[k + 1] - values[k];
  const jumps: number[] = [];
  for (let k = 0; k < SAMPLES; k++) {
    const trend = (change(k > 0 ? k - 1 : 1) + change(k + 1 < SAMPLES ? k + 1 : k - 1)) / 2;
    if (!(Math.abs(change(k) - trend) > least + 0.01 * Math.abs(trend))) continue;
    const gap = { from: k / SAMPLES, to: (k + 1) / SAMPLES, before: values[k], after: values[k + 1] };
    const { from, to, before, after } = closeIn(f, gap, ({ from, to }) => to - from > 1e-14);
    if (Math.abs(after - before) > least && from > APART && to < 1 - APART) jumps.push(to);
  }
  return jumps;
}

/** The lines of the map that enclose a patch. */
export function linesAround(shape: Quadrilateral, patch: NonNullable<Load['patch']>): number[][] {
  const corners = patch.x.flatMap((x) => patch.y.map((y) => shape.locate(x, y) ?? [0, 0]));
  return [0, 1].map((axis) => [Math.min, Math.max].map((pick) => pick(...corners.map((corner) => corner[axis]))));
}

export function mergeBreaks(lists: readonly number[][][]): number[][] {
  return [0, 1].map((axis) => {
    const inner = lists.flatMap((list) => list[axis]).filter((s) => s > APART && s < 1 - APART);
    inner.sort((a, b) => a - b);
    return keptApart(inner, APART);
  });
}
