/**
 * Statics to a tolerance. Each level raises the degree, divides the elements in which the stress changed most, and adds a ring
 * at each corner where it does not settle. The estimate is the last change, or more if the changes shrink slowly.
 */

import { groupBy } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { inBrief, percent } from '../../../diagnostics/numbers.js';
import { type Errors, worst } from '../../../fem/refinement/errors.js';
import { distanceTo } from '../../../fem/regions/outline.js';
import { refine } from '../../../numerics/refinement/driver.js';
import { cautiousTail } from '../../../numerics/refinement/estimators.js';
import type { DiscreteBody } from '../assembly/discrete-body.js';
import { workOn } from '../assembly/free-motions.js';
import { type StaticTerms, solveTerms } from '../assembly/static-terms.js';
import { Term } from '../assembly/term.js';
import { type Corner, type Corners, cornersOf } from '../model/corners.js';
import type { Body, LoadCase, Request } from '../model/model.js';
import { motionNames } from '../model/motions.js';
import { type Changes, changesOf, greatestSize, greatestSum, type Kinds } from '../results/changes.js';
import { type Linearised, linearise, pointsAlong } from '../results/cuts.js';
import { FIRST_STRESS, Field, TEMPERATURE } from '../results/field.js';
import { reactionsOf } from '../results/reactions.js';
import { GradedMesh } from './graded-mesh.js';
import { seriesOf } from './series.js';

/** What one sum of cases gives at one level. */
interface State {
  readonly field: Field;
  readonly cuts: readonly Linearised[];
  /** The greatest share of the loads that pushes along a free motion, and that motion in words. */
  readonly unbalance: { readonly share: number; readonly motion: string };
  readonly unknowns: number;
}

export interface StaticState extends State {
  readonly scales: Kinds;
  readonly errors: Errors;
  /** The corners at which the stress does not converge. Their zones are left out of the errors. */
  readonly singular: readonly Corner[];
  /** Those of them that are point supports with a force. */
  readonly loadedPoints: readonly Corner[];
  /** Of the series around the ring, if the program chose where to end it. */
  readonly seriesError?: number;
}

interface Estimate extends StaticState {
  readonly changes: Changes;
  /** The changes that `errors` come from. */
  readonly steps: Errors;
}

/** The highest ratio of one change to the last that is believed. */
const SLOWEST = 0.7;
/** An element is divided if its change is so many times the tolerance, which two more degrees would not mend, and near the worst. */
const TOO_COARSE = 12;
const NEAR_WORST = 0.03;
/** From this degree on, what has not converged is not smooth. */
const HIGH_DEGREE = 6;
const FEW_MARKED = 12;
/** A zone is singular if it changes so many times more than the rest. */
const STANDS_OUT = 3;
/** Loads that are out of balance by more than this cannot be meant to balance. */
const MOST_UNBALANCE = 1e-3;
/** Of the peak stress on the area around a point support. */
const LEAST_FORCE = 1e-4;

/**
 * All loadings share the mesh. One that nothing holds is a failure, and loses no other.
 * @param loadings for each, its factor on each case
 */
export function solveStatics(
  body: Body,
  cases: readonly LoadCase[],
  loadings: readonly (readonly number[])[],
  request: Request,
): (StaticState | AnalysisFailure)[] {
  const corners = cornersOf(body, cases, request.points);
  const mesh = new GradedMesh(body, corners.suspects, request.tolerance < 3e-2 ? 4 : 3);
  mesh.gradeBends(corners.bends, request.tolerance);
  const ringsFor = (corner: Corner): number =>
    request.cuts.some(({ from, to }) => distanceTo([from, to], corner) < corner.radius / 10) ? 2 : 1;
  for (const corner of corners.suspects)
    mesh.deepen(corner, corner.kind === 're-entrant corner' ? 2 * ringsFor(corner) : ringsFor(corner));
  const vertices = new Set(corners.suspects.map(({ vertex }) => vertex));
  const solveOn = (model: DiscreteBody | undefined, harmonics: readonly number[]): State[] | undefined =>
    model && statesOf(model, solveTerms(model, cases, harmonics, vertices), loadings, request);
  const series = seriesOf(body, cases, request, (tried, end) => {
    const states = solveOn(mesh.atLevel(0, tried), tried) ?? [];
    return Math.max(0, ...states.map(({ field }) => changesOf(field, undefined, corners, end).lastOctave));
  });
  // A finer mesh is of no use beside the error of a series that has been cut short.
  const tolerance = Math.max(request.tolerance, Math.min(0.02, series.error / 3));
  const worstOf = (estimates: readonly Estimate[]): number =>
    Math.max(0, ...estimates.filter(isBalanced).map(({ errors }) => worst(errors)));
  const estimates = refine<State[], Estimate[]>(
    {
      solve: (level, _, before) => {
        request.progress?.(level / (level + 2));
        if (before) adapt(mesh, before.filter(isBalanced), tolerance, ringsFor);
        return solveOn(mesh.atLevel(level, series.harmonics), series.harmonics);
      },
      estimate: ([coarse, fine], before) =>
        fine.map((state, k) => estimateOf(state, coarse[k], before?.[k], corners, series.end, tolerance)),
      survives: ({ code }) => code === 'ill-conditioned' || code === 'limit-exceeded',
      tooLarge: 'the mesh is too large for an estimate of its error',
    },
    {
      isAccurate: (found) => worstOf(found) <= tolerance,
      isBetter: (found, best) => worstOf(found) < worstOf(best),
      isStalled: (found, best) => worstOf(found) >= worstOf(best),
      mostStalls: 3,
    },
  );
  return estimates.map((estimate) => {
    const { share, motion } = estimate.unbalance;
    if (isBalanced(estimate))
      return { ...estimate, seriesError: series.isChosen ? estimate.changes.lastOctave : undefined };
    const message = `${motion}, and the loads are out of balance that way by ${percent(share)}`;
    return new AnalysisFailure('mechanism', message, 'FIX an edge in that direction, or balance the loads');
  });
}

function isBalanced({ unbalance }: State): boolean {
  return unbalance.share <= MOST_UNBALANCE;
}

function statesOf(
  model: DiscreteBody,
  solved: StaticTerms,
  loadings: readonly (readonly number[])[],
  { cuts }: Request,
): State[] {
  const cutPoints = cuts.map((cut) => pointsAlong(model.space, cut));
  return loadings.map((factors) => {
    const parts = solved.terms.flatMap((terms, k) =>
      factors[k] === 0 ? [] : terms.map((term) => ({ term, factor: factors[k] })),
    );
    const families = [...groupBy(parts, ({ term }) => 2 * term.family.n + (term.family.sine ? 1 : 0))].sort(
      ([a], [b]) => a - b,
    );
    const terms = families.map(([, own]) => {
      if (own.length === 1 && own[0].factor === 1) return own[0].term;
      const sum = new Term(model, own[0].term.family);
      for (const { term, factor } of own) sum.add(factor, term);
      return sum;
    });
    const field = new Field(model, terms);
    return {
      field,
      cuts: cuts.map((cut, k) => linearise(field, cut, cutPoints[k])),
      unbalance: unbalanceOf(field, solved),
      unknowns: solved.unknowns,
    };
  });
}

function unbalanceOf({ model, terms }: Field, { free }: StaticTerms): State['unbalance'] {
  let found = { share: 0, motion: '' };
  for (const { family, work, grossWork } of terms) {
    for (const motion of free.get(family.n) ?? []) {
      const sizes = motion.shares.map(Math.abs);
      const share = Math.abs(workOn(motion, work)) / workOn({ ...motion, shares: sizes }, grossWork);
      if (!(share > found.share)) continue;
      const { x, y } = model.body.mesh.vertices[model.parts.ofVertex.indexOf(motion.part)];
      const subject = model.parts.count > 1 ? `the part at r = ${inBrief(x)}, z = ${inBrief(y)}` : 'the body';
      const way = motionNames(model.body, family.n)[sizes.findLastIndex((size) => size > 1e-6)];
      found = { share, motion: `${subject} is free to ${way}` };
    }
  }
  return found;
}

function estimateOf(
  state: State,
  coarse: State,
  before: Estimate | undefined,
  corners: Corners,
  end: number,
  tolerance: number,
): Estimate {
  const changes = changesOf(state.field, coarse.field, corners, end);
  const { scales, greatest, ofZones } = changes;
  const isSingular = (corner: Corner): boolean =>
    (ofZones.get(corner) ?? 0) >
    Math.max(tolerance, before?.singular.includes(corner) ? 0 : STANDS_OUT * greatest.stress);
  const singular = corners.suspects.filter(isSingular);
  const steps: Record<string, number> = {};
  // A point that carries a force sinks without limit, and the whole body with it.
  const loadedPoints = loadedPointsOf(state.field, singular, scales.stress);
  if (loadedPoints.length === 0) steps.displacements = greatest.displacement;
  steps.stresses = Math.max(
    greatest.stress,
    ...[...ofZones].map(([corner, change]) => (isSingular(corner) ? 0 : change)),
  );
  if (state.cuts.length > 0) steps['linearised stresses'] = changeOfCuts(state.cuts, coarse.cuts, scales.stress);
  if (state.field.terms.some(({ temperature }) => temperature)) steps.temperatures = greatest.temperature;
  const errorOf = (name: string, step: number): number => {
    // Changes far below the tolerance are round-off, which does not shrink.
    const isSlow = before !== undefined && step > tolerance / 10;
    return isSlow ? step * cautiousTail(step, before.steps[name] ?? Infinity, SLOWEST) : step;
  };
  const errors = Object.fromEntries(Object.entries(steps).map(([name, step]) => [name, errorOf(name, step)]));
  return { ...state, scales, singular, loadedPoints, changes, steps, errors };
}

/** A point support may lie at a corner that is singular anyhow, and carry nothing. */
function loadedPointsOf(field: Field, singular: readonly Corner[], stress: number): Corner[] {
  const points = singular.filter(({ kind }) => kind === 'point support');
  const reactions = points.length > 0 ? reactionsOf(field) : [];
  return points.filter(({ vertex, x, clearance }) => {
    const area = clearance * (field.model.body.plane ? 1 : x + clearance);
    const own = reactions.filter(({ support }) => support.vertex === vertex);
    return own.some(({ amplitudes }) => amplitudes.some((force) => Math.abs(force) > LEAST_FORCE * stress * area));
  });
}

/** As a share of the largest linearised stress, or of a tenth of the peak if that is more. */
function changeOfCuts(fine: readonly Linearised[], coarse: readonly Linearised[], peak: number): number {
  const sums = (cuts: readonly Linearised[]) =>
    cuts.flatMap(({ membrane, bending }) => [
      membrane,
      ...bending.map((own) => own.map((value, at) => value + membrane[at])),
    ]);
  const before = sums(coarse);
  let change = 0;
  let scale = peak / 10;
  for (const [k, now] of sums(fine).entries()) {
    change = Math.max(change, greatestSum(now, before[k], FIRST_STRESS, TEMPERATURE));
    scale = Math.max(scale, greatestSize(now, FIRST_STRESS, TEMPERATURE));
  }
  return scale > 0 ? change / scale : 0;
}

function adapt(
  mesh: GradedMesh,
  estimates: readonly Estimate[],
  tolerance: number,
  ringsFor: (corner: Corner) => number,
): void {
  const marked = estimates.flatMap(({ field, changes: { ofElements, greatest } }) => {
    const least = Math.max(TOO_COARSE * tolerance, NEAR_WORST * greatest.stress);
    return field.model.space.elements.filter(
      (_, element) => ofElements[element] > Math.min(least, slowShare(greatest.stress, tolerance, field)),
    );
  });
  // A few rough places are closed in on quickly, before the degrees run out.
  const isQuick = estimates.some(({ field }) => field.model.space.degree >= HIGH_DEGREE) && marked.length <= FEW_MARKED;
  mesh.shrink(marked, isQuick ? 0.4 : 0.75);
  const unsettled = estimates.flatMap(({ changes: { ofZones, greatest }, singular }) =>
    [...ofZones].flatMap(([corner, change]) =>
      singular.includes(corner) || change > Math.max(tolerance, greatest.stress) ? [corner] : [],
    ),
  );
  for (const corner of new Set(unsettled)) mesh.deepen(corner, ringsFor(corner));
}

/** Once the degree is high, the worst elements are divided however near the goal. */
function slowShare(greatest: number, tolerance: number, { model }: Field): number {
  return model.space.degree >= HIGH_DEGREE ? Math.max(tolerance / 2, greatest / 4) : Number.POSITIVE_INFINITY;
}
