/**
 * A mode whose period is shorter than the step follows its load statically, whatever the step, so two step lengths
 * agree on it and both miss its overshoot. What gives it away is that it jumps. A quarter of the third difference in
 * time is half of a jump, 3.5% of a wave of 12 steps, and next to nothing of a wave of 40 or of a slow ramp.
 */

const KEPT = 3;

export interface RoughnessState {
  /** The latest values and their times, in a ring, and how many have been noted. */
  readonly values: Float64Array;
  readonly times: Float64Array;
  count: number;
}

export class Roughness {
  readonly state: RoughnessState;
  /** The values last noted, less their roughness. */
  readonly smoothed: Float64Array;
  private readonly weights = new Float64Array(KEPT + 1);

  constructor(size: number) {
    this.state = { values: new Float64Array(KEPT * size), times: new Float64Array(KEPT), count: 0 };
    this.smoothed = new Float64Array(size);
  }

  /** Gives the largest roughness among the values. */
  note(time: number, latest: Float64Array): number {
    const { state, smoothed, weights } = this;
    const { values } = state;
    const size = smoothed.length;
    this.weigh(time);
    let most = 0;
    for (let i = 0; i < size; i++) {
      let rough = weights[KEPT] * latest[i];
      for (let k = 0; k < KEPT; k++) rough += weights[k] * values[k * size + i];
      smoothed[i] = latest[i] - rough;
      most = Math.max(most, Math.abs(rough));
    }
    const slot = state.count++ % KEPT;
    values.set(latest, slot * size);
    state.times[slot] = time;
    return most;
  }

  /** Those of the divided difference, which passes over a parabola at unequal steps too. Their sizes add up to 2. */
  private weigh(time: number): void {
    const { weights } = this;
    const { times, count } = this.state;
    weights.fill(0);
    if (count < KEPT) return;
    const span = time - times[count % KEPT];
    let sum = 0;
    for (let k = 0; k <= KEPT; k++) {
      const own = k < KEPT ? times[k] : time;
      let product = 1;
      for (let j = 0; j <= KEPT; j++) if (j !== k) product *= (own - (j < KEPT ? times[j] : time)) / span;
      weights[k] = 1 / product;
      sum += Math.abs(weights[k]);
    }
    for (let k = 0; k <= KEPT; k++) weights[k] *= 2 / sum;
  }
}
