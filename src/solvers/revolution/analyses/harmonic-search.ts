/** The search over the harmonics for the lowest frequency or buckling factor. */

import { remembered } from '../../../collections/collections.js';
import { doing } from '../../../diagnostics/activity.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { type Errors, mergeErrors, worst } from '../../../fem/refinement/errors.js';
import type { Grid } from '../assembly/grid.js';
import { type Eigenmode, lowestOf, type Spectrum, valueChange } from './eigenmodes.js';
import { firstHarmonicBelow, type HarmonicRange } from './harmonic-sweep.js';
import { searchValleys } from './long-search.js';
import type { RefinementLevels } from './refinement.js';

/** A harmonic whose roughest value is this many times the lowest cannot govern, and gets only a few grids. */
const FAR = 2;
const FAR_LEVELS = 4;
/** Up to this harmonic, those on the way to a lower value are listed too. */
const LISTED_IN_FULL = 40;
/** A search for factors that would list more harmonics than this lists only the first few, and the valleys. */
const LONG = 200;
const ALWAYS_LISTED = 2;
/** Values that fall towards a ceiling without passing it are listed up to this harmonic. */
const LISTED_ABOVE_CEILING = 12;

export interface HarmonicProblem {
  /** Of the values, in the estimate of error. */
  readonly name: string;
  /** @param guess about the size of the lowest value */
  solve(grid: Grid, n: number, guess?: number): Eigenmode[];
  /** Whether bending around the ring leaves harmonic n near enough to the lowest value to be worth listing. */
  isNear(n: number, lowest: number | undefined): boolean;
  /** The first harmonic from this one on that holds a value below the lowest. */
  nextLower(first: number, lowest: number | undefined): number | undefined;
  /** Whether harmonic n has no value below this size, with a sweep's margin. */
  isClear(grid: Grid, n: number, size: number, margin: number): boolean;
  /** A value that the lowest does not exceed. Harmonics that lie far above it may be left out. */
  readonly known?: number;
  /** The limit of ever shorter waves. Values above it govern nothing, and would be refined without end. */
  readonly ceiling?: number;
  /** No value above this is sought. */
  readonly highest?: number;
  /** The first harmonic of a range that holds a value below this one. Without it, the values' slope is trusted. */
  firstBelow?(range: HarmonicRange, value: number): number | undefined;
}

/** A sweep to the highest harmonic. The roughest grid serves for a wide margin, which its error cannot use up. */
export function nextLowerOn(
  levels: RefinementLevels,
  first: number,
  isClear: (grid: Grid, n: number, margin: number) => boolean,
): number | undefined {
  const range = { first, last: HIGHEST_HARMONIC };
  const isClearOn = (n: number, margin: number): boolean => isClear(levels.at(margin > FAR ? 0 : 1), n, margin);
  return doing('ruling out harmonics', () => firstHarmonicBelow(range, isClearOn, HIGHEST_HARMONIC));
}

/** Refines the modes of each harmonic asked for. With none asked for, it goes on until no later one holds a lower value. */
export function searchHarmonics(levels: RefinementLevels, problem: HarmonicProblem): Spectrum {
  return new HarmonicSearch(levels, problem).run();
}

function sizeOf(modes: readonly Eigenmode[]): number {
  return Math.abs(lowestOf(modes)?.value ?? Number.POSITIVE_INFINITY);
}

class HarmonicSearch {
  private readonly modes: Eigenmode[] = [];
  private errors: Errors;
  private searched = 0;
  private readonly ceiling: number;
  /** By grid and by harmonic: the size of the lowest value. */
  private readonly sizes = remembered((_: Grid) => new Map<number, number>());
  /** By harmonic: the same, refined. */
  private readonly settled = new Map<number, number>();
  /** Only a long search starts from its neighbours, so that a short one's digits do not depend on them. */
  private isLong = false;
  private isAbridged = false;

  constructor(
    private readonly levels: RefinementLevels,
    private readonly problem: HarmonicProblem,
  ) {
    this.errors = { [problem.name]: 0 };
    this.ceiling = problem.ceiling ?? Number.POSITIVE_INFINITY;
  }

  run(): Spectrum {
    const { levels, modes } = this;
    const { isNear, nextLower, known, firstBelow } = this.problem;
    const { harmonics, tolerance } = levels.request;
    const { first, last } = harmonics ?? { first: 0, last: HIGHEST_HARMONIC };
    const mayAbridge = !harmonics && !levels.shell.takesNoShortCuts && known !== undefined;
    this.isLong = mayAbridge && Number.isFinite(known) && isNear(LONG, known);
    for (let n = first, previous = 0, lower = 0; n <= last; n++) {
      const lowest = lowestOf(modes);
      if (mayAbridge && this.isTooLong(n, known)) {
        this.searchFrom(n);
        break;
      }
      if (!harmonics && n > Math.max(2, lower, (lowest?.harmonic ?? 0) + 1) && !isNear(n, lowest?.value)) {
        const next = nextLower(n, lowest?.value);
        if (next === undefined) break;
        lower = next;
      }
      if (n > LISTED_IN_FULL) n = Math.max(n, lower);
      const roughest = this.solve(levels.at(0), n);
      const value = Math.abs(roughest[0]?.value ?? Number.POSITIVE_INFINITY);
      const least = Math.min(known ?? value, Math.abs(lowest?.value ?? value), Number.MAX_VALUE);
      const isFar = !harmonics && known !== undefined && value > FAR * least;
      const refined = this.refine(n, roughest, isFar);
      if (!isFar || worst(refined.errors) <= tolerance || Math.abs(refined.result[0]?.value ?? least) < least) {
        this.list(refined);
      }
      if (!isFar || value < previous) this.searched = n;
      previous = value;
      if (!isFar || n === last || this.isLong) continue;
      // No factor on all the loads falls faster than the sixth power of n, so those stepped over lie above the lowest too.
      const passed = Math.min(last - 1, Math.floor(n * Math.min(1.15, (value / least / FAR) ** (1 / 6))));
      n = (firstBelow?.({ first: n + 1, last: passed }, FAR * least) ?? passed + 1) - 1;
    }
    return { modes, errors: this.errors, searched: this.searched, isAbridged: this.isAbridged };
  }

  private isTooLong(n: number, known: number): boolean {
    if (n > (this.isLong ? ALWAYS_LISTED : LONG)) return true;
    return n > LISTED_ABOVE_CEILING && this.modes.length > 0 && Math.min(known, sizeOf(this.modes)) > this.ceiling;
  }

  private searchFrom(first: number): void {
    const { levels, problem, modes } = this;
    const { tolerance } = levels.request;
    const ceiling = Math.min(this.ceiling * (1 - tolerance / 2), problem.highest ?? Number.POSITIVE_INFINITY);
    const least = Math.min(sizeOf(modes), problem.known ?? ceiling, ceiling);
    let reach = first - 1;
    while (reach < HIGHEST_HARMONIC && Number.isFinite(least) && problem.isNear(reach + 1, least)) {
      reach = Math.ceil(1.1 * reach);
    }
    this.isLong = true;
    this.isAbridged = true;
    const valueAt = (level: number, n: number): number =>
      this.sizes(levels.at(level)).get(n) ?? sizeOf(this.solve(levels.at(level), n));
    const settle = (n: number): { value: number; level: number } => {
      if (!this.settled.has(n)) this.list(this.refine(n, this.solve(levels.at(0), n), false));
      this.searched = Math.max(this.searched, n);
      const value = this.settled.get(n) ?? Number.POSITIVE_INFINITY;
      let level = 1;
      while (value < ceiling && level < FAR_LEVELS && valueAt(level, n) > value * (1 + tolerance)) level++;
      return { value, level };
    };
    const isClear = (level: number, n: number, size: number, margin: number): boolean =>
      doing(`ruling out harmonic ${n}`, () => problem.isClear(levels.at(level), n, size, margin));
    searchValleys({ valueAt, settle, isClear, ceiling, reach }, first, lowestOf(modes)?.harmonic);
  }

  private solve(grid: Grid, n: number): Eigenmode[] {
    const found = doing(`harmonic ${n}`, () => this.problem.solve(grid, n, this.guess(grid, n)));
    this.sizes(grid).set(n, sizeOf(found));
    return found;
  }

  /** From the nearest harmonic on this grid, or else from this harmonic on the grid before. */
  private guess(grid: Grid, n: number): number | undefined {
    if (!this.isLong) return undefined;
    const [nearest] = [...this.sizes(grid)].sort(([a], [b]) => Math.abs(a - n) - Math.abs(b - n));
    let coarser: number | undefined;
    for (let level = 0; this.levels.at(level) !== grid; level++) {
      coarser = this.sizes(this.levels.at(level)).get(n) ?? coarser;
    }
    const guess = nearest?.[0] === n ? nearest[1] : (coarser ?? nearest?.[1] ?? this.problem.known);
    return Number.isFinite(guess) ? guess : undefined;
  }

  private refine(n: number, roughest: Eigenmode[], isFar: boolean): { result: Eigenmode[]; errors: Errors } {
    const { levels } = this;
    const refined = levels.refine(
      (grid) => (grid === levels.at(0) ? roughest : this.solve(grid, n)),
      (rough, better) => ({ [this.problem.name]: valueChange(rough, better) }),
      isFar || this.isAbove(roughest) ? Math.min(FAR_LEVELS, levels.resolutions.length) : undefined,
    );
    this.settled.set(n, sizeOf(refined.result));
    return refined;
  }

  private list({ result, errors }: { result: Eigenmode[]; errors: Errors }): void {
    const { modes } = this;
    const { request } = this.levels;
    modes.push(...result);
    modes.sort((a, b) => a.harmonic - b.harmonic);
    if (request.harmonics || !this.isAbove(result)) this.errors = mergeErrors(this.errors, errors);
    request.onFound?.([...modes]);
  }

  private isAbove(found: readonly Eigenmode[]): boolean {
    return Math.abs(found[0]?.value ?? 0) > this.ceiling;
  }
}
