/** The whole line as an interval with conditions that stand for its tails: for data that the series cannot follow. */

import { unlessFailed } from '../../diagnostics/failure.js';
import type { WholeLineProblem } from './collocation.js';
import { solveOnInterval } from './interval.js';
import type { Condition, LinearOde, OdeSolution } from './model.js';
import { probesOf } from './residual.js';
import { type Tail, tailOf } from './tails.js';

/** Undefined if the data do not settle, or the conditions do not fix one solution that has limits. */
export function solveBetweenTails(model: LinearOde, problem: WholeLineProblem): OdeSolution | undefined {
  const { conditions, stations, cuts, tolerance } = model;
  const places = [...stations, ...conditions.flatMap(({ terms }) => terms.map(({ x }) => x))].filter(Number.isFinite);
  const ends = [Math.min, Math.max].map((pick) => places.reduce((a, b) => pick(a, b)));
  const probes = probesOf(problem, cuts);
  return unlessFailed(() => {
    const [left, right] = [-1, 1].map((side, k) => tailOf(problem, side, ends[k], probes, tolerance));
    if (!left || !right) return undefined;
    const given = conditions.map((condition) => atTails(condition, left, right));
    const isMet = ({ terms, value }: Condition, k: number): boolean =>
      terms.length > 0 || Math.abs(value) <= tolerance * Math.abs(conditions[k].value);
    if (!given.every(isMet)) return undefined;
    const dying = [left, right].flatMap(({ x, conditions }) =>
      conditions.map(({ factors, value }): Condition => ({ terms: termsAt(x, factors, 1), value })),
    );
    const all = [...given.filter(({ terms }) => terms.length > 0), ...dying];
    return solveOnInterval({ ...model, from: left.x, to: right.x, conditions: all, cuts: [...cuts, ...probes] });
  });
}

function termsAt(x: number, factors: readonly number[], scale: number): Condition['terms'] {
  return factors.map((factor, order) => ({ unknown: 0, order, x, factor: scale * factor }));
}

/** A condition with its limits at infinity put in terms of the values where the tails start. */
function atTails({ terms, value }: Condition, left: Tail, right: Tail): Condition {
  const limits = terms
    .filter(({ x, order }) => !Number.isFinite(x) && order === 0)
    .map(({ x, factor }) => ({ tail: x < 0 ? left : right, factor }));
  return {
    terms: [
      ...terms.filter(({ x }) => Number.isFinite(x)),
      ...limits.flatMap(({ tail, factor }) => termsAt(tail.x, tail.limit.factors, factor)),
    ],
    value: limits.reduce((rest, { tail, factor }) => rest - factor * tail.limit.value, value),
  };
}
