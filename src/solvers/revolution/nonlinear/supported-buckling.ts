/** Buckling from the nonlinear path on discrete supports. The path and the buckle have one series, which grows. */

import type { Standing } from '../../../diagnostics/already-buckled.js';
import { AnalysisFailure, resultOrFailure, unlessFailed } from '../../../diagnostics/failure.js';
import { applyHeldLoads, followPath } from '../../../numerics/path/index.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import { heldLoadsBuckle } from '../analyses/held-state.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { imbalanceOf } from '../analyses/static-solver.js';
import type { Grid } from '../assembly/grid.js';
import { loadedFamilies } from '../coupled/linear-stress.js';
import { MarginGauge } from '../coupled/path-margin.js';
import { isWavy } from '../coupled/symmetry.js';
import { type LoadCase, released } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { SampledState } from '../stability/sampled-state.js';
import { bucklingStages, supportedDemand, supportedStart } from '../supports/buckling.js';
import { HeldBlocks } from '../supports/held-blocks.js';
import { refineInSeries } from '../supports/refinement.js';
import type { Stage } from '../supports/series.js';
import { SupportedSpace, supportedSymmetry } from '../supports/supported-space.js';
import { roughened } from './early-buckling.js';
import { type Expectation, InstabilitySearch } from './first-instability.js';
import { LoadedShell } from './loaded-shell.js';
import { judgeOnSupports } from './supported-judge.js';
import { motionAsMode, OUTLIVED, type UnevenInstability } from './uneven-path.js';

/** The share of the tolerance to which one path locates its factor. */
const PRECISION = 0.05;
/** Where the loads have no classical factor, the search begins at this strain. */
const FIRST_STRAIN = 1e-3;
const ROUGH_STEPS = 20;

export function supportedPathBuckling(shell: Shell, loadCase: LoadCase, request: Request): UnevenInstability {
  const symmetry = supportedSymmetry(shell, loadCase);
  // Held loads may pass the classical factor and yet be stable, if deflection stiffens the shell.
  const classical = unlessFailed(() => supportedStart(shell, loadCase, request), 'already-buckled');
  const start = classical ?? supportedStart(shell, released(loadCase), request);
  const mostFactor = isWavy(shell) && classical?.factor ? OUTLIVED * classical.factor : undefined;
  const precision = Math.max(1e-7, PRECISION * Math.min(request.tolerance, 1e-2));
  let expected: Expectation = { factor: start.factor ?? FIRST_STRAIN / (start.strain || 1) };
  const trace = (grid: Grid, stage: Stage) => {
    const system = new LoadedShell(new SupportedSpace(grid, stage, loadCase), loadCase);
    const series = { ...request, harmonics: { first: 0, last: stage.last } };
    const gauge = new MarginGauge(symmetry, series, stage.last, (extras) => new HeldBlocks(grid, extras, stage));
    const search = new InstabilitySearch(system, gauge, expected, precision, mostFactor);
    const found = search.run();
    expected = found?.kind === 'bifurcation' ? found : { factor: found ? 1.3 * found.factor : expected.factor };
    return { system, points: search.points, found };
  };

  let leftOut: number | undefined;
  const { result, errors, stage } = refineInSeries(
    new RefinementLevels(shell, start.mesh, request, true),
    start.stages,
    {
      solve: trace,
      compare: ({ found: rough }, { found: better }) => ({
        factors: rough && better ? Math.abs(rough.factor / better.factor - 1) : rough === better ? 0 : 1,
      }),
      isComplete({ found }) {
        leftOut = found?.margin.leftOut();
        return leftOut === undefined;
      },
    },
  );
  const { system, points, found } = result;
  const searched = {
    searched: 0,
    last: stage.last,
    path: { system, points },
    errors: { factors: errors.factors + (found?.error ?? 0) },
  };
  const outlived = mostFactor && points.at(-1)?.factor === mostFactor ? classical?.factor : undefined;
  if (!found) return { ...searched, modes: [], outlived };
  const { kind, factor, margin } = found;
  if (margin.crimping && kind !== 'limit') return { ...searched, modes: [], crimping: { ...margin.crimping, factor } };
  const shape = margin.mode ?? motionAsMode(system.space, found.point.rate, factor);
  return { ...searched, modes: [{ ...shape, value: factor, kind, rotation: margin.rotation }], leftOut };
}

/** As `unevenBucklesBy`, with the shortest series. */
export function supportedBucklesBy(
  { space }: Eigenmode,
  loadCase: LoadCase,
  _: Request,
  factor: number,
): boolean | undefined {
  const { shell } = space.grid;
  const system = new LoadedShell(
    new SupportedSpace(roughened(space.grid), bucklingStages(shell)[0], loadCase),
    loadCase,
  );
  const start = resultOrFailure(() => system.start());
  if (start instanceof AnalysisFailure) return start.code === 'already-buckled' || undefined;
  for (const point of followPath(system, { stops: [factor], throughLimits: false, mostSteps: ROUGH_STEPS, start })) {
    if (point.kind === 'limit' || point.negative > 0) return true;
    if (point.kind !== 'stop') continue;
    system.equilibrium(point);
    const { verdict } = judgeOnSupports(new SampledState(system.large), supportedSymmetry(shell, loadCase));
    return verdict === 'unproved' ? undefined : verdict === 'unstable';
  }
  return undefined;
}

/** The shell at the end of its path under some loads. Fails if that passes a limit, or a bifurcation in its own series. */
export function loadedOnSupports(grid: Grid, stage: Stage, loads: LoadCase, standing: Standing) {
  const loadCase = { ...loads, loads: loads.loads.map((load) => ({ ...load, isHeld: true })) };
  const system = new LoadedShell(new SupportedSpace(grid, stage, loadCase), loadCase);
  return { state: system.equilibrium(applyHeldLoads(system, standing)), large: system.large };
}

/** Fails if the loads, in full, buckle the shell. */
export function requireStableOnSupports(shell: Shell, loadCase: LoadCase, request: Request, standing: Standing): void {
  const stages = bucklingStages(shell);
  const grid = RefinementLevels.meshed(shell, supportedDemand(shell), { ...request, order: undefined }, true).at(0);
  imbalanceOf(grid, loadedFamilies(shell, loadCase, 1), loadCase.loads);
  const { large } = loadedOnSupports(grid, stages[1], loadCase, standing);
  const { verdict, harmonic } = judgeOnSupports(new SampledState(large), supportedSymmetry(shell, loadCase));
  if (verdict === 'unstable') throw heldLoadsBuckle(harmonic, undefined, standing);
}
