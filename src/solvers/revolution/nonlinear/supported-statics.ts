/**
 * The nonlinear path on discrete supports. It has the series of linear statics, of which deflection couples the lowest
 * part. That part grows from stage to stage too, so the changes show what the linear rest leaves out.
 */

import { remembered } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import type { PathPoint } from '../../../numerics/path/index.js';
import type { Request } from '../analyses/refinement.js';
import type { Grid } from '../assembly/grid.js';
import type { LoadCase } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { recoverFields } from '../results/recovery.js';
import { type Stage, shapeReach } from '../supports/series.js';
import { type SupportedStatics, supportedStaticsBy } from '../supports/statics.js';
import { familiesWith, SupportedSpace, supportedSymmetry } from '../supports/supported-space.js';
import { LoadedShell } from './loaded-shell.js';
import { pathStability } from './path-stability.js';
import { follow, limitErrors, type NonlinearStatics, type PathStep, stopsTo } from './statics.js';
import { judgeOnSupports } from './supported-judge.js';

/** The share of the first series that is coupled, and how that part grows while the series doubles. */
const COUPLED = { share: 0.5, growth: 1.5 };
const MOST_COUPLED_FAMILIES = 160;

/** As `nonlinearStatics`. */
export function supportedPathStatics(
  shell: Shell,
  loadCase: LoadCase,
  asked: Request,
  stepCount: number,
  targets: readonly number[] = [1],
): NonlinearStatics & SupportedStatics {
  const request = { ...asked, tolerance: asked.yieldingTolerance ?? asked.tolerance };
  const symmetry = supportedSymmetry(shell, loadCase);
  const stops = stopsTo(targets, stepCount || 1);
  const firstCoupled = ([first]: readonly Stage[]): number => Math.max(COUPLED.share * first.last, shapeReach(shell));
  const solve = (grid: Grid, stage: Stage) => {
    const space = new SupportedSpace(grid, stage, loadCase);
    const system = new LoadedShell(space, loadCase);
    const { points, end } = follow(system, stops);
    const stateAt = remembered((point: PathPoint) => space.completed(system.equilibrium(point)));
    const last = points.at(-1);
    if (!last) throw new AnalysisFailure('no-convergence', 'no equilibrium was found under any part of the load');
    return { system, points, end, stateAt, state: stateAt(last) };
  };
  const { statics, found } = supportedStaticsBy(
    {
      nonlinear: true,
      stages: (all) =>
        all
          .map((stage, i) => ({ ...stage, coupled: Math.ceil(firstCoupled(all) * COUPLED.growth ** i) }))
          .filter(({ coupled }, i) => i < 2 || familiesWith(symmetry, coupled).length <= MOST_COUPLED_FAMILIES),
      solve,
      // A path that ends short of its load is no closer for being refined.
      changes: (rough, better, ofStates) =>
        better.end === 'done' ? { ...ofStates, ...limitErrors(rough, better) } : {},
    },
    shell,
    loadCase,
    request,
  );

  const { system, points, end, stateAt } = found;
  const path = points.map((point): PathStep => {
    const state = stateAt(point);
    system.equilibrium(point);
    return {
      factor: point.factor,
      parts: state.parts,
      fields: state.parts.flatMap(recoverFields),
      isLimit: point.kind === 'limit',
      isStable: point.negative === 0,
      rotation: system.large.rotation,
    };
  });
  return {
    ...statics,
    path,
    steps: path.filter((_, i) => stepCount === 0 || points[i].kind === 'stop'),
    end,
    tolerance: request.tolerance,
    ...pathStability(system, points, { judge: (state) => judgeOnSupports(state, symmetry) }),
  };
}
