import { memoised } from '../../../collections/collections.js';
import { forEachChord } from '../../../fem/cells/connectivity.js';
import { add, distance, dot, minus, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Mesh } from './mesh.js';
import { forEachJoint } from './sides.js';

/** A typed place may miss its node by this share of the distance to the next node. */
const SLACK = 0.02;

const slackOf = memoised((mesh: Mesh) => {
  const { positions } = mesh;
  const slack = new Float64Array(mesh.nodeIds.length).fill(Infinity);
  forEachChord(mesh, (a, b) => {
    const length = distance(vecAt(positions, a), vecAt(positions, b)) || Infinity;
    const allowed = Math.min(length / 4, Math.max(SLACK * length, 1e-4 * mesh.size));
    slack[a] = Math.min(slack[a], allowed);
    slack[b] = Math.min(slack[b], allowed);
  });
  return slack;
});

/** The nearest node, and whether it is near enough to be the one that is meant. */
export function nodeAt(mesh: Mesh, [x, y, z]: Vec): { node: number; isThere: boolean } {
  const { positions } = mesh;
  let [node, least] = [0, Infinity];
  for (let at = 0; at < positions.length; at += 3) {
    const square = (positions[at] - x) ** 2 + (positions[at + 1] - y) ** 2 + (positions[at + 2] - z) ** 2;
    if (square < least) [node, least] = [at / 3, square];
  }
  return { node, isThere: Math.sqrt(least) <= slackOf(mesh)[node] };
}

export function nodesWhere(mesh: Mesh, holds: (position: Vec, tolerance: number) => boolean): number[] {
  const slack = slackOf(mesh);
  return [...mesh.nodeIds.keys()].filter((node) => holds(vecAt(mesh.positions, node), slack[node]));
}

/** The sides all of whose nodes are among these. */
export function sidesAmong(mesh: Mesh, nodes: readonly number[]): number[][] {
  const among = new Set(nodes);
  const sides: number[][] = [];
  forEachJoint(mesh, ([side]) => {
    if (side.every((slot) => among.has(mesh.nodeOf[slot]))) sides.push(side.map((slot) => mesh.nodeOf[slot]));
  });
  return sides;
}

/** Whether some side has its ends among these nodes, and not all that lie between. */
export function skipsMidsides(mesh: Mesh, nodes: readonly number[]): boolean {
  const among = new Set(nodes);
  let skips = false;
  forEachJoint(mesh, ([side]) => {
    const isAmong = side.map((slot) => among.has(mesh.nodeOf[slot]));
    skips ||= isAmong[0] && isAmong[side.length - 1] && isAmong.includes(false);
  });
  return skips;
}

/** The nodes and sides on a straight line, and whether the sides make up its whole length. */
export function nodesAlong(mesh: Mesh, from: Vec, to: Vec): { nodes: number[]; sides: number[][]; isWhole: boolean } {
  const span = minus(to, from);
  const share = (position: Vec): number => Math.max(0, Math.min(1, dot(minus(position, from), span) / dot(span, span)));
  const nodes = nodesWhere(mesh, (position, slack) => distance(position, add(from, span, share(position))) <= slack);
  nodes.sort((a, b) => share(vecAt(mesh.positions, a)) - share(vecAt(mesh.positions, b)));
  const sides = sidesAmong(mesh, nodes);
  const endsAtNodes = nodeAt(mesh, from).isThere && nodeAt(mesh, to).isThere;
  const steps = sides.reduce((sum, side) => sum + side.length - 1, 0);
  return { nodes, sides, isWhole: endsAtNodes && steps > 0 && steps === nodes.length - 1 };
}
