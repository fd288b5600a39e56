/**
 * A hierarchical basis of any degree on a triangle, from scaled Legendre and Jacobi polynomials (after Beuchler and
 * Schöberl 2006). On a side it is the basis of hierarchical.ts. The corners 0, 1 and 2 lie at (0, 0), (1, 0) and (0, 1).
 */

import { gaussPointsOn } from '../../numerics/gauss.js';

/**
 * The three corners' functions; then degree - 1 for each side, of which side k runs from corner k to the next; then the
 * bubbles. Every second function of a side is odd along it.
 */
export interface TriangleShapes {
  readonly values: Float64Array;
  readonly dXi: Float64Array;
  readonly dEta: Float64Array;
}

export interface TrianglePoint extends TriangleShapes {
  readonly xi: number;
  readonly eta: number;
  readonly weight: number;
}

/** The slopes of the three area coordinates. */
export const BY_XI = [-1, 1, 0];
export const BY_ETA = [-1, 0, 1];

export function triangleShapeCount(degree: number): number {
  return ((degree + 1) * (degree + 2)) / 2;
}

/** The degree of each function, in their order. */
export function triangleShapeDegrees(degree: number): number[] {
  const from = (least: number): number[] => Array.from({ length: degree - least + 1 }, (_, k) => least + k);
  return [1, 1, 1, ...from(2), ...from(2), ...from(2), ...from(3).flatMap(from)];
}

export function triangleShapesAt(degree: number, xi: number, eta: number): TriangleShapes {
  const corners = [1 - xi - eta, xi, eta];
  const values = [...corners];
  const dXi = [...BY_XI];
  const dEta = [...BY_ETA];
  for (let a = 0; a < 3; a++) {
    const b = (a + 1) % 3;
    const sum = corners[a] + corners[b];
    const P = scaledLegendre(degree, corners[b] - corners[a], sum);
    for (let k = 2; k <= degree; k++) {
      const norm = Math.sqrt(k - 0.5);
      const byDifference = norm * P[k - 1];
      const bySum = -norm * sum * P[k - 2];
      values.push((norm * (P[k] - sum * sum * P[k - 2])) / (2 * k - 1));
      dXi.push(byDifference * (BY_XI[b] - BY_XI[a]) + bySum * (BY_XI[b] + BY_XI[a]));
      dEta.push(byDifference * (BY_ETA[b] - BY_ETA[a]) + bySum * (BY_ETA[b] + BY_ETA[a]));
    }
  }
  // A bubble is a function of side 0 times one that vanishes on that side.
  for (let k = 2; k < degree; k++) {
    const side = k + 1;
    const across = jacobi(degree - k - 1, 2 * k - 1, 2 * eta - 1);
    for (const { value, slope } of across) {
      values.push(values[side] * eta * value);
      dXi.push(dXi[side] * eta * value);
      dEta.push(dEta[side] * eta * value + values[side] * (value + 2 * eta * slope));
    }
  }
  return { values: new Float64Array(values), dXi: new Float64Array(dXi), dEta: new Float64Array(dEta) };
}

/** The shapes at count² points of a square's Gauss rule, drawn together at corner 2. It is exact to degree 2 count - 2. */
export function triangleRule(degree: number, count: number): TrianglePoint[] {
  const line = gaussPointsOn(0, 1, count);
  return line.flatMap(({ x: eta, weight: across }) =>
    line.map(({ x, weight }) => {
      const xi = x * (1 - eta);
      return { xi, eta, weight: weight * across * (1 - eta), ...triangleShapesAt(degree, xi, eta) };
    }),
  );
}

/** tᵏ Pₖ(x / t). */
function scaledLegendre(degree: number, x: number, t: number): number[] {
  const P = [1, x];
  for (let k = 2; k <= degree; k++) P.push(((2 * k - 1) * x * P[k - 1] - (k - 1) * t * t * P[k - 2]) / k);
  return P;
}

/** Those that are orthogonal under the weight (1 - x)^α. */
function jacobi(degree: number, alpha: number, x: number): { value: number; slope: number }[] {
  const P = [
    { value: 1, slope: 0 },
    { value: ((alpha + 2) * x + alpha) / 2, slope: (alpha + 2) / 2 },
  ];
  for (let k = 2; k <= degree; k++) {
    const c = 2 * k + alpha;
    const divisor = 2 * k * (k + alpha) * (c - 2);
    const rate = ((c - 1) * c * (c - 2)) / divisor;
    const onLast = rate * x + ((c - 1) * alpha * alpha) / divisor;
    const onEarlier = (2 * (k + alpha - 1) * (k - 1) * c) / divisor;
    P.push({
      value: onLast * P[k - 1].value - onEarlier * P[k - 2].value,
      slope: onLast * P[k - 1].slope + rate * P[k - 1].value - onEarlier * P[k - 2].slope,
    });
  }
  return P.slice(0, degree + 1);
}
