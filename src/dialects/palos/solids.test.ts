import { describe, expect, test } from 'vitest';
import { relativeError, runDeck } from '../../testing/run-deck.js';
import { heatedDisc, lame, onPolarAxes, order, spinningDisc } from '../shared/solid/testing/closed-forms.js';
import { grid, isotropic, loaded, palosDeck, SOLID, STEEL, sum, worstError } from '../shared/solid/testing/decks.js';
import { cleanRun, shipped, solve, summaryOf } from './testing/run.js';

const { E, nu } = STEEL;
const DEGREE = Math.PI / 180;

describe("the report's orthotropic sphere", () => {
  const LEKHNITSKII = [-2.19393, -1.97083, -2.45742];
  const outward = (rows) => [0, 5, 10].map((n) => -Math.hypot(rows[n].ur, rows[n].uz));

  test('gives the values of an independent program, which are close to the closed form', async () => {
    const found = outward((await shipped('sphere'))('displacements'));
    expect(found.map((u) => u.toFixed(5))).toEqual(['-2.18606', '-1.96798', '-2.45578']);
    expect(Math.max(...found.map((u, i) => relativeError(u, LEKHNITSKII[i])))).toBeLessThan(4e-3);
  });

  async function wedgeError(from, refinement) {
    const [n, width] = [10 * refinement, 5 / refinement];
    const edge = (node, angle) => [`1,${node},,5,${angle},,,,${angle}`, `1,${node + n},,10,${angle},,,,${angle}`];
    const element = (e) => `${e},${e},${e + 1},${e + n + 2},${e + n + 1},1,${from + width / 2}`;
    const material = ['1,1', '0,200,100,100,300,150,300,50', '0,0,0'];
    const mesh = [...edge(1, from), ...edge(n + 2, from + width), element(1), element(n)];
    const cards = ['PALOS', `${2 * n + 2},${n},1,1`, ...material, ...mesh, `${n + 1},${2 * n + 2},100`];
    const rows = (await cleanRun(cards.join('\n')))('displacements').filter((_, row) => row % refinement === 0);
    return Math.max(...outward(rows).map((u, i) => relativeError(u, LEKHNITSKII[i])));
  }

  test.each([40, -30])('agrees in a wedge from %d degrees', async (from) => {
    expect(await wedgeError(from, 1)).toBeLessThan(4e-3);
  });

  test('converges at second order in a wedge that closes on the axis', async () => {
    const [coarse, fine] = [await wedgeError(85, 1), await wedgeError(87.5, 2)];
    expect(fine).toBeLessThan(2e-3);
    expect(Math.abs(order(coarse, fine) - 2)).toBeLessThan(0.2);
  });
});

describe("Lamé's cylinder", () => {
  test('as shipped, with its reactions and work per radian', async () => {
    const rows = await shipped('lame-cylinder');
    expect(worstError(rows('displacements'), 'ur', lame().ur)).toBeLessThan(1e-3);
    for (const name of ['sigma_r', 'sigma_t', 'sigma_z']) {
      expect(worstError(rows('stresses'), name, lame()[name])).toBeLessThan(2e-3);
    }
    const top = rows('reactions').filter(({ node }) => node > 11);
    expect(
      relativeError(
        sum(top, ({ fz }) => fz),
        (20 * (200 ** 2 - 100 ** 2)) / 2,
      ),
    ).toBeLessThan(1e-12);
    expect(relativeError(summaryOf(rows).work, (100 * 100 * 10 * lame().ur({ r: 100 })) / 2)).toBeLessThan(1e-3);
  });

  test.each(['elements', 'triangles'])('converges at second order with %s', async (shape) => {
    const error = async (n) => {
      const mesh = grid(n, 1, (s, t) => ({ x: 100 + 100 * s, y: (100 * t) / n, code: 10 }));
      const rows = await solve({ ...mesh, elements: mesh[shape], pressures: loaded(mesh.sides.left, 100) });
      return worstError(rows('displacements'), 'ur', lame().ur);
    };
    expect(Math.abs(order(await error(32), await error(64)) - 2)).toBeLessThan(0.1);
  });

  test.each([0.3, 0.4999])('as a quarter ring in plane strain, with nu = %d', async (nu) => {
    const mesh = grid(12, 24, (s, t) => ({
      x: (100 + 100 * s) * Math.cos(90 * t * DEGREE),
      y: (100 + 100 * s) * Math.sin(90 * t * DEGREE),
      code: { 0: 10, 1: 1 }[t],
    }));
    const materials = [{ moduli: [isotropic({ E, nu })] }];
    const model = { ...mesh, analysis: 1, materials, pressures: loaded(mesh.sides.left, 100) };
    const { rows, diagnostics } = await runDeck(palosDeck(model));
    expect(diagnostics.map(({ message }) => message)).toEqual(nu > 0.49 ? [expect.stringContaining('too stiff')] : []);
    const truth = lame({ E, nu });
    const tolerance = nu > 0.49 ? 1e-2 : 2e-3;
    expect(worstError(rows('displacements').map(onPolarAxes), 'ur', truth.ur)).toBeLessThan(tolerance);
    expect(worstError(rows('stresses').map(onPolarAxes), 'sigma_t', truth.sigma_t)).toBeLessThan(tolerance);
    expect(worstError(rows('stresses'), 'sigma_z', truth.sigma_z)).toBeLessThan(4 * tolerance);
  });
});

describe('body loads and heat', () => {
  test('a spinning disc', async () => {
    const rows = await shipped('spinning-disc');
    expect(worstError(rows('displacements'), 'ur', spinningDisc().ur)).toBeLessThan(2e-3);
    expect(worstError(rows('stresses'), 'sigma_r', spinningDisc().sigma_r)).toBeLessThan(5e-3);
    expect(worstError(rows('stresses'), 'sigma_t', spinningDisc().sigma_t)).toBeLessThan(5e-3);
  });

  test('a spinning disc in plane stress, as a wedge away from both axes', async () => {
    const { nodes, elements } = grid(20, 1, (s, t) => {
      const angle = 120 + 2 * t;
      const r = 0.01 + 199.99 * s;
      return { x: r * Math.cos(angle * DEGREE), y: r * Math.sin(angle * DEGREE), angle };
    });
    const rows = await solve({ nodes, elements, analysis: 2, spin: 1000, materials: [{ ...SOLID, density: 8e-9 }] });
    expect(worstError(rows('displacements').map(onPolarAxes), 'ur', spinningDisc().ur)).toBeLessThan(3e-3);
  });

  test('a heated disc in plane stress', async () => {
    const rows = await shipped('heated-disc');
    expect(worstError(rows('displacements').map(onPolarAxes), 'ur', heatedDisc().ur)).toBeLessThan(2e-3);
    const [centre, ...rings] = rows('stresses').map(onPolarAxes);
    // The temperature has a cusp at the centre, so elements of size h are out by about h² / r b.
    for (const ring of rings) {
      expect(worstError([ring], 'sigma_t', heatedDisc().sigma_t, 104)).toBeLessThan(25 / (ring.r * 100));
    }
    // The triangle at the centre has one stress in every direction, which must lie between the two true ones.
    expect(centre.sigma_t).toBeGreaterThan(heatedDisc().sigma_t(centre));
    expect(centre.sigma_t).toBeLessThan(heatedDisc().sigma_r(centre));
    expect(rows('stresses').filter(({ sigma_z }) => sigma_z !== 0)).toEqual([]);
  });

  test('a hanging bar, with moduli interpolated at its temperature', async () => {
    const rows = await shipped('hanging-bar');
    expect(worstError(rows('displacements'), 'uz', ({ z }) => (-8e-5 * (1e6 - z * z)) / 340000)).toBeLessThan(1e-4);
    expect(worstError(rows('stresses'), 'sigma_z', ({ z }) => 8e-5 * z)).toBeLessThan(1e-9);
    expect(summaryOf(rows)['reaction fz']).toBeCloseTo(4, 10);
  });

  test('acceleration along x in a plane', async () => {
    const mesh = grid(8, 1, (s, t) => ({ x: 8 * s, y: t, code: s === 0 ? 11 : 10 }));
    const rows = await solve({ ...mesh, analysis: 1, acceleration: [3, 0], materials: [{ ...SOLID, density: 2 }] });
    expect(worstError(rows('stresses'), 'sigma_x', ({ x }) => 6 * (8 - x))).toBeLessThan(1e-12);
  });

  test.each([
    [150, 3 * 130, []],
    [400, 4 * 380, ['doubtful-input']],
  ])('a held block at %d degrees takes beta from its table', async (T, pressure, codes) => {
    const at = (temperature, beta) => [...isotropic(STEEL, temperature).slice(0, 8), beta, beta, beta];
    const mesh = grid(1, 1, (s, t) => ({ x: s, y: t, code: 11, T }));
    const materials = [{ moduli: [at(100, 2), at(200, 4)] }];
    const { rows, diagnostics } = await runDeck(palosDeck({ ...mesh, analysis: 1, reference: 20, materials }));
    expect(rows('stresses')[0].sigma_z).toBeCloseTo(-pressure, 9);
    expect(diagnostics.map(({ code }) => code)).toEqual(codes);
  });

  test('a turned ply grows free of stress', async () => {
    const rows = await shipped('turned-growth');
    for (const name of ['sigma_max', 'sigma_min']) {
      expect(worstError(rows('stresses'), name, () => 0, 45)).toBeLessThan(1e-12);
    }
    for (const [name, value] of Object.entries({ eps_max: 3e-3, eps_min: 1e-4, eps_z: 2e-3, angle: -60 })) {
      expect(worstError(rows('strains'), name, () => value)).toBeLessThan(1e-12);
    }
    expect(worstError(rows('strains'), 'energy', () => 0, 1)).toBeLessThan(1e-20);
  });
});

describe('patch tests', () => {
  const [sx, sy, txy, sz] = [100, -40, 30, 18];

  test('pressure and shear cards give a uniform stress, with its energy, work and yield ratio', async () => {
    const rows = await shipped('patch');
    const radius = Math.hypot(70, 30);
    const energy = (sx ** 2 + sy ** 2 + sz ** 2 - 2 * nu * (sx * sy + sy * sz + sz * sx) + 2.6 * txy ** 2) / (2 * E);
    const truths = {
      stresses: { sigma_x: sx, sigma_y: sy, sigma_z: sz, tau_xy: txy, sigma_max: 30 + radius, sigma_min: 30 - radius },
      strains: {
        eps_x: (sx - nu * (sy + sz)) / E,
        gamma_xy: txy / 80000,
        angle: Math.atan2(30, 70) / 2 / DEGREE,
        energy,
      },
      yield: { yield: (((sx - sy) ** 2 + (sy - sz) ** 2 + (sz - sx) ** 2) / 2 + 3 * txy ** 2) / 200 ** 2 },
    };
    for (const [table, columns] of Object.entries(truths)) {
      for (const [name, value] of Object.entries(columns)) {
        expect(worstError(rows(table), name, () => value)).toBeLessThan(1e-12);
      }
    }
    expect(relativeError(summaryOf(rows).work, 24 * 12 * energy)).toBeLessThan(1e-12);
  });

  test('the stresses on side J-K are the traction there', async () => {
    const rows = await shipped('patch');
    // Element 1 has J at (24, 0) and K at (18, 3).
    const [tx, ty] = [-2 / Math.sqrt(5), 1 / Math.sqrt(5)];
    const [fx, fy] = [sx * ty - txy * tx, txy * ty - sy * tx];
    expect(rows('face-stresses')[0].sigma_jk).toBeCloseTo(fx * ty - fy * tx, 9);
    expect(rows('face-stresses')[0].tau_jk).toBeCloseTo(fx * tx + fy * ty, 9);
  });

  test('a ply pulled at 25 degrees to its fibres follows the turned compliances', async () => {
    const [E1, E3, nu13, G] = [140000, 10000, 0.3, 5000];
    const d = 1 - (nu13 * nu13 * E3) / E1;
    const materials = [{ moduli: [[0, E1 / d, 0, (nu13 * E3) / d, 0, 0, E3 / d, G, 0, 0, 0]] }];
    const { nodes, elements, sides } = grid(2, 2, (s, t) => ({ x: s, y: t, code: t === 0 ? { 0: 11, 1: 10 }[s] : 0 }));
    const pressures = loaded([...sides.left, ...sides.right], -1);
    const rows = await solve({
      nodes,
      elements: elements.map((e) => [...e, 1, 25]),
      analysis: 2,
      materials,
      pressures,
    });
    const [c, s] = [Math.cos(25 * DEGREE), Math.sin(25 * DEGREE)];
    const cross = 1 / G - (2 * nu13) / E1;
    const stretch = c ** 4 / E1 + cross * (c * s) ** 2 + s ** 4 / E3;
    const shear = (2 / E1 - cross) * s * c ** 3 - (2 / E3 - cross) * s ** 3 * c;
    expect(worstError(rows('strains'), 'eps_x', () => stretch)).toBeLessThan(1e-12);
    expect(worstError(rows('strains'), 'gamma_xy', () => shear)).toBeLessThan(1e-12);
  });

  test.each([0, 6e-16])('a solid of revolution from r = %d under uniform pressure', async (axis) => {
    const mesh = grid(3, 3, (s, t) => ({
      x: s === 0 ? axis : s * (1 + 0.3 * t * t),
      y: t + 0.2 * s * s,
      code: s + t === 0 ? 10 : 0,
    }));
    const { bottom, right, top } = mesh.sides;
    const rows = await solve({ ...mesh, pressures: loaded([...bottom, ...right, ...top], 7) });
    for (const name of ['sigma_max', 'sigma_min', 'sigma_t']) {
      expect(worstError(rows('stresses'), name, () => -7)).toBeLessThan(1e-12);
    }
    expect(rows('stresses').filter(({ angle }) => angle !== 0)).toEqual([]);
    expect(rows('displacements').filter(({ r, ur }) => r === 0 && ur === 0)).toHaveLength(4);
  });
});

describe('supports and tractions', () => {
  test('a shear card pulls a core out of a bonded sleeve', async () => {
    const mesh = grid(20, 1, (s, t) => ({ x: 10 + 10 * s, y: t, code: s === 1 ? 11 : 1 }));
    const rows = await solve({ ...mesh, pressures: loaded(mesh.sides.left, 0, 8) });
    expect(worstError(rows('displacements'), 'uz', ({ r }) => -1e-3 * Math.log(20 / r))).toBeLessThan(5e-4);
  });

  test.each([30, -30, 150])(
    'a roller at %d degrees takes a force along it and a displacement across',
    async (angle) => {
      const [c, s] = [Math.cos(angle * DEGREE), Math.sin(angle * DEGREE)];
      const mesh = grid(1, 1, (a, b) => ({
        x: 10 * a * c - b * s,
        y: 10 * a * s + b * c,
        ...(a === 0 ? { code: 11, v1: -0.2 * s, v3: 0.2 * c } : { angle, v1: 50, v3: 0.2 }),
      }));
      const rows = await solve({ ...mesh, analysis: 2, materials: [{ moduli: [isotropic({ E, nu: 0 })] }] });
      const { ux, uy } = rows('displacements')[1];
      expect(ux * c + uy * s).toBeCloseTo(1000 / E, 13);
      expect(uy * c - ux * s).toBeCloseTo(0.2, 13);
      expect(summaryOf(rows).work).toBeCloseTo((100 * 1000) / E / 2, 10);
    },
  );
});
