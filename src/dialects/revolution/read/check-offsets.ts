/** An imperfection must leave the wall in one piece, and the analyses must be able to see it. */

import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { coefficient, familiesOf } from '../../../fem/fourier/family.js';
import { harmonicsOf, type Pattern } from '../../../fem/fourier/pattern.js';
import { joiningAt, largestJump, type Offset, type Segment, scaledOffset } from '../../../solvers/revolution/index.js';
import type { IMPERFECT } from '../layouts/imperfections.js';
import type { SegmentValue } from './segment-values.js';

/** What one card gives one segment. */
export interface GivenOffset {
  readonly card: Card<typeof IMPERFECT.fields>;
  readonly value: SegmentValue;
  readonly offset: Offset;
  readonly pattern: Pattern;
  /** The offset's largest, without the pattern. */
  readonly size: number;
}

/** The share of the largest offset that a step may have: between segments, where it is evened out, and within one. */
const MOST_STEP = { atPoint: 0.02, within: 1e-4 };

/** Tells whether they are sound. */
export function checkOffsets(deck: KeyedDeck, segments: readonly Segment[], given: readonly GivenOffset[]): boolean {
  const tear = (card: GivenOffset['card'], where: string, hint: string): false => {
    deck.reader.error('bad-geometry', `the imperfection would tear the wall ${where}`, card.at('offset'), hint);
    return false;
  };
  for (const { card, value, offset, size } of given) {
    const jump = typeof value === 'number' ? undefined : largestJump(value);
    if (!jump || jump.size <= MOST_STEP.within * size) continue;
    const where = `at s = ${inBrief(jump.s)} on segment ${offset.segment.id}, where it jumps by ${inBrief(jump.size)}`;
    return tear(card, where, 'spread the step over a length of wall');
  }
  const points = new Set(given.flatMap(({ offset: { segment } }) => [segment.from, segment.to]));
  const harmonics = new Set(given.flatMap(({ pattern }) => harmonicsOf(pattern)));
  for (const family of [...harmonics].flatMap(familiesOf)) {
    const shareOf = ({ pattern }: GivenOffset): number => coefficient(pattern, family, false);
    const own = given.filter((part) => shareOf(part) !== 0);
    const most = MOST_STEP.atPoint * own.reduce((size, part) => Math.max(size, Math.abs(shareOf(part)) * part.size), 0);
    for (const point of points) {
      const here = own.filter(({ offset: { segment } }) => segment.from === point || segment.to === point);
      if (here.length === 0) continue;
      const offsets = here.map((part) => scaledOffset(part.offset, shareOf(part)));
      const { move, gap } = joiningAt(point, segments, offsets);
      if (point.r === 0 && family.n > 0 && Math.abs(move.z) > most)
        return tear(here[0].card, `at the pole ${point.id}`, 'what varies around the ring must fall to 0 at a pole');
      if (gap <= most) continue;
      const hint = 'let it fall to 0 there, or give the segments that meet there the same offset, as a GROUP does';
      return tear(here[0].card, `at point ${point.id}`, hint);
    }
  }
  return true;
}
