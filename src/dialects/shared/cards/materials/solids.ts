/** The materials of BLOCK and TUBE. */

import { Checks } from '../../../../cards/fixed/checks.js';
import type { Catalogue } from '../../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../../cards/keyed/keyed-deck.js';
import { id, keyed, optional, required, value } from '../../../../cards/keyed/keyed-layout.js';
import { solidModuli } from '../../../../materials/elasticity.js';
import type { Material } from '../../../../materials/material.js';
import { type Ratios, readIsotropic } from './isotropic.js';
import { MATERIAL } from './layouts.js';

const RATIOS: Ratios = { allows: (nu) => nu >= -0.99 && nu <= 0.4999, range: 'between -0.99 and 0.4999' };

export function orthotropicCard(directions: string) {
  return keyed(
    'ORTHO3D',
    `An orthotropic solid. Directions 1, 2 and 3 are ${directions}.`,
    {
      id: required(id('a number or a short name, from the same list as MATERIAL')),
      E1: required(value('the modulus in direction 1')),
      E2: required(value('the modulus in direction 2')),
      E3: required(value('the modulus in direction 3')),
      nu12: value('the contraction in direction 2 under stress in direction 1'),
      nu13: value('the contraction in direction 3 under stress in direction 1'),
      nu23: value('the contraction in direction 3 under stress in direction 2'),
    },
    {
      G13: required(value('the shear modulus between directions 1 and 3')),
      G12: optional(value('that between 1 and 2; blank: G13')),
      G23: optional(value('that between 2 and 3; blank: G13')),
      density: value('mass per unit volume'),
      alpha1: value('the coefficient of expansion in direction 1'),
      alpha2: optional(value('that in direction 2; blank: alpha1')),
      alpha3: optional(value('that in direction 3; blank: alpha1')),
    },
  );
}

export function readSolids(deck: KeyedDeck, orthotropic: ReturnType<typeof orthotropicCard>): Catalogue<Material> {
  const solids = readIsotropic(deck, MATERIAL, RATIOS);
  for (const card of deck.all(orthotropic)) {
    const { G13, G12 = G13, G23 = G13, alpha1, alpha2 = alpha1, alpha3 = alpha1 } = card.values;
    const material = { ...card.values, G12, G23, alpha2, alpha3 };
    const checks = new Checks(deck, card, 'bad-material').positive('E1', 'E2', 'E3', 'G13', 'G12', 'G23');
    const hint = 'nu12 goes with stress in direction 1, and equals nu21 E1/E2; likewise the others';
    if (checks.ok) checks.that(!!solidModuli(material), 'nu12', 'the material is not positive definite', hint);
    const { ok } = checks.notNegative('density');
    solids.define(card, 'id', ok ? material : undefined);
  }
  return solids;
}
