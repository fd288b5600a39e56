/**
 * The error of a sweep is estimated by its difference from one with steps twice as long. Round-off is estimated by
 * probes: cases whose only load is a random jump at every node, as large as the solution is there.
 */
import { at, type Matrix, tabulate, zeros } from '../dense/matrix.js';
import type { Piece } from './mesh.js';
import type { LineProblem, LineSolution } from './problem.js';
import type { Swept } from './sweep.js';

/**
 * `sizes` holds the largest scaled component of each case. `weights` holds, by piece and node, the size of the state as
 * a part of its case's largest, in the case where that is most.
 */
export function profileOf({ size, cases }: LineProblem, { states, columns }: Swept) {
  const sizes = new Float64Array(cases);
  for (const values of states) {
    for (let row = 0; row < values.length; row += columns) {
      for (let j = 0; j < cases; j++) sizes[j] = Math.max(sizes[j], Math.abs(values[row + j]));
    }
  }
  const isUnloaded = sizes.every((value) => value === 0);
  const weights = states.map((values) =>
    new Float64Array(values.length / (size * columns)).map((_, node) => {
      let weight = Number(isUnloaded);
      for (let i = node * size; i < (node + 1) * size; i++) {
        for (let j = 0; j < cases; j++) weight = Math.max(weight, Math.abs(values[i * columns + j]) / sizes[j] || 0);
      }
      return weight;
    }),
  );
  return { sizes, weights };
}

export function estimate(
  problem: LineProblem,
  pieces: readonly Piece[],
  [coarse, fine]: readonly [Swept, Swept],
  sizes: Float64Array,
): Omit<LineSolution, 'states'> {
  const { size: n, cases } = problem;
  const [peaks, changes, responses] = [zeros(n, cases), zeros(n, cases), new Float64Array(n)];
  let [condition, steps] = [1, 0];
  for (const [index, { scale }] of pieces.entries()) {
    const [before, after] = [coarse.states[index], fine.states[index]];
    const nodes = after.length / (n * fine.columns);
    steps += nodes - 1;
    for (let node = 0; node < nodes; node++) {
      for (let i = 0; i < n; i++) {
        const row = (node * n + i) * fine.columns;
        for (let j = 0; j < cases; j++) {
          raise(peaks.data, i * cases + j, after[row + j] * scale[i]);
          if (node % 2 === 1) continue;
          const change = after[row + j] - before[((node / 2) * n + i) * coarse.columns + j];
          raise(changes.data, i * cases + j, change * scale[i]);
        }
        for (let j = cases; j < fine.columns; j++) {
          raise(responses, i, after[row + j] * scale[i]);
          condition = Math.max(condition, Math.abs(after[row + j]));
        }
      }
    }
  }
  // Equal steps repeat one rounding error, which adds up faster than the probes' random jumps do.
  const rounding = Number.EPSILON * (8 + Math.sqrt(steps));
  const noise = tabulate(n, cases, (i, j) => rounding * Math.max(responses[i] * sizes[j], at(peaks, i, j)));
  const errors = tabulate(n, cases, (i, j) => at(changes, i, j) + at(noise, i, j));
  return { peaks, errors, noise, condition, steps, relativeErrors: relative(problem, errors, peaks, noise, condition) };
}

/** By component: the worst of `errors` over the peak of the component's group. */
export function relative(
  { size, cases, groups }: LineProblem,
  errors: Matrix,
  peaks: Matrix,
  noise: Matrix,
  condition: number,
): Float64Array {
  const result = new Float64Array(size);
  const vanishing: number[] = [];
  for (let j = 0; j < cases; j++) {
    const largest = new Map<number, number>();
    for (let i = 0; i < size; i++) {
      largest.set(groups?.[i] ?? i, Math.max(largest.get(groups?.[i] ?? i) ?? 0, at(peaks, i, j)));
    }
    for (let i = 0; i < size; i++) {
      const peak = largest.get(groups?.[i] ?? i) ?? 0;
      const isZero = peak <= 10 * at(noise, i, j);
      if (isZero) vanishing.push(i);
      else raise(result, i, at(errors, i, j) / peak);
    }
  }
  // What is lost in round-off is known to be small only as well as the rest is known.
  const worst = Math.max(Number.EPSILON * condition, ...result);
  for (const i of vanishing) result[i] = worst;
  return result;
}

function raise(values: Float64Array, index: number, value: number): void {
  values[index] = Math.max(values[index], Math.abs(value));
}
