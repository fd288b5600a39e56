/**
 * MITC4S (Niemi 2009): a shallow shell on the flattened element, curved by the slopes b of its nodal normals. The
 * components u, v, w along and across each node's own normal are bilinear, and so is the change (p, q) of the normal.
 *   ε = sym ∇(u, v) + b w      γ = (p, q) + ∇w − b (u, v)
 * Both are tied along the sides, and the membrane shear is taken at the centre. Tapered elements get a softer shear.
 *
 * As published, the element strains a little under rigid motion, which locks a thin twisted strip. That part is taken
 * out.
 */

import { interpolate, type ShapeValues } from '../../../fem/cells/cell.js';
import { across, dot, vecAt } from '../../../numerics/space-vectors.js';
import { addTensor, addVector } from '../geometry/frame.js';
import { BILINEAR, TENSOR_MEASURES, tensorRows, tie } from './bilinear.js';
import type { Element } from './element.js';
import { Facet } from './facet.js';
import { discountRigidMotion } from './rigid-motion.js';
import { BENDING, MEMBRANE, SHEAR, type Shape } from './shape.js';

const facet = new Facet();
const [nx, ny] = [new Float64Array(4), new Float64Array(4)];

/** A place in the element, and the untied strains there under one unit motion. */
class StrainPoint {
  readonly J = new Float64Array(4);
  readonly G = new Float64Array(4);
  readonly rows = new Float64Array(3 * TENSOR_MEASURES);
  readonly strains = new Float64Array(8);
  /** The membrane strains ξξ, ηη, 2ξη, and the shears ξ, η. */
  readonly covariant = new Float64Array(5);
  private readonly b = new Float64Array(3);

  constructor(readonly shapes: ShapeValues) {}

  place(shape: Shape): void {
    const { shapes, G, b } = this;
    facet.slopesAt(shapes, this.J, G);
    const slope = (n: Float64Array, axis: number): number =>
      G[2 * axis] * interpolate(shapes.dXi, n) + G[2 * axis + 1] * interpolate(shapes.dEta, n);
    b[0] = slope(nx, 0);
    b[1] = slope(ny, 1);
    b[2] = (slope(nx, 1) + slope(ny, 0)) / 2;
    tensorRows(shapes.xi, shapes.eta, this.rows);
    tie(shape, this.rows);
  }

  /** @param kind 0 to 4 for u, v, w, p, q */
  move(node: number, kind: number): void {
    const { shapes, G, b, strains: e, covariant } = this;
    const [u, v, w, p, q] = [+(kind === 0), +(kind === 1), +(kind === 2), +(kind === 3), +(kind === 4)];
    const N = shapes.N[node];
    const Nx = G[0] * shapes.dXi[node] + G[1] * shapes.dEta[node];
    const Ny = G[2] * shapes.dXi[node] + G[3] * shapes.dEta[node];
    const [uy, vx] = [u * Ny + b[2] * w * N, v * Nx + b[2] * w * N];
    e[BENDING] = p * Nx + b[2] * vx;
    e[BENDING + 1] = q * Ny + b[2] * uy;
    e[BENDING + 2] = p * Ny + q * Nx + b[0] * uy + b[1] * vx;
    covariant.fill(0);
    addTensor(this.J, u * Nx + b[0] * w * N, v * Ny + b[1] * w * N, uy + vx, covariant, 0, 1);
    addVector(this.J, w * Nx + (p - b[0] * u - b[2] * v) * N, w * Ny + (q - b[2] * u - b[1] * v) * N, covariant, 3, 1);
  }
}

const pointAt = (xi: number, eta: number): StrainPoint => new StrainPoint(BILINEAR.shapesAt(xi, eta));
const south = pointAt(0, -1);
const north = pointAt(0, 1);
const west = pointAt(-1, 0);
const east = pointAt(1, 0);
const centre = pointAt(0, 0);
const points = BILINEAR.rule.map((shapes) => new StrainPoint(shapes));
const strainPoints = [south, north, west, east, centre, ...points];
const measures = new Float64Array(TENSOR_MEASURES);

function form(shape: Shape): void {
  facet.moveTo(shape);
  const normals = [1, 3, 5, 7].map((at) => vecAt(shape.rest, at));
  nx.set(normals.map((normal) => dot(normal, facet.ex)));
  ny.set(normals.map((normal) => dot(normal, facet.ey)));
  for (const point of strainPoints) point.place(shape);
  normals.forEach((normal, node) => {
    const [tx, ty] = [across(facet.ex, normal), across(facet.ey, normal)];
    [tx, ty, normal, tx, ty].forEach((direction, kind) => {
      for (const point of strainPoints) point.move(node, kind);
      tieStrains();
      for (let p = 0; p < 4; p++) facet.enter(shape, p, points[p].strains, 2 * node + Number(kind > 2), direction);
    });
  });
  discountRigidMotion(shape);
  shape.shearScale = softening(shape.walls[0].thickness);
}

function tieStrains(): void {
  const [S, N, W, E] = [south.covariant, north.covariant, west.covariant, east.covariant];
  measures[0] = (N[0] + S[0]) / 2;
  measures[1] = (E[1] + W[1]) / 2;
  measures[2] = centre.covariant[2];
  measures[3] = (N[0] - S[0]) / 2;
  measures[4] = (E[1] - W[1]) / 2;
  tieMembrane(centre);
  for (const point of points) {
    const { shapes, strains, G } = point;
    tieMembrane(point);
    strains[MEMBRANE + 2] = centre.strains[MEMBRANE + 2];
    const alongXi = ((1 - shapes.eta) * S[3] + (1 + shapes.eta) * N[3]) / 2;
    const alongEta = ((1 - shapes.xi) * W[4] + (1 + shapes.xi) * E[4]) / 2;
    addVector(G, alongXi, alongEta, strains.fill(0, SHEAR), SHEAR, 1);
  }
}

function tieMembrane({ rows, G, strains }: StrainPoint): void {
  addTensor(G, rowSum(rows, 0), rowSum(rows, 1), rowSum(rows, 2), strains.fill(0, MEMBRANE, BENDING), MEMBRANE, 1);
}

function rowSum(rows: Float64Array, row: number): number {
  let sum = 0;
  for (let k = 0; k < measures.length; k++) sum += rows[row * measures.length + k] * measures[k];
  return sum;
}

/** t² / (t² + α h²), where h is the shortest side, and α grows from 0 as the diagonals cut unequal triangles. */
function softening(thickness: number): number {
  const { x, y } = facet;
  const side = (a: number, b: number): number => (x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2;
  const triangle = (a: number, b: number, c: number): number =>
    Math.abs((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]));
  const lesserShare = (a: number, b: number): number => Math.min(a, b) / (a + b);
  const taper =
    4 * lesserShare(triangle(0, 3, 1), triangle(0, 3, 2)) * lesserShare(triangle(1, 2, 0), triangle(1, 2, 3));
  const shortest = Math.min(side(0, 1), side(1, 3), side(3, 2), side(2, 0));
  return 1 / (1 + ((1 - taper) * shortest) / (2 * thickness ** 2));
}

export const MITC4S: Element = { name: 'MITC4S', cell: BILINEAR, needsFourSides: true, form };
