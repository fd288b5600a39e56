/**
 * Budiansky and Roth's (1962) criterion: a shell snaps at the load where its peak response jumps. The jump is found
 * by halving a bracket of load factors, always keeping the half in which the response per unit load grows more.
 */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { nextTime } from '../../../numerics/time/schedule.js';
import { Q, QUANTITIES } from '../results/quantities.js';
import type { TransientAnalysis } from './analysis.js';
import { Observer } from './observer.js';

export interface SnapRequest {
  readonly low: number;
  readonly high: number;
  /** The width of the final bracket, as a share of its upper end. */
  readonly width: number;
}

export interface Trial {
  readonly factor: number;
  /** The largest displacement of a watched place. */
  readonly peak: number;
  readonly timeOfPeak: number;
  /** False if the run failed before its end, which counts as a snap. */
  readonly isComplete: boolean;
}

export interface Snap {
  readonly trials: readonly Trial[];
  readonly below: Trial;
  readonly above: Trial;
  readonly jumps: boolean;
  /** The response grows steeply between the two, but the shell yields, and the growth does not level off. */
  readonly flows: boolean;
}

/** A response that grows by this ratio more than the load, within the bracket, has jumped. */
const JUMP = 1.15;
/** A run that fails counts as at least this growth, which a snap at a lower factor exceeds. */
const COLLAPSE = 1.5;
/** Above a snap, the response of a shell that yields grows at less than this share of its rate in the bracket. */
const LEVELLED = 0.5;

/** Yields the share done at every step. */
export function* findSnap(analysis: TransientAnalysis, { low, high, width }: SnapRequest): Generator<number, Snap> {
  const trials: Trial[] = [];
  const expected = 2 + Math.max(0, Math.ceil(Math.log2((high - low) / (width * low))));
  let hasFlowed = false;
  function* attempt(factor: number): Generator<number, Trial> {
    const { schedule, watches } = analysis.settings;
    let [peak, isComplete] = [0, true];
    let timeOfPeak = 0;
    let peakThen = 0;
    try {
      const motion = analysis.motion(analysis.choice.level, 0, factor);
      const observer = new Observer(motion, watches);
      while (motion.state.time < schedule.end) {
        motion.advanceTo(nextTime(schedule, motion.state.time));
        const displacement = largestDisplacement(observer.watched());
        // Later swings that only match the first do not count.
        if (displacement > JUMP * peakThen) {
          peakThen = displacement;
          timeOfPeak = motion.state.time;
        }
        peak = Math.max(peak, displacement);
        yield (trials.length + motion.state.time / schedule.end) / expected;
      }
      hasFlowed ||= (motion.pseudoLoads?.large.inelastic?.plasticStrain ?? 0) > 0;
    } catch (fault) {
      if (!(fault instanceof AnalysisFailure)) throw fault;
      isComplete = false;
    }
    trials.push({ factor, peak, timeOfPeak, isComplete });
    return trials[trials.length - 1];
  }
  let below = yield* attempt(low);
  let above = yield* attempt(high);
  while (above.factor - below.factor > width * above.factor) {
    const middle = yield* attempt((below.factor + above.factor) / 2);
    if (!middle.isComplete || growth(below, middle) >= growth(middle, above)) above = middle;
    else below = middle;
  }
  const isSteep = below.isComplete && growth(below, above) > JUMP;
  const flows = isSteep && hasFlowed && !levelsOff(below, above, trials[1]);
  return { trials, below, above, jumps: isSteep && !flows, flows };
}

/** Plastic flow makes a response grow steeply too, but ever more so. Past a snap the shell stands in a new shape. */
function levelsOff(below: Trial, above: Trial, highest: Trial): boolean {
  if (!above.isComplete || !highest.isComplete) return true;
  const slope = (a: Trial, b: Trial): number => (b.peak - a.peak) / (b.factor - a.factor);
  return above !== highest && slope(above, highest) < LEVELLED * slope(below, above);
}

function growth(a: Trial, b: Trial): number {
  const ratio = b.peak / b.factor / (a.peak / a.factor);
  return b.isComplete ? ratio : Math.max(ratio, COLLAPSE);
}

function largestDisplacement(values: Float64Array): number {
  let square = 0;
  for (let at = 0; at < values.length; at += QUANTITIES.length) {
    square = Math.max(square, values[at + Q.ur] ** 2 + values[at + Q.uz] ** 2 + values[at + Q.ut] ** 2);
  }
  return Math.sqrt(square);
}
