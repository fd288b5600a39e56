/**
 * Follows an axisymmetric path to its first limit point or bifurcation. Every harmonic is judged at stops along the way,
 * and the onset is then bisected. Harmonic 0 is judged by the path's own tangent, and the others by the moduli of
 * `LoadedShell.bucklingState`.
 */

import { AXISYMMETRIC } from '../../../fem/fourier/family.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { followPath, type PathPoint, pointBetween } from '../../../numerics/path/index.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import type { HarmonicRange } from '../analyses/harmonic-sweep.js';
import { heldLoadsBuckle } from '../analyses/held-state.js';
import { Prestress } from '../analyses/prestress.js';
import type { Request } from '../analyses/refinement.js';
import type { Grid } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import type { LoadCase } from '../model/load-case.js';
import { MOST_ROTATION, MOST_STRAIN } from '../nonlinear/bifurcation.js';
import { LoadedShell } from '../nonlinear/loaded-shell.js';
import { onsetAlong } from '../nonlinear/onset.js';
import { motionAsMode } from '../nonlinear/uneven-path.js';
import { largestStretch } from '../results/wall-strains.js';
import { HarmonicStability } from '../stability/harmonic-stability.js';

/** `plastic`: the path has become level. `beyond`: it has outgrown the theory. `lost`: it cannot go on. */
export type CollapseEnd = 'limit' | 'bifurcation' | 'plastic' | 'beyond' | 'lost';

export interface CollapsePath {
  readonly system: LoadedShell;
  /** Up to the end. */
  readonly points: readonly PathPoint[];
  readonly end: CollapseEnd;
  readonly factor: number;
  /** Only if it collapses. */
  readonly mode?: Eigenmode;
}

/** The ratio of each stop to the last: in a first search, and once a coarser grid has found the factor. */
const STRIDE = { blind: 1.25, near: 1.06 };
const FIRST_STOP = { blind: 0.5, near: 0.97 };
const MOST_STOPS = 200;
const MOST_STEPS = 400;
/** Between stops, the shell is judged each time that its displacements have grown by this ratio. */
const GROWTH = 2;
/** A plastic bifurcation within this share of a limit point is not told from it. */
const JUST_BEFORE = 3e-4;

export class EvenCollapse {
  private readonly system: LoadedShell;
  private readonly stability: HarmonicStability;
  private readonly range: HarmonicRange;
  private readonly points: PathPoint[] = [];
  /** The index of the last point that is known to be stable. */
  private stable = 0;

  /** @param precision of the factor */
  constructor(
    grid: Grid,
    loadCase: LoadCase,
    { harmonics }: Request,
    twists: boolean,
    private readonly precision: number,
  ) {
    this.system = new LoadedShell(new Space(grid, [AXISYMMETRIC]), loadCase);
    this.stability = new HarmonicStability(grid, twists);
    this.range = { first: Math.max(1, harmonics?.first ?? 1), last: harmonics?.last ?? HIGHEST_HARMONIC };
  }

  /** @param expected a factor at which to look, or what a coarser grid found */
  run(expected: number | CollapsePath): CollapsePath {
    const { system, points } = this;
    const start = system.start();
    const buckled = start && this.unstableAt(start, { first: 1, last: HIGHEST_HARMONIC });
    if (buckled !== undefined) throw heldLoadsBuckle(buckled);
    const path = followPath(system, { stops: stopsFor(expected), throughLimits: false, start, mostSteps: MOST_STEPS });
    const known = typeof expected === 'number' ? undefined : expected.mode;
    for (let next = path.next(); ; next = path.next()) {
      if (next.done) return this.judged(known) ?? this.ended(next.value === 'done' ? 'beyond' : 'lost');
      const point = next.value;
      points.push(point);
      if (point.factor === 0) continue;
      const hasGrown = this.travel(point) > GROWTH * this.travel(points[this.stable]) && this.stable > 0;
      const isTurned = system.large.rotation > MOST_ROTATION;
      if (point.kind === 'step' && point.negative === 0 && !hasGrown && !isTurned) continue;
      const before = points[this.stable];
      if (point.kind === 'limit' && point.isPlastic && this.isStableJustBefore(point)) return this.ended('limit');
      const found = this.judged(known);
      if (found) return found;
      if (point.kind === 'limit') return this.ended('limit');
      if (hasGrown && point.isPlastic && point.factor - before.factor < this.precision * point.factor)
        return this.ended('plastic');
      if (isTurned || largestStretch(system.equilibrium(point)) > MOST_STRAIN) return this.ended('beyond');
    }
  }

  /** Deformation theory finds the limit's own shape unstable in low harmonics, a little before flow theory turns. */
  private isStableJustBefore(limit: PathPoint): boolean {
    const { points, system } = this;
    const aim = (1 - JUST_BEFORE) * limit.factor;
    const index = points.findIndex(({ factor }) => factor > aim);
    const [a, b] = [points[index - 1], points[index]];
    const point = pointBetween(system, a, b, (aim - a.factor) / (b.factor - a.factor)) ?? b;
    return limit.negative === 0 && this.unstableAt(point) === undefined;
  }

  /** The size of the displacements since the held loads. */
  private travel({ u }: PathPoint): number {
    const origin = this.points[0].u;
    return this.system.weights.reduce((most, reach, i) => Math.max(most, reach * Math.abs(u[i] - origin[i])), 0);
  }

  private ended(end: CollapseEnd): CollapsePath {
    const { system, points } = this;
    const last = points.at(-1);
    const path = { system, points, end, factor: last?.factor ?? 0 };
    if (!last || end === 'beyond' || end === 'lost') return path;
    return { ...path, mode: motionAsMode(system.space, last.rate, last.factor) };
  }

  /** The bifurcation before the latest point, if that point is unstable. */
  private judged(known: Eigenmode | undefined): CollapsePath | undefined {
    const { points } = this;
    let last = points.at(-1);
    if (!last || this.stable === points.length - 1) return undefined;
    const anyAt = (point: PathPoint): number | undefined => (point.negative > 0 ? 0 : this.unstableAt(point));
    let harmonic = known?.harmonic && this.isUnstable(known.harmonic, last) ? known.harmonic : anyAt(last);
    if (harmonic === undefined) {
      this.stable = points.length - 1;
      return undefined;
    }
    // One harmonic's onset is found, and then any other that is unstable before it takes its place.
    for (let guess = known?.value ?? Number.NaN; ; guess = last.factor * (1 - this.precision)) {
      const n: number = harmonic;
      const hints = { guess, margin: n > 0 ? this.stability.marginGauge(n) : undefined };
      const isPast = (at: PathPoint): boolean => this.isUnstable(n, at);
      const onset = onsetAlong(this.system, points.slice(this.stable), this.precision, isPast, hints);
      last = onset.lastStable;
      const isNew = last !== points[this.stable];
      const kept = points.findLastIndex(({ factor }) => factor < onset.lastStable.factor);
      points.splice(Math.max(kept + 1, this.stable), points.length, last);
      harmonic = isNew ? this.rivalOf(n, last) : undefined;
      if (harmonic !== undefined) continue;
      const vector = this.buckleAt(n, onset.firstUnstable);
      const mode = { harmonic: n, number: 1, value: onset.factor, ...vector };
      return { system: this.system, points, end: 'bifurcation', factor: onset.factor, mode };
    }
  }

  /** Of the harmonics that are unstable, the one in the middle of their run is likely to have been the first. */
  private rivalOf(n: number, point: PathPoint): number | undefined {
    const { range } = this;
    const lowest = this.unstableAt(point);
    if (lowest === undefined || lowest === n) return undefined;
    const tangent = this.system.axisymmetricTangent(point);
    let width = 1;
    while (lowest + 2 * width <= range.last && this.stability.negatives(lowest + 2 * width, tangent) > 0) width *= 2;
    return width > 1 ? lowest + width : lowest;
  }

  private isUnstable(n: number, point: PathPoint): boolean {
    return n === 0 ? point.negative > 0 : this.stability.negativesOf(n, this.system.splitTangent(point)) > 0;
  }

  /** The lowest harmonic above 0 that is unstable. */
  private unstableAt(point: PathPoint, range = this.range): number | undefined {
    if (range.last < range.first) return undefined;
    const prestress = new Prestress(this.system.equilibrium(point));
    const tangent = this.system.axisymmetricTangent(point);
    const [unstable] = this.stability.unstableHarmonics(
      tangent,
      prestress.softening(1),
      range,
      prestress.highestHarmonic(1),
    );
    return unstable?.[0];
  }

  private buckleAt(n: number, point: PathPoint): Pick<Eigenmode, 'space' | 'vector'> {
    this.stability.negativesOf(n, this.system.splitTangent(point));
    return this.stability.nullVector(n);
  }
}

function stopsFor(expected: number | CollapsePath): number[] {
  const isNear = typeof expected !== 'number' && expected.mode !== undefined;
  const factor = typeof expected === 'number' ? expected : expected.factor;
  const stops = [0, factor * (isNear ? FIRST_STOP.near : FIRST_STOP.blind)];
  while (stops.length < MOST_STOPS)
    stops.push(stops[stops.length - 1] * (isNear && stops.length < 4 ? STRIDE.near : STRIDE.blind));
  return stops;
}
