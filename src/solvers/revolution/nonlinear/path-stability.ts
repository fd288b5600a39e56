/**
 * The stability of each state of a path against every harmonic. Where a tangent changes linearly, all states between two
 * stable ones are stable. So a stretch of the path is halved until it is straight, or unstable at both ends.
 */

import type { PathPoint } from '../../../numerics/path/index.js';
import { heldLoadsBuckle } from '../analyses/held-state.js';
import { hasHeld } from '../model/load-case.js';
import type { Judgement, Verdict } from '../stability/conjugate-gradients.js';
import { StabilityJudge } from '../stability/judge.js';
import { SampledState } from '../stability/sampled-state.js';
import type { LoadedShell } from './loaded-shell.js';
import { onsetAlong } from './onset.js';

/** Where a path that is stable in its own harmonics first buckles into others. */
export interface Waves {
  /** Of the first point past it. */
  readonly index: number;
  readonly factor: number;
  /** None if the wall crimps in shear. */
  readonly harmonic?: number;
}

/** A stretch is straight if no point lies further from its chord than this share of the displacements. */
const STRAIGHT = 0.1;
/** Of the factor at which waves set in. */
const PRECISION = { uniform: 1e-3, uneven: 1e-2 };

/** Fails if the held loads, which are those of the first point, are unstable by themselves. */
export function pathStability(
  system: LoadedShell,
  points: readonly PathPoint[],
  judge: Pick<StabilityJudge, 'judge'> = new StabilityJudge(),
): { verdicts: Verdict[]; waves?: Waves } {
  const judgementOf = (point: PathPoint): Judgement => {
    if (point.isPlastic) system.bucklingState(point);
    else system.equilibrium(point);
    return judge.judge(new SampledState(system.large));
  };
  if (points.length === 0) return { verdicts: [] };
  const rest: PathPoint = { ...points[0], u: new Float64Array(system.size), factor: 0, kind: 'step', negative: 0 };
  const isHeld = hasHeld(system.loadCase);
  const path = [isHeld ? points[0] : rest, ...points];
  const judgements: Judgement[] = [isHeld ? judgementOf(points[0]) : { verdict: 'stable' }];
  if (judgements[0].verdict === 'unstable') throw heldLoadsBuckle(judgements[0].harmonic);
  const verdictAt = (i: number): Verdict => {
    judgements[i] ??= path[i].negative > 0 ? { verdict: 'unstable' } : judgementOf(path[i]);
    return judgements[i].verdict;
  };
  const settle = (from: number, to: number): void => {
    const verdict = verdictAt(from);
    const isAlike = verdictAt(to) === verdict && (verdict !== 'stable' || isStraight(system, path.slice(from, to + 1)));
    if (isAlike) judgements.fill(judgements[from], from + 1, to);
    if (isAlike || to - from < 2) return;
    const middle = (from + to) >> 1;
    settle(from, middle);
    settle(middle, to);
  };
  for (let from = 0, to = 0; from < path.length; from = ++to) {
    while (to + 1 < path.length && path[to + 1].negative === path[from].negative) to++;
    settle(from, to);
  }

  const verdicts = judgements.slice(1).map(({ verdict }) => verdict);
  const first = judgements.findIndex(({ verdict }) => verdict === 'unstable');
  if (first < 0 || path[first].negative > 0) return { verdicts };
  const precision = system.space.families.length > 1 ? PRECISION.uneven : PRECISION.uniform;
  let { harmonic } = judgements[first];
  const { factor } = onsetAlong(system, path.slice(first - 1, first + 1), precision, (point) => {
    const judgement = judgementOf(point);
    if (judgement.verdict === 'unstable') harmonic = judgement.harmonic;
    return judgement.verdict === 'unstable';
  });
  // The test's own grid finds the path's own limit point a little sooner or later.
  const limit = path.slice(first).find(({ kind }) => kind === 'limit');
  const isOwnLimit = limit && system.space.families.length > 1 && Math.abs(limit.factor / factor - 1) < precision;
  return isOwnLimit ? { verdicts } : { verdicts, waves: { index: first - 1, factor, harmonic } };
}

function isStraight({ weights }: LoadedShell, stretch: readonly PathPoint[]): boolean {
  const start = stretch[0];
  const end = stretch[stretch.length - 1];
  return stretch.slice(1, -1).every(({ u, factor }) => {
    const share = (factor - start.factor) / (end.factor - start.factor);
    let apart = 0;
    let size = 0;
    for (let i = 0; i < weights.length; i++) {
      apart += (weights[i] * (u[i] - start.u[i] - share * (end.u[i] - start.u[i]))) ** 2;
      size += (weights[i] * end.u[i]) ** 2;
    }
    return apart <= STRAIGHT ** 2 * size;
  });
}
