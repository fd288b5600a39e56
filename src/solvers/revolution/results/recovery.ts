/**
 * Resultants from displacements. They are found at the quadrature points, which keep off the poles, and projected on
 * polynomials of one degree less than the element's, which removes the ripple that equilibrium cannot see.
 */

import type { Family } from '../../../fem/fourier/family.js';
import { legendreSlopes, legendreValues } from '../../../numerics/legendre.js';
import type { Element, Grid } from '../assembly/grid.js';
import type { Space } from '../assembly/space.js';
import { applyStiffness, type IntegrationPoint, rowsAt } from '../element/integration-point.js';
import { GS, GT, ROWS, STRAIN_ROWS } from '../element/rows.js';
import { SurfaceLoading } from '../loads/surface-loading.js';
import { type LoadCase, NO_LOADS } from '../model/load-case.js';
import { NonlinearRecovery, type NonlinearState } from './nonlinear-recovery.js';
import { Q, QUANTITIES } from './quantities.js';

/** The solution in one family. */
export interface ResultField {
  readonly family: Family;
  readonly grid: Grid;
  /**
   * By element: its coefficients, and `degree` Legendre coefficients for each quantity from ns on.
   * A field with no coefficients has a series for the displacements too.
   */
  readonly coefficients: readonly Float64Array[];
  readonly series: readonly Float64Array[];
}

/** Displacements, with the case that they go with and a factor for each of its loads. */
export interface State {
  readonly space: Space;
  readonly u: Float64Array;
  readonly loadCase: LoadCase;
  readonly factors: Float64Array;
  readonly nonlinear?: NonlinearState;
  /** The section forces of columns that have a width, which no harmonic holds by itself. */
  readonly wideMembers?: Float64Array;
}

export interface Equilibrium extends State {
  /** The loads less the internal forces. At a held unknown it is the negative of the reaction. */
  readonly residual: Float64Array;
}

/** Displacements that go with no load, as a mode's do. */
export function unloaded(space: Space, u: Float64Array): State {
  return { space, u, loadCase: NO_LOADS, factors: new Float64Array(0) };
}

export function recoverFields({ space, u, loadCase, factors, nonlinear }: State): readonly ResultField[] {
  return new Recovery(space, loadCase, nonlinear).fieldsOf(u, factors);
}

/** The chosen integration points in turn, each with a recovery that has just visited it. */
export function* visited(
  { space, u, loadCase, factors, nonlinear }: State,
  isChosen: (ip: IntegrationPoint) => boolean,
  pieces = space.grid.pieces,
): Generator<[IntegrationPoint, Recovery]> {
  let recovery: Recovery | undefined;
  for (const piece of pieces.filter(({ ips }) => ips.some(isChosen))) {
    recovery ??= new Recovery(space, loadCase, nonlinear);
    space.gather(piece, u);
    for (const ip of piece.ips.filter(isChosen)) {
      recovery.visit(ip, factors);
      yield [ip, recovery];
    }
  }
}

export class Recovery {
  private readonly fields: readonly ResultField[];
  /** By family, for the integration point last visited. */
  readonly rows: readonly Float64Array[];
  readonly stresses: readonly Float64Array[];
  readonly loading: SurfaceLoading;
  /** By family: each quantity at each quadrature point. */
  private readonly values: readonly Float64Array[];
  /** By quadrature point, and then by term of a series: the term's share of a value there, but for the point's weight. */
  private readonly projection: Float64Array;
  private readonly slopes: readonly Float64Array[];
  private readonly nonlinear: NonlinearRecovery | undefined;

  constructor(
    private readonly space: Space,
    loadCase: LoadCase,
    nonlinear?: NonlinearState,
  ) {
    const { grid, families } = space;
    const byElement = (length: number): Float64Array[] => {
      const all = new Float64Array(length * grid.elements.length);
      return grid.elements.map(({ index }) => all.subarray(index * length, (index + 1) * length));
    };
    this.fields = families.map((family) => {
      const series = byElement((QUANTITIES.length - Q.ns) * grid.degree);
      return { family, grid, coefficients: byElement(grid.coefficients), series };
    });
    this.rows = families.map(() => new Float64Array(ROWS));
    this.stresses = families.map(() => new Float64Array(ROWS));
    this.values = families.map(() => new Float64Array(QUANTITIES.length * grid.rule.points.length));
    this.loading = new SurfaceLoading(space, loadCase);
    this.nonlinear = nonlinear && new NonlinearRecovery(space, nonlinear);
    this.projection = new Float64Array(grid.rule.points.length * grid.degree);
    for (const [i, x] of grid.rule.points.entries()) {
      const P = legendreValues(grid.degree - 1, x);
      for (let k = 0; k < grid.degree; k++) this.projection[i * grid.degree + k] = (k + 0.5) * P[k];
    }
    this.slopes = Array.from(grid.rule.points, (x) => legendreSlopes(grid.degree - 1, x));
  }

  /** Fills `rows` and `stresses`. The integration point's element must have been gathered. */
  visit(ip: IntegrationPoint, factors: Float64Array): void {
    const { space, rows, stresses, loading } = this;
    for (let f = 0; f < rows.length; f++) rowsAt(ip, space.families[f].n, space.fields[f], rows[f]);
    this.nonlinear?.addStrains(ip, rows);
    loading.read(ip, factors);
    for (let f = 0; f < rows.length; f++) {
      applyStiffness(ip.stiffness, rows[f], stresses[f]);
      if (loading.rise[f] === 0 && loading.difference[f] === 0) continue;
      for (let row = 0; row < ROWS; row++) {
        stresses[f][row] -= loading.rise[f] * ip.rise[row] + loading.difference[f] * ip.difference[row];
      }
    }
    this.nonlinear?.addInelasticStresses(ip, loading, stresses);
  }

  /** Only these elements are brought up to date. The fields are reused. */
  fieldsOf(u: Float64Array, factors: Float64Array, elements = this.space.grid.elements): readonly ResultField[] {
    for (let e = 0; e < elements.length; e++) this.update(elements[e], u, factors);
    return this.fields;
  }

  private update(element: Element, u: Float64Array, factors: Float64Array): void {
    const { space, fields, loading } = this;
    const count = this.slopes.length;
    space.gather(element, u);
    for (let i = 0; i < count; i++) {
      this.visit(element.ips[i], factors);
      for (let f = 0; f < fields.length; f++) {
        const values = this.values[f];
        for (let k = 0; k < STRAIN_ROWS.length; k++) {
          values[(Q.ns + k) * count + i] = this.stresses[f][STRAIN_ROWS[k]];
          values[(Q.es + k) * count + i] = this.rows[f][STRAIN_ROWS[k]];
        }
        values[Q.qs * count + i] = this.stresses[f][GS];
        values[Q.qt * count + i] = this.stresses[f][GT];
        values[Q.rise * count + i] = loading.rise[f];
        values[Q.difference * count + i] = loading.difference[f];
      }
    }
    for (let f = 0; f < fields.length; f++) {
      fields[f].coefficients[element.index].set(space.fields[f]);
      this.project(this.values[f], fields[f].series[element.index], Q.ns, QUANTITIES.length);
      if (space.grid.shell.shearFactor === undefined) this.shearFromMoments(element, f);
    }
  }

  private project(values: Float64Array, series: Float64Array, first: number, end: number): void {
    const { degree, rule } = this.space.grid;
    const { projection } = this;
    const count = this.slopes.length;
    series.fill(0, (first - Q.ns) * degree, (end - Q.ns) * degree);
    for (let quantity = first; quantity < end; quantity++) {
      const at = (quantity - Q.ns) * degree;
      for (let i = 0; i < count; i++) {
        const value = rule.weights[i] * values[quantity * count + i];
        if (value === 0) continue;
        for (let k = 0; k < degree; k++) series[at + k] += projection[i * degree + k] * value;
      }
    }
  }

  /** Thin-shell theory has no shear strain: the shear forces are those that balance the moments. */
  private shearFromMoments({ index, ips, length }: Element, f: number): void {
    const { family, grid } = this.fields[f];
    const series = this.fields[f].series[index];
    const values = this.values[f];
    const count = this.slopes.length;
    for (let i = 0; i < count; i++) {
      const { r, tr } = ips[i];
      let msSlope = 0;
      let mstSlope = 0;
      for (let k = 0; k < grid.degree; k++) {
        msSlope += (2 / length) * this.slopes[i][k] * series[(Q.ms - Q.ns) * grid.degree + k];
        mstSlope += (2 / length) * this.slopes[i][k] * series[(Q.mst - Q.ns) * grid.degree + k];
      }
      const mt = values[Q.mt * count + i];
      const mst = values[Q.mst * count + i];
      values[Q.qs * count + i] = msSlope + (tr * (values[Q.ms * count + i] - mt) + family.n * mst) / r;
      values[Q.qt * count + i] = mstSlope + (2 * tr * mst - family.n * mt) / r;
    }
    this.project(values, series, Q.qs, Q.qt + 1);
  }
}
