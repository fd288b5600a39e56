import { addMultiple } from './vectors.js';

const TOLERANCE = 1e-13;
const MOST_ITERATIONS = 40;

/**
 * Replaces b by the solution of (I + M) x = b, by GMRES (Saad and Schultz 1986) in a weighted norm. It takes few
 * iterations where M is small or of low rank. `applyM` gives M x as a new array. It tells whether it converged.
 */
export function gmres(
  applyM: (x: Float64Array) => Float64Array,
  b: Float64Array,
  weights: Float64Array,
  tolerance = TOLERANCE,
  mostIterations = MOST_ITERATIONS,
): boolean {
  const dot = (x: Float64Array, y: Float64Array): number => {
    let sum = 0;
    for (let i = 0; i < weights.length; i++) sum += weights[i] * x[i] * (weights[i] * y[i]);
    return sum;
  };
  const size = b.reduce((most, value, i) => Math.max(most, Math.abs(weights[i] * value)), 0);
  if (size === 0) return true;
  let next: Float64Array = b.map((value) => value / size);
  let length = Math.sqrt(dot(next, next));
  const basis: Float64Array[] = [];
  const triangle: number[][] = [];
  const rotations: [number, number][] = [];
  const target = [length];
  for (let k = 0; k < mostIterations && Math.abs(target[k]) > tolerance; k++) {
    basis.push(next.map((value) => value / length));
    next = applyM(basis[k]);
    const column = basis.map((vector) => {
      const share = dot(vector, next);
      addMultiple(next, -share, vector);
      return share;
    });
    column[k] += 1;
    length = Math.sqrt(dot(next, next));
    for (const [i, [cos, sin]] of rotations.entries()) {
      [column[i], column[i + 1]] = [cos * column[i] + sin * column[i + 1], cos * column[i + 1] - sin * column[i]];
    }
    const pivot = Math.hypot(column[k], length);
    const [cos, sin] = [column[k] / pivot, length / pivot];
    rotations.push([cos, sin]);
    triangle.push(column.with(k, pivot));
    target.splice(k, 1, cos * target[k], -sin * target[k]);
  }
  const converges = Math.abs(target[basis.length]) <= tolerance;
  b.fill(0);
  for (let k = basis.length - 1; k >= 0; k--) {
    const share = target[k] / triangle[k][k];
    for (let i = 0; i < k; i++) target[i] -= share * triangle[k][i];
    addMultiple(b, size * share, basis[k]);
  }
  return converges;
}
