import { addErrors, type Errors, worst } from '../../../fem/refinement/errors.js';
import { followPath, type PathEnd, type PathPoint } from '../../../numerics/path/index.js';
import { coupledSeries, highest, type Series, toleranceShare } from '../analyses/harmonics.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { imbalanceOf } from '../analyses/static-solver.js';
import { FEW_LEVELS, type LoadStep, type Statics } from '../analyses/statics.js';
import type { Grid } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import { nonlinearCauses } from '../loads/intensity.js';
import { heldPart, type LoadCase, risingPart } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { recoverFields } from '../results/recovery.js';
import { attainable, Survey } from '../results/survey.js';
import type { Verdict } from '../stability/conjugate-gradients.js';
import { LoadedShell } from './loaded-shell.js';
import { pathStability, type Waves } from './path-stability.js';

export interface PathStep extends LoadStep {
  readonly isLimit: boolean;
  /** In the harmonics that the analysis holds. */
  readonly isStable: boolean;
  readonly rotation: number;
}

export interface NonlinearStatics extends Statics {
  /** Every state that was found. `steps` are some of them. */
  readonly path: readonly PathStep[];
  readonly end: PathEnd;
  /** For each state of the path, against every harmonic. */
  readonly verdicts: readonly Verdict[];
  readonly waves?: Waves;
}

interface Trace {
  readonly system: LoadedShell;
  readonly points: readonly PathPoint[];
  readonly end: PathEnd;
  readonly last: PathStep | undefined;
  readonly values: Float64Array;
}

/** A series is lengthened unasked only this far. */
const MOST_WAVES = 16;
/** The most `effort` of a path that is traced unasked, for the sake of the displacements and of the rest. */
const MOST_EFFORT = { displacements: 1e7, rest: 2e6 };
/** Past this rotation the theory says nothing, and the path is given up. */
export const HOPELESS_ROTATION = 2;

/** @param stepCount equal steps of the factor, or 0 to report the driver's own */
export function nonlinearStatics(
  shell: Shell,
  loadCase: LoadCase,
  request: Request,
  stepCount: number,
): NonlinearStatics {
  const stages = coupledSeries(nonlinearCauses(shell, loadCase.loads), request, MOST_WAVES);
  const levels = RefinementLevels.meshed(shell, { harmonic: highest(stages[0]) }, request, true);
  const survey = new Survey(shell, levels.mesh, request, highest(stages[0]) === 0);
  const imbalance = Math.max(
    ...[heldPart, risingPart].map((part) => imbalanceOf(levels.at(0), stages[0].families, part(loadCase).loads)),
  );
  const stops = Array.from({ length: stepCount || 1 }, (_, i) => (i + 1) / (stepCount || 1));

  let latest: Trace | undefined;
  const trace = (grid: Grid, { families }: Series): Trace => {
    if (latest?.system.space.grid === grid && latest.system.space.families === families) return latest;
    const system = new LoadedShell(new Space(grid, families), loadCase);
    const { points, end } = follow(system, stops);
    const last = points.length > 0 ? stepAt(system, points[points.length - 1]) : undefined;
    latest = { system, points, end, last, values: survey.sample(last?.fields ?? []) };
    return latest;
  };
  const tailErrors = ({ last, values }: Trace, { tailFrom }: Series): Errors =>
    survey.errors(survey.sample(last?.fields.filter(({ family }) => family.n <= tailFrom) ?? []), values);

  const share = toleranceShare(stages[0], request);
  // Only an unstable path needs the whole tangent, whose cost is about this.
  const effort = (level: number, { families }: Series): number => {
    const { degree, split } = levels.resolutions[Math.min(level, levels.resolutions.length - 1)];
    return (latest?.system.factorings ?? 0) * levels.at(0).elements.length * split * (degree * families.length) ** 2;
  };
  const isLongEnough = (stage: Series, index: number): boolean => {
    if (index === stages.length - 1) return true;
    const errors = attainable(tailErrors(trace(levels.at(0), stage), stage));
    const most = errors.displacements > share ? MOST_EFFORT.displacements : MOST_EFFORT.rest;
    return worst(errors) <= share || effort(1, stages[index + 1]) > most;
  };
  const series = stages[stages.findIndex(isLongEnough)];
  const isCostly = series.families.length > 1 || shell.loadDemand.singularPoints.length > 0;
  let levelCount = isCostly ? FEW_LEVELS - Math.min(2, Math.floor(series.families.length / 8)) : FEW_LEVELS + 1;
  if (shell.plasticity) levelCount = Math.min(levelCount, 3);
  while (series.families.length > 1 && levelCount > 2 && effort(levelCount - 1, series) > MOST_EFFORT.rest)
    levelCount--;
  const { result, errors } = levels.refine(
    (grid) => trace(grid, series),
    (rough, better) => ({ ...survey.errors(rough.values, better.values), ...limitErrors(rough, better) }),
    levelCount,
    share,
  );
  const path = result.points.map((point) => stepAt(result.system, point));
  return {
    path,
    steps: path.filter((_, i) => stepCount === 0 || result.points[i].kind === 'stop'),
    end: result.end,
    ...pathStability(result.system, result.points),
    grid: result.system.space.grid,
    series,
    errors: addErrors(errors, tailErrors(result, series)),
    scales: survey.scales(result.values),
    imbalance,
  };
}

/** If loads are held, the first point is theirs alone. */
export function follow(system: LoadedShell, stops: readonly number[]): { points: PathPoint[]; end: PathEnd } {
  const start = system.start();
  const points: PathPoint[] = start ? [start] : [];
  const path = followPath(system, { stops, throughLimits: true, mostSteps: 600, start });
  for (let next = path.next(); ; next = path.next()) {
    if (next.done) return { points, end: next.value };
    if (system.large.rotation > HOPELESS_ROTATION) return { points, end: 'no-convergence' };
    points.push(next.value);
  }
}

export function stepAt(system: LoadedShell, point: PathPoint): PathStep {
  const state = system.equilibrium(point);
  const { rotation } = system.large;
  const step: LoadStep = { factor: point.factor, parts: [state], fields: recoverFields(state) };
  return { ...step, isLimit: point.kind === 'limit', isStable: point.negative === 0, rotation };
}

function limitErrors(rough: Trace, better: Trace): Errors {
  const [a, b] = [rough, better].map(({ points }) => points.find(({ kind }) => kind === 'limit')?.factor);
  return b === undefined ? {} : { 'first limit factor': a === undefined ? 1 : Math.abs(a / b - 1) };
}
