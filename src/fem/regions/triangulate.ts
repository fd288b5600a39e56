/**
 * Meshes a region with curved sides by Delaunay refinement (after Ruppert 1995): boundary edges are halved until they are
 * edges of the triangulation, and large or thin triangles get a vertex at the centre of their circle.
 */

import Delaunator from 'delaunator';
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { spread } from '../grading/size-function.js';
import { type Chord, gap, isWithin, type Loop, type PlanePoint, type Side, turn, twiceArea } from './outline.js';

/** It runs from vertex a to vertex b, which lie at these arc lengths of its side. */
export interface BoundaryEdge {
  readonly side: Side;
  readonly from: number;
  readonly to: number;
  readonly a: number;
  readonly b: number;
}

/** Counter-clockwise. */
export type Triangle = readonly [number, number, number];

export interface RegionMesh {
  readonly vertices: readonly PlanePoint[];
  readonly triangles: readonly Triangle[];
  readonly edges: readonly BoundaryEdge[];
}

export interface Sizing {
  /** The length wanted of an edge. */
  sizeAt(point: PlanePoint): number;
  /** A triangle with a shorter edge is not mended for being thin, or an acute corner would be mended for ever. */
  readonly smallest: number;
}

/** The most that a side turns along one edge, in radians. */
const MOST_TURN = 0.5;
/** The radius of a triangle's circle over its shortest edge. This keeps angles above 18°. */
const THINNEST = 1.6;
const MOST_ROUNDS = 200;
export const MOST_VERTICES = 3000;

export function edgeKey(a: number, b: number): number {
  return a * 2 ** 26 + b;
}

export function triangulate(loops: readonly Loop[], sizing: Sizing): RegionMesh {
  const vertices: PlanePoint[] = [];
  let edges = loops.flatMap((loop) => divided(loop, sizing, vertices));
  const corners = new Set(edges.filter(({ from }) => from === 0).map(({ a }) => a));
  for (let round = 0; round < MOST_ROUNDS && vertices.length <= MOST_VERTICES; round++) {
    const chords = edges.map(({ a, b }): Chord => [vertices[a], vertices[b]]);
    const all = delaunay(vertices);
    const apexOf = new Map(all.flatMap((own) => own.map((a, k) => [edgeKey(a, own[(k + 1) % 3]), own[(k + 2) % 3]])));
    const toSplit = new Set(edges.filter((edge) => !fits(edge, apexOf.get(edgeKey(edge.a, edge.b)), vertices)));
    if (toSplit.size === 0) {
      const triangles = all.filter((triangle) => isWithin(chords, centroidOf(triangle, vertices)));
      const known = vertices.length;
      for (const { centre, radius } of poorCircles(triangles, vertices, sizing)) {
        const crowded = edges.filter((_, i) => encroaches(centre, chords[i]));
        const isApart = vertices.slice(known).every((added) => gap(added, centre) > radius);
        for (const edge of crowded) if (edge.to - edge.from > sizing.smallest) toSplit.add(edge);
        if (crowded.length === 0 && isApart && isWithin(chords, centre)) vertices.push(centre);
      }
      if (toSplit.size === 0 && vertices.length === known) return { vertices, triangles, edges };
    }
    edges = edges.flatMap((edge) => (toSplit.has(edge) ? splitEdge(edge, splitPlace(edge, corners), vertices) : edge));
  }
  const message = `a region cannot be meshed with ${MOST_VERTICES} vertices`;
  throw new AnalysisFailure('limit-exceeded', message, 'look for a very narrow gap between its sides, or a cusp');
}

/** Adds a vertex at this arc length. */
export function splitEdge(edge: BoundaryEdge, s: number, vertices: PlanePoint[]): BoundaryEdge[] {
  const { x, y } = edge.side.at(s);
  const middle = vertices.push({ x, y }) - 1;
  return [
    { ...edge, to: s, b: middle },
    { ...edge, from: s, a: middle },
  ];
}

function divided(loop: Loop, { sizeAt }: Sizing, vertices: PlanePoint[]): BoundaryEdge[] {
  const first = vertices.length;
  const edges = loop.flatMap((side) => {
    const step = 1e-4 * side.length;
    const lengthAt = (s: number): number => {
      const near = Math.min(s, side.length - step);
      const curvature = Math.abs(turn(side.at(near), side.at(near + step))) / step;
      return Math.min(sizeAt(side.at(s)), MOST_TURN / curvature);
    };
    return spread(0, side.length, lengthAt).map((to, i, ends) => {
      const from = ends[i - 1] ?? 0;
      const { x, y } = i === 0 ? side.start : side.at(from);
      const a = vertices.push({ x, y }) - 1;
      return { side, from, to, a, b: a + 1 };
    });
  });
  return edges.with(-1, { ...edges[edges.length - 1], b: first });
}

/** Within a far frame, so that no straight side lies on the hull, where round-off would leave slivers. */
export function delaunay(vertices: readonly PlanePoint[]): Triangle[] {
  const [origin] = vertices;
  const far = 1000 * Math.max(...vertices.map((vertex) => gap(origin, vertex)));
  const frame = [-far, -far, far, -far, far, far, -far, far];
  const places = vertices.flatMap(({ x, y }) => [x - origin.x, y - origin.y]);
  const { triangles: corners } = new Delaunator([...places, ...frame]);
  const triangles: Triangle[] = [];
  for (let i = 0; i < corners.length; i += 3) {
    const [a, b, c] = corners.subarray(i, i + 3);
    if (Math.max(a, b, c) >= vertices.length) continue;
    triangles.push(twiceArea(vertices[a], vertices[b], vertices[c]) > 0 ? [a, b, c] : [a, c, b]);
  }
  return triangles;
}

/** Whether it is an edge of a triangle, and its curve leaves each end well within that triangle's angle there. */
export function fits(
  { side, from, to, a, b }: BoundaryEdge,
  apex: number | undefined,
  vertices: readonly PlanePoint[],
): boolean {
  if (apex === undefined) return false;
  const inwards = -turn(side.at(from), side.at(to)) / 2;
  const angleAt = (corner: number, other: number): number => {
    const sides = gap(vertices[corner], vertices[other]) * gap(vertices[corner], vertices[apex]);
    return Math.asin(Math.min(1, twiceArea(vertices[a], vertices[b], vertices[apex]) / sides));
  };
  return inwards < Math.min(angleAt(a, b), angleAt(b, a)) / 2;
}

/** Edges at a corner are cut at a power of two from it, so that the two of an acute one stop crowding each other. */
export function splitPlace({ from, to, a, b }: BoundaryEdge, corners: ReadonlySet<number>): number {
  if (corners.has(a) === corners.has(b)) return (from + to) / 2;
  const reach = 2 ** Math.round(Math.log2((to - from) / 2));
  return corners.has(a) ? from + reach : to - reach;
}

function centroidOf([a, b, c]: Triangle, vertices: readonly PlanePoint[]): PlanePoint {
  return {
    x: (vertices[a].x + vertices[b].x + vertices[c].x) / 3,
    y: (vertices[a].y + vertices[b].y + vertices[c].y) / 3,
  };
}

/** Of the triangles that are too large or too thin, the largest first. */
export function poorCircles(
  triangles: readonly Triangle[],
  vertices: readonly PlanePoint[],
  { sizeAt, smallest }: Sizing,
): { centre: PlanePoint; radius: number }[] {
  const circles = triangles.flatMap((triangle) => {
    const [a, b, c] = triangle.map((vertex) => vertices[vertex]);
    const lengths = [gap(a, b), gap(a, c), gap(b, c)];
    const divisor = 2 * twiceArea(a, b, c);
    const centre = {
      x: a.x + ((c.y - a.y) * lengths[0] ** 2 - (b.y - a.y) * lengths[1] ** 2) / divisor,
      y: a.y + ((b.x - a.x) * lengths[1] ** 2 - (c.x - a.x) * lengths[0] ** 2) / divisor,
    };
    const radius = gap(centre, a);
    const shortest = Math.min(...lengths);
    const isThin = shortest > smallest && radius > THINNEST * shortest;
    return isThin || radius > sizeAt(centroidOf(triangle, vertices)) ? [{ centre, radius }] : [];
  });
  return circles.sort((first, second) => second.radius - first.radius);
}

/** Whether it lies in the circle on this chord. */
export function encroaches({ x, y }: PlanePoint, [a, b]: Chord): boolean {
  return (a.x - x) * (b.x - x) + (a.y - y) * (b.y - y) < 0;
}
