/**
 * Ritz's method for a block in three-dimensional elasticity. Each displacement is a sum of products X(x) Y(y) Z(z), as
 * in Bespalova (2011), but over all products of fixed piecewise polynomials, so every integral is a product of three.
 */
import { gaussLegendre } from '../../numerics/gauss.js';
import { SymmetricMatrix, SymmetricPattern } from '../../numerics/sparse/index.js';
import { type Axis, type Cell, shapesAt } from './axis.js';
import { AXES, type Block, holds } from './model.js';
import { normalStiffness } from './moduli.js';

export interface Assembled {
  readonly K: SymmetricMatrix;
  readonly M: SymmetricMatrix;
  /** At 3 ((i ny + j) nz + k) + component: the unknown, or -1 where it is held. */
  readonly unknowns: Int32Array;
}

export function assemble(block: Block, axes: readonly Axis[]): Assembled {
  const unknowns = new Int32Array(3 * axes[0].size * axes[1].size * axes[2].size);
  const whole = axes.map(({ size }) => ({ first: 0, degree: size - 1 }));
  let size = 0;
  for (const [place, indices] of productsOf(whole).entries()) {
    const isHeld = (component: number): boolean =>
      AXES.some((axis) =>
        block.faces[axis].some(
          (face, far) => indices[axis] === far * whole[axis].degree && holds(face, axis, component),
        ),
      );
    for (const component of AXES) unknowns[3 * place + component] = isHeld(component) ? -1 : size++;
  }

  const bricks = axes[0].cells.flatMap((x) => axes[1].cells.flatMap((y) => axes[2].cells.map((z) => [x, y, z])));
  const lists = bricks.map((brick) =>
    productsOf(brick).flatMap(([i, j, k]) =>
      AXES.map((c) => unknowns[3 * ((i * axes[1].size + j) * axes[2].size + k) + c]),
    ),
  );
  const starts = new Int32Array(lists.length + 1);
  for (const [e, list] of lists.entries()) starts[e + 1] = starts[e] + list.length;
  const pattern = SymmetricPattern.fromElements(size, starts, Int32Array.from(lists.flat()));
  const [K, M] = [new SymmetricMatrix(pattern), new SymmetricMatrix(pattern)];
  const room = Math.max(...lists.map(({ length }) => length)) ** 2;
  const [stiffness, mass] = [new Float64Array(room), new Float64Array(room / 9)];
  for (const [e, brick] of bricks.entries()) {
    const list = Int32Array.from(lists[e]);
    fillBrick(block, brick, stiffness, mass);
    K.addElement(list, stiffness, list.length);
    for (const component of AXES) {
      const alike = list.filter((_, place) => place % 3 === component);
      M.addElement(alike, mass, alike.length);
    }
  }
  return { K, M, unknowns };
}

function productsOf(ranges: readonly Pick<Cell, 'first' | 'degree'>[]): number[][] {
  const [x, y, z] = ranges.map(({ first, degree }) => Array.from({ length: degree + 1 }, (_, k) => first + k));
  return x.flatMap((i) => y.flatMap((j) => z.map((k) => [i, j, k])));
}

/** For each pair of functions f and g: the integrals of f g, f′ g, f g′ and f′ g′. */
function integralsOf(cell: Cell): Float64Array {
  const [n, half] = [cell.degree + 1, (cell.to - cell.from) / 2];
  const { points, weights } = gaussLegendre(n);
  const integrals = new Float64Array(4 * n * n);
  for (let q = 0; q < n; q++) {
    const { values, slopes } = shapesAt(cell, cell.from + half * (1 + points[q]));
    for (let at = 0; at < integrals.length; at++) {
      const pair = at >> 2;
      const product = (at & 1 ? slopes : values)[Math.floor(pair / n)] * (at & 2 ? slopes : values)[pair % n];
      integrals[at] += half * weights[q] * product;
    }
  }
  return integrals;
}

/** The mass is that of one component. */
function fillBrick({ elasticity, density }: Block, brick: readonly Cell[], K: Float64Array, M: Float64Array): void {
  const [c11, c12, c13, , c22, c23, , , c33] = normalStiffness(elasticity) ?? [];
  const [g12, g13, g23] = elasticity.G;
  const [X, Y, Z] = brick.map(integralsOf);
  const [nx, ny, nz] = brick.map(({ degree }) => degree + 1);
  const count = nx * ny * nz;
  for (let a = 0; a < count; a++) {
    const [i, j, k] = [Math.floor(a / (ny * nz)), Math.floor(a / nz) % ny, a % nz];
    let b = 0;
    for (let x = 4 * nx * i; x < 4 * nx * (i + 1); x += 4) {
      for (let y = 4 * ny * j; y < 4 * ny * (j + 1); y += 4) {
        for (let z = 4 * nz * k; z < 4 * nz * (k + 1); z += 4, b++) {
          // xy is the integral of the first function's slope along x times the second's along y.
          const xx = X[x + 3] * Y[y] * Z[z];
          const yy = X[x] * Y[y + 3] * Z[z];
          const zz = X[x] * Y[y] * Z[z + 3];
          const xy = X[x + 1] * Y[y + 2] * Z[z];
          const yx = X[x + 2] * Y[y + 1] * Z[z];
          const xz = X[x + 1] * Y[y] * Z[z + 2];
          const zx = X[x + 2] * Y[y] * Z[z + 1];
          const yz = X[x] * Y[y + 1] * Z[z + 2];
          const zy = X[x] * Y[y + 2] * Z[z + 1];
          const u = 9 * a * count + 3 * b;
          const v = u + 3 * count;
          const w = v + 3 * count;
          K[u] = c11 * xx + g12 * yy + g13 * zz;
          K[u + 1] = c12 * xy + g12 * yx;
          K[u + 2] = c13 * xz + g13 * zx;
          K[v] = c12 * yx + g12 * xy;
          K[v + 1] = g12 * xx + c22 * yy + g23 * zz;
          K[v + 2] = c23 * yz + g23 * zy;
          K[w] = c13 * zx + g13 * xz;
          K[w + 1] = c23 * zy + g23 * yz;
          K[w + 2] = g13 * xx + g23 * yy + c33 * zz;
          M[a * count + b] = density * X[x] * Y[y] * Z[z];
        }
      }
    }
  }
}
