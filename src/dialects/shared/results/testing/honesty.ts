import { expect } from 'vitest';
import { runDeck } from '../../../../testing/run-deck.js';

/** A deck from cards parted by semicolons or new lines. */
export const deckOf = (dialect, cards) => `${dialect} test\n${cards.replace(/\s*[;\n]\s*/g, '\n').trim()}\n`;

export const run = (dialect, cards) => runDeck(deckOf(dialect, cards));

export const estimateOf = ({ rows }, name) =>
  rows('accuracy').find(({ quantity }) => quantity === name).estimated_error;

/** The true error of a column is below `wanted`, and is within three times its estimate or below the tolerance. */
export function expectHonest(solved, table, column, truth, { wanted = 1e-8, tolerance = 0, peak = 0 } = {}) {
  const rows = solved.rows(table);
  const largest = Math.max(peak, ...rows.map((row) => Math.abs(truth(row))));
  const error = Math.max(...rows.map((row) => Math.abs(row[column] - truth(row)))) / largest;
  expect(error, column).toBeLessThan(wanted);
  expect(error, `${column} against its estimate`).toBeLessThan(Math.max(tolerance, 3 * estimateOf(solved, column)));
}
