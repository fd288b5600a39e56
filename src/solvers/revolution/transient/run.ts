import { type Errors, mergeErrors } from '../../../fem/refinement/errors.js';
import { nextTime } from '../../../numerics/time/schedule.js';
import type { Series } from '../analyses/harmonics.js';
import { Q, QUANTITIES } from '../results/quantities.js';
import { raisePeaks, relativeErrors, scalesOf } from '../results/scales.js';
import type { Survey } from '../results/survey.js';
import type { Motion, MotionState } from './motion.js';
import { Observer } from './observer.js';
import { HistoryRecord, type RecordState } from './record.js';
import type { Gauge, SeismographState, TransientSettings } from './settings.js';
import { Shadow, type ShadowState } from './shadow.js';
import { RICHARDSON, StepSurvey, type StepSurveyState } from './step-survey.js';

/** The whole shell is looked over this often, and more often at first. */
const SURVEY_EVERY = 256;
/** The shadows are compared at every step at first, and later on this often. */
const FIRST_STEPS = 256;
const COMPARE_EVERY = 8;

export interface RunState {
  step: number;
  /** By quantity, the largest so far: its size anywhere, and that of the series' upper half. */
  readonly peaks: Float64Array;
  readonly tails: Float64Array;
  /** The share of the shadow's difference that is taken for the grid's error. */
  share: number;
  readonly stepSurvey?: StepSurveyState;
  readonly motion: MotionState;
  readonly shadow: ShadowState;
  readonly strider?: ShadowState;
  readonly record: RecordState;
  readonly gauge?: SeismographState;
}

/** A motion, followed in step with others whose differences from it are the error estimates. */
export class Run {
  readonly state: RunState;
  readonly record: HistoryRecord;
  readonly gauge: Gauge | undefined;
  readonly observer: Observer;
  readonly shadow: Shadow;
  private readonly strider: Shadow | undefined;
  private readonly stepSurvey: StepSurvey | undefined;

  /** The shadow has another grid. The strider has the coarser of the two grids, and takes two steps at a time. */
  constructor(
    private readonly series: Series,
    private readonly settings: TransientSettings,
    private readonly survey: Survey,
    readonly motion: Motion,
    shadow: Motion,
    strider?: Motion,
  ) {
    const { watches } = settings;
    this.observer = new Observer(motion, watches);
    this.shadow = new Shadow(shadow, watches);
    this.strider = strider && new Shadow(strider, watches);
    this.record = new HistoryRecord(watches.length);
    this.gauge = settings.gauge?.(motion, shadow);
    const peer = strider?.space.grid === motion.space.grid ? motion : shadow;
    this.stepSurvey = strider && new StepSurvey(motion, peer, survey, nextTime(settings.schedule, 0));
    const [peaks, tails] = [0, 1].map(() => new Float64Array(QUANTITIES.length));
    const motions = { motion: motion.state, shadow: this.shadow.state, strider: this.strider?.state };
    this.state = {
      step: 0,
      peaks,
      tails,
      share: 1,
      stepSurvey: this.stepSurvey?.state,
      ...motions,
      record: this.record.state,
      gauge: this.gauge?.state,
    };
    this.observe();
  }

  get isDone(): boolean {
    return this.state.motion.time >= this.settings.schedule.end;
  }

  get scales(): number[] {
    return scalesOf(this.motion.space.grid.shell, this.state.peaks);
  }

  get gridErrors(): Errors {
    return this.shadow.errors(this.scales, this.state.share);
  }

  get seriesErrors(): Errors {
    return relativeErrors(this.state.tails, this.scales);
  }

  get stepErrors(): Errors {
    const atWatches = this.strider?.errors(this.scales, RICHARDSON) ?? {};
    const anywhere = this.stepSurvey?.errors(this.state.peaks).all ?? {};
    return mergeErrors(atWatches, anywhere, (a, b) => Math.min(1, Math.max(a, b)));
  }

  /** Until when the step's error in the displacements stayed within this share of their peak. */
  stepHoldsUntil(share: number): number {
    const scale = this.scales[Q.ur];
    if (!this.strider || !this.stepSurvey) return 0;
    if (this.stepSurvey.errors(this.state.peaks).jumps.displacements > share) return 0;
    const until = this.strider.agreesUntil((share * scale) / RICHARDSON);
    // If the watched places agree to the end, the error lies elsewhere, and when it arose is not known.
    return until < this.strider.state.motion.time ? until : 0;
  }

  /** Takes a step, and tells whether the whole shell was surveyed. */
  advance(): boolean {
    const { state, shadow, strider } = this;
    const time = nextTime(this.settings.schedule, state.motion.time);
    // All cut their steps alike, or their differences would show the cuts and not the errors.
    const halvings = Math.max(state.motion.halvings, shadow.halvings, strider?.halvings ?? 0);
    this.motion.advanceTo(time, halvings);
    shadow.advanceTo(time, halvings);
    state.step++;
    if (state.step % 2 === 0) strider?.advanceTo(time, halvings);
    this.observe();
    this.surveyStep();
    const isRegular = state.step % SURVEY_EVERY === 0 || (state.step & (state.step - 1)) === 0;
    if (isRegular) this.stepSurvey?.lookOver();
    const isDue = isRegular || this.isDone;
    if (isDue) this.lookOver();
    return isDue;
  }

  private observe(): void {
    const { state, record } = this;
    const { time } = state.motion;
    const values = this.observer.watched();
    record.notePeaks(time, values);
    raisePeaks(state.peaks, values);
    const isKept = state.step % this.settings.outputEvery === 0 || this.isDone;
    if (isKept) record.keep(time, values);
    this.gauge?.observe(isKept);
    if (state.step <= FIRST_STEPS || state.step % COMPARE_EVERY === 0) this.compare(values, (other) => other.watched());
  }

  private surveyStep(): void {
    const { stepSurvey, strider, shadow } = this;
    const { step } = this.state;
    stepSurvey?.note(step);
    if (!strider || strider.state.isLost || shadow.state.isLost || step % 2 === 1) return;
    stepSurvey?.compare(strider.motion);
  }

  private compare(values: Float64Array, read: (observer: Observer) => Float64Array): void {
    const { shadow, strider } = this;
    const others = read(shadow.observer);
    shadow.compare(others, values);
    if (!strider || this.state.step % 2 === 1) return;
    strider.compare(read(strider.observer), strider.motion.space.grid === this.motion.space.grid ? values : others);
  }

  private lookOver(): void {
    const { survey, state } = this;
    const fields = this.observer.fields();
    const values = survey.sample(fields);
    raisePeaks(state.peaks, values);
    const tail = fields.filter(({ family }) => family.n > this.series.tailFrom);
    if (tail.length > 0) raisePeaks(state.tails, survey.sample(tail));
    // Where only supports are watched, the displacements of the whole shell stand in for theirs.
    if (this.record.largestDisplacement() > 1e-6 * this.scales[Q.ur]) return;
    const displacements = (all: Float64Array): Float64Array =>
      all.map((value, i) => (i % QUANTITIES.length <= Q.un ? value : 0));
    this.compare(displacements(values), (observer) => displacements(survey.sample(observer.fields())));
  }
}
