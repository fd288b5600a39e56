import { expect, test } from 'vitest';
import { faultsOf } from '../testing/run-deck.js';
import { deckOf, run } from './shared/results/testing/honesty.js';

const RAIL = 'POINT A 0; POINT C 5; POINT B 10; SECTION S 1000; LINE 1 A B S; FOUNDATION A B 1000; STATIONS 1';
const BEAM = 'POINT A 0; POINT B 4; LINE 1 A B S; FIX A PINNED; FIX B PINNED';
const PLATE = 'PLAN 1; MATERIAL 1 2E8 0.3 7.8; STATIONS 1; TOLERANCE 0.1';
const HINGED = `${PLATE}; EDGES HINGED; THEORY THIN`;
const CANTILEVER = `${PLATE}; EDGES CLAMPED FREE FREE FREE; THEORY THIN; THICKNESS 0.01`;
const MOVING = HINGED.replace('STATIONS 1', 'THICKNESS 0.01; PRESSURE sin(pi*x)*sin(pi*y)');
const GROUND = 'MATERIAL 1 2E4 0.3; STATIONS 1; TOLERANCE 0.1';
const RAFT = 'PLAN 10; MATERIAL 1 3E7 0.2; LAYER 1 1 0.2; BASE SPRING 1E5; STATIONS 1; TOLERANCE 0.1';
const PIPE = 'LENGTH 100; LAYER 1 1 10 11; MATERIAL 1 1000 0.3; ENDS SYMMETRY SYMMETRY; TOLERANCE 0.01';

const warningsOf = async (dialect, cards) => {
  const { diagnostics } = await run(dialect, cards);
  return diagnostics.map(
    ({ code, location }) => `${code} ${deckOf(dialect, cards).split('\n')[location.line - 1].split(/[ ,]/)[0]}`,
  );
};

test.each([
  ['GIRDER', 'FOUNDATION', RAIL, 'POINTLOAD A 10', 'POINTLOAD A 10; LOAD A B 3'],
  ['GIRDER', 'FOUNDATION', RAIL, 'POINTLOAD C 0 10', 'POINTLOAD C 10'],
  ['GIRDER', 'SECTION', `${BEAM}; LOAD A B 1`, 'SECTION S 100 1 50', 'SECTION S 100 1 2'],
  ['PLATE', 'THICKNESS', `${HINGED}; THICKNESS 0.01`, 'PRESSURE 50', 'PRESSURE 10'],
  ['PLATE', 'THICKNESS', CANTILEVER, 'PRESSURE 50', 'PRESSURE 10'],
  ['PLATE', 'THEORY', `${HINGED}; PRESSURE 1`, 'THICKNESS 0.2', 'THICKNESS 0.1'],
  ['PLATE', 'THICKNESS', `${PLATE}; EDGES HINGED; PRESSURE 1`, 'THICKNESS 0.5', 'THICKNESS 0.25'],
  ['PLATE', 'TRANSIENT', MOVING, 'TRANSIENT 0.04 2', 'TRANSIENT 0.04 40'],
  ['SLAB', 'BASE', `${GROUND}; LAYER 1 1 2; BASE HALFSPACE; PATCH 1 4 4 2; POINT P 4 4`, 'PLAN 8', 'PLAN 30'],
  ['SLAB', 'BASE', `${GROUND}; PLAN 10; BASE FIXED; PRESSURE 1`, 'LAYER 1 1 10', 'LAYER 1 1 2'],
  ['SLAB', 'BASE', `${RAFT}; PATCH 100 5 5 1`, 'PATCH -100 2 2 1', 'PRESSURE 1'],
  ['TUBE', 'STATIONS', `${PIPE}; PRESSURE,INNER,(23 < z < 27)`, 'STATIONS 2', 'STATIONS 4'],
])('%s warns at %s: %#', async (dialect, card, common, leaning, sound) => {
  expect(await warningsOf(dialect, `${common}; ${leaning}`)).toEqual([`simplification ${card}`]);
  expect(await warningsOf(dialect, `${common}; ${sound}`)).toEqual([]);
});

test('the shear that THIN leaves out is told to a fifth', async () => {
  const cards = `${PLATE}; EDGES CLAMPED; THICKNESS 0.1; PRESSURE 1`;
  const [thin, thick] = [await run('PLATE', `${cards}; THEORY THIN`), await run('PLATE', cards)];
  const told = Number(/about (\d+)%/.exec(thin.diagnostics[0].message)[1]) / 100;
  expect(Math.abs(told / (thick.rows('points')[0].w / thin.rows('points')[0].w - 1) - 1)).toBeLessThan(0.2);
});

test.each([
  ['GIRDER', `${BEAM}; SECTION S 1 1; LOAD A B 1`, 'TWISTBED A B 1'],
  ['GIRDER', `${BEAM}; SECTION S 1 1; TORQUE A B 1`, 'FOUNDATION A B 1'],
  ['GIRDER', `${BEAM}; SECTION S 1 1; TORQUE A B 1`, 'SPRING A ROT 1'],
  ['GIRDER', `${BEAM}; SECTION S 1 1; TORQUE A B 1`, 'SPRING A WARP 1'],
  ['GIRDER', `${BEAM}; SECTION S 1 1; LOAD A B 1`, 'TABLE Q 0 1'],
  ['ODE', "INTERVAL 0 1; EQUATION y' = 1; CONDITION y(0) = 0", 'LAW F x'],
  ['SLAB', `${RAFT}; PRESSURE 1`, 'LAW F z'],
  ['PLATE', `${HINGED}; THICKNESS 0.01; PRESSURE 1`, 'GRAIN 30'],
  ['PLATE', `${MOVING}; TRANSIENT 1`, 'STATIONS 4'],
  ['TUBE', `${PIPE}; PRESSURE INNER 1; MATERIAL 2 1 0.3`, 'GRADING 2 E r'],
])('%s has no use for a card: %#', async (dialect, cards, idle) => {
  expect(await faultsOf(deckOf(dialect, cards))).toEqual([]);
  const deck = deckOf(dialect, `${cards}; ${idle}`);
  expect(await faultsOf(deck)).toMatchObject([{ code: 'unused-card', line: deck.trim().split('\n').length }]);
});

const cardsOf = (count, card) => Array.from({ length: count }, (_, k) => card(k)).join('; ');

test.each([
  ['GIRDER', `${BEAM}; SECTION S 1; STATIONS 1100; ${cardsOf(2000, (k) => `INFLUENCE I${k} A W`)}`],
  ['ODE', `INTERVAL 0 1; EQUATION y' = 1; CONDITION y(0) = 0; ${cardsOf(20_001, (k) => `POINT ${k} 0.5`)}`],
])('%s counts its rows before solving', async (dialect, cards) => {
  expect(await faultsOf(deckOf(dialect, cards))).toMatchObject([{ code: 'limit-exceeded' }]);
});

test.each([
  ['supports', (k) => `FIX ${k} PINNED`],
  ['springs', (k) => `SPRING ${k} W 1E5`],
])('a girder on 300 %s meets its tolerance', async (_, support) => {
  const spans = cardsOf(301, (k) => `POINT ${k} ${30 * k}; ${support(k)}`);
  const { rows, diagnostics } = await run('GIRDER', `${spans}; SECTION S 1E7; LINE 1 0 300 S; LOAD 0 300 10`);
  expect(diagnostics).toEqual([]);
  expect(rows('bending').find(({ x }) => x === 4500).moment).toBeCloseTo((-10 * 30 ** 2) / 12, 6);
});
