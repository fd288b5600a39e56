import { describe, expect, test } from 'vitest';
import { interpolate } from './cell.js';
import { forEachChord, nodesOf, slotsOf } from './connectivity.js';
import { lineNodes, lineRule } from './line.js';
import { quadrilateral } from './quadrilateral.js';
import { LINEAR_TRIANGLE, QUADRATIC_TRIANGLE, TRIANGLE } from './triangle.js';

describe.each([
  ['triangle', TRIANGLE, 1 / 2, 1 / 12],
  ['triangle with inner points', LINEAR_TRIANGLE, 1 / 2, 1 / 12],
  ['quadratic triangle', QUADRATIC_TRIANGLE, 1 / 2, 1 / 30],
  ['bilinear quadrilateral', quadrilateral(1), 4, 4 / 3],
  ['bicubic quadrilateral', quadrilateral(3), 4, 4 / 7],
])('the %s', (_, cell, area, moment) => {
  const { order, nodes } = cell;

  test('reproduces a polynomial of its order, and its slopes', () => {
    const values = Float64Array.from(nodes, ([xi, eta]) => (1 + xi - 2 * eta) ** order);
    const { N, dXi, dEta } = cell.shapesAt(0.3, 0.1);
    expect(interpolate(N, values)).toBeCloseTo(1.1 ** order, 12);
    expect(interpolate(dXi, values)).toBeCloseTo(order * 1.1 ** (order - 1), 12);
    expect(interpolate(dEta, values)).toBeCloseTo(-2 * order * 1.1 ** (order - 1), 12);
  });

  test('integrates to twice its order', () => {
    expect(cell.rule.reduce((sum, { xi, weight }) => sum + weight * xi ** (2 * order), 0)).toBeCloseTo(moment, 13);
  });

  test('is enclosed counter-clockwise by its sides, and covered by its tiles', () => {
    const swept = (a, b) => (nodes[a][0] * nodes[b][1] - nodes[a][1] * nodes[b][0]) / 2;
    const within = (loop) => loop.reduce((sum, a, k) => sum + swept(a, loop[(k + 1) % loop.length]), 0);
    expect(within(cell.sides.flat())).toBeCloseTo(area, 13);
    expect(cell.tiles.reduce((sum, tile) => sum + within(tile), 0)).toBeCloseTo(area, 13);
  });
});

test("a quadratic line shares its length by Simpson's rule, and a cubic one has Lobatto's nodes", () => {
  for (const [a, share] of [1 / 3, 4 / 3, 1 / 3].entries()) {
    expect(lineRule(2).reduce((sum, { N, weight }) => sum + weight * N[a], 0)).toBeCloseTo(share, 14);
  }
  expect(lineNodes(3)[2]).toBeCloseTo(1 / Math.sqrt(5), 14);
});

test('a triangle and a quadrilateral stand in one mesh', () => {
  const mesh = {
    cells: [TRIANGLE, quadrilateral(1)],
    starts: Int32Array.of(0, 3, 7),
    nodeOf: Int32Array.of(1, 4, 3, 0, 1, 2, 3),
    elementOf: Int32Array.of(0, 0, 0, 1, 1, 1, 1),
  };
  expect([...nodesOf(mesh, 1)]).toEqual([0, 1, 2, 3]);
  expect(slotsOf(mesh, 1)).toEqual([3, 4, 5, 6]);
  const chords = [];
  forEachChord(mesh, (from, to) => chords.push(`${from}${to}`));
  expect(chords).toEqual(['14', '43', '31', '01', '13', '32', '20']);
});
