import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DIAPHRAGMS, laminate, wave } from './testing/navier.js';
import { cylinder, disc, E, G, line, near, nu, rho, rigidity, STEEL, shore, sphere, steel } from './testing/shore.js';

describe('closed forms', () => {
  test.each(['', 'LUMPED'])('a clamped plate %s', async (mass) => {
    const run = await shore(`${disc(1, 0.01)}; FIX B CLAMPED; THEORY THIN; HARMONICS 0 3; MODES 1; ${mass}`);
    for (const [n, truth] of [10.21583, 21.2604, 34.87704, 51.03004].entries()) {
      run.holds('frequencies', run.omegas(n)[0] * Math.sqrt((rho * 0.01) / rigidity(0.01)), truth);
    }
  });

  test.each([
    [10, ''],
    [300, ''],
    [1e5, 'HARMONICS 25 27'],
  ])('the lowest mode of a cylinder of R/t = %d', async (ratio, cards) => {
    const t = 1 / ratio;
    const run = await shore(`${cylinder(1, 3, t)}; ${DIAPHRAGMS}; ${cards}; MODES 1`);
    const wall = laminate([[t, E, E, nu, G, rho]], Array(2).fill((5 / 6) * G * t));
    const truths = Array.from({ length: 60 }, (_, n) => wave(wall, 1, n, Math.PI / 3).omega());
    for (const { harmonic, omega } of run.rows('modes').filter((row) => row.harmonic > 1))
      run.holds('frequencies', omega, truths[harmonic]);
    expect(run.lowest('frequency').at).toBe(`harmonic ${truths.indexOf(Math.min(...truths))}`);
  });

  test('a free sphere has its rigid motions, and the same frequencies in every harmonic', async () => {
    const t = 0.02;
    const run = await shore(`${sphere(1, t)}; THEORY THIN; HARMONICS 0 3; MODES 4; TOLERANCE 1E-6`);
    const lowerBranch = (l) => {
      const [L, k] = [l * (l + 1), (t * t) / 12];
      const [uu, uw, ww] = [(1 + k) * (L - 1 + nu), 1 + nu + k * (L - 1 + nu), 2 * (1 + nu) + k * L * (L - 1 + nu)];
      const root = (uu + ww) / 2 - Math.sqrt(((uu - ww) / 2) ** 2 + L * uw ** 2);
      return Math.sqrt((root * E) / (rho * (1 - nu * nu)));
    };
    for (const n of [0, 1, 2, 3]) {
      const omegas = run.omegas(n);
      expect(omegas.filter((omega) => omega === 0)).toHaveLength(n < 2 ? 2 : 0);
      for (const [i, omega] of omegas.filter(Boolean).entries()) {
        run.holds('frequencies', omega, lowerBranch(Math.max(2, n) + i), omega, 1e-6);
      }
    }
  });

  test('a mass on a massless tube, along the axis and in torsion', async () => {
    const tube = `MATERIAL M ${E} 0; SECTION W M 0.01; ${line(1, 0, 1, 20)}; FIX A CLAMPED`;
    const run = await shore(`${tube}; MASS B 1E4; HARMONICS 0; MODES 2; FIX B UR`);
    const axial = Math.sqrt((2 * Math.PI * 0.01 * E) / 20 / 1e4);
    run.holds('frequencies', run.omegas(0)[0], axial * Math.SQRT1_2);
    run.holds('frequencies', run.omegas(0)[1], axial);
    near(run.rows('participation')[1].effective_mass, 1e4, 1e-6);
  });

  test.each([0, 0.2])('a ring offset by %d from a limp wall vibrates in its plane and out of it', async (offset) => {
    const [A, Ir, Iz, J] = [1e-4, 2e-9, 1e-9, 1.5e-9];
    const wall = `MATERIAL F 1 0.3; SECTION W F 0.01; ${line(1 - offset, 0, 1 - offset, 0.1)}`;
    const run = await shore(
      `${STEEL}; ${wall}; RING B M ${A} ${Ir} ${Iz} ${J} ${offset}; + ${offset}; HARMONICS 3; MODES 2`,
    );
    const bending = (E * 9 * 64) / (rho * A);
    run.holds('frequencies', run.omegas(3)[0], Math.sqrt((bending * Iz) / (9 + (E * Iz) / (G * J))));
    run.holds('frequencies', run.omegas(3)[1], Math.sqrt((bending * Ir) / 10));
  });

  test('a tall tube has the participation of a cantilever beam', async () => {
    const run = await shore(`${cylinder(1, 300, 0.01)}; FIX A CLAMPED; HARMONICS 0 1; MODES 2`);
    const [torsion, stretch, first, second] = run.rows('participation');
    expect(torsion.share).toBeLessThan(1e-9);
    near(stretch.share, 8 / Math.PI ** 2, 1e-3);
    near(first.share, 0.6131, 1e-3);
    near(Math.abs(first.participation), 1.566, 1e-3);
    near(second.share, 0.1883, 2e-3);
    near(run.omegas(1)[0], (3.51602 * Math.sqrt(E / 2 / rho)) / 300 ** 2, 1e-3);
    near(run.rows('mode-shapes', { harmonic: 1, mode: 1 })[5].ur / Math.sign(first.participation), 0.3395, 1e-3);
    near(run.lowest('mass').value, 2 * Math.PI * 3 * rho, 1e-9);
  });
});

describe('three-dimensional elasticity', () => {
  const solid = JSON.parse(readFileSync(new URL('./testing/solid.json', import.meta.url), 'utf8'));
  const curved = (a, b, segment) => `${steel(0.005)}; POINT A ${a}; POINT B ${b}; ${segment}`;
  const metals = `${STEEL}; MATERIAL AL 7E10 0.33 2700; MATERIAL FOAM 5E7 0.25 80; ${line(1, 0, 1, 1)}`;
  const through = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((i) => `THROUGH S _ ${1 - i / 10} ${1 - (1 - i / 10) ** 2}`);
  const bar = 'M 1.6E-5 8.533E-11 5.333E-12 1.8E-11 0.005';

  test.each([
    ['tapered cone', 3e-3, `${steel('0.01 0.003')}; ${line(1, 0, 0.5, 1)}`],
    ['cone with a tip', 3e-3, `${steel(0.005)}; ${line(1, 0, 0, 1)}`],
    ['ellipsoidal head', 3e-3, curved('1 0', '0 0.5', 'CONIC S A B W; + 4 0 1 0 0 -1')],
    ['paraboloid', 3e-3, curved('1 0', '0 1', 'CONIC S A B W; + 0 0 1 1 0 -1')],
    ['paraboloid', 3e-3, curved('1 0', '0 1', `SPLINE S A B W; ${through.join(';')}`)],
    ['hyperboloid', 3e-3, curved('1.41421356 -2', '1.11803399 1', 'CONIC S A B W; + -0.25 0 1 0 0 -1')],
    ['crown of a torus', 3e-3, curved('3 0', '1.5 0.8660254', 'ARC S A B W _ 2 0')],
    ['cylinder and cone', 1e-2, `${cylinder(1, 1, 0.002)}; POINT C 0.5 1.5; LINE T B C W`],
    ['branch', 1e-2, `${cylinder(1, 0.5, 0.002)}; POINT C 1 1; POINT D 1.2 0.5; LINE T B C W; LINE U B D W`],
    ['eccentric ring', 3e-3, `${cylinder(1, 0.999, 0.002)}; POINT C 1 1; LINE T B C W; RING B ${bar}`],
    ['two metals', 3e-3, `${metals}; LAYER W 1 M 0.002; LAYER W 2 AL 0.004`],
    ['sandwich', 1e-2, `${metals}; LAYER W 1 AL 5E-4; LAYER W 2 FOAM 0.02; LAYER W 3 AL 5E-4`],
  ])('%s, within %d', async (name, share, cards) => {
    const run = await shore(`${cards}; FIX A CLAMPED; HARMONICS 0 5; MODES 2`);
    for (const [i, n] of [0, 1, 2, 5].entries()) {
      for (const mode of [0, 1]) near(run.omegas(n)[mode], solid[name][i][mode], share);
    }
  });
});
