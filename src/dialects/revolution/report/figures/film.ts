import { REPORTED, type Run, type State } from '../../../../solvers/revolution/index.js';

export interface Still {
  readonly time: number;
  readonly state: State;
}

const INTERVALS = 40;
/** The least and the greatest of ur, uz and ut, in the peaks of one watched place. */
const PEAKS = [0, 2, 4, 6, 8, 10];

/** A copy of a motion as it stands. */
export function stateOf(motion: Run['motion']): State {
  const u = motion.displacements().slice();
  const nonlinear = motion.pseudoLoads && { history: motion.pseudoLoads.state.history?.slice() };
  return { space: motion.space, u, loadCase: motion.loadCase, factors: motion.excitation.factors.slice(), nonlinear };
}

/** The shell at even intervals of a history, and when a watched place has moved most. Only displacements are copied. */
export class Film {
  private run?: Run;
  private even: Still[] = [];
  private largest = 0;
  peak?: Still;

  constructor(private readonly end: number) {}

  /** Called at every step. A new run starts the film again. */
  watch(run: Run): void {
    if (run !== this.run) [this.run, this.even, this.largest, this.peak] = [run, [], 0, undefined];
    const { peaks } = run.record.state;
    let largest = 0;
    for (let start = 0; start < peaks.length; start += 4 * REPORTED.length) {
      for (let i = 0; i < PEAKS.length; i++) largest = Math.max(largest, Math.abs(peaks[start + PEAKS[i]]));
    }
    const last = this.even.at(-1);
    const isDue = !last || run.isDone || this.interval(run.state.motion.time) > this.interval(last.time);
    if (!isDue && largest <= this.largest) return;
    const still = { time: run.state.motion.time, state: stateOf(run.motion) };
    if (isDue) this.even.push(still);
    if (largest > this.largest) [this.peak, this.largest] = [still, largest];
  }

  get stills(): Still[] {
    return [...new Set([...this.even, ...(this.peak ? [this.peak] : [])])].sort((a, b) => a.time - b.time);
  }

  private interval(time: number): number {
    return Math.floor((INTERVALS * time) / this.end + 1e-9);
  }
}
