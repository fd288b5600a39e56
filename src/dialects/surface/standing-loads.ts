/** Held loads and the preload: their states, and their stability in the shapes that planes of symmetry hide. */

import { alreadyBuckled, type Standing } from '../../diagnostics/already-buckled.js';
import { unlessFailed } from '../../diagnostics/failure.js';
import {
  deflectedState,
  type Equations,
  isUnstable,
  type LoadCase,
  linearStatics,
  type State,
  type Stiffness,
  stableStiffness,
} from '../../solvers/surface/index.js';
import type { Loading } from '../shared/cards/cases.js';
import { stagesOf } from '../shared/cards/hold.js';
import type { Model, Problem } from './read/model.js';
import { otherSymmetries } from './report/simplifications.js';

/** Undefined unless some loads of this case or combination are held. Without `rising`, all are. */
export function stagedLoads(
  { cases }: Problem,
  { loadsOf }: Model,
  loading: Loading | undefined,
): { readonly held: LoadCase; readonly rising?: LoadCase } | undefined {
  const stages = cases && loading && stagesOf(cases, loading);
  if (!stages || stages.held.size === 0) return undefined;
  return { held: loadsOf(stages.held), rising: stages.rising.size > 0 ? loadsOf(stages.rising) : undefined };
}

export function preloadedState({ preload }: Problem, model: Model, equations: Equations): State | undefined {
  if (!preload) return undefined;
  const loadCase = preload.loading ? model.loadsOf(preload.loading.factors) : model.loadCase;
  return preload.large ? deflectedState(model.shell, loadCase) : linearStatics(equations, [loadCase])[0];
}

/** Fails if the state is unstable in any shape. Only the problem's own mesh is tried with other symmetries. */
export function standingStiffness(problem: Problem, equations: Equations, state: State, standing: Standing): Stiffness {
  const stiffness = stableStiffness(equations, state, standing);
  for (const { shell, about, mirrored } of equations.shell === problem.shell ? otherSymmetries(problem) : []) {
    if (unlessFailed(() => isUnstable(shell, mirrored(state)))) throw alreadyBuckled(standing, { how: about });
  }
  return stiffness;
}
