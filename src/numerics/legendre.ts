/** Legendre's polynomials on [-1, 1], by Bonnet's recurrence. */

/** P₀ to P of `degree` at x. */
export function legendreValues(degree: number, x: number): Float64Array {
  const P = new Float64Array(degree + 1).fill(1);
  for (let k = 1; k <= degree; k++) P[k] = ((2 * k - 1) * x * P[k - 1] - (k > 1 ? (k - 1) * P[k - 2] : 0)) / k;
  return P;
}

/** From any derivative of P₀, P₁ and so on at a point, the next derivative there. */
export function differentiated(P: Float64Array): Float64Array {
  const next = new Float64Array(P.length);
  for (let k = 1; k < P.length; k++) next[k] = (2 * k - 1) * P[k - 1] + (k > 1 ? next[k - 2] : 0);
  return next;
}

export function legendreSlopes(degree: number, x: number): Float64Array {
  return differentiated(legendreValues(degree, x));
}
