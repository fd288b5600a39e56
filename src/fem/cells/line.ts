/** The line from -1 to 1, with Lagrange's shape functions. */
import { gaussLegendre, gaussLobatto } from '../../numerics/gauss.js';
import { lagrange } from '../../numerics/lagrange.js';
import type { QuadraturePoint } from './cell.js';

export type LinePoint = Omit<QuadraturePoint, 'eta' | 'dEta'>;

const knownNodes: Float64Array[] = [];

/**
 * Nodes stand at Lobatto's points. There each one's share of an edge's moment acts about the edge's own tangent, so
 * that a curved fold passes the moment on smoothly; with equal spacing it would ripple.
 */
export function lineNodes(order: number): Float64Array {
  knownNodes[order] ??= gaussLobatto(order + 1).points;
  return knownNodes[order];
}

/** Where node k of a row of elements lies, in elements from the row's start. */
export function placeInRow(order: number, k: number): number {
  return Math.floor(k / order) + (1 + lineNodes(order)[k % order]) / 2;
}

/** The shape functions at some Gauss points. */
export function lineRule(order: number, count = order + 1): LinePoint[] {
  const nodes = lineNodes(order);
  const { points, weights } = gaussLegendre(count);
  return Array.from(points, (xi, p) => ({
    xi,
    weight: weights[p],
    N: nodes.map((_, a) => lagrange(nodes, a, xi).value),
    dXi: nodes.map((_, a) => lagrange(nodes, a, xi).slope),
  }));
}
