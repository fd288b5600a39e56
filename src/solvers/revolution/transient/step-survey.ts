import { addMultiple } from '../../../numerics/eigen/vectors.js';
import { QUANTITIES } from '../results/quantities.js';
import { type Errors, mergeErrors, raisePeaks, relativeErrors, scalesOf } from '../results/scales.js';
import type { Survey } from '../results/survey.js';
import type { Motion } from './motion.js';
import { Roughness, type RoughnessState } from './roughness.js';
import { WorstPair, type WorstPairState } from './worst-pair.js';

/** A scheme of second order has four times the error at twice the step. */
export const RICHARDSON = 1 / 3;

export interface StepSurveyState {
  /** The step last noted. */
  step: number;
  /** By quantity, the largest anywhere so far: its size, its roughness, and its change at twice the step. */
  readonly peaks: Float64Array;
  readonly jumps: Float64Array;
  readonly drifts: Float64Array;
  readonly shape: RoughnessState;
  readonly loads: RoughnessState;
  readonly roughestShape: WorstPairState;
  readonly roughestLoads: WorstPairState;
  readonly farthest: WorstPairState;
}

/** The time step's error in every quantity, all over the shell, whatever is watched. */
export class StepSurvey {
  readonly state: StepSurveyState;
  private readonly shape: Roughness;
  private readonly loads: Roughness;
  private readonly roughestShape: WorstPair;
  /** A stiff part jumps with its load, and may hardly show among the displacements. */
  private readonly roughestLoads: WorstPair;
  private readonly farthest: WorstPair;

  /** @param peer the motion that takes single steps on the strider's grid */
  constructor(
    private readonly motion: Motion,
    private readonly peer: Motion,
    firstStep: number,
  ) {
    this.shape = new Roughness(motion.space.length);
    this.loads = new Roughness(motion.excitation.factors.length);
    this.roughestShape = new WorstPair(motion);
    this.roughestLoads = new WorstPair(motion);
    this.farthest = new WorstPair(peer);
    const [peaks, jumps, drifts] = [0, 1, 2].map(() => new Float64Array(QUANTITIES.length));
    this.state = {
      ...{ step: 0, peaks, jumps, drifts },
      shape: this.shape.state,
      loads: this.loads.state,
      roughestShape: this.roughestShape.state,
      roughestLoads: this.roughestLoads.state,
      farthest: this.farthest.state,
    };
    // A jump shows in full only with steps before it, in which the shell coasts up to its initial state.
    for (const time of [-2 * firstStep, -firstStep, 0]) {
      const u = motion.displacements();
      addMultiple(u, time, motion.state.stepper.v);
      this.shape.note(time, u);
      this.loads.note(time, motion.excitation.factors);
    }
  }

  note(step: number): void {
    const { state, motion, shape, loads } = this;
    // A checkpoint may lack the steps before this one.
    if (state.step !== step - 1) for (const series of [shape, loads]) series.state.count = 0;
    state.step = step;
    const u = motion.displacements();
    shape.note(motion.state.time, u);
    this.roughestShape.offer(u, shape.smoothed);
    this.roughestLoads.offer(u, shape.smoothed, loads.note(motion.state.time, motion.excitation.factors));
  }

  compare(strider: Motion): void {
    this.farthest.offer(this.peer.displacements(), strider.displacements());
  }

  lookOver(survey: Survey): void {
    const { peaks, jumps, drifts } = this.state;
    for (const pair of [this.roughestShape, this.roughestLoads, this.farthest]) {
      const samples = pair.take(survey);
      if (!samples) continue;
      raisePeaks(peaks, samples[0]);
      raisePeaks(pair === this.farthest ? drifts : jumps, samples[0], samples[1]);
    }
  }

  /** @param known the peaks that others have seen */
  errors(known: Float64Array): { readonly jumps: Errors; readonly all: Errors } {
    const { state } = this;
    const scales = scalesOf(this.motion.space.grid.shell, raisePeaks(known.slice(), state.peaks));
    const jumps = relativeErrors(state.jumps, scales);
    const drifts = state.drifts.map((drift) => RICHARDSON * drift);
    return { jumps, all: mergeErrors(jumps, relativeErrors(drifts, scales)) };
  }
}
