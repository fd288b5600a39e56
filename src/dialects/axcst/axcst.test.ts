import { describe, expect, test } from 'vitest';
import { relativeError, runDeck, shippedDeck } from '../../testing/run-deck.js';
import { heatedDisc, lame, order } from '../shared/solid/testing/closed-forms.js';
import { axcstDeck, grid, range, STEEL, sum, worstError } from '../shared/solid/testing/decks.js';

const { E, nu, alpha } = STEEL;

async function shipped(name) {
  const { rows, diagnostics } = await runDeck(shippedDeck(`axcst/${name}`));
  expect(diagnostics).toEqual([]);
  return rows;
}

function cylinder(n, height = 100 / n) {
  const { nodes, triangles } = grid(n, 1, (s, t) => ({
    x: 100 + 100 * s,
    y: height * t,
    fr: s === 0 ? Math.PI * 100 * height * 100 : 0,
  }));
  return { nodes, elements: triangles, supports: nodes.map((_, node) => [node + 1, 2, 0]) };
}

describe('closed forms', () => {
  test("Lamé's cylinder, as shipped, with loads totalled round the ring", async () => {
    const rows = await shipped('lame-cylinder');
    expect(worstError(rows('displacements'), 'ur', lame().ur)).toBeLessThan(3e-3);
    expect(worstError(rows('stresses'), 'sigma_t', lame().sigma_t)).toBeLessThan(2e-2);
    const inside = rows('nodal-stresses').filter(({ r }) => r > 100 && r < 200);
    expect(worstError(inside, 'sigma_t', lame().sigma_t)).toBeLessThan(1e-2);
  });

  test("Lamé's cylinder converges at second order", async () => {
    const error = async (n) =>
      worstError((await runDeck(axcstDeck(cylinder(n)))).rows('displacements'), 'ur', lame().ur);
    expect(Math.abs(order(await error(32), await error(64)) - 2)).toBeLessThan(0.1);
  });

  test('a heated disc', async () => {
    const rows = await shipped('heated-disc');
    expect(worstError(rows('displacements'), 'ur', heatedDisc().ur)).toBeLessThan(5e-3);
    expect(worstError(rows('stresses'), 'sigma_t', heatedDisc().sigma_t)).toBeLessThan(6e-2);
  });

  test('a thick sphere on sloping rollers', async () => {
    const rows = await shipped('thick-sphere');
    const outward = (R) => ((100 / 7) * ((1 - 2 * nu) * R + ((1 + nu) * 8e6) / (2 * R * R))) / E;
    const along = (axis) => (row) => (outward(Math.hypot(row.r, row.z)) * row[axis]) / Math.hypot(row.r, row.z);
    expect(worstError(rows('displacements'), 'ur', along('r'))).toBeLessThan(6e-3);
    expect(worstError(rows('displacements'), 'uz', along('z'))).toBeLessThan(6e-3);
  });

  test('a rod stretched by a prescribed displacement', async () => {
    const rows = await shipped('stretched-rod');
    expect(worstError(rows('displacements'), 'ur', ({ r }) => -3e-4 * r)).toBeLessThan(1e-12);
    for (const table of ['stresses', 'nodal-stresses']) {
      expect(worstError(rows(table), 'sigma_max', () => 208)).toBeLessThan(1e-12);
      expect(worstError(rows(table), 'angle', () => 90)).toBeLessThan(1e-12);
    }
    const top = rows('reactions').filter(({ node }) => node > 5);
    expect(
      relativeError(
        sum(top, ({ fz }) => fz),
        Math.PI * 100 * 208,
      ),
    ).toBeLessThan(1e-12);
  });

  test.each([0, 1e6])('a distorted patch from r = %d takes up a uniform strain and free thermal growth', async (r) => {
    const { nodes, triangles } = grid(3, 3, (s, t) => {
      const [x, y] = [r + s * (1 + 0.3 * t * t), t + 0.2 * s * s];
      return { x, y, ur: 2e-3 * x, uz: -1e-3 * y, edge: s % 1 === 0 || t % 1 === 0 };
    });
    const supports = nodes.flatMap(({ edge }, node) => (edge ? [[node + 1, 0]] : []));
    const { rows } = await runDeck(axcstDeck({ nodes, elements: triangles, supports }));
    const tolerance = r === 0 ? 1e-12 : 1e-8;
    expect(worstError(rows('stresses'), 'sigma_r', () => 680)).toBeLessThan(tolerance);
    expect(worstError(rows('stresses'), 'sigma_t', () => 680)).toBeLessThan(tolerance);
    expect(worstError(rows('stresses'), 'sigma_z', () => 200)).toBeLessThan(tolerance);
    if (r > 0) return;
    const heated = await runDeck(axcstDeck({ nodes, elements: triangles, supports: [[1, 0]], temperature: 50 }));
    expect(worstError(heated.rows('displacements'), 'uz', ({ z }) => 50 * alpha * z)).toBeLessThan(1e-12);
    expect(worstError(heated.rows('stresses'), 'sigma_t', () => 0, 50 * E * alpha)).toBeLessThan(1e-12);
  });
});

describe('boundary cards', () => {
  const ring = (fields, supports) => {
    const { nodes, triangles } = grid(1, 1, (s, t) => ({ x: 10 + s, y: t }));
    return runDeck(axcstDeck({ nodes: nodes.with(0, { ...nodes[0], ...fields }), elements: triangles, supports }));
  };

  test('a roller imposes only the part of the given displacement that is normal to its slope', async () => {
    const { rows } = await ring({ ur: 0.3, uz: 0.5 }, [[1, 2, 0.75]]);
    expect(worstError(rows('displacements'), 'uz', () => 0.5 - 0.75 * 0.3)).toBeLessThan(1e-12);
    expect(worstError(rows('displacements'), 'ur', () => 0, 1)).toBeLessThan(1e-12);
  });

  test('a roller pushes back along its normal', async () => {
    const { rows } = await ring({ fz: -80 }, [[2, 2, 0.75]]);
    expect(rows('reactions')).toEqual([{ node: 2, fr: expect.closeTo(-60, 9), fz: expect.closeTo(80, 9) }]);
  });

  test('type 1 prescribes ur and takes uz for a guess', async () => {
    const supports = [
      [1, 1],
      [2, 2, 0],
    ];
    const [first] = (await ring({ ur: 0.01, uz: 7 }, supports)).rows('displacements');
    expect(first.ur).toBe(0.01);
    expect(first).toEqual((await ring({ ur: 0.01 }, supports)).rows('displacements')[0]);
  });

  test.each([0, 6e-16, -6e-16])('a node at r = %d has ur = 0, and slides on an upright roller', async (axis) => {
    const { nodes, triangles } = grid(2, 1, (s, t) => ({ x: s === 0 ? axis : 10 * s, y: t }));
    const supports = [
      [1, 2, 0],
      [4, 2, 1e9],
    ];
    const { rows } = await runDeck(axcstDeck({ nodes, elements: triangles, supports, temperature: 100 }));
    expect(rows('displacements')[0].ur).toBe(0);
    expect(rows('displacements')[3]).toMatchObject({ ur: 0, uz: expect.closeTo(100 * alpha, 14) });
  });
});

describe('nodal stresses', () => {
  const held = (points, elements) => {
    const nodes = points.map(([x, y], n) => ({ x, y, ur: 1e-3 * n * n, uz: -2e-3 * n }));
    return runDeck(axcstDeck({ nodes, elements, supports: nodes.map((_, n) => [n + 1, 0]) }));
  };

  test('weight sigma_r by radial and sigma_z by axial reach, and average the others', async () => {
    const { rows } = await held(
      [
        [10, 0],
        [13, 0],
        [13, 1],
        [10, 4],
      ],
      [
        [1, 2, 3],
        [1, 3, 4],
      ],
    );
    const [[a, b], [node]] = [rows('stresses'), rows('nodal-stresses')];
    // From node 1 the first triangle reaches 6 radially and 1 axially; the second, 3 and 5.
    expect(node.sigma_r).toBeCloseTo(((6 / 7) * a.sigma_r + (3 / 8) * b.sigma_r) / (6 / 7 + 3 / 8), 9);
    expect(node.sigma_z).toBeCloseTo(((1 / 7) * a.sigma_z + (5 / 8) * b.sigma_z) / (1 / 7 + 5 / 8), 9);
    expect(node.sigma_t).toBeCloseTo((a.sigma_t + b.sigma_t) / 2, 9);
    expect(node.tau_rz).toBeCloseTo((a.tau_rz + b.tau_rz) / 2, 9);
  });

  test('are the plain mean where the weights vanish', async () => {
    const { rows } = await held(
      [
        [9, 0],
        [11, 0],
        [10, 1],
      ],
      [[1, 2, 3]],
    );
    expect(rows('nodal-stresses')[2].sigma_r).toBeCloseTo(rows('stresses')[0].sigma_r, 9);
  });
});

test('the way round that a triangle runs makes no difference', async () => {
  const model = cylinder(4);
  const turned = model.elements.map(([i, j, k], e) => (e % 3 ? [j, i, k] : [k, i, j]));
  const before = (await runDeck(axcstDeck(model))).rows('nodal-stresses');
  const after = (await runDeck(axcstDeck({ ...model, elements: turned }))).rows('nodal-stresses');
  expect(worstError(after, 'sigma_r', ({ node }) => before[node - 1].sigma_r)).toBeLessThan(1e-12);
});

test('four-digit node numbers may touch', async () => {
  const spare = range(997).map(() => '        1.');
  const corners = ['       10.', '       11.', '       10.        1.                1.'];
  const cards = ['T', '   11000   1', '1000 998 999            +1000.        .3', ...spare, ...corners, ' 998   0'];
  const { rows } = await runDeck(cards.join('\n'));
  expect(rows('reactions')[0].node).toBe(998);
  expect(rows('displacements')).toHaveLength(1000);
});

test('the tables have the promised columns', async () => {
  const rows = await shipped('stretched-rod');
  const tensor = 'r,z,sigma_r,sigma_z,sigma_t,tau_rz,sigma_max,sigma_min,angle';
  const header = (table) => Object.keys(rows(table)[0]).join();
  expect(header('displacements')).toBe('node,r,z,ur,uz');
  expect(header('stresses')).toBe(`element,${tensor}`);
  expect(header('nodal-stresses')).toBe(`node,${tensor}`);
  expect(header('reactions')).toBe('node,fr,fz');
});
