/**
 * The Hu-Washizu hybrids of Wagner and Gruttmann (2005) and of Lavrenčič and Brank (2019). Stresses and strains have
 * fourteen parameters each: eight constants, and for each kind of strain the two terms of Pian and Sumihara, which act
 * along one direction of the element and vary across it. Condensing them projects the strains of MITC4, or of MITC4+,
 * on those fields.
 */

import { invert } from '../geometry/frame.js';
import { TENSOR_MEASURES } from './bilinear.js';
import type { Element } from './element.js';
import { FIRST_SHEAR, mitc4 } from './mitc4.js';
import { BENDING, MEMBRANE, SHEAR, type Shape } from './shape.js';

/** The two terms: their values η and ξ from the centroid at each point, and their stresses and strains. */
const [first, second] = [new Float64Array(4), new Float64Array(4)];
const [stress, strain] = [new Float64Array(6), new Float64Array(6)];
const [work, inverse] = [new Float64Array(4), new Float64Array(4)];
/** Each point's share of the area, and the means of the terms' products. */
const [shares, products] = [new Float64Array(4), new Float64Array(3)];

function project(shape: Shape): void {
  const { rule, weights, area } = shape;
  const J = shape.centre.jacobian;
  let xi = 0;
  let eta = 0;
  for (let p = 0; p < 4; p++) {
    shares[p] = weights[p] / area;
    xi += shares[p] * rule[p].xi;
    eta += shares[p] * rule[p].eta;
  }
  products.fill(0);
  for (let p = 0; p < 4; p++) {
    first[p] = rule[p].eta - eta;
    second[p] = rule[p].xi - xi;
    products[0] += shares[p] * first[p] * first[p];
    products[1] += shares[p] * first[p] * second[p];
    products[2] += shares[p] * second[p] * second[p];
  }
  for (let term = 0; term < 2; term++) {
    const s = J[2 * term];
    const t = J[2 * term + 1];
    stress[3 * term] = strain[3 * term] = s * s;
    stress[3 * term + 1] = strain[3 * term + 1] = t * t;
    stress[3 * term + 2] = s * t;
    strain[3 * term + 2] = 2 * s * t;
  }
  projectRows(shape, MEMBRANE, 3, 0, TENSOR_MEASURES);
  projectRows(shape, BENDING, 3, TENSOR_MEASURES, FIRST_SHEAR);
  for (let i = 0; i < 4; i++) stress[i + (i >> 1)] = strain[i + (i >> 1)] = J[i];
  projectRows(shape, SHEAR, 2, FIRST_SHEAR, shape.measures);
}

/** Projects `count` strains, which are made of the measures `from` up to `to`. */
function projectRows(shape: Shape, kind: number, count: number, from: number, to: number): void {
  const { map, measures } = shape;
  work.fill(0);
  for (let i = 0; i < count; i++) {
    work[0] += products[0] * stress[i] * strain[i];
    work[1] += products[1] * stress[i] * strain[3 + i];
    work[3] += products[2] * stress[3 + i] * strain[3 + i];
  }
  work[2] = work[1];
  invert(work, inverse);
  const stride = shape.row(1, 0);
  const [w0, w1, w2, w3] = [shares[0], shares[1], shares[2], shares[3]];
  const [f0, f1, f2, f3] = [first[0], first[1], first[2], first[3]];
  const [g0, g1, g2, g3] = [second[0], second[1], second[2], second[3]];
  for (let top = shape.row(0, kind) + from, end = top + to - from; top < end; top++) {
    let a = 0;
    let b = 0;
    for (let i = 0, at = top; i < count; i++, at += measures) {
      const e0 = w0 * map[at];
      const e1 = w1 * map[at + stride];
      const e2 = w2 * map[at + 2 * stride];
      const e3 = w3 * map[at + 3 * stride];
      map[at] = e0 + e1 + e2 + e3;
      a += (e0 * f0 + e1 * f1 + e2 * f2 + e3 * f3) * stress[i];
      b += (e0 * g0 + e1 * g1 + e2 * g2 + e3 * g3) * stress[3 + i];
    }
    const firstAmount = inverse[0] * a + inverse[1] * b;
    const secondAmount = inverse[2] * a + inverse[3] * b;
    for (let i = 0, at = top; i < count; i++, at += measures) {
      const mean = map[at];
      const alpha = firstAmount * strain[i];
      const beta = secondAmount * strain[3 + i];
      map[at] = mean + alpha * f0 + beta * g0;
      map[at + stride] = mean + alpha * f1 + beta * g1;
      map[at + 2 * stride] = mean + alpha * f2 + beta * g2;
      map[at + 3 * stride] = mean + alpha * f3 + beta * g3;
    }
  }
}

export const HW: Element = { ...mitc4('HW', false, project), hybrid: true };
export const HW_PLUS: Element = { ...mitc4('HW+', true, project), hybrid: true };
