import { describe, expect, it } from 'vitest';
import { errorOf, rectangle, STEEL, solved } from './testing/decks.js';

describe('awkward outlines', () => {
  it.each([0.05, 0.001])("give Lamé's stress beside a bore of radius %d", async (bore) => {
    const run = await solved([STEEL, rectangle(bore, 1, 1), 'FIX BOTTOM, UZ', 'PRESSURE OUTER, 1']);
    const error = errorOf(run.rows('edges'), ({ r }) => ({
      sigma_r: ((bore / r) ** 2 - 1) / (1 - bore ** 2),
      sigma_t: (-((bore / r) ** 2) - 1) / (1 - bore ** 2),
    }));
    expect(error).toBeLessThan(Math.min(1e-3, 3 * run.estimate('stresses')));
    expect(run.codes).toEqual([]);
  });

  it.each([
    ['a line', 'POINT A, 1, 0\nPOINT B, 2, 1\nPOINT C, 2, 0\nARC X, A, B, 1, 1\nLINE Y, A, C\nPRESSURE Y, 1'],
    ['the axis', 'POINT A, 0, 0\nPOINT B, 1, 1\nPOINT C, 0, 1\nARC X, A, B, 1, 0\nLINE Y, A, C'],
    ['an arc', 'POINT A, 1, 0\nPOINT B, 2, 1\nPOINT C, 3, 2\nARC X, A, B, 1, 1\nARC Y, A, C, 1, 2\nPRESSURE Y, 1'],
  ])('carry a pressure all round into a cusp between an arc and %s', async (_, cusp) => {
    const run = await solved([STEEL, cusp, 'LINE Z, B, C', 'REGION R, 1, X, Y, Z', 'PRESSURE X, 1', 'PRESSURE Z, 1']);
    expect(errorOf(run.rows('points'), () => ({ sigma_r: -1, sigma_z: -1, sigma_t: -1, tau_rz: 0 }))).toBeLessThan(
      1e-4,
    );
    expect(run.codes).toEqual([]);
  });

  it('give a fillet the same stress when it is a region of its own', async () => {
    const flange = `POINT A, 1, 0\nPOINT B, 4, 0\nPOINT C, 4, 1\nPOINT TOE, 2.5, 1\nPOINT HEAD, 2, 1.5\nPOINT D, 2, 4\nPOINT E, 1, 4
LINE AB, A, B\nLINE BC, B, C\nLINE CT, C, TOE\nARC F, TOE, HEAD, 2.5, 1.5\nLINE HD, HEAD, D\nLINE DE, D, E\nLINE EA, E, A
FIX AB, UZ\nPRESSURE DE, -1\nREGION R, 1, AB, BC, CT, HD\n+ DE, EA`;
    const whole = await solved([STEEL, `${flange}, F`]);
    const weld = 'POINT K, 2, 1\nLINE W1, TOE, K\nLINE W2, K, HEAD\nREGION WELD, 1, W1, W2, F';
    const welded = await solved([STEEL, `${flange}, W1, W2`, weld]);
    for (const of of [(run) => run.extreme('von_mises', 'max').value, (run) => run.point('HEAD').sigma_z])
      expect(Math.abs(of(welded) / of(whole) - 1)).toBeLessThan(1e-3);
    expect(welded.codes).toEqual([]);
  });

  it('converge where a temperature has a point on the axis', async () => {
    const run = await solved([STEEL, rectangle(0, 1, 3), 'TEMP WALL, 100*r']);
    expect(run.estimate('stresses')).toBeLessThan(1e-3);
  });
});

it('spins a thin disc of revolution', async () => {
  const run = await solved([STEEL, rectangle(0, 100, 1), 'FIX BOTTOM, SYMMETRY', 'SPIN 1000']);
  // (3 + ν) ρ ω² R² / 8 at the centre.
  expect(run.point('A').sigma_r).toBeCloseTo(33, 1);
});

it('holds a uniform shear across the axis in harmonic 2, from sine terms', async () => {
  const patterns = [
    'FOURIER C, 2, 1',
    'FOURIER S, 2, 0, 1',
    'TRACTION OUTER, 1, 0, 0, S',
    'TRACTION OUTER, 0, 0, 1, C',
  ];
  const run = await solved([STEEL, rectangle(0, 1, 1), ...patterns, 'ANGLES 0, 30']);
  const truth = ({ theta }) => {
    const [sin, cos] = [Math.sin, Math.cos].map((of) => of((theta * Math.PI) / 90));
    return { sigma_r: sin, sigma_t: -sin, tau_rt: cos, sigma_z: 0 };
  };
  expect(errorOf(run.rows('edges'), truth)).toBeLessThan(1e-7);
});
