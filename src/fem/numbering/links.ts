import type { SymmetricMatrix, SymmetricPattern } from '../../numerics/sparse/index.js';

/** An element that is added this often to one pattern keeps the places of its entries, if it has no more links than this. */
const KEEP_PLACES = { uses: 8, links: 100 };

let onLinks = new Float64Array(0);

/**
 * An element's coefficients where constraints make them combinations of the unknowns: link k adds factors[k] times
 * unknown `unknowns[k]` to coefficient `coefficients[k]`. A vector has the free unknowns and then the held ones, whose
 * entries are settlements and reactions.
 */
export class Links {
  private pattern: SymmetricPattern | undefined;
  private uses = 0;
  /** Among the matrix's values, for each pair of links k <= l; -1 if either is held. */
  private places: Int32Array | undefined;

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
    if (matrix.pattern !== this.pattern) [this.pattern, this.uses, this.places] = [matrix.pattern, 0, undefined];
    if (++this.uses === KEEP_PLACES.uses && count <= KEEP_PLACES.links) this.places = this.placesIn(matrix.pattern);
    if (this.places) {
      this.addAtPlaces(matrix.values, this.places, upper, size);
      return;
    }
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

  private placesIn(pattern: SymmetricPattern): Int32Array {
    const { free } = this;
    const places = new Int32Array((free.length * (free.length + 1)) / 2);
    for (let k = 0, at = 0; k < free.length; k++) {
      for (let l = k; l < free.length; l++, at++) {
        const column = Math.min(free[k], free[l]);
        places[at] = column < 0 ? -1 : pattern.locate(Math.max(free[k], free[l]), column, pattern.columnStarts[column]);
      }
    }
    return places;
  }

  private addAtPlaces(values: Float64Array, places: Int32Array, upper: Float64Array, size: number): void {
    const { coefficients, factors, free } = this;
    for (let k = 0, at = 0; k < factors.length; k++) {
      const a = coefficients[k];
      for (let l = k; l < factors.length; l++, at++) {
        const b = coefficients[l];
        const entry = upper[a < b ? size * a + b : size * b + a];
        if (entry === 0 || places[at] < 0) continue;
        values[places[at]] += (l > k && free[k] === free[l] ? 2 : 1) * (factors[k] * factors[l] * entry);
      }
    }
  }
}
