/**
 * Follows a path of equilibrium by arc length, with a tangent predictor and Newton's corrector. Lengths are taken
 * against the largest displacements and factor met so far, so steps have no units and grow with the path.
 * A path that yields is a chain of small corners, and depends on its steps: there they are bounded, and not tested for smoothness.
 * A point is committed once the caller has seen it. The caller may revert the system to any point in the meantime.
 */

import { pulse } from '../../diagnostics/activity.js';
import { Arc } from './arc.js';
import { limitBetween } from './between.js';
import { displacementNorm, Metric, moved } from './metric.js';
import { correction, equilibrate, type Failure } from './newton.js';
import { type NonlinearSystem, type PathPoint, revert, type State } from './system.js';

export interface PathOptions {
  /** The factors to land on, in turn. They may fall as well as rise, and each may be chosen once the last is reached. */
  readonly stops: Iterable<number>;
  /** Whether to go on past a maximum or a minimum of the factor. */
  readonly throughLimits: boolean;
  /** The most steps from one stop to the next; default 2000. */
  readonly mostSteps?: number;
  /** The equilibrium at factor 0, if loads are held. */
  readonly start?: PathPoint;
}

export type PathEnd = 'done' | 'limit' | 'too-many-steps' | Failure;

/** The turn of the path in one step, in radians, that is aimed at; twice as much is refused. */
const TURN = 0.15;
const LONGEST_STEP = 2;
const SHORTEST_STEP = 1e-11;
/** A step this short is believed on its turn alone. */
const SAFE_STEP = 1e-8;
/** A bifurcation is crossed by a step this short, since an imperfect one looks the same from afar and is a bend. */
const FIRST_CROSSING = 1e-3;
const LATER_CROSSING = 0.05;
/** For a system with a history that sets no `plasticStep`. */
const PLASTIC_STEP = 0.1;
/** Yielding and unloading put corners in a path, which no cut rounds off. This share of a plastic step may hold one. */
const CORNER_SHARE = 1 / 8;
/** Past a corner the path may lie this many step lengths from where the tangent points. */
const CORNER_REACH = 4;
const MOST_CUTS = 100;
/** Steps are measured against no less than this share of the start's displacements, whose round-off they carry. */
const START_SHARE = 1e-2;

/** Yields every point found from the start, at factor 0, on, that one excepted unless it is a stop. */
export function* followPath(system: NonlinearSystem, options: PathOptions): Generator<PathPoint, PathEnd> {
  const { stops, throughLimits, mostSteps = 2000, start } = options;
  const zero = { u: start?.u ?? new Float64Array(system.size), factor: 0 };
  const scale = { u: displacementNorm(system, zero.u) || 1, factor: 1 };
  const origin = equilibrate(system, new Metric(system, scale), zero, undefined, 0);
  if (typeof origin === 'string') return origin;
  const walker = new Walker(system, origin, start);
  for (const stop of stops) {
    if (stop === walker.point.factor) {
      yield { ...walker.point, kind: 'stop' };
      commit(system, walker.point);
      continue;
    }
    walker.headFor(stop);
    for (let steps = 0; walker.point.factor !== stop; steps++) {
      pulse('following the path');
      if (steps >= mostSteps) return 'too-many-steps';
      const step = walker.advance(stop);
      if (typeof step === 'string') return step;
      if (step.limit) yield step.limit;
      if (step.limit && !throughLimits) return 'limit';
      yield step.point;
      commit(system, step.point);
    }
  }
  return 'done';
}

function commit(system: NonlinearSystem, point: PathPoint): void {
  revert(system, point);
  system.commit?.(point);
}

interface Step {
  readonly point: PathPoint;
  /** The limit point that was passed on the way. */
  readonly limit?: PathPoint;
}

class Walker {
  /** 1 while the factor rises, -1 while it falls. */
  private sense = 1;
  private largest = { u: 0, factor: 0 };
  /** Until a step has given the path a scale: the change of factor to try. Afterwards: the length to try. */
  private stride = 0;
  /** How far ahead the count of negative eigenvalues is known to have changed. */
  private crossing = Number.POSITIVE_INFINITY;
  /** How far ahead an elastic path is known to yield, and the length of step that may hold the onset. */
  private onset = { ahead: Number.POSITIVE_INFINITY, step: 0 };

  constructor(
    private readonly system: NonlinearSystem,
    public point: PathPoint,
    private readonly start?: PathPoint,
  ) {}

  private get started(): boolean {
    return this.largest.factor > 0;
  }

  headFor(stop: number): void {
    const sense = Math.sign(stop - this.point.factor);
    if (sense !== this.sense) this.turnBack();
    this.sense = sense;
    if (!this.started) this.stride = Math.abs(stop);
  }

  /** What was yielding unloads, so the way back begins along the elastic tangent. */
  private turnBack(): void {
    this.crossing = Number.POSITIVE_INFINITY;
    this.onset.ahead = Number.POSITIVE_INFINITY;
    if (!this.point.isPlastic) return;
    const elastic = correction(this.system, this.metric(), this.point, undefined);
    if (typeof elastic === 'string') return;
    this.point = { ...this.point, rate: elastic.rate, negative: elastic.negative, isPlastic: false };
    this.stride = LONGEST_STEP;
  }

  /** Takes one step, cutting it until it can be believed. */
  advance(stop: number): Step | Failure {
    const start = { history: this.system.history?.slice() };
    let outcome: Step | Failure = 'no-convergence';
    for (let cuts = 0; cuts < MOST_CUTS && typeof outcome === 'string'; cuts++) {
      if (this.started && this.stride < SHORTEST_STEP) break;
      outcome = this.attempt(stop);
      if (typeof outcome === 'string') revert(this.system, start);
    }
    return outcome;
  }

  private attempt(stop: number): Step | Failure {
    const { system, point: from, started } = this;
    const metric = this.metric();
    const tangent = metric.tangent(from.rate, this.sense);
    const wanted = started
      ? Math.min(this.stride, this.towardsCrossing(), this.towardsOnset())
      : this.stride / Math.abs(tangent.factor);
    const toStop = (stop - from.factor) / tangent.factor;
    const lands = toStop > 0 && toStop <= 1.2 * wanted;
    const length = lands ? toStop : wanted;
    const cut = (share: number, failure: Failure = 'no-convergence'): Failure => {
      this.stride = share * (started ? length : this.stride);
      return failure;
    };

    const ahead = moved(from, length, tangent);
    const isShort = system.history && this.plasticLoad(moved(ahead, -1, from), stop) <= 2;
    const reach = isShort ? CORNER_REACH * length : length / 2;
    const leap = system.heedsLeaps ? { change: moved(ahead, -1, from).u, share: 1 } : undefined;
    const point = lands
      ? equilibrate(system, metric, { u: ahead.u, factor: stop }, undefined, reach, leap)
      : equilibrate(system, metric, ahead, tangent, reach, leap);
    if (typeof point === 'string') return cut(started ? 0.4 : 0.1, point);
    // Stops that differ by round-off leave no chord to judge.
    if (lands && length < SAFE_STEP && point.negative === from.negative) return this.arrive({ ...point, kind: 'stop' });

    const arc = new Arc(system, metric, from, tangent, point);
    const { turn, sense } = arc;
    const yields = Boolean(point.isPlastic || from.isPlastic);
    const taken = yields ? this.plasticLoad(moved(point, -1, from), stop) : 0;
    if (taken > 1.25) {
      if (started && !from.isPlastic) this.onset = { ahead: length, step: length / taken };
      return cut(Math.max(0.5, 0.8 / taken));
    }
    const mayBeCorner = yields && taken <= CORNER_SHARE;
    if (!mayBeCorner && !(turn <= 2 * TURN)) return cut(Math.max(0.2, TURN / turn || 0));
    const turnsBack = sense !== this.sense;
    const bifurcates = Math.abs(point.negative - from.negative) !== (turnsBack ? 1 : 0);
    if (bifurcates && !mayBeCorner && length > this.crossingStep()) {
      if (started) this.crossing = length;
      return cut(0.5);
    }
    if (!yields && length > SAFE_STEP && !arc.isSmooth()) return cut(started ? 0.5 : 0.25);
    const limit = turnsBack ? limitBetween(system, from, point) : undefined;
    const end = limit && system.history ? this.retakeFrom(limit, point, metric) : point;
    if (typeof end === 'string') return cut(0.5, end);
    const passesStop = ({ factor }: PathPoint): boolean => (factor - stop) * Math.sign(from.factor - stop) < 0;
    if ((turnsBack && !limit) || passesStop(end) || (limit && passesStop(limit))) return cut(0.5);

    const growth = Math.min(2.5, Math.max(TURN / turn, yields ? CORNER_SHARE / (2 * taken) : 0));
    const next = lands && started ? Math.max(growth * length, Math.min(1, growth) * this.stride) : growth * length;
    this.stride = Math.min(LONGEST_STEP, next, point.isPlastic ? length / taken : next);
    this.onset.ahead = yields || length >= this.onset.ahead ? Number.POSITIVE_INFINITY : this.onset.ahead - length;
    this.crossing = bifurcates || length >= this.crossing ? Number.POSITIVE_INFINITY : this.crossing - length;
    this.sense = sense;
    return { ...this.arrive({ ...end, kind: end.factor === stop ? 'stop' : 'step' }), limit };
  }

  /** What was loaded up to a limit unloads after it, so the rest of the step must start from the limit's history. */
  private retakeFrom(limit: PathPoint, point: PathPoint, metric: Metric): PathPoint | Failure {
    commit(this.system, limit);
    const chord = moved(point, -1, this.point);
    return equilibrate(this.system, metric, point, chord, metric.length(chord) / 2);
  }

  private arrive(point: PathPoint): Step {
    this.point = point;
    const { u } = this.start ? moved(point, -1, this.start) : point;
    this.largest = {
      u: Math.max(this.largest.u, displacementNorm(this.system, u)),
      factor: Math.max(this.largest.factor, Math.abs(point.factor)),
    };
    return { point };
  }

  private metric(): Metric {
    const { system, stride, largest } = this;
    const { u, factor } = this.started
      ? largest
      : { u: stride * displacementNorm(system, this.point.rate), factor: stride };
    const least = this.start ? START_SHARE * displacementNorm(system, this.start.u) : 0;
    return new Metric(system, { u: Math.max(u, least, system.leastSize ?? 0) || 1, factor });
  }

  /** The size of a change, as a multiple of the most that a step which yields may make. */
  private plasticLoad(change: State, stop: number): number {
    const { system, point, largest, start } = this;
    const u = Math.max(
      largest.u,
      system.leastSize ?? 0,
      displacementNorm(system, point.u),
      displacementNorm(system, change.u),
    );
    // Held loads give the state a size of its own, beside which the factor may start from nothing.
    const factor = Math.max(largest.factor, Math.abs(start ? stop : change.factor));
    const share = Math.max(u && displacementNorm(system, change.u) / u, Math.abs(change.factor) / factor);
    return share / (system.plasticStep ?? PLASTIC_STEP);
  }

  private towardsOnset(): number {
    return Math.max(this.onset.ahead / 2, this.onset.step);
  }

  private crossingStep(): number {
    return this.point.negative === 0 ? FIRST_CROSSING : LATER_CROSSING;
  }

  /** Halves the way to a known crossing, until the rest is short enough to step over. */
  private towardsCrossing(): number {
    return Math.max(this.crossing / 2, 0.8 * this.crossingStep());
  }
}
