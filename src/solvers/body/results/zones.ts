import type { NestedSpace } from '../../../fem/regions/nested-space.js';
import { gap, type PlanePoint } from '../../../fem/regions/outline.js';
import type { Corner } from '../model/corners.js';

/** The rim of a zone has vertices on it, which belong outside whatever the round-off. */
const WITHIN = 0.98;

/** For each element, the corners whose zones may reach into it. */
export function cornersNear({ elements, vertices }: NestedSpace, corners: readonly Corner[]): Corner[][] {
  return elements.map((element) => {
    const [a, b, c] = element.corners.map((vertex) => vertices[vertex]);
    const reach = 1.2 * Math.max(gap(a, b), gap(a, c));
    return corners.filter(({ x, y, radius }) => (x - a.x) ** 2 + (y - a.y) ** 2 < (radius + reach) ** 2);
  });
}

export function zoneAt(corners: readonly Corner[], place: PlanePoint): Corner | undefined {
  for (const corner of corners) {
    if ((corner.x - place.x) ** 2 + (corner.y - place.y) ** 2 < (WITHIN * corner.radius) ** 2) return corner;
  }
  return undefined;
}
