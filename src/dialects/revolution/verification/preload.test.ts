// Modes, spectra and histories about a loaded state.
import { describe, expect, test } from 'vitest';
import { CRITICAL, HINGED, pressure, waveOf } from './testing/hinged-cylinder.js';
import { disc, dynasor, E, near, rho, shore, sphere } from './testing/shore.js';

const TURN = 2 * Math.PI;

describe.each([
  ['SHORE', shore, 1e-3],
  ['DYNASOR', dynasor, 4e-3],
])('in %s, a hinged cylinder', (_, run, share) => {
  test('follows the closed form under inner pressure', async () => {
    const found = await run(`${HINGED}; ${pressure(1e6)}; PRELOAD; MODES; HARMONICS 2 8`);
    for (const n of [2, 5, 8]) near(found.omegas(n)[0], waveOf(n).omegaUnder([0, 1e6]), share);
  });

  test('loses its lowest frequency at the buckling pressure', async () => {
    const p = -0.99 * CRITICAL.value;
    const { value, at } = (await run(`${HINGED}; ${pressure(p)}; PRELOAD; MODES`)).lowest('frequency');
    const unloaded = waveOf(CRITICAL.harmonic).omega();
    near((TURN * value) ** 2, waveOf(CRITICAL.harmonic).omegaUnder([0, p]) ** 2, share, unloaded ** 2);
    expect(TURN * value).toBeLessThan(0.12 * unloaded);
    expect(at).toBe(`harmonic ${CRITICAL.harmonic}`);
  });

  test('is refused just past it, though that harmonic is not asked for', async () => {
    const cards = `${HINGED}; ${pressure(-1.02 * CRITICAL.value)}; PRELOAD; MODES; HARMONICS 1`;
    const { diagnostics } = await run(cards, ['already-buckled']);
    expect(diagnostics[0].message).toMatch(`the preload buckles the shell, in harmonic ${CRITICAL.harmonic}`);
  });
});

describe('spin', () => {
  test('gives a thin free disc the modes of Lamb and Southwell', async () => {
    // A membrane has ω² / Ω² = (m + 2s)(m + 2s + 2)(3 + ν) / 8 - m² (1 + 3ν) / 8, for m diameters and s circles.
    const found = await shore(`${disc(1, 1e-4)}; THEORY THIN; SPIN 300; PRELOAD; MODES 3; HARMONICS 1 3`, null);
    const membrane = (m, s) => 300 * Math.sqrt(((m + 2 * s) * (m + 2 * s + 2) * 3.3 - m * m * 1.9) / 8);
    near(found.omegas(1)[1], 300, 1e-4);
    for (const [m, s] of [
      [2, 0],
      [3, 0],
      [2, 1],
    ])
      near(found.omegas(m)[s], membrane(m, s), 1e-3);
  });

  const ring = (speed, codes) =>
    shore(
      `MATERIAL M ${E} 0 ${rho}; SECTION W M 0.01; POINT A 1 0; POINT B 1 0.1; LINE S A B W; THEORY THIN; FIX A UZ ROT; SPIN ${speed}; PRELOAD; MODES; HARMONICS 2`,
      codes,
    );

  test('stiffens and softens a ring, and Coriolis forces are told of by their size', async () => {
    // Inextensional: the hoop force adds Ω² (n² - 1)² / (n² + 1), and the spin takes Ω².
    const still = ((E * 1e-4) / 12 / rho) * (36 / 5);
    const fast = await ring(30, ['simplification']);
    const omega = Math.sqrt(still + 900 * (9 / 5 - 1));
    near(fast.omegas(2)[0], omega, 1e-3);
    expect(fast.diagnostics[0].message).toMatch(
      `Coriolis forces are left out, and would move mode 1 of harmonic 2 by about ${Math.round((80 * 30) / omega)}%`,
    );
    await ring(0.5, []);
  });
});

test('a free sphere under pressure keeps its rigid motions', async () => {
  const found = await shore(`${sphere(1, 0.01)}; PRESSURE S 1e6; PRELOAD; MODES 3; HARMONICS 0 1`);
  for (const n of [0, 1]) expect(found.omegas(n).map((omega) => omega > 0)).toEqual([false, false, true]);
});

test('a preload alone leaves a history at rest, where statics puts it', async () => {
  const cards = `${HINGED}; FIX A UZ; PRESSURE S 2e6; SETTLE B UR 3e-3; PRELOAD; STATIC; WATCH B; TRANSIENT NEWMARK 1e-4 2e-3`;
  const found = await shore(cards, null);
  for (const { rotation } of found.rows('history')) near(rotation, found.at(1).rotation, 1e-3);
});

test('the warning of unloaded modes points to PRELOAD, and is quiet with it', async () => {
  const cards = `${HINGED}; ${pressure(1e6)}; STATIC; MODES; HARMONICS 0 6`;
  expect((await shore(cards, ['simplification'])).diagnostics[0].hint).toMatch('PRELOAD');
  await shore(`${cards}; PRELOAD`);
});
