import type { Card } from '../../cards/fixed/card.js';
import type { Values } from '../../cards/layout.js';
import type { YieldMatrix } from '../../materials/stress-measures.js';
import type { SolidMaterial, SolidModel } from '../../solvers/solid/index.js';
import type { MeshSource } from '../shared/solid/check-mesh.js';
import { type CONTROL, type MATERIAL, YIELD } from './layouts.js';
import type { NodeData } from './read-nodes.js';

export interface PalosProblem {
  readonly control: Values<typeof CONTROL.fields>;
  readonly model: SolidModel;
  readonly materials: readonly PalosMaterial[];
  readonly nodeData: NodeData;
  readonly source: MeshSource;
}

export type TabulatedYield = YieldMatrix & { temperature: number };

export const YIELD_TERMS = Object.keys(YIELD.fields) as (keyof YieldMatrix)[];

export interface PalosMaterial extends SolidMaterial {
  readonly number: number;
  readonly card: Card<typeof MATERIAL.fields>;
  /** None, one for all temperatures, or one for each row of the moduli. */
  readonly yieldMatrices: readonly TabulatedYield[];
}
