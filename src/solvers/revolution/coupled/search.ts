/**
 * The worst meridian gives a first factor, from below. Each factor found, from above, then tells which harmonics and
 * how short a wave could buckle sooner, and the series and the mesh grow until they hold those.
 */

import { remembered } from '../../../collections/collections.js';
import { HIGHEST_HARMONIC, harmonicsOf } from '../../../fem/fourier/pattern.js';
import { type Buckling, MOST_STRAIN } from '../analyses/buckling.js';
import type { Crimping } from '../analyses/crimping.js';
import { spreadLimit } from '../analyses/harmonics.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { FEW_LEVELS } from '../analyses/statics.js';
import { type Grid, type Mesh, meshOf } from '../assembly/grid.js';
import type { Shell } from '../model/structure.js';
import { lastColumnHarmonic, withBendingMembers } from './column-stress.js';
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
import { leftOutBy, WorstMeridian } from './risk.js';
import { type Aligned, turnedBack } from './symmetry.js';
import { elementsFor, meshForWaves, WINDOW_SHARE, windowsOf } from './wave-mesh.js';

export interface UnevenBuckling extends Buckling {
  /** The last harmonic of the buckles' series. */
  readonly last: number;
  /** A harmonic outside the series that the worst meridian would buckle in well below the lowest factor. */
  readonly leftOut?: number;
  /** At the lowest factor: a bound of the wall's slope before it buckles, over √(t/r). */
  readonly slope: number;
}

/** What a nonlinear path starts from: a mesh and a series for its buckles, and a factor to expect. */
export interface ClassicalStart {
  readonly mesh: Mesh;
  readonly last: number;
  readonly factor: number;
  /** Whether that is a classical factor, and no mere guess. */
  readonly buckles: boolean;
}

/** The real factor is expected within this multiple of the worst meridian's. */
export const EXPECTED = 1.45;
/** Harmonics outside the series are spoken of if they are at risk at this share of the factor. */
const CLEARLY = 0.9;
/** The harmonics of an endless pattern that the first guess is made from, at the least. */
const ROUGH_HARMONICS = 32;
/** This degree resolves every wave that the mesh allows for, so higher ones only carry its buckles on. */
const RESOLVING_DEGREE = 6;
/** A mesh that is made anew is made for this multiple of the factor. */
const AMPLE = 1.3;
/** The tail that is left in a series until the mesh is settled. */
const ROUGH_TAIL = 0.03;
const CROWDED = { tail: 0.5, iteration: 3e-3 };
/** A tail of so many tolerances changes a factor by much less than one, so a longer series only carries the buckles on. */
const SLIGHT_TAIL = 5;
/** Without a classical factor, a path makes its first stop at this strain. */
const FIRST_STRAIN = 1e-3;

interface Found {
  readonly stresses: Stresses;
  readonly modes: readonly CoupledMode[];
  readonly crimping?: Crimping;
}

interface Settled {
  readonly levels: RefinementLevels;
  readonly first: Found;
  readonly windowError: number;
}

export class Search {
  private readonly shell: Shell;
  /** The loads' highest harmonic. */
  private readonly loaded: number;
  private last = 0;
  private guess = 0;
  private readonly stressesUpTo = remembered((grid: Grid) =>
    remembered((last: number) => new Stresses(grid, this.loads, last, this.sense)),
  );

  /** @param ceiling factors above it are of no interest */
  constructor(
    shell: Shell,
    private readonly loads: Aligned,
    private readonly request: Request,
    private readonly count: number,
    private readonly sense: 1 | -1,
    private readonly ceiling = Number.POSITIVE_INFINITY,
  ) {
    this.shell = withBendingMembers(shell);
    this.loaded = Math.max(...loads.loadCase.loads.map(({ pattern }) => harmonicsOf(pattern).at(-1) ?? 0));
  }

  run(): UnevenBuckling {
    const { request, sense } = this;
    const start = this.settle(true);
    if (!start) return { modes: [], errors: { factors: 0 }, searched: 0, strain: Infinity, last: 0, slope: 0 };
    const { levels, windowError } = start;
    const first = windowError > 0 ? start.first : this.completed(start.first);
    if (windowError === 0) this.shorten(first);
    let latest = first;
    const { result, errors } = levels.refine(
      (grid) => {
        if (grid !== first.stresses.grid) latest = this.solveAfter(latest, grid);
        request.onFound?.(latest.modes.map((mode) => ({ ...mode, value: sense * mode.value })));
        return latest;
      },
      (rough, better) => ({ factors: changeOf(rough, better) }),
      FEW_LEVELS,
      SHARES.grid * request.tolerance,
    );
    const { stresses, modes, crimping } = result;
    const least = crimping?.factor ?? modes[0]?.value;
    const { strain, slope } = stresses.rising;
    return {
      modes: modes.map((mode) => turnedBack({ ...mode, value: sense * mode.value }, this.loads.angle)),
      errors: {
        factors: errors.factors + (crimping ? 0 : worstOf(modes, 'residual') + worstOf(modes, 'tail') + windowError),
      },
      searched: 0,
      last: this.last,
      leftOut: least === undefined || crimping ? undefined : this.leftOut(first.stresses, least),
      strain: least === undefined ? Number.POSITIVE_INFINITY : least * strain,
      slope: (least ?? 0) * slope + (stresses.held?.slope ?? 0),
      crimping: crimping && { ...crimping, factor: sense * crimping.factor },
    };
  }

  start(): ClassicalStart {
    const { shell, request, loads } = this;
    const settled = this.settle(false);
    const levels = settled?.levels ?? RefinementLevels.meshed(shell, { harmonic: 2 * loads.reach }, request);
    const { strain } = (settled?.first.stresses ?? this.stressesOn(levels.at(0), loads.reach)).rising;
    const classical = settled?.first.crimping?.factor ?? settled?.first.modes[0]?.value;
    const factor = classical ?? FIRST_STRAIN / strain;
    this.lengthen(levels.at(0), Math.max(this.last, seriesBeyond(2, loads)));
    return {
      mesh: levels.mesh,
      last: this.last,
      factor: Number.isFinite(factor) ? factor : 1,
      buckles: classical !== undefined,
    };
  }

  /** Finds a mesh and a series that hold whatever could buckle below the factors that they give. */
  private settle(hasWindows: boolean): Settled | undefined {
    const { shell, request, loads } = this;
    const known = new Map<string, RefinementLevels>();
    const levelsOn = (mesh: Mesh, order?: number): RefinementLevels => {
      const key = [order, ...[...mesh.values()].flat().map((s) => s.toPrecision(12))].join();
      const levels = known.get(key) ?? new RefinementLevels(shell, mesh, { ...request, order });
      known.set(key, levels);
      return levels;
    };
    const meshed = (harmonic: number) => levelsOn(meshOf(shell, { harmonic }));
    const roughLast = Math.max(ROUGH_HARMONICS, 2 * loads.reach);
    const rough = this.stressesOn(meshed(Math.max(2, loads.reach)).at(0), roughLast / 2);
    const { grid, rising, held } = rough;
    const most = this.mostFactor(rough);
    if (!Number.isFinite(most)) return undefined;
    const [ofRising, ofHeld] = [rising, held].map((own) => own && new WorstMeridian(grid, own.states, own.gradients));
    const buckle = ofRising?.roughBuckle(rough.crimpingBelow(most)?.factor ?? most, HIGHEST_HARMONIC, ofHeld);
    const euler = rising.columns?.eulerFactor ?? Number.POSITIVE_INFINITY;
    if (!buckle && euler > most && !rough.crimpingBelow(most) && rough.worstAt(most).lastAtRisk() === 0)
      return undefined;
    this.guess = Math.min(buckle?.factor ?? most, euler);

    // Only a harmonic so high that its edge zones are narrower than the wall's own changes the mesh.
    const base = this.stressesOn(
      meshed(Math.max(2, loads.reach, Math.min(buckle?.harmonic ?? 0, this.longest(grid)))).at(0),
      roughLast / 2,
    );
    let factor = Math.min(EXPECTED * this.guess, most);
    let settled: Settled | undefined;
    let current: Omit<Settled, 'first'> | undefined;
    for (let elements = 0, atRisk = Math.max(buckle?.harmonic ?? 0, lastColumnHarmonic(shell)); ; ) {
      factor = base.crimpingBelow(factor)?.factor ?? factor;
      const states = base.statesAt(factor);
      if (!current || elementsFor(base.grid, states) > elements) {
        const ample = settled ? base.statesAt(base.crimpingBelow(AMPLE * factor)?.factor ?? AMPLE * factor) : states;
        const windows = hasWindows ? windowsOf(base.grid, ample, request.tolerance / this.count ** 2) : undefined;
        const windowError = windows?.size ? WINDOW_SHARE * request.tolerance : 0;
        current = { levels: levelsOn(meshForWaves(base.grid, ample, windows), request.order), windowError };
        elements = elementsFor(base.grid, ample);
      }
      const { levels } = current;
      atRisk = this.stressesOn(levels.at(0), Math.max(this.last, roughLast / 2))
        .worstAt(factor)
        .lastAtRisk(atRisk);
      const before = this.last;
      if (!settled || atRisk + loads.reach > before) this.lengthen(levels.at(0), seriesBeyond(atRisk, loads));
      if (levels === settled?.levels && this.last === before) return settled;
      // The first grid is far off in a long row of short waves, where factors crowd and precision is dear.
      const rough = current.windowError > 0 ? CROWDED : { tail: ROUGH_TAIL, iteration: 0 };
      settled = { ...current, first: this.solveOn(levels.at(0), undefined, rough) };
      const { modes, crimping } = settled.first;
      factor = crimping?.factor ?? modes.at(-1)?.value ?? most;
    }
  }

  /** With a series that is long enough. */
  private completed(found: Found): Found {
    const { stresses, modes } = found;
    const isShort = worstOf(modes, 'tail') > SHARES.series * this.request.tolerance;
    if (!isShort || !this.lengthen(stresses.grid, longerSeries(this.last, this.loads))) return found;
    return this.solveOn(stresses.grid, modes.length < this.count ? undefined : modes);
  }

  /** The series was chosen for a factor that was only expected. */
  private shorten({ stresses, modes }: Found): void {
    if (this.request.harmonics || modes.length < this.count) return;
    const spans = Math.max(lastColumnHarmonic(this.shell), ...modes.map(({ span }) => span));
    const atRisk = stresses.worstAt(modes[modes.length - 1].value).lastAtRisk(spans);
    this.last = Math.min(this.last, Math.max(this.loads.period, seriesBeyond(atRisk, this.loads)));
  }

  /** A finer grid cannot raise a factor. If it seems to, its search has missed a buckle that the coarser one had. */
  private solveAfter({ stresses, modes }: Found, grid: Grid): Found {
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
  private solveOn(grid: Grid, starts?: readonly CoupledMode[], rough = { tail: 0, iteration: 0 }): Found {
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
  private lengthen(grid: Grid, wanted: number): boolean {
    const before = this.last;
    this.last = Math.max(before, this.request.harmonics?.last ?? Math.min(wanted, this.longest(grid)));
    return this.last > before;
  }

  private longest(grid: Grid): number {
    return Math.min(longestSeries(grid), spreadLimit(this.shell));
  }

  /** Harmonics of the stress beyond twice the buckle's last do no work in it. */
  private stressesOn(grid: Grid, last: number): Stresses {
    return this.stressesUpTo(grid)(Math.min(this.loaded, 2 * last));
  }

  private mostFactor({ rising }: Stresses): number {
    return Math.min(this.ceiling, MOST_STRAIN / rising.strain);
  }

  private leftOut(stresses: Stresses, factor: number): number | undefined {
    const { harmonics } = this.request;
    if (!harmonics && this.last < this.longest(stresses.grid)) return undefined;
    return leftOutBy(stresses.worstAt(CLEARLY * factor), { first: harmonics?.first ?? 0, last: this.last });
  }
}

/** The largest relative change. A factor that the rough grid lacks has changed altogether. */
function changeOf(rough: Found, better: Found): number {
  const [before, after] = [rough, better].map(({ modes, crimping }) =>
    crimping ? [crimping.factor] : modes.map(({ value }) => value),
  );
  return Math.max(0, ...after.map((value, i) => (i < before.length ? Math.abs(before[i] / value - 1) : 1)));
}
