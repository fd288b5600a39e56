import { Recovery } from '../results/recovery.js';
import type { Survey } from '../results/survey.js';
import type { Motion } from './motion.js';

export interface WorstPairState {
  /** How far apart the pair is, or 0 if none is held. */
  gap: number;
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly factors: Float64Array;
}

/** A survey costs many steps. So of the pairs of displacements that come up between two, only the worst is kept. */
export class WorstPair {
  readonly state: WorstPairState;
  private readonly recovery: Recovery;

  constructor(private readonly motion: Motion) {
    const { space, loadCase, excitation, pseudoLoads } = motion;
    this.recovery = new Recovery(space, loadCase, pseudoLoads?.state);
    this.state = { gap: 0, first: space.vector(), second: space.vector(), factors: excitation.factors.map(() => 0) };
  }

  offer(first: Float64Array, second: Float64Array, gap = this.distance(first, second)): void {
    const { state } = this;
    if (!(gap > state.gap)) return;
    state.gap = gap;
    state.first.set(first);
    state.second.set(second);
    state.factors.set(this.motion.excitation.factors);
  }

  /** The pair, if one is held, as two surveys. */
  sample(survey: Survey): Float64Array[] | undefined {
    const { state, recovery } = this;
    if (state.gap === 0) return undefined;
    return [state.first, state.second].map((u) => survey.sample(recovery.fieldsOf(u, state.factors)));
  }

  private distance(first: Float64Array, second: Float64Array): number {
    const { reach } = this.motion.space;
    let most = 0;
    for (let i = 0; i < reach.length; i++) most = Math.max(most, reach[i] * Math.abs(first[i] - second[i]));
    return most;
  }
}
