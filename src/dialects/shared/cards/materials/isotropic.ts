import type { Card, ReadingContext } from '../../../../cards/fixed/card.js';
import { Checks } from '../../../../cards/fixed/checks.js';
import { Catalogue } from '../../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../../cards/keyed/keyed-deck.js';
import type { Code } from '../../../../diagnostics/codes.js';
import { isotropic, type Material } from '../../../../materials/material.js';
import type { UNHEATED_MATERIAL } from './layouts.js';

/** The Poisson's ratios that a solver can take. */
export interface Ratios {
  allows(nu: number): boolean;
  /** Follows "it must lie". */
  readonly range: string;
}

export const STABLE_RATIOS: Ratios = { allows: (nu) => nu > -1 && nu <= 0.5, range: 'above -1, and at most at 0.5' };

/** Checks the fields `E` and `nu` of any card, and its `density` if it has one. */
export function checkIsotropic(
  deck: Pick<ReadingContext, 'report'>,
  card: Card,
  ratios = STABLE_RATIOS,
  code: Code = 'bad-material',
): boolean {
  const nu = Number(card.values.nu);
  return new Checks(deck, card, code)
    .positive('E')
    .that(ratios.allows(nu), 'nu', `Poisson's ratio is ${nu}`, `it must lie ${ratios.range}`)
    .notNegative('density').ok;
}

/** The MATERIAL cards, as a catalogue to which a dialect may add its orthotropic ones. */
export function readIsotropic(
  deck: KeyedDeck,
  layout: typeof UNHEATED_MATERIAL,
  ratios?: Ratios,
  code?: Code,
): Catalogue<Material> {
  const materials = new Catalogue<Material>('material', deck);
  for (const card of deck.all(layout)) {
    const { id, E, nu, density, alpha } = { alpha: 0, ...card.values };
    const isSound = checkIsotropic(deck, card, ratios, code);
    materials.define(card, 'id', isSound ? isotropic(id, E, nu, density, alpha) : undefined);
  }
  return materials;
}
