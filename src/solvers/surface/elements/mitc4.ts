/**
 * MITC4 (Dvorkin and Bathe 1984) in resultants, for rotations of any size, as Lavrenčič and Brank (2019) state it.
 * Position and director are bilinear, and the transverse shear along each side is taken at the side's middle.
 * MITC4+ ties the membrane strains too, with the weights of the undeformed element.
 */

import { BILINEAR, TENSOR_MEASURES, tensorRows, tie } from './bilinear.js';
import type { Element } from './element.js';
import { director, Products, position, type Term } from './products.js';
import { BENDING, MEMBRANE, type Shape } from './shape.js';

const { dXi, dEta } = BILINEAR.shapesAt(0, 0);
const twist = Float64Array.of(0.25, -0.25, -0.25, 0.25);
const [r, s, h] = [dXi, dEta, twist].map(position);
const [dr, ds, dh] = [dXi, dEta, twist].map(director);

function sideShear(xi: number, eta: number): Term[] {
  const middle = BILINEAR.shapesAt(xi, eta);
  return [[1, position(xi === 0 ? middle.dXi : middle.dEta), director(middle.N)]];
}

// biome-ignore format: the measures of the membrane, of bending and of shear
const products = new Products([
  [[0.5, r, r]], [[0.5, s, s]], [[1, r, s]], [[1, r, h]], [[1, s, h]], [[0.5, h, h]],
  [[1, r, dr]], [[1, s, ds]], [[1, r, ds], [1, s, dr]],
  [[1, r, dh], [1, h, dr]], [[1, s, dh], [1, h, ds]], [[1, h, dh]],
  sideShear(0, -1), sideShear(0, 1), sideShear(-1, 0), sideShear(1, 0),
]);
export const FIRST_SHEAR = 2 * TENSOR_MEASURES;

const rows = new Float64Array(3 * TENSOR_MEASURES);

function addStrains(shape: Shape, tiesMembrane: boolean): void {
  for (let p = 0; p < 4; p++) {
    const { xi, eta } = shape.rule[p];
    tensorRows(xi, eta, rows);
    addRows(shape, p, BENDING, TENSOR_MEASURES);
    if (tiesMembrane) tie(shape, rows);
    addRows(shape, p, MEMBRANE, 0);
    shape.addShear(p, FIRST_SHEAR, (1 - eta) / 2, 0);
    shape.addShear(p, FIRST_SHEAR + 1, (1 + eta) / 2, 0);
    shape.addShear(p, FIRST_SHEAR + 2, 0, (1 - xi) / 2);
    shape.addShear(p, FIRST_SHEAR + 3, 0, (1 + xi) / 2);
  }
}

function addRows(shape: Shape, point: number, kind: number, first: number): void {
  for (let k = 0; k < TENSOR_MEASURES; k++) shape.addTensor(point, kind, first + k, rows[k], rows[6 + k], rows[12 + k]);
}

/** @param refine changes the strains before the bending ones are rid of the stretch */
export function mitc4(name: string, tiesMembrane: boolean, refine?: (shape: Shape) => void): Element {
  const form = (shape: Shape): void => {
    addStrains(shape, tiesMembrane);
    refine?.(shape);
    shape.discountStretch(TENSOR_MEASURES);
  };
  return { name, cell: BILINEAR, products, form };
}

export const MITC4 = mitc4('MITC4', false);
export const MITC4_PLUS = mitc4('MITC4+', true);
