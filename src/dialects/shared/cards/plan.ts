/** The cards that place things in the plan of a plate or a slab. */

import { Checks } from '../../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { id, keyed, optional, required, value } from '../../../cards/keyed/keyed-layout.js';

export function planCard(help: string) {
  const layout = keyed('PLAN', help, {
    a: required(value('the side along x')),
    b: optional(value('the side along y; blank: the same')),
  });
  const read = (deck: KeyedDeck): { a: number; b: number } | undefined => {
    const card = deck.one(layout);
    if (!card || !new Checks(deck, card).positive('a', 'b').ok) return undefined;
    const { a, b = a } = card.values;
    return { a, b };
  };
  return Object.assign(layout, { read });
}

export function patchCard(sense: string) {
  return keyed('PATCH', 'A uniform pressure on a rectangle, such as a wheel.', {
    value: required(value(`the pressure, positive ${sense}`)),
    x: required(value('the x of its centre')),
    y: required(value('the y of its centre')),
    width: required(value('its side along x')),
    length: optional(value('its side along y; blank: the same')),
  });
}

export const POINT = keyed('POINT', 'A place in plan at which results are reported. Without any: the centre.', {
  id: required(id('its name or number')),
  x: required(value('its x')),
  y: required(value('its y')),
});
