/** The loads of SURFACE's cases and combinations. */

import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { groupBy } from '../../../collections/collections.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { type Prescription, valueAlong } from '../../../solvers/surface/index.js';
import { type Cases, type Factors, readCases, warnOfHeldSettlement } from '../../shared/cards/cases.js';
import { EDGELOAD, FLUID, GRAVITY, POINTLOAD, PRESSURE, SETTLE, TEMP, TRACTION } from '../layouts/conditions.js';
import type { Held } from './supports.js';

export function readLoadCases(deck: KeyedDeck): Cases | undefined {
  return readCases(deck, [SETTLE, PRESSURE, FLUID, TRACTION, TEMP, GRAVITY, EDGELOAD, POINTLOAD]);
}

/** The value of each constraint under a sum of cases. A direction that settles in one case is held in all. */
export function settlementsUnder(constraints: readonly Held[], cases: Cases, factors: Factors): number[] {
  const values = new Float64Array(constraints.length);
  const settled = constraints.filter(({ settle }) => settle);
  for (const [id, own] of groupBy(settled, ({ settle }) => cases.caseAt(settle?.line ?? 0))) {
    const byNode = groupBy(own, ({ node }) => node);
    // Of two constraints in one direction the solver takes the first, which may be another case's.
    const alone = Float64Array.from(constraints, (held) => (held.settle ? (along(held, byNode) ?? 0) : 0));
    addMultiple(values, factors.get(id) ?? 0, alone);
  }
  return [...values];
}

export function checkSettlements(deck: KeyedDeck, constraints: readonly Held[], cases: Cases): void {
  const byNode = groupBy(constraints, ({ node }) => node);
  for (const [card, own] of groupBy(constraints, ({ settle }) => settle)) {
    if (!card) continue;
    const holders = own.map((held) =>
      (byNode.get(held.node) ?? [])
        .filter((other) => valueAlong(held, other) !== undefined)
        .map(({ settle }) => settle && cases.caseAt(settle.line)),
    );
    const isHeldUnder = (factors: Factors): boolean =>
      holders.every((ids) => ids.some((id) => id === undefined || factors.has(id)));
    warnOfHeldSettlement(deck, card, cases, isHeldUnder);
  }
}

function along(held: Prescription, byNode: ReadonlyMap<number, readonly Prescription[]>): number | undefined {
  return (byNode.get(held.node) ?? []).map((other) => valueAlong(held, other)).find((value) => value !== undefined);
}
