/**
 * An element's bending stiffness grows as 1/length³, and that of a very short one would drown its neighbours' in
 * round-off. So the unknowns at one of its ends are the differences from those at the other, its base, and its basis
 * holds the constant 1: a translation then strains it by exactly nothing.
 */

import { heldPoints } from '../model/load-demand.js';
import { type Point, type Segment, type Shell, sizeOf } from '../model/structure.js';

/** As a share of the shell's size. */
const SHORT = 1e-4;

export interface Tie {
  readonly segment: Segment;
  readonly base: Point;
  readonly point: Point;
}

/** A base comes before the points that are tied to it. A point with conditions of its own can only be a base. */
export function tiesOf(shell: Shell): Tie[] {
  const most = SHORT * sizeOf(shell);
  const left = new Set(shell.segments.filter(({ curve }) => curve.length < most));
  if (left.size === 0) return [];
  const poles = shell.points.filter(({ r }) => r === 0);
  const placed = new Set([...heldPoints(shell), ...poles]);
  const ties: Tie[] = [];
  while (left.size > 0) {
    const all = [...left];
    const segment = all.find(({ from, to }) => placed.has(from) || placed.has(to)) ?? all[0];
    const [base, point] = placed.has(segment.to) ? [segment.to, segment.from] : [segment.from, segment.to];
    if (!placed.has(point)) ties.push({ segment, base, point });
    placed.add(base).add(point);
    left.delete(segment);
  }
  return ties;
}
