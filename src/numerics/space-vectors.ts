/** Vectors in space, for work that is done once a node. Loops over integration points use typed arrays instead. */

import { rounded } from '../diagnostics/numbers.js';

export type Vec = readonly [number, number, number];

export const ZERO: Vec = [0, 0, 0];
export const AXES: readonly Vec[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Vector number `index` of an array that holds them end to end. */
export function vecAt(array: ArrayLike<number>, index: number): Vec {
  return [array[3 * index], array[3 * index + 1], array[3 * index + 2]];
}

/** a + times b */
export function add(a: Vec, b: Vec, times = 1): Vec {
  return [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]];
}

export function addAt(array: Float64Array, index: number, b: Vec, times = 1): void {
  for (let k = 0; k < 3; k++) array[3 * index + k] += times * b[k];
}

export function minus(a: Vec, b: Vec): Vec {
  return add(a, b, -1);
}

export function scaled(a: Vec, times: number): Vec {
  return [times * a[0], times * a[1], times * a[2]];
}

export function dot(a: Vec, b: Vec): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec, b: Vec): Vec {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function norm(a: Vec): number {
  return Math.sqrt(dot(a, a));
}

export function distance(a: Vec, b: Vec): number {
  return norm(minus(a, b));
}

/** start + Σ weight × vector */
export function weighted(vectors: readonly Vec[], weights: ArrayLike<number>, start = ZERO): Vec {
  return vectors.reduce((sum, vector, k) => add(sum, vector, weights[k]), start);
}

export function mean(vectors: readonly Vec[]): Vec {
  const total = vectors.reduce((sum, vector) => add(sum, vector));
  return scaled(total, 1 / vectors.length);
}

/** Zero stays zero. */
export function unit(a: Vec): Vec {
  return scaled(a, 1 / (norm(a) || 1));
}

/** The part of a that lies across a unit vector. */
export function across(a: Vec, direction: Vec): Vec {
  return add(a, direction, -dot(a, direction));
}

export function inWords(a: Vec): string {
  const least = 1e-9 * norm(a);
  return `(${a.map((value) => (Math.abs(value) < least ? 0 : rounded(value, 6))).join(', ')})`;
}
