import type { Entry } from '../../../cards/bulk/entry.js';
import { realOf } from '../../../cards/bulk/numbers.js';
import { TABLEM1 } from '../layouts/properties.js';
import { type BulkDeck, Numbered } from './bulk-deck.js';

export type Curve = (x: number) => number;

/** Each is linear between its points, and beyond its ends. At a jump it has the mean of the two sides. */
export function readTables(deck: BulkDeck): Numbered<Curve> {
  const tables = new Numbered<Curve>('TABLEM1');
  for (const cards of deck.groups(TABLEM1)) {
    const points = pointsOf(cards);
    const valueAt: Curve = (x) => {
      const own = points.filter((point) => point.x === x);
      if (own.length > 0) return own.reduce((sum, { y }) => sum + y / own.length, 0);
      const last = Math.min(Math.max(1, points.filter((point) => point.x < x).length), points.length - 1);
      const [from, to] = [points[last - 1], points[last]];
      return from.y + ((to.y - from.y) * (x - from.x)) / (to.x - from.x);
    };
    tables.define(cards[0].values.tid, valueAt, cards[0], 'tid');
  }
  return tables;
}

/** By rising x. */
function pointsOf(cards: readonly Entry<typeof TABLEM1.fields>[]): { x: number; y: number }[] {
  const has = (word: string, { values }: (typeof cards)[number]): boolean => values.x === word || values.y === word;
  const given = cards
    .filter((card) => !has('ENDT', card) && !has('SKIP', card))
    .map(({ values }) => ({ x: realOf(values.x || '0') ?? Number.NaN, y: realOf(values.y || '0') ?? Number.NaN }));
  const points = given[0]?.x > given[1]?.x ? given.toReversed() : given;
  const last = points.length - 1;
  const isInOrder = points.every(
    ({ x, y }, k) =>
      Number.isFinite(y) && (k === 0 || x > points[k - 1].x || (x === points[k - 1].x && k > 1 && k < last)),
  );
  if (last < 1 || !isInOrder || cards.findIndex((card) => has('ENDT', card)) !== cards.length - 1) {
    cards[0].error(
      'bad-value',
      'a table is two pairs of numbers or more, in order and with no jump at an end, and then ENDT',
      'x',
    );
  }
  return points;
}
