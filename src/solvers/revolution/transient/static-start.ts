import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { imbalanceOf, StaticSolver } from '../analyses/static-solver.js';
import type { Space } from '../assembly/space.js';
import { settlementVector } from '../loads/load-vector.js';
import { type LoadCase, released } from '../model/load-case.js';
import { LoadedShell } from '../nonlinear/loaded-shell.js';
import { follow } from '../nonlinear/statics.js';
import type { State } from '../results/recovery.js';
import type { TransientSettings } from './settings.js';

/** The static state under the loads, each times its factor. */
export function preloaded(
  space: Space,
  loadCase: LoadCase,
  factors: Float64Array,
  { nonlinear, preload }: Pick<TransientSettings, 'nonlinear' | 'preload'>,
): Pick<State, 'u' | 'nonlinear'> {
  const { grid, families, starts } = space;
  const loads = loadCase.loads.map((load, i) => {
    const [cos, sin] = [load.pattern.cos, load.pattern.sin].map((terms) => terms.map((term) => factors[i] * term));
    return { ...load, pattern: { ...load.pattern, cos, sin } };
  });
  imbalanceOf(grid, families, loads);
  if (nonlinear) {
    const system = new LoadedShell(space, released(loadCase), factors.slice());
    const { points, end } = follow(system, [1]);
    // The path has committed its last point, which is where the motion starts.
    const history = system.history?.slice();
    if (end === 'done') return { u: system.equilibrium(points[points.length - 1]).u, nonlinear: { history } };
    throw new AnalysisFailure('no-convergence', 'the shell finds no equilibrium under the loads that it starts with');
  }
  const u = settlementVector(space, loads);
  for (const [f, family] of families.entries()) {
    const part = new StaticSolver(grid, family.n, preload?.on(grid).moduli).solve(family, { ...loadCase, loads });
    addMultiple(u.subarray(starts[f], starts[f + 1]), 1, part.u);
  }
  return { u };
}
