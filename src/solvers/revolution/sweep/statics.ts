/**
 * The linear statics of a shell of revolution by the orthogonal sweep: a second opinion on the elements. Each pass has
 * other steps, more nodes and smaller plugs than the last, and all but the first have collocation of a higher order.
 */

import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { sweepLine } from '../../../numerics/bvp/index.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { type StaticMethod, type Statics, staticsBy } from '../analyses/statics.js';
import type { Resolution } from '../assembly/grid.js';
import type { LoadCase } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { spanEnds } from './course.js';
import { Harmonic } from './harmonic.js';
import { resultsOf, type SweptForces } from './results.js';

const PASSES: readonly Resolution[] = [
  { degree: 8, split: 1 },
  { degree: 12, split: 1 },
  { degree: 14, split: 2 },
  { degree: 16, split: 4 },
];

class Passes extends RefinementLevels {
  override readonly resolutions = PASSES;
}

const SWEEP: StaticMethod<SweptForces> = {
  levels: (shell, demand, request, loadCase) =>
    new Passes(shell, spanEnds(shell, loadCase, demand), { ...request, order: undefined }),
  solve(grid, families, loadCase) {
    const swept = resultOrFailure(() => {
      const harmonic = new Harmonic(grid, families, loadCase);
      const states = sweepLine(harmonic.problem(), grid.degree === PASSES[0].degree ? 1e-4 : 1e-5);
      return families.map((_, column) => resultsOf(harmonic, states, column));
    });
    if (swept instanceof AnalysisFailure) throw explained(swept, families[0].n);
    return swept;
  },
};

/** The meridian must be one open chain, with no columns or footing. */
export function sweptStatics(shell: Shell, loadCase: LoadCase, request: Request): Statics<SweptForces> {
  return staticsBy(SWEEP, shell, loadCase, request);
}

function explained({ code, message }: AnalysisFailure, n: number): AnalysisFailure {
  const text = `the sweep fails in harmonic ${n}: ${message}`;
  if (code === 'limit-exceeded') {
    return new AnalysisFailure('limit-exceeded', text, 'THEORY THIN takes far fewer steps; or use METHOD ELEMENTS');
  }
  if (code !== 'ill-posed') return new AnalysisFailure('overflow', text, 'check the units and the exponents');
  return new AnalysisFailure('ill-conditioned', text, 'look for extreme ratios of stiffness or size');
}
