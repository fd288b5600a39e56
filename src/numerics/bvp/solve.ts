import { AnalysisFailure } from '../../diagnostics/failure.js';
import { at, largestMagnitude, type Matrix, tabulate } from '../dense/matrix.js';
import { refine } from '../refinement/driver.js';
import { estimate, profileOf, relative } from './estimate.js';
import { meshOf, type Piece } from './mesh.js';
import type { LineProblem, LineSolution, Segment } from './problem.js';
import { BLUNTNESS, tailOf } from './singular-tail.js';
import { type Pass, PROBES, type Swept, sweep } from './sweep.js';

const MOST_STEPS = 2_500_000;
/** The numbers that a sweep may keep for its way back: one gigabyte. */
const MOST_STORED = 2 ** 27;
/** Each halves the steps, which end at 1/32 of the first. */
const MOST_LEVELS = 6;
/** Beyond this condition, round-off alone may spoil the second digit. */
const HOPELESS = 1e13;

interface Level {
  readonly parts: number;
  readonly swept: Swept;
  /** Of each case on the level before, by which this one's probes were scaled. */
  readonly sizes: Float64Array;
}

/**
 * Solves with ever shorter steps until the estimated relative error meets the tolerance, or can fall no further:
 * the caller compares `relativeErrors` with what it asked for.
 * @throws AnalysisFailure
 */
export function solveLine(problem: LineProblem, tolerance: number): LineSolution {
  const { pieces, scheme, fits } = plan(problem, tolerance, 2);
  const solve = (level: number, coarser?: Level): Level | undefined => {
    const parts = 2 ** level;
    if (!coarser) return { parts, swept: sweep(problem, pieces, { parts, scheme }), sizes: new Float64Array() };
    if (!fits(parts)) return undefined;
    const { sizes, weights } = profileOf(problem, coarser.swept);
    if (!Number.isFinite(largestMagnitude(sizes))) throw new AnalysisFailure('overflow', 'the solution overflows');
    const disturbance = (piece: number, node: number): number => weights[piece][node >> 1];
    return { parts, swept: sweep(problem, pieces, { parts, scheme, disturbance }), sizes };
  };
  const judge = ([coarse, fine]: readonly Level[]) => {
    const found = estimate(problem, pieces, [coarse.swept, fine.swept], fine.sizes);
    const { noise, peaks, condition, relativeErrors } = found;
    if (!(condition < HOPELESS)) {
      throw new AnalysisFailure('ill-posed', 'the solution is so sensitive that round-off would leave no digit of it');
    }
    const floors = relative(problem, noise, peaks, noise, condition);
    const isAccurate = relativeErrors.every((error, i) => error <= Math.max(tolerance, 4 * floors[i]));
    // A margin that shrinks with the step is a singular problem coming to light, even if the solution stands still.
    return { fine, found, isSettled: isAccurate && fine.swept.margin > coarse.swept.margin / 2 };
  };
  const { fine, found } = refine(
    { count: MOST_LEVELS, solve, estimate: judge },
    { isAccurate: ({ isSettled }) => isSettled },
  );
  const solution = { ...found, states: statesOf(problem, pieces, fine.swept) };
  if (!pieces.some(({ isSingular }) => isSingular)) return solution;
  return withTail(problem, tolerance, solution, { parts: fine.parts, scheme });
}

/** Adds the error that is left beside singular places. */
function withTail(problem: LineProblem, tolerance: number, solution: LineSolution, pass: Pass): LineSolution {
  const { size, cases } = problem;
  const { states, peaks, noise, condition } = solution;
  const blunter = BLUNTNESS.map((bluntness) => {
    const pieces = meshOf(problem, tolerance, bluntness);
    return statesOf(problem, pieces, sweep(problem, pieces, pass)).flat();
  });
  const tail = tailOf([states.flat(), ...blunter], noise);
  const errors = tabulate(size, cases, (i, j) => Math.max(at(solution.errors, i, j), at(tail, i, j)));
  return { ...solution, errors, relativeErrors: relative(problem, errors, peaks, noise, condition) };
}

/** The states from one sweep with no estimate, at a third of the cost: for the inner loop of an iteration. */
export function sweepLine(problem: LineProblem, tolerance: number): LineSolution['states'] {
  const { pieces, scheme } = plan(problem, tolerance, 1);
  return statesOf(problem, pieces, sweep(problem, pieces, { parts: 1, scheme }));
}

function plan(problem: LineProblem, tolerance: number, leastParts: number) {
  const { size, cases, start } = problem;
  const pieces = meshOf(problem, tolerance);
  const steps = pieces.reduce((sum, piece) => sum + piece.steps, 0);
  const columns = size - start.rows.rows + cases + PROBES;
  const stored = (2 * size - start.rows.rows) * columns + 2 * size * (cases + PROBES);
  const fits = (parts: number): boolean =>
    steps * parts <= MOST_STEPS && (steps * parts + pieces.length) * stored <= MOST_STORED;
  if (!fits(leastParts)) {
    const count = (steps * leastParts).toPrecision(2);
    throw new AnalysisFailure('limit-exceeded', `the solution needs ${count} steps, which is more than can be stored`);
  }
  return { pieces, fits, scheme: { stages: tolerance >= 1e-4 ? 4 : 6, precision: Math.max(4e-15, 1e-4 * tolerance) } };
}

function statesOf({ size, cases, segments }: LineProblem, pieces: readonly Piece[], swept: Swept): Matrix[][] {
  const places = new Map<Segment, Map<number, [piece: number, offset: number]>>();
  for (const [index, { segment, from, to }] of pieces.entries()) {
    const known = places.get(segment) ?? new Map([[from, [index, 0]]]);
    places.set(segment, known.set(to, [index, swept.states[index].length - size * swept.columns]));
  }
  return segments.map((segment) =>
    segment.stations.map((x) => {
      const place = places.get(segment)?.get(x);
      if (!place) throw new RangeError(`the station ${x} is not a node of its segment`);
      const [values, { scale }] = [swept.states[place[0]], pieces[place[0]]];
      return tabulate(size, cases, (i, j) => values[place[1] + i * swept.columns + j] * scale[i]);
    }),
  );
}
