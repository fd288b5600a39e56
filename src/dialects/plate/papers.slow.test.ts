import { describe, expect, test } from 'vitest';
import { relativeError } from '../../testing/run-deck.js';
import { cornersOf, ROUGH, runPlate } from './testing/decks.js';

describe('Grigorenko and Rozhok (2003)', () => {
  const square = (alpha, beta) =>
    `PLAN 1; MATERIAL 1 1 0.3; THEORY THIN; PRESSURE sin(pi*x)*sin(pi*y); STATIONS 1; ${ROUGH}; ` +
    `THICKNESS 0.1*(1 + (${alpha})*(1 - 6*x + 6*x^2))*(1 + (${beta})*(1 - 6*y + 6*y^2))`;

  test('the hinged square has the reference deflection, and the series has the printed one', async () => {
    const { rows } = await runPlate(square(0.3, 0), 'EDGES HINGED; COMPARE FOURIER 8 40');
    expect(rows('points')[0].w).toBeCloseTo(31.462, 3);
    expect(rows('points')[0].mx).toBeCloseTo(0.02817, 4);
    expect(rows('comparison')[0].w).toBeCloseTo(31.401, 3);
  });

  test.each([
    [-0.3, -0.3, [4.016, 6.138, 7.985, 12.154]],
    [-0.3, 0, [4.492, 7.641, 8.763, 14.909]],
    [-0.3, 0.3, [5.076, 9.603, 9.692, 18.399]],
    [0, -0.3, [3.152, 4.758, 7.743, 11.582]],
    [0, 0, [3.473, 5.908, 8.366, 14.233]],
    [0, 0.3, [3.831, 7.372, 9.04, 17.54]],
    [0.3, -0.3, [2.528, 3.761, 7.789, 11.407]],
    [0.3, 0, [2.755, 4.688, 8.321, 14.156]],
    [0.3, 0.3, [2.99, 5.868, 8.856, 17.637]],
  ])('Table 2 with beta %d and alpha %d', async (beta, alpha, printed) => {
    const points = 'POINT 1 0.2 0.2; POINT 2 0.5 0.2; POINT 3 0.2 0.5; POINT 4 0.5 0.5';
    const { rows } = await runPlate(square(alpha, beta), 'EDGES CLAMPED HINGED CLAMPED HINGED', points);
    for (const [k, { w }] of rows('points').entries()) expect(relativeError(w, printed[k])).toBeLessThan(1e-3);
  });
});

describe("Grigorenko, Pankrat'ev and Yaremchenko (2017)", () => {
  const data = `MATERIAL 1 1 0.3; THICKNESS 0.1; PRESSURE 1; STATIONS 1; ${ROUGH}`;

  test.each([
    [1, cornersOf([0, 0], [10, 0], [12.59, 9.66], [2.59, 9.66]), 122895, 118160],
    [6, cornersOf([8.66, -2.32], [18.66, -5], [18.66, 5], [8.66, 2.32]), 60763, null],
    [8, cornersOf([8.74, -3.18], [13.74, -5], [13.74, 5], [8.74, 3.18]), 15691, null],
  ])('plate %d has the converged peak, and any printed one', async (_, corners, converged, printed) => {
    const { rows } = await runPlate(corners, data, 'EDGES CLAMPED', printed ? 'COMPARE SPLINES 30' : '');
    expect(relativeError(rows('peaks')[0].value, converged)).toBeLessThan(1e-4);
    if (printed) expect(relativeError(rows('comparison').at(-1).w, printed)).toBeLessThan(1e-3);
  });

  const skew = `${cornersOf([0, 0], [2, 0], [2.5, 1.5], [0.5, 1.2])}; THICKNESS 0.3; PRESSURE 1; STATIONS 1; ${ROUGH}`;

  test("collocation with hinged, soft and free edges and a turned grain agrees with Galerkin's method", async () => {
    const material = 'ORTHO 1 3 1 0.25 0.6 0.5 0.3; GRAIN 30';
    const { rows } = await runPlate(skew, material, 'EDGES FREE HINGED SOFT HINGED; COMPARE SPLINES 12');
    for (const { w, w_converged } of rows('comparison')) expect(relativeError(w, w_converged)).toBeLessThan(5e-3);
  });

  test('the line solver and the polynomials solve the same collocated equations', async () => {
    const edges = 'MATERIAL 1 1 0.3; EDGES CLAMPED CLAMPED CLAMPED HINGED';
    const by = async (scheme) => (await runPlate(skew, edges, `COMPARE ${scheme} 2`)).rows('comparison');
    expect(relativeError((await by('SWEEP'))[0].w, (await by('SPLINES'))[0].w)).toBeLessThan(1e-5);
  });
});

describe('Sun et al. (2025)', () => {
  const pet =
    'PLAN 3 2; EDGES CLAMPED HINGED CLAMPED HINGED; MATERIAL 1 3E7 0.3 1380; THEORY THIN; TRANSIENT 2 20; ' +
    `THICKNESS 0.01*(1 + 0.1*(y - 1)^2); PRESSURE 0.015*sin(pi*x/3)*sin(pi*y/2)*cos(0.7*t); ${ROUGH}`;

  // The paper prints no deflection. This one comes from a separate Ritz solution of the consistent equation.
  test('the PET plate deflects by 0.4297 mm, by splines and by a Legendre series', async () => {
    const { rows } = await runPlate(pet, 'VISCOUS 0.35 1 - 0.1*t; COMPARE LEGENDRE 8');
    expect(relativeError(rows('history').at(-1).w, 0.4297e-3)).toBeLessThan(5e-4);
    expect(relativeError(rows('comparison').at(-1).w, 0.4297e-3)).toBeLessThan(5e-4);
  });

  test('order 0 is the elastic plate', async () => {
    const [viscous, elastic] = [await runPlate(pet, 'VISCOUS 0.35 0'), await runPlate(pet)];
    const peak = elastic.rows('peaks')[0].value;
    const history = elastic.rows('history');
    for (const [n, { w }] of viscous.rows('history').entries()) expect((w - history[n].w) / peak).toBeCloseTo(0, 3);
  });

  test('the manufactured solution 5 t² sin πx sin πy', async () => {
    const { rows } = await runPlate(
      'PLAN 1; EDGES HINGED; MATERIAL 1 0.3276 0.3 100; THICKNESS 1; THEORY THIN; TRANSIENT 1 4; VISCOUS 1 0.5 + 0.1*t',
      // Γ(2.5 - 0.1t), by the Taylor series of its logarithm.
      'LAW GAMMA 1.32934039*exp(-0.070315664*t + 0.0024517888*t^2 + 0.0000393673*t^3)',
      'PRESSURE 5*sin(pi*x)*sin(pi*y)*(0.24*pi^4*t^(1.5 - 0.1*t)/gamma + 200)',
    );
    for (const { time, w } of rows('history')) expect(w).toBeCloseTo(5 * time ** 2, 5);
  });
});
