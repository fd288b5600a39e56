/** Raises the degree until two successive solutions agree. Their difference is the error estimate. */

import { unlessFailed } from '../../../diagnostics/failure.js';
import { type Errors, mergeErrors, worst } from '../../../fem/refinement/errors.js';
import { Grid, type Mesh, meshOf, type Resolution } from '../assembly/grid.js';
import type { MeshDemand } from '../assembly/mesh.js';
import type { Shell } from '../model/structure.js';
import { attainable, type Reporting } from '../results/survey.js';

/** What all analyses are asked for. */
export interface Request extends Reporting {
  readonly tolerance: number;
  /** A fixed degree. */
  readonly order?: number;
  readonly harmonics?: { readonly first: number; readonly last: number };
}

const LADDER: readonly Resolution[] = [
  ...[4, 6, 8, 10, 12].map((degree) => ({ degree, split: 1 })),
  { degree: 14, split: 2 },
  { degree: 16, split: 4 },
  { degree: 18, split: 8 },
];

/** The grids of one mesh, from coarse to fine, each made when first needed. */
export class Ladder {
  readonly resolutions: readonly Resolution[];
  private readonly grids: Grid[] = [];

  constructor(
    readonly shell: Shell,
    readonly mesh: Mesh,
    readonly request: Request,
    readonly nonlinear = false,
  ) {
    const { order } = request;
    this.resolutions = order ? [order, order + 2].map((degree) => ({ degree, split: 1 })) : LADDER;
  }

  static meshed(shell: Shell, demand: MeshDemand, request: Request, nonlinear = false): Ladder {
    return new Ladder(shell, meshOf(shell, demand), request, nonlinear);
  }

  at(level: number): Grid {
    const { degree, split } = this.resolutions[Math.min(level, this.resolutions.length - 1)];
    const beyond = Math.max(0, level + 1 - this.resolutions.length);
    this.grids[level] ??= new Grid(this.shell, this.mesh, { degree: degree + 2 * beyond, split }, this.nonlinear);
    return this.grids[level];
  }

  /** @param levels how many of the grids are worth their cost */
  refine<Result>(
    solve: (grid: Grid) => Result,
    compare: (rough: Result, better: Result) => Errors,
    levels = this.resolutions.length,
    tolerance = this.request.tolerance,
  ): { result: Result; errors: Errors } {
    const first = solve(this.at(0));
    let result = solve(this.at(1));
    let differences = compare(first, result);
    if (this.request.order) return { result: first, errors: differences };

    let best = { result, errors: differences };
    const shortfall = (errors: Errors): number => worst(attainable(errors));
    // What may be infinite is followed only for as long as it converges quickly.
    let isQuick = true;
    const isShort = (): boolean => (isQuick ? worst(best.errors) : shortfall(best.errors)) > tolerance;
    for (let level = 2, stalls = 0; level < levels && stalls < 3 && isShort(); level++) {
      const next = unlessFailed(() => solve(this.at(level)));
      if (next === undefined) break;
      const changes = compare(result, next);
      const errors = mergeErrors(changes, differences, remainder);
      stalls = shortfall(changes) < shortfall(differences) ? 0 : stalls + 1;
      isQuick &&= worst(changes) < worst(differences) / 2;
      [result, differences] = [next, changes];
      best = { result, errors };
    }
    return best;
  }
}

/** When changes shrink slowly, what is left is the sum of a geometric series, and more than the last change. */
function remainder(change: number, previous: number): number {
  const ratio = Math.min(0.8, change / previous || 0);
  return change * Math.max(1, ratio / (1 - ratio));
}
