import { differentiated, legendreValues } from '../../numerics/legendre.js';
import type { Basis } from './basis.js';
import { basisAt } from './hermite.js';

/** The third derivatives of Hermite's cubics on a unit length. */
const CUBIC_TERMS = [12, 6, -12, 6];

/**
 * The polynomials on 0 to 1 up to a degree of 3 or more: hermite.ts's functions on a single span, with any derivative.
 * The bubbles are scaled as the sums of Legendre polynomials of Shen (1994).
 */
export class LegendreBasis implements Basis {
  readonly count: number;

  constructor(readonly degree: number) {
    this.count = degree + 1;
  }

  spanOf(): number {
    return 0;
  }

  firstOn(): number {
    return 0;
  }

  at(x: number, derivative = 0): Float64Array {
    const [start, startSlope, end, endSlope, ...bubbles] = hermiteDerivatives(this.degree, 2 * x - 1, derivative);
    const scaled = bubbles.map((bubble, k) => (2 * k + 3) * (2 * k + 5) * bubble);
    return Float64Array.of(start, startSlope, ...scaled, endSlope, end);
  }
}

function hermiteDerivatives(degree: number, xi: number, order: number): Float64Array {
  if (order <= 2) return basisAt(degree, xi, 1).filter((_, at) => at % 3 === order);
  let P = legendreValues(degree, xi);
  for (let reached = 2; reached < order; reached++) P = differentiated(P);
  return P.map((_, k) => (k > 3 ? 2 ** order * P[k - 2] : order === 3 ? CUBIC_TERMS[k] : 0));
}
