/** Sums of linear solutions on one grid. */

import { groupBy } from '../../../collections/collections.js';
import { addMultiple } from '../../../numerics/vectors.js';
import type { Equilibrium, ResultField } from './recovery.js';

export function scaledPart(part: Equilibrium, factor: number): Equilibrium {
  if (factor === 1) return part;
  const times = (values: Float64Array): Float64Array => {
    const product = new Float64Array(values.length);
    addMultiple(product, factor, values);
    return product;
  };
  return { ...part, u: times(part.u), residual: times(part.residual), factors: times(part.factors) };
}

/** One field for each family, in the order of the harmonics. */
export function summedFields(terms: readonly (readonly [readonly ResultField[], number])[]): ResultField[] {
  const all = terms.flatMap(([fields, factor]) => fields.map((field) => ({ field, factor })));
  const byFamily = groupBy(all, ({ field: { family } }) => 2 * family.n + (family.sine ? 1 : 0));
  return [...byFamily]
    .sort(([a], [b]) => a - b)
    .map(([, own]): ResultField => {
      const [{ field: first, factor }] = own;
      if (own.length === 1 && factor === 1) return first;
      const sum = (arrays: 'coefficients' | 'series'): Float64Array[] => {
        const width = first[arrays][0]?.length ?? 0;
        const whole = new Float64Array(width * first[arrays].length);
        return first[arrays].map((_, element) => {
          const total = whole.subarray(element * width, (element + 1) * width);
          for (const term of own) addMultiple(total, term.factor, term.field[arrays][element]);
          return total;
        });
      };
      return { ...first, coefficients: sum('coefficients'), series: sum('series') };
    });
}
