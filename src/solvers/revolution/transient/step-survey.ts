import { type Errors, mergeErrors } from '../../../fem/refinement/errors.js';
import { richardson } from '../../../numerics/refinement/estimators.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { QUANTITIES } from '../results/quantities.js';
import { raisePeaks, relativeErrors, scalesOf } from '../results/scales.js';
import type { Survey } from '../results/survey.js';
import type { Motion } from './motion.js';
import { Roughness, type RoughnessState } from './roughness.js';
import { WorstPair, type WorstPairState } from './worst-pair.js';

/** The scheme is of second order, and is compared with itself at twice the step. */
export const RICHARDSON = richardson(2).fine;

interface Largest {
  /** The step last noted. */
  step: number;
  /** By quantity, the largest anywhere so far: its size, its roughness, and its change at twice the step. */
  readonly peaks: Float64Array;
  readonly jumps: Float64Array;
  readonly drifts: Float64Array;
}

export interface StepSurveyState extends Largest {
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
  private latest: Largest | undefined;

  /** @param peer the motion that takes single steps on the strider's grid */
  constructor(
    private readonly motion: Motion,
    private readonly peer: Motion,
    private readonly survey: Survey,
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
    this.farthest.offer(this.peer.displacements(), strider.displacements(), undefined, strider);
  }

  lookOver(): void {
    this.addPairs(this.state);
    for (const pair of [this.roughestShape, this.roughestLoads, this.farthest]) pair.state.gap = 0;
  }

  /**
   * It leaves the state as it is, so that a finished run that is taken further equals a longer one.
   * @param known the peaks that others have seen
   */
  errors(known: Float64Array): { readonly jumps: Errors; readonly all: Errors } {
    const { step, peaks, jumps, drifts } = this.state;
    if (this.latest?.step !== step) {
      this.latest = { step, peaks: peaks.slice(), jumps: jumps.slice(), drifts: drifts.slice() };
      this.addPairs(this.latest);
    }
    const scales = scalesOf(this.motion.space.grid.shell, raisePeaks(known.slice(), this.latest.peaks));
    const fromJumps = relativeErrors(this.latest.jumps, scales);
    const drifted = this.latest.drifts.map((drift) => RICHARDSON * drift);
    const fromDrifts = relativeErrors(drifted, scales);
    return { jumps: fromJumps, all: mergeErrors(fromJumps, fromDrifts) };
  }

  private addPairs({ peaks, jumps, drifts }: Largest): void {
    for (const pair of [this.roughestShape, this.roughestLoads, this.farthest]) {
      const samples = pair.sample(this.survey);
      if (!samples) continue;
      raisePeaks(peaks, samples[0]);
      raisePeaks(pair === this.farthest ? drifts : jumps, samples[0], samples[1]);
    }
  }
}
