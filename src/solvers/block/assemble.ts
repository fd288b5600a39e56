/**
 * Ritz's method for a block in three-dimensional elasticity. Each displacement is a sum of products X(x) Y(y) Z(z), as
 * in Bespalova (2011), but over all products of fixed piecewise polynomials, so every integral is a product of three.
 */

import { type Axis, type Cell, shapesAt } from '../../fem/bases/hierarchical.js';
import { Numbering } from '../../fem/numbering/numbering.js';
import { components, freedomsOn, indexAlong } from '../../fem/numbering/products.js';
import { type ElasticModuli, solidModuli } from '../../materials/elasticity.js';
import { gaussPointsOn } from '../../numerics/gauss.js';
import { SymmetricMatrix } from '../../numerics/sparse/index.js';
import { AXES, type Block, holds } from './model.js';

export interface Assembled {
  readonly K: SymmetricMatrix;
  readonly M: SymmetricMatrix;
  /** A brick's coefficients in a vector of the unknowns: by function along x, y and z, and then by component. */
  gather(brick: readonly Cell[], u: Float64Array): Float64Array;
}

export function assemble(block: Block, axes: readonly Axis[]): Assembled {
  const sizes = [...axes.map(({ size }) => size), 3];
  const isHeld = (freedom: number, axis: number): boolean =>
    block.faces[axis].some(
      (face, far) => indexAlong(sizes, axis, freedom) === far * (sizes[axis] - 1) && holds(face, axis, freedom % 3),
    );
  const count = sizes.reduce((product, size) => product * size);
  const numbering = new Numbering(count, (freedom) => !AXES.some((axis) => isHeld(freedom, axis)));
  const listOf = (brick: readonly Cell[]): Int32Array => freedomsOn(sizes, [...brick, components(3)]);
  const bricks = axes[0].cells.flatMap((x) => axes[1].cells.flatMap((y) => axes[2].cells.map((z) => [x, y, z])));
  const lists = bricks.map(listOf);
  const pattern = numbering.pattern(lists);
  const [K, M] = [new SymmetricMatrix(pattern), new SymmetricMatrix(pattern)];
  const room = Math.max(...lists.map(({ length }) => length)) ** 2;
  const [stiffness, mass] = [new Float64Array(room), new Float64Array(room / 9)];
  for (const [e, brick] of bricks.entries()) {
    fillBrick(block, brick, stiffness, mass);
    numbering.addMatrix(K, lists[e], stiffness);
    for (const component of AXES) {
      const alike = lists[e].filter((freedom) => freedom % 3 === component);
      numbering.addMatrix(M, alike, mass);
    }
  }
  return { K, M, gather: (brick, u) => numbering.gather(listOf(brick), u) };
}

/** For each pair of functions f and g: the integrals of f g, f′ g, f g′ and f′ g′. */
function integralsOf(cell: Cell): Float64Array {
  const n = cell.degree + 1;
  const integrals = new Float64Array(4 * n * n);
  for (const { x, weight } of gaussPointsOn(cell.from, cell.to, n)) {
    const { values, slopes } = shapesAt(cell, x);
    for (let at = 0; at < integrals.length; at++) {
      const pair = at >> 2;
      const product = (at & 1 ? slopes : values)[Math.floor(pair / n)] * (at & 2 ? slopes : values)[pair % n];
      integrals[at] += weight * product;
    }
  }
  return integrals;
}

/** The mass is that of one component. */
function fillBrick({ material }: Block, brick: readonly Cell[], K: Float64Array, M: Float64Array): void {
  const { c11, c12, c13, c22, c23, c33, g12, g13, g23 } = solidModuli(material) as ElasticModuli;
  const { density } = material;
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
