import { describe, expect, it } from 'vitest';
import { runDeck } from '../../../testing/run-deck.js';
import { expectSameRows, ofCase } from '../../shared/results/testing/cases.js';
import { COMBINED, dead, deck, FORCES, idsOf, MOTIONS, PLAIN, rest } from './testing/cases.js';

describe('a combination equals its loads in a plain deck', () => {
  it.each([
    ['SHORE', ['STATIC', 'TOLERANCE 1E-5'], 2e-5],
    ['SHORE', ['STATIC', 'METHOD SWEEP'], 1e-9],
    ['DYNASOR', ['STATIC 1', 'HARMONICS 0 2', 'ORDER 4'], 1e-7],
  ])('in %s with %s', async (dialect, analysis, tolerance) => {
    const { rows } = await runDeck(deck(dialect, COMBINED, analysis));
    expect(idsOf(rows('resultants'))).toEqual([
      ...(dialect === 'SHORE' ? ['DEAD', 'WIND', 'REST'] : []),
      'ALL',
      'CALM',
    ]);
    for (const [id, loads] of Object.entries(PLAIN)) {
      const plain = await runDeck(deck(dialect, loads, analysis));
      const expectSame = (name, kinds) => expectSameRows(ofCase(rows(name), id), plain.rows(name), kinds, tolerance);
      expectSame('displacements', MOTIONS);
      expectSame('resultants', FORCES);
      expectSame('stresses', [['sigma_s', 'sigma_t', 'von_mises']]);
      expectSame('reactions', [['fr', 'fz', 'ft', 'moment']]);
      expectSame('rings', [['force', 'in_plane']]);
      expectSame('balance', [['fx', 'fz', 'my', 'mz']]);
      expectSame('extremes', [['value']]);
    }
  });

  it('in buckling and in time, and the modes belong to no case', async () => {
    const analyses = ['BUCKLE', 'MODES 1', 'HARMONICS 0 2', 'ORDER 4', 'TRANSIENT NEWMARK 0.001 0.005', 'WATCH B'];
    const shaking = (f) => [`GROUND X H ${f}`, 'HISTORY H 0 0', 'HISTORY H 1 100'];
    const { rows } = await runDeck(
      deck('SHORE', 'CASE DEAD', dead(1), 'CASE REST', rest(1), shaking(1), 'COMBINE CALM 0.9 DEAD 2 REST', analyses),
    );
    const plain = await runDeck(deck('SHORE', PLAIN.CALM, shaking(2), analyses));
    expectSameRows(rows('buckling'), plain.rows('buckling'), [['factor']], 1e-8);
    expectSameRows(ofCase(rows('history'), 'CALM'), plain.rows('history'), [['ur', 'uz']], 1e-8);
    expectSameRows(ofCase(rows('modes'), ''), plain.rows('modes'), [['omega']], 1e-8);
    expect(idsOf(rows('history'))).toEqual(['DEAD', 'REST', 'CALM']);
  });

  it('with point loads on one ring in two cases, which leave a third case regular', async () => {
    const few = ['STATIC', 'HARMONICS 0 3', 'ORDER 6'];
    const cases = ['CASE P', 'POINTLOAD C 0 1', 'CASE Q', 'POINTLOAD C 70 1', 'CASE R', 'PRESSURE WALL 1'];
    const { rows } = await runDeck(deck('SHORE', cases, 'COMBINE PQ 2 P -3 Q', few));
    const plain = await runDeck(deck('SHORE', 'POINTLOAD C 0 2', 'POINTLOAD C 70 -3', few));
    expectSameRows(ofCase(rows('displacements'), 'PQ'), plain.rows('displacements'), MOTIONS, 1e-9);
    expect(['R', 'PQ'].map((id) => ofCase(rows('accuracy'), id).length)).toEqual([3, 5]);
  });
});

it('takes up the transient of every case from one checkpoint', async () => {
  const until = (end) =>
    deck('SHORE', COMBINED.slice(0, 2), '+ 1 WIND 0 REST', 'ORDER 4', `TRANSIENT NEWMARK 0.001 ${end}`);
  let saved;
  const pause = async () => 'go-on';
  await runDeck(until(0.003), { checkpoints: { pause, save: (bytes) => (saved = bytes) } });
  const resumed = await runDeck(until(0.006), { checkpoints: { pause, resume: saved } });
  expect(resumed.rows('history')).toEqual((await runDeck(until(0.006))).rows('history'));
  const moved = until(0.006).replace('SPIN 1\nCASE WIND', 'CASE WIND\nSPIN 1');
  const { diagnostics } = await runDeck(moved, { checkpoints: { pause, resume: saved } });
  expect(diagnostics.map(({ code }) => code)).toContain('bad-checkpoint');
});

it('a combination on SUPPORTS equals its loads in a plain deck, and the sum of its cases', async () => {
  const silo = (...cards) =>
    [
      ...['SHORE', 'MATERIAL M 1E4 0.3 0.01', 'SECTION S M 0.1', 'POINT A 2 0', 'POINT B 2 2', 'LINE W A B S'],
      ...['SUPPORTS A 6 30 UR UZ UT', 'THEORY THIN', 'STATIONS 4', 'ANGLES 0 50', 'FOURIER P 1 1 0.5'],
      ...['TOLERANCE 0.05', 'ORDER 4', 'STATIC'],
      ...cards,
    ].join('\n');
  const cases = ['CASE DEAD', 'GRAVITY -10', 'CASE WIND', 'PRESSURE,W,0.01,,P', 'COMBINE BOTH 1.35 DEAD -2 WIND'];
  const { rows } = await runDeck(silo(...cases));
  const plain = await runDeck(silo('GRAVITY -13.5', 'PRESSURE,W,-0.02,,P'));
  const forces = ['fr', 'fz', 'ft'];
  const [dead, wind, both] = ['DEAD', 'WIND', 'BOTH'].map((id) => ofCase(rows('supports'), id));
  const sum = dead.map((row, i) => Object.fromEntries(forces.map((f) => [f, 1.35 * row[f] - 2 * wind[i][f]])));
  expectSameRows(both, sum, [forces], 1e-3);
  expectSameRows(both, plain.rows('supports'), [forces], 1e-6);
  expectSameRows(ofCase(rows('resultants'), 'BOTH'), plain.rows('resultants'), FORCES, 1e-6);
  const weight = 13.5 * 0.01 * 0.1 * 8 * Math.PI;
  expect(both.reduce((total, { fz }) => total + fz, 0) / weight).toBeCloseTo(1, 5);
});
