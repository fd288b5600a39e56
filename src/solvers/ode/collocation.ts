/**
 * Σ Pₖ(x) y⁽ᵏ⁾ = f(x) on the whole real line, by exponential Chebyshev collocation: the improved scheme of Ramadan,
 * Raslan, El Danaf and Abd El Salam (2015). y = Σ aₙEₙ with Eₙ = Tₙ(tanh ξ/2) and ξ = (x − centre) / length, so that
 * dEₙ/dξ = n (Eₙ₋₁ − Eₙ₊₁) / 4. Conditions take the place of the equation at infinity first.
 */

import { AnalysisFailure } from '../../diagnostics/failure.js';
import { solveInPlace } from '../../numerics/dense/lu.js';
import { fromRows, largestMagnitude } from '../../numerics/dense/matrix.js';
import type { Condition } from './model.js';

export interface WholeLineProblem {
  /** P₀ up to the coefficient of the highest derivative. */
  readonly coefficients: readonly ((x: number) => number)[];
  load(x: number): number;
  /** Their places may be infinite. */
  readonly conditions: readonly Condition[];
  readonly centre: number;
  readonly length: number;
}

export interface Series {
  readonly coefficients: Float64Array;
  /** How far the equation is from holding where conditions took its place, as a part of its largest term. */
  readonly misfit: number;
  valueAt(x: number, order: number): number;
}

const SINGULAR = 1e-14;

export function collocate(problem: WholeLineProblem, degree: number): Series {
  const { coefficients, load, conditions, centre, length } = problem;
  const basis = (x: number, order: number): Float64Array => basisAt((x - centre) / length, order, degree, length);
  const equations = Array.from({ length: degree + 1 }, (_, i) => {
    const x = placeOf(problem, i, degree);
    const terms = coefficients.map((P, order) => {
      const factor = Number.isFinite(x) || order === 0 ? limitAt(P, x, problem) : 0;
      return basis(x, order).map((value) => factor * value);
    });
    return { terms, value: limitAt(load, x, problem) };
  });

  const rows = [...equations];
  const places = rowsOf(conditions, degree);
  for (const [k, { terms, value }] of conditions.entries()) {
    rows[places[k]] = { terms: terms.map(({ x, order, factor }) => basis(x, order).map((e) => factor * e)), value };
  }
  const sums = rows.map(({ terms }) => terms.reduce((sum, term) => sum.map((value, n) => value + term[n])));
  const sizes = sums.map((sum) => largestMagnitude(sum) || 1);
  const right = fromRows(rows.map(({ value }, i) => [value / sizes[i]]));
  if (!(solveInPlace(fromRows(sums.map((sum, i) => sum.map((value) => value / sizes[i]))), right) > SINGULAR)) {
    throw new AnalysisFailure('ill-posed', 'the conditions do not fix the solution on the whole line');
  }

  const times = (row: Float64Array): number => row.reduce((sum, value, n) => sum + value * right.data[n], 0);
  const parts = equations.map(({ terms, value }) => [...terms.map(times), -value]);
  const largest = largestMagnitude(Float64Array.from(parts.flat()));
  const misfits = Float64Array.from(places, (i) => parts[i].reduce((sum, part) => sum + part) / largest || 0);
  return { coefficients: right.data, misfit: largestMagnitude(misfits), valueAt: (x, order) => times(basis(x, order)) };
}

/** A collocation point. With no term in y the equation says nothing at infinity, so it is taken short of there. */
function placeOf(problem: WholeLineProblem, i: number, degree: number): number {
  const end = i === 0 ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
  const size = (x: number): number => Math.abs(limitAt(problem.coefficients[0], x, problem));
  if (i % degree === 0 && size(end) > SINGULAR * size(problem.centre + problem.length / 3)) return end;
  const angle = (Math.PI * Math.min(Math.max(i, 0.5), degree - 0.5)) / degree;
  return problem.centre - 2 * problem.length * Math.log(Math.tan(angle / 2));
}

/** The row that each condition takes: its own end if it has one, or else the outermost that is left. */
function rowsOf(conditions: readonly Condition[], degree: number): number[] {
  const left = new Set(Array.from({ length: degree + 1 }, (_, k) => (k % 2 ? degree - (k - 1) / 2 : k / 2)));
  const own = conditions.map(({ terms: [{ x }] }) => {
    const row = x > 0 ? 0 : degree;
    return !Number.isFinite(x) && left.delete(row) ? row : undefined;
  });
  const spare = [...left];
  return own.map((row) => row ?? spare.shift() ?? 0);
}

/** A function's value. At infinity: its value very far out, or as far out as it can be computed. */
export function limitAt(f: (x: number) => number, x: number, { centre, length }: WholeLineProblem): number {
  const places = Number.isFinite(x) ? [x] : [1e30, 300, 100, 40].map((far) => centre + Math.sign(x) * far * length);
  const value = places.map((place) => f(place)).find(Number.isFinite);
  if (value === undefined)
    throw new AnalysisFailure('bad-formula', 'a coefficient or load has no finite value', undefined, { x });
  return value;
}

/** A derivative of E₀ … E(degree). Each differentiation draws on one more function, and none is dropped. */
function basisAt(xi: number, order: number, degree: number, length: number): Float64Array {
  const angle = 2 * Math.atan(Math.exp(-xi / 2));
  let values = new Float64Array(degree + order + 1).map((_, n) => Math.cos(n * angle));
  for (let k = 0; k < order; k++) {
    const lower = values;
    values = lower.slice(0, -1).map((_, n) => n && (n * (lower[n - 1] - lower[n + 1])) / (4 * length));
  }
  return values;
}
