import { AnalysisFailure } from '../../../diagnostics/failure.js';

const LEAST_SAMPLES = 2 ** 16;
/** Keeps the samples off the steps, and off the zeros of a sine. */
const OFFSET = 0.382;

/**
 * A load's factor in time, as the steps see it. Two runs that both step over a short pulse agree with each other, so
 * the steps are also judged against a far finer sampling.
 */
export class SampledHistory {
  private readonly samples: Float64Array;
  /** Within features so brief that even the samples may miss them, with their lengths in samples. */
  private readonly briefs: { time: number; value: number; weight: number }[] = [];

  constructor(
    private readonly history: (t: number) => number,
    private readonly end: number,
    mostSteps: number,
    moments: readonly number[] = [],
  ) {
    // Two to a step at the least, so that no step hides a jump.
    const count = Math.max(2 * mostSteps, LEAST_SAMPLES);
    this.samples = new Float64Array(count);
    for (let k = 0; k < count; k++) this.samples[k] = this.at((end * (k + OFFSET)) / count);
    const marks = [0, ...moments, end];
    for (let k = 1; k < marks.length; k++) {
      const [time, weight] = [(marks[k - 1] + marks[k]) / 2, ((marks[k] - marks[k - 1]) * count) / end];
      if (weight > 1e-9 && weight < 2) this.briefs.push({ time, value: this.at(time), weight });
    }
  }

  /** The values at the ends of equal steps. The first is taken just after 0, where step(t) is already 1. */
  stepped(steps: number): Float64Array {
    const values = new Float64Array(steps + 1);
    for (let n = 0; n <= steps; n++) values[n] = this.at((this.end * Math.max(n, 1e-12)) / steps);
    return values;
  }

  /** The part of the impulse that a broken line through the steps puts in the wrong place. */
  misfit(steps: number): number {
    const values = this.stepped(steps);
    let [missed, whole] = [0, 0];
    for (let k = 0; k < this.samples.length; k++) {
      const place = (steps * (k + OFFSET)) / this.samples.length;
      const n = Math.floor(place);
      missed += Math.abs(this.samples[k] - values[n] - (place - n) * (values[n + 1] - values[n]));
      whole += Math.abs(this.samples[k]);
    }
    for (const { time, value, weight } of this.briefs) {
      const place = (steps * time) / this.end;
      const n = Math.min(steps - 1, Math.floor(place));
      missed += weight * Math.abs(value - values[n] - (place - n) * (values[n + 1] - values[n]));
      whole += weight * Math.abs(value);
    }
    return missed > 0 ? missed / Math.max(whole, missed) : 0;
  }

  private at(t: number): number {
    const value = this.history(t);
    if (!Number.isFinite(value))
      throw new AnalysisFailure('bad-formula', 'a load has no finite value', undefined, { x: t });
    return value;
  }
}
