import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { type Curve, distance, type Position } from '../../../solvers/revolution/geometry/curve.js';
import type { Point } from '../../../solvers/revolution/model/structure.js';
import { POINT } from '../layouts/geometry.js';
import type { Meridian } from './segments.js';

/** Segments are joined only by naming the same point. One that merely touches another is most likely a mistake. */
export function warnOfFalseJoints(deck: KeyedDeck, { segments }: Meridian, points: readonly Point[]): void {
  const all = segments.items;
  for (const [index, point] of points.entries()) {
    const touched = all.find(({ from, to, curve }) => {
      if (from === point || to === point || distance(from, point) > curve.length * 1.001) return false;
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
  const samples = Array.from({ length: 9 }, (_, i) => (i * curve.length) / 8);
  let s = samples.reduce((best, other) => (away(other) < away(best) ? other : best));
  for (let step = 0; step < 6; step++) {
    const { r, z, tr, tz } = curve.at(s);
    s = Math.min(curve.length, Math.max(0, s + tr * (position.r - r) + tz * (position.z - z)));
  }
  return away(s);
}
