/** A path in two stages: the held loads rise to their full size, and stay there while a new factor raises the rest. */

import { alreadyBuckled, type Standing } from '../../diagnostics/already-buckled.js';
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { rounded } from '../../diagnostics/numbers.js';
import { followPath } from './follow.js';
import type { NonlinearSystem, PathPoint } from './system.js';

export interface StagedSystem extends NonlinearSystem {
  /** The loads that the factor multiplies. While the held ones rise, the others are absent. */
  stage: 'held' | 'rising';
}

const MOST_STEPS = 600;

/**
 * Follows the first stage, and fails unless it is stable all the way.
 * @returns its end, as the point of factor 0 from which the second stage starts
 */
export function applyHeldLoads(system: StagedSystem, standing: Standing = 'held'): PathPoint {
  system.stage = 'held';
  const path = followPath(system, { stops: [1], throughLimits: false, mostSteps: MOST_STEPS });
  let last: PathPoint | undefined;
  let next = path.next();
  for (; !next.done; next = path.next()) {
    last = next.value;
    if (last.kind === 'limit' || last.negative > 0)
      throw alreadyBuckled(standing, { factor: last.factor, isBound: true });
  }
  system.stage = 'rising';
  if (last && next.value === 'done') return { ...last, kind: 'step', factor: 0 };
  const loads = standing === 'held' ? 'the held loads' : 'the preload';
  const message = `no equilibrium was found under ${loads}; the path reached ${rounded(last?.factor ?? 0, 3)} of the full load`;
  throw new AnalysisFailure('no-convergence', message, 'the shell may be unable to carry more');
}
