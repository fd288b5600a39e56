// Frontal condensation of a complex symmetric system (Irons, 1970). Unknowns enter with the first matrix that names
// them and leave when eliminated, so only the front is ever stored. What stays is the Schur complement.
import { pulse } from '../../diagnostics/activity.js';
import { ComplexMatrix } from './matrix.js';

export class Front {
  /** The lower triangle, by slots. */
  private readonly matrix: ComplexMatrix;
  private readonly pivotRow: ComplexMatrix;
  private readonly slots = new Map<number, number>();
  private readonly vacant: number[];

  /** `capacity` is the most unknowns that are ever present at once. */
  constructor(private readonly capacity: number) {
    this.matrix = new ComplexMatrix(capacity);
    this.pivotRow = new ComplexMatrix(1, capacity);
    this.vacant = Array.from({ length: capacity }, (_, i) => capacity - 1 - i);
  }

  /** Adds a symmetric matrix. Rows whose unknown is negative are held at zero. */
  add(block: ComplexMatrix, unknowns: readonly number[]): void {
    pulse('condensing');
    const { real, imag } = this.matrix;
    const slots = unknowns.map((unknown) => (unknown < 0 ? -1 : this.slotOf(unknown)));
    for (let i = 0, from = 0; i < slots.length; i++) {
      for (let j = 0; j < slots.length; j++, from++) {
        if (slots[j] < 0 || slots[j] > slots[i]) continue;
        real[slots[i] * this.capacity + slots[j]] += block.real[from];
        imag[slots[i] * this.capacity + slots[j]] += block.imag[from];
      }
    }
  }

  /** Eliminates an unloaded unknown to which nothing more will be added. There is no pivoting. */
  eliminate(unknown: number): void {
    const { capacity } = this;
    const { real, imag } = this.matrix;
    const { real: rowReal, imag: rowImag } = this.pivotRow;
    const slot = this.slotOf(unknown);
    for (let i = 0; i < capacity; i++) {
      const at = this.place(i, slot);
      rowReal[i] = real[at];
      rowImag[i] = imag[at];
      real[at] = imag[at] = 0;
    }
    const { re, im } = this.pivotRow.at(0, slot).inverse();
    rowReal[slot] = rowImag[slot] = 0;
    for (let i = 0; i < capacity; i++) {
      const a = re * rowReal[i] - im * rowImag[i];
      const b = re * rowImag[i] + im * rowReal[i];
      if (a === 0 && b === 0) continue;
      for (let j = 0, at = i * capacity; j <= i; j++, at++) {
        const c = rowReal[j];
        const d = rowImag[j];
        real[at] -= a * c - b * d;
        imag[at] -= a * d + b * c;
      }
    }
    this.slots.delete(unknown);
    this.vacant.push(slot);
  }

  /** The matrix that now links the given unknowns. */
  remainder(unknowns: readonly number[]): ComplexMatrix {
    const places = unknowns.flatMap((i) => unknowns.map((j) => this.place(this.slotOf(i), this.slotOf(j))));
    const block = new ComplexMatrix(unknowns.length);
    block.real.set(places.map((at) => this.matrix.real[at]));
    block.imag.set(places.map((at) => this.matrix.imag[at]));
    return block;
  }

  private place(i: number, j: number): number {
    return Math.max(i, j) * this.capacity + Math.min(i, j);
  }

  private slotOf(unknown: number): number {
    const slot = this.slots.get(unknown) ?? this.vacant.pop();
    if (slot === undefined) throw new Error(`the front holds only ${this.capacity} unknowns`);
    this.slots.set(unknown, slot);
    return slot;
  }
}
