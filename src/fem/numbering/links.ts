import type { SymmetricMatrix } from '../../numerics/sparse/index.js';

let onLinks = new Float64Array(0);

/**
 * An element's coefficients where constraints make them combinations of the unknowns: link k adds factors[k] times
 * unknown `unknowns[k]` to coefficient `coefficients[k]`. A vector has the free unknowns and then the held ones, whose
 * entries are settlements and reactions.
 */
export class Links {
  constructor(
    readonly coefficients: Int32Array,
    readonly unknowns: Int32Array,
    readonly factors: Float64Array,
    /** The unknowns again, with -1 for the held ones. */
    readonly free: Int32Array,
  ) {}

  /** Room for so many links of each element. A typed array is slow to make and a view is not, so they share. */
  static allocate(counts: readonly number[]): Links[] {
    const total = counts.reduce((sum, count) => sum + count, 0);
    const [coefficients, unknowns, free] = [0, 1, 2].map(() => new Int32Array(total));
    const factors = new Float64Array(total);
    let to = 0;
    return counts.map((count) => {
      const from = to;
      to += count;
      return new Links(
        coefficients.subarray(from, to),
        unknowns.subarray(from, to),
        factors.subarray(from, to),
        free.subarray(from, to),
      );
    });
  }

  gather(u: Float64Array, out: Float64Array): void {
    const { coefficients, unknowns, factors } = this;
    out.fill(0);
    for (let k = 0; k < factors.length; k++) out[coefficients[k]] += factors[k] * u[unknowns[k]];
  }

  /** Adds the forces on the coefficients to a vector. */
  scatter(forces: Float64Array, vector: Float64Array): void {
    const { coefficients, unknowns, factors } = this;
    for (let k = 0; k < factors.length; k++) vector[unknowns[k]] += factors[k] * forces[coefficients[k]];
  }

  /** Adds a symmetric size × size matrix on the coefficients, of which only the upper triangle is read. */
  addMatrix(matrix: SymmetricMatrix, upper: Float64Array, size: number): void {
    const { coefficients, factors } = this;
    const count = factors.length;
    if (onLinks.length < count * count) onLinks = new Float64Array(count * count);
    const dense = onLinks;
    for (let k = 0; k < count; k++) {
      const a = coefficients[k];
      for (let l = k; l < count; l++) {
        const b = coefficients[l];
        const value = factors[k] * factors[l] * upper[a < b ? size * a + b : size * b + a];
        dense[count * k + l] = value;
        dense[count * l + k] = value;
      }
    }
    matrix.addElement(this.free, dense, count);
  }
}
