import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { hasStrength } from '../../../solvers/revolution/index.js';
import type { Loading } from '../../shared/cards/cases.js';
import { checkHold, stagesOf } from '../../shared/cards/hold.js';
import { problemUnder } from './cases.js';
import type { Problem } from './problem.js';

/** As `problemUnder`, for BUCKLE or a path: the loads of the cases that HOLD names are held. */
export function heldProblemUnder(whole: Problem, loading: Loading): Problem {
  const { cases } = whole;
  if (!cases) return whole;
  const { held, rising } = stagesOf(cases, loading);
  const problem = problemUnder(whole, { ...loading, factors: new Map([...held, ...rising]) });
  const cardOf = new Map(problem.cardOf);
  const loads = problem.loadCase.loads.map((load) => {
    const at = cardOf.get(load);
    if (!at || !held.has(cases.caseAt(at.line ?? 0))) return load;
    const marked = { ...load, isHeld: true };
    cardOf.set(marked, at);
    return marked;
  });
  return { ...problem, cardOf, loadCase: { ...problem.loadCase, loads } };
}

/** Loads that are all held have one stage only, in which the factor raises them. */
export function pathProblemUnder(whole: Problem, loading: Loading): Problem {
  const isAllHeld = whole.cases && stagesOf(whole.cases, loading).rising.size === 0;
  return isAllHeld ? problemUnder(whole, loading) : heldProblemUnder(whole, loading);
}

export function checkHeldCases(
  deck: KeyedDeck,
  { cases, buckling, collapse, capacity, statics, nonlinear, transient, shell }: Problem,
): void {
  checkHold(deck, cases, buckling ?? collapse ?? capacity, (nonlinear || hasStrength(shell)) && statics !== undefined);
  if (!transient?.snap || !cases?.held.size) return;
  const hint = 'to raise one load alone, change its factor on COMBINE and run TRANSIENT again';
  deck.reader.warn('simplification', 'SNAP multiplies all of the loads, the held ones too', transient.snap.at, hint);
}
