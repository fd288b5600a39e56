/** The cards that ask for an analysis, or choose its theory. */

import { Checks } from '../../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { choice, keyed, optional, required, value, whole } from '../../../cards/keyed/keyed-layout.js';
import type { Code } from '../../../diagnostics/codes.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import type { Limit } from './accuracy.js';

export function staticCard(help: string, stepsHelp: string, usualSteps = 0) {
  const layout = keyed('STATIC', help, { steps: whole(stepsHelp, usualSteps) });
  const read = (deck: KeyedDeck, mostSteps: number): { at: Location; steps: number } | undefined => {
    const card = deck.one(layout);
    if (card) new Checks(deck, card).upTo('steps', 0, mostSteps);
    return card && { at: card.at(), steps: card.values.steps };
  };
  return Object.assign(layout, { read });
}

/** A card that asks for the lowest modes of vibration or of buckling. */
export function modesCard(name: 'MODES' | 'BUCKLE', help: string, countHelp: string, usualCount = 1) {
  const layout = keyed(name, help, { count: whole(countHelp, usualCount) });
  const read = (deck: KeyedDeck, { most, code }: Limit): { at: Location; count: number } | undefined => {
    const card = deck.one(layout);
    if (!card) return undefined;
    const { ok } = new Checks(deck, card).upTo('count', 1, most, code);
    return { at: card.at(), count: ok ? card.values.count : usualCount };
  };
  return Object.assign(layout, { read });
}

const USUAL_SHEAR_FACTOR = 5 / 6;

export const THEORY = keyed('THEORY', 'The theory of the wall. The default is SHEAR.', {
  theory: required(choice('SHEAR has transverse shear and rotary inertia; THIN has neither', ['SHEAR', 'THIN'])),
  shearFactor: optional(value('for SHEAR; blank: 5/6')),
});

/**
 * Undefined under THIN.
 * @param conflict the code for a factor beside THIN, if not `bad-value`
 */
export function readShearFactor(deck: KeyedDeck, conflict?: Code): number | undefined {
  const card = deck.one(THEORY);
  deck.took(THEORY, { theory: 'SHEAR', shearFactor: USUAL_SHEAR_FACTOR });
  if (!card) return USUAL_SHEAR_FACTOR;
  const { theory, shearFactor = USUAL_SHEAR_FACTOR } = card.values;
  if (theory === 'THIN') {
    new Checks(deck, card, conflict).that(card.isBlank('shearFactor'), 'shearFactor', 'THIN has no shear factor');
    return undefined;
  }
  new Checks(deck, card).positive('shearFactor');
  deck.took(card, { shearFactor });
  return shearFactor;
}
