import type { Card } from '../../cards/fixed/card.js';
import type { Values } from '../../cards/layout.js';
import type { Material } from '../../solvers/solid/model/moduli.js';
import { type MATERIAL, YIELD } from './layouts.js';

export type YieldMatrix = Values<typeof YIELD.fields>;

export const YIELD_TERMS = Object.keys(YIELD.fields) as (keyof YieldMatrix)[];

export interface PalosMaterial extends Material {
  readonly number: number;
  readonly card: Card<typeof MATERIAL.fields>;
  /** None, one for all temperatures, or one for each row of the moduli. */
  readonly yieldMatrices: readonly YieldMatrix[];
}

/** Linear between the material's temperatures and level beyond them, as the moduli are. */
export function yieldMatrixAt({ moduli, yieldMatrices }: PalosMaterial, temperature: number): YieldMatrix | undefined {
  if (yieldMatrices.length < 2) return yieldMatrices[0];
  const above = moduli.findIndex((row) => row.temperature > temperature);
  if (above <= 0) return yieldMatrices.at(above);
  const share =
    (temperature - moduli[above - 1].temperature) / (moduli[above].temperature - moduli[above - 1].temperature);
  const matrix = { ...yieldMatrices[above - 1] };
  for (const term of YIELD_TERMS) matrix[term] += share * (yieldMatrices[above][term] - matrix[term]);
  return matrix;
}
