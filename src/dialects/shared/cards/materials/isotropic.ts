import type { Card, ReadingContext } from '../../../../cards/fixed/card.js';
import { Checks } from '../../../../cards/fixed/checks.js';
import type { Code } from '../../../../diagnostics/codes.js';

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
