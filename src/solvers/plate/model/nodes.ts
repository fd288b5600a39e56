/** Where the spans of the splines end. Each level shortens every span, and those at the edges most. */

import { gradedNodes } from '../../../fem/grading/ramp.js';
import type { Edge, Plate } from './plate.js';
import type { Pair } from './quadrilateral.js';

/** By level: one over the longest span. */
const DIVISIONS = [3, 5, 8, 12, 18, 27, 40, 60];
export const LEVELS = DIVISIONS.length;

/** The distance of a barrier from its edge, as a part of the shorter side. */
const BARRIER = 0.01;
/** Beyond this ratio of the sides, a barrier beside a free edge costs more in round-off than it gains. */
const SLENDER = 8;

/** The sides at the two ends of ξ, and of η. */
export const SIDES = [
  [3, 1],
  [0, 2],
];

export interface Division {
  readonly nodes: readonly number[];
  /** The nodes at which the splines are no smoother than they must be. */
  readonly joints: readonly number[];
}

/**
 * Smooth splines carry the error of a singular corner through many spans, which ruins the forces. A joint near each
 * edge of such a corner is a barrier to it.
 */
export function divisionOf(plate: Plate, axis: number, level: number): Division {
  const { lengths } = plate.shape;
  const [breaks, narrowness] = [plate.breaks[axis], Math.min(...lengths) / lengths[axis]];
  const largest = 1 / DIVISIONS[level];
  const [usual, growth] = [largest * narrowness, Math.min(1.3, 4.5 * largest ** 0.75)];
  const inner = breaks.map((at, k) => {
    const gap = Math.min(at - (breaks[k - 1] ?? 0), (breaks[k + 1] ?? 1) - at);
    return { at, size: Math.min(usual, 4 * gap * largest) };
  });
  const [start, end] = SIDES[axis].map((side, edge) => {
    const [size, depth] = [sizeAtEdge(plate, side, usual, level), BARRIER * narrowness];
    const hasRoom = breaks.every((at) => Math.abs(at - edge) > 2 * depth);
    if (!hasRoom || !needsBarrier(plate, side)) return { depth: 0, size, rim: [] };
    const anchors = [
      { at: 0, size },
      { at: depth, size: depth * growth },
    ];
    return { depth, size: Math.min(usual, depth * growth), rim: gradedNodes(anchors, 1, growth).slice(0, -1) };
  });
  const anchors = [{ at: start.depth, size: start.size }, ...inner, { at: 1 - end.depth, size: end.size }];
  const nodes = [...start.rim, ...gradedNodes(anchors, largest, growth), ...end.rim.map((s) => 1 - s).reverse()];
  return { nodes, joints: anchors.map(({ at }) => at) };
}

/** True on and beside an edge that ends in a singular corner. */
export function isInRim(plate: Plate, place: Pair): boolean {
  const { lengths } = plate.shape;
  return SIDES.some((sides, axis) =>
    sides.some(
      (side, edge) =>
        Math.abs(place[axis] - edge) * lengths[axis] < BARRIER * Math.min(...lengths) && endsSingular(plate, side),
    ),
  );
}

function sizeAtEdge(plate: Plate, side: number, usual: number, level: number): number {
  const { shape, shearFactor, thickness, edges } = plate;
  // Beside an obtuse corner between hinged edges even w converges slowly.
  const isSevere = cornersOf(plate, side).some(({ isObtuse, supports }) => isObtuse && supports.every(isHinge));
  if (shearFactor !== undefined) {
    const layer = Math.max(1e-5, thickness(...shape.inPlan([0.5, 0.5])) / shape.lengths[1 - (side % 2)]) / 1.6 ** level;
    return Math.min(usual / (isSevere ? 5 : 2) ** (level + 1), layer);
  }
  // Short spans that are free to move would drown the stiffness of the rest in round-off.
  if (edges[side] === 'FREE') return usual / 1.5 ** (level + 1);
  return usual / (isSevere ? 12 : 2) ** (level + 1);
}

function needsBarrier(plate: Plate, side: number): boolean {
  const { shape, edges } = plate;
  if (edges[side] === 'FREE' && Math.max(...shape.lengths) > SLENDER * Math.min(...shape.lengths)) return false;
  return endsSingular(plate, side);
}

function endsSingular(plate: Plate, side: number): boolean {
  return cornersOf(plate, side).some(({ isObtuse, supports }) =>
    isObtuse ? supports.some((edge) => edge !== 'CLAMPED') : supports.includes('CLAMPED') && supports.includes('FREE'),
  );
}

function cornersOf({ shape, edges }: Plate, side: number): { isObtuse: boolean; supports: Edge[] }[] {
  return [side, (side + 1) % 4].map((corner) => ({
    isObtuse: shape.angleAt(corner).cos < -1e-6,
    supports: [edges[corner], edges[(corner + 3) % 4]],
  }));
}

function isHinge(edge: Edge): boolean {
  return edge === 'HINGED' || edge === 'SOFT';
}
