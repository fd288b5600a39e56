/**
 * Large deflections on beds that take no tension. The bearing pressure has a kink at the edge of the contact, which is
 * not known beforehand. So a rough solution finds the band in which the edge lies, and the mesh is made fine there.
 */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { inBrief, rounded } from '../../../diagnostics/numbers.js';
import { addErrors, type Errors, worst } from '../../../fem/refinement/errors.js';
import { bendingStiffness, wallAt } from '../../../materials/wall.js';
import { spaced } from '../../../numerics/spacing.js';
import { coupledSeries, highest, type Series, toleranceShare } from '../analyses/harmonics.js';
import { heldLoadsBuckle } from '../analyses/held-state.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { imbalanceOf } from '../analyses/static-solver.js';
import type { Grid } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import { causeOf } from '../loads/intensity.js';
import { hasHeld, heldPart, type LoadCase, risingPart } from '../model/load-case.js';
import { type Bed, type FineSpot, liftingBeds, type Place, type Shell } from '../model/structure.js';
import { LoadedShell } from '../nonlinear/loaded-shell.js';
import { type NonlinearStatics, stepAt } from '../nonlinear/statics.js';
import { type ResultField, recoverFields } from '../results/recovery.js';
import { attainable, Survey } from '../results/survey.js';
import { carriedOver } from './carry-over.js';
import { ContactMap, type ContactSummary } from './contact-map.js';
import { loadSteps, type Steps } from './load-steps.js';
import { type Overturning, overturningOf } from './overturning.js';
import { settle } from './settle.js';
import { liftedStability } from './stability.js';

interface Trace extends Steps {
  readonly system: LoadedShell;
  readonly fields: readonly ResultField[];
}

/** A series is lengthened unasked only this far. */
const MOST_WAVES = 32;
/** The first series has at least this many waves, since lift-off makes harmonics that the loads do not have. */
const LEAST_WAVES = 4;
/** The most `effort` of a solution that is made unasked. */
const MOST_EFFORT = 4e7;
/** An element at the contact's edge spans so many of the bed's bending lengths, within these shares of its segment. */
const EDGE_ELEMENT = { lengths: 1.5, most: 1 / 6, least: 1 / 500 };
const MOST_IN_BAND = 12;

/** @param stepCount equal steps of the factor, or 0 to report the steps that were needed */
export function liftingStatics(
  shell: Shell,
  loadCase: LoadCase,
  request: Request,
  stepCount: number,
): NonlinearStatics {
  const beds = liftingBeds(shell);
  const all = coupledSeries(loadCase.loads.map(causeOf), request, MOST_WAVES);
  const stages = all.filter(({ families }, i) => families.length > LEAST_WAVES || i === all.length - 1);
  const isUniform = highest(stages[0]) === 0;
  const levelsFor = (edges: readonly Place[]) =>
    RefinementLevels.meshed(meshedFor(shell, edges, isUniform), { harmonic: highest(stages[0]) }, request, true);
  const summaryOf = ({ fields }: Pick<Trace, 'fields'>) => new ContactMap(fields).summary(beds);
  const stops = spaced(0, 1, stepCount || 1).slice(1);

  let levels = levelsFor([]);
  const overturning = overturningOf(new Space(levels.at(0), stages[0].families), loadCase);
  if (overturning) throw overturned(overturning, hasHeld(loadCase));
  // Only the last state is refined. The path to it is brought on to the last grid at the end.
  let path = traceOf(levels.at(0), stages[0], loadCase, stops);
  let latest = path;
  const trace = (grid: Grid, series: Series): Trace => {
    const { space } = latest.system;
    if (space.grid === grid && space.families === series.families) return latest;
    const system = new LoadedShell(new Space(grid, series.families), loadCase);
    const points = latest.end === 'done' && carried(latest, latest.points.slice(-1), system);
    if (!points) path = traceOf(grid, series, loadCase, stops);
    latest = points ? { system, points, end: 'done', fields: stepAt(system, points[0]).fields } : path;
    return latest;
  };
  const remesh = (): void => {
    if (latest.end === 'done') levels = levelsFor(summaryOf(latest).edges);
  };
  remesh();
  if (isUniform) {
    trace(levels.at(2), stages[0]);
    remesh();
  }

  const survey = new Survey(shell, levels.mesh, request, isUniform);
  const compare = (rough: Pick<Trace, 'fields'>, better: Trace): Errors => ({
    ...survey.errors(survey.sample(rough.fields), survey.sample(better.fields)),
    ...contactErrors(summaryOf(rough), summaryOf(better)),
  });
  const tailErrors = (found: Trace, { tailFrom }: Series): Errors =>
    isUniform ? {} : compare({ fields: found.fields.filter(({ family }) => family.n <= tailFrom) }, found);
  const effort = (level: number, { families }: Series): number => {
    const { degree, split } = levels.resolutions[level];
    return levels.at(0).elements.length * split * (degree * families.length) ** 3;
  };
  const tolerance = (!isUniform && request.yieldingTolerance) || request.tolerance;
  const share = toleranceShare(stages[0], { ...request, tolerance });
  const isLongEnough = (stage: Series, i: number): boolean =>
    i === stages.length - 1 ||
    effort(1, stages[i + 1]) > MOST_EFFORT ||
    trace(levels.at(0), stage).end !== 'done' ||
    worst(attainable(tailErrors(latest, stage))) <= share;
  const series = stages[stages.findIndex(isLongEnough)];
  const count = Math.max(2, levels.resolutions.filter((_, level) => effort(level, series) <= MOST_EFFORT).length);
  const { result, errors } =
    trace(levels.at(0), series).end === 'done'
      ? levels.refine((grid) => trace(grid, series), compare, count, share)
      : { result: latest, errors: {} };

  const { system, points, end } = withPath(result, path) ?? traceOf(result.system.space.grid, series, loadCase, stops);
  const states = points.map((point) => stepAt(system, point));
  const stability = liftedStability(system, points);
  if (hasHeld(loadCase) && stability.waves?.index === 0) throw heldLoadsBuckle(stability.waves.harmonic);
  const imbalances = [heldPart, risingPart].map((part) =>
    imbalanceOf(levels.at(0), series.families, part(loadCase).loads),
  );
  return {
    path: states,
    tolerance,
    steps: states.filter((_, i) => stepCount === 0 || points[i].kind === 'stop'),
    end,
    ...stability,
    grid: system.space.grid,
    series,
    errors: addErrors(errors, tailErrors(result, series)),
    scales: survey.scales(survey.sample(result.fields)),
    imbalance: Math.max(...imbalances),
  };
}

/** If loads are held, the first point is theirs alone. */
function traceOf(grid: Grid, { families }: Series, loadCase: LoadCase, stops: readonly number[]): Trace {
  const system = new LoadedShell(new Space(grid, families), loadCase);
  const points: Steps['points'] = [];
  if (hasHeld(loadCase)) {
    system.stage = 'held';
    const held = loadSteps(system, [1]);
    if (held.end !== 'done') throw noEquilibrium('the held loads', held.points.at(-1)?.factor ?? 0);
    points.push({ ...held.points[held.points.length - 1], kind: 'step', factor: 0 });
    system.stage = 'rising';
  }
  const rising = loadSteps(system, stops, points[0]);
  points.push(...rising.points);
  if (points.length === 0) throw noEquilibrium('these loads', 0);
  return { system, points, end: rising.end, fields: stepAt(system, points[points.length - 1]).fields };
}

/** A refined last state, with the states that lead to it on a rougher path. */
function withPath(last: Trace, rough: Trace): Trace | undefined {
  if (last === rough) return last;
  if (last.end !== 'done' || rough.end !== 'done') return undefined;
  const before = carried(rough, rough.points.slice(0, -1), last.system);
  return before && { ...last, points: [...before, ...last.points.slice(-1)] };
}

/** The same states on another grid or in other harmonics, each found from its rough self in a few iterations. */
function carried(rough: Trace, states: Steps['points'], system: LoadedShell): Steps['points'] | undefined {
  const points: Steps['points'] = [];
  for (const known of states) {
    const guess = carriedOver(recoverFields(rough.system.equilibrium(known)), system.space);
    const point = settle(system, guess, known.factor, 'solved');
    if (!point) return undefined;
    points.push({ ...point, kind: known.kind });
  }
  return points;
}

export const UNSEATED = 'the shell overturns, lifts off its bed or buckles; add weight, or anchors as SPRING or FIX';

function noEquilibrium(loads: string, factor: number): AnalysisFailure {
  const message = `no stable equilibrium was found under ${loads}; the path reached factor ${rounded(factor, 3)}`;
  return new AnalysisFailure('no-convergence', message, UNSEATED);
}

function overturned({ factor, force, eccentricity, radius }: Overturning, areHeld: boolean): AnalysisFailure {
  const cause =
    force > 0
      ? `overturns: the loads' resultant meets the ground ${inBrief(eccentricity)} from the axis, and the bed reaches to ${inBrief(radius)}`
      : 'lifts off: the loads do not press it on to its bed';
  const limit = areHeld && factor > 1e-6 ? `; a rigid one would stand up to factor ${rounded(factor, 3)}` : '';
  const message = `there is no equilibrium, since the shell ${cause}${limit}`;
  return new AnalysisFailure(
    'no-convergence',
    message,
    'add the weight that holds it down, or anchors as SPRING or FIX',
  );
}

/** Uplift is judged against the greater of itself and the indentation, since it may be nothing. */
function contactErrors(rough: ContactSummary, better: ContactSummary): Errors {
  const change = (size: (summary: ContactSummary) => number, scale: number): number =>
    scale > 0 ? Math.abs(size(rough) - size(better)) / scale : 0;
  const { highest, hardest } = better;
  return {
    uplift: change((own) => own.highest.uplift, Math.max(highest.uplift, better.deepest)),
    'bearing pressure': change((own) => own.hardest.pressure, hardest.pressure),
    'lifted share': change((own) => own.liftedShare, 1),
  };
}

/** Short elements at the beds' ends and across the band of these edges. An edge that is a circle ends an element. */
function meshedFor(shell: Shell, edges: readonly Place[], areCircles: boolean): Shell {
  const spots = liftingBeds(shell).flatMap((bed): FineSpot[] => {
    const { segment } = bed;
    const ends = [0, segment.curve.length].filter((s) => segment.curve.at(s).r > 1e-9 * segment.curve.length);
    const own = edges.filter((edge) => edge.segment === segment).map(({ s }) => s);
    const least = areCircles || own.length === 0 ? 0 : (Math.max(...own) - Math.min(...own)) / MOST_IN_BAND;
    return [
      ...ends.map((s) => ({ segment, s, size: edgeElement(bed, s) })),
      ...own.map((s) => ({ segment, s, size: Math.max(least, edgeElement(bed, s)) })),
    ];
  });
  const { loadDemand } = shell;
  const fineSpots = [...loadDemand.fineSpots, ...spots];
  return {
    ...shell,
    loadDemand: { ...loadDemand, fineSpots, edges: [...loadDemand.edges, ...(areCircles ? edges : [])] },
  };
}

function edgeElement({ segment: { section, curve }, normal }: Bed, s: number): number {
  const wall = wallAt(section, s / curve.length, Math.max(curve.at(s).r, 1e-3 * curve.length));
  const size = EDGE_ELEMENT.lengths * ((4 * bendingStiffness(wall, 0)) / normal) ** 0.25;
  return Math.min(EDGE_ELEMENT.most * curve.length, Math.max(EDGE_ELEMENT.least * curve.length, size));
}
