/**
 * A bicubic laminated shell of sixteen nodes (Andersen 1981) that interpolates the displacement as a vector (Klochkov,
 * Nikolaev and Kiselyev). Its nodes lie on the exact surface and carry its exact normals. Between them the surface is
 * interpolated like the displacement, so that no rigid motion strains it. Against locking, the membrane and shear
 * strains are tied as in MITC16 (Bucalem and Bathe 1993); the mean membrane strain is then restored, for the patch
 * test. The same of second order, with nine nodes, has the tying of MITC9.
 */

import type { ShapeValues } from '../../../fem/cells/cell.js';
import { quadrilateral } from '../../../fem/cells/quadrilateral.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import { lagrange } from '../../../numerics/lagrange.js';
import { addTensor } from '../geometry/frame.js';
import type { Element } from './element.js';
import { director, Products, position, type Term } from './products.js';
import { BENDING, MEMBRANE, type Shape } from './shape.js';

interface Tying {
  readonly first: number;
  /** For each Gauss point, the share of each tying point. */
  readonly shares: readonly (readonly number[])[];
}

/** @param all where a strain along one direction is tied across it */
function lagrangian(name: string, order: number, all: number[]): Element {
  const fewer = [...gaussLegendre(order).points];
  const cell = quadrilateral(order);
  const points = cell.rule;
  const measures: Term[][] = [];

  function tying(xis: number[], etas: number[], term: (at: ShapeValues) => Term): Tying {
    const first = measures.length;
    for (const eta of etas) for (const xi of xis) measures.push([term(cell.shapesAt(xi, eta))]);
    const shares = points.map(({ xi, eta }) =>
      etas.flatMap((_, j) => xis.map((_, i) => lagrange(xis, i, xi).value * lagrange(etas, j, eta).value)),
    );
    return { first, shares };
  }

  const stretches = [
    tying(fewer, all, ({ dXi }) => [0.5, position(dXi), position(dXi)]),
    tying(all, fewer, ({ dEta }) => [0.5, position(dEta), position(dEta)]),
    tying(fewer, fewer, ({ dXi, dEta }) => [1, position(dXi), position(dEta)]),
  ];
  const slopes = points.map(({ dXi, dEta }) => [position(dXi), position(dEta), director(dXi), director(dEta)]);
  const firstUntied = measures.length;
  for (const [r, s] of slopes) measures.push([[0.5, r, r]], [[0.5, s, s]], [[1, r, s]]);
  const firstBending = measures.length;
  // biome-ignore format: the three strains
  for (const [r, s, dr, ds] of slopes) measures.push([[1, r, dr]], [[1, s, ds]], [[1, r, ds], [1, s, dr]]);
  const shears = [
    tying(fewer, all, ({ dXi, N }) => [1, position(dXi), director(N)]),
    tying(all, fewer, ({ dEta, N }) => [1, position(dEta), director(N)]),
  ];

  /** The mean of the untied membrane strain less that of the tied. */
  const missing = new Float64Array(3 * firstBending);

  function form(shape: Shape): void {
    missing.fill(0);
    for (let p = 0; p < points.length; p++) {
      const share = shape.weights[p] / shape.area;
      const G = shape.frames[p].inverse;
      for (let i = 0; i < 3; i++) {
        const [a, b, c] = [Number(i === 0), Number(i === 1), Number(i === 2)];
        const { first, shares } = stretches[i];
        for (let k = 0; k < shares[p].length; k++) {
          const tied = shares[p][k];
          shape.addTensor(p, MEMBRANE, first + k, a * tied, b * tied, c * tied);
          addTensor(G, -a * tied * share, -b * tied * share, -c * tied * share, missing, first + k, firstBending);
        }
        addTensor(G, a * share, b * share, c * share, missing, firstUntied + 3 * p + i, firstBending);
        shape.addTensor(p, BENDING, firstBending + 3 * p + i, a, b, c);
      }
      for (let k = 0; k < shears[0].shares[p].length; k++) {
        shape.addShear(p, shears[0].first + k, shears[0].shares[p][k], 0);
        shape.addShear(p, shears[1].first + k, 0, shears[1].shares[p][k]);
      }
    }
    shape.discountStretch(firstUntied);
    for (let p = 0; p < points.length; p++) {
      for (let i = 0; i < 3; i++) {
        const row = shape.row(p, MEMBRANE + i);
        for (let k = 0; k < firstBending; k++) shape.map[row + k] += missing[i * firstBending + k];
      }
    }
  }

  return { name, cell, products: new Products(measures), hybrid: true, form };
}

/** It is tied on its sides, where its neighbours tie the same strains. Ties of its own would lock a distorted mesh. */
export const MITC9 = lagrangian('MITC9', 2, [-1, 0, 1]);
export const CUBIC = lagrangian('CUBIC', 3, [...gaussLegendre(4).points]);
