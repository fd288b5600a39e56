// Modes, spectra and histories about a loaded state.
import { describe, expect, test } from 'vitest';
import { CRITICAL, HINGED, leastOver, pressure, tension, waveOf } from './testing/hinged-cylinder.js';
import { cylinder, disc, dynasor, E, near, rho, shore, sphere } from './testing/shore.js';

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

test('the search finds the short waves that thrust softens in a pressurised cylinder', async () => {
  const thrust = 0.995 * leastOver((one) => one.factorOn([-1, 0], [0, 2e6])).value;
  const cases = `CASE P; ${pressure(1e6)}; CASE N; ${tension(-thrust)}; COMBINE BOTH 2 P 1 N`;
  const found = await shore(`${HINGED}; ${cases}; PRELOAD BOTH; MODES 2`);
  near(TURN * found.lowest('frequency').value, leastOver((one) => one.omegaUnder([-thrust, 2e6])).value, 2e-3);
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

test('torsion takes the lowest frequency to zero at its buckling load', async () => {
  const tube = `${cylinder(1, 2, 0.01)}; FIX A CLAMPED; FIX B UR; HARMONICS 7`;
  const torque = (await shore(`${tube}; RINGLOAD B 0 0 1; BUCKLE`)).factor(7);
  const [still] = (await shore(`${tube}; MODES`)).omegas(7);
  const [loaded] = (await shore(`${tube}; RINGLOAD B 0 0 ${0.9 * torque}; PRELOAD; MODES`)).omegas(7);
  near(loaded / still, Math.sqrt(1 - 0.9 ** 2), 0.15);
});

test("DYNASOR's modes are about the deflected shape", async () => {
  // With one heavy mass, ω² is the slope of the load over the mass.
  const plate = `MATERIAL M ${E} 0.3; SECTION W M 0.01; POINT A 0 0; POINT C 0.3 0; POINT B 1 0; LINE S A C W; LINE T C B W; FIX B CLAMPED; MASS C 100; HARMONICS 0; TOLERANCE 1e-5`;
  const deflection = async (force) =>
    await dynasor(`${plate}; RINGLOAD C 0 ${force}; WATCH C; STATIC; MODES; PRELOAD`, null);
  const [below, middle, above] = [await deflection(9900), await deflection(1e4), await deflection(10100)];
  const [low, high] = [below, above].map((run) => run.rows('load-deflection').at(-1).uz);
  near(middle.omegas(0)[0] ** 2, (200 * TURN * 0.3) / (high - low) / 100, 1e-3);
});

describe('a heavy mass on a slender tube', () => {
  const [L, mass] = [20, 1000];
  const EI = E * Math.PI * 0.1 ** 3 * 0.005;
  const P = (0.5 * Math.PI ** 2 * EI) / (4 * L * L);
  const kL = L * Math.sqrt(P / EI);
  const stiffness = (P * kL) / (L * (Math.tan(kL) - kL));
  const mast = `MATERIAL M ${E} 0.3; SECTION W M 0.005; POINT A 0.1 0; POINT B 0.1 ${L}; LINE S A B W; FIX A CLAMPED; MASS B ${mass}; RINGLOAD B 0 ${-P / (TURN * 0.1)}; PRELOAD`;

  test('sways in a spectrum as a beam-column does', async () => {
    const found = await shore(`${mast}; SPECTRAL Q 0 1; SPECTRAL Q 100 1; SPECTRUM X Q`, null);
    near(found.rows('spectrum-displacements').at(-1).ur, mass / stiffness, 5e-3);
  });

  test('starts a history at rest under its preload, and then swings as one', async () => {
    const period = TURN * Math.sqrt(mass / stiffness);
    const quake = `HISTORY Q 0 1; GROUND X Q; WATCH B; TRANSIENT NEWMARK ${period / 100} ${period / 2}`;
    const rows = (await shore(`${mast}; ${quake}`, null)).rows('history');
    near(rows.at(-1).ur, (-2 * mass) / stiffness, 5e-3);
    const sunk = (-P * L) / (E * TURN * 0.1 * 0.005);
    near(rows[0].uz, sunk, 1e-3);
  });
});

test('a preload alone leaves a history at rest, where statics puts it', async () => {
  const cards = `${HINGED}; FIX A UZ; PRESSURE S 2e6; SETTLE B UR 3e-3; PRELOAD; STATIC; WATCH B; TRANSIENT NEWMARK 1e-4 2e-3`;
  const found = await shore(cards, null);
  for (const { rotation } of found.rows('history')) near(rotation, found.at(1).rotation, 1e-3);
});

test('an uneven preload is told of by the size of its effect', async () => {
  const wind = (size) =>
    `${HINGED}; FOURIER F 0 1; FOURIER F 2 ${size}; PRESSURE S -1e5 _ F; PRELOAD; MODES; HARMONICS 4 8`;
  const { diagnostics } = await shore(wind(1), ['simplification']);
  expect(diagnostics[0].message).toMatch('only by its mean');
  await shore(wind(0.02));
});

test('the warning of unloaded modes points to PRELOAD, and is quiet with it', async () => {
  const cards = `${HINGED}; ${pressure(1e6)}; STATIC; MODES; HARMONICS 0 6`;
  expect((await shore(cards, ['simplification'])).diagnostics[0].hint).toMatch('PRELOAD');
  await shore(`${cards}; PRELOAD`);
});
