// The nine-node harmonic ring solid of rectangular section, with ur cos nθ, uz cos nθ, ut sin nθ and z up. Its
// integrals separate into radius and depth, so the radial ones are found once for a whole column of elements.
import type { LinePoint } from '../../fem/cells/line.js';
import { RingSlice } from '../../fem/ring/integrals.js';
import { RingKinematics, type RingModuli, UR, UT, UZ } from '../../fem/ring/strain.js';
import { ComplexMatrix } from '../../numerics/complex/matrix.js';
import type { Sublayer } from './mesh.js';
import { depthIntegrals, FULL_RULE, REDUCED_RULE } from './shape.js';

/** Freedom 9 i + 3 a + c is component c of (ur, uz, ut) at the i-th node down and the a-th node outward. */
const SIZE = 27;

const COMPONENTS = [UR, UZ, UT];
/** The moduli that go with G, and those that go with λ. */
const SHEAR: RingModuli = { c11: 2, c22: 2, c33: 2, c12: 0, c13: 0, c23: 0, g12: 1, g13: 1, g23: 1 };
const VOLUME: RingModuli = { c11: 1, c22: 1, c33: 1, c12: 1, c13: 1, c23: 1, g12: 0, g13: 0, g23: 0 };

/** Returns the dynamic stiffness per radian of the column's element in any sublayer. The matrix is reused. */
export function ringSolids(inner: number, outer: number, n: number): (sublayer: Sublayer) => ComplexMatrix {
  const kinematics = new RingKinematics(n);
  const shear = sliceOf(FULL_RULE, inner, outer, kinematics.coupling(SHEAR));
  const volume = sliceOf(REDUCED_RULE, inner, outer, kinematics.coupling(VOLUME));
  const shapes = [...integrate(FULL_RULE, shear), ...integrate(REDUCED_RULE, volume), inertiaOf(shear)];
  const matrix = new ComplexMatrix(SIZE);
  const { real, imag } = matrix;
  return ({ thickness: h, G, lambda, inertia }) => {
    const factors = [G.mul(h), G, G.div(h), lambda.mul(h), lambda, lambda.div(h), h.mul(-inertia)];
    real.fill(0);
    imag.fill(0);
    for (let term = 0; term < shapes.length; term++) {
      const shape = shapes[term];
      const { re, im } = factors[term];
      for (let at = 0; at < shape.length; at++) {
        real[at] += re * shape[at];
        imag[at] += im * shape[at];
      }
    }
    return matrix;
  };
}

function sliceOf(rule: readonly LinePoint[], inner: number, outer: number, coupling: Float64Array): RingSlice {
  const slice = new RingSlice(3, COMPONENTS);
  const half = (outer - inner) / 2;
  for (const { xi, weight, N, dXi } of rule) {
    const r = inner + (1 + xi) * half;
    slice.add(
      coupling,
      weight * half * r,
      r,
      N,
      dXi.map((slope) => slope / half),
    );
  }
  return slice;
}

function overDepth(entry: (i: number, j: number, p: number, q: number) => number): Float64Array {
  const matrix = new Float64Array(SIZE ** 2);
  for (let row = 0; row < SIZE; row++) {
    for (let column = 0; column < SIZE; column++)
      matrix[row * SIZE + column] = entry(Math.floor(row / 9), Math.floor(column / 9), row % 9, column % 9);
  }
  return matrix;
}

/** The parts of an energy that go as a sublayer's thickness, as 1, and as its inverse. */
function integrate(rule: readonly LinePoint[], { plain, mixed, byZ }: RingSlice): Float64Array[] {
  const { NN, ND, DD } = depthIntegrals(rule);
  return [
    overDepth((i, j, p, q) => plain[9 * p + q] * NN[3 * i + j]),
    overDepth((i, j, p, q) => mixed[9 * p + q] * ND[3 * i + j] + mixed[9 * q + p] * ND[3 * j + i]),
    overDepth((i, j, p, q) => byZ[9 * p + q] * DD[3 * i + j]),
  ];
}

/** Under a unit G, the term in the square of the slope of ur by z is the integral of two shapes, which is also their mass. */
function inertiaOf({ byZ }: RingSlice): Float64Array {
  const { NN } = depthIntegrals(FULL_RULE);
  return overDepth((i, j, p, q) => (p % 3 === q % 3 ? byZ[9 * (p - (p % 3)) + q - (q % 3)] * NN[3 * i + j] : 0));
}
