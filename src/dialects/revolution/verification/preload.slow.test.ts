// Motions about a loaded state: the cases that take a path, a long search or a history.
import { describe, expect, test } from 'vitest';
import { HINGED, leastOver, pressure, tension } from './testing/hinged-cylinder.js';
import { cylinder, dynasor, E, near, shore } from './testing/shore.js';

const TURN = 2 * Math.PI;

test('the search finds the short waves that thrust softens in a pressurised cylinder', async () => {
  const thrust = 0.995 * leastOver((one) => one.factorOn([-1, 0], [0, 2e6])).value;
  const cases = `CASE P; ${pressure(1e6)}; CASE N; ${tension(-thrust)}; COMBINE BOTH 2 P 1 N`;
  const found = await shore(`${HINGED}; ${cases}; PRELOAD BOTH; MODES 2`);
  near(TURN * found.lowest('frequency').value, leastOver((one) => one.omegaUnder([-thrust, 2e6])).value, 2e-3);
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

test('DYNASOR takes an uneven preload whole, as SHORE does while it hardly deflects the shell', async () => {
  const deck = `${HINGED}; FIX A UZ; GRAVITY 0 4500; PRELOAD; MODES 1; TOLERANCE 0.01`;
  const [plain, linear, deflected] = [
    await shore(`${HINGED}; FIX A UZ; MODES 1`),
    await shore(deck),
    await dynasor(deck),
  ];
  const [before, truth, found] = [plain, linear, deflected].map(({ lowest }) => lowest('frequency').value);
  expect(Math.abs(found - truth)).toBeLessThan(0.2 * Math.abs(before - truth));
});

test('an uneven preload is told of by the size of its effect', async () => {
  const wind = (size) =>
    `${HINGED}; FOURIER F 0 1; FOURIER F 2 ${size}; PRESSURE S -1e5 _ F; PRELOAD; MODES; HARMONICS 4 8`;
  const { diagnostics } = await shore(wind(1), ['simplification']);
  expect(diagnostics[0].message).toMatch('only by its mean');
  await shore(wind(0.02));
});
