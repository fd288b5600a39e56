import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { wallAt } from '../../../materials/wall.js';
import type { Meridian } from './segments.js';

/** Beyond this share of a radius, a wall is no shell. Most often its thickness is in other units. */
const THICKEST = 0.4;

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
    deck.reader.warn('doubtful-input', message, at, 'check the units; PALOS solves thick bodies');
    return;
  }
}
