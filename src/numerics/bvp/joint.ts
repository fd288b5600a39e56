/**
 * The states that meet every condition so far are y = Za + z, for any a. The family is kept as the matrix [Z z].
 * A joint gives it a new parameter for each reaction, and takes one away for each condition.
 */
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { at, type Matrix, product, tabulate, zeros } from '../dense/matrix.js';
import { triangulate } from '../dense/qr.js';
import type { Joint } from './problem.js';

export interface Crossing {
  readonly family: Matrix;
  /** The parameters before the joint are back · [a; I], with a those after it. */
  readonly back: Matrix;
  /** How far the conditions are from repeating earlier ones, between 0 and 1. */
  readonly margin: number;
}

/** A margin or a pivot below this is round-off. */
export const DEPENDENT = 1e-13;

/** Takes a family whose first `free` columns are Z across a joint. Both families are in the given scale. */
export function cross(family: Matrix, free: number, joint: Joint, scale: Float64Array, x: number): Crossing {
  const n = family.rows;
  const loaded = family.columns - free;
  const { transfer, jump, conditions, reactions = zeros(n, 0), compliance } = joint;
  const units = Array.from({ length: reactions.columns }, (_, j) =>
    Math.hypot(...scale.map((size, i) => at(reactions, i, j) / size)),
  );
  const unknowns = free + units.length;
  const count = conditions?.rows.rows ?? 0;

  // Each condition, scaled to unit length, as a row that acts on [a; λ; I].
  const equations = zeros(count, unknowns + loaded);
  for (let k = 0; conditions && k < count; k++) {
    const row = scale.map((size, i) => at(conditions.rows, k, i) * size);
    const give = compliance?.[k] ? compliance[k] / units[k] : 0;
    const length = Math.hypot(Math.hypot(...row), give);
    const { data } = product({ rows: 1, columns: n, data: row }, family);
    const equation = equations.data.subarray(k * equations.columns, (k + 1) * equations.columns);
    equation.set(data.subarray(0, free));
    if (give !== 0) equation[free + k] = give;
    for (let j = 0; j < loaded; j++) equation[unknowns + j] = data[free + j] - caseValue(conditions.values, k, j);
    for (let j = 0; j < equation.length; j++) equation[j] /= length;
  }
  const { solutions, margin } = generalSolution(equations, unknowns, x);

  const scaledTransfer = transfer && tabulate(n, n, (i, j) => (at(transfer, i, j) * scale[j]) / scale[i]);
  const moved = scaledTransfer ? product(scaledTransfer, family) : family;
  const directions = tabulate(n, unknowns, (i, j) =>
    j < free ? at(moved, i, j) : at(reactions, i, j - free) / scale[i] / units[j - free],
  );
  const after = product(directions, solutions);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < loaded; j++) {
      const step = jump ? caseValue(jump, i, j) / scale[i] : 0;
      after.data[(i + 1) * after.columns - loaded + j] += at(moved, i, free + j) + step;
    }
  }
  return { family: after, back: { ...solutions, rows: free }, margin };
}

/** [N a₀], such that a = Nb + a₀ meets equations · [a; I] = 0 for any b. */
function generalSolution(equations: Matrix, unknowns: number, x: number): { solutions: Matrix; margin: number } {
  const count = equations.rows;
  const loaded = equations.columns - unknowns;
  if (count > unknowns)
    throw new AnalysisFailure('ill-posed', 'there are more conditions than can be met', undefined, { x });
  const R = tabulate(unknowns, count, (i, k) => at(equations, k, i));
  const transposedQ = triangulate(R);
  const parts = zeros(count, loaded);
  let margin = 1;
  for (let k = 0; k < count; k++) {
    margin = Math.min(margin, Math.abs(at(R, k, k)));
    if (!(margin > DEPENDENT))
      throw new AnalysisFailure('ill-posed', 'a condition repeats or contradicts the others', undefined, { x });
    for (let j = 0; j < loaded; j++) {
      let sum = -at(equations, k, unknowns + j);
      for (let i = 0; i < k; i++) sum -= at(R, i, k) * at(parts, i, j);
      parts.data[k * loaded + j] = sum / at(R, k, k);
    }
  }
  const leadingQ = tabulate(unknowns, count, (i, k) => at(transposedQ, k, i));
  const particular = product(leadingQ, parts);
  const left = unknowns - count;
  const solutions = tabulate(unknowns, left + loaded, (i, j) =>
    j < left ? at(transposedQ, count + j, i) : at(particular, i, j - left),
  );
  return { solutions, margin };
}

/** The sweep may carry more columns than the problem has cases. Those have no load. */
function caseValue(values: Matrix, row: number, column: number): number {
  return column < values.columns ? at(values, row, column) : 0;
}
