import { expect, test } from 'vitest';
import { faultsOf, shippedDeck } from '../testing/run-deck.js';

test.each([
  ['plate/grigorenko-rozhok-2003', 'THEORY'],
  ['ode/ramadan-2015-sech', 'WHOLELINE'],
])('in %s, an unknown keyword in place of %s raises no further error', async (name, keyword) => {
  const deck = shippedDeck(name).replace(new RegExp(`^${keyword}`, 'm'), 'Q'.repeat(keyword.length));
  expect((await faultsOf(deck)).map(({ code }) => code)).toEqual(['unknown-keyword']);
});
