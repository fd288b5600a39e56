/** Hooke's law of an orthotropic solid in its own axes. */

/** Pairs of directions come in the order 12, 13, 23. `nu` 12 is the contraction along 2 under stress along 1. */
export interface Elasticity {
  readonly E: readonly number[];
  readonly nu: readonly number[];
  readonly G: readonly number[];
}

export function isotropicSolid(E: number, nu: number): Elasticity {
  const G = E / (2 * (1 + nu));
  return { E: [E, E, E], nu: [nu, nu, nu], G: [G, G, G] };
}

/** Nearer than this to an incompressible solid, round-off swamps the stresses. */
const LEAST_DETERMINANT = 1e-5;

/** The 3 × 3 stiffness between normal strains and stresses, by rows, or undefined if it is not positive definite. */
export function normalStiffness({ E, nu }: Elasticity): number[] | undefined {
  const roots = E.map(Math.sqrt);
  const [a, b, c] = [(nu[0] * roots[1]) / roots[0], (nu[1] * roots[2]) / roots[0], (nu[2] * roots[2]) / roots[1]];
  const determinant = 1 - a * a - b * b - c * c - 2 * a * b * c;
  if (!(determinant > LEAST_DETERMINANT && a * a < 1 && E.every((one) => one > 0 && one < Infinity))) return undefined;
  const cofactors = [1 - c * c, a + b * c, b + a * c, a + b * c, 1 - b * b, c + a * b, b + a * c, c + a * b, 1 - a * a];
  return cofactors.map((cofactor, k) => (cofactor * roots[k % 3] * roots[Math.floor(k / 3)]) / determinant);
}
