import type { SymmetricMatrix } from '../../../numerics/sparse/index.js';

/** A matrix without its zeros, which are half of harmonic 0's stiffness and up to two thirds of a mass. */
export class CompactMatrix {
  private readonly diagonal: Float64Array;
  /** Of the entries below the diagonal, by column. */
  private readonly ends: Int32Array;
  private readonly rows: Int32Array;
  private readonly values: Float64Array;

  constructor({ pattern: { size, columnStarts, rows }, values }: SymmetricMatrix) {
    this.diagonal = new Float64Array(size);
    this.ends = new Int32Array(size);
    const keptRows = new Int32Array(values.length);
    const keptValues = new Float64Array(values.length);
    let count = 0;
    for (let j = 0; j < size; j++) {
      this.diagonal[j] = values[columnStarts[j]];
      for (let p = columnStarts[j] + 1; p < columnStarts[j + 1]; p++) {
        if (values[p] === 0) continue;
        keptRows[count] = rows[p];
        keptValues[count++] = values[p];
      }
      this.ends[j] = count;
    }
    this.rows = keptRows.slice(0, count);
    this.values = keptValues.slice(0, count);
  }

  /** Takes A x from y, both counted from `start`, and returns xᵀ A x. */
  subtract(x: Float64Array, y: Float64Array, start: number): number {
    const { diagonal, ends, rows, values } = this;
    let energy = 0;
    for (let j = 0, p = 0; j < ends.length; j++) {
      const xj = x[start + j];
      const end = ends[j];
      let sum = 0;
      // Without torsion, the unknowns that carry it stay at zero, and their columns only gather.
      if (xj === 0) for (; p < end; p++) sum += values[p] * x[start + rows[p]];
      for (; p < end; p++) {
        const i = start + rows[p];
        sum += values[p] * x[i];
        y[i] -= values[p] * xj;
      }
      y[start + j] -= sum + diagonal[j] * xj;
      energy += xj * (2 * sum + diagonal[j] * xj);
    }
    return energy;
  }
}
