/**
 * Buckling from the nonlinear axisymmetric path. Each harmonic's tangent is factored along the path, and a change in
 * its number of negative eigenvalues is a bifurcation, which is then bisected. The path ends at its first limit point.
 */

import { AnalysisFailure, unlessFailed } from '../../../diagnostics/failure.js';
import { AXISYMMETRIC } from '../../../fem/fourier/family.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { followPath, type PathPoint } from '../../../numerics/path/index.js';
import { type Buckling, bucklingDemand } from '../analyses/buckling.js';
import { type Crimping, firstCrimping } from '../analyses/crimping.js';
import { type Eigenmode, lowestOf, type Spectrum, valueChange } from '../analyses/eigenmodes.js';
import { heldLoadsBuckle } from '../analyses/held-state.js';
import { Prestress } from '../analyses/prestress.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { FEW_LEVELS } from '../analyses/statics.js';
import type { Grid } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import { FIRST_ALIKE } from '../assembly/steady-matrix.js';
import { heldPart, type LoadCase, released } from '../model/load-case.js';
import { type Shell, sizeOf } from '../model/structure.js';
import { HarmonicStability } from '../stability/harmonic-stability.js';
import { LoadedShell } from './loaded-shell.js';
import { type Hints, type Onset, onsetAlong } from './onset.js';
import { pointOn, TangentSeries } from './tangent-series.js';

export interface Instability extends Eigenmode {
  readonly kind: 'bifurcation' | 'limit';
  /** The largest rotation of the state that buckles. */
  readonly rotation: number;
}

export type Instabilities = Spectrum<Instability> & Pick<Buckling, 'crimping'>;

/** Stability is checked each time that the factor has grown by this ratio. */
const STRIDE = 1.2;
/** A search goes on to this multiple of the lowest factor, so as to show its neighbours. */
const BEYOND_LOWEST = 1.15;
/** Beside held loads, the first check waits for this share of their strain. */
const SLIGHT = 0.01;
/** The first check waits for this share of the classical factor, or of that which a rougher grid has found. */
const FIRST_STOP = { classical: 0.05, rough: 0.79 };
/** So many bifurcations in one stretch repay a series for the tangent. */
const MANY = 4;
/** A factor has settled if a finer grid moves it by no more than this many times the precision. */
const SETTLED = 2;
const NEAR_CRIMPING = [0.98, 1.002, 1.02];
export const MOST_STRAIN = 0.2;
export const MOST_ROTATION = 0.7;

export function nonlinearBuckling(shell: Shell, loadCase: LoadCase, request: Request, count: number): Instabilities {
  // Held loads may pass the classical factor and yet be stable, if deflection stiffens the shell.
  const classical = unlessFailed(() => bucklingDemand(shell, loadCase, request, 1), 'already-buckled');
  const demand = classical ?? bucklingDemand(shell, released(heldPart(loadCase)), request, 1);
  let firstStop = classical && Number.isFinite(classical.factor) ? FIRST_STOP.classical * classical.factor : 0;
  let earlier: readonly Instability[] = [];
  let settled: readonly Instability[] = [];
  const levels = RefinementLevels.meshed(shell, demand, request, true);
  const { result, errors } = levels.refine(
    (grid) => {
      const found = new Search(grid, loadCase, request, count, earlier).run(firstStop, settled);
      settled = found.crimping ? [] : settledModes(earlier, found.modes, SETTLED * precision(request));
      earlier = found.modes;
      request.onFound?.(found.modes);
      firstStop = FIRST_STOP.rough * (found.crimping?.factor ?? lowestOf(found.modes)?.value ?? 0);
      return found;
    },
    (rough, better) => {
      // A bifurcation close to where the search ends may be found on one grid only. A new limit point may still move far.
      const counts = (mode: Instability): boolean =>
        mode === lowestOf(better.modes) || mode.kind === 'limit' || valueChange(rough.modes, [mode]) < 1;
      const change = valueChange(rough.modes, better.modes.filter(counts));
      const before = rough.crimping?.factor ?? lowestOf(rough.modes)?.value ?? 0;
      const crimping = better.crimping ? Math.abs(before / better.crimping.factor - 1) : 0;
      const isTakenOver = better.modes.some((mode) => rough.modes.includes(mode));
      return { factors: Math.max(change, crimping, (isTakenOver ? SETTLED : 1) * precision(request)) };
    },
    FEW_LEVELS + 1,
  );
  return { ...result, errors };
}

function precision({ tolerance }: Request): number {
  return Math.max(1e-9, tolerance / 20);
}

/** The modes that have not changed, and lie a stride below all that have. */
function settledModes(rough: readonly Instability[], better: readonly Instability[], change: number): Instability[] {
  const moving = lowestOf(better.filter((mode) => valueChange(rough, [mode]) > change));
  return better.filter(({ value }) => moving && STRIDE * value < moving.value);
}

class Search {
  private readonly system: LoadedShell;
  private readonly linear: Prestress;
  private readonly stability: HarmonicStability;
  private readonly modes: Instability[] = [];
  private readonly points: PathPoint[] = [];
  private crimping: Crimping | undefined;

  constructor(
    private readonly grid: Grid,
    loadCase: LoadCase,
    private readonly request: Request,
    private readonly count: number,
    private readonly rough: readonly Instability[],
  ) {
    this.system = new LoadedShell(new Space(grid, [AXISYMMETRIC]), loadCase);
    this.linear = Prestress.linear(grid, loadCase);
    this.stability = new HarmonicStability(grid, this.linear.twists);
  }

  /** @param settled the lowest modes of the rougher grid, which are taken over unless this one buckles sooner */
  run(roughStop: number, settled: readonly Instability[]): Omit<Instabilities, 'errors'> {
    const { system, points } = this;
    const start = system.start();
    if (start) this.requireStable(start);
    const lowestSettled = lowestOf(settled);
    if (lowestSettled && this.isStableBelow(lowestSettled.value, start)) this.modes.push(...settled);
    const open = this.modes.length > 0 ? lowestOf(this.rough.filter((mode) => !settled.includes(mode))) : undefined;
    const firstStop = open ? FIRST_STOP.rough * open.value : roughStop;
    const stops = this.stops().filter((stop) => stop === 0 || stop >= firstStop);
    const path = followPath(system, { stops, throughLimits: false, start });
    for (let next = path.next(), checked = 0; ; next = path.next()) {
      if (next.done && next.value !== 'done' && next.value !== 'limit' && this.modes.length === 0 && !this.crimping) {
        const reached = (points.at(-1)?.factor ?? 0).toPrecision(5);
        throw new AnalysisFailure('no-convergence', `the axisymmetric path was lost at factor ${reached}`);
      }
      if (next.done) break;
      const point = next.value;
      points.push(point);
      if (point.kind === 'step' || point.factor === 0) continue;
      let prestress = this.prestressAt(point);
      let isLast = prestress.strain > MOST_STRAIN || system.large.rotation > MOST_ROTATION;
      const crimping = this.crimping ? undefined : crimpingIn(prestress);
      if (crimping) {
        const crimps = (trial: PathPoint): boolean => crimpingIn(this.prestressAt(trial)) !== undefined;
        const { factor, lastStable } = this.onset(checked, crimps);
        this.crimping = { ...crimping, factor };
        // Past crimping all short waves are unstable, so a search of every harmonic ends just before it.
        if (!this.request.harmonics) {
          points.splice(points.findLastIndex((earlier) => earlier.factor < lastStable.factor) + 1);
          points.push(lastStable);
          prestress = this.prestressAt(lastStable);
          isLast = true;
        }
      }
      const isComplete = this.check(checked, prestress);
      checked = points.length - 1;
      if (isLast || isComplete) break;
    }
    const modes = this.modes.sort((a, b) => a.harmonic - b.harmonic || a.number - b.number);
    const lowest = lowestOf(modes);
    const crimping = this.crimping && !(lowest && lowest.value < this.crimping.factor) ? this.crimping : undefined;
    return { modes, crimping, searched: lowest?.harmonic ?? 0 };
  }

  /** In every harmonic, asked for or not. The path has judged harmonic 0. */
  private requireStable(start: PathPoint): void {
    const prestress = this.prestressAt(start);
    if (crimpingIn(prestress)) throw heldLoadsBuckle();
    const tangent = this.system.axisymmetricTangent(start);
    const range = { first: 1, last: HIGHEST_HARMONIC };
    const [unstable] = this.stability.unstableHarmonics(tangent, prestress.softening(1), range);
    if (unstable) throw heldLoadsBuckle(unstable[0]);
  }

  /** In every harmonic that is searched, and but for the change that counts as settled. */
  private isStableBelow(factor: number, start: PathPoint | undefined): boolean {
    const stops = [(1 - SETTLED * precision(this.request)) * factor];
    const point = [...followPath(this.system, { stops, throughLimits: false, start })].at(-1);
    if (point?.kind !== 'stop' || point.negative > 0) return false;
    const prestress = this.prestressAt(point);
    return !crimpingIn(prestress) && this.unstableAt(point, prestress).size === 0;
  }

  private prestressAt(point: PathPoint): Prestress {
    return new Prestress(this.system.equilibrium(point));
  }

  /** From well below the strain at which a strut of the shell's size and thinnest wall would buckle. */
  private stops(): number[] {
    const ips = this.grid.elements.map(({ ips: [ip] }) => ip.wall?.thickness ?? 0);
    const strut = (Math.min(...ips) / sizeOf(this.grid.shell)) ** 2;
    const least = Math.max(0.1 * strut, SLIGHT * (this.linear.held?.strain ?? 0));
    const stops = [0];
    for (let strain = least; this.linear.strain > 0 && strain < 1e3; strain *= STRIDE)
      stops.push(strain / this.linear.strain);
    // The path is easily lost beyond crimping, so it is looked at on both sides of that.
    const crimping = this.linear.crimping(1)?.factor;
    if (crimping) stops.push(...NEAR_CRIMPING.map((share) => share * crimping));
    return stops.sort((a, b) => a - b);
  }

  /** Finds the bifurcations since point `from`, and tells whether the search is complete. */
  private check(from: number, prestress: Prestress): boolean {
    const { request, count, points, modes, stability } = this;
    const point = points[points.length - 1];
    const unstable = this.unstableAt(point, prestress);
    // At a limit point the tangent of harmonic 0 is singular, and the driver has the count.
    if (!request.harmonics?.first) unstable.set(0, point.negative);
    this.locate(unstable, from);
    if (point.kind === 'limit') {
      stability.negatives(0, this.system.axisymmetricTangent(point));
      this.record(0, point.factor, 'limit');
    }
    if (request.harmonics) return modes.length === count * (request.harmonics.last - request.harmonics.first + 1);
    const lowest = lowestOf(modes);
    return lowest !== undefined && point.factor > BEYOND_LOWEST * lowest.value && this.found(lowest.harmonic) >= count;
  }

  /** The negative eigenvalues of the harmonics above 0 that have any, and still lack modes. */
  private unstableAt(point: PathPoint, prestress: Prestress): Map<number, number> {
    const { harmonics } = this.request;
    const { first, last } = harmonics ?? { first: 0, last: HIGHEST_HARMONIC };
    const dense = harmonics ? last : prestress.highestHarmonic(1);
    const range = { first: Math.max(1, first), last };
    const isDone = (n: number): boolean => this.found(n) >= this.count;
    const tangent = this.system.axisymmetricTangent(point);
    const stress = this.linear.held ? prestress.softening(1) : prestress.moduli(1);
    return new Map(this.stability.unstableHarmonics(tangent, stress, range, dense, isDone));
  }

  /** The lowest of all is always bracketed on the path itself. */
  private locate(unstable: ReadonlyMap<number, number>, from: number): void {
    const { system, modes, count } = this;
    const before = modes.length;
    const series = unstable.size >= MANY ? TangentSeries.along(system, this.points.slice(from)) : undefined;
    for (const [n, negatives] of unstable) {
      while (this.found(n) < Math.min(count, negatives)) {
        if (!series || n < FIRST_ALIKE) this.bisect(n, from);
        else
          this.record(
            n,
            series.onset(this.stability, n, this.found(n), precision(this.request), this.guess(n)),
            'bifurcation',
          );
      }
    }
    const lowest = series && before === 0 ? lowestOf(modes) : undefined;
    if (!lowest || lowest.harmonic < FIRST_ALIKE || this.isBracketed(lowest, from)) return;
    const others = modes.splice(0).filter((mode) => mode !== lowest);
    this.bisect(lowest.harmonic, from);
    modes.push(...others);
  }

  private isBracketed({ harmonic, value }: Instability, from: number): boolean {
    return [-1, 1].every((side) => {
      const point = pointOn(this.system, this.points.slice(from), value * (1 + (side * precision(this.request)) / 2));
      return point && this.stability.negativesOf(harmonic, this.system.splitTangent(point)) > 0 === side > 0;
    });
  }

  /** The next factor of a harmonic: the rougher grid's, moved as the harmonic before has moved; or else from those before. */
  private guess(n: number): number {
    const number = this.found(n) + 1;
    const valueIn = (modes: readonly Instability[], harmonic: number): number =>
      modes.find((mode) => mode.harmonic === harmonic && mode.number === number)?.value ?? Number.NaN;
    const [a, b, c] = [1, 2, 3].map((less) => valueIn(this.modes, n - less));
    return valueIn(this.rough, n) * (a / valueIn(this.rough, n - 1) || 1) || 3 * (a - b) + c;
  }

  private bisect(n: number, from: number): void {
    const hasMore = (point: PathPoint): boolean =>
      this.stability.negativesOf(n, this.system.splitTangent(point)) > this.found(n);
    const hints = { guess: this.guess(n), margin: this.stability.marginGauge(n) };
    this.record(n, this.onset(from, hasMore, hints).factor, 'bifurcation');
  }

  private onset(from: number, isUnstable: (point: PathPoint) => boolean, hints?: Hints): Onset {
    return onsetAlong(this.system, this.points.slice(from), precision(this.request), isUnstable, hints);
  }

  /** The harmonic's tangent has just been factored there. */
  private record(n: number, value: number, kind: Instability['kind']): void {
    const { rotation } = this.system.large;
    const number = this.found(n) + 1;
    this.modes.push({ harmonic: n, number, value, kind, rotation, ...this.stability.nullVector(n) });
  }

  private found(n: number): number {
    return this.modes.filter(({ harmonic }) => harmonic === n).length;
  }
}

function crimpingIn(prestress: Prestress): Crimping | undefined {
  const crimping = firstCrimping(prestress.moduli(1));
  return crimping && crimping.factor <= 1 ? crimping : undefined;
}
