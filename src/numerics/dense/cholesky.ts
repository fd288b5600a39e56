import { pulse } from '../../diagnostics/activity.js';
import type { Matrix } from './matrix.js';

/** A = L Lᵀ, from the lower triangle of a semidefinite matrix. An unknown whose pivot vanishes is held at zero. */
export class Cholesky {
  readonly size: number;
  /** By rows, with the inverses of the pivots on the diagonal. */
  private readonly lower: Float64Array;

  constructor({ rows: size, data }: Matrix) {
    this.size = size;
    const lower = data.slice();
    pulse('factoring');
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = lower[i * size + j];
        for (let k = 0; k < j; k++) sum -= lower[i * size + k] * lower[j * size + k];
        if (j < i) lower[i * size + j] = sum * lower[j * size + j];
        else lower[i * size + i] = sum > size * Number.EPSILON * data[i * size + i] ? 1 / Math.sqrt(sum) : 0;
      }
    }
    this.lower = lower;
  }

  /** Replaces b by L⁻¹b, whose square is bᵀA⁻¹b. */
  forward(b: Float64Array): void {
    const { size, lower } = this;
    for (let i = 0; i < size; i++) {
      let sum = b[i];
      for (let k = 0; k < i; k++) sum -= lower[i * size + k] * b[k];
      b[i] = sum * lower[i * size + i];
    }
  }

  /** Replaces b by A⁻¹b. */
  solve(b: Float64Array): void {
    const { size, lower } = this;
    this.forward(b);
    for (let i = size - 1; i >= 0; i--) {
      b[i] *= lower[i * size + i];
      for (let k = 0; k < i; k++) b[k] -= lower[i * size + k] * b[i];
    }
  }
}
