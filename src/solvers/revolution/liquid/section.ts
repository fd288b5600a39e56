/** The section of a liquid in the r-z plane: the wetted walls, closed by the surface, the axis and a rigid floor. */

import { groupBy } from '../../../collections/collections.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { areaWithin, chordsOf, crossingOf, type Side } from '../../../fem/regions/outline.js';
import { type Curve, crossings, line, type Misfit, type Position } from '../geometry/curve.js';
import { type Liquid, type LiquidSide, type Point, type Segment, sizeOf } from '../model/structure.js';

/** Heights closer than this share of the size are the same. */
export const SAME_HEIGHT = 1e-6;
const SAMPLES = 32;

/** A side before its direction is known. Its ends are points of the deck, or places in the surface or on the axis. */
interface Link {
  readonly kind: LiquidSide['kind'];
  readonly ends: readonly [Position, Position];
  readonly stretch?: { readonly segment: Segment; readonly from: number; readonly to: number };
}

export function liquidSection(segments: readonly Segment[], level: number): Pick<Liquid, 'sides' | 'bottom'> | Misfit {
  const near = SAME_HEIGHT * sizeOf({ segments });
  const walls = withoutLedges(
    segments.flatMap((segment) => stretchesBelow(segment, level, near)),
    level - near,
  );
  const bottom = Math.min(...walls.map(lowestOn));
  if (walls.length === 0) {
    return { cause: `these segments enclose no liquid: none lies below the level, ${inBrief(level)}` };
  }
  const meetings = groupBy(
    walls.flatMap(({ ends }) => ends),
    (end) => end,
  );
  const [fork] = [...meetings].find(([end, all]) => all.length > (end.r === 0 ? 1 : 2)) ?? [];
  if (fork) {
    const hint =
      'name only the walls that bound the liquid, and no skirt or baffle; give each compartment its own LIQUID';
    return { cause: `the wetted segments branch at ${nameOf(fork)}`, hint };
  }
  const loose = [...meetings].filter(([, all]) => all.length === 1).map(([end]) => end);
  const closing = closingLinks(loose, level, bottom, near);
  if ('cause' in closing) return closing;
  const links = [...walls, ...closing];
  const sides = traced(links, links[0].ends[0]);
  const chords = chordsOf(sides.map(planeSide), SAMPLES);
  const area = areaWithin(chords);
  if (Math.abs(area) < near * sizeOf({ segments }) && sides.length === links.length) {
    return {
      cause: 'these segments enclose no liquid',
      hint: 'name every wall that it wets, from the floor to the level',
    };
  }
  if (sides.length < links.length) {
    const hint = 'give each body of liquid its own LIQUID card; one cannot surround a closed wall';
    return { cause: 'these segments do not bound one body of liquid', hint };
  }
  const crossing = crossingOf(chords);
  if (crossing) {
    const place = `r = ${inBrief(crossing.x)}, z = ${inBrief(crossing.y)}`;
    return { cause: `the liquid's outline meets itself near ${place}, so these segments do not enclose it` };
  }
  return { bottom, sides: area > 0 ? sides : traced(links, links[0].ends[1]) };
}

export function planeSide({ start, curve }: LiquidSide): Side {
  const at = (s: number) => {
    const { r, z, tr, tz } = curve.at(s);
    return { x: r, y: z, tx: tr, ty: tz };
  };
  return { start: { x: start.r, y: start.z }, length: curve.length, at };
}

function nameOf(end: Position | Point): string {
  return 'id' in end ? `point ${end.id}` : `r = ${inBrief(end.r)}, z = ${inBrief(end.z)}`;
}

/** A wall that only reaches the level, as the lid of a full vessel does, is wetted. */
function stretchesBelow(segment: Segment, level: number, near: number): Link[] {
  const { curve } = segment;
  const heights = Array.from({ length: SAMPLES + 1 }, (_, i) => curve.at((i * curve.length) / SAMPLES).z);
  const cuts = Math.max(...heights) <= level + near ? [] : crossings(curve, ({ z }) => z - level);
  const bounds = [0, ...cuts.filter((s) => s > near && s < curve.length - near), curve.length];
  const endAt = (s: number): Position =>
    s === 0 ? segment.from : s === curve.length ? segment.to : { r: curve.at(s).r, z: level };
  return bounds.slice(1).flatMap((to, i): Link[] => {
    const from = bounds[i];
    const isWet = curve.at((from + to) / 2).z < level + (cuts.length > 0 ? 0 : near);
    return isWet ? [{ kind: 'wall', ends: [endAt(from), endAt(to)], stretch: { segment, from, to } }] : [];
  });
}

/** A wall that lies in the surface and ends in the open, as a ledge or a deck does, holds nothing. */
function withoutLedges(walls: readonly Link[], surface: number): readonly Link[] {
  const isOpen = (end: Position): boolean => end.r > 0 && walls.filter(({ ends }) => ends.includes(end)).length === 1;
  const kept = walls.filter((wall) => lowestOn(wall) < surface || !wall.ends.some(isOpen));
  return kept.length < walls.length ? withoutLedges(kept, surface) : walls;
}

function lowestOn({ stretch, ends }: Link): number {
  const turns = stretch ? crossings(stretch.segment.curve, ({ tz }) => tz) : [];
  const dips = turns.flatMap((s) =>
    stretch && s > stretch.from && s < stretch.to ? stretch.segment.curve.at(s).z : [],
  );
  return Math.min(ends[0].z, ends[1].z, ...dips);
}

/** Loose ends are joined in pairs, from the outermost in. One that is left over goes to the axis. */
function closingLinks(loose: readonly Position[], level: number, bottom: number, near: number): Link[] | Misfit {
  const onAxis = loose.filter(({ r }) => r === 0);
  const offAxis = loose.filter(({ r }) => r > 0).sort((a, b) => b.r - a.r);
  const rim = offAxis.find(({ z }) => z < level - near && z > bottom + near);
  if (rim) {
    const cause = `the level, ${inBrief(level)}, lies above the open rim at ${nameOf(rim)}, where the liquid would run out`;
    return { cause, hint: 'lower the level, or name the segments that go on from there' };
  }
  const links: Link[] = [];
  const pair = (kind: Link['kind'], ends: Position[]): void => {
    if (ends.length % 2 === 1) {
      const centre = { r: 0, z: ends[0].z };
      ends.push(centre);
      onAxis.push(centre);
    }
    for (let i = 0; i < ends.length; i += 2) links.push({ kind, ends: [ends[i], ends[i + 1]] });
  };
  pair(
    'surface',
    offAxis.filter(({ z }) => z >= level - near),
  );
  pair(
    'floor',
    offAxis.filter(({ z }) => z < level - near),
  );
  pair(
    'axis',
    onAxis.sort((a, b) => a.z - b.z),
  );
  const isFlat = links.some(({ ends }) => ends[0].r === ends[1].r && Math.abs(ends[0].z - ends[1].z) < near);
  const hint = 'name every wall that it wets, from the floor to the level';
  return isFlat ? { cause: 'these segments enclose no liquid', hint } : links;
}

/** The loop that leaves this end of the first link along it. */
function traced(links: readonly Link[], first: Position): LiquidSide[] {
  const sides: LiquidSide[] = [];
  const left = new Set(links);
  for (let start = first, link: Link | undefined = links[0]; link; ) {
    const { kind, ends, stretch }: Link = link;
    const sense = ends[0] === start ? 1 : -1;
    const end: Position = ends[sense > 0 ? 1 : 0];
    const curve = stretch ? partOf(stretch.segment.curve, stretch.from, stretch.to, sense) : line(start, end);
    sides.push({ kind, start, curve, wall: stretch && { ...stretch, sense } });
    left.delete(link);
    link = [...left].find((next) => next.ends.includes(end));
    start = end;
  }
  return sides;
}

function partOf(curve: Curve, from: number, to: number, sense: 1 | -1): Curve {
  const at = (s: number) => {
    const { r, z, tr, tz, k } = curve.at(sense > 0 ? from + s : to - s);
    return { r, z, tr: sense * tr, tz: sense * tz, k: sense * k };
  };
  return { length: to - from, knots: [], at };
}
