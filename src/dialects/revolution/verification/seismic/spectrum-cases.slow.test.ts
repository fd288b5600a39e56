import { describe, expect, it } from 'vitest';
import { vonMises } from '../../../../materials/stress-measures.js';
import { faultsOf, relativeError, runDeck } from '../../../../testing/run-deck.js';
import { expectSameRows, ofCase } from '../../../shared/results/testing/cases.js';

const SILO = [
  ...['SHORE', 'MATERIAL M 1E4 0.3 0.01', 'SECTION S M 0.1', 'POINT A 2 0', 'POINT B 2 4', 'LINE W A B S'],
  ...['RING,B,M,0.04,1E-4,1E-4,1E-4', 'FIX A CLAMPED', 'THEORY THIN', 'STATIONS 8', 'ANGLES 0 30 90 180'],
];
const deck = (...cards) => [...SILO, ...cards.flat()].join('\n');
const sense = (rows, id, extreme) => ofCase(rows, id).filter((row) => row.extreme === extreme);
const SOFT = ['SPECTRAL D 0 2', 'SPECTRAL D 0.02 5', 'SPECTRAL D 1 5'];
const CASES = [
  'CASE DEAD',
  'GRAVITY -10',
  'PRESSURE W 0.05',
  'CASE EX',
  'SPECTRUM,X,D,,,,3',
  'CASE EY',
  'SPECTRUM,Y,D,,,,3',
];

describe('a spectrum in a case', () => {
  it('is added both ways, by the size of each factor, and bounds the stress', async () => {
    const { rows } = await runDeck(deck(SOFT, CASES, 'COMBINE E 1.2 DEAD 1 EX -0.3 EY', 'STATIC'));
    const alone = await runDeck(deck(SOFT, 'SPECTRUM,X,D,,,,3'));
    const names = ['ns', 'nt', 'nst', 'ms'];
    const [x, y] = ['EX', 'EY'].map((id) => ofCase(rows('spectrum-resultants'), id));
    expectSameRows(x, alone.rows('spectrum-resultants'), [names], 1e-3);
    for (const [extreme, sign] of Object.entries({ min: -1, max: 1 })) {
      const truth = ofCase(rows('resultants'), 'DEAD').map((dead, i) =>
        Object.fromEntries(names.map((n) => [n, 1.2 * dead[n] + sign * (x[i][n] + 0.3 * y[i][n])])),
      );
      expectSameRows(sense(rows('resultants'), 'E', extreme), truth, [names], 1e-9);
      // Along the meridian the force is greatest at the base, where the two directions add as cos and 0.3 sin.
      const { value } = rows('envelope').find((row) => row.quantity === 'ns' && row.extreme === extreme);
      const base = 1.2 * ofCase(rows('resultants'), 'DEAD')[0].ns + sign * x[0].ns * Math.hypot(1, 0.3);
      if (extreme === 'min') expect(relativeError(value, base)).toBeLessThan(1e-6);
      else expect(value).toBeGreaterThanOrEqual(base - 1e-9);
    }
    const [low, high] = ['min', 'max'].map((extreme) => sense(rows('stresses'), 'E', extreme));
    const corners = low.map((own, i) => {
      const both = [own, high[i]];
      const all = both.flatMap((a) => both.flatMap((b) => both.map((c) => vonMises(a.sigma_s, b.sigma_t, c.tau_st))));
      return { von_mises: Math.max(...all) };
    });
    expectSameRows(low, corners, [['von_mises']], 1e-7);
    const greatest = Math.max(...corners.map((row) => row.von_mises));
    expect(rows('summary')[0].value / greatest).toBeGreaterThan(1 - 1e-7);
    expect(rows('summary')[0].value / greatest).toBeLessThan(1.05);
    expect(ofCase(rows('balance'), 'E')).toEqual([]);
  });

  it('gives a rigid shell the results of a sideways gravity, reactions included', async () => {
    const rigid = ['SPECTRAL D 0 2', 'SPECTRAL D 10 2', 'SPECTRAL D 20 5', 'SPECTRAL D 30 1'];
    const { rows } = await runDeck(deck(rigid, 'CASE E', 'SPECTRUM X D', 'CASE G', 'GRAVITY 0 2', 'STATIC'));
    const kinds = { reactions: ['fr', 'fz', 'ft'], rings: ['force'], stresses: ['sigma_s', 'tau_st'] };
    for (const [table, names] of Object.entries(kinds)) {
      const sizes = ofCase(rows(table), 'G').map((row) => Object.fromEntries(names.map((n) => [n, Math.abs(row[n])])));
      expectSameRows(sense(rows(table), 'E', 'max'), sizes, [names], 2e-3);
    }
  });

  it.each([
    [['COMBINE E 1 DEAD 1 EX 1 EY', 'COMBINE F 1 DEAD', 'STATIC', 'BUCKLE'], 'warning', /BUCKLE leaves out E:/],
    [['COMBINE E 1 DEAD 1 EX 1 EY', 'STATIC', 'BUCKLE'], 'error', /BUCKLE leaves out E:/],
    [['COMBINE E 1 DEAD 1 EX 1 EY'], 'warning', /COMBINE E does nothing without STATIC/],
    [['CASE LAST', 'PRESSURE W 1', 'STATIC', 'SPECTRUM Z D'], 'warning', /belongs to case LAST/],
  ])('is not lost or misplaced in silence, %#', async (cards, severity, message) => {
    const faults = await faultsOf(deck(SOFT, CASES, cards));
    expect(faults.find((fault) => message.test(fault.message))?.severity).toBe(severity);
  });
});
