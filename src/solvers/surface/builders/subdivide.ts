/** Cuts each given element into four, and each line into two. */

import { remembered } from '../../../collections/collections.js';
import { productShapes } from '../../../fem/cells/quadrilateral.js';
import { LINEAR_TRIANGLE, QUADRATIC_TRIANGLE } from '../../../fem/cells/triangle.js';
import { lagrange } from '../../../numerics/lagrange.js';
import { add, type Vec, weighted, ZERO } from '../../../numerics/space-vectors.js';
import { bulgesOf } from '../mesh/curves.js';
import { type BuiltMesh, CENTRE_OF_EIGHT } from './mesh.js';

/** A point, a line, or an element with its nodes as a `PlannedElement` has them. */
interface Piece {
  readonly id: number;
  readonly dimension: number;
  readonly nodes: readonly number[];
}

export interface Subdivided<Own> {
  /** The old ones keep their ids and their places. */
  readonly nodes: Map<number, Vec>;
  readonly elements: Own[];
  /** Of a mesh of first order: the ids along each side that has been halved. */
  readonly halved: readonly (readonly [from: number, middle: number, to: number])[];
}

/** For each child, and each of its nodes: the share that each node of the parent has in it. */
type Children = number[][][];

function evenKnots(count: number): number[] {
  return Array.from({ length: count }, (_, i) => (2 * i) / (count - 1) - 1);
}

const childrenOfLine = remembered((count: number): Children => {
  const knots = evenKnots(count);
  return [-1, 1].map((half) => knots.map((xi) => knots.map((_, a) => lagrange(knots, a, (xi + half) / 2).value)));
});

const childrenOfFace = remembered((count: number): Children => {
  if (count === 3 || count === 6) {
    const cell = count === 3 ? LINEAR_TRIANGLE : QUADRATIC_TRIANGLE;
    return QUADRATIC_TRIANGLE.tiles.map((tile) => {
      const [o, a, b] = tile.map((corner) => QUADRATIC_TRIANGLE.nodes[corner]);
      const place = (xi: number, eta: number, k: number): number => o[k] + xi * (a[k] - o[k]) + eta * (b[k] - o[k]);
      return cell.nodes.map(([xi, eta]) => [...cell.shapesAt(place(xi, eta, 0), place(xi, eta, 1)).N]);
    });
  }
  const knots = evenKnots(Math.round(Math.sqrt(count)));
  const children = [-1, 1].flatMap((v) =>
    [-1, 1].map((u) =>
      knots.flatMap((eta) => knots.map((xi) => [...productShapes(knots, (xi + u) / 2, (eta + v) / 2).N])),
    ),
  );
  const withoutCentre = (N: number[]): number[] =>
    N.toSpliced(4, 1).map((share, a) => share + N[4] * CENTRE_OF_EIGHT[a]);
  return count === 8 ? children.map((child) => child.toSpliced(4, 1).map(withoutCentre)) : children;
});

/** New nodes lie on their element if it is of a higher order, and else on the curves that its neighbours suggest. */
export function subdivide<Own extends Piece>(
  { mesh, welded, givenNodes }: BuiltMesh,
  given: { readonly nodes: ReadonlyMap<number, Vec>; readonly elements: readonly Own[] },
  foldAngle: number,
): Subdivided<Own> {
  const nodes = new Map(given.nodes);
  let last = [...nodes.keys()].reduce((most, id) => Math.max(most, id), 0);
  const halved: [number, number, number][] = [];
  const bulge = mesh.cells[0].order === 1 ? bulgesOf(mesh, foldAngle) : undefined;
  const known = new Map<string, number>();
  const nodeAt = (parents: readonly number[], shares: readonly number[]): number => {
    const own = parents.filter((_, a) => Math.abs(shares[a]) > 1e-9);
    if (own.length === 1) return own[0];
    const key = String(own.map((id) => `${id} ${Math.round(1e6 * shares[parents.indexOf(id)])}`).sort());
    const found = known.get(key);
    if (found) return found;
    let position = weighted(
      parents.map((id) => nodes.get(id) ?? ZERO),
      shares,
    );
    if (bulge) {
      const [a, b, c, d] = own.map((id) => welded.renumbered[givenNodes.get(id) ?? 0]);
      // A quadrilateral's centre rises by half of each side's bulge.
      const sides =
        own.length === 2
          ? [[a, b]]
          : [
              [a, b],
              [b, d],
              [d, c],
              [c, a],
            ];
      for (const [from, to] of sides) position = add(position, bulge(from, to), sides.length > 1 ? 0.5 : 1);
      if (own.length === 2) halved.push([own[0], last + 1, own[1]]);
    }
    nodes.set(++last, position);
    known.set(key, last);
    return last;
  };
  const elements = given.elements.flatMap((element) => {
    if (element.dimension === 0) return element;
    const children = (element.dimension === 1 ? childrenOfLine : childrenOfFace)(element.nodes.length);
    return children.map((child) => ({ ...element, nodes: child.map((shares) => nodeAt(element.nodes, shares)) }));
  });
  return { nodes, elements, halved };
}
