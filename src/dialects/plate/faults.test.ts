import { expect, test } from 'vitest';
import { faultsOf, runDeck } from '../../testing/run-deck.js';
import { dialect } from './index.js';
import { deckOf } from './testing/decks.js';

const SOUND = ['PLAN 2 1', 'EDGES HINGED', 'MATERIAL 1 1 0.3 1', 'THICKNESS 0.1', 'PRESSURE 1'];

/** The sound deck, with some cards added or put in the place of their like. */
function changed(cards) {
  const isReplaced = (card) =>
    cards.includes(card.split(' ')[0]) || (card.startsWith('PLAN') && cards.includes('CORNER'));
  return deckOf(...SOUND.filter((card) => !isReplaced(card)), cards);
}

test.each([
  ['THICKNESS 0', 'THICKNESS', /thickness is 0, but must be above 0/],
  ['THICKNESS 0.1 - 0.1*x', 'THICKNESS', /falls to -0.1 at \(2, 0\)/],
  ['THICKNESS (x - 0.4)^2 + (y - 0.3)^2', 'THICKNESS', /falls to 0 at \(0.4, 0.3\)/],
  ['THICKNESS 0.1 + t', 'THICKNESS', /cannot depend on t/],
  ['PRESSURE 1/x', 'PRESSURE', /no finite value at \(0, 0\)/],
  ['PRESSURE sin(t)', 'PRESSURE', /no TRANSIENT card/],
  ['PRESSURE sin(x - t); TRANSIENT 1', 'PRESSURE', /mixes t with x or y/],
  ['PRESSURE (x + y > 1)', 'PRESSURE', /jumps along a line/],
  ['CORNER 0 0; CORNER 2 0; CORNER 0.5 0.5; CORNER 0 2', 'CORNER 0.5', /not convex/],
  ['CORNER 0 0; CORNER 1 0; CORNER 0 1; CORNER 1 1', 'CORNER', /not convex/],
  ['CORNER 0 0; CORNER 1 0; CORNER 0 1', 'CORNER', /4 corners, not 3/],
  ['PLAN 2 -1', 'PLAN', /b is -1/],
  ['EDGES HINGED FREE', 'EDGES', /one word or four/],
  ['POINT A 3 0', 'POINT', /outside the plate/],
  ['PATCH 1 0 0 0.5', 'PATCH', /beyond the plate/],
  ['PATCH 1 1 0.5 0', 'PATCH', /width is 0/],
  ['MATERIAL 1 1 0.3; TRANSIENT 1', 'MATERIAL', /needs a density/],
  ['VISCOUS 1 1 - 0.1*t; TRANSIENT 20', 'VISCOUS', /must be from 0 to 1/],
  ['VISCOUS 1 sqrt(1 - t); TRANSIENT 20', 'VISCOUS', /has no finite value at t = /],
  ['COMPARE FOURIER 8', 'COMPARE', /needs THEORY THIN/],
  ['COMPARE SWEEP 4', 'COMPARE', /edges CLAMPED/],
  ['COMPARE SPLINES 4; THICKNESS 0.1 + x', 'COMPARE', /constant THICKNESS/],
  ['COMPARE LEGENDRE 8; PATCH 1 1 0.5 0.2', 'COMPARE', /no PATCH/],
])('%s is reported at its card', async (cards, culprit, message) => {
  const deck = changed(cards);
  const faults = await faultsOf(deck);
  expect(faults.map((fault) => fault.message)).toEqual([expect.stringMatching(message)]);
  expect(deck.split('\n')[faults[0].line - 1]).toContain(culprit);
});

test.each(['EDGES FREE', 'EDGES HINGED FREE FREE FREE'])('%s is a mechanism', async (card) => {
  const deck = changed(card);
  const { diagnostics } = await runDeck(deck);
  expect(diagnostics.map(({ code }) => code)).toEqual(['mechanism']);
  expect(deck.split('\n')[diagnostics[0].location.line - 1]).toBe(card);
});

test('takes a material with alpha, says that it is not used, and refuses heat', async () => {
  const heated = 'MATERIAL 1 1 0.3 1 1E-5';
  expect(await faultsOf(changed(heated))).toEqual([]);
  expect(await faultsOf(changed(`${heated}; TEMP 20`))).toMatchObject([{ code: 'unknown-keyword' }]);
  const described = dialect.layouts.filter(({ help }) => help.includes('alpha is not used'));
  expect(described.map(({ name }) => name)).toEqual(['MATERIAL', 'ORTHO']);
});
