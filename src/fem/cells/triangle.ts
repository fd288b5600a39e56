import type { QuadraturePoint, ReferenceCell, ShapeValues } from './cell.js';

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

/** The three points of a symmetric rule that lie this far from two sides, in area coordinates. */
function orbit(shapes: ReferenceCell['shapesAt'], near: number, weight: number): QuadraturePoint[] {
  const far = 1 - 2 * near;
  return [shapes(near, near), shapes(far, near), shapes(near, far)].map((point) => ({ ...point, weight }));
}

/** The same with its points inside it, so that each stands for a piece of the area. */
export const LINEAR_TRIANGLE: ReferenceCell = { ...TRIANGLE, rule: orbit(shapesAt, 1 / 6, 1 / 6) };

function quadraticShapesAt(xi: number, eta: number): ShapeValues {
  const rest = 1 - xi - eta;
  return {
    xi,
    eta,
    N: Float64Array.of(...[rest, xi, eta].map((L) => L * (2 * L - 1)), 4 * rest * xi, 4 * xi * eta, 4 * eta * rest),
    dXi: Float64Array.of(1 - 4 * rest, 4 * xi - 1, 0, 4 * (rest - xi), 4 * eta, -4 * eta),
    dEta: Float64Array.of(1 - 4 * rest, 0, 4 * eta - 1, -4 * xi, 4 * xi, 4 * (rest - eta)),
  };
}

/** Its corners, and then the middles of the sides that leave them. The rule has six points, and degree four. */
// biome-ignore format: a line for each list
export const QUADRATIC_TRIANGLE: ReferenceCell = {
  order: 2,
  nodes: [[0, 0], [1, 0], [0, 1], [0.5, 0], [0.5, 0.5], [0, 0.5]],
  sides: [[0, 3, 1], [1, 4, 2], [2, 5, 0]],
  tiles: [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]],
  rule: [1, -1].flatMap((sign) => {
    const near = (8 - Math.sqrt(10) + sign * Math.sqrt(38 - 44 * Math.sqrt(0.4))) / 18;
    return orbit(quadraticShapesAt, near, (620 + sign * Math.sqrt(213125 - 53320 * Math.sqrt(10))) / 7440);
  }),
  shapesAt: quadraticShapesAt,
};

export function isTriangle({ sides }: ReferenceCell): boolean {
  return sides.length === 3;
}
