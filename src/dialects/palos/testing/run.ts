import { expect } from 'vitest';
import { runDeck, shippedDeck } from '../../../testing/run-deck.js';
import { palosDeck } from '../../shared/solid/testing/decks.js';

/** The tables of a deck that must run without a warning. */
export async function cleanRun(text) {
  const { rows, diagnostics } = await runDeck(text);
  expect(diagnostics).toEqual([]);
  return rows;
}

export const shipped = (name) => cleanRun(shippedDeck(`palos/${name}`));

export const solve = (model) => cleanRun(palosDeck(model));

export const summaryOf = (rows) => Object.fromEntries(rows('summary').map(({ quantity, value }) => [quantity, value]));
