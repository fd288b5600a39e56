/** Raises the degree until two successive solutions agree. Their difference is the error estimate. */

import { type Errors, mergeErrors, worst } from '../../../fem/refinement/errors.js';
import { refine } from '../../../numerics/refinement/driver.js';
import { cautiousTail } from '../../../numerics/refinement/estimators.js';
import { Grid, type Mesh, meshOf, type Resolution } from '../assembly/grid.js';
import type { MeshDemand } from '../assembly/mesh.js';
import type { Shell } from '../model/structure.js';
import { attainable, type Reporting } from '../results/survey.js';

/** What all analyses are asked for. */
export interface Request extends Reporting {
  readonly tolerance: number;
  /** In its place for a path that yields or lifts unevenly, unless the deck gives one. */
  readonly yieldingTolerance?: number;
  /** A fixed degree. */
  readonly order?: number;
  readonly harmonics?: { readonly first: number; readonly last: number };
  /** Told all the modes so far, whenever a search has more to show if it were stopped. */
  onFound?(modes: readonly FoundMode[]): void;
}

/** As much of a mode as can be shown without more work. */
export interface FoundMode {
  readonly harmonic: number;
  readonly number: number;
  readonly value: number;
}

const RESOLUTIONS: readonly Resolution[] = [
  ...[4, 6, 8, 10, 12].map((degree) => ({ degree, split: 1 })),
  { degree: 14, split: 2 },
  { degree: 16, split: 4 },
  { degree: 18, split: 8 },
];

/** The edge of a yielded zone is a kink, which shorter elements follow better than a higher degree does. */
const YIELDING_RESOLUTIONS: readonly Resolution[] = [
  { degree: 4, split: 1 },
  ...[1, 2, 4, 8, 16].map((split) => ({ degree: 6, split })),
];
/** How closely yielding is followed under a fixed degree. */
const ORDERED_FINENESS = 2;

/** Changes that hardly shrink, as beside a corner, are taken to leave four times the last. */
const SLOWEST = 0.8;
/** A quantity that may be infinite is followed only for as long as each level cuts the changes to this share. */
const QUICK = 0.5;
/** A boundary layer that the coarser grids miss may make the changes grow for a level or two. */
const MOST_STALLS = 3;

interface Estimate<Result> {
  readonly result: Result;
  /** From the level before. */
  readonly changes: Errors;
  readonly errors: Errors;
  readonly isQuick: boolean;
}

/** The grids of one mesh, from coarse to fine, each made when first needed. */
export class RefinementLevels {
  readonly resolutions: readonly Resolution[];
  private readonly grids: Grid[] = [];

  constructor(
    readonly shell: Shell,
    readonly mesh: Mesh,
    readonly request: Request,
    readonly nonlinear = false,
    yields = nonlinear && shell.plasticity !== undefined,
  ) {
    const { order } = request;
    const fixed = (degree: number): Resolution[] =>
      [0, 1].map((more) => ({ degree: degree + 2 * more, split: 1, fineness: ORDERED_FINENESS + more }));
    this.resolutions = order ? fixed(order) : yields ? YIELDING_RESOLUTIONS : RESOLUTIONS;
  }

  static meshed(shell: Shell, demand: MeshDemand, request: Request, nonlinear = false): RefinementLevels {
    return new RefinementLevels(shell, meshOf(shell, demand), request, nonlinear);
  }

  at(level: number): Grid {
    const { degree, ...rest } = this.resolutions[Math.min(level, this.resolutions.length - 1)];
    const beyond = Math.max(0, level + 1 - this.resolutions.length);
    this.grids[level] ??= new Grid(this.shell, this.mesh, { degree: degree + 2 * beyond, ...rest }, this.nonlinear);
    return this.grids[level];
  }

  /**
   * @param count how many of the grids are worth their cost
   * @param decisive picks the errors that are held to the tolerance, if not all that can be
   */
  refine<Result>(
    solve: (grid: Grid) => Result,
    compare: (rough: Result, better: Result) => Errors,
    count = this.resolutions.length,
    tolerance = this.request.tolerance,
    decisive?: (errors: Errors) => Errors,
  ): { result: Result; errors: Errors } {
    const shortfall = (errors: Errors): number => worst((decisive ?? attainable)(errors));
    if (this.request.order) {
      const result = solve(this.at(0));
      return { result, errors: compare(result, solve(this.at(1))) };
    }
    const { result, errors } = refine<Result, Estimate<Result>>(
      {
        count,
        solve: (level) => solve(this.at(level)),
        estimate: ([rough, better], before) => estimateOf(better, compare(rough, better), before),
        // A finer grid may be lost to round-off or to a limit.
        survives: ({ code }) => code !== 'already-buckled',
      },
      {
        isAccurate: ({ errors, isQuick }) => !((isQuick && !decisive ? worst(errors) : shortfall(errors)) > tolerance),
        isStalled: ({ changes }, before) => !(shortfall(changes) < shortfall(before.changes)),
        mostStalls: MOST_STALLS,
      },
    );
    return { result, errors };
  }
}

function estimateOf<Result>(result: Result, changes: Errors, before?: Estimate<Result>): Estimate<Result> {
  if (!before) return { result, changes, errors: changes, isQuick: true };
  const errors = mergeErrors(changes, before.changes, (last, earlier) => last * cautiousTail(last, earlier, SLOWEST));
  return { result, changes, errors, isQuick: before.isQuick && worst(changes) < QUICK * worst(before.changes) };
}
