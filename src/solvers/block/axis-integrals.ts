import { type Axis, shapesAt } from '../../fem/bases/hierarchical.js';
import { gaussPointsOn } from '../../numerics/gauss.js';

/** For each pair of an axis's functions f and g that share a cell: the integrals of f g, f′ g, f g′ and f′ g′. */
export class AxisIntegrals {
  readonly size: number;
  /** The four of a pair stand together, from 4 × (`stride` × f + g) on. The rows of the band overlap nowhere. */
  readonly values: Float64Array;
  readonly stride: number;
  private readonly reach: number;

  /** @param isReduced one Gauss point fewer, which takes f g on the polynomials of a degree less and changes no other */
  constructor({ cells, size }: Axis, isReduced = false) {
    this.size = size;
    this.reach = Math.max(...cells.map(({ degree }) => degree));
    this.stride = 2 * this.reach;
    this.values = new Float64Array(4 * (this.stride + 1) * size);
    for (const cell of cells) {
      for (const { x, weight } of gaussPointsOn(cell.from, cell.to, cell.degree + Number(!isReduced))) {
        const { values, slopes } = shapesAt(cell, x);
        for (let f = 0; f <= cell.degree; f++) {
          for (let g = 0; g <= cell.degree; g++) {
            const at = 4 * (this.stride * (cell.first + f) + cell.first + g);
            for (let k = 0; k < 4; k++)
              this.values[at + k] += weight * ((k & 1 ? slopes : values)[f] * (k & 2 ? slopes : values)[g]);
          }
        }
      }
    }
  }

  /** Multiplies by the matrix of f g along one index of an array, in which that index moves by `step` entries. */
  multiply(source: Float64Array, target: Float64Array, step: number): void {
    const { size, reach, stride, values } = this;
    target.fill(0);
    for (let start = 0; start < source.length; start += size * step) {
      for (let f = 0; f < size; f++) {
        const to = start + f * step;
        for (let g = Math.max(0, f - reach); g < Math.min(size, f + reach + 1); g++) {
          const integral = values[4 * (stride * f + g)];
          if (integral === 0) continue;
          for (let k = 0, from = start + g * step; k < step; k++) target[to + k] += integral * source[from + k];
        }
      }
    }
  }
}
