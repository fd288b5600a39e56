/** One linear equilibrium on discrete supports, class by class. */

import { groupBy, memoised } from '../../../collections/collections.js';
import type { Family } from '../../../fem/fourier/family.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { linearSeries } from '../analyses/harmonics.js';
import type { Request } from '../analyses/refinement.js';
import type { Grid } from '../assembly/grid.js';
import { causeOf } from '../loads/intensity.js';
import type { Cause, LoadCase } from '../model/load-case.js';
import type { ArcSupports, Shell } from '../model/structure.js';
import type { Equilibrium } from '../results/recovery.js';
import { ClassSolver } from './class-statics.js';
import { type Contacts, contactsOf } from './contacts.js';
import { type Stage, stagedClass } from './series.js';
import { type Solved, supportForcesOf, wideMemberForces } from './support-forces.js';
import { classOf } from './wave-class.js';

export interface SupportedState {
  readonly parts: readonly Equilibrium[];
  /** The last harmonic. */
  readonly last: number;
  readonly classes: readonly (Solved & { readonly hasSines: boolean })[];
  readonly supportForces: ReadonlyMap<ArcSupports, Float64Array>;
}

/** The families that a case loads, with endless series up to harmonic `last`. */
export function loadedFamilies(shell: Shell, { loads }: LoadCase, request: Request, last: number): readonly Family[] {
  const stages = linearSeries(shell, loads.map(causeOf), request, HIGHEST_HARMONIC);
  return stages[stages.length - 1].families.filter(({ n }) => n <= last);
}

/** Whether the loads are their own mirror image about θ = 0, as the supports are. Torsion is not. */
export function isMirrored({ loads }: LoadCase): boolean {
  return areMirrored(loads.map(causeOf));
}

export function areMirrored(causes: readonly Cause[]): boolean {
  return causes.every(({ pattern, even, odd }) => {
    const isZero = (terms: readonly number[]): boolean => terms.every((term) => term === 0);
    return (!even || isZero(pattern.sin)) && (!odd || isZero(pattern.cos));
  });
}

/** The families of each class that the loads reach. Class 0 has sines only if a load is not symmetric. */
export function classesOf(contacts: Contacts, loaded: readonly Family[], loadCase: LoadCase) {
  const byClass = groupBy(loaded, (family) => JSON.stringify(classOf(contacts.period, family)));
  return [...byClass.values()].map((own) => {
    const wave = classOf(contacts.period, own[0]);
    return { wave, hasSines: wave.n > 0 || !isMirrored(loadCase) };
  });
}

export const solverOn = memoised((grid: Grid) => new ClassSolver(grid, contactsOf(grid.shell)));

/** The equilibrium on one grid, with one length of the series. */
export function supportedState(grid: Grid, stage: Stage, loadCase: LoadCase, request: Request): SupportedState {
  const { shell } = grid;
  const contacts = contactsOf(shell);
  const loaded = loadedFamilies(shell, loadCase, request, stage.last);
  const keys = new Set(loaded.map(({ n, sine }) => (sine ? -n : n)));
  const classes = classesOf(contacts, loaded, loadCase).map(({ wave, hasSines }) => {
    const { waves, last, tail } = stagedClass(contacts, wave, stage);
    const families = waves.families(0, last).filter(({ sine }) => hasSines || !sine);
    const isLoaded = ({ n, sine }: Family): boolean => keys.has(sine ? -n : n);
    return { ...solverOn(grid).solve(waves, { families, last, tail }, loadCase, isLoaded), hasSines };
  });
  return joinedState(
    stage.last,
    classes,
    classes.flatMap(({ parts }) => parts),
  );
}

const statesByParts = new WeakMap<readonly Equilibrium[], SupportedState>();

/** The state that these are the parts of: a step of statics, or a mode at its peak. */
export function stateWith(parts: readonly Equilibrium[]): SupportedState {
  const state = statesByParts.get(parts);
  if (!state) throw new Error('these are not the parts of a state on supports');
  return state;
}

export function joinedState(
  last: number,
  classes: SupportedState['classes'],
  parts: readonly Equilibrium[],
): SupportedState {
  const lowestIn = ({ space }: Equilibrium): number => space.families[0].n;
  const [first, ...others] = parts.toSorted((a, b) => lowestIn(a) - lowestIn(b));
  const { shell } = first.space.grid;
  const state = {
    last,
    classes,
    parts: [{ ...first, wideMembers: wideMemberForces(shell, classes) }, ...others],
    supportForces: new Map(shell.arcSupports.map((supports) => [supports, supportForcesOf(shell, supports, classes)])),
  };
  statesByParts.set(state.parts, state);
  return state;
}
