import { turnPair } from '../element/matrices.js';

/** Looks for an x with A x = 0. The rows of A are folded one by one into a triangle by Givens rotations. */
export class NullSpace {
  /** The next row: fill it, then call `addRow`, which leaves it zero. */
  readonly row: Float64Array;
  /** The triangle's rows, then `row`. */
  private readonly entries: Float64Array;

  constructor(private readonly size: number) {
    this.entries = new Float64Array((size + 1) * size);
    this.row = this.entries.subarray(size * size);
  }

  addRow(): void {
    const { size, entries, row } = this;
    for (let i = 0; i < size; i++) {
      if (row[i] === 0) continue;
      const pivot = entries[i * size + i];
      const length = Math.hypot(pivot, row[i]);
      const sine = row[i] / length;
      for (let j = i; j < size; j++) turnPair(entries, i * size + j, size * size + j, pivot / length, sine);
      row[i] = 0;
    }
  }

  /** Undefined if every column stands further than `tolerance` from those before it. */
  vector(tolerance: number): Float64Array | undefined {
    const { size, entries } = this;
    let dependent = 0;
    while (dependent < size && Math.abs(entries[dependent * size + dependent]) > tolerance) dependent++;
    if (dependent === size) return undefined;
    const x = new Float64Array(size);
    x[dependent] = 1;
    for (let i = dependent - 1; i >= 0; i--) {
      for (let j = i + 1; j <= dependent; j++) x[i] -= (entries[i * size + j] * x[j]) / entries[i * size + i];
    }
    return x;
  }
}
