/** What a deck's cases mean to its analyses, where that may not be what the user meant. */

import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../../cards/layout.js';
import { type Cases, COMBINE, warnOfHeldSettlement } from '../../shared/cards/cases.js';
import { BUCKLE, MODES, STATIC, TRANSIENT } from '../layouts/control.js';
import { LOADS, SETTLE } from '../layouts/loads.js';
import { GROUND, SPECTRUM } from '../layouts/seismic.js';
import { signed } from './cases.js';
import type { Problem } from './problem.js';

export function checkCases(deck: KeyedDeck, problem: Problem): void {
  const { cases } = problem;
  if (!cases) return;
  checkSettlements(deck, problem, cases);
  checkSpectra(deck, problem, cases);
  warnOfLateShaking(deck, cases);
}

function checkSettlements(deck: KeyedDeck, { shell }: Problem, cases: Cases): void {
  const cards = deck.all(SETTLE);
  for (const card of cards) {
    const { point, direction } = card.values;
    if (shell.supports.some((support) => support.point.id === point && support.direction === direction)) continue;
    const alike = cards.filter(({ values }) => values.point === point && values.direction === direction);
    if (alike[0] !== card) continue;
    warnOfHeldSettlement(deck, card, cases, (factors) => alike.some(({ line }) => factors.has(cases.caseAt(line))));
  }
}

/** A spectrum has no sign, so only linear statics can add it to other loads. */
function checkSpectra(deck: KeyedDeck, problem: Problem, { governing }: Cases): void {
  const { statics, buckling, collapse, capacity, transient, nonlinear } = problem;
  const solved = signed(problem, governing);
  const shaken = governing.filter((loading) => !solved.includes(loading));
  if (shaken.length === 0) return;
  const combination = shaken.find(({ isCombination }) => isCombination);
  if (combination && !statics)
    deck.reader.warnUnused(combination.at, `COMBINE ${combination.id}`, 'without STATIC, which adds its spectrum');
  const names = shaken.map(({ id }) => id).join(', ');
  for (const asked of [nonlinear ? statics : undefined, buckling, collapse, capacity, transient]) {
    if (!asked) continue;
    const analysis = asked === statics ? "DYNASOR's STATIC" : asked.at.card;
    const message = `${analysis} leaves out ${names}: a spectrum has no sign, and is no load that it could apply`;
    const hint = asked === transient ? 'shake the ground by GROUND' : 'give the acceleration as a sideways GRAVITY';
    if (solved.length > 0) deck.reader.warn('simplification', message, asked.at, hint);
    else deck.reader.error('conflicting-cards', message, asked.at, hint);
  }
}

/** These look like requests for analyses, and so may be put among those, where they fall into the last case. */
function warnOfLateShaking(deck: KeyedDeck, { caseAt }: Cases): void {
  const cardsOf = (layouts: readonly Layout[]): Card[] => layouts.flatMap((layout) => deck.all(layout));
  for (const card of cardsOf([SPECTRUM, GROUND])) {
    const id = caseAt(card.line);
    const isBefore = ({ line }: Card): boolean => line < card.line && caseAt(line) === id;
    const isLate = cardsOf([COMBINE, STATIC, MODES, BUCKLE, TRANSIENT]).some(isBefore);
    if (id === '' || !isLate || !cardsOf(LOADS).some(isBefore)) continue;
    const message = `this ${card.layout.name} belongs to case ${id}, since it follows that CASE`;
    const hint = 'give it a CASE of its own, or put it before the first';
    deck.reader.warn('doubtful-input', message, card.at(), hint);
  }
}
