import { describe, expect, test } from 'vitest';
import { faultsOf, relativeError, runDeck, shippedDeck } from '../../../../testing/run-deck.js';
import { SILO_MASS, silo } from './testing/decks.js';

const onSoil = (G, damping = 0.05) => `FOOTING,BASE,2\nSOIL,1,6,${G},0.3,1900,${damping}`;
const entry = (rows, name) => rows.find(({ force, motion }) => force === name && motion === name);

test('stiff soil gives the fixed-base frequencies', async () => {
  const cards = 'MODES\nHARMONICS,0,2';
  const [fixed, founded] = await Promise.all(
    ['FIX,BASE,UR,UZ,UT,ROT', onSoil(1e14)].map((base) => runDeck(silo(cards, base))),
  );
  for (const [i, { omega }] of fixed.rows('modes').entries()) {
    expect(relativeError(founded.rows('modes')[i].omega, omega)).toBeLessThan(1e-4);
  }
});

test('the springs are those of the coupled fundamental', async () => {
  const { rows } = await runDeck(shippedDeck('shore/shore-soil').replace(/^(IMPEDANCE|GRAVITY).*\n/gm, ''));
  expect(relativeError(rows('soil-springs')[0].frequency, rows('spectrum-modes')[0].frequency)).toBeLessThan(2e-3);
});

describe('a rigid drum on soft soil', () => {
  const drum = (cards, damping) =>
    silo(`RING,BASE,STIFF,1,1,1,1\nMATERIAL,STIFF,3e14,0.2\n${cards}`, onSoil(2e7, damping)).replace(
      'C,3e10',
      'C,3e14',
    );
  const length = 2 * Math.PI * 5;

  test('it settles by its weight over the static impedance, and the soil carries that weight', async () => {
    const { rows, diagnostics } = await runDeck(drum('GRAVITY,-10\nSTATIC\nIMPEDANCE,0,0\nHARMONICS,0'));
    expect(diagnostics).toEqual([]);
    const bearing = (10 * SILO_MASS) / length;
    expect(relativeError(rows('displacements')[0].uz, -bearing / entry(rows('impedance'), 'uz').real)).toBeLessThan(
      1e-4,
    );
    expect(relativeError(rows('reactions')[0].fz, bearing)).toBeLessThan(1e-7);
    expect(rows('uplift')).toEqual([{ point: 'BASE', least_bearing: expect.closeTo(bearing, 1), share_lifted: 0 }]);
  });

  test('its bounce dies away as the dashpots say, whatever the stiffness damping', async () => {
    const cards =
      'INITIAL,VELOCITY,,0,1\nDAMPING,0,1e-3\nWATCH,BASE\nTRANSIENT,NEWMARK,0.001,0.5\nSPECTRAL,F,0,1\nSPECTRUM,Z,F,1,0.02';
    const { rows } = await runDeck(drum(cards));
    const { spring, dashpot } = entry(rows('soil-springs'), 'uz');
    const omega = Math.sqrt((spring * length) / SILO_MASS);
    const zeta = (dashpot * length) / (2 * SILO_MASS * omega);
    const damped = omega * Math.sqrt(1 - zeta ** 2);
    for (const { time, uz } of rows('history')) {
      expect(Math.abs(uz * damped - Math.exp(-zeta * omega * time) * Math.sin(damped * time))).toBeLessThan(2e-3);
    }
    expect(relativeError(rows('spectrum-modes')[0].damping, zeta)).toBeLessThan(1e-3);
  });

  test('a sideways load lifts the arc where its moment outweighs the weight', async () => {
    const { rows, diagnostics } = await runDeck(drum('GRAVITY,-10,4\nSTATIC\nANGLES,0,180'));
    const [toe, heel] = rows('reactions').map(({ fz }) => fz);
    const [mean, swing] = [(toe + heel) / 2, (toe - heel) / 2];
    // The footing's own moments take what the vertical forces do not.
    const [front, back] = rows('reactions').map(({ moment }) => moment);
    expect(relativeError(Math.PI * 5 * (5 * swing + (front - back) / 2), 4 * SILO_MASS * 15)).toBeLessThan(1e-6);
    expect(rows('uplift')[0].share_lifted).toBeCloseTo(Math.acos(mean / swing) / Math.PI, 2);
    expect(diagnostics.map(({ code }) => code)).toEqual(['uplift']);
  });
});

test.each([
  ['a footing without soil', 'FOOTING,BASE,2', 'missing-card'],
  ['soil without a footing', 'SOIL,1,6,1e8,0.3,1900', 'missing-card'],
  ['an endless layer above another', 'FOOTING,BASE,2\nSOIL,1,,1e8,0.3,1900\nSOIL,2,5,1e8,0.3,1900', 'bad-material'],
  ['a footing across the axis', onSoil(1e8).replace('BASE,2', 'BASE,11'), 'bad-value'],
])('%s is one error', async (_, base, code) => {
  expect((await faultsOf(silo('MODES', base))).map((fault) => fault.code)).toEqual([code]);
});
