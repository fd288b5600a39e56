/**
 * Where a shell yields, and a mesh that closes in on that. A hinge is a kink, which elements with a continuous slope can
 * only smear over the nearest of their points, so the error falls in proportion to the element that holds it.
 */

import type { Element, Grid, Mesh } from '../assembly/grid.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { type Segment, sizeOf } from '../model/structure.js';

export interface StrainedPoint {
  /** By angle: the greatest equivalent plastic strain through the depth. */
  readonly around: Float64Array;
  /** How near the section is to yielding all through, from 0 to 1, if that is known. */
  readonly usage?: number;
}

/** Of the walls and rings that can yield. */
export interface Straining {
  readonly grid: Grid;
  readonly angles: readonly number[];
  readonly points: ReadonlyMap<IntegrationPoint, StrainedPoint>;
}

/** An element is cut if its strain is this uneven, as a share of the worst element's. */
const MARKED = 0.1;
/** An end of a segment that is used so far may hold the hinge of a rival mechanism, which a coarse mesh locks. */
const NEARLY_HINGED = 0.85;
/** Of an element, beside a hinge. */
const NEAR_PART = 0.25;
/** Round-off sets the shortest element, as a share of the shell's size. */
const SHORTEST = 4e-6;

export function peakOf({ around }: StrainedPoint): number {
  return around.reduce((most, strain) => Math.max(most, strain), 0);
}

/** @param shortest element, as a share of its wall's thickness */
export function towardsHinges({ grid, points }: Straining, shortest = 0): Mesh {
  const size = sizeOf(grid.shell);
  const alongOf = ({ ips }: Element): StrainedPoint[] => ips.flatMap((ip) => (ip.wall && points.get(ip)) ?? []);
  const roughness = grid.elements.map((element) => {
    const strains = alongOf(element).map(peakOf);
    const area = element.ips.reduce((sum, { wall, weight }) => sum + (wall ? wall.thickness * weight : 0), 0);
    return strains.length > 0 ? area * (Math.max(...strains) - Math.min(...strains)) : 0;
  });
  const worst = roughness.reduce((most, value) => Math.max(most, value), 0);
  const mesh = new Map<Segment, number[]>();
  for (const element of grid.elements) {
    const { segment, start, length, index, ips } = element;
    const along = alongOf(element);
    const isLast = grid.elements[index + 1]?.segment !== segment;
    const cuts = new Set<number>();
    if (roughness[index] > MARKED * worst) cuts.add(cutFor(along.map(peakOf)));
    const isHinged = (point: StrainedPoint | undefined): boolean => (point?.usage ?? 0) > NEARLY_HINGED;
    if (start === 0 && segment.from.r > 0 && isHinged(along[0])) cuts.add(NEAR_PART);
    if (isLast && segment.to.r > 0 && isHinged(along.at(-1))) cuts.add(1 - NEAR_PART);
    const least = Math.max(shortest * (ips[0].wall?.thickness ?? 0), SHORTEST * size);
    const kept = NEAR_PART * length >= least ? [...cuts].sort((a, b) => a - b) : [];
    const bounds = mesh.get(segment) ?? [];
    bounds.push(...[0, ...kept].map((cut) => start + cut * length));
    if (isLast) bounds.push(segment.curve.length);
    mesh.set(segment, bounds);
  }
  return mesh;
}

/** Near an end at which the strain peaks sharply, and otherwise in the middle. */
function cutFor(strains: readonly number[]): number {
  const peak = Math.max(...strains);
  if (strains[strains.length >> 1] > peak / 2) return 0.5;
  if (strains[0] === peak) return NEAR_PART;
  return strains.at(-1) === peak ? 1 - NEAR_PART : 0.5;
}
