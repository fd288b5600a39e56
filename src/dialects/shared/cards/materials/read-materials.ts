import { Checks } from '../../../../cards/fixed/checks.js';
import type { Catalogue } from '../../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../../cards/keyed/keyed-deck.js';
import { isDefiniteInPlaneStress } from '../../../../materials/elasticity.js';
import { lamina, type Material } from '../../../../materials/material.js';
import { readIsotropic } from './isotropic.js';
import { MATERIAL, ORTHO } from './layouts.js';

export function readMaterials(deck: KeyedDeck): Catalogue<Material> {
  const materials = readIsotropic(deck, MATERIAL);
  for (const card of deck.all(ORTHO)) {
    const { id, E1, E2, nu12, G12, G13 = G12, G23 = G12, density, alpha1, alpha2 = alpha1 } = card.values;
    const material = lamina({ id, E1, E2, nu12, G12, G13, G23, density, alpha1, alpha2 });
    const checks = new Checks(deck, card, 'bad-material').positive('E1', 'E2', 'G12', 'G13', 'G23');
    const hint = `nu12 must be smaller in size than the root of E1/E2, which is ${Math.sqrt(E1 / E2).toPrecision(4)}`;
    if (checks.ok)
      checks.that(isDefiniteInPlaneStress(material), 'nu12', 'the material is not positive definite', hint);
    const { ok } = checks.notNegative('density');
    materials.define(card, 'id', ok ? material : undefined);
  }
  return materials;
}
