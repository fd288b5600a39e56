/**
 * The plastic limit: small displacements and no hardening. It depends neither on the elastic constants nor on any stress
 * that balances itself, so heat and settlement drop out, and so does transverse shear, which does not yield.
 * The mesh closes in on the hinges under a short series, which is then doubled.
 */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { rounded } from '../../../diagnostics/numbers.js';
import { refine } from '../../../numerics/refinement/driver.js';
import { cautiousTail } from '../../../numerics/refinement/estimators.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import { coupledSeries, highest, type Series, toleranceShare } from '../analyses/harmonics.js';
import type { Request } from '../analyses/refinement.js';
import { imbalanceOf } from '../analyses/static-solver.js';
import { Grid, meshOf } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import { SHARES } from '../coupled/lowest-modes.js';
import { aligned, turnedBack } from '../coupled/symmetry.js';
import { causeOf } from '../loads/intensity.js';
import { hasHeld, heldPart, type Load, type LoadCase, released, risingPart } from '../model/load-case.js';
import { type Shell, yielding } from '../model/structure.js';
import { motionAsMode } from '../nonlinear/uneven-path.js';
import { type Straining, towardsHinges } from './hinges.js';
import { type LimitState, limitState, NoLimit } from './limit-state.js';

export interface PlasticLimit {
  /** Its value is the factor: the lower bound of the last of `trials`. */
  readonly mode: Eigenmode;
  /** The strain rates of the mechanism, of any size. */
  readonly straining: Straining;
  readonly error: number;
  readonly trials: readonly LimitState[];
}

interface Estimate {
  readonly state: LimitState;
  readonly change: number;
  readonly error: number;
}

/** By level. An uneven load keeps to the first, since its cost grows quickly with the degree. */
const DEGREES = [4, 5, 6, 6, 7, 8, 9, 10];
/** The share of the tolerance to which one space's bounds close. */
const PRECISION = 0.1;
const SLOWEST = 0.6;
/** The multiples of the loads' period that a series has at the least, and at the most. */
const WAVES = { least: 4, most: 64 };
/** Of a series that is doubled unasked: the elements times the square of the families. */
const MOST_EFFORT = 10_000;
/** Held loads need no closer look if a rough limit of theirs is this far off. */
const CLEARLY_SAFE = { factor: 1.3, tolerance: 0.1 };

/** Whether a load can do work on a mechanism. */
export function doesWork({ kind }: Load): boolean {
  return kind !== 'temperature' && kind !== 'settlement';
}

export function plasticLimit(elastic: Shell, all: LoadCase, request: Request): PlasticLimit {
  const shell = yielding({ ...elastic, shearFactor: undefined, initialShapes: undefined }, 'perfect');
  const working = { ...all, loads: all.loads.filter(doesWork) };
  const { loadCase, angle, period } = aligned(working, SHARES.symmetry * request.tolerance);
  const stages = seriesFor(loadCase, period, request);
  const isEven = highest(stages[0]) === 0;
  const gridOf = (level: number, coarser?: LimitState): Grid => {
    const mesh = coarser ? towardsHinges(coarser.straining) : meshOf(shell, { harmonic: highest(stages[0]) });
    const degree = request.order ?? DEGREES[isEven ? level : 0];
    return new Grid(shell, mesh, { degree, split: 1, fineness: isEven ? level + 2 : Math.min(level, 2) }, true);
  };
  const coarsest = gridOf(0);
  for (const part of [heldPart, risingPart]) imbalanceOf(coarsest, stages[0].families, part(loadCase).loads);
  const heldLimit = hasHeld(loadCase) ? limitOfHeld(elastic, loadCase, request) : Number.POSITIVE_INFINITY;
  const trials: LimitState[] = [];
  const solve = (grid: Grid, { families }: Series): LimitState => {
    const precision = Math.max(1e-6, PRECISION * request.tolerance);
    trials.push(limitState(new Space(grid, families), loadCase, precision, heldLimit));
    return trials[trials.length - 1];
  };
  const share = toleranceShare(stages[0], request);
  const rule = { isAccurate: ({ error }: Estimate) => error + gapOf(trials[trials.length - 1]) <= share };
  const levels = { estimate: estimateOf, survives: () => true };
  const along = refine<LimitState, Estimate>(
    {
      ...levels,
      count: DEGREES.length,
      solve: (level, coarser) => solve(level ? gridOf(level, coarser) : coarsest, stages[0]),
    },
    rule,
  );
  const { grid } = along.state.space;
  const longer = (stage: number): LimitState | undefined => {
    if (stage === 0) return along.state;
    const isCostly = grid.elements.length * stages[stage].families.length ** 2 > MOST_EFFORT;
    return stage > 1 && isCostly && !request.harmonics ? undefined : solve(grid, stages[stage]);
  };
  const around = isEven
    ? undefined
    : refine<LimitState, Estimate>({ ...levels, count: stages.length, solve: longer }, rule);
  const { state } = around ?? along;
  return {
    mode: turnedBack(motionAsMode(state.space, state.mechanism, state.lower), angle),
    straining: { ...state.straining, angles: state.straining.angles.map((theta) => theta + angle) },
    error: along.error + (around?.error ?? 0) + gapOf(state),
    trials,
  };
}

function gapOf({ lower, upper }: LimitState): number {
  return upper / lower - 1;
}

function estimateOf([rough, better]: readonly LimitState[], before?: Estimate): Estimate {
  const change = Math.abs(rough.lower / better.lower - 1);
  return { state: better, change, error: change * (before ? cautiousTail(change, before.change, SLOWEST) : 1) };
}

/** Under uneven loads there are at least two. HARMONICS sets the last. */
function seriesFor({ loads }: LoadCase, period: number, request: Request): Series[] {
  const causes = loads.map(causeOf);
  const natural = coupledSeries(causes, { ...request, harmonics: undefined }, WAVES.most).map(highest);
  const upTo = (last: number): Series => coupledSeries(causes, { ...request, harmonics: { first: 0, last } }, 0)[0];
  if (natural[0] === 0) return [upTo(0)];
  const first = Math.max(natural[0], WAVES.least * period);
  const last = request.harmonics ? Math.max(request.harmonics.last, 2 * first) : Math.max(2 * first, ...natural);
  const lasts = [first];
  while (2 * lasts[lasts.length - 1] < last) lasts.push(2 * lasts[lasts.length - 1]);
  return [...lasts, last].map(upTo);
}

/** From below. Fails unless the shell carries them. */
export function limitOfHeld(shell: Shell, loadCase: LoadCase, request: Request): number {
  const limitTo = (tolerance: number): number => {
    try {
      const { mode, error } = plasticLimit(shell, released(heldPart(loadCase)), { ...request, tolerance });
      return mode.value / (1 + error);
    } catch (fault) {
      if (fault instanceof NoLimit) return Number.POSITIVE_INFINITY;
      throw fault;
    }
  };
  const rough = limitTo(CLEARLY_SAFE.tolerance);
  const limit = rough > CLEARLY_SAFE.factor ? rough : limitTo(request.tolerance);
  if (limit > 1) return limit;
  const message = `the held loads alone reach the plastic limit, at ${rounded(limit, 3)} of the full load`;
  const hint = 'lower them, or take their cases off HOLD, so that the factor multiplies them too';
  throw new AnalysisFailure('already-buckled', message, hint);
}
