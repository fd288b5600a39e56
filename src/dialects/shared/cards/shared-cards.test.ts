import { describe, expect, test } from 'vitest';
import { faultsOf, runDeck } from '../../../testing/run-deck.js';

const STEEL = 'MATERIAL STEEL 2E5 0.3 1';
const DISC = [STEEL, 'SECTION WALL STEEL 0.1', 'POINT A 0 0', 'POINT B 5 0', 'LINE L A B WALL', 'FIX B CLAMPED'];
const DECKS = {
  SHORE: [...DISC, 'PRESSURE L 1', 'STATIC'],
  DYNASOR: [...DISC, 'PRESSURE L 1', 'STATIC'],
  SURFACE: [
    ...[STEEL, 'SECTION WALL STEEL 0.1', 'NODE 1 0 0 0', 'NODE 2 5 0 0', 'NODE 3 5 5 0', 'NODE 4 0 5 0'],
    ...['QUAD 1 WALL 1 2 3 4', 'FIX 1 CLAMPED', 'FIX 2 CLAMPED', 'PRESSURE ALL 0.001', 'STATIC'],
  ],
  PLATE: [STEEL, 'PLAN 5', 'EDGES HINGED', 'THICKNESS 0.1', 'PRESSURE 0.001'],
  SLAB: [STEEL, 'PLAN 5', 'LAYER L STEEL 1', 'PRESSURE 1'],
  TUBE: [STEEL, 'LENGTH 1', 'LAYER L STEEL 1 2', 'ENDS SYMMETRY SYMMETRY', 'PRESSURE INNER 1'],
  BLOCK: [STEEL, 'BOX 1 1 1 STEEL', 'FACES X CLAMPED FREE'],
  GIRDER: ['POINT A 0', 'POINT B 5', 'SECTION S 1E6', 'LINE L A B S', 'FIX A CLAMPED', 'LOAD A B 1'],
  ODE: ['INTERVAL -1 1', "EQUATION y'' - y = exp(-x^2)", 'WHOLELINE'],
};
const ON_A_LINE = ['PLATE', 'SLAB', 'TUBE', 'BLOCK', 'GIRDER', 'ODE'];
const REFINING = ['SHORE', 'DYNASOR', ...ON_A_LINE];
const WITH_MODES = ['SHORE', 'SURFACE', 'BLOCK'];
const WITH_THEORY = ['SHORE', 'SURFACE', 'PLATE'];

const deckOf = (dialect, ...cards) => [`${dialect} A TEST`, ...DECKS[dialect], ...cards, 'END', ''].join('\n');
const codesOf = async (dialect, card) => (await faultsOf(deckOf(dialect, card))).map(({ code }) => code);

describe.each([
  ['TOLERANCE', REFINING, []],
  ['TOLERANCE 0.01', REFINING, []],
  ['TOLERANCE 0', REFINING, ['bad-value']],
  ['TOLERANCE 1', REFINING, ['bad-value']],
  ['TOLERANCE 0.01 7', REFINING, ['unread-text']],
  ['TOLERANCE\nTOLERANCE', REFINING, ['duplicate-id']],
  ['TOLERANCE 0.5', ON_A_LINE, ['doubtful-input']],
  ['TOLERANCE 1E-20', ON_A_LINE, ['doubtful-input']],
  ['STATIONS', REFINING, []],
  ['STATIONS 0', REFINING, ['bad-value']],
  ['STATIONS 4 2 7', REFINING, ['unread-text']],
  ['ORDER', ['SHORE', 'ODE'], []],
  ['ORDER 1', ['SHORE', 'ODE'], ['doubtful-input']],
  ['ORDER 0', ['SHORE', 'ODE'], ['bad-value']],
  ['HARMONICS', ['SHORE', 'SLAB'], []],
  ['HARMONICS,,5', ['SHORE', 'SLAB'], []],
  ['HARMONICS 5 3', ['SHORE', 'SLAB'], ['bad-value']],
  ['MODES', WITH_MODES, []],
  ['MODES 0', WITH_MODES, ['bad-value']],
  ['THEORY THIN', WITH_THEORY, []],
  ['THEORY SHEAR 0', WITH_THEORY, ['bad-value']],
  ['GRAVITY', ['PLATE', 'SLAB', 'TUBE'], ['unused-card']],
  ['GRAVITY 1 2', ['PLATE', 'SLAB', 'TUBE'], ['unread-text']],
])('%j', (card, dialects, codes) => {
  test.each(dialects)(`gives [${codes}] in %s`, async (dialect) => {
    expect([...new Set(await codesOf(dialect, card))]).toEqual(codes);
  });
});

test.each([
  ['SHORE', 'STATIONS 9999999', 'limit-exceeded'],
  ['TUBE', 'STATIONS 9999999', 'limit-exceeded'],
  ['GIRDER', 'STATIONS 9999999', 'bad-value'],
  ['SURFACE', 'MODES 9999', 'limit-exceeded'],
  ['BLOCK', 'MODES 9999', 'bad-value'],
  ['SHORE', 'THEORY THIN 1', 'bad-value'],
  ['PLATE', 'THEORY THIN 1', 'conflicting-cards'],
])('%s keeps its own code for %s', async (dialect, card, code) => {
  expect(await codesOf(dialect, card)).toEqual([code]);
});

test.each([
  ['TUBE', 'TOLERANCE\nSTATIONS', 'TOLERANCE 1E-3\nSTATIONS 10 2'],
  ['GIRDER', 'TOLERANCE\nSTATIONS', 'TOLERANCE 1E-8\nSTATIONS 10'],
  ['GIRDER', 'TOLERANCE 0.5', 'TOLERANCE 0.1'],
  ['SLAB', 'HARMONICS,,3', 'HARMONICS 1 3'],
])('%s solves %j as %j', async (dialect, lenient, spelt) => {
  const found = await runDeck(deckOf(dialect, lenient));
  const wanted = await runDeck(deckOf(dialect, spelt));
  expect(found.rows(found.result.main)).toEqual(wanted.rows(wanted.result.main));
});
