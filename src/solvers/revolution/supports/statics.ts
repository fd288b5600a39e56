/** Linear statics on discrete supports, and on columns that have a width. */

import { HIGHEST_HARMONIC, harmonicsOf, isEndless } from '../../../fem/fourier/pattern.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import { highest, linearSeries } from '../analyses/harmonics.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { imbalanceOf } from '../analyses/static-solver.js';
import type { Statics } from '../analyses/statics.js';
import type { Grid } from '../assembly/grid.js';
import { causeOf } from '../loads/intensity.js';
import { arcsOf, gaugesNear, wideColumns } from '../model/discrete-supports.js';
import type { LoadCase } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { memberForceChange } from '../results/member-forces.js';
import { recoverFields } from '../results/recovery.js';
import { Survey } from '../results/survey.js';
import { contactsOf } from './contacts.js';
import { edgeStresses } from './edge-stresses.js';
import { refineInSeries } from './refinement.js';
import { ringSamples } from './ring-faces.js';
import { type Stage, slendernessOf, stagesOf } from './series.js';
import { classesOf, loadedFamilies, type SupportedState, supportedState } from './state.js';
import { supportForceChange } from './support-forces.js';

export type SupportedStatics = Statics & { readonly state: SupportedState };

/** A series holds about so many families at the most, and ends by this harmonic. */
const MOST_FAMILIES = 1200;
const LAST_HARMONIC = 4200;
/** The first series has waves of this many radians in the distance from which the wall is judged. */
const FIRST_WAVES = 5;
const BESIDE = 'stresses beside supports';
const IN_RINGS = 'ring stresses';
/** Those two are read next to the corners. They converge slowly, and need only meet this, or so many tolerances. */
const BESIDE_TOLERANCE = { least: 0.02, multiple: 5 };

/** The shortest series in which the loads are whole, and the supports' forces have begun to fade at the gauges. */
function shortestSeries(shell: Shell, { loads }: LoadCase): number {
  const finite = loads.flatMap(({ pattern }) => (isEndless(pattern) ? [] : harmonicsOf(pattern)));
  return Math.max(32, 2.5 * Math.max(0, ...finite), FIRST_WAVES * slendernessOf(shell));
}

/** A way to find the state on one grid, with one length of the series. */
export interface SupportedMethod<Found extends { readonly state: SupportedState }> {
  readonly nonlinear: boolean;
  /** Those of the stages that it can afford. */
  stages?(all: readonly Stage[]): Stage[];
  solve(grid: Grid, stage: Stage): Found;
  /** The changes that count, given those of the two states. */
  changes?(rough: Found, better: Found, ofStates: Errors): Errors;
}

export function supportedStatics(shell: Shell, loadCase: LoadCase, request: Request): SupportedStatics {
  const solve = (grid: Grid, stage: Stage) => ({ state: supportedState(grid, stage, loadCase, request) });
  return supportedStaticsBy({ nonlinear: false, solve }, shell, loadCase, request).statics;
}

export function supportedStaticsBy<Found extends { readonly state: SupportedState }>(
  method: SupportedMethod<Found>,
  shell: Shell,
  loadCase: LoadCase,
  request: Request,
): { statics: SupportedStatics; found: Found } {
  const contacts = contactsOf(shell);
  const loaded = loadedFamilies(shell, loadCase, request, HIGHEST_HARMONIC);
  const perBay = 2 * classesOf(contacts, loaded, loadCase).length;
  const most = Math.min(LAST_HARMONIC, (MOST_FAMILIES * contacts.period) / perBay);
  const allStages = stagesOf(contacts, shortestSeries(shell, loadCase), most);
  const stages = method.stages?.(allStages) ?? allStages;
  const [firstLoads] = linearSeries(shell, loadCase.loads.map(causeOf), request, HIGHEST_HARMONIC);
  const isSingular = shell.loadDemand.singularPoints.length > 0;
  const harmonic = Math.max(2 * contacts.period, isSingular ? HIGHEST_HARMONIC / 2 : highest(firstLoads));
  const demand = { harmonic, atSupports: stages[stages.length - 1].last / 2 };
  const levels = RefinementLevels.meshed(shell, demand, request, method.nonlinear);
  const imbalance = imbalanceOf(levels.at(0), firstLoads.families, loadCase.loads);
  const arcs = arcsOf(shell);
  const reporting = {
    stations: [...arcs.flatMap(({ point }) => gaugesNear(shell, point)), ...request.stations],
    angles: [...arcs.map(({ span }) => span / 2), ...request.angles],
  };
  const survey = new Survey(shell, levels.mesh, reporting, false);

  const solve = (grid: Grid, stage: Stage) => {
    const found = method.solve(grid, stage);
    const { state } = found;
    const fields = state.parts.flatMap(recoverFields);
    return {
      found,
      state,
      grid,
      fields,
      values: survey.sample(fields),
      rings: ringSamples(state),
      edges: edgeStresses(fields),
    };
  };
  type Solution = ReturnType<typeof solve>;
  const compare = (rough: Solution, better: Solution): Errors => ({
    ...survey.errors(rough.values, better.values),
    ...(shell.arcSupports.length > 0 && {
      'support forces': supportForceChange(shell, rough.state.supportForces, better.state.supportForces),
    }),
    ...(wideColumns(shell).length > 0 && {
      'column forces': memberForceChange(shell, membersIn(rough.state), membersIn(better.state)),
    }),
    ...(better.rings.length > 0 && {
      [IN_RINGS]: changeOf(rough.rings, better.rings),
    }),
    [BESIDE]: changeOf(rough.edges, better.edges),
  });

  const { result, errors, stage } = refineInSeries(levels, stages, {
    solve,
    compare(rough, better) {
      const ofStates = compare(rough, better);
      return method.changes?.(rough.found, better.found, ofStates) ?? ofStates;
    },
    attainable: (all) => aimedAt(all, request),
    hasStresses: true,
  });
  const { state, fields, grid } = result;
  const isEndlessLoad = Number.isFinite(firstLoads.tailFrom);
  const statics: SupportedStatics = {
    steps: [{ factor: 1, parts: state.parts, fields }],
    grid,
    series: {
      families: fields.map(({ family }) => family),
      tailFrom: isEndlessLoad ? stage.last / 2 : Number.POSITIVE_INFINITY,
    },
    errors: isSingular ? errors : awayFromCorners(errors),
    attainable: aimedAt(errors, request),
    scales: survey.scales(result.values),
    imbalance,
    state,
  };
  return { statics, found: result.found };
}

function membersIn({ parts }: SupportedState): Float64Array {
  return parts[0].wideMembers ?? new Float64Array(0);
}

function changeOf(rough: readonly number[], better: readonly number[]): number {
  const change = better.reduce((most, stress, i) => Math.max(most, Math.abs(stress - rough[i])), 0);
  return change && change / better.reduce((most, stress) => Math.max(most, stress), 0);
}

function awayFromCorners({ rotations, resultants, ...others }: Errors): Errors {
  return others;
}

function aimedAt(errors: Errors, { tolerance }: Request): Errors {
  const { displacements, ...others } = awayFromCorners(errors);
  const enough = Math.max(BESIDE_TOLERANCE.least, BESIDE_TOLERANCE.multiple * tolerance);
  const isMet = (name: string): boolean => [BESIDE, IN_RINGS].includes(name) && others[name] <= enough;
  return Object.fromEntries(Object.entries(others).filter(([name]) => !isMet(name)));
}
