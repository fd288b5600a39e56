/** How loads vary in time. */

import { Catalogue, groupedBy } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { History } from '../../../solvers/revolution/index.js';
import { HISTORY } from '../layouts/loads.js';

export function readHistories(deck: KeyedDeck): Catalogue<History> {
  const histories = new Catalogue<History>('history', deck);
  for (const cards of groupedBy(deck.all(HISTORY), 'id')) {
    const points = cards.map(({ values }) => values).sort((a, b) => a.time - b.time);
    const times = Float64Array.from(points, ({ time }) => time);
    const values = Float64Array.from(points, ({ value }) => value);
    const isSound = cards.every(({ faulty }) => !faulty);
    histories.define(cards[0], 'id', isSound ? { id: points[0].id, times, values } : undefined);
  }
  return histories;
}
