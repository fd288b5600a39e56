import { describe, expect, test } from 'vitest';
import { relativeError } from '../../testing/run-deck.js';
import { order } from '../shared/solid/testing/closed-forms.js';
import { grid, isotropic, SHELL, STEEL, shellLine, shellPressure, worstError } from '../shared/solid/testing/decks.js';
import { shipped, solve, summaryOf } from './testing/run.js';

const { E, nu, alpha } = STEEL;
const rigidity = (t) => (E * t ** 3) / (12 * (1 - nu * nu));

describe('a strip', () => {
  const EI = (E * 5 ** 3) / 12;

  test('is an exact cantilever, and its dummy nodes have no displacements', async () => {
    const rows = await shipped('cantilever-strip');
    expect(rows('displacements').map(({ node }) => node)).toEqual([1, 2, 3, 4, 5, 6]);
    expect(worstError(rows('displacements'), 'uy', ({ x }) => (-10 * x * x * (300 - x)) / (6 * EI))).toBeLessThan(
      1e-12,
    );
    expect(worstError(rows('resultants'), 'ms', ({ r }) => 10 * (100 - r))).toBeLessThan(1e-12);
    expect(worstError(rows('resultants'), 'qs', () => -10)).toBeLessThan(1e-12);
    expect(rows('rotations').at(-1).rotation).toBeCloseTo(-1e5 / (2 * EI), 12);
  });

  test('under pressure on two pins has the rigidity of a plate in plane strain', async () => {
    const strip = shellLine(
      20,
      5,
      (s) => ({ x: 60 * s, y: 80 * s, code: s % 1 === 0 ? 11 : 0 }),
      (s) => ({ code: s % 1 === 0 ? 1 : 0 }),
    );
    const rows = await solve({ ...strip, analysis: 1, pressures: shellPressure(strip, 2) });
    const { ux, uy } = rows('displacements')[10];
    expect(relativeError(0.8 * ux - 0.6 * uy, (5 * 2 * 100 ** 4) / (384 * rigidity(5)))).toBeLessThan(3e-3);
    expect(rows('resultants')[20]).toMatchObject({ ms: expect.closeTo(-2500, 7), mt: expect.closeTo(-2500 * nu, 7) });
  });

  test.each([
    ['I', 0, -1],
    ['L', 1, 1],
  ])('turns with a rotation given at its %s end', async (_, end, sign) => {
    const strip = shellLine(
      3,
      5,
      (s) => ({ x: 90 * s, y: 0, code: s === end ? 11 : 0 }),
      (s) => (s === end ? { v1: 0.01 } : { code: Number(s === 1 - end) }),
    );
    const rows = await solve({ ...strip, analysis: 2 });
    expect(worstError(rows('displacements'), 'uy', ({ x }) => sign * 0.01 * (x - 90 * end))).toBeLessThan(1e-12);
  });

  test('bonded to a bar shares its load by stiffness', async () => {
    const { nodes, elements } = grid(1, 1, (s, t) => ({ x: 10 * s, y: t, code: t ? 1 : 11, v1: 0.01 * s }));
    const dummies = [0, 10].map((x) => ({ x, y: 0, T: 0.25, code: 1 }));
    const materials = [{ moduli: [isotropic({ E: 1000, nu })] }, SHELL];
    const model = { nodes: [...nodes, ...dummies], elements: [...elements, [1, 5, 6, 2, 2]], materials };
    const reactions = (await solve({ ...model, analysis: 2 }))('reactions');
    expect(reactions[1].fx + reactions[3].fx).toBeCloseTo(1e-3 * (1000 + 0.25 * E), 10);
  });
});

describe('a cylinder', () => {
  const k = (3 * (1 - nu * nu) * 1e-4) ** 0.25;
  const decay = (z, sign) => Math.exp(-k * z) * (Math.cos(k * z) + sign * Math.sin(k * z));
  const ur = ({ z }) => (10 * decay(z, -1)) / (2 * k * k * rigidity(1));

  test('under an edge moment', async () => {
    const rows = await shipped('edge-moment');
    expect(worstError(rows('displacements'), 'ur', ur)).toBeLessThan(5e-3);
    expect(worstError(rows('resultants'), 'ms', ({ z }) => 10 * decay(z, 1))).toBeLessThan(5e-3);
    expect(worstError(rows('resultants'), 'nt', (row) => (E * ur(row)) / 100)).toBeLessThan(5e-3);
    expect(relativeError(summaryOf(rows).work, (100 * 10 * 10) / (2 * k * rigidity(1)))).toBeLessThan(5e-3);
  });

  test('converges at second order', async () => {
    const error = async (n) => {
      const wall = shellLine(
        n,
        1,
        (s) => ({ x: 100, y: 100 * s, code: s === 1 ? 10 : 0 }),
        (s) => (s === 0 ? { code: 1, v1: 10 } : {}),
      );
      return worstError((await solve(wall))('displacements'), 'ur', ur);
    };
    expect(Math.abs(order(await error(50), await error(100)) - 2)).toBeLessThan(0.1);
  });

  test('heated and clamped at one end', async () => {
    const wall = shellLine(100, 1, (s) => ({ x: 100, y: 80 * s, T: 50, code: s === 0 ? 11 : 0 }));
    const rows = await solve(wall);
    const growth = 100 * alpha * 50;
    expect(worstError(rows('displacements'), 'ur', ({ z }) => growth * (1 - decay(z, 1)))).toBeLessThan(2e-3);
    expect(relativeError(rows('resultants')[0].ms, 2 * k * k * rigidity(1) * growth)).toBeLessThan(3e-3);
    expect(rows('resultants')[0].nt).toBeCloseTo(-E * alpha * 50, 8);
  });

  test('spinning carries its own mass in hoop tension', async () => {
    const wall = shellLine(2, 3, (s) => ({ x: 100, y: 10 * s, code: s === 0 ? 10 : 0 }));
    const rows = await solve({ ...wall, spin: 500, materials: [{ ...SHELL, density: 8e-9 }] });
    expect(worstError(rows('resultants'), 'nt', () => 8e-9 * 3 * (500 * 100) ** 2)).toBeLessThan(1e-12);
  });

  test('as the case of a grain', async () => {
    const rows = await shipped('cased-grain');
    const spring = E / (1 - nu * nu) / 100 ** 2;
    // ur = A r + B / r: sigma_r = 1000 A - 20 B / r² is -5 at the bore and -spring ur at the case.
    const ratio = (1000 + 100 * spring) / (20 / 100 ** 2 - spring / 100);
    const A = -5 / (1000 - (20 * ratio) / 50 ** 2);
    const truth = ({ r }) => A * (r + ratio / r);
    expect(worstError(rows('displacements'), 'ur', truth)).toBeLessThan(2e-3);
    expect(worstError(rows('stresses'), 'sigma_t', ({ r }) => A * (1000 + (20 * ratio) / r ** 2))).toBeLessThan(2e-3);
    expect(worstError(rows('resultants'), 'nt', () => 100 * spring * truth({ r: 100 }))).toBeLessThan(2e-3);
  });
});

describe('a shell that reaches the axis', () => {
  test('a clamped plate under its own weight, its centre included', async () => {
    const rows = await shipped('clamped-plate');
    const [q, a2] = [4e-4, 500 ** 2];
    const sag = ({ r }) => (-q * (a2 - r * r) ** 2) / (64 * rigidity(5));
    expect(worstError(rows('displacements'), 'uz', sag)).toBeLessThan(3e-3);
    const moment = (factor) => (row) => (-q * ((1 + nu) * a2 - factor * row.r ** 2)) / 16;
    expect(worstError(rows('resultants'), 'ms', moment(3 + nu))).toBeLessThan(5e-3);
    expect(worstError(rows('resultants'), 'mt', moment(1 + 3 * nu))).toBeLessThan(5e-3);
    expect(worstError(rows('resultants'), 'qs', ({ r }) => (q * r) / 2)).toBeLessThan(5e-2);
  });

  const ball = (n, T) =>
    shellLine(n, 1, (s) => ({
      x: 100 * Math.sin(Math.PI * s),
      y: -100 * Math.cos(Math.PI * s),
      T,
      code: s === 0.5 ? 10 : 0,
    }));

  test('a closed sphere under pressure', async () => {
    const sphere = ball(180);
    const rows = await solve({ ...sphere, pressures: shellPressure(sphere, 2) });
    const strain = (100 * (1 - nu)) / E;
    expect(worstError(rows('displacements'), 'ur', ({ r }) => strain * r)).toBeLessThan(1e-3);
    expect(worstError(rows('displacements'), 'uz', ({ z }) => strain * z)).toBeLessThan(1e-2);
    for (const name of ['ns', 'nt']) expect(worstError(rows('resultants'), name, () => 100)).toBeLessThan(1e-2);
  });

  test('a closed sphere converges at its poles', async () => {
    const error = async (sphere) => {
      const [pole] = (await solve({ ...sphere, pressures: shellPressure(sphere, 2) }))('displacements');
      return relativeError(pole.uz, (-1e4 * (1 - nu)) / E);
    };
    expect(order(await error(ball(180)), await error(ball(360)))).toBeGreaterThan(1.8);
  });

  test('a closed sphere grows freely when heated', async () => {
    const rows = await solve(ball(12, 80));
    expect(worstError(rows('displacements'), 'uz', ({ z }) => 80 * alpha * z)).toBeLessThan(1e-12);
    for (const name of ['ns', 'nt', 'ms']) {
      expect(worstError(rows('resultants'), name, () => 0, 80 * alpha * E)).toBeLessThan(1e-12);
    }
  });
});

test('an annular plate bent by a moment on its rim', async () => {
  const plate = shellLine(
    40,
    2,
    (s) => ({ x: 50 + 50 * s, y: 0, code: s === 1 ? 10 : 0 }),
    (s) => (s % 1 === 0 ? { code: 1, v1: 3 * s } : {}),
  );
  const rows = (await solve(plate))('resultants');
  expect(worstError(rows, 'ms', ({ r }) => 4 * (1 - (50 / r) ** 2))).toBeLessThan(1e-3);
  expect(worstError(rows, 'mt', ({ r }) => 4 * (1 + (50 / r) ** 2))).toBeLessThan(1e-3);
});

test('a cone on sloping rollers carries pressure as a membrane', async () => {
  const [c, s] = [0.6, 0.8];
  const cone = shellLine(
    40,
    0.1,
    (t) => ({ x: 100 + 100 * t * c, y: 100 * t * s, angle: t === 1 ? (Math.atan2(c, -s) * 180) / Math.PI : 0 }),
    (t) => ({ code: Number(t % 1 === 0) }),
  );
  const rows = (await solve({ ...cone, pressures: shellPressure(cone, 2) }))('resultants');
  expect(worstError(rows, 'nt', ({ r }) => (2 * r) / s)).toBeLessThan(5e-3);
  expect(worstError(rows, 'ns', ({ r }) => (r * r - 100 ** 2) / (r * s))).toBeLessThan(2e-2);
});
