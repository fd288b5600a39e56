/**
 * Continuous polynomials of one degree on a region's triangles. A triangle follows its curved edges exactly, by blending
 * (after Szabó and Babuška 1991).
 */

import { AnalysisFailure } from '../../diagnostics/failure.js';
import { BY_ETA, BY_XI, triangleRule, triangleShapeCount } from '../bases/triangle.js';
import { type BoundaryEdge, edgeKey, type RegionMesh, type Triangle } from './triangulate.js';

/** A triangle's functions at one point of its rule. The arrays are reused. */
export interface RegionPoint {
  x: number;
  y: number;
  /** Its share of the area. */
  weight: number;
  readonly values: Float64Array;
  readonly dx: Float64Array;
  readonly dy: Float64Array;
}

/** A place, and its slopes by ξ and η. */
type Mapping = Record<'x' | 'y' | 'xXi' | 'xEta' | 'yXi' | 'yEta', number>;

export class RegionSpace {
  /** The number of functions. Those of the vertices come first, under the vertices' numbers. */
  readonly size: number;
  /** For each triangle, the numbers of its functions. */
  readonly functions: readonly Int32Array[];
  /** For each boundary edge, those that do not vanish on it, in the order of `shapesAt` from its start to its end. */
  readonly traces: ReadonlyMap<BoundaryEdge, Int32Array>;
  private readonly boundary: ReadonlyMap<number, BoundaryEdge>;
  private readonly rule;

  constructor(
    readonly mesh: RegionMesh,
    readonly degree: number,
  ) {
    this.rule = triangleRule(degree, degree + 2);
    this.boundary = new Map(mesh.edges.map((edge) => [edgeKey(edge.a, edge.b), edge]));
    let size = mesh.vertices.length;
    const fresh = (count: number): number[] => Array.from({ length: count }, () => size++);
    const onEdges = new Map<number, number[]>();
    const along = (a: number, b: number): number[] => {
      const key = edgeKey(Math.min(a, b), Math.max(a, b));
      const own = onEdges.get(key) ?? fresh(degree - 1);
      onEdges.set(key, own);
      return own;
    };
    this.functions = mesh.triangles.map((corners) => {
      const sides = corners.flatMap((a, k) => along(a, corners[(k + 1) % 3]));
      return Int32Array.from([...corners, ...sides, ...fresh(triangleShapeCount(degree) - 3 * degree)]);
    });
    this.traces = new Map(mesh.edges.map((edge) => [edge, Int32Array.of(edge.a, ...along(edge.a, edge.b), edge.b)]));
    this.size = size;
  }

  get pointCount(): number {
    return this.rule.length;
  }

  /** The integration points of a triangle in turn. */
  *pointsOf(index: number): Generator<RegionPoint, void> {
    const corners = this.mesh.triangles[index];
    const signs = this.signsOf(corners);
    const [values, dx, dy] = [0, 1, 2].map(() => new Float64Array(signs.length));
    const point: RegionPoint = { x: 0, y: 0, weight: 0, values, dx, dy };
    for (const shapes of this.rule) {
      const { x, y, xXi, xEta, yXi, yEta } = this.mapping(corners, shapes.xi, shapes.eta);
      const jacobian = xXi * yEta - xEta * yXi;
      if (!(jacobian > 0)) {
        throw new AnalysisFailure('ill-conditioned', 'a curved triangle of a region folds over', 'look for a cusp');
      }
      for (let i = 0; i < signs.length; i++) {
        values[i] = signs[i] * shapes.values[i];
        dx[i] = (signs[i] * (yEta * shapes.dXi[i] - yXi * shapes.dEta[i])) / jacobian;
        dy[i] = (signs[i] * (xXi * shapes.dEta[i] - xEta * shapes.dXi[i])) / jacobian;
      }
      point.x = x;
      point.y = y;
      point.weight = shapes.weight * jacobian;
      yield point;
    }
  }

  /** An inner edge runs from its lower vertex, so one of its two triangles sees its odd functions reversed. */
  private signsOf(corners: Triangle): Float64Array {
    const { degree } = this;
    const signs = new Float64Array(triangleShapeCount(degree)).fill(1);
    for (const [k, a] of corners.entries()) {
      const b = corners[(k + 1) % 3];
      if (a < b || this.boundary.has(edgeKey(a, b))) continue;
      for (let odd = 1; odd < degree - 1; odd += 2) signs[3 + k * (degree - 1) + odd] = -1;
    }
    return signs;
  }

  private mapping(corners: Triangle, xi: number, eta: number): Mapping {
    const shares = [1 - xi - eta, xi, eta];
    const map: Mapping = { x: 0, y: 0, xXi: 0, xEta: 0, yXi: 0, yEta: 0 };
    const add = (x: number, y: number, share: number, byXi: number, byEta: number): void => {
      map.x += share * x;
      map.y += share * y;
      map.xXi += byXi * x;
      map.xEta += byEta * x;
      map.yXi += byXi * y;
      map.yEta += byEta * y;
    };
    for (let a = 0; a < 3; a++) {
      const b = (a + 1) % 3;
      const vertex = this.mesh.vertices[corners[a]];
      add(vertex.x, vertex.y, shares[a], BY_XI[a], BY_ETA[a]);
      const edge = this.boundary.get(edgeKey(corners[a], corners[b]));
      if (!edge) continue;
      // The curve's departure from its chord at t is blended in by λa λb / t (1 - t), which is 1 on the edge.
      const t = (1 + shares[b] - shares[a]) / 2;
      const [tXi, tEta] = [(BY_XI[b] - BY_XI[a]) / 2, (BY_ETA[b] - BY_ETA[a]) / 2];
      const bubble = t * (1 - t);
      const blend = (shares[a] * shares[b]) / bubble;
      const slope = (by: readonly number[], tBy: number): number =>
        (by[a] * shares[b] + by[b] * shares[a] - blend * (1 - 2 * t) * tBy) / bubble;
      const length = edge.to - edge.from;
      const [start, end, here] = [edge.from, edge.to, edge.from + t * length].map((s) => edge.side.at(s));
      const [chordX, chordY] = [end.x - start.x, end.y - start.y];
      add(here.x - start.x - t * chordX, here.y - start.y - t * chordY, blend, slope(BY_XI, tXi), slope(BY_ETA, tEta));
      add(length * here.tx - chordX, length * here.ty - chordY, 0, blend * tXi, blend * tEta);
    }
    return map;
  }
}
