/** An element's functions at its integration points. Integrals are for one radian, or for a unit thickness. */

import { remembered } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { triangleRule, triangleShapeDegrees } from '../../../fem/bases/triangle.js';
import { Mapping } from '../../../fem/regions/curved-mesh.js';
import type { NestedSpace } from '../../../fem/regions/nested-space.js';
import type { RingIntegrals } from '../../../fem/ring/integrals.js';
import { Cholesky } from '../../../numerics/dense/cholesky.js';
import { productsOfRows } from '../../../numerics/dense/row-products.js';

const ruleOf = remembered((degree: number) => triangleRule(degree, degree + 1));

/** Its arrays are refilled for each element. Each row is multiplied by the roots of the weights, so an integral is a dot product. */
export class ElementRule {
  /** Of functions, of points, and of gradients. */
  readonly count: number;
  readonly length: number;
  readonly gradients: number;
  readonly r: Float64Array;
  readonly z: Float64Array;
  readonly roots: Float64Array;
  /** A row for each function. */
  readonly values: Float64Array;
  /** A row for each gradient of each function, as `RingIntegrals` has them. */
  readonly slopes: Float64Array;
  /** The functions that span the pressure. */
  readonly lower: readonly number[];
  private element = -1;
  private lowerProducts?: Cholesky;
  private readonly points;
  private readonly map = new Mapping();

  constructor(
    private readonly space: NestedSpace,
    isPlane: boolean,
  ) {
    this.points = ruleOf(space.degree);
    const degrees = triangleShapeDegrees(space.degree);
    this.lower = [...degrees.keys()].filter((i) => degrees[i] <= Math.max(1, space.degree - 2));
    this.count = degrees.length;
    this.length = this.points.length;
    this.gradients = isPlane ? 2 : 3;
    this.r = new Float64Array(this.length);
    this.z = new Float64Array(this.length);
    this.roots = new Float64Array(this.length);
    this.values = new Float64Array(this.count * this.length);
    this.slopes = new Float64Array(3 * this.count * this.length);
  }

  on(element: number): this {
    if (element === this.element) return this;
    const { count, length, values, slopes, space, points } = this;
    const signs = space.signs[element];
    const block = count * length;
    const isRing = this.gradients === 3;
    for (let q = 0; q < length; q++) {
      const { xi, eta, weight, values: shapes, dXi, dEta } = points[q];
      const { x, y, xXi, xEta, yXi, yEta, jacobian } = space.map(element, xi, eta, this.map);
      const volume = weight * jacobian * (isRing ? x : 1);
      if (!(jacobian > 0 && volume > 0)) throw folded(x, y);
      const root = Math.sqrt(volume);
      const slope = root / jacobian;
      const overR = isRing ? root / x : 0;
      this.r[q] = x;
      this.z[q] = y;
      this.roots[q] = root;
      for (let i = 0, at = q; i < count; i++, at += length) {
        const sign = signs[i];
        values[at] = sign * root * shapes[i];
        slopes[at] = sign * slope * (yEta * dXi[i] - yXi * dEta[i]);
        slopes[at + block] = sign * slope * (xXi * dEta[i] - xEta * dXi[i]);
        slopes[at + 2 * block] = sign * overR * shapes[i];
      }
    }
    this.element = element;
    this.lowerProducts = undefined;
    return this;
  }

  integrals(): RingIntegrals {
    const { count, gradients, slopes, length } = this;
    return { count, gradients, products: productsOfRows(slopes, gradients * count, length) };
  }

  /** The same for the projections of the gradients on the pressure's functions. */
  projectedIntegrals(): RingIntegrals {
    const { count, gradients, slopes, length, lower } = this;
    const parts = new Float64Array(gradients * count * lower.length);
    for (let row = 0; row < gradients * count; row++) {
      const own = parts.subarray(row * lower.length, (row + 1) * lower.length);
      for (let k = 0; k < lower.length; k++)
        own[k] = dotOfRows(this.values, lower[k] * length, slopes, row * length, length);
      this.factors().forward(own);
    }
    return { count, gradients, products: productsOfRows(parts, gradients * count, lower.length) };
  }

  /** The coefficients of a row's projection on the pressure's functions. */
  project(row: Float64Array): Float64Array {
    const coefficients = Float64Array.from(this.lower, (i) => this.against(this.values, i, row));
    this.factors().solve(coefficients);
    return coefficients;
  }

  /** The integral of a row times one of those of `values` or `slopes`. */
  against(rows: Float64Array, index: number, row: Float64Array): number {
    return dotOfRows(rows, index * this.length, row, 0, this.length);
  }

  /** Adds to a row a multiple of one of those of `values` or `slopes`. */
  addTo(row: Float64Array, factor: number, rows: Float64Array, index: number): void {
    const { length } = this;
    for (let q = 0, at = index * length; q < length; q++, at++) row[q] += factor * rows[at];
  }

  private factors(): Cholesky {
    if (this.lowerProducts) return this.lowerProducts;
    const { lower, length, values } = this;
    const rows = new Float64Array(lower.length * length);
    for (const [k, i] of lower.entries()) rows.set(values.subarray(i * length, (i + 1) * length), k * length);
    const data = productsOfRows(rows, lower.length, length);
    this.lowerProducts = new Cholesky({ rows: lower.length, columns: lower.length, data });
    return this.lowerProducts;
  }
}

function dotOfRows(a: Float64Array, atA: number, b: Float64Array, atB: number, length: number): number {
  let sum = 0;
  for (let q = 0; q < length; q++) sum += a[atA + q] * b[atB + q];
  return sum;
}

function folded(r: number, z: number): AnalysisFailure {
  const message = `an element folds over near r = ${inBrief(r)}, z = ${inBrief(z)}`;
  return new AnalysisFailure('bad-element', message, 'look for a cusp, or mesh the curve there more finely');
}
