/** A deck with cases as one plain problem for each case or combination. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { type Load, type Shell, scaledLoad, shellFor } from '../../../solvers/revolution/index.js';
import { type Cases, type Loading, readCases } from '../../shared/cards/cases.js';
import { LOADS } from '../layouts/loads.js';
import { GROUND, SPECTRUM } from '../layouts/seismic.js';
import type { Problem } from './problem.js';

export function readLoadCases(deck: KeyedDeck): Cases | undefined {
  return readCases(deck, LOADS, [GROUND, SPECTRUM]);
}

/** Those that take in no spectrum, and so have loads with signs. */
export function signed({ seismic: { spectra } }: Problem, loadings: readonly Loading[]): Loading[] {
  return loadings.filter(({ factors }) => ![...factors.keys()].some((id) => spectra?.has(id)));
}

/** The problem under the loads of one case or combination alone. It has no `cases`. */
export function problemUnder(problem: Problem, loading: Loading): Problem {
  const { cases, ...plain } = problem;
  const cardOf = new Map(problem.cardOf);
  const caseOf = (part: object): string => cases?.caseAt(cardOf.get(part)?.line ?? 0) ?? '';
  const loads = problem.loadCase.loads.flatMap((load): Load[] => {
    const at = cardOf.get(load);
    const factor = loading.factors.get(caseOf(load));
    if (!at || !factor) return [];
    const scaled = scaledLoad(load, factor);
    cardOf.set(scaled, at);
    return [scaled];
  });
  const loadCase = { ...problem.loadCase, loads };
  // A motion of the ground that stands before the first case shakes them all.
  const motions = problem.seismic.motions.flatMap((motion) => {
    const factor = caseOf(motion) === '' ? 1 : loading.factors.get(caseOf(motion));
    return factor ? [{ ...motion, scale: factor * motion.scale }] : [];
  });
  const { spectra, ...seismic } = problem.seismic;
  const [spectrum] = [...loading.factors.keys()].flatMap((id) => spectra?.get(id) ?? []);
  const shell = shellFor(heldAsInAll(problem.shell, loads), [loadCase]);
  return { ...plain, loading, shell, loadCase, cardOf, seismic: { ...seismic, motions, spectrum } };
}

/** For an analysis that takes no load. It keeps its `cases`. */
export function unloaded(problem: Problem): Problem {
  return { ...problem, loadCase: { ...problem.loadCase, loads: [] } };
}

/** All cases act on one structure, so a direction that settles in any of them is held in the others. */
function heldAsInAll(shell: Shell, loads: readonly Load[]): Shell {
  const supports = [...shell.supports];
  const own = loads.filter((load) => load.kind === 'settlement');
  for (const settled of shell.loadDemand.settled) {
    const isHeld = [...supports, ...own].some(
      ({ point, direction }) => point === settled.point && direction === settled.direction,
    );
    if (!isHeld) supports.push(settled);
  }
  return { ...shell, supports };
}
