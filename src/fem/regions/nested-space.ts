/** Continuous polynomials of one degree on the elements that a nested mesh has at one stage. */

import { solveInPlace } from '../../numerics/dense/lu.js';
import { fromRows, identity } from '../../numerics/dense/matrix.js';
import { gaussLobatto } from '../../numerics/gauss.js';
import { shapesAt } from '../bases/hierarchical.js';
import { triangleShapeCount } from '../bases/triangle.js';
import { type CellPlace, type CurvedMesh, type Edge, Mapping, onSide, undirectedKey } from './curved-mesh.js';
import { fromCell, type NestedElement, type NestedMesh } from './nested-mesh.js';
import type { PlanePoint } from './outline.js';

export interface ElementPlace {
  readonly element: number;
  readonly xi: number;
  readonly eta: number;
}

/** One side of an element, taken from its lower vertex. */
export interface Trace {
  readonly element: number;
  readonly side: number;
  /** In the order of `shapesAt`. */
  readonly functions: Int32Array;
  readonly isCurved: boolean;
  at(t: number): TracePoint;
}

export interface TracePoint extends PlanePoint, ElementPlace {
  /** The unit normal, out of the element. */
  readonly nx: number;
  readonly ny: number;
  /** The arc length for a unit of t. */
  readonly length: number;
}

/** In area coordinates: so far outside an element still counts as on it. */
const ON_EDGE = 1e-7;

export class NestedSpace {
  readonly base: CurvedMesh;
  readonly vertices: readonly PlanePoint[];
  readonly elements: readonly NestedElement[];
  /** The number of functions. Those of the vertices come first, under the vertices' numbers. */
  readonly size: number;
  /** For each element, the numbers of its functions, and their signs: an edge runs from its lower vertex. */
  readonly functions: readonly Int32Array[];
  readonly signs: readonly Int8Array[];
  /** The places within an edge at which `edgeWeights` interpolates. */
  readonly edgePlaces: readonly number[];
  /** For each function of an edge, its coefficient for a unit at each place beyond the line between the ends. */
  readonly edgeWeights: readonly Float64Array[];
  private readonly byCell: number[][];
  private readonly numbers: ReadonlyMap<NestedElement, number>;

  constructor(
    mesh: NestedMesh,
    readonly degree: number,
  ) {
    this.base = mesh.base;
    this.vertices = [...mesh.vertices];
    this.elements = [...mesh.elements];
    this.numbers = new Map(this.elements.map((element, index) => [element, index]));
    this.byCell = this.base.cells.map(() => []);
    for (const [index, { cell }] of this.elements.entries()) this.byCell[cell].push(index);
    const count = triangleShapeCount(degree);
    const firsts = new Map<number, number>();
    let size = this.vertices.length;
    this.signs = this.elements.map(() => new Int8Array(count).fill(1));
    this.functions = this.elements.map(({ corners }, index) => {
      const own = new Int32Array(count);
      own.set(corners);
      let at = 3;
      for (const [k, a] of corners.entries()) {
        const b = corners[(k + 1) % 3];
        const first = firsts.get(undirectedKey(a, b)) ?? size;
        if (first === size) size += degree - 1;
        firsts.set(undirectedKey(a, b), first);
        for (let mode = 0; mode < degree - 1; mode++, at++) {
          own[at] = first + mode;
          if (a > b && mode % 2 === 1) this.signs[index][at] = -1;
        }
      }
      while (at < count) own[at++] = size++;
      return own;
    });
    this.size = size;
    this.edgePlaces = Array.from(gaussLobatto(degree + 1).points.subarray(1, degree), (u) => (1 + u) / 2);
    this.edgeWeights = interpolationWeights(degree, this.edgePlaces);
  }

  regionOf(element: number): number {
    return this.base.cells[this.elements[element].cell].region;
  }

  map(element: number, xi: number, eta: number, map = new Mapping()): Mapping {
    const { cell, shares } = this.elements[element];
    const origin = shares[0];
    const xiByXi = shares[1][1] - origin[1];
    const xiByEta = shares[2][1] - origin[1];
    const etaByXi = shares[1][2] - origin[2];
    const etaByEta = shares[2][2] - origin[2];
    this.base.map(cell, origin[1] + xi * xiByXi + eta * xiByEta, origin[2] + xi * etaByXi + eta * etaByEta, map);
    const { xXi, xEta, yXi, yEta } = map;
    map.xXi = xXi * xiByXi + xEta * etaByXi;
    map.xEta = xXi * xiByEta + xEta * etaByEta;
    map.yXi = yXi * xiByXi + yEta * etaByXi;
    map.yEta = yXi * xiByEta + yEta * etaByEta;
    return map;
  }

  /** The element of this stage in which one of a later stage lies. */
  holderOf(element: NestedElement): number {
    return this.numbers.get(element) ?? this.holderOf(element.parent as NestedElement);
  }

  /** Every element that holds a place of a cell. */
  within({ cell, xi, eta }: CellPlace): ElementPlace[] {
    const places = this.byCell[cell].map((element) => ({ element, ...fromCell(this.elements[element], xi, eta) }));
    const deepest = places.reduce((most, place) => Math.max(most, depthOf(place)), Number.NEGATIVE_INFINITY);
    return places.filter((place) => depthOf(place) >= Math.min(deepest, -ON_EDGE));
  }

  placesOf(point: PlanePoint): ElementPlace[] {
    return this.base.placesOf(point).flatMap((place) => this.within(place));
  }

  /** The sides of elements that make up an edge of the cell to its left. */
  tracesOn([a, b]: Edge): Trace[] {
    const cell = this.base.cellLeftOf(a, b) as number;
    const apex = (this.base.cells[cell].corners.indexOf(a) + 2) % 3;
    return this.byCell[cell].flatMap((element) => {
      const { shares } = this.elements[element];
      const side = shares.findIndex((own, k) => own[apex] === 0 && shares[(k + 1) % 3][apex] === 0);
      return side < 0 ? [] : [this.traceOf(element, side, this.base.isCurved(a, b))];
    });
  }

  /** The coefficients of a trace's functions that give these values. */
  interpolate(trace: Trace, valueAt: (point: TracePoint) => number): number[] {
    const start = valueAt(trace.at(0));
    const end = valueAt(trace.at(1));
    const beyond = this.edgePlaces.map((t) => valueAt(trace.at(t)) - start - t * (end - start));
    return [start, ...this.edgeWeights.map((row) => row.reduce((sum, weight, k) => sum + weight * beyond[k], 0)), end];
  }

  private traceOf(element: number, side: number, isCurved: boolean): Trace {
    const { corners } = this.elements[element];
    const a = corners[side];
    const b = corners[(side + 1) % 3];
    const first = 3 + side * (this.degree - 1);
    const modes = this.functions[element].subarray(first, first + this.degree - 1);
    const start = onSide(side, 0);
    const end = onSide(side, 1);
    const at = (t: number): TracePoint => {
      const { xi, eta } = onSide(side, a < b ? t : 1 - t);
      const { x, y, xXi, xEta, yXi, yEta } = this.map(element, xi, eta);
      const dx = xXi * (end.xi - start.xi) + xEta * (end.eta - start.eta);
      const dy = yXi * (end.xi - start.xi) + yEta * (end.eta - start.eta);
      const length = Math.hypot(dx, dy);
      return { element, xi, eta, x, y, nx: dy / length, ny: -dx / length, length };
    };
    return { element, side, isCurved, at, functions: Int32Array.of(Math.min(a, b), ...modes, Math.max(a, b)) };
  }
}

/** The least of its area coordinates, which is negative outside. */
export function depthOf({ xi, eta }: { xi: number; eta: number }): number {
  return Math.min(xi, eta, 1 - xi - eta);
}

function interpolationWeights(degree: number, places: readonly number[]): Float64Array[] {
  const count = places.length;
  const inverse = identity(count);
  solveInPlace(
    fromRows(places.map((t) => shapesAt({ from: 0, to: 1, degree }, t).values.subarray(1, degree))),
    inverse,
  );
  return places.map((_, mode) => inverse.data.subarray(mode * count, (mode + 1) * count));
}
