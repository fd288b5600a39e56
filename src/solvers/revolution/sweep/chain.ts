/** Puts the segments of an unbranched meridian end to end. */

import type { Point, Segment, Shell } from '../model/structure.js';

/** A segment, travelled in its own direction (1) or against it (-1). */
export interface Leg {
  readonly segment: Segment;
  readonly sense: 1 | -1;
}

export function segmentEndsAt({ segments }: Shell, point: Point): Segment[] {
  return segments.flatMap((segment) => [segment.from, segment.to].flatMap((end) => (end === point ? [segment] : [])));
}

/** From the first open end to the other. Segments that this way does not reach are left out. */
export function chainOf(shell: Shell): Leg[] {
  const legs: Leg[] = [];
  const left = new Set(shell.segments);
  let point = shell.points.find((end) => segmentEndsAt(shell, end).length === 1);
  while (point) {
    const segment = segmentEndsAt(shell, point).find((other) => left.delete(other));
    if (!segment) break;
    const sense = segment.from === point ? 1 : -1;
    legs.push({ segment, sense });
    point = sense > 0 ? segment.to : segment.from;
  }
  return legs;
}
