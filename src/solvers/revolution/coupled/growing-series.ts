/** The lowest buckles on any grid of one mesh, in a series that grows for as long as its last harmonics matter. */

import { remembered } from '../../../collections/collections.js';
import { harmonicsOf } from '../../../fem/fourier/pattern.js';
import { MOST_STRAIN } from '../analyses/buckling.js';
import type { Crimping } from '../analyses/crimping.js';
import { spreadLimit } from '../analyses/harmonics.js';
import type { Request } from '../analyses/refinement.js';
import type { Grid } from '../assembly/grid.js';
import type { Shell } from '../model/structure.js';
import { lastColumnHarmonic } from './column-stress.js';
import { Stresses } from './grid-stresses.js';
import {
  type CoupledMode,
  longerSeries,
  longestSeries,
  lowestCoupledModes,
  SHARES,
  seriesBeyond,
  worstOf,
} from './lowest-modes.js';
import { leftOutBy } from './risk.js';
import type { Aligned } from './symmetry.js';

/** Harmonics outside the series are spoken of if they are at risk at this share of the factor. */
const CLEARLY = 0.9;
/** This degree resolves every wave that the mesh allows for, so higher ones only carry its buckles on. */
const RESOLVING_DEGREE = 6;
/** A tail of so many tolerances changes a factor by much less than one, so a longer series only carries the buckles on. */
const SLIGHT_TAIL = 5;

export interface Found {
  readonly stresses: Stresses;
  readonly modes: readonly CoupledMode[];
  readonly crimping?: Crimping;
}

export class GrowingSeries {
  /** The loads' highest harmonic. */
  private readonly loaded: number;
  /** The series' last harmonic. */
  last = 0;
  /** Of the lowest factor. */
  guess = 0;
  private readonly stressesUpTo = remembered((grid: Grid) =>
    remembered((last: number) => new Stresses(grid, this.loads, last, this.sense)),
  );

  /** @param ceiling factors above it are of no interest */
  constructor(
    private readonly shell: Shell,
    private readonly loads: Aligned,
    private readonly request: Request,
    private readonly count: number,
    private readonly sense: 1 | -1,
    private readonly ceiling: number,
  ) {
    this.loaded = Math.max(...loads.loadCase.loads.map(({ pattern }) => harmonicsOf(pattern).at(-1) ?? 0));
  }

  /** With a series that is long enough. */
  completed(found: Found): Found {
    const { stresses, modes } = found;
    const isShort = worstOf(modes, 'tail') > SHARES.series * this.request.tolerance;
    if (!isShort || !this.lengthen(stresses.grid, longerSeries(this.last, this.loads))) return found;
    return this.solveOn(stresses.grid, modes.length < this.count ? undefined : modes);
  }

  /** The series was chosen for a factor that was only expected. */
  shorten({ stresses, modes }: Found): void {
    if (this.request.harmonics || modes.length < this.count) return;
    const spans = Math.max(lastColumnHarmonic(this.shell), ...modes.map(({ span }) => span));
    const atRisk = stresses.worstAt(modes[modes.length - 1].value).lastAtRisk(spans);
    this.last = Math.min(this.last, Math.max(this.loads.period, seriesBeyond(atRisk, this.loads)));
  }

  /** A finer grid cannot raise a factor. If it seems to, its search has missed a buckle that the coarser one had. */
  solveAfter({ stresses, modes }: Found, grid: Grid): Found {
    if (modes.length < this.count) return this.solveOn(grid);
    const fresh = stresses.grid.degree < RESOLVING_DEGREE ? this.solveOn(grid) : undefined;
    const isLower = ({ value }: CoupledMode, i: number): boolean =>
      fresh?.modes[i] !== undefined && fresh.modes[i].value <= value * (1 + SHARES.iteration * this.request.tolerance);
    if (fresh && modes.every(isLower)) return fresh;
    const carried = this.solveOn(grid, modes);
    const sumOf = (found: Found): number =>
      found.modes.length < this.count
        ? Number.POSITIVE_INFINITY
        : found.modes.reduce((sum, { value }) => sum + value, 0);
    if (!Number.isFinite(sumOf(carried))) return fresh ?? this.solveOn(grid);
    return fresh && sumOf(fresh) <= sumOf(carried) ? fresh : carried;
  }

  /** Lengthens the series for as long as its last harmonics matter. */
  solveOn(grid: Grid, starts?: readonly CoupledMode[], rough = { tail: 0, iteration: 0 }): Found {
    const { request, count, loads: symmetry } = this;
    for (let carried = starts; ; ) {
      const stresses = this.stressesOn(grid, this.last);
      const most = this.mostFactor(stresses);
      const crimping = stresses.crimpingBelow(most);
      const modes = lowestCoupledModes(
        {
          grid,
          symmetry,
          held: stresses.held?.moduli(),
          rising: stresses.rising.moduli(),
          columns: { held: stresses.held?.columns, rising: stresses.rising.columns },
        },
        {
          range: { first: request.harmonics?.first ?? 0, last: this.last },
          count,
          tolerance: Math.max(rough.iteration, SHARES.iteration * Math.min(request.tolerance, 1e-3)),
          guess: this.guess,
          starts: carried,
          most: crimping ? crimping.factor * (1 - request.tolerance) : most,
        },
      );
      this.guess = modes[0]?.value ?? this.guess;
      const tail = worstOf(modes, 'tail');
      const isShort = tail > Math.max(rough.tail, SHARES.series * request.tolerance);
      carried = modes.length === count && tail < SLIGHT_TAIL * request.tolerance ? modes : undefined;
      if (isShort && this.lengthen(grid, longerSeries(this.last, symmetry))) continue;
      return { stresses, modes, crimping: modes.length > 0 ? undefined : crimping };
    }
  }

  /** Tells whether the limits let it grow. */
  lengthen(grid: Grid, wanted: number): boolean {
    const before = this.last;
    this.last = Math.max(before, this.request.harmonics?.last ?? Math.min(wanted, this.longest(grid)));
    return this.last > before;
  }

  longest(grid: Grid): number {
    return Math.min(longestSeries(grid), spreadLimit(this.shell));
  }

  /** Harmonics of the stress beyond twice the buckle's last do no work in it. */
  stressesOn(grid: Grid, last: number): Stresses {
    return this.stressesUpTo(grid)(Math.min(this.loaded, 2 * last));
  }

  mostFactor({ rising }: Stresses): number {
    return Math.min(this.ceiling, MOST_STRAIN / rising.strain);
  }

  leftOut(stresses: Stresses, factor: number): number | undefined {
    const { harmonics } = this.request;
    if (!harmonics && this.last < this.longest(stresses.grid)) return undefined;
    return leftOutBy(stresses.worstAt(CLEARLY * factor), { first: harmonics?.first ?? 0, last: this.last });
  }
}
