/** Which loads make the preload, and a problem as the analyses of motion see it about that state. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { type Preload, STANDING, STEP, shellFor } from '../../../solvers/revolution/index.js';
import type { AskedPreload } from '../../shared/cards/preload.js';
import { PRELOAD } from '../layouts/control.js';
import { problemUnder } from './cases.js';
import type { Problem } from './problem.js';

/** Beside TRANSIENT, a load with a history drives the motion, and is no part of the state that it is about. */
export function withPreload(deck: KeyedDeck, problem: Problem, asked: AskedPreload | undefined): Problem {
  if (!asked) return problem;
  const { modes, transient, seismic, nonlinear } = problem;
  if (!modes && !seismic.spectrum && (!transient || nonlinear)) {
    const hint =
      transient && "DYNASOR's histories follow the loads' stiffness unasked; INITIAL STATIC starts them loaded";
    deck.warnUnused([PRELOAD], `without MODES${nonlinear ? ' or SPECTRUM' : ', SPECTRUM or TRANSIENT'}`, hint);
    return problem;
  }
  const { shell, loadCase, cardOf } = asked.loading ? problemUnder(problem, asked.loading) : problem;
  const loads = loadCase.loads.filter(({ history }) => !transient || history === STEP);
  if (loads.length === 0) {
    const why = loadCase.loads.length > 0 ? 'since each of its loads has a history' : 'without a load';
    deck.warnUnused([PRELOAD], why, transient && 'beside TRANSIENT, only loads without a history make the preload');
    return problem;
  }
  const lines = new Set(loads.map((load) => cardOf.get(load)?.line));
  return {
    ...problem,
    preload: { at: asked.at, name: asked.loading?.id ?? '', shell, loadCase: { ...loadCase, loads }, lines },
  };
}

/** Those of its own loads that belong to the preload have stood since before time 0. */
export function aboutPreload(problem: Problem, state: Preload): Problem {
  const cardOf = new Map(problem.cardOf);
  const loads = problem.loadCase.loads.map((load) => {
    const at = cardOf.get(load);
    if (!at || !problem.preload?.lines.has(at.line)) return load;
    const standing = { ...load, history: STANDING };
    cardOf.set(standing, at);
    return standing;
  });
  const loadCase = { ...problem.loadCase, loads };
  return { ...problem, shell: shellFor(problem.shell, [loadCase, state.loadCase]), loadCase, cardOf, preloaded: state };
}
