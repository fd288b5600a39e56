/** Natural modes on discrete supports. The harmonics beyond the series are springs without mass. */

import type { Family } from '../../../fem/fourier/family.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { type Errors, mergeErrors } from '../../../fem/refinement/errors.js';
import { lowestModes } from '../../../numerics/eigen/index.js';
import { dot } from '../../../numerics/vectors.js';
import { type Eigenmode, explainingFailure, lowestOf, type Spectrum } from '../analyses/eigenmodes.js';
import { firstHarmonicBelow, isSumPositive } from '../analyses/harmonic-sweep.js';
import type { Preload } from '../analyses/preload.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { columnsApart, sloshingApart } from '../analyses/vibration.js';
import { LIQUID_MASS } from '../assembly/coupled-liquid.js';
import type { Grid } from '../assembly/grid.js';
import { freeMotions } from '../assembly/rigid-motions.js';
import { massOf, stiffnessOf } from '../assembly/steady-matrix.js';
import { liquidsIn, movingSpace, sloshingModeCount, withLiquids } from '../assembly/wet-space.js';
import { vibratingMeridian } from '../coupled/uneven-vibration.js';
import { meridianLength, type Shell } from '../model/structure.js';
import { contactsOf } from './contacts.js';
import { MovingClass, roughStage, SupportedPreload } from './preload.js';
import { refineInSeries } from './refinement.js';
import { type Stage, stagesOf } from './series.js';
import { classOf, familiesIn } from './wave-class.js';

/** The first series, and the most families of one class. */
const FIRST_HARMONIC = 24;
const MOST_FAMILIES = 400;
/** A preload fills the matrix of a class, so its series grows more gently. */
const PRELOADED_GROWTH = 1.5;

export interface HeldMode extends Eigenmode {
  readonly moving: MovingClass;
}

/** The `count` lowest modes of each class of harmonics. A mode's `harmonic` holds most of its kinetic energy. */
export function supportedVibration(shell: Shell, request: Request, count: number, preload?: Preload): Spectrum {
  const contacts = contactsOf(shell);
  const { period } = contacts;
  const { first, last } = request.harmonics ?? { first: 0, last: period };
  const growth = preload ? PRELOADED_GROWTH : undefined;
  const stages = stagesOf(contacts, Math.max(FIRST_HARMONIC, last), (MOST_FAMILIES * period) / 2, growth);
  const longest = new Map(shell.segments.map((segment) => [segment, meridianLength(shell) / Math.ceil(count / 2)]));
  const demand = { harmonic: period, atSupports: stages[1].last, longest };
  const levels = RefinementLevels.meshed(shell, demand, request, preload?.nonlinear);
  const modes: Eigenmode[] = [];
  let errors: Errors = {};
  for (let n = 0; 2 * n <= period; n++) {
    if (familiesIn(period, { n, sine: false }, first, last).length === 0) continue;
    const solve = (grid: Grid, stage: Stage) =>
      columnsApart(grid, count, (more) => modesOfClass(grid, n, stage, more, preload));
    const found = refineInSeries(levels, stages, {
      solve,
      compare: (rough, better) => ({ frequencies: frequencyChange(rough, better) }),
      isComplete: (own, stage) => isClearBeyond(levels.at(0), stage, lowestOf(own)?.value ?? 0, preload),
    });
    modes.push(...found.result);
    errors = mergeErrors(errors, found.errors);
  }
  return { modes, errors, searched: 0 };
}

/** That of a mode on another grid and about another preload, with a short series. */
export function roughFrequency(grid: Grid, { harmonic, number }: Eigenmode, preload: Preload): number | undefined {
  const { n } = classOf(contactsOf(grid.shell).period, { n: harmonic, sine: false });
  return modesOfClass(grid, n, roughStage(grid.shell), number, preload).at(-1)?.value;
}

/** By their order, since the harmonic that dominates a mode may change from one grid to the next. */
export function frequencyChange(rough: readonly Eigenmode[], better: readonly Eigenmode[]): number {
  const changes = better.map(({ number, value, isSloshing }) => {
    const match = rough.find((mode) => mode.number === number && mode.isSloshing === isSloshing);
    return match ? value && Math.abs(match.value / value - 1) : 1;
  });
  return Math.max(0, ...changes);
}

/** Whether no harmonic beyond the series has a lower frequency, even without the supports. */
function isClearBeyond(grid: Grid, stage: Stage, omega: number, preload?: Preload): boolean {
  const beyond = { first: stage.last + 1, last: HIGHEST_HARMONIC };
  const loaded =
    preload instanceof SupportedPreload && vibratingMeridian(grid, preload.around(grid, stage), omega ** 2);
  if (loaded && loaded.firstAtRisk(beyond) !== undefined) return false;
  const lower = firstHarmonicBelow(beyond, (n, margin) => {
    const space = movingSpace(grid, [{ n, sine: false }]);
    // An added mass falls as 1 / n, so ω² may rise as n⁵.
    const limit = margin ** (liquidsIn(space).length > 0 ? 5 / 4 : 1) * omega ** 2;
    return isSumPositive(stiffnessOf(space), -limit, withLiquids(space, LIQUID_MASS, massOf(space)));
  });
  return lower === undefined;
}

/** The sines of a class are its cosines turned about the axis, but for class 0 and the class of half the period. */
function modesOfClass(grid: Grid, n: number, stage: Stage, count: number, preload?: Preload): Eigenmode[] {
  const sines = 2 * n === contactsOf(grid.shell).period ? [false, true] : [false];
  return sines
    .flatMap((sine) => heldModes(grid, { n, sine }, stage, count, preload))
    .filter(({ isSloshing }) => !isSloshing)
    .sort((a, b) => a.value - b.value)
    .slice(0, count)
    .map((mode, i) => ({ ...mode, number: i + 1 }));
}

/** The `count` lowest of the wall, with those of its liquids. Each vector has a mean mass of 1 around the ring. */
export function heldModes(grid: Grid, wave: Family, stage: Stage, count: number, preload?: Preload): HeldMode[] {
  const moving = new MovingClass(grid, wave, stage, preload);
  const { held } = moving;
  const { space } = held;
  const M = held.mass();
  const { values, vectors } = explainingFailure(space, () =>
    lowestModes(moving.stiffness(stiffnessOf), M, count + sloshingModeCount(space)),
  );
  const rigid = space.families.flatMap(({ n }) => freeMotions(grid, n)).length;
  const inertia = new Float64Array(space.size);
  const modes = vectors.map((free, i) => {
    M.multiply(free, inertia);
    const energies = space.families.map((_, f) =>
      dot(free.subarray(space.starts[f], space.starts[f + 1]), inertia.subarray(space.starts[f])),
    );
    const harmonic = space.families[energies.indexOf(Math.max(...energies))].n;
    const value = i < rigid ? 0 : Math.sqrt(values[i]);
    return { harmonic, value, space, vector: space.vector(free), moving };
  });
  const { wall, sloshing } = sloshingApart(modes, count);
  return [...sloshing, ...wall].sort((a, b) => a.value - b.value);
}
