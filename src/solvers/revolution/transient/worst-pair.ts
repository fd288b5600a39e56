import { Recovery } from '../results/recovery.js';
import type { Survey } from '../results/survey.js';
import type { Motion } from './motion.js';

export interface WorstPairState {
  /** How far apart the pair is, or 0 if none is held. */
  gap: number;
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly factors: Float64Array;
  /** Of the sections that yield, as they were then. */
  readonly firstHistory: Float64Array | undefined;
  readonly secondHistory: Float64Array | undefined;
}

/** A survey costs many steps. So of the pairs of displacements that come up between two, only the worst is kept. */
export class WorstPair {
  readonly state: WorstPairState;
  private readonly recovery: Recovery;
  private readonly history: Float64Array | undefined;

  constructor(private readonly motion: Motion) {
    const { space, loadCase, excitation, pseudoLoads } = motion;
    const [history, firstHistory, secondHistory] = [0, 1, 2].map(() => pseudoLoads?.state.history?.slice());
    this.history = history;
    this.recovery = new Recovery(space, loadCase, pseudoLoads && { history });
    this.state = {
      gap: 0,
      first: space.vector(),
      second: space.vector(),
      factors: excitation.factors.map(() => 0),
      firstHistory,
      secondHistory,
    };
  }

  /** @param other the motion that the second displacements belong to */
  offer(first: Float64Array, second: Float64Array, gap = this.distance(first, second), other = this.motion): void {
    const { state } = this;
    if (!(gap > state.gap)) return;
    state.gap = gap;
    state.first.set(first);
    state.second.set(second);
    state.factors.set(this.motion.excitation.factors);
    state.firstHistory?.set(this.motion.pseudoLoads?.state.history ?? []);
    state.secondHistory?.set(other.pseudoLoads?.state.history ?? []);
  }

  /** The pair, if one is held, as two surveys. */
  sample(survey: Survey): Float64Array[] | undefined {
    const { state, recovery } = this;
    if (state.gap === 0) return undefined;
    return [state.first, state.second].map((u, i) => {
      this.history?.set((i === 0 ? state.firstHistory : state.secondHistory) ?? []);
      return survey.sample(recovery.fieldsOf(u, state.factors));
    });
  }

  private distance(first: Float64Array, second: Float64Array): number {
    const { reach } = this.motion.space;
    let most = 0;
    for (let i = 0; i < reach.length; i++) most = Math.max(most, reach[i] * Math.abs(first[i] - second[i]));
    return most;
  }
}
