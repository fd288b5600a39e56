/**
 * Triangles of three and six nodes, in the measures of products.ts. The membrane strain and the transverse shear are
 * polynomials that keep their values along each side at its Gauss points, and for six nodes their means as well. The
 * director has a cubic bubble, whose two unknowns assembly condenses.
 *
 * With three nodes this is MITC3+, after Lee, Lee and Bathe (2014). With six it has the fields of MITC6, after Lee and
 * Bathe (2004), and the bubble and the means make its bending that of MITC7, after Brezzi, Bathe and Fortin (1989).
 */

import type { ReferenceCell, ShapeValues } from '../../../fem/cells/cell.js';
import { LINEAR_TRIANGLE, QUADRATIC_TRIANGLE } from '../../../fem/cells/triangle.js';
import { solveInPlace } from '../../../numerics/dense/lu.js';
import { identity, tabulate } from '../../../numerics/dense/matrix.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import { addVector } from '../geometry/frame.js';
import type { Element } from './element.js';
import { director, type Factor, Products, position, type Term } from './products.js';
import { BENDING, MEMBRANE, SHEAR, type Shape } from './shape.js';

/** A strain along one direction in ξ and η, as a weighted mean over some points. */
interface Tie {
  readonly along: readonly [number, number];
  readonly points: readonly (ShapeValues & { readonly share: number })[];
}

/** The terms of an assumed field at a place, each as its covariant components. */
type Field = (xi: number, eta: number) => number[][];

// biome-ignore format: side k leaves corner k
const SIDES = [[1, 0], [-1, 1], [0, -1]] as const;

function sideTies(cell: ReferenceCell): Tie[] {
  return SIDES.flatMap((along, k) =>
    Array.from(gaussLegendre(cell.order).points, (at) => {
      const [xi, eta] = cell.nodes[k].map((start, i) => start + (along[i] * (1 + at)) / 2);
      return { along, points: [{ ...cell.shapesAt(xi, eta), share: 1 }] };
    }),
  );
}

function meanTie(cell: ReferenceCell, along: Tie['along'], { rule }: ReferenceCell): Tie {
  return { along, points: rule.map(({ xi, eta, weight }) => ({ ...cell.shapesAt(xi, eta), share: 2 * weight })) };
}

function tangent({ dXi, dEta }: ShapeValues, [a, b]: Tie['along']): Factor {
  return position(dXi.map((slope, node) => a * slope + b * dEta[node]));
}

/** For each Gauss point and each tie: the components of the field in which that tie is 1, and the others are 0. */
function sharesOf({ rule }: ReferenceCell, ties: readonly Tie[], field: Field): number[][][] {
  const tiedValue = ({ along: [a, b], points }: Tie, term: number): number =>
    points.reduce((sum, { xi, eta, share }) => {
      const c = field(xi, eta)[term];
      return sum + share * (c.length === 2 ? a * c[0] + b * c[1] : a * a * c[0] + b * b * c[1] + a * b * c[2]);
    }, 0);
  const count = ties.length;
  const inverse = identity(count);
  solveInPlace(
    tabulate(count, count, (tie, term) => tiedValue(ties[tie], term)),
    inverse,
  );
  return rule.map(({ xi, eta }) => {
    const terms = field(xi, eta);
    return ties.map((_, tie) =>
      terms[0].map((_, i) => terms.reduce((sum, term, k) => sum + term[i] * inverse.data[count * k + tie], 0)),
    );
  });
}

/** @param scalars the polynomials of each component */
function fieldOf(components: number, scalars: readonly number[]): number[][] {
  const places = [...Array(components).keys()];
  return scalars.flatMap((value) => places.map((i) => places.map((j) => (i === j ? value : 0))));
}

/** The measures are those of the membrane, then of shear, then of bending at each of `bent`. */
function productsOf(stretches: readonly Tie[], shears: readonly Tie[], bent: readonly ShapeValues[]): Products {
  return new Products([
    ...stretches.map(({ along, points }) =>
      points.map((point): Term => {
        const factor = tangent(point, along);
        return [point.share / 2, factor, factor];
      }),
    ),
    ...shears.map(({ along, points }) => points.map((at): Term => [at.share, tangent(at, along), director(at.N)])),
    ...bent.flatMap(({ dXi, dEta }): Term[][] => {
      const [r, s, dr, ds] = [position(dXi), position(dEta), director(dXi), director(dEta)];
      // biome-ignore format: the three strains
      return [[[1, r, dr]], [[1, s, ds]], [[1, r, ds], [1, s, dr]]];
    }),
  ]);
}

function addStretchAndBending(shape: Shape, point: number, stretches: readonly number[][], firstBent: number): void {
  for (let k = 0; k < stretches.length; k++)
    shape.addTensor(point, MEMBRANE, k, stretches[k][0], stretches[k][1], stretches[k][2]);
  for (let i = 0; i < 3; i++)
    shape.addTensor(point, BENDING, firstBent + i, Number(i === 0), Number(i === 1), Number(i === 2));
}

/** The curvatures of a director that changes by `size` × 27 ξ η (1 − ξ − η), along s and along t. */
function addBubbleBending(shape: Shape, point: number, size: number): void {
  const { xi, eta } = shape.rule[point];
  const G = shape.frames[point].inverse;
  const byXi = 27 * size * eta * (1 - 2 * xi - eta);
  const byEta = 27 * size * xi * (1 - xi - 2 * eta);
  const [first, second] = shape.bubbles;
  const row = point * shape.strains + BENDING;
  first[row] = second[row + 2] = G[0] * byXi + G[1] * byEta;
  first[row + 2] = second[row + 1] = G[2] * byXi + G[3] * byEta;
}

/** The share of the shear that circles the centre that MITC3+ keeps: six times the paper's distance d. */
const CIRCLING = 6e-4;
/** Beyond this width over thickness even that share would lock, so less is kept. */
const SLENDER = 300;
/** Three points find 5/12 of the bubble's bending energy, in any triangle. */
const BUBBLE_SIZE = Math.sqrt(12 / 5);

function mitc3Plus(): Element {
  const cell = LINEAR_TRIANGLE;
  const ties = sideTies(cell);
  const stretches = sharesOf(cell, ties, () => fieldOf(3, [1]));
  const shears = sharesOf(cell, ties, (xi, eta) => [...fieldOf(2, [1]), [eta, -xi]]);
  const means = ties.map((_, k) => [0, 1].map((i) => shears.reduce((sum, at) => sum + at[k][i] / 3, 0)));
  const form = (shape: Shape): void => {
    const kept = CIRCLING * Math.min(1, (SLENDER * shape.walls[0].thickness) / Math.sqrt(shape.area));
    for (let p = 0; p < 3; p++) {
      addStretchAndBending(shape, p, stretches[p], 6);
      for (let k = 0; k < 3; k++) {
        const [own, mean] = [shears[p][k], means[k]];
        shape.addShear(p, 3 + k, mean[0] + kept * (own[0] - mean[0]), mean[1] + kept * (own[1] - mean[1]));
      }
      addBubbleBending(shape, p, BUBBLE_SIZE);
      for (let i = 0; i < 2; i++) shape.bubbles[i][p * shape.strains + SHEAR + i] = 0.5;
    }
    shape.discountStretch(3);
  };
  const products = productsOf(ties, ties, cell.rule.slice(0, 1));
  return { name: 'MITC3+', cell, products, hybrid: true, hasBubble: true, form };
}

/** Of the bubble over the triangle. */
const BUBBLE_MEAN = 27 / 60;

function mitc6Plus(): Element {
  const cell = QUADRATIC_TRIANGLE;
  const stretchTies = [...sideTies(cell), ...SIDES.map((along) => meanTie(cell, along, LINEAR_TRIANGLE))];
  const shearTies = [...sideTies(cell), meanTie(cell, [1, 0], cell), meanTie(cell, [0, 1], cell)];
  const stretches = sharesOf(cell, stretchTies, (xi, eta) => fieldOf(3, [1, xi, eta]));
  const shears = sharesOf(cell, shearTies, (xi, eta) => [
    ...fieldOf(2, [1, xi, eta]),
    ...[xi, eta].map((times) => [times * eta, -times * xi]),
  ]);
  const form = (shape: Shape): void => {
    for (let p = 0; p < cell.rule.length; p++) {
      addStretchAndBending(shape, p, stretches[p], stretchTies.length + shearTies.length + 3 * p);
      for (let k = 0; k < shearTies.length; k++)
        shape.addShear(p, stretchTies.length + k, shears[p][k][0], shears[p][k][1]);
      addBubbleBending(shape, p, 1);
      // The bubble is zero on the sides, so it enters by the two means alone.
      const { jacobian: J, inverse: G } = shape.frames[p];
      for (let i = 0; i < 4; i++) {
        const mean = BUBBLE_MEAN * J[i];
        const shares = shears[p][6 + (i >> 1)];
        addVector(G, mean * shares[0], mean * shares[1], shape.bubbles[i & 1], p * shape.strains + SHEAR, 1);
      }
    }
    shape.discountStretch(stretchTies.length);
  };
  const products = productsOf(stretchTies, shearTies, cell.rule);
  return { name: 'MITC6+', cell, products, hybrid: true, hasBubble: true, form };
}

/** By their order. */
export const TRIANGLES: Readonly<Record<number, () => Element>> = { 1: mitc3Plus, 2: mitc6Plus };
