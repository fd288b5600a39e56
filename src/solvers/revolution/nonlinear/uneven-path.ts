/**
 * Buckling from the nonlinear path under loads that vary around the ring. The path has a series of its own, which is
 * doubled until the factor settles. It is as a rule much shorter than the buckle's, and keeps the loads' symmetry.
 */

import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import type { Family } from '../../../fem/fourier/family.js';
import { followPath, type PathPoint } from '../../../numerics/path/index.js';
import { cautiousTail } from '../../../numerics/refinement/estimators.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import { coupledSeries, highest } from '../analyses/harmonics.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { FEW_LEVELS } from '../analyses/statics.js';
import type { Grid } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import { SHARES } from '../coupled/lowest-modes.js';
import { MarginGauge } from '../coupled/path-margin.js';
import type { UnevenBuckling } from '../coupled/search.js';
import { type Aligned, alignedOn, isWavy, turnedBack } from '../coupled/symmetry.js';
import { classicalStart } from '../coupled/uneven-buckling.js';
import { meshForWaves } from '../coupled/wave-mesh.js';
import { nonlinearCauses } from '../loads/intensity.js';
import type { LoadCase } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import type { Instabilities } from './bifurcation.js';
import { roughened } from './early-buckling.js';
import { type Expectation, InstabilitySearch, type PathInstability } from './first-instability.js';
import { LoadedShell } from './loaded-shell.js';

export type UnevenInstability = Instabilities &
  Pick<UnevenBuckling, 'last' | 'leftOut'> & {
    /** The path on the last grid, under the loads as they were turned. */
    readonly path: Pick<Trace, 'system' | 'points'>;
    /** The classical factor, if the path was given up far past it, where it was still stable. */
    readonly outlived?: number;
  };

interface Trace {
  readonly system: LoadedShell;
  readonly points: readonly PathPoint[];
  readonly found: PathInstability | undefined;
}

/** The multiples of the loads' period that the path's series has at the least, and at the most. */
const WAVES = { least: 4, most: 128 };
/** A series is doubled only while the cost of its direct factorisations, as `effortOf` counts it, stays below this. */
const MOST_EFFORT = 4e7;
const MOST_YIELDING_EFFORT = 1e7;
/** The share of the tolerance to which one path locates its factor. */
const PRECISION = 0.05;
const YIELDING_WAVES_PRECISION = 0.2;
/** The share of the displacements that the upper half of the series may hold. Such waves act as an imperfection. */
const MOST_TAIL = 3e-3;
/** An elastic shell with waves that stands this multiple of its classical factor has a stable buckled path. */
export const OUTLIVED = 2;
/** The share of the tolerance that the shorter series may use beside waves, whose longer one costs four times as much. */
const WAVY_SERIES_SHARE = 0.5;
/** Hinges along the waves converge slowly. Their series ends once it has more families than this. */
const YIELDING_WAVES = 16;
const SLOWEST = 0.5;
/** A mesh is made anew if the state at buckling asks for this many times its elements. */
const FINER = 1.25;
/** The check of a classical factor takes no more multiples of the period than this. */
const ROUGH_WAVES = 16;
/** It first tries the plain mesh, if the buckle's has this many times its elements. */
const MUCH_FINER = 2;
const ROUGH_STEPS = 10;
const ROUGH_TOLERANCE = 1e-2;

export function unevenPathBuckling(shell: Shell, loadCase: LoadCase, request: Request): UnevenInstability {
  const turned = alignedOn(shell, loadCase, SHARES.symmetry * request.tolerance);
  // A yielded state is reported as it stands, so its loads stay where they are.
  const loads = shell.plasticity && turned.angle !== 0 ? { ...turned, loadCase, angle: 0, isMirrored: false } : turned;
  const start = classicalStart(shell, loads, request);
  const gauge = new MarginGauge(loads, request, start.last);
  const stages = pathSeries(shell, loads, request);
  const mostFactor = isWavy(shell) && start.buckles && !shell.plasticity ? OUTLIVED * start.factor : undefined;
  const wavesYield = isWavy(shell) && shell.plasticity !== undefined;
  const share = wavesYield ? YIELDING_WAVES_PRECISION : PRECISION;
  const precision = Math.max(1e-7, share * Math.min(request.tolerance, 1e-2));
  let expected: Expectation = start;
  const trace = (grid: Grid, families: readonly Family[]): Trace => {
    const system = new LoadedShell(new Space(grid, families), loads.loadCase);
    const search = new InstabilitySearch(system, gauge, expected, precision, mostFactor);
    const found = search.run();
    expected = found?.kind === 'bifurcation' ? found : { factor: found ? 1.3 * found.factor : expected.factor };
    return { system, points: search.points, found };
  };

  let levels = new RefinementLevels(shell, start.mesh, request, true);
  let shorter = trace(levels.at(0), stages[0]);
  const finer = shorter.found && meshForWaves(levels.at(0), shorter.found.margin.states);
  if (finer && [...finer.values()].flat().length > FINER * [...levels.mesh.values()].flat().length) {
    levels = new RefinementLevels(shell, finer, request, true);
    shorter = trace(levels.at(0), stages[0]);
  }

  const mostEffort = shell.plasticity ? MOST_YIELDING_EFFORT : MOST_EFFORT;
  const shortest = shorter;
  let longer = shorter;
  let [change, seriesError] = [Number.POSITIVE_INFINITY, 0];
  for (const families of stages.slice(1)) {
    shorter = longer;
    longer = trace(levels.at(0), families);
    const latest = changeOf(shorter, longer);
    // The harmonics of smooth waves die away fast, and the factor's error no slower than their share does.
    const decay = isWavy(shell) && !shell.plasticity ? tailOf(longer) / tailOf(shorter) : 1;
    seriesError = latest * (decay < SLOWEST && decay > 0 ? decay : cautiousTail(latest, change, SLOWEST));
    change = latest;
    const isSettled = seriesError <= SHARES.series * request.tolerance && tailOf(longer) <= MOST_TAIL;
    if (isSettled || 4 * effortOf(longer) > mostEffort) break;
    if (wavesYield && families.length > YIELDING_WAVES) break;
  }
  // Where both series agree, the shorter serves for the finer grids.
  const shorterError = isWavy(shell) ? Math.max(change, seriesError) : seriesError;
  const allowed = (isWavy(shell) ? WAVY_SERIES_SHARE : SHARES.series) * request.tolerance;
  const isAlike = shorterError <= allowed && shorter.found?.kind === longer.found?.kind;
  if (isAlike) seriesError = shorterError;
  const first = isAlike ? shorter : longer;
  // The shortest series shows cheaply whether the first grid serves.
  const gridError = wavesYield && first !== shortest ? changeOf(shortest, trace(levels.at(1), stages[0])) : 1;
  const { result, errors } =
    gridError <= SHARES.grid * request.tolerance
      ? { result: first, errors: { factors: gridError } }
      : levels.refine(
          (grid) => (grid === levels.at(0) ? first : trace(grid, first.system.space.families)),
          (rough, better) => ({ factors: changeOf(rough, better) }),
          shell.plasticity || 4 * effortOf(first) > MOST_EFFORT ? 2 : FEW_LEVELS,
          Math.max(SHARES.grid * request.tolerance, seriesError / 2),
        );
  const { found } = result;
  const searched = {
    searched: 0,
    last: gauge.last,
    path: { system: result.system, points: result.points },
    errors: { factors: errors.factors + seriesError + (found?.error ?? 0) },
  };
  const outlived = mostFactor && result.points.at(-1)?.factor === mostFactor ? start.factor : undefined;
  if (!found) return { ...searched, modes: [], outlived };
  const { kind, factor, margin } = found;
  if (margin.crimping && kind !== 'limit') return { ...searched, modes: [], crimping: { ...margin.crimping, factor } };
  // Hinges can turn a path in shorter waves than the buckles' series holds, whose lowest mode is then another one.
  const buckle = wavesYield && kind === 'limit' && margin.usage < 1 ? undefined : margin.mode;
  const mode = {
    ...(buckle ?? motionAsMode(result.system.space, found.point.rate, factor)),
    value: factor,
    kind,
    rotation: margin.rotation,
  };
  return { ...searched, modes: [turnedBack(mode, loads.angle)], leftOut: margin.leftOut() };
}

/**
 * Whether the path has passed a limit point or a bifurcation by this factor. It is a rough look, as `bucklesBy`, and
 * gives no answer for a path that is too far from linear to be followed cheaply.
 */
export function unevenBucklesBy(
  { space }: Eigenmode,
  loadCase: LoadCase,
  request: Request,
  factor: number,
): boolean | undefined {
  const loads = alignedOn(space.grid.shell, loadCase, SHARES.symmetry * request.tolerance);
  const families = pathSeries(space.grid.shell, loads, request)[0].filter(({ n }) => n <= ROUGH_WAVES * loads.period);
  const { shell, elements } = space.grid;
  const systemOn = (grid: Grid) => new LoadedShell(new Space(roughened(grid), families), loads.loadCase);
  // A long tube flattens in long waves, which need few of the elements that its buckle has.
  const plain = RefinementLevels.meshed(shell, { harmonic: 2 * loads.reach }, request).at(0);
  const endsEarly = elements.length > MUCH_FINER * plain.elements.length && endsBefore(systemOn(plain), factor);
  if (endsEarly !== false) return endsEarly;
  const system = systemOn(space.grid);
  const ends = endsBefore(system, factor);
  if (ends !== false) return ends;
  const gauge = new MarginGauge(loads, request, space.families[space.families.length - 1].n);
  return gauge.read(system.large, 1, ROUGH_TOLERANCE).usage >= 1;
}

/** Whether the path turns unstable in its own series. If it does not, the system is left at the factor. */
function endsBefore(system: LoadedShell, factor: number): boolean | undefined {
  const start = resultOrFailure(() => system.start());
  if (start instanceof AnalysisFailure) return start.code === 'already-buckled' || undefined;
  for (const point of followPath(system, { stops: [factor], throughLimits: false, mostSteps: ROUGH_STEPS, start })) {
    if (point.kind === 'limit' || point.negative > 0) return true;
    if (point.kind !== 'stop' && system.factorings > 0) return undefined;
    if (point.kind !== 'stop') continue;
    system.equilibrium(point);
    return false;
  }
  return undefined;
}

/** `HARMONICS` bounds the buckle's series. The path's starts from the loads, and has two stages whatever that card says. */
function pathSeries(shell: Shell, { loadCase, period }: Aligned, request: Request): (readonly Family[])[] {
  const causes = nonlinearCauses(shell, loadCase.loads);
  const upTo = (last: number) => coupledSeries(causes, { ...request, harmonics: { first: 0, last } }, 0)[0].families;
  const stages = coupledSeries(causes, { ...request, harmonics: undefined }, WAVES.most).map(highest);
  const lasts = stages.filter((last) => last >= WAVES.least * period);
  if (lasts.length < 2)
    lasts.splice(0, lasts.length, ...[1, 2].map((times) => times * Math.max(stages[0], WAVES.least * period)));
  return lasts.filter((last, i) => i < 2 || last <= (request.harmonics?.last ?? last)).map(upTo);
}

function changeOf({ found: rough }: Trace, { found: better }: Trace): number {
  if (rough && better) return Math.abs(rough.factor / better.factor - 1);
  return rough === better ? 0 : 1;
}

/** The share of the displacements at buckling that lies in the upper half of the path's series. */
function tailOf({ system: { space }, found }: Trace): number {
  if (!found) return 0;
  const { families, starts, reach, size } = space;
  const half = families[families.length - 1].n / 2;
  const sizeFrom = (first: number): number => {
    let sum = 0;
    for (let i = first; i < size; i++) sum += (reach[i] * found.point.u[i]) ** 2;
    return Math.sqrt(sum);
  };
  return sizeFrom(starts[families.findIndex(({ n }) => n > half)]) / sizeFrom(0);
}

function effortOf({ system: { space, factorings } }: Trace): number {
  return factorings * space.grid.elements.length * (space.grid.degree * space.families.length) ** 2;
}

/** At a limit point the shell moves in its buckle. That serves where `HARMONICS` keeps the buckle out of the series. */
export function motionAsMode(space: Space, motion: Float64Array, value: number): Eigenmode {
  const sizeOf = (f: number): number =>
    Math.hypot(
      ...space.reach
        .subarray(space.starts[f], space.starts[f + 1])
        .map((reach, i) => reach * motion[space.starts[f] + i]),
    );
  const sizes = space.families.map((_, f) => sizeOf(f));
  const harmonic = space.families[sizes.indexOf(Math.max(...sizes))].n;
  return { harmonic, number: 1, value, space, vector: space.vector(motion) };
}
