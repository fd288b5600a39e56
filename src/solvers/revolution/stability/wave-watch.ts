/**
 * Whether waves that a history leaves out would grow in it. A state that is unstable for a moment does no harm, so what
 * counts is the rate of growth under its tangent times the time that the shell spends at that compression or above.
 */

import { bendingStiffness } from '../../../materials/wall.js';
import type { LargeDeflection } from '../deflection/large-deflection.js';
import type { Judgement } from './conjugate-gradients.js';
import { StabilityJudge } from './judge.js';
import { SampledState } from './sampled-state.js';

/** A band of compression: the first state that was in it, and how long the shell has been in it altogether. */
interface Level {
  readonly state: SampledState;
  readonly time: number;
  duration: number;
}

export interface Growth extends Judgement {
  readonly time: number;
}

/** The growth of an imperfection that is worth a warning. */
export const GROWTH = 10;
/** The ratio of one level of compression to the next, and how many below the highest are kept. */
const LEVEL_RATIO = 1.05;
const LEVELS = 48;

export class WaveWatch {
  private readonly levels = new Map<number, Level>();
  private large: LargeDeflection | undefined;
  /** By integration point, what turns a compression into the square of a harmonic; 0 for a ring. */
  private slenderness = new Float64Array(0);
  private highest = Number.NEGATIVE_INFINITY;
  private time = 0;

  /** Called after every step, when `large` holds its state. A new run starts the watch again. */
  watch(large: LargeDeflection, time: number): void {
    if (large !== this.large) this.start(large, time);
    const index = Math.floor(Math.log(this.compression(large)) / Math.log(LEVEL_RATIO));
    const duration = time - this.time;
    this.time = time;
    if (!(index > this.highest - LEVELS)) return;
    const level = this.levels.get(index);
    if (level) {
      level.duration += duration;
      return;
    }
    this.levels.set(index, { state: new SampledState(large), time, duration });
    this.highest = Math.max(this.highest, index);
    for (const known of this.levels.keys()) if (known <= this.highest - LEVELS) this.levels.delete(known);
  }

  /** A state in which waves would grow by `GROWTH`, or in which that could not be ruled out. */
  growth(): Growth | undefined {
    const judge = new StabilityJudge();
    const without = this.large?.space.families;
    const levels = [...this.levels].sort(([a], [b]) => b - a).map(([, level]) => level);
    const whole = levels.reduce((sum, { duration }) => sum + duration, 0);
    const judged = ({ state }: Level, duration: number): Judgement =>
      judge.judge(state, { without, rate: Math.log(GROWTH) / duration });
    let doubt: Growth | undefined;
    let duration = 0;
    let tested = 0;
    let calm = 0;
    for (const level of levels) {
      duration += level.duration;
      if (duration <= 1.5 * tested) continue;
      tested = duration;
      // Once two levels would be safe for the whole of the time, so are the lower ones.
      calm = judged(level, whole).verdict === 'stable' ? calm + 1 : 0;
      if (calm === 2) break;
      if (calm > 0) continue;
      const found = { ...judged(level, duration), time: level.time };
      if (found.verdict === 'unstable') return found;
      if (found.verdict === 'unproved') doubt ??= found;
    }
    return doubt;
  }

  private start(large: LargeDeflection, time: number): void {
    this.slenderness = Float64Array.from(large.ips, ({ wall, r }) => (wall ? r ** 2 / bendingStiffness(wall, 1) : 0));
    this.large = large;
    this.time = time;
    this.highest = Number.NEGATIVE_INFINITY;
    this.levels.clear();
  }

  private compression({ state }: LargeDeflection): number {
    const { slenderness } = this;
    const { Ns, Nt, Nst, count } = state;
    let most = 0;
    for (let point = 0; point < slenderness.length; point++) {
      for (let k = 0, i = state.start(point); k < count; k++, i++) {
        most = Math.max(most, slenderness[point] * (Math.abs(Nst[i]) / 2 - Math.min(Ns[i] / 2, Nt[i])));
      }
    }
    return most;
  }
}
