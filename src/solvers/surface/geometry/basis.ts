import { gaussLegendre, gaussLobatto } from '../../../numerics/gauss.js';
import { lagrange } from '../../../numerics/lagrange.js';

/** The shape functions of an element's nodes at one place, and their slopes. */
export interface Sample {
  readonly xi: number;
  readonly eta: number;
  readonly N: Float64Array;
  readonly dXi: Float64Array;
  readonly dEta: Float64Array;
}

export interface GaussSample extends Sample {
  readonly weight: number;
}

const knownKnots = new Map<number, number[]>();

/**
 * Nodes stand at Lobatto's points. There each one's share of an edge's moment acts about the edge's own tangent, so
 * that a curved fold passes the moment on smoothly; with equal spacing it would ripple.
 */
export function knotsOf(order: number): number[] {
  if (!knownKnots.has(order)) knownKnots.set(order, [...gaussLobatto(order + 1).points]);
  return knownKnots.get(order) ?? [];
}

/** Where node k of a row of elements lies, in elements from the row's start. */
export function placeInRow(order: number, k: number): number {
  return Math.floor(k / order) + (1 + knotsOf(order)[k % order]) / 2;
}

export function sampleAt(order: number, xi: number, eta: number, knots: ArrayLike<number> = knotsOf(order)): Sample {
  const count = (order + 1) ** 2;
  const sample = { xi, eta, N: new Float64Array(count), dXi: new Float64Array(count), dEta: new Float64Array(count) };
  for (let a = 0; a < count; a++) {
    const f = lagrange(knots, a % (order + 1), xi);
    const g = lagrange(knots, Math.floor(a / (order + 1)), eta);
    sample.N[a] = f.value * g.value;
    sample.dXi[a] = f.slope * g.value;
    sample.dEta[a] = f.value * g.slope;
  }
  return sample;
}

export function interpolate(N: Float64Array, values: Float64Array): number {
  let sum = 0;
  for (let a = 0; a < N.length; a++) sum += N[a] * values[a];
  return sum;
}

/** As many points as nodes, in the same order. */
export function gaussSamples(order: number): GaussSample[] {
  const { points, weights } = gaussLegendre(order + 1);
  return [...points].flatMap((eta, j) =>
    [...points].map((xi, i) => ({ ...sampleAt(order, xi, eta), weight: weights[i] * weights[j] })),
  );
}

export function nodeSamples(order: number, knots?: ArrayLike<number>): Sample[] {
  return knotsOf(order).flatMap((eta) => knotsOf(order).map((xi) => sampleAt(order, xi, eta, knots)));
}

/** The places of the nodes along each side, going round the normal. */
export function sidesOf(order: number): number[][] {
  const row = order + 1;
  const run = (first: number, step: number): number[] => Array.from({ length: row }, (_, i) => first + step * i);
  return [run(0, 1), run(order, row), run(row * row - 1, -1), run(row * order, -row)];
}

/** The places of the corners of the order × order small quadrilaterals, each going round the normal. */
export function cellsOf(order: number): number[][] {
  return Array.from({ length: order * order }, (_, cell) => {
    const first = cell + Math.floor(cell / order);
    return [first, first + 1, first + order + 2, first + order + 1];
  });
}
