/** The square from -1 to 1 both ways, as a product of two lines. Its nodes and Gauss points run along ξ first. */
import { gaussLegendre } from '../../numerics/gauss.js';
import { lagrange } from '../../numerics/lagrange.js';
import type { ReferenceCell, ShapeValues } from './cell.js';
import { lineNodes } from './line.js';

export function quadrilateral(order: number): ReferenceCell {
  const knots = [...lineNodes(order)];
  const row = order + 1;
  const run = (first: number, step: number): number[] => knots.map((_, i) => first + step * i);
  const { points, weights } = gaussLegendre(row);
  const shapesAt = (xi: number, eta: number): ShapeValues => productShapes(knots, xi, eta);
  return {
    order,
    nodes: knots.flatMap((eta) => knots.map((xi) => [xi, eta] as const)),
    sides: [run(0, 1), run(order, row), run(row * row - 1, -1), run(row * order, -row)],
    tiles: Array.from({ length: order * order }, (_, tile) => {
      const first = tile + Math.floor(tile / order);
      return [first, first + 1, first + row + 1, first + row];
    }),
    rule: [...points].flatMap((eta, j) =>
      [...points].map((xi, i) => ({ ...shapesAt(xi, eta), weight: weights[i] * weights[j] })),
    ),
    shapesAt,
  };
}

/** For values that are given on some grid of knots × knots: the share that each has at a place. */
export function productShapes(knots: ArrayLike<number>, xi: number, eta: number): ShapeValues {
  const count = knots.length ** 2;
  const shapes = { xi, eta, N: new Float64Array(count), dXi: new Float64Array(count), dEta: new Float64Array(count) };
  for (let a = 0; a < count; a++) {
    const f = lagrange(knots, a % knots.length, xi);
    const g = lagrange(knots, Math.floor(a / knots.length), eta);
    shapes.N[a] = f.value * g.value;
    shapes.dXi[a] = f.slope * g.value;
    shapes.dEta[a] = f.value * g.slope;
  }
  return shapes;
}
