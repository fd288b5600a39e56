/** The cards of loads that do not depend on how a dialect names its places. */

import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { keyed, value } from '../../../cards/keyed/keyed-layout.js';

export function deadCard(where: string) {
  return keyed('DEAD', `Pressure keeps its first direction and area, ${where}.`, {});
}

/** A dialect adds any other directions by `withFields`. */
export function gravityCard(zHelp: string) {
  return keyed('GRAVITY', 'A body force: density times this acceleration.', { z: value(zHelp) });
}

type GravityLayout = ReturnType<typeof gravityCard>;

/** For a dialect whose weight acts along z alone. */
export function readGravity(deck: KeyedDeck, layout: GravityLayout): Card<GravityLayout['fields']> | undefined {
  const card = deck.one(layout);
  if (card?.isBlank('z')) deck.reader.warnUnused(card.at('z'), 'GRAVITY', 'since z is blank', 'give g in your units');
  return card;
}
