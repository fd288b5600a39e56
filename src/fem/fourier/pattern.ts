/** Functions of θ as Fourier series. Angles are in radians. */

export const HIGHEST_HARMONIC = 500;

export interface Pattern {
  readonly id: string;
  /** The coefficients of cos nθ and of sin nθ, by n. */
  readonly cos: readonly number[];
  readonly sin: readonly number[];
  /** Of a series that goes on beyond its coefficients: the function's mean square, which is infinite for impulses. */
  readonly meanSquare?: number;
}

export interface Ordinate {
  readonly theta: number;
  readonly value: number;
}

export const UNIFORM: Pattern = { id: '', cos: [1], sin: [0] };

export function amplitude({ cos, sin }: Pattern, n: number): number {
  return n < cos.length ? Math.hypot(cos[n], sin[n]) : 0;
}

/** The series at one angle, with each harmonic multiplied by `weight`. */
export function patternAt({ cos, sin }: Pattern, theta: number, weight: (n: number) => number = () => 1): number {
  return cos.reduce((sum, a, n) => sum + weight(n) * (a * Math.cos(n * theta) + sin[n] * Math.sin(n * theta)), 0);
}

export function harmonicsOf(pattern: Pattern): number[] {
  return [...pattern.cos.keys()].filter((n) => amplitude(pattern, n) > 0);
}

export function isEndless(pattern: Pattern): boolean {
  return pattern.meanSquare !== undefined;
}

/** The root mean square of the harmonics that are not kept, as a share of the whole's. */
export function shareLeftOut(pattern: Pattern, isKept: (n: number) => boolean): number {
  const power = (harmonics: number[]): number =>
    harmonics.reduce((sum, n) => sum + amplitude(pattern, n) ** 2 / (n === 0 ? 1 : 2), 0);
  const whole = pattern.meanSquare ?? power(harmonicsOf(pattern));
  return Math.sqrt(Math.max(0, 1 - power(harmonicsOf(pattern).filter(isKept)) / whole)) || 0;
}

/** The periodic broken line through ordinates that ascend in θ within one turn. Two at one angle make a jump. */
export function brokenLine(id: string, ordinates: readonly Ordinate[]): Pattern {
  const closed = [...ordinates, { theta: ordinates[0].theta + 2 * Math.PI, value: ordinates[0].value }];
  const pieces = ordinates.map((a, i) => [a, closed[i + 1]]).filter(([a, b]) => b.theta - a.theta > 1e-12);
  const mean = (f: (a: number, b: number) => number): number =>
    pieces.reduce((sum, [a, b]) => sum + (b.theta - a.theta) * f(a.value, b.value), 0) / (2 * Math.PI);
  const term = (n: number, phase: number): number => {
    if (n === 0) return mean((a, b) => (a + b) / 2);
    const integral = ([a, b]: Ordinate[]): number => {
      const [half, middle] = [(n * (b.theta - a.theta)) / 2, (n * (a.theta + b.theta)) / 2 - phase];
      const ends = b.value * Math.sin(middle + half) - a.value * Math.sin(middle - half);
      return (ends - ((b.value - a.value) * Math.sin(middle) * Math.sin(half)) / half) / n;
    };
    return pieces.reduce((sum, piece) => sum + integral(piece), 0) / Math.PI;
  };
  const meanSquare = mean((a, b) => (a * a + a * b + b * b) / 3);
  const pattern = series(id, term, Math.sqrt(meanSquare), meanSquare);
  return harmonicsOf(pattern).some((n) => n > 0) ? pattern : { id, cos: [pattern.cos[0]], sin: [0] };
}

/** Concentrated forces, per radian. */
export function impulses(id: string, forces: readonly Ordinate[]): Pattern {
  const term = (n: number, phase: number): number =>
    forces.reduce((sum, { theta, value }) => sum + value * Math.cos(n * theta - phase), 0) / Math.PI / (n ? 1 : 2);
  const size = forces.reduce((sum, { value }) => sum + Math.abs(value), 0);
  return series(id, term, size, Number.POSITIVE_INFINITY);
}

export function onlyHarmonic({ id, cos, sin }: Pattern, n: number): Pattern {
  const only = (terms: readonly number[]): number[] => terms.slice(0, n + 1).map((term, m) => (m === n ? term : 0));
  return { id, cos: only(cos), sin: only(sin) };
}

/** Terms that vanish by symmetry are made exactly zero, so that their harmonics are never solved. */
function series(id: string, term: (n: number, phase: number) => number, size: number, meanSquare: number): Pattern {
  const [cos, sin] = [0, Math.PI / 2].map((phase) =>
    Array.from({ length: HIGHEST_HARMONIC + 1 }, (_, n) => {
      const value = n === 0 && phase > 0 ? 0 : term(n, phase);
      return Math.abs(value) > 1e-11 * size ? value : 0;
    }),
  );
  return { id, cos, sin, meanSquare };
}
