import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import type { Buckling } from '../analyses/buckling.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { FEW_LEVELS } from '../analyses/statics.js';
import { type Mesh, meshOf } from '../assembly/grid.js';
import type { Shell } from '../model/structure.js';
import { lastColumnHarmonic, withBendingMembers } from './column-stress.js';
import { type Found, GrowingSeries } from './growing-series.js';
import { SHARES, seriesBeyond, worstOf } from './lowest-modes.js';
import { WorstMeridian } from './risk.js';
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
/** The harmonics of an endless pattern that the first guess is made from, at the least. */
const ROUGH_HARMONICS = 32;
/** A mesh that is made anew is made for this multiple of the factor. */
const AMPLE = 1.3;
/** The tail that is left in a series until the mesh is settled. */
const ROUGH_TAIL = 0.03;
const CROWDED = { tail: 0.5, iteration: 3e-3 };
/** Without a classical factor, a path makes its first stop at this strain. */
const FIRST_STRAIN = 1e-3;

interface Settled {
  readonly levels: RefinementLevels;
  readonly first: Found;
  readonly windowError: number;
}

export class Search {
  private readonly shell: Shell;
  private readonly series: GrowingSeries;

  /** @param ceiling factors above it are of no interest */
  constructor(
    shell: Shell,
    private readonly loads: Aligned,
    private readonly request: Request,
    private readonly count: number,
    private readonly sense: 1 | -1,
    ceiling = Number.POSITIVE_INFINITY,
  ) {
    this.shell = withBendingMembers(shell);
    this.series = new GrowingSeries(this.shell, loads, request, count, sense, ceiling);
  }

  run(): UnevenBuckling {
    const { request, sense, series } = this;
    const start = this.settle(true);
    if (!start) return { modes: [], errors: { factors: 0 }, searched: 0, strain: Infinity, last: 0, slope: 0 };
    const { levels, windowError } = start;
    const first = windowError > 0 ? start.first : series.completed(start.first);
    if (windowError === 0) series.shorten(first);
    let latest = first;
    const { result, errors } = levels.refine(
      (grid) => {
        if (grid !== first.stresses.grid) latest = series.solveAfter(latest, grid);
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
      last: series.last,
      leftOut: least === undefined || crimping ? undefined : series.leftOut(first.stresses, least),
      strain: least === undefined ? Number.POSITIVE_INFINITY : least * strain,
      slope: (least ?? 0) * slope + (stresses.held?.slope ?? 0),
      crimping: crimping && { ...crimping, factor: sense * crimping.factor },
    };
  }

  start(): ClassicalStart {
    const { shell, request, loads, series } = this;
    const settled = this.settle(false);
    const levels = settled?.levels ?? RefinementLevels.meshed(shell, { harmonic: 2 * loads.reach }, request);
    const { strain } = (settled?.first.stresses ?? series.stressesOn(levels.at(0), loads.reach)).rising;
    const classical = settled?.first.crimping?.factor ?? settled?.first.modes[0]?.value;
    const factor = classical ?? FIRST_STRAIN / strain;
    series.lengthen(levels.at(0), Math.max(series.last, seriesBeyond(2, loads)));
    return {
      mesh: levels.mesh,
      last: series.last,
      factor: Number.isFinite(factor) ? factor : 1,
      buckles: classical !== undefined,
    };
  }

  /** Finds a mesh and a series that hold whatever could buckle below the factors that they give. */
  private settle(hasWindows: boolean): Settled | undefined {
    const { shell, request, loads, series } = this;
    const known = new Map<string, RefinementLevels>();
    const levelsOn = (mesh: Mesh, order?: number): RefinementLevels => {
      const key = [order, ...[...mesh.values()].flat().map((s) => s.toPrecision(12))].join();
      const levels = known.get(key) ?? new RefinementLevels(shell, mesh, { ...request, order });
      known.set(key, levels);
      return levels;
    };
    const meshed = (harmonic: number) => levelsOn(meshOf(shell, { harmonic }));
    const roughLast = Math.max(ROUGH_HARMONICS, 2 * loads.reach);
    const rough = series.stressesOn(meshed(Math.max(2, loads.reach)).at(0), roughLast / 2);
    const { grid, rising, held } = rough;
    const most = series.mostFactor(rough);
    if (!Number.isFinite(most)) return undefined;
    const [ofRising, ofHeld] = [rising, held].map((own) => own && new WorstMeridian(grid, own.states, own.gradients));
    const buckle = ofRising?.roughBuckle(rough.crimpingBelow(most)?.factor ?? most, HIGHEST_HARMONIC, ofHeld);
    const euler = rising.columns?.eulerFactor ?? Number.POSITIVE_INFINITY;
    if (!buckle && euler > most && !rough.crimpingBelow(most) && rough.worstAt(most).lastAtRisk() === 0)
      return undefined;
    series.guess = Math.min(buckle?.factor ?? most, euler);

    // Only a harmonic so high that its edge zones are narrower than the wall's own changes the mesh.
    const base = series.stressesOn(
      meshed(Math.max(2, loads.reach, Math.min(buckle?.harmonic ?? 0, series.longest(grid)))).at(0),
      roughLast / 2,
    );
    let factor = Math.min(EXPECTED * series.guess, most);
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
      atRisk = series
        .stressesOn(levels.at(0), Math.max(series.last, roughLast / 2))
        .worstAt(factor)
        .lastAtRisk(atRisk);
      const before = series.last;
      if (!settled || atRisk + loads.reach > before) series.lengthen(levels.at(0), seriesBeyond(atRisk, loads));
      if (levels === settled?.levels && series.last === before) return settled;
      // The first grid is far off in a long row of short waves, where factors crowd and precision is dear.
      const rough = current.windowError > 0 ? CROWDED : { tail: ROUGH_TAIL, iteration: 0 };
      settled = { ...current, first: series.solveOn(levels.at(0), undefined, rough) };
      const { modes, crimping } = settled.first;
      factor = crimping?.factor ?? modes.at(-1)?.value ?? most;
    }
  }
}

/** The largest relative change. A factor that the rough grid lacks has changed altogether. */
function changeOf(rough: Found, better: Found): number {
  const [before, after] = [rough, better].map(({ modes, crimping }) =>
    crimping ? [crimping.factor] : modes.map(({ value }) => value),
  );
  return Math.max(0, ...after.map((value, i) => (i < before.length ? Math.abs(before[i] / value - 1) : 1)));
}
