/** Pressure on a stretch of a segment. Its edges are those of elements, unless that would make one too short. */

import { lagrange } from '../../../numerics/lagrange.js';
import type { IntegrationPoint, Quadrature } from '../element/integration-point.js';
import type { Load } from '../model/load-case.js';

type Band = Extract<Load, { kind: 'pressure' }>;

/** An edge this near to an element's end, as a share of its length, is at that end but for round-off. */
const AT_END = 1e-12;

export function bandAt(band: Band, { s, quadrature }: IntegrationPoint): number {
  if (quadrature && (cuts(band.from, quadrature) || cuts(band.to, quadrature))) return projected(band, quadrature);
  return s < band.from || s > band.to ? 0 : valueAt(band, s);
}

function valueAt({ from, to, start, end }: Band, s: number): number {
  return start + ((end - start) * (s - from)) / (to - from);
}

function cuts(edge: number, { start, length }: Quadrature): boolean {
  return edge > start + AT_END * length && edge < start + (1 - AT_END) * length;
}

/**
 * The values at an element's integration points with which its rule gives the band's work on any polynomial through
 * them.
 */
function projected(band: Band, { start, length, rule: { points, weights }, index }: Quadrature): number {
  const from = Math.max(band.from, start);
  const width = Math.min(band.to, start + length) - from;
  let work = 0;
  for (let k = 0; k < points.length; k++) {
    const s = from + (width * (1 + points[k])) / 2;
    const x = (2 * (s - start)) / length - 1;
    work += weights[k] * lagrange(points, index, x).value * valueAt(band, s);
  }
  return (work * width) / (weights[index] * length);
}
