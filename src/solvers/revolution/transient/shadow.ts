import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import { Q, QUANTITIES } from '../results/quantities.js';
import { raisePeaks, relativeErrors } from '../results/scales.js';
import type { Motion, MotionState } from './motion.js';
import { Observer } from './observer.js';
import type { Watch } from './settings.js';

export interface ShadowState {
  /** By quantity, the largest difference so far. */
  readonly differences: Float64Array;
  /** For each doubling of the difference in displacement, the time that it was reached and its size. */
  drift: number[];
  isLost: boolean;
  readonly motion: MotionState;
}

/** A second motion, on another grid or with another step, whose difference from the first shows an error. */
export class Shadow {
  readonly state: ShadowState;
  readonly observer: Observer;

  constructor(
    readonly motion: Motion,
    watches: readonly Watch[],
  ) {
    this.observer = new Observer(motion, watches);
    this.state = { differences: new Float64Array(QUANTITIES.length), drift: [], isLost: false, motion: motion.state };
  }

  /** How often it needs its steps halved. */
  get halvings(): number {
    return this.state.isLost ? 0 : this.state.motion.halvings;
  }

  /** A shadow that fails takes only the estimate with it. */
  advanceTo(time: number, halvings: number): void {
    this.state.isLost ||= resultOrFailure(() => this.motion.advanceTo(time, halvings)) instanceof AnalysisFailure;
  }

  compare(own: Float64Array, others: Float64Array): void {
    const { differences, drift, isLost, motion } = this.state;
    if (isLost) return;
    raisePeaks(differences, others, own);
    const size = Math.max(differences[Q.ur], differences[Q.uz], differences[Q.ut]);
    if (size > 2 * (drift.length > 0 ? drift[drift.length - 1] : 0)) drift.push(motion.time, size);
  }

  /** @param share of the difference that is the error */
  errors(scales: readonly number[], share: number): Errors {
    const { differences, isLost } = this.state;
    if (isLost) return { displacements: 1, rotations: 1, resultants: 1 };
    const errors = differences.map((difference) => share * difference);
    return relativeErrors(errors, scales);
  }

  /** Until when the difference in displacement stayed below this size. */
  agreesUntil(size: number): number {
    const { drift, motion } = this.state;
    const index = drift.findIndex((reached, i) => i % 2 === 1 && 2 * reached > size);
    return index < 0 ? motion.time : drift[index - 1];
  }
}
