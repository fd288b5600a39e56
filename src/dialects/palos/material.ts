import type { Card } from '../../cards/fixed/card.js';
import type { YieldMatrix } from '../../materials/stress-measures.js';
import type { SolidMaterial } from '../../solvers/solid/model/material.js';
import { type MATERIAL, YIELD } from './layouts.js';

export type TabulatedYield = YieldMatrix & { temperature: number };

export const YIELD_TERMS = Object.keys(YIELD.fields) as (keyof YieldMatrix)[];

export interface PalosMaterial extends SolidMaterial {
  readonly number: number;
  readonly card: Card<typeof MATERIAL.fields>;
  /** None, one for all temperatures, or one for each row of the moduli. */
  readonly yieldMatrices: readonly TabulatedYield[];
}
