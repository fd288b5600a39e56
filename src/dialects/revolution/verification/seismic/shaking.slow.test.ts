import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { correlation } from '../../../../solvers/revolution/seismic/design-spectrum.js';
import { faultsOf, relativeError, runDeck, shippedDeck } from '../../../../testing/run-deck.js';
import { H, historyCards, MASS, R, SILO_MASS, silo, stiffRing } from './testing/decks.js';

const peakOf = (rows, quantity) => {
  const { min, max } = rows('peaks').find((row) => row.quantity === quantity);
  return Math.max(-min, max);
};
/** Its peak lies above every mode, so that none is rigid. */
const FLAT = 'SPECTRAL,FLAT,0,0\nSPECTRAL,FLAT,1E-5,4\nSPECTRAL,FLAT,2E-5,3\nSPECTRAL,FLAT,10,3';

test('effective masses add up to the whole', async () => {
  const { rows } = await runDeck(silo('MODES,24\nHARMONICS,0,1', 'SPRING,BASE,1e7,1e7,1e7'));
  for (const n of [0, 1]) {
    const sum = rows('participation').reduce((total, row) => total + (row.harmonic === n ? row.effective_mass : 0), 0);
    expect(relativeError(sum, SILO_MASS)).toBeLessThan(1e-4);
  }
});

describe('a structure with one mode', () => {
  const quake = historyCards('Q', (t) => Math.sin(9 * t) * Math.sin(Math.PI * t) * 2, 1, 50);
  const cards = `${quake}\nGROUND,X,Q\nRAYLEIGH,0.05,0.5,0.05,4\nWATCH,RIM\nTRANSIENT,NEWMARK,0.002,2`;

  test("the spectrum's result is the history's peak", async () => {
    const omega = (await runDeck(stiffRing('12,VERTICAL', 'MODES\nHARMONICS,1'))).rows('modes')[0].omega;
    const damped = cards.replace('0.05,0.5,', `0.05,${omega / (2 * Math.PI)},`);
    const { rows, diagnostics } = await runDeck(stiffRing('12,VERTICAL', `${damped}\nSPECTRUM,X,Q,,,,1`));
    expect(diagnostics).toEqual([]);
    const { ur, uz } = rows('spectrum-displacements')[0];
    expect(relativeError(ur, peakOf(rows, 'ur'))).toBeLessThan(1e-3);
    expect(relativeError(rows('spectrum-columns')[0].out_start, rows('history-columns')[0].out_start)).toBeLessThan(
      1e-3,
    );
    const { fx, my } = rows('spectrum-base')[0];
    expect(relativeError(fx, MASS * omega ** 2 * ur)).toBeLessThan(1e-3);
    expect(relativeError(my, fx * H + (MASS * omega ** 2 * R * uz) / 2)).toBeLessThan(1e-5);
    // The history's base shear has the dashpot's force in it too.
    expect(relativeError(rows('base-peaks')[0].fx, fx)).toBeLessThan(0.01);
  });

  test('its absolute acceleration is what the base shear gives its mass', async () => {
    const { rows } = await runDeck(stiffRing('12,VERTICAL', cards.replace(/RAYLEIGH.*\n/, '')));
    const [base, absolute, peak] = [rows('base-history'), rows('absolute-history'), rows('base-peaks')[0].fx];
    for (const [i, { fx }] of base.entries()) expect(Math.abs(fx + MASS * absolute[i].ar)).toBeLessThan(1e-4 * peak);
  });

  test('Rayleigh damping gives each of its two frequencies its ratio', async () => {
    const { rows } = await runDeck(
      stiffRing('12,VERTICAL', cards.replace('0.05,4', '0.02,4').replace('0.002,2', '0.01,0.1')),
    );
    const [mass, stiffness] = rows('summary').map(({ value }) => value);
    const ratio = (f) => mass / (4 * Math.PI * f) + stiffness * Math.PI * f;
    expect([ratio(0.5), ratio(4)]).toEqual([expect.closeTo(0.05, 12), expect.closeTo(0.02, 12)]);
  });
});

describe('a slow ground acceleration', () => {
  const ramp = historyCards('R', (t) => 1 - Math.cos((Math.PI * t) / 20), 20, 40);
  const slow = (axis, theta) =>
    silo(`${ramp}\nGROUND,${axis},R\nRAYLEIGH,0.1\nWATCH,TOP,${theta}\nTRANSIENT,HOUBOLT,0.25,24`);

  test.each([
    ['X', 0, 'GRAVITY,0,-2', 'ur', { fx: -1, my: -15 }],
    ['Y', 90, 'GRAVITY,0,-2', 'ur', { fy: -1, mx: 15 }],
    ['Z', 0, 'GRAVITY,-2', 'uz', { fz: -1 }],
  ])('along %s is the static inertia load', async (axis, theta, gravity, name, forces) => {
    const { rows } = await runDeck(slow(axis, theta));
    const still = (await runDeck(silo(`${gravity}\nSTATIC`))).rows('displacements').at(-1);
    expect(relativeError(rows('history').at(-1)[name], still[name])).toBeLessThan(1e-4);
    for (const [force, share] of Object.entries(forces)) {
      expect(relativeError(rows('base-history').at(-1)[force], 2 * SILO_MASS * share)).toBeLessThan(1e-4);
    }
    const absolute = rows('absolute-history').at(-1);
    expect(relativeError(absolute[name.replace('u', 'a')], 2)).toBeLessThan(1e-4);
    // Twice integrated: 200 - 800/π² by time 20, at a speed of 20, and 4 more seconds at an acceleration of 2.
    expect(relativeError(absolute[name], 200 - 800 / Math.PI ** 2 + 80 + 16)).toBeLessThan(2e-4);
  });
});

describe('combination', () => {
  test('SRSS of a flat spectrum follows from the effective masses', async () => {
    const { rows, diagnostics } = await runDeck(silo(`${FLAT}\nSPECTRUM,X,FLAT,2,,SRSS,2\nMODES,2\nHARMONICS,1`));
    const masses = rows('participation').map((row) => row.effective_mass);
    expect(relativeError(rows('spectrum-base')[0].fx, 6 * Math.hypot(...masses))).toBeLessThan(1e-4);
    expect(diagnostics.map(({ code }) => code)).toEqual(['missing-mass']);
  });

  test('the mass that the modes leave out is added as a static load', async () => {
    const { rows } = await runDeck(silo(`${FLAT}\nSPECTRUM,Z,FLAT,1,,SRSS`));
    const shares = rows('spectrum-modes').map((row) => row.mass_share);
    const rest = 1 - shares.reduce((sum, share) => sum + share);
    expect(rest).toBeGreaterThan(0.01);
    expect(relativeError(rows('spectrum-base')[0].fz, 3 * SILO_MASS * Math.hypot(...shares, rest))).toBeLessThan(1e-7);
  });

  test("CQC's correlation is that of two oscillators under white noise", () => {
    const [a, b] = [
      { omega: 10, damping: 0.05 },
      { omega: 12, damping: 0.2 },
    ];
    const impulse = ({ omega, damping }, t) =>
      Math.exp(-damping * omega * t) * Math.sin(omega * Math.sqrt(1 - damping ** 2) * t);
    const product = (p, q) =>
      Array.from({ length: 30000 }, (_, k) => impulse(p, k / 1000) * impulse(q, k / 1000)).reduce((sum, x) => sum + x);
    const truth = product(a, b) / Math.sqrt(product(a, a) * product(b, b));
    expect([correlation(a, b), correlation(b, a)]).toEqual([expect.closeTo(truth, 6), expect.closeTo(truth, 6)]);
  });

  test('a step of acceleration has the spectrum 1 + exp(-π ζ / √(1 - ζ²))', async () => {
    const { rows } = await runDeck(stiffRing('12,VERTICAL', 'HISTORY,STEP,0,1\nSPECTRUM,X,STEP,1,0.1'));
    const truth = 1 + Math.exp((-Math.PI * 0.1) / Math.sqrt(0.99));
    for (const { acceleration } of rows('record-spectrum'))
      expect(relativeError(acceleration, truth)).toBeLessThan(3e-4);
  });

  test("the shipped tower's spectrum is close to its history's peaks", async () => {
    const readFile = (name) => readFileSync(new URL(`../../../../../decks/shore/${name}`, import.meta.url));
    const { rows } = await runDeck(shippedDeck('shore/shore-spectrum'), { readFile });
    expect(relativeError(rows('spectrum-displacements').at(-1).ur, peakOf(rows, 'ur'))).toBeLessThan(0.15);
    expect(relativeError(rows('spectrum-base')[0].my, rows('base-peaks')[0].my)).toBeLessThan(0.05);
  });
});

test.each([
  ['an unknown history', 'GROUND,X,NONE\nTRANSIENT,NEWMARK,0.1,1', 'unknown-id'],
  ['a percentage for a ratio', `${FLAT}\nSPECTRUM,X,FLAT,1,5`, 'bad-value'],
  ['two rules', `${FLAT}\nSPECTRUM,X,FLAT,,,CQC\nSPECTRUM,Z,FLAT,,,SRSS`, 'conflicting-cards'],
  ['two kinds of damping', 'RAYLEIGH,0.05\nDAMPING,1\nGRAVITY,1\nTRANSIENT,NEWMARK,0.1,1', 'conflicting-cards'],
  ['a record that is not there', 'RECORD,Q,1,,none.AT2\nSPECTRUM,X,Q', 'unreadable-file'],
])('%s is one error', async (_, cards, code) => {
  expect((await faultsOf(silo(cards))).map((fault) => fault.code)).toEqual([code]);
});
