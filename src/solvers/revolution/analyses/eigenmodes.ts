/** What vibration and buckling have in common. */

import { doing } from '../../../diagnostics/activity.js';
import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { type Errors, mergeErrors, worst } from '../../../fem/refinement/errors.js';
import type { Space } from '../assembly/space.js';
import { type ResultField, recoverFields, unloaded } from '../results/recovery.js';
import { firstHarmonicBelow, type HarmonicRange } from './harmonic-sweep.js';
import type { FoundMode, RefinementLevels } from './refinement.js';
import { mechanismAt } from './static-solver.js';

export interface Eigenmode {
  readonly harmonic: number;
  /** Counting from 1 in its harmonic. */
  readonly number: number;
  /** A circular frequency, or a factor on the loads. */
  readonly value: number;
  readonly space: Space;
  readonly vector: Float64Array;
  /** Whether it is one of a liquid's, which are counted apart. */
  readonly isSloshing?: boolean;
}

export interface Spectrum<Mode extends Eigenmode = Eigenmode> {
  readonly modes: readonly Mode[];
  readonly errors: Errors;
  /** The highest harmonic that was near the lowest value, or heading for it. */
  readonly searched: number;
}

/** Whether it is a sum of many harmonics, and so lies in a part of the ring. */
export function isCoupled({ space, harmonic }: Eigenmode): boolean {
  return space.families.some(({ n }) => n !== harmonic);
}

export function shapeOf({ space, vector }: Eigenmode): readonly ResultField[] {
  return recoverFields(unloaded(space, vector));
}

export function lowestOf<Mode extends FoundMode>(modes: readonly Mode[]): Mode | undefined {
  let lowest: Mode | undefined;
  for (const mode of modes) {
    if (mode.value !== 0 && (!lowest || Math.abs(mode.value) < Math.abs(lowest.value) * (1 - 1e-9))) lowest = mode;
  }
  return lowest;
}

/** The largest relative change. A mode that the rough grid lacks has changed altogether. */
export function valueChange(rough: readonly Eigenmode[], better: readonly Eigenmode[]): number {
  const changes = better.map(({ harmonic, number, value, isSloshing }) => {
    const match = rough.find(
      (mode) => mode.harmonic === harmonic && mode.number === number && mode.isSloshing === isSloshing,
    );
    return match ? value && Math.abs(match.value / value - 1) : 1;
  });
  return changes.reduce((most, change) => Math.max(most, change), 0);
}

/** A harmonic whose roughest value is this many times the lowest cannot govern, and gets only a few grids. */
const FAR = 2;
const FAR_LEVELS = 4;
/** Up to this harmonic, those on the way to a lower value are listed too. */
const LISTED_IN_FULL = 40;

export interface HarmonicProblem<Mode extends Eigenmode> {
  /** Of the values, in the estimate of error. */
  readonly name: string;
  solve(grid: Space['grid'], n: number): Mode[];
  /** Whether bending around the ring leaves harmonic n near enough to the lowest value to be worth listing. */
  isNear(n: number, lowest: number | undefined): boolean;
  /** The first harmonic from this one on that holds a value below the lowest. */
  nextLower(first: number, lowest: number | undefined): number | undefined;
  /** A value that the lowest does not exceed. Harmonics that lie far above it may be left out. */
  readonly known?: number;
  /** The limit of ever shorter waves. Values above it govern nothing, and would be refined without end. */
  readonly ceiling?: number;
  /** The first harmonic of a range that holds a value below this one. Without it, the values' slope is trusted. */
  firstBelow?(range: HarmonicRange, value: number): number | undefined;
}

/** A sweep to the highest harmonic. The roughest grid serves for a wide margin, which its error cannot use up. */
export function nextLowerOn(
  levels: RefinementLevels,
  first: number,
  isClear: (grid: Space['grid'], n: number, margin: number) => boolean,
  dense = 0,
): number | undefined {
  const range = { first, last: HIGHEST_HARMONIC };
  return firstHarmonicBelow(range, (n, margin) => isClear(levels.at(margin > FAR ? 0 : 1), n, margin), dense);
}

/** Refines the modes of each harmonic asked for. With none asked for, it goes on until no later one holds a lower value. */
export function searchHarmonics<Mode extends Eigenmode>(
  levels: RefinementLevels,
  { name, solve, isNear, nextLower, known, firstBelow, ceiling = Number.POSITIVE_INFINITY }: HarmonicProblem<Mode>,
): Spectrum<Mode> {
  const { harmonics, tolerance } = levels.request;
  const { first, last } = harmonics ?? { first: 0, last: HIGHEST_HARMONIC };
  const modes: Mode[] = [];
  let [errors, searched]: [Errors, number] = [{ [name]: 0 }, 0];
  for (let n = first, previous = 0, lower = 0; n <= last; n++) {
    const lowest = lowestOf(modes);
    if (!harmonics && n > Math.max(2, lower, (lowest?.harmonic ?? 0) + 1) && !isNear(n, lowest?.value)) {
      const next = nextLower(n, lowest?.value);
      if (next === undefined) break;
      lower = next;
    }
    if (n > LISTED_IN_FULL) n = Math.max(n, lower);
    const roughest = doing(`harmonic ${n}`, () => solve(levels.at(0), n));
    const value = Math.abs(roughest[0]?.value ?? Number.POSITIVE_INFINITY);
    const least = Math.min(known ?? value, Math.abs(lowest?.value ?? value), Number.MAX_VALUE);
    const isFar = !harmonics && known !== undefined && value > FAR * least;
    const isAbove = (found: readonly Mode[]): boolean => Math.abs(found[0]?.value ?? 0) > ceiling;
    const refined = doing(`harmonic ${n}`, () =>
      levels.refine(
        (grid) => (grid === levels.at(0) ? roughest : solve(grid, n)),
        (rough, better) => ({ [name]: valueChange(rough, better) }),
        isFar || isAbove(roughest) ? Math.min(FAR_LEVELS, levels.resolutions.length) : undefined,
      ),
    );
    if (!isFar || worst(refined.errors) <= tolerance || Math.abs(refined.result[0]?.value ?? least) < least) {
      modes.push(...refined.result);
      levels.request.onFound?.([...modes]);
      if (harmonics || !isAbove(refined.result)) errors = mergeErrors(errors, refined.errors);
    }
    if (!isFar || value < previous) searched = n;
    previous = value;
    if (!isFar || n === last) continue;
    // No factor on all the loads falls faster than the sixth power of n, so those stepped over lie above the lowest too.
    const passed = Math.min(last - 1, Math.floor(n * Math.min(1.15, (value / least / FAR) ** (1 / 6))));
    n = (firstBelow?.({ first: n + 1, last: passed }, FAR * least) ?? passed + 1) - 1;
  }
  return { modes, errors, searched };
}

export function explainingFailure<Result>(space: Space, solve: () => Result): Result {
  const found = resultOrFailure(solve, 'ill-conditioned');
  if (!(found instanceof AnalysisFailure)) return found;
  const { freeUnknowns = [] } = found.place;
  if (freeUnknowns.length > 0) throw mechanismAt(space, freeUnknowns[0]);
  const message = `round-off keeps the eigenvalues of harmonic ${space.families[0].n} from being proved`;
  throw new AnalysisFailure('ill-conditioned', message, 'look for extreme ratios of stiffness, mass or size');
}
