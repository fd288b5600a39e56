import type { Basis } from './basis.js';

/** Hermite's cubics, in the Legendre polynomials P₀ to P₃ of 2x - 1. */
const START = [
  [1 / 2, -3 / 5, 0, 1 / 10],
  [1 / 12, -1 / 20, -1 / 12, 1 / 20],
];
const END = [
  [-1 / 12, -1 / 20, 1 / 12, 1 / 20],
  [1 / 2, 3 / 5, 0, -1 / 10],
];

/**
 * The polynomials on 0 to 1 up to a degree of 3 or more, as sums of shifted Legendre polynomials (Shen 1994). Two at
 * each end carry the value and the slope there. The rest have neither, and their second derivatives are orthogonal.
 */
export class LegendreBasis implements Basis {
  readonly count: number;
  private readonly series: number[][];

  constructor(readonly degree: number) {
    const inner = Array.from({ length: degree - 3 }, (_, k) => [
      ...Array<number>(k).fill(0),
      ...[1, 0, (-2 * (2 * k + 5)) / (2 * k + 7), 0, (2 * k + 3) / (2 * k + 7)],
    ]);
    this.series = [...START, ...inner, ...END];
    this.count = degree + 1;
  }

  spanOf(): number {
    return 0;
  }

  firstOn(): number {
    return 0;
  }

  at(x: number, derivative = 0): Float64Array {
    const s = 2 * x - 1;
    let P = new Float64Array(this.count);
    P.set([1, s]);
    for (let k = 2; k < P.length; k++) P[k] = ((2 * k - 1) * s * P[k - 1] - (k - 1) * P[k - 2]) / k;
    for (let order = 0; order < derivative; order++) {
      const slopes = new Float64Array(P.length);
      for (let k = 1; k < P.length; k++) slopes[k] = 2 * (2 * k - 1) * P[k - 1] + (k > 1 ? slopes[k - 2] : 0);
      P = slopes;
    }
    return Float64Array.from(this.series, (terms) => terms.reduce((sum, term, k) => sum + term * P[k], 0));
  }
}
