import type { Pattern } from './pattern.js';

/**
 * One way of varying around the ring. Quantities are even (as ur is) or odd (as ut is). In the cosine family even
 * ones go as cos nθ and odd ones as sin nθ. The sine family is the same turned a quarter wave, so it has the same
 * matrices. Harmonic 0 has one family, in which all are constant: the odd ones carry the torsion.
 */
export interface Family {
  readonly n: number;
  readonly sine: boolean;
}

export const AXISYMMETRIC: Family = { n: 0, sine: false };

export function familiesOf(n: number): Family[] {
  return n === 0 ? [AXISYMMETRIC] : [false, true].map((sine) => ({ n, sine }));
}

export function shapeAt({ n, sine }: Family, odd: boolean, theta: number): number {
  if (n === 0) return 1;
  if (odd) return sine ? -Math.cos(n * theta) : Math.sin(n * theta);
  return sine ? Math.sin(n * theta) : Math.cos(n * theta);
}

/** The mean square of a family's shapes. All matrices and load vectors are means around the ring: totals over 2π. */
export function meanSquare({ n }: Family): number {
  return n === 0 ? 1 : 0.5;
}

/** The mean of the product of two shapes. */
export function overlap(a: Family, aOdd: boolean, b: Family, bOdd: boolean): number {
  if (a.n !== b.n) return 0;
  if (a.n === 0) return 1;
  if (a.sine === b.sine) return aOdd === bOdd ? 0.5 : 0;
  if (aOdd === bOdd) return 0;
  return aOdd === a.sine ? -0.5 : 0.5;
}

/** The amplitude, in this family, of an even or odd quantity that varies as the pattern. */
export function coefficient({ cos, sin }: Pattern, { n, sine }: Family, odd: boolean): number {
  if (n >= cos.length) return 0;
  if (n === 0) return cos[0];
  if (odd) return sine ? -cos[n] : sin[n];
  return sine ? sin[n] : cos[n];
}
