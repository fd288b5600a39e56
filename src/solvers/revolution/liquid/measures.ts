/** What follows from a liquid's outline alone. */

import { chordsOf, distanceTo, isWithin } from '../../../fem/regions/outline.js';
import { gaussPointsOn } from '../../../numerics/gauss.js';
import { type CurvePoint, crossings, type Position } from '../geometry/curve.js';
import { sidesOf, wettedWalls } from '../model/liquid.js';
import { type Liquid, type LiquidSide, type Segment, type Structure, segmentsAt, sizeOf } from '../model/structure.js';
import { planeSide, SAME_HEIGHT } from './section.js';

const POINTS = 24;
/** A wall under the liquid that is nowhere steeper than this sine is part of the floor. */
const FLOOR_SLOPE = 0.2;
/** A segment above the surface whose chord is flatter than this sine is a roof. */
const ROOF_SLOPE = 0.5;

/** Around the ring, of a function on some sides. */
export function integralOver(sides: readonly LiquidSide[], f: (point: CurvePoint) => number): number {
  const terms = sides.flatMap(({ curve }) =>
    gaussPointsOn(0, curve.length, POINTS).map(({ x, weight }) => weight * curve.at(x).r * f(curve.at(x))),
  );
  return 2 * Math.PI * terms.reduce((sum, term) => sum + term, 0);
}

export function volumeOf({ sides }: Liquid): number {
  return integralOver(sides, ({ r, tz }) => (r * tz) / 2);
}

export function massOfLiquid(liquid: Liquid): number {
  return liquid.density * volumeOf(liquid);
}

/** The volume whose weight a rigid floor bears. */
export function volumeOnRigidFloor(liquid: Liquid): number {
  return integralOver(sidesOf(liquid, 'floor'), ({ z }) => liquid.level - z);
}

export function surfaceArea(liquid: Liquid): number {
  return integralOver(sidesOf(liquid, 'surface'), () => 1);
}

/**
 * A flat side is no floor if it stands on a wetted wall, as a column's lid or an upper compartment's bottom does: its
 * moment goes down that wall. The wall of a sump, which lies further in, does not hold the floor up.
 */
export function isFloor({ kind, curve }: LiquidSide, liquids: readonly Liquid[]): boolean {
  if (kind !== 'wall') return kind === 'floor';
  const points = gaussPointsOn(0, curve.length, POINTS).map(({ x }) => curve.at(x));
  if (!points.every(({ tr, tz }) => tr > 0 && Math.abs(tz) < FLOOR_SLOPE)) return false;
  const rim = curve.at(curve.length);
  const near = SAME_HEIGHT * rim.r;
  const isUnder = ({ r, z }: Position): boolean =>
    r > rim.r - near && rim.z - z > Math.tan(Math.asin(FLOOR_SLOPE)) * (r - rim.r) + near;
  return !liquids.some(({ sides }) => sides.some(({ start }) => isUnder(start)));
}

/** The height from the surface to the lowest rim or roof that its waves would reach. Undefined without a surface. */
export function freeboardOf(structure: Structure, liquid: Liquid): number | undefined {
  const { sides, level } = liquid;
  const tops = sides.flatMap(({ wall }, i) => {
    const [before, after] = [sides.at(i - 1), sides[(i + 1) % sides.length]].map((side) => side?.kind === 'surface');
    if (!wall) return [];
    // The way along the segment that leads out of the liquid.
    const ways = [...(after ? [wall.sense] : []), ...(before ? [-wall.sense] : [])];
    return ways.map((way) => topOf(structure, wall.segment, way > 0 ? wall.to : wall.from, way, wall.sense));
  });
  return tops.length > 0 ? Math.max(0, Math.min(...tops) - level) : undefined;
}

/**
 * How high a wall goes on from this place, in this direction along its segment.
 * @param sense 1 if the liquid lies to the left of the segment, and -1 if to its right
 */
function topOf(structure: Structure, segment: Segment, start: number, way: number, sense: number): number {
  const { curve } = segment;
  const overhang = ({ tr }: CurvePoint): number => -sense * tr - Math.sqrt(1 - ROOF_SLOPE ** 2);
  if (overhang(curve.at(start)) > 0) return curve.at(start).z;
  const crests = [...crossings(curve, ({ tz }) => tz), ...crossings(curve, overhang)]
    .filter((s) => way * (s - start) > SAME_HEIGHT * curve.length)
    .sort((a, b) => a - b);
  const crest = crests.at(way > 0 ? 0 : -1);
  if (crest !== undefined) return curve.at(crest).z;
  const point = way > 0 ? segment.to : segment.from;
  const rising = segmentsAt(structure, point).filter(
    (next) =>
      next !== segment && (next.from === point ? next.to : next.from).z - point.z > ROOF_SLOPE * next.curve.length,
  );
  const tops = rising.map((next) =>
    next.from === point
      ? topOf(structure, next, 0, 1, way * sense)
      : topOf(structure, next, next.curve.length, -1, -way * sense),
  );
  return Math.max(point.z, ...tops);
}

/** A segment that the liquid does not feel, though it lies within it or on its rigid floor. */
export function unfeltSegment(structure: Structure, liquid: Liquid): Segment | undefined {
  const wetted = new Set(wettedWalls(liquid).map(({ segment }) => segment));
  const chords = chordsOf(liquid.sides.map(planeSide), POINTS);
  const floor = sidesOf(liquid, 'floor').map(({ start, curve }) => [start, curve.at(curve.length)]);
  const near = SAME_HEIGHT * sizeOf(structure);
  const plane = ({ r, z }: Position) => ({ x: r, y: z });
  const isWet = (place: Position): boolean =>
    floor.some(([a, b]) => distanceTo([plane(a), plane(b)], plane(place)) < near) ||
    (isWithin(chords, plane(place)) && chords.every((chord) => distanceTo(chord, plane(place)) > near));
  return structure.segments.find(
    (segment) =>
      !wetted.has(segment) && gaussPointsOn(0, segment.curve.length, 7).some(({ x }) => isWet(segment.curve.at(x))),
  );
}

/** Whether a wall of one passes through the other, as when a wall between them is named on one card only. */
export function overlap(first: Liquid, second: Liquid): boolean {
  const passes = (one: Liquid, other: Liquid): boolean => {
    const chords = chordsOf(other.sides.map(planeSide), POINTS);
    const shared = new Set(wettedWalls(other).map(({ segment }) => segment));
    const near = SAME_HEIGHT * Math.max(...other.sides.map(({ curve }) => curve.length));
    return one.sides.some(({ wall, curve }) => {
      if (!wall || shared.has(wall.segment)) return false;
      const { r: x, z: y } = curve.at(curve.length / 2);
      return isWithin(chords, { x, y }) && chords.every((chord) => distanceTo(chord, { x, y }) > near);
    });
  };
  return passes(first, second) || passes(second, first);
}

/** Whether a rigid floor lies where the ground cannot be: at a foot that only columns or a lower wall hold up. */
export function floorIsAloft(structure: Structure, liquid: Liquid): boolean {
  const { supports, arcSupports, springs, footing, points } = structure;
  const held = [
    ...supports.filter(({ direction }) => direction !== 'UR' && direction !== 'UT' && direction !== 'ROT'),
    ...arcSupports,
    ...springs,
  ];
  const grounded = [...held, ...(footing ? [footing] : [])].map(({ point }) => point);
  const near = SAME_HEIGHT * sizeOf(structure);
  const isAtFloor = ({ z }: Position): boolean => Math.abs(z - liquid.bottom) < near;
  return (
    sidesOf(liquid, 'floor').length > 0 && !grounded.some(isAtFloor) && points.some(({ z }) => z < liquid.bottom - near)
  );
}
