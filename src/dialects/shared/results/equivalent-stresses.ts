import { type ColumnSpec, textKey, textSpec } from '../../../results/from-rows.js';

export const EQUIVALENT_TABLE = 'equivalent-stresses';

/** What the table of equivalent stresses says of a stress, between the columns of its owner and those of its place. */
export function equivalentColumns(noise: number): ColumnSpec[] {
  return [
    textKey('stress'),
    textKey('criterion'),
    { name: 'value', quantity: 'stress', noise },
    textSpec('layer'),
    textSpec('face'),
  ];
}
