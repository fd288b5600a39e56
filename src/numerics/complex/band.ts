import { pulse } from '../../diagnostics/activity.js';
import { ComplexMatrix, swap } from './matrix.js';

/** A square complex matrix with `reach` diagonals on each side of the main one, and room for the fill of pivoting. */
export class BandMatrix {
  /** Entry (i, j) is at i × stride + j + reach. */
  private readonly stride: number;
  readonly real: Float64Array;
  readonly imag: Float64Array;

  constructor(
    readonly size: number,
    readonly reach: number,
  ) {
    this.stride = 3 * reach;
    this.real = new Float64Array(size * (this.stride + 1));
    this.imag = new Float64Array(size * (this.stride + 1));
  }

  /** Takes the band of a dense matrix. */
  static from(dense: ComplexMatrix, reach: number): BandMatrix {
    const size = dense.rows;
    const band = new BandMatrix(size, reach);
    for (let i = 0; i < size; i++) {
      for (let j = Math.max(0, i - reach); j < Math.min(size, i + reach + 1); j++) {
        band.real[i * band.stride + j + reach] = dense.real[i * size + j];
        band.imag[i * band.stride + j + reach] = dense.imag[i * size + j];
      }
    }
    return band;
  }

  /** Becomes the sum of each term times its factor. */
  combine(terms: readonly BandMatrix[], factors: readonly { re: number; im: number }[]): this {
    pulse('finding eigenvalues');
    const [real, imag] = [this.real.fill(0), this.imag.fill(0)];
    for (let t = 0; t < terms.length; t++) {
      const { real: a, imag: b } = terms[t];
      const { re, im } = factors[t];
      for (let at = 0; at < real.length; at++) {
        real[at] += re * a[at] - im * b[at];
        imag[at] += re * b[at] + im * a[at];
      }
    }
    return this;
  }

  times(x: ComplexMatrix): ComplexMatrix {
    const { size, reach, stride, real, imag } = this;
    const product = new ComplexMatrix(size, 1);
    for (let i = 0; i < size; i++) {
      for (let j = Math.max(0, i - reach); j < Math.min(size, i + reach + 1); j++) {
        const at = i * stride + j + reach;
        product.real[i] += real[at] * x.real[j] - imag[at] * x.imag[j];
        product.imag[i] += real[at] * x.imag[j] + imag[at] * x.real[j];
      }
    }
    return product;
  }

  /** Solves for one column, which is overwritten, and destroys the matrix. A zero pivot is taken as round-off. */
  solveInPlace(x: ComplexMatrix): ComplexMatrix {
    const { size, reach, stride, real, imag } = this;
    this.equilibrate(x);
    for (let k = 0; k < size; k++) {
      const [lastRow, end] = [Math.min(size - 1, k + reach), Math.min(size, k + 2 * reach + 1)];
      this.raisePivot(k, lastRow, end, x);
      const top = k * stride + reach;
      if (this.entrySize(k, k) === 0) real[top + k] = Number.EPSILON;
      const square = real[top + k] ** 2 + imag[top + k] ** 2;
      const re = real[top + k] / square;
      const im = -imag[top + k] / square;
      real[top + k] = re;
      imag[top + k] = im;
      for (let i = k + 1, row = top + stride; i <= lastRow; i++, row += stride) {
        const a = re * real[row + k] - im * imag[row + k];
        const b = re * imag[row + k] + im * real[row + k];
        for (let j = k + 1; j < end; j++) {
          real[row + j] -= a * real[top + j] - b * imag[top + j];
          imag[row + j] -= a * imag[top + j] + b * real[top + j];
        }
        x.real[i] -= a * x.real[k] - b * x.imag[k];
        x.imag[i] -= a * x.imag[k] + b * x.real[k];
      }
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = i * stride + reach;
      let a = x.real[i];
      let b = x.imag[i];
      for (let j = i + 1; j < Math.min(size, i + 2 * reach + 1); j++) {
        a -= real[row + j] * x.real[j] - imag[row + j] * x.imag[j];
        b -= real[row + j] * x.imag[j] + imag[row + j] * x.real[j];
      }
      x.real[i] = a * real[row + i] - b * imag[row + i];
      x.imag[i] = a * imag[row + i] + b * real[row + i];
    }
    return x;
  }

  private entrySize(i: number, j: number): number {
    const at = i * this.stride + j + this.reach;
    return Math.abs(this.real[at]) + Math.abs(this.imag[at]);
  }

  private equilibrate(x: ComplexMatrix): void {
    const { size, reach, stride, real, imag } = this;
    for (let i = 0; i < size; i++) {
      let largest = Number.MIN_VALUE;
      for (let j = i - reach; j <= i + reach; j++) largest = Math.max(largest, this.entrySize(i, j));
      for (let at = i * (stride + 1), end = at + 2 * reach; at <= end; at++) {
        real[at] /= largest;
        imag[at] /= largest;
      }
      x.real[i] /= largest;
      x.imag[i] /= largest;
    }
  }

  private raisePivot(k: number, lastRow: number, end: number, x: ComplexMatrix): void {
    let pivot = k;
    for (let i = k + 1; i <= lastRow; i++) if (this.entrySize(i, k) > this.entrySize(pivot, k)) pivot = i;
    if (pivot === k) return;
    for (let j = k + this.reach; j < end + this.reach; j++) swap(this, k * this.stride + j, pivot * this.stride + j);
    swap(x, k, pivot);
  }
}
