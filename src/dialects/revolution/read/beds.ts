/** The BED card, and what cannot be solved on a bed that lifts. */

import { Checks } from '../../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { type Bed, LEAST_LEVEL, liftingBeds } from '../../../solvers/revolution/index.js';
import { BED } from '../layouts/attachments.js';
import { FACTORS } from '../layouts/yielding.js';
import type { Names } from './names.js';
import type { Problem } from './problem.js';

export function readBeds(names: Names): Bed[] {
  return names.deck.all(BED).flatMap((card): Bed[] => {
    const { normal, tangential, side } = card.values;
    const segments = names.groups.walls(card);
    const lifts = !card.isBlank('lifts');
    const checks = new Checks(names.deck, card)
      .notNegative('normal', 'tangential')
      .that(!lifts || normal !== 0, 'normal', 'a bed that lifts needs a normal stiffness')
      .that(lifts || card.isBlank('side'), 'side', 'only a bed that LIFTS has a side');
    const beds = segments.map((segment): Bed => {
      if (!lifts) return { segment, normal, tangential, side: 0 };
      if (!card.isBlank('side')) return { segment, normal, tangential, side: side === 'PLUS' ? 1 : -1 };
      // The normal points down where the segment runs outwards.
      const level = (segment.to.r - segment.from.r) / segment.curve.length;
      const message = `segment ${segment.id} is too steep to tell on which side of it the ground lies`;
      checks.that(
        Math.abs(level) > LEAST_LEVEL,
        'lifts',
        message,
        'add PLUS if n points into the ground, or else MINUS',
      );
      return { segment, normal, tangential, side: level > 0 ? 1 : -1 };
    });
    return checks.ok ? beds.map((bed) => names.from(card, bed)) : [];
  });
}

export function checkLiftingBeds(deck: KeyedDeck, problem: Problem): void {
  const { shell, cardOf, nonlinear, modes, buckling, transient, seismic } = problem;
  const [bed] = liftingBeds(shell);
  if (!bed) return;
  if (!nonlinear) {
    const hint = 'use DYNASOR with STATIC, or leave out LIFTS for a bonded bed';
    deck.reader.error('conflicting-cards', 'SHORE is linear, and cannot let a bed lift', cardOf.get(bed), hint);
    return;
  }
  const parts = [...shell.segments.flatMap(({ section }) => [...section.layers, ...section.members]), ...shell.rings];
  if (parts.some(({ material }) => material.hardening)) {
    const hint = 'leave out YIELD, and compare the greatest von Mises stress with the yield stress';
    deck.reader.error('conflicting-cards', 'YIELD cannot go with a BED that LIFTS', cardOf.get(bed), hint);
  }
  if (problem.statics?.targets) {
    deck.reader.error('conflicting-cards', 'FACTORS cannot go with a BED that LIFTS', deck.placeOf(FACTORS));
  }
  for (const asked of [modes, buckling, transient, seismic.spectrum]) {
    if (!asked) continue;
    const message = `${asked.at.card} cannot go with a BED that LIFTS, which only STATIC takes`;
    deck.reader.error('conflicting-cards', message, asked.at, 'ask for it in a problem of its own, on a bonded bed');
  }
}
