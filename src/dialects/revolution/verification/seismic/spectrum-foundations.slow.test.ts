import { expect, test } from 'vitest';
import { runDeck } from '../../../../testing/run-deck.js';
import { expectSameRows, ofCase } from '../../../shared/results/testing/cases.js';

const SILO = [
  ...['SHORE', 'MATERIAL M 1E4 0.3 0.01', 'SECTION S M 0.1', 'POINT A 2 1', 'POINT B 2 4', 'LINE W A B S'],
  ...['RING,A,M,0.04,1E-4,1E-4,1E-4', 'THEORY THIN', 'STATIONS 4', 'ANGLES 0 90 180'],
];
const FOUNDATIONS = {
  columns: ['POINT F 2 0', 'COLUMNS LEGS F A M 24 V', '+ 0.01 1E-5 1E-5 2E-5', 'FIX F CLAMPED'],
  footing: ['FOOTING A 0.5', 'SOIL 1 5 1E5 0.3 0.01 0.05'],
  wall: ['FIX A CLAMPED'],
};
/** Every mode moves with the ground, so the spectrum is a sideways gravity of 2, of either sign. */
const RIGID = ['SPECTRAL D 0 2', 'SPECTRAL D 10 2', 'SPECTRAL D 20 5', 'SPECTRAL D 30 1'];
const CASES = [
  ...['CASE DEAD', 'GRAVITY -10', 'CASE EX', 'SPECTRUM X D', 'CASE SIDE', 'GRAVITY 0 2'],
  ...['COMBINE QUAKE 1.2 DEAD -1.5 EX', 'COMBINE LEFT 1.2 DEAD -1.5 SIDE', 'COMBINE RIGHT 1.2 DEAD 1.5 SIDE', 'STATIC'],
];
const solved = (foundation) => runDeck([...SILO, ...FOUNDATIONS[foundation], ...RIGID, ...CASES].join('\n'));

test.each([
  ['columns', { resultants: ['ns', 'nt', 'nst'], reactions: ['fr', 'fz', 'ft'], columns: ['axial'] }],
  ['footing', { resultants: ['ns', 'nt', 'nst'], reactions: ['fr', 'fz', 'ft'] }],
])('a rigid spectrum on %s spans the results of a sideways gravity in both senses', async (foundation, kinds) => {
  const { rows } = await solved(foundation);
  for (const [table, names] of Object.entries(kinds)) {
    const [quake, left, right] = ['QUAKE', 'LEFT', 'RIGHT'].map((id) => ofCase(rows(table), id));
    for (const extreme of ['min', 'max']) {
      const truth = left.map((row, i) => Object.fromEntries(names.map((n) => [n, Math[extreme](row[n], right[i][n])])));
      const found = quake.filter((row) => row.extreme === extreme);
      expectSameRows(found, truth, [names], 5e-3);
    }
  }
});

test('the equivalent stresses with a spectrum bound those of either sense', async () => {
  const { rows } = await solved('wall');
  for (const stress of ['membrane', 'membrane+bending']) {
    const of = (id, criterion) =>
      ofCase(rows('equivalent-stresses'), id).find((row) => row.stress === stress && row.criterion === criterion).value;
    // Tresca's stress is here one principal stress, whose worst signs do occur together.
    expect(of('QUAKE', 'tresca') / of('LEFT', 'tresca')).toBeCloseTo(1, 3);
    expect(of('QUAKE', 'von_mises')).toBeGreaterThan(of('LEFT', 'von_mises'));
    expect(of('QUAKE', 'von_mises')).toBeLessThan(of('QUAKE', 'tresca'));
  }
});
