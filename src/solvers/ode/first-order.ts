import { AnalysisFailure } from '../../diagnostics/failure.js';
import { largestMagnitude, type Segment, solveInPlace, zeros } from '../../numerics/bvp/index.js';
import { componentsOf, type LinearOde } from './model.js';

type Field = Pick<Segment, 'matrix' | 'load' | 'constant' | 'breaks'>;

/** The equations solved for their highest derivatives, as the first rows and columns of a system of `size`. */
export function firstOrder({ unknowns, equations, cuts }: LinearOde, size: number): Field {
  const components = componentsOf(unknowns);
  const [m, n] = [unknowns.length, components.length];
  const firsts = unknowns.map((_, index) => components.findIndex(({ unknown }) => unknown === index));
  const lasts = firsts.map((first, index) => first + unknowns[index].order - 1);
  const [leading, rest] = [zeros(m, m), zeros(m, n + 1)];
  let solvedAt = Number.NaN;

  function solveAt(x: number): void {
    if (x === solvedAt) return;
    leading.data.fill(0);
    rest.data.fill(0);
    for (let i = 0; i < m; i++) {
      for (const { unknown, order, factor } of equations[i].terms) {
        if (order === unknowns[unknown].order) leading.data[i * m + unknown] += factor.at(x);
        else rest.data[i * (n + 1) + firsts[unknown] + order] -= factor.at(x);
      }
      rest.data[i * (n + 1) + n] = equations[i].load.at(x);
    }
    if (!Number.isFinite(largestMagnitude(leading.data))) rest.data.fill(Number.NaN);
    else if (solveInPlace(leading, rest) === 0) {
      const message = 'the equations cannot be solved for their highest derivatives';
      throw new AnalysisFailure('ill-posed', message, undefined, { x });
    }
    solvedAt = x;
  }

  function matrix(x: number, A: Float64Array): void {
    solveAt(x);
    for (let i = 0; i < m; i++) {
      for (let row = firsts[i]; row < lasts[i]; row++) A[row * size + row + 1] = 1;
      for (let j = 0; j < n; j++) A[lasts[i] * size + j] = rest.data[i * (n + 1) + j];
    }
  }

  function load(x: number, F: Float64Array): void {
    solveAt(x);
    for (let i = 0; i < m; i++) F[lasts[i]] = rest.data[i * (n + 1) + n];
  }

  const factors = equations.flatMap(({ terms }) => terms.map(({ factor }) => factor));
  const loads = equations.map((equation) => equation.load);
  return {
    matrix,
    load: loads.every(({ constant }) => constant === 0) ? undefined : load,
    constant: factors.every(({ constant }) => constant !== undefined),
    breaks: cuts,
  };
}
