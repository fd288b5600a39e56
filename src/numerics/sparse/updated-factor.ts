import { addMultiple } from '../vectors.js';
import type { Ldlt } from './ldlt.js';

/** The matrix size × column × rowᵀ, which is too full to be stored. */
export interface RankOne {
  readonly size: number;
  readonly column: Float64Array;
  readonly row: Float64Array;
}

/**
 * A factored matrix plus terms of rank one, by the formula of Sherman and Morrison. The count of negative eigenvalues
 * takes each term as symmetric. It is of no use once the factor is overwritten.
 */
export class UpdatedFactor {
  negative: number;
  singular: boolean;
  private readonly updates: { readonly row: Float64Array; readonly response: Float64Array }[] = [];

  constructor(
    private readonly ldlt: Ldlt,
    terms: readonly RankOne[],
  ) {
    this.negative = ldlt.inertia.negative;
    this.singular = ldlt.inertia.zero > 0;
    for (const term of terms) if (!this.singular && term.size !== 0) this.add(term);
  }

  /** Replaces b by the solution. */
  solve(b: Float64Array): void {
    this.ldlt.solve(b);
    for (const { row, response } of this.updates) addMultiple(b, -inner(row, b), response);
  }

  private add({ size, column, row }: RankOne): void {
    const response = column.slice();
    this.solve(response);
    // The determinant grows by this ratio. A term of rank one can carry only one eigenvalue past zero.
    const ratio = 1 + size * inner(row, response);
    if (ratio < 0) this.negative -= Math.sign(size);
    this.singular = ratio === 0;
    this.updates.push({ row, response: response.map((value) => (value * size) / ratio) });
  }
}

/** y += the terms times x. */
export function addProducts(terms: readonly RankOne[], x: Float64Array, y: Float64Array): void {
  for (const { size, column, row } of terms) addMultiple(y, size * inner(row, x), column);
}

function inner(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}
