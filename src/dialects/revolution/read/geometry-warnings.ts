import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { wallAt } from '../../../materials/wall.js';
import { spaced } from '../../../numerics/spacing.js';
import { type Curve, distance, type Point, type Position } from '../../../solvers/revolution/index.js';
import { POINT } from '../layouts/geometry.js';
import type { Meridian } from './segments.js';

/** Beyond this share of a radius, a wall is no shell. Most often its thickness is in other units. */
const THICKEST = 0.4;

/** Segments are joined only by naming the same point. One that merely touches another is most likely a mistake. */
export function warnOfFalseJoints(deck: KeyedDeck, { segments }: Meridian, points: readonly Point[]): void {
  const all = segments.items;
  for (const [index, point] of points.entries()) {
    const touched = all.find(({ from, to, curve }) => {
      const reach = curve.length * 1.001;
      // Every point meets every segment here, so the cheapest test comes first.
      if (Math.abs(from.z - point.z) > reach || Math.abs(from.r - point.r) > reach) return false;
      if (from === point || to === point || distance(from, point) > reach) return false;
      const twin = [from, to].find((end) => distance(end, point) < 1e-6 * curve.length);
      if (twin && all.some((link) => [link.from, link.to].every((end) => end === twin || end === point))) return false;
      return twin ? points.indexOf(twin) < index : gap(curve, point) < 1e-6 * curve.length;
    });
    if (!touched) continue;
    const card = deck.all(POINT).find(({ values }) => values.id === point.id);
    const message = `point ${point.id} lies on segment ${touched.id}, but is not joined to it`;
    deck.reader.warn('doubtful-input', message, card?.at(), 'segments are joined only where they name the same point');
  }
}

function gap(curve: Curve, position: Position): number {
  const away = (s: number): number => distance(curve.at(s), position);
  let s = spaced(0, curve.length, 8).reduce((best, other) => (away(other) < away(best) ? other : best));
  for (let step = 0; step < 6; step++) {
    const { r, z, tr, tz } = curve.at(s);
    s = Math.min(curve.length, Math.max(0, s + tr * (position.r - r) + tz * (position.z - z)));
  }
  return away(s);
}

/** One warning, since one thickness is usually shared. A cone's tip and a spline's tightest bend are let pass. */
export function warnOfThickWalls(deck: KeyedDeck, { segments, cards }: Meridian): void {
  for (const { id, curve, section } of segments.items) {
    const walls = [0.1, 0.5, 0.9].map((fraction) => {
      const { r, tz, k } = curve.at(fraction * curve.length);
      const radius = Math.min(r / Math.max(Math.abs(tz), 0.5), 1 / Math.abs(k));
      return { thickness: wallAt(section, fraction, r).thickness, radius };
    });
    if (!walls.every(({ thickness, radius }) => thickness > THICKEST * radius)) continue;
    const [thickness, at] = [inBrief(walls[1].thickness), cards.find(({ values }) => values.id === id)?.at('section')];
    const message = `segment ${id} is ${thickness} thick, which is too much of its radius for shell theory`;
    deck.reader.warn('doubtful-input', message, at, 'check the units; SOLID solves thick bodies');
    return;
  }
}
