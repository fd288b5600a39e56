/** Series of sin mπx/L or cos mπx/L on a length L, for a plate's simply supported sides. */

/** sin πt, exactly zero at whole numbers, so that harmonics which vanish by symmetry are never solved. */
export function sinPi(t: number): number {
  return Number.isInteger(t) ? 0 : Math.sin(Math.PI * (t % 2));
}

/** The coefficient of sin mπx/L in a function that is 1 between two places, and 0 elsewhere. */
export function bandCoefficient(m: number, from: number, to: number, length: number): number {
  return (4 * sinPi((m * (from + to)) / (2 * length)) * sinPi((m * (to - from)) / (2 * length))) / (Math.PI * m);
}

/** What the value at each end of some equal intervals adds to the discrete coefficient of harmonic m. */
export function discreteWeights(shape: (angle: number) => number, m: number, intervals: number): Float64Array {
  const weight = (s: number): number => ((s % intervals ? 2 : 1) * shape((m * Math.PI * s) / intervals)) / intervals;
  return Float64Array.from({ length: intervals + 1 }, (_, s) => weight(s));
}
