/** The matrix of one cell, summed along η and then along ξ by matrix products: far cheaper than point by point. */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { addProduct, at, type Matrix, tabulate, zeros } from '../../../numerics/dense/matrix.js';
import type { Space } from './space.js';
import { type Derivative, derivativesOf, MEASURES, type Response, toPlan } from './strains.js';

export interface Span {
  readonly places: Float64Array;
  readonly weights: Float64Array;
  /** By component, order of derivative and point. */
  readonly values: Float64Array[][][];
}

/** The pairs of derivatives in a block that have the same orders along ξ. */
interface Group {
  readonly pairs: readonly (readonly [number, number])[];
  /** By point along ξ; then by pair and point along η. */
  readonly work: Matrix;
  /** For each row of cells: by pair and point; then by two functions of η. */
  readonly across: readonly Matrix[];
  /** This group's rows of the block's `partial`. */
  readonly partial: Matrix;
}

/** What one component does on another. */
interface Block {
  readonly groups: readonly Group[];
  /** By group and point along ξ; then by two functions of η. */
  readonly partial: Matrix;
  /** For each column of cells: by two functions of ξ; then by group and point. */
  readonly along: readonly Matrix[];
  readonly sums: Matrix;
  /** The row and the column in the cell's matrix of each of the sums. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

export class Cell {
  private readonly derivatives: readonly Derivative[];
  private readonly measures: Float64Array[];
  private readonly forces = new Float64Array(MEASURES);
  /** The weighted work of one derivative on another, by pair and point. */
  private readonly work: Float64Array;
  private readonly offsets = [0];
  private readonly dense: Matrix;
  private readonly blocks: Block[];

  constructor(
    private readonly space: Space,
    private readonly response: Response,
    private readonly columns: readonly Span[],
    private readonly rows: readonly Span[],
  ) {
    const { components, points, plate } = space;
    this.derivatives = derivativesOf(plate);
    this.measures = this.derivatives.map(() => new Float64Array(MEASURES));
    this.work = new Float64Array((this.derivatives.length * points) ** 2);
    for (const [k, { bases }] of components.entries()) {
      this.offsets.push(this.offsets[k] + (bases[0].degree + 1) * (bases[1].degree + 1));
    }
    this.dense = zeros(this.offsets[components.length], this.offsets[components.length]);
    this.blocks = components.flatMap((_, first) =>
      components.slice(0, first + 1).map((_, k) => this.blockOf(first, k)),
    );
  }

  integrate(column: number, row: number): Float64Array {
    const { points } = this.space;
    for (let p = 0; p < points; p++)
      for (let q = 0; q < points; q++) this.sample(this.columns[column], this.rows[row], p, q);
    const { data, columns: count } = this.dense;
    for (const { groups, partial, along, sums, rows, columns } of this.blocks) {
      partial.data.fill(0);
      for (const group of groups) addProduct(group.partial, this.workOf(group), group.across[row]);
      sums.data.fill(0);
      const values = addProduct(sums, along[column], partial).data;
      for (let k = 0; k < values.length; k++) {
        data[rows[k] * count + columns[k]] = values[k];
        data[columns[k] * count + rows[k]] = values[k];
      }
    }
    return data;
  }

  private sample(column: Span, row: Span, p: number, q: number): void {
    const { derivatives, measures, forces, work } = this;
    const { plate, points } = this.space;
    const frame = plate.shape.frameAt(column.places[p], row.places[q]);
    const h = plate.thickness(frame.x, frame.y);
    if (!(h > 0 && h < Infinity)) throw new AnalysisFailure('bad-formula', 'the thickness is not above 0 everywhere');
    const weight = column.weights[p] * row.weights[q] * frame.area;
    const n = derivatives.length;
    for (let a = 0; a < n; a++) {
      toPlan(frame, derivatives[a].adds, measures[a]);
      this.response(h, measures[a], forces);
      for (let b = 0; b <= a; b++) {
        const other = measures[b];
        let sum = 0;
        for (let k = 0; k < MEASURES; k++) sum += forces[k] * other[k];
        work[((a * n + b) * points + p) * points + q] = weight * sum;
        work[((b * n + a) * points + p) * points + q] = weight * sum;
      }
    }
  }

  private workOf({ pairs, work }: Group): Matrix {
    const { points } = this.space;
    for (let p = 0, target = 0; p < points; p++) {
      for (const pair of pairs) {
        const start = ((pair[0] * this.derivatives.length + pair[1]) * points + p) * points;
        for (let q = 0; q < points; q++) work.data[target++] = this.work[start + q];
      }
    }
    return work;
  }

  private blockOf(first: number, second: number): Block {
    const { derivatives, offsets } = this;
    const { components, points } = this.space;
    const [[tall, high], [broad, wide]] = [first, second].map((k) =>
      components[k].bases.map(({ degree }) => degree + 1),
    );
    const byOrders = new Map<string, [number, number][]>();
    for (const [m, one] of derivatives.entries()) {
      for (const [n, other] of derivatives.entries()) {
        if (one.component !== first || other.component !== second) continue;
        const key = [one.orders[0], other.orders[0]].join();
        byOrders.set(key, [...(byOrders.get(key) ?? []), [m, n]]);
      }
    }
    const productsOn = ({ values }: Span, axis: number, pairs: Group['pairs']): Matrix =>
      outerProducts(
        pairs.flatMap(([m]) => values[first][derivatives[m].orders[axis]]),
        pairs.flatMap(([, n]) => values[second][derivatives[n].orders[axis]]),
      );
    const partial = zeros(byOrders.size * points, high * wide);
    const size = points * partial.columns;
    const groups = [...byOrders.values()].map((pairs, g) => ({
      pairs,
      work: zeros(points, pairs.length * points),
      across: this.rows.map((row) => productsOn(row, 1, pairs)),
      partial: { ...partial, rows: points, data: partial.data.subarray(g * size, (g + 1) * size) },
    }));
    const leaders = groups.map(({ pairs }) => pairs[0]);
    const along = this.columns.map((column) => transposed(productsOn(column, 0, leaders)));
    const sums = zeros(tall * broad, high * wide);
    const indices = (of: (ij: number, ab: number) => number): Int32Array =>
      Int32Array.from(tabulate(sums.rows, sums.columns, of).data);
    const rows = indices((ij, ab) => offsets[first] + Math.floor(ij / broad) * high + Math.floor(ab / wide));
    const columns = indices((ij, ab) => offsets[second] + (ij % broad) * wide + (ab % wide));
    return { groups, partial, along, sums, rows, columns };
  }
}

/** Row k holds every product of an entry of us[k] with one of vs[k]. */
function outerProducts(us: readonly Float64Array[], vs: readonly Float64Array[]): Matrix {
  const products = zeros(us.length, us[0].length * vs[0].length);
  for (let k = 0, target = 0; k < us.length; k++) {
    const [u, v] = [us[k], vs[k]];
    for (let a = 0; a < u.length; a++) for (let b = 0; b < v.length; b++) products.data[target++] = u[a] * v[b];
  }
  return products;
}

function transposed(matrix: Matrix): Matrix {
  return tabulate(matrix.columns, matrix.rows, (i, j) => at(matrix, j, i));
}
