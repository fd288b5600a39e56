import { describe, expect, it } from 'vitest';
import { eliminationTree } from '../sparse/elimination-tree.js';
import { Ldlt } from '../sparse/index.js';
import { patternOf, randomNumbers, sheet, shuffled } from '../sparse/testing/models.js';
import { orderVertices } from './index.js';

/** The entries of L below its diagonal blocks, counted without the zeros that supernodes add. */
function fill(size, elements, hints = {}) {
  const graph = patternOf(size, elements).graph();
  const { order, below } = eliminationTree(graph, orderVertices(graph, hints));
  expect(new Set(order).size).toBe(graph.weights.length);
  return below.reduce((sum, rows, k) => sum + rows * graph.weights[order[k]], 0);
}

describe('ordering', () => {
  const n = 100;
  const square = sheet(n, n, { held: 0 });
  // The leading terms of the count for regular nested dissection, times four for two unknowns a node.
  const george = 4 * (7.75 * n * n * Math.log2(n) - (73 / 3) * n * n + 31 * n * Math.log2(n));

  it('fills a square mesh like ideal nested dissection, with true, bent, misleading or no coordinates', () => {
    const random = randomNumbers(1);
    const choices = [
      square.coordinates,
      square.coordinates.map(random),
      square.coordinates.map((x, k, all) => (k % 2 ? x : x + (0.3 * all[k + 1] ** 2) / Math.max(all.at(-1), 1))),
      square.coordinates.map(() => Number.NaN),
      undefined,
    ];
    for (const coordinates of choices)
      expect(fill(square.size, square.elements, { coordinates })).toBeLessThan(1.05 * george);
  });

  it('does not depend on how the unknowns are numbered', () => {
    const [plain, renumbered] = [sheet(40, 30), sheet(40, 30, { seed: 3 })];
    const [a, b] = [plain, renumbered].map(({ size, elements }) => new Ldlt(patternOf(size, elements)));
    expect([b.entries, b.flops]).toEqual([a.entries, a.flops]);
  });

  it('hardly depends on the order of the elements', () => {
    const elements = shuffled(n * n, 2).map((e) => square.elements[e]);
    expect(fill(square.size, elements)).toBeLessThan(1.05 * george);
  });

  it('makes no fill in a chain, a star or a heap of loose pairs', () => {
    const count = 3000;
    const pairs = (other) => shuffled(count, 4).map((i) => ({ unknowns: [i, other(i)] }));
    expect(
      fill(
        count + 1,
        pairs((i) => i + 1),
      ),
    ).toBe(count);
    expect(
      fill(
        count + 1,
        pairs(() => count),
      ),
    ).toBe(count);
    expect(
      fill(
        2 * count,
        pairs((i) => count + i),
      ),
    ).toBe(0);
  });
});
