import { describe, expect, test } from 'vitest';
import { runDeck } from '../../../testing/run-deck.js';
import { axcstDeck, grid, isotropic, loaded, palosDeck, SOLID, shellLine, worstError } from './testing/decks.js';

const square = (codeAt) => grid(2, 2, (s, t) => ({ x: 1 + s, y: t, code: codeAt(s, t) }));

describe('a mechanism is an error that names a node and a direction, with no results', () => {
  const ring = square(() => 1);
  const bowTie = {
    analysis: 1,
    nodes: [
      [0, 0, 11],
      [1, 0, 11],
      [1, 1],
      [3, 1],
      [1, 2],
    ].map(([x, y, code]) => ({ x, y, code })),
    elements: [
      [1, 2, 3, 3],
      [3, 4, 5, 5],
    ],
  };
  const hinged = shellLine(
    4,
    1,
    (s) => ({ x: s, y: 0, code: s % 1 ? 0 : 11 }),
    (s) => ({ code: s % 0.5 ? 0 : 1 }),
  );

  test.each([
    ['an AXCST ring', axcstDeck({ ...ring, elements: ring.triangles, supports: [[1, 1]] }), /node 1 .* along z \(uz\)/],
    ['a PALOS ring', palosDeck(ring), /node 1 .* along z \(uz\)/],
    ['a block on rollers', palosDeck({ ...square((_, t) => (t ? 0 : 10)), analysis: 1 }), /node \d .* along x \(ux\)/],
    ['a block on one pin', palosDeck({ ...square((s, t) => (s + t ? 0 : 11)), analysis: 2 }), /node 9 .* 135 degrees/],
    ['parts that meet at one node', palosDeck(bowTie), /node 4 .* along y/],
    ['three hinges in line', palosDeck({ ...hinged, analysis: 2 }), /node 3 .* along y/],
  ])('%s', async (_, deck, message) => {
    const { result, diagnostics } = await runDeck(deck);
    expect(result).toBeUndefined();
    expect(diagnostics).toMatchObject([
      { severity: 'error', code: 'mechanism', message: expect.stringMatching(message) },
    ]);
  });
});

describe('a stiff block on a soft one', () => {
  const stack = (ratio) => {
    const mesh = grid(2, 4, (s, t) => ({ x: s, y: 4 * t, code: t ? 0 : 11 }));
    return runDeck(
      palosDeck({
        ...mesh,
        analysis: 2,
        elements: mesh.elements.map((corners, e) => [...corners, e < 4 ? 1 : 2]),
        materials: [1, ratio].map((E) => ({ moduli: [isotropic({ E, nu: 0 })] })),
        pressures: loaded(mesh.sides.top, 1),
      }),
    );
  };

  test('is solved without a word at a ratio of 1e8', async () => {
    const { rows, diagnostics } = await stack(1e8);
    expect(diagnostics).toEqual([]);
    expect(worstError(rows('stresses'), 'sigma_y', () => -1)).toBeLessThan(1e-6);
  });

  test('draws a warning at 1e12', async () => {
    const { rows, diagnostics } = await stack(1e12);
    expect(diagnostics).toMatchObject([{ severity: 'warning', code: 'ill-conditioned' }]);
    expect(worstError(rows('displacements'), 'uy', ({ y }) => -Math.min(y, 2))).toBeLessThan(1e-6);
  });

  test('is refused at 1e18, and not called a mechanism', async () => {
    const { result, diagnostics } = await stack(1e18);
    expect(result).toBeUndefined();
    expect(diagnostics).toMatchObject([{ severity: 'error', code: 'ill-conditioned' }]);
  });
});

test('numbers beyond double precision are an error, never NaN', async () => {
  const mesh = square((_, t) => (t ? 0 : 10));
  const materials = [{ ...SOLID, density: 1e300 }];
  const { result, diagnostics } = await runDeck(palosDeck({ ...mesh, materials, spin: 1e100 }));
  expect(result).toBeUndefined();
  expect(diagnostics).toMatchObject([{ code: 'overflow' }]);
});

test('a node that belongs to no element draws a warning and stays still', async () => {
  const mesh = square((_, t) => (t ? 0 : 10));
  const model = { ...mesh, pressures: loaded(mesh.sides.top, 1) };
  const { rows, diagnostics } = await runDeck(palosDeck({ ...model, nodes: [...mesh.nodes, { x: 9, y: 9 }] }));
  expect(diagnostics).toMatchObject([{ severity: 'warning', message: 'node 10 belongs to no element' }]);
  const without = (await runDeck(palosDeck(model))).rows('displacements');
  expect(rows('displacements')).toEqual([...without, { node: 10, r: 9, z: 9, ur: 0, uz: 0 }]);
});
