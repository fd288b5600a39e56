/**
 * Follows a path to its first limit point or bifurcation. Its stops aim at the factor where the margin runs out, and
 * the answer is always bracketed: a stable state lies below it, and an unstable state or a limit point above.
 */

import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { followPath, type PathPoint, pointBetween } from '../../../numerics/path/index.js';
import { heldLoadsBuckle } from '../analyses/held-state.js';
import type { Margin, MarginGauge } from '../coupled/path-margin.js';
import { isWavy } from '../coupled/symmetry.js';
import { largestStretch } from '../results/wall-strains.js';
import { MOST_ROTATION, MOST_STRAIN } from './bifurcation.js';
import type { LoadedShell } from './loaded-shell.js';

export interface PathInstability {
  readonly kind: 'bifurcation' | 'limit';
  readonly factor: number;
  /** As a share of the factor: what the bracket and the margin's own error leave open. */
  readonly error: number;
  /** The rate at which the usage grows with the logarithm of the factor. */
  readonly slope: number;
  /** Of the state nearest to it. */
  readonly margin: Margin;
  readonly point: PathPoint;
}

/** Where it is expected, and how the usage grows there if that is known. */
export type Expectation = Pick<PathInstability, 'factor'> & Partial<Pick<PathInstability, 'slope'>>;

interface Reading {
  readonly point: PathPoint;
  readonly margin: Margin;
}

/** The first stop, as a share of a classical factor. */
const FIRST_STOP = 0.8;
/** The most that the factor grows from stop to stop: while buckling is in sight, and while it is not. */
const STRIDE = { near: 1.25, far: 2 };
/** A bracket closes to this many times the precision. */
const WIDTH = 2.5;
const MOST_TRIALS = 30;
const MOST_STOPS = 100;
/** The iteration is tightened for a usage that grows slowly, down to this slope. */
const LEAST_SLOPE = 0.02;
/** It is eased for waves that yield, whose usage leaps, up to this one. */
const MOST_SLOPE = 5;

/** On a first search with waves, the margin is also read at this rotation, and whenever that has grown by this ratio. */
const BENT = { first: 0.1, ratio: 1.3 };
/** A usage that is `far` from 1 is read to this precision, and read again if it turns out to be `near`. */
const ROUGH = { precision: 0.01, far: 0.05, near: 0.02 };

/** Of a state that has yielded too far for its margin to be read. It bounds the search, but is no answer. */
const UNREAD: Margin = { usage: 2, states: new Map(), rotation: 0, leftOut: () => undefined };

export class LostPath extends AnalysisFailure {
  constructor(
    readonly system: LoadedShell,
    readonly points: readonly PathPoint[],
  ) {
    const reached = (points.at(-1)?.factor ?? 0).toPrecision(5);
    const message = `the path was lost at factor ${reached}, where the shell is still stable`;
    super('no-convergence', message, 'that is no buckling load; STATIC shows the path so far');
  }
}

export class InstabilitySearch {
  readonly points: PathPoint[] = [];
  private readonly readings: Reading[] = [];

  /**
   * @param precision of the factor
   * @param mostFactor the path is followed no further
   */
  constructor(
    private readonly system: LoadedShell,
    private readonly gauge: MarginGauge,
    private readonly expected: Expectation,
    private readonly precision: number,
    private readonly mostFactor = Number.POSITIVE_INFINITY,
  ) {}

  /** None if the strains or the rotations outgrow the theory first, or if the path is stable to its end. */
  run(): PathInstability | undefined {
    const { system, points } = this;
    const start = system.start();
    const held = start && this.read(start).margin;
    if (held && held.usage >= 1) throw heldLoadsBuckle(held.mode?.harmonic);
    const path = followPath(system, { stops: this.stops(), throughLimits: false, start, mostSteps: 600 });
    for (let next = path.next(); ; next = path.next()) {
      if (next.done && next.value === 'done') return undefined;
      const point = next.done ? points.at(-1) : next.value;
      if (point && !next.done) points.push(point);
      if (point && point.factor > 0) {
        const state = system.equilibrium(point);
        const isBeyond =
          system.large.rotation > MOST_ROTATION || (point.kind === 'stop' && largestStretch(state) > MOST_STRAIN);
        const isDue = next.done || isBeyond || point.kind !== 'step' || point.negative > 0 || this.hasBent();
        const reading = isDue ? this.read(point) : undefined;
        if (reading && (reading.margin.usage >= 1 || point.kind === 'limit')) return this.close(reading);
        if (isBeyond) return undefined;
      }
      if (!next.done) continue;
      throw new LostPath(system, points);
    }
  }

  /** Waves may buckle a shell far below the first stop, and a state that is far past buckling is dear to read. */
  private hasBent(): boolean {
    const before = this.readings.at(-1)?.margin.rotation ?? 0;
    return this.isScouting() && this.system.large.rotation > Math.max(BENT.first, BENT.ratio * before);
  }

  private isScouting(): boolean {
    return this.expected.slope === undefined && isWavy(this.system.space.grid.shell);
  }

  private *stops(): Generator<number, void> {
    const { expected, precision } = this;
    yield 0;
    let stop = expected.factor * (expected.slope ? 1 - precision : FIRST_STOP);
    for (let taken = 0; taken < MOST_STOPS; taken++) {
      yield Math.min(stop, this.mostFactor);
      if (stop >= this.mostFactor) return;
      const aim = this.aim();
      const stride = this.readings[this.readings.length - 1].margin.usage > 0 ? STRIDE.near : STRIDE.far;
      stop = aim > stop ? Math.min(aim, stride * stop) : stride * stop;
    }
  }

  /** Just short of where the latest readings put the instability, or just across it from a reading that is close. */
  private aim(): number {
    const { point, margin } = this.readings[this.readings.length - 1];
    const gap = (1 - margin.usage) / this.slope();
    const side = Math.abs(gap) < (WIDTH - 0.5) * this.precision ? Math.sign(gap) || -1 : -1;
    return point.factor * (1 + gap + (side * this.precision) / 2);
  }

  private slope(): number {
    const [before, latest] = [this.readings.at(-2), this.readings.at(-1)];
    const known = this.expected.slope;
    if (!latest || latest.point.factor === 0) return known ?? 1;
    if (known && !(before && before.point.factor > 0)) return known;
    const rise = latest.margin.usage - (before?.margin.usage ?? 0);
    return rise / (1 - (before?.point.factor ?? 0) / latest.point.factor);
  }

  private read(point: PathPoint): Reading {
    const { system, readings, expected } = this;
    const latest = readings.at(-1);
    if (latest?.point === point) return latest;
    system.bucklingState(point);
    const steepest = point.isPlastic && isWavy(system.space.grid.shell) ? MOST_SLOPE : 1;
    const slope = Math.min(steepest, Math.max(LEAST_SLOPE, this.slope() || 1));
    const guess = Math.max(point.factor / expected.factor, latest?.margin.usage ?? 0);
    const precision = 2 * slope * this.precision;
    const readTo = (share: number): Margin => this.gauge.read(system.large, Math.min(1, guess), share);
    const isFar = this.isScouting() && Math.abs(1 - (latest?.margin.usage ?? 0)) > ROUGH.far;
    const margin = resultOrFailure(() => {
      const rough = isFar && point.kind !== 'limit' ? readTo(Math.max(precision, ROUGH.precision)) : undefined;
      return rough && Math.abs(1 - rough.usage) > ROUGH.near ? rough : readTo(precision);
    });
    if (margin instanceof AnalysisFailure && !point.isPlastic) throw margin;
    readings.push({ point, margin: margin instanceof AnalysisFailure ? UNREAD : margin });
    return readings[readings.length - 1];
  }

  /** Narrows the stretch between the last stable reading and one that is unstable or a limit point. */
  private close(end: Reading): PathInstability {
    const { precision } = this;
    let below = this.readings.findLast((reading) => reading !== end && reading.margin.usage < 1);
    let above = end;
    const widthOf = (): number => 1 - (below?.point.factor ?? 0) / above.point.factor;
    const isLimit = end.point.kind === 'limit';
    for (
      let trial = 0, before = 1;
      end.margin.usage >= 1 && trial < MOST_TRIALS && widthOf() > WIDTH * precision;
      trial++
    ) {
      const [low, high] = [below?.point.factor ?? 0, above.point.factor];
      // The margin runs out at a limit point too, so the first question is whether it did so sooner.
      const aim = isLimit && trial === 0 ? high * (1 - precision) : this.aim();
      const isSlow = trial % 3 === 2 && widthOf() > before / 2;
      if (trial % 3 === 0) before = widthOf();
      const point = this.pointAt(aim > low && aim < high && !isSlow ? aim : (low + high) / 2);
      if (!point) break;
      const reading = this.read(point);
      if (reading.margin.usage < 1) below = reading;
      else above = reading;
    }
    const [low, high] = [below?.point.factor ?? 0, above.point.factor];
    const [least, most] = [below?.margin.usage ?? 0, above.margin.usage];
    const slope = Math.max(LEAST_SLOPE, (most - least) / widthOf() || 0);
    const { margin, point } = above;
    if (isLimit && above === end) {
      return { kind: 'limit', factor: high, error: most < 1 ? 0 : widthOf() / 2, slope: 0, margin, point };
    }
    if (margin === UNREAD)
      throw new LostPath(
        this.system,
        this.points.filter(({ factor }) => factor <= low),
      );
    const factor = low + ((high - low) * (1 - least)) / (most - least);
    const unsure = margin.mode ? margin.mode.residual + margin.mode.tail : 0;
    return { kind: 'bifurcation', factor, error: widthOf() / 2 + unsure / slope, slope, margin, point };
  }

  /** Up to its first limit point, a path is in the order of its factors. */
  private pointAt(factor: number): PathPoint | undefined {
    const { points } = this;
    const index = points.findIndex((point) => point.factor > factor);
    const [a, b] = [points[index - 1], points[index]];
    const share = (factor - a.factor) / (b.factor - a.factor);
    const point = pointBetween(this.system, a, b, b.kind === 'limit' ? 1 - Math.sqrt(1 - share) : share);
    if (point && point.factor > a.factor && point.factor < b.factor) points.splice(index, 0, point);
    return point;
  }
}
