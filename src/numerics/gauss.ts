import { legendreValues } from './legendre.js';

export interface QuadratureRule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

export interface GaussPoint {
  readonly x: number;
  readonly weight: number;
}

const rules = new Map<number, QuadratureRule>();

/** The n-point Gauss-Legendre rule on [-1, 1], exact to degree 2n - 1. Rules are shared: do not write to them. */
export function gaussLegendre(n: number): QuadratureRule {
  const known = rules.get(n);
  if (known) return known;
  const rule = { points: new Float64Array(n), weights: new Float64Array(n) };
  for (let i = 0; i < n / 2; i++) {
    const x = 2 * i + 1 === n ? 0 : legendreRoot(n, Math.cos((Math.PI * (i + 0.75)) / (n + 0.5)));
    rule.points[i] = -x;
    rule.points[n - 1 - i] = x;
    rule.weights[i] = rule.weights[n - 1 - i] = 2 / ((1 - x * x) * legendre(n, x).slope ** 2);
  }
  rules.set(n, rule);
  return rule;
}

/** The n-point Gauss-Legendre rule on an interval. */
export function gaussPointsOn(from: number, to: number, n: number): GaussPoint[] {
  const { points, weights } = gaussLegendre(n);
  const half = (to - from) / 2;
  return Array.from(points, (t, i) => ({ x: to + half * (t - 1), weight: half * weights[i] }));
}

/** The n-point Gauss-Lobatto rule, which includes both ends and is exact to degree 2n - 3. */
export function gaussLobatto(n: number): QuadratureRule {
  const degree = n - 1;
  const points = Float64Array.from({ length: n }, (_, i) => {
    let x = -Math.cos((Math.PI * i) / degree);
    for (let step = Number(i > 0 && i < degree); Math.abs(step) > 1e-15; x -= step) {
      const { value, slope } = legendre(degree, x);
      step = (slope * (1 - x * x)) / (2 * x * slope - degree * n * value);
    }
    return x;
  });
  return { points, weights: points.map((x) => 2 / (degree * n * legendre(degree, x).value ** 2)) };
}

function legendreRoot(n: number, guess: number): number {
  let x = guess;
  for (let step = 1; Math.abs(step) > 1e-15; x -= step) {
    const { value, slope } = legendre(n, x);
    step = value / slope;
  }
  return x;
}

function legendre(n: number, x: number): { value: number; slope: number } {
  const P = legendreValues(n, x);
  return { value: P[n], slope: (n * (P[n - 1] - x * P[n])) / (1 - x * x) };
}
