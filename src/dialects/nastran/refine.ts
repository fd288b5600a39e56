/** Each element cut into four, for an estimate of the error. The deck's points keep their places in the list. */

import { addAt, distance, dot, mean, norm, unit, type Vec, vecAt } from '../../numerics/space-vectors.js';
import type { Cell, Point } from './read/points.js';
import type { Supports } from './read/sets.js';
import { BASIC } from './read/systems.js';

export interface Quarter<Item> {
  /** With the number of its parent. */
  readonly cell: Item;
  readonly parent: number;
  /** Values at its own corners, from those at its parent's. */
  carry(values: readonly number[]): number[];
}

export interface Refinement<Item> {
  readonly points: readonly Point[];
  readonly quarters: readonly Quarter<Item>[];
  /** The new point between two old ones. */
  middleOf(a: number, b: number): number | undefined;
  /** A new point is held as all the points around it are. */
  supports(coarse: Supports): Supports;
  /** Six for each point. */
  forces(coarse: Float64Array): Float64Array;
}

/** The corners of each quarter, as the corners of the parent that they lie between. */
const QUARTERS: Readonly<Record<number, readonly string[]>> = {
  3: ['0 01 02', '01 1 12', '02 12 2', '12 02 01'],
  4: ['0 01 0123 03', '01 1 12 0123', '0123 12 2 23', '03 0123 23 3'],
};

/** The cosine of the angle within which two loads are alike. */
const ALIKE = Math.cos(Math.PI / 6);

/** @param placeOf where the point between some corners of an element lies, if not at their mean */
export function refine<Item extends Cell>(
  coarse: readonly Point[],
  cells: readonly Item[],
  placeOf?: (cell: number, corners: readonly number[]) => Vec,
): Refinement<Item> {
  const points = [...coarse];
  const parents: number[][] = [];
  const known = new Map<string, number>();
  const keyOf = (nodes: readonly number[]): string => nodes.toSorted((a, b) => a - b).join();
  const between = (parent: number, corners: readonly number[]): number => {
    const nodes = corners.map((corner) => cells[parent].nodes[corner]);
    const found = nodes.length === 1 ? nodes[0] : known.get(keyOf(nodes));
    if (found !== undefined) return found;
    const around = nodes.map((node) => coarse[node]);
    const system = around.every((point) => point.system === around[0].system) ? around[0].system : BASIC;
    const position = placeOf?.(parent, corners) ?? mean(around.map((point) => point.position));
    parents.push(nodes);
    known.set(keyOf(nodes), points.length);
    return points.push({ id: 0, position, system, held: [], card: cells[parent].card }) - 1;
  };
  const quarters = cells.flatMap((cell, parent) =>
    QUARTERS[cell.nodes.length].map((quarter) => {
      const corners = quarter.split(' ').map((digits) => [...digits].map(Number));
      const carry = (values: readonly number[]): number[] =>
        corners.map((own) => own.reduce((sum, k) => sum + values[k] / own.length, 0));
      return { cell: { ...cell, nodes: corners.map((own) => between(parent, own)) }, parent, carry };
    }),
  );
  const padded = (values: Float64Array): Float64Array => {
    const longer = new Float64Array(6 * points.length);
    longer.set(values);
    return longer;
  };
  const supports = (given: Supports): Supports => {
    const [held, values] = [new Uint8Array(6 * points.length), padded(given.values)];
    held.set(given.held);
    for (const [index, nodes] of parents.entries()) {
      const node = coarse.length + index;
      const isAlike = nodes.every((own) => coarse[own].system === points[node].system);
      const isHeld = (k: number): boolean => nodes.every((own) => given.held[6 * own + k]);
      for (let k = 0; k < 6; k++) {
        // Between unlike systems, only all three components of a vector mean the same.
        if (!(isAlike ? [k] : k < 3 ? [0, 1, 2] : [3, 4, 5]).every(isHeld)) continue;
        held[6 * node + k] = 1;
        values[6 * node + k] = nodes.reduce((sum, own) => sum + given.values[6 * own + k] / nodes.length, 0);
      }
    }
    return { held, values };
  };
  const forces = (given: Float64Array): Float64Array => spread(padded(given), coarse, parents);
  return { points, quarters, middleOf: (a, b) => known.get(keyOf([a, b])), supports, forces };
}

/**
 * Like loads at both ends of a side stand for a load along it, of which the middle takes half. Each end gives as much as
 * the other, so that the total and its moment stay the same.
 * @param parents for each new point, the old ones that it lies between
 */
function spread(forces: Float64Array, coarse: readonly Point[], parents: readonly (readonly number[])[]): Float64Array {
  const given = forces.slice();
  for (const kind of [0, 1]) {
    const loadAt = (node: number): Vec => vecAt(given, 2 * node + kind);
    const sides = [...parents.entries()]
      .filter(([, [a, b, third]]) => third === undefined && dot(unit(loadAt(a)), unit(loadAt(b))) > ALIKE)
      .map(([index, ends]) => ({
        ends,
        middle: coarse.length + index,
        length: distance(coarse[ends[0]].position, coarse[ends[1]].position),
      }));
    const lengths = new Float64Array(coarse.length);
    for (const { ends, length } of sides) for (const node of ends) lengths[node] += length;
    for (const { ends, middle, length } of sides) {
      const size = Math.min(...ends.map((node) => (norm(loadAt(node)) * length) / lengths[node])) / 2;
      for (const node of ends) {
        addAt(forces, 2 * node + kind, unit(loadAt(node)), -size);
        addAt(forces, 2 * middle + kind, unit(loadAt(node)), size);
      }
    }
  }
  return forces;
}
