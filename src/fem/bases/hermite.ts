/**
 * A hierarchical basis with continuous slope: Hermite's four cubics (value and slope at the start, then at the end),
 * and bubbles whose second derivatives are Legendre polynomials, which keeps any degree well conditioned.
 */

import { legendreValues } from '../../numerics/legendre.js';
import { smallVector } from '../../numerics/slab.js';

export const LOWEST_DEGREE = 3;

/**
 * For each function in turn its value and two derivatives by arc length, at x in [-1, 1] on an element this long.
 * @param base the end whose value is that of the constant 1, so that the other's is a difference
 */
export function basisAt(degree: number, x: number, length: number, base?: 0 | 1): Float64Array {
  const J = length / 2;
  const basis = smallVector(3 * (degree + 1));
  const put = (k: number, scale: number, value: number, slope: number, bend: number): void => {
    basis[3 * k] = scale * value;
    basis[3 * k + 1] = (scale * slope) / J;
    basis[3 * k + 2] = (scale * bend) / (J * J);
  };
  put(0, 1 / 4, (1 - x) ** 2 * (2 + x), 3 * (x * x - 1), 6 * x);
  put(1, J / 4, (1 - x) ** 2 * (1 + x), (x - 1) * (3 * x + 1), 6 * x - 2);
  put(2, 1 / 4, (1 + x) ** 2 * (2 - x), 3 * (1 - x * x), -6 * x);
  put(3, J / 4, (1 + x) ** 2 * (x - 1), (x + 1) * (3 * x - 1), 6 * x + 2);
  if (base !== undefined) put(2 * base, 1, 1, 0, 0);
  const P = legendreValues(degree, x);
  const integral = (k: number): number => (P[k + 1] - P[k - 1]) / (2 * k + 1);
  for (let k = 4; k <= degree; k++) {
    put(k, 1, (integral(k - 1) - integral(k - 3)) / (2 * k - 3), integral(k - 2), P[k - 2]);
  }
  return basis;
}
