/** Where the elements end round the ring: at every rib, and at the ends of supports, towards which they shorten. */

import { spaced } from '../../../numerics/spacing.js';
import { arcsOf, centresOf, type Shell } from '../../../solvers/revolution/index.js';

export const TURN = 2 * Math.PI;
const SAME = 1e-9;
/** The elements beside the end of a support, where the stress is infinite, as shares of the usual ones. */
const GRADED = [1 / 16, 1 / 4];

export function isWithin(angle: number, centre: number, span: number): boolean {
  const apart = angle - centre;
  return Math.abs(apart - TURN * Math.round(apart / TURN)) <= span / 2 + SAME;
}

/** From 0 to 2π. No element is longer than one of `around` equal ones. */
export function edgesAround(shell: Shell, around: number): number[] {
  const corners = arcsOf(shell).flatMap((arcs) =>
    centresOf(arcs).flatMap((centre) => [centre - arcs.span / 2, centre + arcs.span / 2]),
  );
  const ribs = shell.segments
    .flatMap(({ section }) => section.members)
    .flatMap(({ count }) => Array.from({ length: count }, (_, rib) => (TURN * rib) / count));
  const sorted = [0, ...corners, ...ribs].map((angle) => (angle + TURN) % TURN).sort((a, b) => a - b);
  const breaks = [...sorted, TURN].filter((angle, i, all) => i === 0 || angle - all[i - 1] > SAME);
  const isCorner = (angle: number): boolean => corners.some((corner) => isWithin(angle, corner, 0));
  const edges = breaks.slice(1).flatMap((to, i) => {
    const from = breaks[i];
    const count = Math.max(ribs.length > 0 ? 2 : 1, Math.ceil(((to - from) * around) / TURN - SAME));
    const near = GRADED.map((share) => (share * (to - from)) / count);
    return [
      ...spaced(from, to, count).slice(0, -1),
      ...(isCorner(from) ? near.map((step) => from + step) : []),
      ...(isCorner(to) ? near.map((step) => to - step) : []),
    ];
  });
  return [...edges.sort((a, b) => a - b), TURN];
}
