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

/** The reference triangle's points, and its shapes there with a row for each function. */
const ruleOf = remembered((degree: number) => {
  const points = triangleRule(degree, degree + 1);
  const [xi, eta, weights] = (['xi', 'eta', 'weight'] as const).map((name) =>
    Float64Array.from(points, (point) => point[name]),
  );
  const [values, dXi, dEta] = (['values', 'dXi', 'dEta'] as const).map((name) =>
    new Float64Array(points[0].values.length * points.length).map(
      (_, at) => points[at % points.length][name][Math.floor(at / points.length)],
    ),
  );
  return { xi, eta, weights, values, dXi, dEta };
});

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
  /** For each point, times its root: the slopes of ξ and η by r, those by z, and 1 / r. */
  private readonly inverses: Float64Array;
  private readonly map = new Mapping();

  constructor(
    private readonly space: NestedSpace,
    isPlane: boolean,
  ) {
    this.points = ruleOf(space.degree);
    const degrees = triangleShapeDegrees(space.degree);
    this.lower = [...degrees.keys()].filter((i) => degrees[i] <= Math.max(1, space.degree - 2));
    this.count = degrees.length;
    this.length = this.points.weights.length;
    this.inverses = new Float64Array(5 * this.length);
    this.gradients = isPlane ? 2 : 3;
    this.r = new Float64Array(this.length);
    this.z = new Float64Array(this.length);
    this.roots = new Float64Array(this.length);
    this.values = new Float64Array(this.count * this.length);
    this.slopes = new Float64Array(3 * this.count * this.length);
  }

  on(element: number): this {
    if (element === this.element) return this;
    this.mapPoints(element);
    const signs = this.space.signs[element];
    for (let i = 0; i < this.count; i++) this.fillRows(i, signs[i]);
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

  private mapPoints(element: number): void {
    const { points, space, inverses } = this;
    const isRing = this.gradients === 3;
    for (let q = 0; q < this.length; q++) {
      const { x, y, xXi, xEta, yXi, yEta, jacobian } = space.map(element, points.xi[q], points.eta[q], this.map);
      const volume = points.weights[q] * jacobian * (isRing ? x : 1);
      if (!(jacobian > 0 && volume > 0)) throw folded(x, y);
      const root = Math.sqrt(volume);
      const slope = root / jacobian;
      this.r[q] = x;
      this.z[q] = y;
      this.roots[q] = root;
      inverses[5 * q] = slope * yEta;
      inverses[5 * q + 1] = -slope * yXi;
      inverses[5 * q + 2] = -slope * xEta;
      inverses[5 * q + 3] = slope * xXi;
      inverses[5 * q + 4] = isRing ? root / x : 0;
    }
  }

  private fillRows(index: number, sign: number): void {
    const { length, values, slopes, roots, inverses, points } = this;
    const block = this.count * length;
    for (let q = 0, at = index * length; q < length; q++, at++) {
      const shape = sign * points.values[at];
      const byXi = sign * points.dXi[at];
      const byEta = sign * points.dEta[at];
      values[at] = roots[q] * shape;
      slopes[at] = inverses[5 * q] * byXi + inverses[5 * q + 1] * byEta;
      slopes[at + block] = inverses[5 * q + 2] * byXi + inverses[5 * q + 3] * byEta;
      slopes[at + 2 * block] = inverses[5 * q + 4] * shape;
    }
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
