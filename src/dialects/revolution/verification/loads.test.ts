import { describe, expect, test } from 'vitest';
import { banded, DIAPHRAGMS, laminate } from './testing/navier.js';
import {
  alpha,
  betaOf,
  cylinder,
  disc,
  E,
  G,
  line,
  near,
  nu,
  rho,
  rigidity,
  shore,
  sphere,
  steel,
} from './testing/shore.js';

const t = 0.01;
const [D, beta] = [rigidity(t), betaOf(1, t)];
const TUBE = cylinder(1, 4, t);
const THIN = 'THEORY THIN; STATIC';

describe('axisymmetric loads', () => {
  test('a force and a moment on a free edge', async () => {
    const run = await shore(`${TUBE}; FIX B UZ; RINGLOAD A 3 0 0 0.2; ${THIN}`);
    run.holds('displacements', run.at(0).ur, (3 + beta * 0.2) / (2 * beta ** 3 * D));
    run.holds('rotations', run.at(0).rotation, (3 + 2 * beta * 0.2) / (2 * beta ** 2 * D));
  });

  test.each([
    ['in the middle', 'BAND S 2 2.000001 1e9', 0.5, 1 / 8],
    ['all but at a free edge', 'BAND S 1e-6 1.1e-5 1e8', 0, 1 / 2],
  ])('a band too narrow for an element acts as a ring load %s', async (_, band, share, factor) => {
    const run = await shore(`${TUBE}; ${band}; ${THIN}`);
    run.holds('displacements', run.at(share).ur, (1e3 * factor) / (beta ** 3 * D));
  });

  test('a band keeps its whole force when its edge is too near another to end an element', async () => {
    const run = await shore(`${disc(1, t)}; FIX B CLAMPED; BAND S 0.5 0.6 1; BAND S 0.60002 0.601 1e3; STATIC`);
    const force = Math.PI * (0.6 ** 2 - 0.5 ** 2 + 1e3 * (0.601 ** 2 - 0.60002 ** 2));
    near(run.rows('balance', { source: 'point B' })[0].fz, force, 1e-8);
  });

  test('a fluid up to a level inside the segment', async () => {
    const run = await shore(`${TUBE}; FIX A CLAMPED; FLUID S 3 10; STATIONS 4; ${THIN}`);
    const peak = (10 * (3 - 1 / beta)) / (2 * beta ** 2);
    run.holds('resultants', run.at(0).ms, -peak);
    run.holds('resultants', run.at(0.75).nt, 10 / (4 * beta), 27);
    run.holds('resultants', run.at(0.75).ms, -10 / (8 * beta ** 3), peak);
  });

  test('the supports of a part-filled sphere carry the weight of the fluid', async () => {
    const halves = 'POINT A 0 -1; POINT B 1 0; POINT C 0 1; ARC S A B W _ 0 0; ARC T B C W _ 0 0';
    const run = await shore(`${steel(t)}; ${halves}; FIX B UZ; FLUID S 0.4 1; FLUID T 0.4 1; STATIC`);
    near(run.rows('balance', { source: 'point B' })[0].fz, (Math.PI * 1.4 ** 2 * (3 - 1.4)) / 3, 1e-8);
  });

  test('the weight of a hemisphere', async () => {
    const dome = 'POINT A 1 0; POINT B 0 1; ARC S A B W _ 0 0';
    const run = await shore(`${steel(1e-4)}; ${dome}; FIX A UZ; GRAVITY -10; STATIC`);
    const q = 10 * rho * 1e-4;
    run.holds('resultants', run.at(1).ns, -q / 2, q);
    run.holds('resultants', run.at(0.5).nt, q * (1 / (1 + Math.SQRT1_2) - Math.SQRT1_2), q);
  });

  test('a spinning disc', async () => {
    const run = await shore(`${disc(1, t)}; SPIN 100; STATIC`);
    run.holds('resultants', run.at(0).nt, ((3 + nu) / 8) * rho * t * 1e4);
    run.holds('displacements', run.at(1).ur, (((1 - nu) / 4) * rho * 1e4) / E);
  });

  test('a rise of temperature, and a difference through the wall', async () => {
    const warmed = await shore(`${TUBE}; FIX A CLAMPED; TEMP S 50; ${THIN}`);
    warmed.holds('resultants', warmed.at(0).ms, -2 * beta ** 2 * D * alpha * 50);
    warmed.holds('resultants', warmed.at(0).nt, -E * t * alpha * 50);
    const graded = await shore(`${TUBE}; TEMP S 0 20; ${THIN}`);
    const stress = (E * alpha * 20) / (2 * (1 - nu));
    const outside = graded.rows('stresses', { face: 'plus' });
    graded.holds('resultants', outside[5].sigma_s, -stress);
    graded.holds('resultants', outside[0].sigma_t, -stress * (1 - nu + Math.sqrt((1 - nu * nu) / 3)));
  });

  test('a free body that is evenly warmed grows without stress', async () => {
    const run = await shore(`${sphere(1, t)}; TEMP S 50; STATIC`);
    run.holds('displacements', run.at(0.3).un, alpha * 50);
    expect(run.extreme('von_mises', 'max').value).toBeLessThan(1e-4 * E * alpha * 50);
  });

  test('tractions along the axis, the meridian and the ring', async () => {
    const run = await shore(`${TUBE}; FIX A UZ UT; TRACTION S 5 1 2 3; STATIC`);
    run.holds('resultants', run.at(0.5).ns, 8);
    run.holds('resultants', run.at(0.5).nt, 5);
    run.holds('resultants', run.at(0.5).nst, 4);
    run.holds('displacements', run.at(1).ut, 16 / (G * t));
    near(run.rows('balance', { source: 'point A' })[0].mz, -16 * Math.PI, 1e-9);
  });

  test('a settlement, and the force that it takes', async () => {
    const run = await shore(`${TUBE}; SETTLE A UR 1E-3; ${THIN}`);
    run.holds('resultants', run.rows('reactions')[0].fr, 2 * beta ** 3 * D * 1e-3);
  });
});

describe('loads that vary around the ring', () => {
  test('sideways gravity on a wall whose mass is off its mid-surface balances the reactions', async () => {
    const wall = `${steel(t)}; MATERIAL FOAM 1e9 0.3 100; LAYER V 1 M 0.05; LAYER V 2 FOAM 0.1`;
    const run = await shore(`${wall}; POINT A 1 0; POINT B 0.5 0.5; LINE S A B V; FIX A CLAMPED; GRAVITY 0 1; STATIC`);
    const [[loads], [base]] = ['loads', 'point A'].map((source) => run.rows('balance', { source }));
    near(loads.my, -base.my, 1e-7);
  });

  test('sideways gravity bends a long tube as a beam', async () => {
    const run = await shore(`${cylinder(1, 100, t)}; FIX A CLAMPED; GRAVITY 0 1; STATIC`);
    const [q, I] = [2 * Math.PI * rho * t, Math.PI * t];
    near(run.at(1).ur, (q * 1e8) / (8 * E * I) + (q * 1e4) / (2 * G * Math.PI * t), 1e-3);
    run.holds('resultants', run.at(0.5).ns, -(q * 50 ** 2) / 2 / Math.PI);
    const [base] = run.rows('balance', { source: 'point A' });
    near(base.fx, -100 * q, 1e-8);
    near(base.my, -5000 * q, 1e-8);
  });

  test('ANGLES takes any number of angles, on one card or on + cards', async () => {
    const angles = Array.from({ length: 36 }, (_, i) => 10 * i);
    const listed = angles.map((angle) => ({ 200: '; + 200', 230: '; + 230' })[angle] ?? angle).join(' ');
    const run = await shore(`${disc(1, t)}; FIX B CLAMPED; PRESSURE S 1; ANGLES ${listed}; STATIONS 1; STATIC`);
    expect(run.rows('reactions').map(({ theta }) => theta)).toEqual(angles);
  });

  test('a sine term is the cosine term turned', async () => {
    const loads = 'FIX A CLAMPED; PRESSURE S 1 _ P; TEMP S 1E-5 1E-5 P; RINGLOAD B 1 2 3 0.1 P; STATIC';
    const cosine = await shore(`${TUBE}; ${loads}; FOURIER P 3 1; ANGLES 10`);
    const sine = await shore(`${TUBE}; ${loads}; FOURIER P 3 0 1; ANGLES 40`);
    for (const name of ['ur', 'uz', 'ut', 'ns', 'nst', 'ms', 'mst', 'qs', 'qt']) {
      near(sine.at(0.9, 'S', 40)[name], cosine.at(0.9, 'S', 10)[name], 1e-7);
    }
  });

  test('a base that settles as a plane tilts the shell without stress', async () => {
    const run = await shore(`${TUBE}; FIX A UR UT; FOURIER P 1 0 1; SETTLE A UZ 1E-3 P; ANGLES 90; STATIC`);
    near(run.at(1, 'S', 90).ur, -4e-3, 1e-8);
    expect(run.extreme('von_mises', 'max').value).toBeLessThan(1);
  });

  test('a temperature that is linear across a tube bends it freely', async () => {
    const run = await shore(`${TUBE}; FOURIER P 1 1; TEMP S 100 1 P; STATIC`);
    near(run.at(0).rotation - run.at(1).rotation, -4 * 100 * alpha, 1e-3);
    expect(run.extreme('von_mises', 'max').value).toBeLessThan(1e-3 * E * alpha * 100);
  });

  test('an AROUND table is summed until its series has settled', async () => {
    const table = 'AROUND P 0 0; AROUND P 30 1; AROUND P 60 0';
    const run = await shore(
      `${cylinder(1, 2, 0.02)}; ${DIAPHRAGMS}; ${table}; PRESSURE S 1 _ P; ANGLES 30; TOLERANCE 1E-2; ${THIN}`,
    );
    const wall = laminate([[0.02, E, E, nu, G, rho]]);
    const half = Math.PI / 6;
    let [w, mt] = [0, 0];
    for (let n = 0; n < 60; n++) {
      const share = n ? (2 * (1 - Math.cos(n * half))) / (Math.PI * n * n * half) : half / (2 * Math.PI);
      const values = banded(wall, 1, 2, n, 1, [0, 2], 15);
      [w, mt] = [w + share * values[0], mt + share * values[5]];
    }
    run.holds('displacements', run.at(0.5, 'S', 30).ur, w);
    run.holds('resultants', run.at(0.5, 'S', 30).mt, mt);
    expect(run.rows('truncation')[0].left_out).toBeLessThan(0.02);
  });

  test('the pinched cylinder deflects by 1.8271e-5, and warns of its resultants', async () => {
    const run = await shore(
      `MATERIAL M 3E6 0.3; SECTION W M 3; POINT A 300 0; POINT B 300 300; LINE S A B W; FIX A UR UT; FIX B SYMMETRY
      POINTLOAD B 0 -0.5; POINTLOAD B 180 -0.5; HARMONICS 0 120; ${THIN}`,
      ['not-converged'],
    );
    run.holds('displacements', run.at(1).ur, -1.8271e-5);
    expect(run.diagnostics[0].hint).toContain('point load');
  });

  test('reactions balance point loads in every direction, at a pole too', async () => {
    const dome = 'POINT A 1 0; POINT B 0.6 0.8; POINT C 0 1; ARC S A B W _ 0 0; ARC T B C W _ 0 0';
    const loads = 'POINTLOAD B 90 1 2 3; POINTLOAD C 90 4 5 6; HARMONICS 0 3';
    const run = await shore(`${steel(0.05)}; ${dome}; FIX A PINNED; ${loads}; STATIC`, ['not-converged']);
    const { fx, fy, fz, mx, my, mz } = run.rows('balance', { source: 'point A' })[0];
    const truth = [-9, 5, 7, 0.6 * 2 - 0.8 * 1 - 4, -0.8 * 3 - 6, 0.6 * 3];
    for (const [i, value] of [fx, fy, fz, mx, my, mz].entries()) near(value, -truth[i], 1e-6);
  });
});

describe('attachments', () => {
  test('springs share an edge load with the wall', async () => {
    const k = 2 * beta ** 3 * D;
    const run = await shore(`${TUBE}; SPRING A ${k} 1E6 1E5; RINGLOAD A 1 2 3; ${THIN}`);
    run.holds('displacements', run.at(0).uz, 2e-6);
    near(run.at(0).ur, 1 / (2 * k), 1e-4);
    near(run.at(0).ut, 3e-5, 1e-6);
    near(run.rows('reactions')[0].fr, -0.5, 1e-4);
  });

  test.each([1e16, 1e19, 1e22, 1e25, 1e30, 1e300])('springs of %d clamp an edge', async (k) => {
    const run = await shore(`${TUBE}; SPRING A ${k} ${k} ${k} ${k}; PRESSURE S 1; ${THIN}`);
    near(Math.abs(run.at(0).ms), 1 / (2 * beta ** 2), 1e-3);
    near(run.rows('reactions')[0].fr, -1 / beta, 1e-3);
  });

  test('a cone on rigid springs vibrates as a clamped one', async () => {
    const cone = (edge) => shore(`${steel(t)}; ${line(1, 0, 0.6, 2)}; ${edge}; HARMONICS 1 1; MODES 1`);
    const [sprung, clamped] = [await cone('SPRING A 1E30 1E30 1E30 1E30'), await cone('FIX A UR UZ UT ROT')];
    near(sprung.omegas(1)[0], clamped.omegas(1)[0], 1e-9);
  });

  test('a force on a wide plate on a bed', async () => {
    const run = await shore(`${disc(5, t)}; BED S 1E7; POINTLOAD A 0 0 1; ${THIN}`, ['not-converged', 'uplift']);
    run.holds('displacements', run.at(0).uz, 1 / (8 * Math.sqrt(1e7 * D)));
    near(run.rows('balance', { source: 'beds' })[0].fz, -1, 1e-8);
  });

  test('a tube in a bed slides and turns on its tangential springs', async () => {
    const run = await shore(`${cylinder(1, 0.2, t)}; BED S 1E7 1E6; HARMONICS 0; MODES 2`);
    for (const mode of [0, 1]) run.holds('frequencies', run.omegas(0)[mode], Math.sqrt(1e6 / (rho * t)));
  });

  test('an eccentric ring grows with a warmed wall, without stress', async () => {
    const run = await shore(`${TUBE}; RING B M 1E-3 1E-7 1E-7 1E-7 0.05; TEMP S 50; STATIC`);
    near(run.at(1).ur, 50 * alpha, 1e-6);
  });

  test('a ring takes its share of the pressure', async () => {
    const run = await shore(`${TUBE}; FIX A SYMMETRY; RING A M 1E-3; PRESSURE S 1; ${THIN}`);
    const w = 1 / (E * t) / (1 + (E * 1e-3) / (4 * beta ** 3 * D));
    run.holds('displacements', run.at(0).ur, w, 1 / (E * t));
    run.holds('resultants', run.rows('rings')[0].force, E * 1e-3 * w);
  });
});
