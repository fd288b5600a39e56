/** What HOLD makes of each case or combination that BUCKLE or a path solves. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { type Cases, HOLD, type Loading } from './cases.js';

/** Factors by the id of a case. */
export interface Stages {
  readonly held: ReadonlyMap<string, number>;
  readonly rising: ReadonlyMap<string, number>;
}

/** In a deck without combinations, the held cases stand in full under each of the others. */
export function stagesOf({ held, all }: Cases, { factors }: Loading): Stages {
  const rising = new Map([...factors].filter(([id]) => !held.has(id)));
  const isUnderAll = rising.size > 0 && !all.some(({ isCombination }) => isCombination);
  return {
    rising,
    held: new Map(isUnderAll ? [...held].map((id) => [id, 1]) : [...factors].filter(([id]) => held.has(id))),
  };
}

/** For the heading of a table of factors. */
export function multipliedLoads(hasHeld: boolean): string {
  return hasHeld ? 'the loads that are not held' : 'all of the loads';
}

/**
 * @param buckling BUCKLE or COLLAPSE, which need a load to multiply
 * @param hasPath whether the deck follows a path of large deflection
 */
export function checkHold(
  deck: KeyedDeck,
  cases: Cases | undefined,
  buckling: { readonly at: Location } | undefined,
  hasPath: boolean,
): void {
  if (!cases || cases.held.size === 0) return;
  if (!buckling && !hasPath) deck.warnUnused([HOLD], 'without BUCKLE, COLLAPSE or a path of large deflection');
  if (!buckling) return;
  const idle = cases.governing.filter((loading) => stagesOf(cases, loading).rising.size === 0);
  if (idle.length > 0 && idle.length === cases.governing.length) {
    const message = `every load of ${idle.map(({ id }) => id).join(', ')} is held, so ${buckling.at.card} has nothing left to multiply`;
    const hint = 'take the case whose factor is wanted off HOLD';
    deck.reader.error('conflicting-cards', message, deck.placeOf(HOLD), hint);
    return;
  }
  for (const { id, at } of idle.filter(({ isCombination }) => isCombination)) {
    const message = `every load of ${id} is held, so ${buckling.at.card} has nothing left to multiply, and only checks that it is stable`;
    deck.reader.warn('doubtful-input', message, at, 'for a factor on these loads, run it without HOLD');
  }
}
