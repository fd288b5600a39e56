import type { ReferenceCell, ShapeValues } from './cell.js';

function shapesAt(xi: number, eta: number): ShapeValues {
  const N = Float64Array.of(1 - xi - eta, xi, eta);
  return { xi, eta, N, dXi: Float64Array.of(-1, 1, 0), dEta: Float64Array.of(-1, 0, 1) };
}

/** The linear triangle, with the three-midside rule. */
// biome-ignore format: a line for each list
export const TRIANGLE: ReferenceCell = {
  order: 1,
  nodes: [[0, 0], [1, 0], [0, 1]],
  sides: [[0, 1], [1, 2], [2, 0]],
  tiles: [[0, 1, 2]],
  rule: [shapesAt(0.5, 0), shapesAt(0.5, 0.5), shapesAt(0, 0.5)].map((shapes) => ({ ...shapes, weight: 1 / 6 })),
  shapesAt,
};
