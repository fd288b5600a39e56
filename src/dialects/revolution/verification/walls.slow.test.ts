import { describe, expect, test } from 'vitest';
import { banded, DIAPHRAGMS, laminate, wave } from './testing/navier.js';
import { solid, spaced } from './testing/palos.js';
import { alpha, cylinder, disc, E, G, line, near, nu, rho, STEEL, shore, steel } from './testing/shore.js';

const CARBON = 'ORTHO C 1.4E11 1E10 0.3 5E9; + 1600';
const ALONG = [1.4e11, 1e10, 0.3, 5e9, 1600];
const AROUND = [1e10, 1.4e11, 0.3 / 14, 5e9, 1600];
const TUBE = `${line(1, 0, 1, 2)}; ${DIAPHRAGMS}; THEORY THIN`;

describe('against the exact waves of a cylinder', () => {
  test.each([
    ['an orthotropic wall', 'SECTION W C 0.02', [[0.02, ...ALONG]]],
    ['two crossed plies', 'LAYER W 1 C 0.01 0; LAYER W 2 C 0.01 90', [ALONG, AROUND].map((ply) => [0.01, ...ply])],
  ])('%s', async (_, section, plies) => {
    const loads = 'FOURIER P 4 1; BAND S 0.5 1.5 1 _ P; STATIC';
    const run = await shore(`${CARBON}; ${section}; ${TUBE}; ${loads}; HARMONICS 4; MODES 1`);
    const wall = laminate(plies);
    const [w, ns, , , , mt] = banded(wall, 1, 2, 4, 1, [0.5, 1.5], 200);
    run.holds('frequencies', run.omegas(4)[0], wave(wall, 1, 4, Math.PI / 2).omega());
    run.holds('displacements', run.at(0.5).ur, w);
    run.holds('resultants', run.at(0.5).ns, ns);
    run.holds('resultants', run.at(0.5).mt, mt);
  });

  test('smeared stringers and hoops, off the mid-surface', async () => {
    const frames = 'FRAME W M 0 _ 100 2E-4 1E-8; + 0.02 3E-9; FRAME W M 90 0.1 _ 3E-4 2E-8; + -0.03';
    const run = await shore(`${steel(0.005)}; ${frames}; ${TUBE}; HARMONICS 4; MODES 1`);
    const wall = laminate([[0.005, E, E, nu, G, rho]]);
    const add = (i, j, value) => wall.C.set(i, j, wall.C.get(i, j) + value);
    for (const [i, spacing, A, I, e, J] of [
      [0, Math.PI / 50, 2e-4, 1e-8, 0.02, 3e-9],
      [1, 0.1, 3e-4, 2e-8, -0.03, 0],
    ]) {
      add(i, i, (E * A) / spacing);
      add(i, i + 3, (E * A * e) / spacing);
      add(i + 3, i, (E * A * e) / spacing);
      add(i + 3, i + 3, (E * (I + A * e * e)) / spacing);
      add(5, 5, (G * J) / spacing / 4);
      wall.mass[0] += (rho * A) / spacing;
    }
    run.holds('frequencies', run.omegas(4)[0], wave(wall, 1, 4, Math.PI / 2).omega());
  });
});

describe('against closed forms', () => {
  test('plies at ±45° shear as their fibres stretch', async () => {
    const wall = `${CARBON}; LAYER W 1 C 0.001 45 BALANCED; ${line(1, 0, 1, 2)}`;
    const run = await shore(`${wall}; FIX A CLAMPED; RINGLOAD B 0 0 1; STATIC`);
    const shearModulus = (1.4e11 + 1e10 - 2 * 0.3 * 1e10) / (1 - 0.09 / 14) / 4;
    run.holds('displacements', run.at(1).ut, 2 / (shearModulus * 0.001));
  });

  test("a disc of two metals curls as Timoshenko's thermostat does", async () => {
    const layers = `${STEEL}; MATERIAL N ${E} ${nu} 0 ${3 * alpha}; LAYER W 1 M 0.005; LAYER W 2 N 0.005`;
    const run = await shore(`${layers}; ${line(0, 0, 1, 0)}; FIX B UZ; TEMP S 10; STATIC`);
    run.holds('displacements', run.at(0).un, (1.5 * 2 * alpha * 10) / 0.01 / 2);
    const stress = (E * 2 * alpha * 10) / (1 - nu) / 2;
    for (const [i, share] of [-0.5, 1, -1, 0.5].entries()) near(run.rows('stresses')[i].sigma_s, share * stress, 1e-6);
  });

  test('a tapering wall that hangs by its own weight', async () => {
    const tube = `${steel('0.001 0.003')}; ${line(1, 0, 1, 10)}`;
    const run = await shore(`${tube}; FIX B UZ; GRAVITY -1; STATIC`);
    run.holds('resultants', run.at(0.5).ns, rho * 5 * 0.0015);
    run.holds('resultants', run.rows('stresses', { s: 5 })[0].sigma_s, (rho * 5 * 0.0015) / 0.002);
  });

  test('a lattice of bars with no skin carries torsion in its diagonals', async () => {
    const frames = 'FRAME W M 45 0.1 _ 1E-4 1E-9; FRAME W M 90 0.1 _ 1E-4 1E-9';
    const run = await shore(`${STEEL}; ${frames}; ${line(1, 0, 1, 2)}; FIX A CLAMPED; RINGLOAD B 0 0 1; STATIC`);
    run.holds('displacements', run.at(1).ut, 2 / ((E * 1e-4) / 0.1 / 4));
    near(run.rows('stresses', { layer: 'frame 1' })[5].von_mises, (2 * 0.1) / 1e-4, 1e-4);
  });

  test('a wall that is no shell is warned of', async () => {
    await shore(`${cylinder(1, 4, 10)}; FIX A CLAMPED; PRESSURE S 1; STATIC`, ['doubtful-input']);
    await shore(`${disc(1, 0.2)}; FIX B CLAMPED; PRESSURE S 1; STATIC`);
  });
});

describe('against PALOS solids', () => {
  const held = (z, r) => ({ x: r, y: z, code: z === 0 ? 11 : 0 });

  test('a cylinder with a flange that is pulled at its rim', async () => {
    const flange = 'POINT C 1 0.4; POINT D 1.2 0.2; LINE T B C W; LINE U B D W';
    const run = await shore(`${cylinder(1, 0.2, 0.01)}; ${flange}; FIX A CLAMPED; RINGLOAD D 0 1; STATIC`);
    const across = [...spaced(0.995, 1.005, 8), ...spaced(1.005, 1.2, 156).slice(1)];
    const isFlange = (z) => Math.abs(z - 0.2) < 0.005001;
    const nodeAt = (z, r) => ({ ...held(z, r), v3: r > 1.1999 ? 1.2 / 9 : 0 });
    const { moved } = await solid(spaced(0, 0.4, 320), across, nodeAt, [{ E, nu }], (z, r) =>
      Number(r < 1.005 || isFlange(z)),
    );
    near(run.at(0.7).ur, moved(1, 0.14).ur, 0.01);
    // The solid's flange is shorter by half of the wall, which makes it a little stiffer.
    near(run.at(1, 'U').uz, moved(1.2, 0.2).uz, 0.05);
  });

  test('a clamped cylinder of two metals, warmed', async () => {
    const layers = `${STEEL}; MATERIAL AL 7E10 0.33 0 2.3E-5; LAYER W 1 M 0.002; LAYER W 2 AL 0.003`;
    const run = await shore(`${layers}; ${line(1, 0, 1, 0.3)}; FIX A SYMMETRY; TEMP S 100; STATIC`);
    const materials = [
      { E, nu, alpha },
      { E: 7e10, nu: 0.33, alpha: 2.3e-5 },
    ];
    const nodeAt = (z, r) => ({ x: r, y: z, code: z === 0 ? 10 : 0, T: 100 });
    const { moved, stressed } = await solid(
      spaced(0, 0.3, 300),
      spaced(0.9975, 1.0025, 5),
      nodeAt,
      materials,
      (_, r) => (r < 0.9995 ? 1 : 2),
    );
    for (const share of [0, 0.8, 1]) near(run.at(share).ur, moved(1, 0.3 * share).ur, 0.01, run.at(0).ur);
    const [inner, bond] = run.rows('stresses', { s: 0 });
    near((inner.sigma_t + 3 * bond.sigma_t) / 4, stressed(0.999, 0).sigma_t, 0.01);
  });
});

test("the mesh finds the twisting layer of a ribbed roof, which is as narrow as its skin's", async () => {
  const roof = `${steel(0.005)}; ${line(20, 0, 1.5, 3.7)}; FRAME W M 0 _ 60 72.7E-4 16270E-8; + -0.18 37E-8 1043E-8`;
  const { estimate } = await shore(`${roof}; FIX A CLAMPED; FOURIER P 2 1; PRESSURE S 500 _ P; STATIC; ORDER 8`, null);
  expect(estimate('resultants')).toBeLessThan(5e-3);
});
