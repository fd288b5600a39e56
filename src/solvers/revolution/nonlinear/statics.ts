import { addErrors, type Errors, mergeErrors, worst } from '../../../fem/refinement/errors.js';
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
import { yieldedShellOf } from '../results/yielded-shell.js';
import type { Verdict } from '../stability/conjugate-gradients.js';
import { carriedEnd } from './carried-end.js';
import { LoadedShell } from './loaded-shell.js';
import { pathStability, type Waves } from './path-stability.js';
import {
  decisiveErrors,
  forceErrors,
  PLASTIC_STRAIN,
  towardsPeak,
  unmetErrors,
  yieldingLevelCount,
} from './yielding-errors.js';

export interface PathStep extends LoadStep {
  readonly isLimit: boolean;
  /** In the harmonics that the analysis holds. */
  readonly isStable: boolean;
  readonly rotation: number;
  readonly hasYielded?: boolean;
}

export interface NonlinearStatics extends Statics {
  /** Every state that was found. `steps` are some of them. */
  readonly path: readonly PathStep[];
  readonly end: PathEnd;
  /** For each state of the path, against every harmonic. */
  readonly verdicts: readonly Verdict[];
  readonly waves?: Waves;
  /** To which it was refined, if that may not be the request's. */
  readonly tolerance?: number;
}

interface Trace {
  readonly system: LoadedShell;
  readonly points: readonly PathPoint[];
  readonly end: PathEnd;
  readonly last: PathStep | undefined;
  readonly values: Float64Array;
  /** Of a path that turns back: the values at the stop with the largest load. */
  readonly loaded: Float64Array | undefined;
}

/** A series is lengthened unasked only this far. */
const MOST_WAVES = 16;
/** The most `effort` of a path that is traced unasked, for the sake of the displacements and of the rest. */
const MOST_EFFORT = { displacements: 1e7, rest: 2e6 };
/** Past this rotation the theory says nothing, and the path is given up. */
export const HOPELESS_ROTATION = 2;
const HOPELESS_STRAIN = 0.3;
/** A path that yields may take this many times the usual work for a tolerance that the deck gives. */
const PATIENCE = 4;
/** A series is lengthened unasked for a path that yields up to this many elements times families. */
const MOST_YIELDING_SERIES = 100;

/**
 * @param stepCount equal steps of the factor to each of its targets, or 0 to report the driver's own
 * @param targets the factors that are visited in turn
 */
export function nonlinearStatics(
  shell: Shell,
  loadCase: LoadCase,
  request: Request,
  stepCount: number,
  targets: readonly number[] = [1],
): NonlinearStatics {
  const stages = coupledSeries(nonlinearCauses(shell, loadCase.loads), request, MOST_WAVES);
  let levels = RefinementLevels.meshed(shell, { harmonic: highest(stages[0]) }, request, true);
  const survey = new Survey(shell, levels.mesh, request, highest(stages[0]) === 0);
  const imbalance = Math.max(
    ...[heldPart, risingPart].map((part) => imbalanceOf(levels.at(0), stages[0].families, part(loadCase).loads)),
  );
  const stops = stopsTo(targets, stepCount || 1);

  let latest: Trace | undefined;
  const trace = (grid: Grid, { families }: Series): Trace => {
    if (latest?.system.space.grid === grid && latest.system.space.families === families) return latest;
    const system = new LoadedShell(new Space(grid, families), loadCase);
    // Under ORDER the finer grid only measures the error, for which the last state will do.
    const isCheck = request.order !== undefined && grid !== levels.at(0) && targets.length === 1;
    const carried = isCheck && latest?.end === 'done' ? carriedEnd(latest, system) : undefined;
    const { points, end } = carried ? { points: [carried], end: 'done' as const } : follow(system, stops);
    const last = points.length > 0 ? stepAt(system, points[points.length - 1]) : undefined;
    const largest = Math.max(...targets.map(Math.abs));
    const top = points.findLast(({ kind, factor }) => kind === 'stop' && Math.abs(factor) === largest);
    const loaded = top && top !== points.at(-1) ? survey.sample(stepAt(system, top).fields) : undefined;
    latest = { system, points, end, last, values: survey.sample(last?.fields ?? []), loaded };
    return latest;
  };
  const yields = shell.plasticity !== undefined && trace(levels.at(0), stages[0]).last?.hasYielded === true;
  if (shell.plasticity && !yields) levels = new RefinementLevels(shell, levels.mesh, request, true, false);
  // What is left after unloading is judged against the loaded state.
  const leastOf = ({ loaded }: Trace): number[] => (loaded ? survey.scales(loaded) : []);
  const apart = (rough: Float64Array, better: Float64Array, least: readonly number[]): Errors => ({
    ...survey.errors(rough, better, least),
    ...(yields && forceErrors(survey, rough, better, least)),
  });
  const tailErrors = (found: Trace, { tailFrom }: Series): Errors => {
    const lower = found.last?.fields.filter(({ family }) => family.n <= tailFrom) ?? [];
    return apart(survey.sample(lower), found.values, leastOf(found));
  };
  const changes = (rough: Trace, better: Trace): Errors => ({
    ...mergeErrors(
      apart(rough.values, better.values, leastOf(better)),
      rough.loaded && better.loaded ? apart(rough.loaded, better.loaded, []) : {},
    ),
    ...limitErrors(rough, better),
    ...(yields && plasticErrors(rough, better)),
  });

  const tolerance = (yields && request.yieldingTolerance) || request.tolerance;
  const share = toleranceShare(stages[0], { ...request, tolerance });
  const patience = request.yieldingTolerance ? 1 : PATIENCE;
  // Only an unstable path needs the whole tangent, whose cost is about this.
  const effort = (level: number, { families }: Series): number => {
    const { degree, split } = levels.resolutions[Math.min(level, levels.resolutions.length - 1)];
    return (latest?.system.factorings ?? 0) * levels.at(0).elements.length * split * (degree * families.length) ** 2;
  };
  const isLongEnough = (stage: Series, index: number): boolean => {
    if (index === stages.length - 1) return true;
    const tail = tailErrors(trace(levels.at(0), stage), stage);
    const size = levels.at(0).elements.length * stages[index + 1].families.length;
    if (yields) return worst(decisiveErrors(tail)) <= share || size > patience * MOST_YIELDING_SERIES;
    const errors = attainable(tail);
    const most = errors.displacements > share ? MOST_EFFORT.displacements : MOST_EFFORT.rest;
    return worst(errors) <= share || effort(1, stages[index + 1]) > most;
  };
  const series = stages[stages.findIndex(isLongEnough)];
  const isCostly = series.families.length > 1 || shell.loadDemand.singularPoints.length > 0;
  let levelCount = isCostly ? FEW_LEVELS - Math.min(2, Math.floor(series.families.length / 8)) : FEW_LEVELS + 1;
  // A path that ends short of its load is no closer for being refined, except in its limit.
  if (yields) levelCount = yieldingLevelCount(levels, series.families.length, latest?.end === 'done' ? patience : 0);
  while (series.families.length > 1 && levelCount > 2 && effort(levelCount - 1, series) > MOST_EFFORT.rest)
    levelCount--;
  const refined = (grids: RefinementLevels) =>
    grids.refine((grid) => trace(grid, series), changes, levelCount, share, yields ? decisiveErrors : undefined);
  const first = refined(levels);
  const isEven = series.families.length === 1 && first.result.end === 'done' && !request.order;
  const graded = isEven && towardsPeak(levels.mesh, first.result.last?.yielded?.()?.peak, first.errors[PLASTIC_STRAIN]);
  const second = graded ? refined(new RefinementLevels(shell, graded, request, true)) : first;
  const isCloser = second.result.end === 'done' && second.errors[PLASTIC_STRAIN] < first.errors[PLASTIC_STRAIN];
  const { result, errors } = isCloser ? second : first;
  const path = result.points.map((point) => stepAt(result.system, point));
  const allErrors = addErrors(errors, tailErrors(result, series));
  // The steps of a path that yields are many, and are set by its accuracy.
  const isReported = ({ kind }: PathPoint, i: number): boolean =>
    kind === 'stop' || (stepCount === 0 && (!yields || kind === 'limit' || i === path.length - 1));
  return {
    path,
    steps: path.filter((_, i) => isReported(result.points[i], i)),
    tolerance,
    attainable: yields ? unmetErrors(allErrors, tolerance, plasticStrainOf(result)) : undefined,
    end: result.end,
    ...pathStability(result.system, result.points),
    grid: result.system.space.grid,
    series,
    errors: allErrors,
    scales: survey.scales(result.values).map((scale, q) => Math.max(scale, leastOf(result)[q] ?? 0)),
    imbalance,
  };
}

export function stopsTo(targets: readonly number[], count: number): number[] {
  return targets.flatMap((target, leg) => {
    const from = targets[leg - 1] ?? 0;
    return Array.from({ length: count }, (_, i) =>
      i + 1 === count ? target : from + ((i + 1) * (target - from)) / count,
    );
  });
}

/** If loads are held, the first point is theirs alone. */
export function follow(system: LoadedShell, stops: readonly number[]): { points: PathPoint[]; end: PathEnd } {
  const start = system.start();
  const points: PathPoint[] = start ? [start] : [];
  const path = followPath(system, { stops, throughLimits: true, mostSteps: 600, start });
  for (let next = path.next(); ; next = path.next()) {
    if (next.done) return { points, end: next.value };
    const { rotation, inelastic } = system.large;
    if (rotation > HOPELESS_ROTATION || (inelastic?.plasticStrain ?? 0) > HOPELESS_STRAIN)
      return { points, end: 'no-convergence' };
    points.push(next.value);
  }
}

export function stepAt(system: LoadedShell, point: PathPoint): PathStep {
  const state = system.equilibrium(point);
  const { rotation, inelastic } = system.large;
  const hasYielded = (inelastic?.plasticStrain ?? 0) > 0;
  const step: LoadStep = { factor: point.factor, parts: [state], fields: recoverFields(state) };
  return {
    ...step,
    isLimit: point.kind === 'limit',
    isStable: point.negative === 0,
    rotation,
    hasYielded,
    ...(hasYielded && { yielded: () => yieldedShellOf(state) }),
  };
}

function plasticStrainOf({ last }: Trace): number {
  return last?.yielded?.()?.peak.value ?? 0;
}

function plasticErrors(rough: Trace, better: Trace): Errors {
  const [a, b] = [rough, better].map(plasticStrainOf);
  return { [PLASTIC_STRAIN]: Math.abs(a - b) / (Math.max(a, b) || 1) };
}

export function limitErrors(rough: Pick<Trace, 'points'>, better: Pick<Trace, 'points'>): Errors {
  const [a, b] = [rough, better].map(({ points }) => points.find(({ kind }) => kind === 'limit')?.factor);
  return b === undefined ? {} : { 'first limit factor': a === undefined ? 1 : Math.abs(a / b - 1) };
}
