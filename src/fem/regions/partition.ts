/**
 * Meshes regions that share borders, by the Delaunay refinement of triangulate.ts. The triangles are for a high degree: as
 * small as the outline's features near them, large elsewhere, and long along a thin wall.
 */

import { AnalysisFailure } from '../../diagnostics/failure.js';
import { spread } from '../grading/size-function.js';
import { type Bulge, bulgeOf, CurvedMesh, type Edge, type MeshCell, undirectedKey } from './curved-mesh.js';
import { type Curve, distanceFrom } from './curves.js';
import { gap, type PlanePoint, turn } from './outline.js';
import {
  type BoundaryEdge,
  delaunay,
  edgeKey,
  encroaches,
  fits,
  poorCircles,
  splitEdge,
  splitPlace,
  type Triangle,
} from './triangulate.js';

/** A curve from one corner to another, with the regions on its two sides. */
export interface Border {
  readonly curve: Curve;
  readonly ends: Edge;
  readonly left?: number;
  readonly right?: number;
  /** Arc lengths, rising and between its ends, at which there must be a vertex. */
  readonly marks: readonly number[];
}

export interface Partition {
  /** They become the first vertices. One that ends no border must lie within a region. */
  readonly corners: readonly PlanePoint[];
  readonly borders: readonly Border[];
  /** The greatest length of an edge along a wall of this thickness. */
  alongWall(place: PlanePoint, thickness: number): number;
}

interface Focus extends PlanePoint {
  readonly size: number;
}

/** The most that a curve turns along one edge, in radians: anywhere, and in a hollow. */
const MOST_TURN = 0.27;
const HOLLOW_TURN = 0.15;
/** The most that it turns along the chord at a cusp. A free tip carries nothing, and would be too limp if it were finer. */
const BONDED_TIP_TURN = 1e-3;
const FREE_TIP_TURN = 0.04;
/** Of a corner's distance from the nearest other feature. */
const AT_CORNER = 2;
/** By how much edges lengthen for each unit of distance from a feature. */
const GROWTH = 0.7;
/** Of the whole, for the longest edge. */
const LONGEST = 0.3;
/** The radius of a triangle's circle, over the length that is wanted of its edges. */
const WIDEST_CIRCLE = 0.65;
const MOST_ROUNDS = 200;
const MOST_VERTICES = 8000;

/** With the edges of each border, in its order and direction. */
export function meshPartition(partition: Partition): { mesh: CurvedMesh; edges: Edge[][] } {
  const { corners, borders } = partition;
  const sizeAt = sizeFunctionOf(partition);
  const vertices = [...corners];
  const borderOf = new Map(borders.map((border) => [border.curve as BoundaryEdge['side'], border]));
  let edges = borders.flatMap((border) => divided(partition, border, sizeAt, vertices));
  const cornerSet = new Set(corners.keys());
  const tipTurns = corners.map((_, k) =>
    borders.filter(({ ends }) => ends.includes(k)).length > 2 ? BONDED_TIP_TURN : FREE_TIP_TURN,
  );
  const sizing = { sizeAt: (point: PlanePoint) => WIDEST_CIRCLE * sizeAt(point), smallest: Number.POSITIVE_INFINITY };
  for (let round = 0; round < MOST_ROUNDS && vertices.length <= MOST_VERTICES; round++) {
    const all = delaunay(vertices);
    const leftOf = new Map<number, Triangle>();
    for (const own of all) for (let k = 0; k < 3; k++) leftOf.set(edgeKey(own[k], own[(k + 1) % 3]), own);
    const sides = edges.flatMap((edge) => sidesOf(edge, borderOf.get(edge.side) as Border));
    const apexOf = ({ a, b }: BoundaryEdge) =>
      leftOf.get(edgeKey(a, b))?.find((vertex) => vertex !== a && vertex !== b);
    const misfits = sides.filter(({ seen }) => !fits(seen, apexOf(seen), vertices));
    const tips = new Set(
      misfits.filter(({ seen }) => apexOf(seen) !== undefined && isTip(seen, tipTurns)).map(({ edge }) => edge),
    );
    const toSplit = longerAtCorners(
      misfits.map(({ edge }) => edge).filter((edge) => !tips.has(edge)),
      cornerSet,
    );
    if (toSplit.size === 0) {
      const regions = flooded(sides, leftOf);
      const known = vertices.length;
      for (const { centre, radius } of poorCircles([...regions.keys()], vertices, sizing)) {
        const crowded = edges.filter(({ a, b }) => encroaches(centre, [vertices[a], vertices[b]]));
        for (const edge of crowded) toSplit.add(edge);
        if (crowded.length > 0 || vertices.slice(known).some((added) => gap(added, centre) <= radius)) continue;
        if (isEnclosed(centre, sides, vertices)) vertices.push(centre);
      }
      if (toSplit.size === 0 && vertices.length === known) return finished(borders, vertices, regions, edges, tips);
    }
    edges = edges.flatMap((edge) =>
      toSplit.has(edge) ? splitEdge(edge, splitPlace(edge, cornerSet), vertices) : edge,
    );
  }
  throw tooFine();
}

/** No triangle can fill a cusp, where an arc leaves another border along its tangent. The arc's very end gives way to its chord. */
function isTip({ side, from, to, a, b }: BoundaryEdge, tipTurns: readonly number[]): boolean {
  return Math.abs(turn(side.at(from), side.at(to))) < (tipTurns[Math.min(a, b)] ?? 0);
}

/** Of two arcs in a cusp, the longer chord crosses the shorter one, and would for ever if both were halved. */
function longerAtCorners(edges: readonly BoundaryEdge[], corners: ReadonlySet<number>): Set<BoundaryEdge> {
  const longest = new Map<number, number>();
  const cornerOf = ({ a, b }: BoundaryEdge): number => Math.min(a, b);
  for (const edge of edges.filter((own) => corners.has(cornerOf(own))))
    longest.set(cornerOf(edge), Math.max(longest.get(cornerOf(edge)) ?? 0, edge.to - edge.from));
  return new Set(edges.filter((edge) => 1.5 * (edge.to - edge.from) > (longest.get(cornerOf(edge)) ?? 0)));
}

function tooFine(): AnalysisFailure {
  const hint = 'look for a very narrow gap, or a very long and thin wall';
  return new AnalysisFailure('limit-exceeded', `the outline cannot be meshed with ${MOST_VERTICES} vertices`, hint);
}

function focusAt({ x, y }: PlanePoint, size: number): Focus {
  return { x, y, size };
}

/** Stress gathers at a hollow, such as a fillet or a hole, which has material outside its circle. */
function turnOf({ curve, left, right }: Border): number {
  const outside = (curve.circle?.sweep ?? 0) > 0 ? right : left;
  return outside === undefined ? MOST_TURN : HOLLOW_TURN;
}

function sizeFunctionOf({ corners, borders }: Partition): (point: PlanePoint) => number {
  const clearance = (point: PlanePoint, isOwn: (border: Border) => boolean): number =>
    borders.reduce(
      (least, border) => Math.min(least, isOwn(border) ? border.curve.length : distanceFrom(border.curve, point)),
      Infinity,
    );
  const foci: Focus[] = corners.map((corner, k) =>
    focusAt(corner, AT_CORNER * clearance(corner, ({ ends }) => ends.includes(k))),
  );
  for (const border of borders) {
    const { curve, marks } = border;
    for (const [k, s] of marks.entries()) {
      const room = Math.min(s - (marks[k - 1] ?? 0), (marks[k + 1] ?? curve.length) - s);
      const beyond = clearance(curve.at(s), (other) => other === border);
      foci.push(focusAt(curve.at(s), Math.min(room, beyond)));
    }
    if (!curve.circle) continue;
    const size = turnOf(border) * curve.circle.radius;
    const count = Math.ceil(curve.length / size);
    for (let k = 0; k <= count; k++) foci.push(focusAt(curve.at((k * curve.length) / count), size));
  }
  const longest = LONGEST * 2 * Math.max(...corners.map((corner) => gap(corners[0], corner)));
  return ({ x, y }) => {
    let size = longest;
    for (const focus of foci)
      size = Math.min(size, focus.size + GROWTH * Math.sqrt((focus.x - x) ** 2 + (focus.y - y) ** 2));
    return size;
  };
}

function divided(
  partition: Partition,
  border: Border,
  sizeAt: (point: PlanePoint) => number,
  vertices: PlanePoint[],
): BoundaryEdge[] {
  const { curve, ends, marks } = border;
  const facing = partition.borders.filter((other) => !other.ends.some((corner) => ends.includes(corner)));
  let samples = 0;
  const lengthAt = (s: number): number => {
    if (++samples > 40 * MOST_VERTICES) throw tooFine();
    const place = curve.at(s);
    const thickness = facing.reduce((least, other) => Math.min(least, distanceFrom(other.curve, place)), Infinity);
    return Math.min(
      sizeAt(place),
      partition.alongWall(place, thickness),
      turnOf(border) * (curve.circle?.radius ?? Infinity),
    );
  };
  const places = [...marks, curve.length].flatMap((to, k) => spread(marks[k - 1] ?? 0, to, lengthAt));
  let a = ends[0];
  return places.map((to, k) => {
    const { x, y } = curve.at(to);
    const b = k === places.length - 1 ? ends[1] : vertices.push({ x, y }) - 1;
    const edge = { side: curve, from: places[k - 1] ?? 0, to, a, b };
    a = b;
    return edge;
  });
}

/** An edge as `seen` with a region to its left. */
interface RegionSide {
  readonly edge: BoundaryEdge;
  readonly seen: BoundaryEdge;
  readonly region: number;
}

function sidesOf(edge: BoundaryEdge, { left, right }: Border): RegionSide[] {
  const reversed = { ...edge, from: edge.to, to: edge.from, a: edge.b, b: edge.a };
  return [
    ...(left === undefined ? [] : [{ edge, seen: edge, region: left }]),
    ...(right === undefined ? [] : [{ edge, seen: reversed, region: right }]),
  ];
}

/** The region of each triangle that has one. */
function flooded(sides: readonly RegionSide[], leftOf: ReadonlyMap<number, Triangle>): Map<Triangle, number> {
  const walls = new Set(sides.map(({ seen }) => undirectedKey(seen.a, seen.b)));
  const regions = new Map(sides.map(({ seen, region }) => [leftOf.get(edgeKey(seen.a, seen.b)) as Triangle, region]));
  for (const [triangle, region] of regions) {
    for (const [k, a] of triangle.entries()) {
      const b = triangle[(k + 1) % 3];
      const beyond = leftOf.get(edgeKey(b, a));
      if (beyond && !walls.has(undirectedKey(a, b)) && !regions.has(beyond)) regions.set(beyond, region);
    }
  }
  return regions;
}

/** A border between two regions is crossed twice, and so counts for nothing. */
function isEnclosed({ x, y }: PlanePoint, sides: readonly RegionSide[], vertices: readonly PlanePoint[]): boolean {
  let isInside = false;
  for (const { edge } of sides) {
    const a = vertices[edge.a];
    const b = vertices[edge.b];
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) isInside = !isInside;
  }
  return isInside;
}

function finished(
  borders: readonly Border[],
  vertices: PlanePoint[],
  regions: ReadonlyMap<Triangle, number>,
  edges: readonly BoundaryEdge[],
  straight: ReadonlySet<BoundaryEdge>,
) {
  const cells = [...regions].map(([corners, region]): MeshCell => ({ corners, region }));
  const bulges = new Map<number, Bulge>();
  const byBorder = borders.map(({ curve }) =>
    edges
      .filter(({ side }) => side === curve)
      .map((edge): Edge => {
        const { a, b, from, to } = edge;
        if (curve.circle && !straight.has(edge))
          bulges.set(undirectedKey(a, b), a < b ? bulgeOf(curve, from, to) : bulgeOf(curve, to, from));
        return [a, b];
      }),
  );
  return { mesh: new CurvedMesh(vertices, cells, bulges), edges: byBorder };
}
