/**
 * A material turned about one of its own axes (Jones 1975). `c` and `s` are the cosine and sine of the angle from x,
 * towards y, to the material's axis 1.
 */
import type { ElasticModuli } from './elasticity.js';

/** The order of the turned components: three in the plane, then the one along the axis of the turn. */
export const X = 0;
export const Y = 1;
export const XY = 2;
export const AXIAL = 3;

/** Fills the 4 × 4 matrix C, by rows, and the vector β. */
export function turnModuli(
  m: ElasticModuli,
  axis: 2 | 3,
  c: number,
  s: number,
  C: Float64Array,
  beta: Float64Array,
): void {
  const along = m.c11;
  const across = axis === 3 ? m.c22 : m.c33;
  const cross = axis === 3 ? m.c12 : m.c13;
  const shear = axis === 3 ? m.g12 : m.g13;
  const axialByAlong = axis === 3 ? m.c13 : m.c12;
  const cc = c * c;
  const ss = s * s;
  const cs = c * s;
  const mixed = cross + 2 * shear;
  setPair(C, X, X, along * cc * cc + across * ss * ss + 2 * mixed * cc * ss);
  setPair(C, Y, Y, across * cc * cc + along * ss * ss + 2 * mixed * cc * ss);
  setPair(C, X, Y, cross * (cc * cc + ss * ss) + (along + across - 4 * shear) * cc * ss);
  setPair(C, X, XY, (along * cc - across * ss - mixed * (cc - ss)) * cs);
  setPair(C, Y, XY, (along * ss - across * cc + mixed * (cc - ss)) * cs);
  setPair(C, XY, XY, shear * (cc - ss) ** 2 + (along - 2 * cross + across) * cc * ss);
  setPair(C, AXIAL, AXIAL, axis === 3 ? m.c33 : m.c22);
  turnTensor(axialByAlong, m.c23, c, s, coupling);
  for (let i = X; i <= XY; i++) setPair(C, i, AXIAL, coupling[i]);
  turnTensor(m.beta1, axis === 3 ? m.beta2 : m.beta3, c, s, beta);
  beta[AXIAL] = axis === 3 ? m.beta3 : m.beta2;
}

/** Writes the components X, Y and XY of a plane tensor that has these values along axis 1 and across it. */
export function turnTensor(along: number, across: number, c: number, s: number, out: Float64Array): void {
  out[X] = along * (c * c) + across * (s * s);
  out[Y] = along * (s * s) + across * (c * c);
  out[XY] = (along - across) * (c * s);
}

const coupling = new Float64Array(3);

function setPair(C: Float64Array, i: number, j: number, value: number): void {
  C[4 * i + j] = value;
  C[4 * j + i] = value;
}
