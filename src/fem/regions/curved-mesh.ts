/**
 * Triangles whose edges may be curved. An edge departs from its chord by λa λb q(λb − λa), where λa and λb are the area
 * coordinates of its ends and q is a polynomial. The same term blends the curve into the triangle (after Szabó and Babuška 1991).
 */

import { BY_ETA, BY_XI } from '../bases/triangle.js';
import { gap, type PlanePoint, type Side } from './outline.js';
import { edgeKey, type Triangle } from './triangulate.js';

export interface MeshCell {
  readonly corners: Triangle;
  readonly region: number;
}

/** The coefficients of q, rising, for an edge taken from its lower vertex. */
export type Bulge = readonly PlanePoint[];

/** A bulge in one cell: the corners at its lower and higher vertex, and x and y of each coefficient in turn. */
interface CurvedSide {
  readonly a: number;
  readonly b: number;
  readonly coefficients: Float64Array;
}

/** From one vertex to another. */
export type Edge = readonly [number, number];

/** A place, and its slopes by ξ and η. */
export class Mapping {
  x = 0;
  y = 0;
  xXi = 0;
  xEta = 0;
  yXi = 0;
  yEta = 0;

  get jacobian(): number {
    return this.xXi * this.yEta - this.xEta * this.yXi;
  }
}

export interface CellPlace {
  readonly cell: number;
  readonly xi: number;
  readonly eta: number;
}

/** With these, an arc of half a radian is followed to round-off. */
const FITTED = Array.from({ length: 7 }, (_, k) => Math.cos((Math.PI * (k + 0.5)) / 7));
/** Parts of the mesh's size: within the first two places are one, and within the second a typed point is on the outline. */
const COINCIDENT = 1e-11;
export const NEARBY = 1e-4;
const STRAIGHT: Bulge = [];

export function undirectedKey(a: number, b: number): number {
  return a < b ? edgeKey(a, b) : edgeKey(b, a);
}

/** Of a side between two arc lengths, the first of which is at the lower vertex. */
export function bulgeOf(side: Side, from: number, to: number): Bulge {
  const start = side.at(from);
  const end = side.at(to);
  const [xs, ys] = (['x', 'y'] as const).map((axis) => {
    const values = FITTED.map((u) => {
      const t = (1 + u) / 2;
      return (side.at(from + t * (to - from))[axis] - start[axis] - t * (end[axis] - start[axis])) / (t * (1 - t));
    });
    return polynomialThrough(FITTED, values);
  });
  return xs.map((x, k) => ({ x, y: ys[k] }));
}

/** By divided differences (Björck and Pereyra 1970). */
function polynomialThrough(places: readonly number[], values: readonly number[]): number[] {
  const c = [...values];
  const last = c.length - 1;
  for (let k = 0; k < last; k++) {
    for (let i = last; i > k; i--) c[i] = (c[i] - c[i - 1]) / (places[i] - places[i - k - 1]);
  }
  for (let k = last - 1; k >= 0; k--) for (let i = k; i < last; i++) c[i] -= places[k] * c[i + 1];
  return c;
}

export class CurvedMesh {
  /** The diagonal of its box, and the box's middle. */
  readonly size: number;
  readonly centre: PlanePoint;
  private readonly left = new Map<number, number>();
  /** For each cell: its first corner's x and y, and their slopes by ξ and by η without the bulges. */
  private readonly frames: Float64Array;
  private readonly curvedSides: readonly (readonly CurvedSide[])[];
  /** For each cell: least x, least y, greatest x, greatest y. */
  private readonly boxes: Float64Array;

  /** @param bulges by `undirectedKey` */
  constructor(
    readonly vertices: readonly PlanePoint[],
    readonly cells: readonly MeshCell[],
    readonly bulges: ReadonlyMap<number, Bulge>,
  ) {
    this.boxes = new Float64Array(4 * cells.length);
    this.frames = new Float64Array(6 * cells.length);
    this.curvedSides = cells.map(({ corners }, cell) => {
      const own: CurvedSide[] = [];
      let margin = 0;
      for (const [k, a] of corners.entries()) {
        const next = (k + 1) % 3;
        this.left.set(edgeKey(a, corners[next]), cell);
        const bulge = bulges.get(undirectedKey(a, corners[next]));
        if (!bulge) continue;
        const coefficients = Float64Array.from(bulge.flatMap(({ x, y }) => [x, y]));
        own.push(a < corners[next] ? { a: k, b: next, coefficients } : { a: next, b: k, coefficients });
        margin += bulge.reduce((sum, { x, y }) => sum + Math.hypot(x, y) / 4, 0);
      }
      const xs = corners.map((corner) => vertices[corner].x);
      const ys = corners.map((corner) => vertices[corner].y);
      this.frames.set([xs[0], ys[0], xs[1] - xs[0], ys[1] - ys[0], xs[2] - xs[0], ys[2] - ys[0]], 6 * cell);
      const box = [
        Math.min(...xs) - margin,
        Math.min(...ys) - margin,
        Math.max(...xs) + margin,
        Math.max(...ys) + margin,
      ];
      this.boxes.set(box, 4 * cell);
      return own;
    });
    const bound = (pick: (a: number, b: number) => number): PlanePoint =>
      vertices.reduce((a, b) => ({ x: pick(a.x, b.x), y: pick(a.y, b.y) }));
    const low = bound(Math.min);
    const high = bound(Math.max);
    this.size = gap(low, high);
    this.centre = { x: (low.x + high.x) / 2, y: (low.y + high.y) / 2 };
  }

  cellLeftOf(a: number, b: number): number | undefined {
    return this.left.get(edgeKey(a, b));
  }

  isCurved(a: number, b: number): boolean {
    return this.bulges.has(undirectedKey(a, b));
  }

  /** Each edge once, with a cell to its left. */
  *edges(): Generator<Edge> {
    for (const { corners } of this.cells) {
      for (const [k, a] of corners.entries()) {
        const b = corners[(k + 1) % 3];
        if (a < b || this.cellLeftOf(b, a) === undefined) yield [a, b];
      }
    }
  }

  map(cell: number, xi: number, eta: number, map = new Mapping()): Mapping {
    const { frames } = this;
    const at = 6 * cell;
    map.xXi = frames[at + 2];
    map.yXi = frames[at + 3];
    map.xEta = frames[at + 4];
    map.yEta = frames[at + 5];
    map.x = frames[at] + xi * map.xXi + eta * map.xEta;
    map.y = frames[at + 1] + xi * map.yXi + eta * map.yEta;
    const sides = this.curvedSides[cell];
    for (let k = 0; k < sides.length; k++) addBulge(map, sides[k], xi, eta);
    return map;
  }

  /** The place at a share of the way from a to b, and its slope by that share. */
  along(a: number, b: number, t: number): PlanePoint & { readonly dx: number; readonly dy: number } {
    const start = this.vertices[a];
    const end = this.vertices[b];
    const sense = a < b ? 1 : -1;
    const u = sense * (2 * t - 1);
    const bulge = this.bulges.get(undirectedKey(a, b)) ?? STRAIGHT;
    let x = 0;
    let y = 0;
    let dx = 0;
    let dy = 0;
    for (let k = bulge.length - 1; k >= 0; k--) {
      dx = dx * u + x;
      dy = dy * u + y;
      x = x * u + bulge[k].x;
      y = y * u + bulge[k].y;
    }
    const blend = t * (1 - t);
    return {
      x: start.x + t * (end.x - start.x) + blend * x,
      y: start.y + t * (end.y - start.y) + blend * y,
      dx: end.x - start.x + (1 - 2 * t) * x + 2 * sense * blend * dx,
      dy: end.y - start.y + (1 - 2 * t) * y + 2 * sense * blend * dy,
    };
  }

  /** The angle at which an edge leaves its first vertex. */
  heading(a: number, b: number): number {
    const { dx, dy } = this.along(a, b, 0);
    return Math.atan2(dy, dx);
  }

  /** Of an edge as it leaves its first vertex, positive to the left. */
  curvature(a: number, b: number): number {
    if (!this.isCurved(a, b)) return 0;
    const step = 1e-4;
    const start = this.along(a, b, 0);
    const next = this.along(a, b, step);
    return (start.dx * next.dy - start.dy * next.dx) / (step * Math.hypot(start.dx, start.dy) ** 3);
  }

  /** Every cell that holds a point; or, if it lies a trifle outside them all, the nearest places. */
  placesOf(point: PlanePoint): CellPlace[] {
    const reach = NEARBY * this.size;
    const found = this.cellsNear(point.x, point.y, reach).map((cell) => {
      const place = this.nearestIn(cell, point);
      return { place, distance: gap(this.map(cell, place.xi, place.eta), point) };
    });
    const least = Math.min(reach, ...found.map(({ distance }) => distance));
    return found.filter(({ distance }) => distance <= least + COINCIDENT * this.size).map(({ place }) => place);
  }

  /** Where a cell's mapping, carried on beyond its edges, reaches a point. Far from the cell it may not. */
  invert(cell: number, point: PlanePoint): CellPlace | undefined {
    const map = new Mapping();
    let xi = 1 / 3;
    let eta = 1 / 3;
    for (let step = 0; step < 20; step++) {
      const { x, y, xXi, xEta, yXi, yEta, jacobian } = this.map(cell, xi, eta, map);
      const byXi = (yEta * (point.x - x) - xEta * (point.y - y)) / jacobian;
      const byEta = (xXi * (point.y - y) - yXi * (point.x - x)) / jacobian;
      xi += byXi;
      eta += byEta;
      if (Math.abs(byXi) + Math.abs(byEta) < 1e-8) return { cell, xi, eta };
    }
    return undefined;
  }

  private cellsNear(x: number, y: number, reach: number): number[] {
    const { boxes } = this;
    const cells: number[] = [];
    for (let at = 0; at < boxes.length; at += 4) {
      if (x < boxes[at] - reach || y < boxes[at + 1] - reach) continue;
      if (x <= boxes[at + 2] + reach && y <= boxes[at + 3] + reach) cells.push(at / 4);
    }
    return cells;
  }

  private nearestIn(cell: number, point: PlanePoint): CellPlace {
    const inside = this.invert(cell, point);
    if (inside && Math.min(inside.xi, inside.eta, 1 - inside.xi - inside.eta) >= 0) return inside;
    const { corners } = this.cells[cell];
    const feet = corners.map((a, k) => {
      const b = corners[(k + 1) % 3];
      let t = 0.5;
      for (let step = this.isCurved(a, b) ? 4 : 1; step > 0; step--) {
        const { x, y, dx, dy } = this.along(a, b, t);
        t = Math.min(1, Math.max(0, t + ((point.x - x) * dx + (point.y - y) * dy) / (dx * dx + dy * dy)));
      }
      return { place: { cell, ...onSide(k, t) }, distance: gap(this.along(a, b, t), point) };
    });
    return feet.reduce((best, foot) => (foot.distance < best.distance ? foot : best)).place;
  }
}

/** At a share of the way along side k of the reference triangle. */
export function onSide(k: number, t: number): { xi: number; eta: number } {
  if (k === 0) return { xi: t, eta: 0 };
  return k === 1 ? { xi: 1 - t, eta: t } : { xi: 0, eta: 1 - t };
}

function addBulge(map: Mapping, { a, b, coefficients }: CurvedSide, xi: number, eta: number): void {
  const atA = a === 0 ? 1 - xi - eta : a === 1 ? xi : eta;
  const atB = b === 0 ? 1 - xi - eta : b === 1 ? xi : eta;
  const u = atB - atA;
  let x = 0;
  let y = 0;
  let dx = 0;
  let dy = 0;
  for (let k = coefficients.length - 2; k >= 0; k -= 2) {
    dx = dx * u + x;
    dy = dy * u + y;
    x = x * u + coefficients[k];
    y = y * u + coefficients[k + 1];
  }
  const blend = atA * atB;
  const blendXi = BY_XI[a] * atB + BY_XI[b] * atA;
  const blendEta = BY_ETA[a] * atB + BY_ETA[b] * atA;
  const uXi = BY_XI[b] - BY_XI[a];
  const uEta = BY_ETA[b] - BY_ETA[a];
  map.x += blend * x;
  map.y += blend * y;
  map.xXi += blendXi * x + blend * dx * uXi;
  map.yXi += blendXi * y + blend * dy * uXi;
  map.xEta += blendEta * x + blend * dx * uEta;
  map.yEta += blendEta * y + blend * dy * uEta;
}
