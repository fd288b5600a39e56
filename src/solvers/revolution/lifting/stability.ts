/**
 * Stability against the harmonics that a path does not hold; its own are tested by its tangent. A state is stable if it
 * is so without the bed on every circle that has lifted anywhere. It is unstable if it is so with each circle's mean bed.
 */

import type { PathPoint } from '../../../numerics/path/index.js';
import { bedsLost } from '../deflection/lifted-bed.js';
import { liftingBeds } from '../model/structure.js';
import type { LoadedShell } from '../nonlinear/loaded-shell.js';
import type { Waves } from '../nonlinear/path-stability.js';
import { recoverFields } from '../results/recovery.js';
import type { Judgement, Verdict } from '../stability/conjugate-gradients.js';
import { StabilityJudge } from '../stability/judge.js';
import { SampledState } from '../stability/sampled-state.js';
import { ContactMap } from './contact-map.js';
import { settle } from './settle.js';

/** The share of the bed that keeps a floor from being a mechanism when every circle has lifted somewhere. */
const KEPT = 1e-3;
const HALVINGS = 5;

/** The states before the last stable one are taken to be stable. */
export function liftedStability(
  system: LoadedShell,
  points: readonly PathPoint[],
): { verdicts: Verdict[]; waves?: Waves } {
  const judge = new StabilityJudge();
  const beds = liftingBeds(system.space.grid.shell);
  const judgementOf = (point: PathPoint): Judgement => {
    const map = new ContactMap(recoverFields(system.equilibrium(point)));
    const state = new SampledState(system.large);
    const judged = (lost: (share: number) => number): Judgement => {
      const lostBeds = bedsLost(beds, ({ s }, bed) => lost(1 - map.circle(bed, s).arc / (2 * Math.PI)));
      return judge.judge(state, { without: system.space.families, extra: lostBeds });
    };
    const worst = judged((share) => (share > 0 ? 1 - (state.isUniform ? 0 : KEPT) : 0));
    if (state.isUniform || worst.verdict !== 'unstable') return worst;
    const mean = judged((share) => share);
    return mean.verdict === 'unstable' ? mean : { verdict: 'unproved' };
  };
  const verdicts: Verdict[] = points.map(() => 'stable');
  let first: { index: number; harmonic?: number } | undefined;
  for (let index = points.length - 1; index >= 0; index--) {
    const { verdict, harmonic } = judgementOf(points[index]);
    if (verdict === 'stable') break;
    verdicts[index] = verdict;
    if (verdict === 'unstable') first = { index, harmonic };
  }
  if (!first) return { verdicts };
  let [below, above] = [points[first.index - 1]?.factor ?? 0, points[first.index].factor];
  for (let k = 0; k < HALVINGS && above > below; k++) {
    const middle = (below + above) / 2;
    const point = settle(system, points[first.index].u, middle);
    if (point && judgementOf(point).verdict !== 'unstable') below = middle;
    else above = middle;
  }
  return { verdicts, waves: { ...first, factor: (below + above) / 2 } };
}
