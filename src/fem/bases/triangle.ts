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

export function emptyShapes(degree: number): TriangleShapes {
  const count = triangleShapeCount(degree);
  return { values: new Float64Array(count), dXi: new Float64Array(count), dEta: new Float64Array(count) };
}

/** @param shapes is filled and returned */
export function triangleShapesAt(
  degree: number,
  xi: number,
  eta: number,
  shapes = emptyShapes(degree),
): TriangleShapes {
  const { values, dXi, dEta } = shapes;
  values[0] = 1 - xi - eta;
  values[1] = xi;
  values[2] = eta;
  for (let a = 0; a < 3; a++) {
    dXi[a] = BY_XI[a];
    dEta[a] = BY_ETA[a];
    fillSide(degree, a, shapes);
  }
  for (let k = 2, at = 3 * degree; k < degree; at += degree - k, k++) fillBubbles(degree, k, at, shapes);
  return shapes;
}

/** From the scaled Legendre polynomials tᵏ Pₖ(x / t), with x and t the difference and the sum of its ends' functions. */
function fillSide(degree: number, a: number, { values, dXi, dEta }: TriangleShapes): void {
  const b = (a + 1) % 3;
  const x = values[b] - values[a];
  const t = values[a] + values[b];
  let earlier = 1;
  let last = x;
  for (let k = 2, at = 3 + a * (degree - 1); k <= degree; k++, at++) {
    const next = ((2 * k - 1) * x * last - (k - 1) * t * t * earlier) / k;
    const norm = Math.sqrt(k - 0.5);
    const byDifference = norm * last;
    const bySum = -norm * t * earlier;
    values[at] = (norm * (next - t * t * earlier)) / (2 * k - 1);
    dXi[at] = byDifference * (BY_XI[b] - BY_XI[a]) + bySum * (BY_XI[b] + BY_XI[a]);
    dEta[at] = byDifference * (BY_ETA[b] - BY_ETA[a]) + bySum * (BY_ETA[b] + BY_ETA[a]);
    earlier = last;
    last = next;
  }
}

/** Side 0's function of degree k, times η, times each Jacobi polynomial of x = 2η - 1 for the weight (1 - x)^α. */
function fillBubbles(degree: number, k: number, first: number, { values, dXi, dEta }: TriangleShapes): void {
  const side = k + 1;
  const alpha = 2 * k - 1;
  const eta = values[2];
  const x = 2 * eta - 1;
  let value = 1;
  let slope = 0;
  let lastValue = 0;
  let lastSlope = 0;
  for (let m = 1, at = first; m <= degree - k; m++, at++) {
    values[at] = values[side] * eta * value;
    dXi[at] = dXi[side] * eta * value;
    dEta[at] = dEta[side] * eta * value + values[side] * (value + 2 * eta * slope);
    const c = 2 * m + alpha;
    const divisor = 2 * m * (m + alpha) * (c - 2);
    const rate = ((c - 1) * c * (c - 2)) / divisor;
    const onLast = rate * x + ((c - 1) * alpha * alpha) / divisor;
    const onEarlier = (2 * (m + alpha - 1) * (m - 1) * c) / divisor;
    const nextValue = onLast * value - onEarlier * lastValue;
    const nextSlope = onLast * slope + rate * value - onEarlier * lastSlope;
    lastValue = value;
    lastSlope = slope;
    value = nextValue;
    slope = nextSlope;
  }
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
