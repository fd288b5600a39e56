/** A condition that joins several places gets a state of its own: a running sum, to which each place adds its terms. */

import { AnalysisFailure } from '../../diagnostics/failure.js';
import { type Conditions, type Joint, type Segment, solveLine } from '../../numerics/bvp/index.js';
import { at, fromRows, identity, zeros } from '../../numerics/dense/matrix.js';
import { firstOrder } from './first-order.js';
import { type Condition, componentsOf, type Derivative, type LinearOde, type OdeSolution } from './model.js';

export function solveOnInterval(model: LinearOde): OdeSolution {
  const { unknowns, conditions, jumps, from, to, stations, tolerance } = model;
  const components = componentsOf(unknowns);
  const n = components.length;
  if (conditions.length !== n) {
    throw new AnalysisFailure('ill-posed', `its order is ${n}, but its conditions number ${conditions.length}`);
  }
  const joined = conditions.filter(({ terms }) => terms.some(({ x }) => x !== terms[0].x));
  const size = n + joined.length;
  const indexOf = ({ unknown, order }: Derivative): number =>
    components.findIndex((component) => component.unknown === unknown && component.order === order);

  function rowAt(place: number, { terms }: Condition): Float64Array {
    const row = new Float64Array(size);
    for (const term of terms) if (term.x === place) row[indexOf(term)] += term.factor;
    return row;
  }

  function jointAt(x: number): Joint {
    const [transfer, jump] = [identity(size), zeros(size, 1)];
    for (const [k, condition] of joined.entries())
      transfer.data.set(rowAt(x, condition).subarray(0, n), (n + k) * size);
    for (const { terms, value } of jumps) if (terms[0].x === x) jump.data[indexOf(terms[0])] += value / terms[0].factor;
    const here = conditions.filter((condition) => !joined.includes(condition) && condition.terms[0].x === x);
    const rows = here.map((condition) => rowAt(x, condition));
    return { transfer, jump, conditions: conditionsOf(rows, here) };
  }

  function conditionsOf(rows: Float64Array[], values: readonly { value: number }[]): Conditions {
    const column = values.map(({ value }) => [value]);
    return { rows: fromRows(rows, size), values: fromRows(column, 1) };
  }

  const field = firstOrder(model, size);
  const marks = [...conditions, ...jumps].flatMap(({ terms }) => terms.map(({ x }) => x));
  const places = [...new Set([from, to, ...marks])].sort((a, b) => a - b);
  const jumpsAt = (place: number): boolean => jumps.some(({ terms }) => terms[0].x === place);
  const segments = places.map((start, k): Segment => {
    const end = places[k + 1] ?? start;
    const isShown = (x: number): boolean => (x > start && x <= end) || (x === start && (k === 0 || jumpsAt(x)));
    return { ...field, from: start, to: end, joint: jointAt(start), stations: stations.filter(isShown) };
  });
  const sums = joined.map((_, k) => new Float64Array(size).map((_, i) => Number(i === n + k)));
  const start = conditionsOf(sums, Array(joined.length).fill({ value: 0 }));
  const solution = solveLine({ size, cases: 1, segments, start, end: conditionsOf(sums, joined) }, tolerance);

  const rows = segments.flatMap((segment, k) =>
    segment.stations.map((x, station) => ({
      x,
      side: jumpsAt(x) ? (x === segment.to ? 'L' : 'R') : '',
      values: components.map((_, i) => at(solution.states[k][station], i, 0)),
    })),
  );
  const { noise, relativeErrors: errors, condition } = solution;
  return { method: 'sweep', stations: rows, noise: noise.data, errors, condition };
}
