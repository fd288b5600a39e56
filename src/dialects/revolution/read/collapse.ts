/** The COLLAPSE and CAPACITY cards, and what they cannot go with. */

import { Checks } from '../../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { harmonicsOf } from '../../../fem/fourier/pattern.js';
import { canYield } from '../../../materials/plasticity/yielding-wall.js';
import { doesWork, elasticSlenderness, yielding } from '../../../solvers/revolution/index.js';
import { CAPACITY, COLLAPSE } from '../layouts/collapse.js';
import { TOLERANCE } from '../layouts/control.js';
import type { Problem } from './problem.js';

export function readCollapse(deck: KeyedDeck): Pick<Problem, 'collapse' | 'capacity'> {
  const tolerance = deck.all(TOLERANCE)[0]?.values.tolerance;
  const collapse = deck.one(COLLAPSE) && { at: deck.placeOf(COLLAPSE), tolerance };
  const card = deck.one(CAPACITY);
  if (!card) return { collapse };
  const { alpha, beta, squash } = card.values;
  const checks = new Checks(deck, card)
    .that(alpha > 0 && alpha <= 1, 'alpha', `alpha is ${alpha}; it must lie above 0, and at most at 1`)
    .that(beta >= 0 && beta < 1, 'beta', `beta is ${beta}; it must lie from 0 to below 1`)
    .positive('eta')
    .notNegative('squash');
  if (checks.ok) {
    const elastic = elasticSlenderness(card.values);
    const message = `the squash limit ${squash} is not below sqrt(alpha / (1 - beta)) = ${inBrief(elastic)}, where buckling becomes elastic`;
    checks.that(squash < elastic, 'squash', message, 'the order is alpha, beta, eta, squash limit');
  }
  return { collapse, capacity: { ...card.values, at: card.at(), tolerance } };
}

export function checkCollapse(deck: KeyedDeck, problem: Problem): void {
  const { shell, loadCase, collapse, capacity, nonlinear } = problem;
  const { reader } = deck;
  for (const asked of [collapse, capacity]) {
    if (!asked) continue;
    const { at } = asked;
    const refuse = (what: string, hint: string): void =>
      reader.error('conflicting-cards', `${at.card} cannot go with ${what}`, at, hint);
    if (shell.columns.length > 0)
      refuse('COLUMNS, which can neither yield nor bow', 'FIX the ring that they carry, and check them as members');
    if (shell.beds.some(({ side }) => side !== 0)) refuse('a BED that LIFTS', 'leave out LIFTS for a bonded bed');
    const isPlastic = asked === capacity || !nonlinear;
    if (isPlastic && shell.arcSupports.length > 0)
      refuse(
        'SUPPORTS in a plastic limit',
        "hold the whole ring with FIX; BUCKLE and DYNASOR's elastic COLLAPSE take SUPPORTS",
      );
    const acting = loadCase.loads.filter(
      (load) => harmonicsOf(load.pattern).length > 0 && (!isPlastic || doesWork(load)),
    );
    const hint = loadCase.loads.every(doesWork) ? undefined : 'heat and settlement do not change a plastic limit';
    if (acting.length === 0) reader.error('missing-card', `${at.card} needs a load to multiply`, at, hint);
    if (isPlastic) checkYielding(deck, problem, at);
  }
  if (capacity && problem.imperfections) {
    const message =
      'a capacity curve is for the perfect shell: its alpha allows for imperfections, and this deck has its own';
    const hint = 'the factors take in those that move the meridian; ask for CAPACITY in a problem without them';
    reader.warn('simplification', message, capacity.at, hint);
  }
}

/** In a plastic limit, whatever cannot yield is rigid. */
function checkYielding({ reader }: KeyedDeck, { shell }: Problem, at: Location): void {
  if (!yielding(shell).plasticity) {
    const hint = 'give the yield stress on YIELD; for elastic collapse, use COLLAPSE in DYNASOR';
    reader.error(
      'missing-card',
      `${at.card} needs a plastic limit, but no wall or ring has a material with YIELD`,
      at,
      hint,
    );
    return;
  }
  for (const section of new Set(shell.segments.map((segment) => segment.section))) {
    if (!canYield(section)) continue;
    const elastic = [...section.layers, ...section.members].find(({ material }) => !material.hardening);
    if (elastic) {
      const message = `section ${section.id} has no plastic limit, since its material ${elastic.material.id} has no YIELD`;
      reader.error('bad-material', message, at, 'give every material of the section YIELD, or use COLLAPSE in DYNASOR');
    } else if (section.layers.length === 0) {
      const message = `section ${section.id} is a bare frame, whose bending within the wall has no plastic limit here`;
      reader.error('conflicting-cards', message, at, 'use COLLAPSE in DYNASOR');
    }
  }
  const rigid = [
    ...shell.segments.filter(({ section }) => !canYield(section)).map(({ id }) => `segment ${id}`),
    ...shell.rings.filter(({ material }) => !material.hardening).map(({ point }) => `the ring at ${point.id}`),
  ];
  if (rigid.length === 0) return;
  const others = rigid.length > 1 ? `, and ${rigid.length - 1} more` : '';
  const message = `the plastic limit takes what has no YIELD as unbreakable: ${rigid[0]}${others}`;
  reader.warn('simplification', message, at, 'give its material a YIELD card');
}
