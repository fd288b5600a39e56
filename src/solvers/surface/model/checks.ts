/** What can be told of a model before it is solved. */

import { groupBy } from '../../../collections/collections.js';
import { nodesOf } from '../../../fem/cells/connectivity.js';
import { cross, dot, minus, norm, unit, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Mesh } from '../mesh/mesh.js';
import { endOf, forEachJoint } from '../mesh/sides.js';
import type { Liquid, LoadCase, Shell } from './shell.js';

/** With fewer nodes around a whole hole, its peak stress is off by a tenth or more. */
const FEWEST_AROUND = 24;

export function isLoaded({ nodal, pressures, tractions, gravity, settlements, temperatures }: LoadCase): boolean {
  return [nodal, pressures, tractions, gravity, settlements, temperatures].some((loads) => loads?.some(Boolean));
}

export function wetsAnyNode(mesh: Mesh, { level, faces }: Liquid): boolean {
  return faces.some(({ element }) => nodesOf(mesh, element).some((node) => mesh.positions[3 * node + 2] < level));
}

export function isCoarseHole({ positions }: Mesh, edge: readonly number[], centre: Vec): boolean {
  const rays = edge.map((node) => unit(minus(vecAt(positions, node), centre)));
  const isAlone = (a: Vec): boolean =>
    rays.every((b) => a === b || dot(a, b) < Math.cos((2.5 * Math.PI) / FEWEST_AROUND));
  return rays.length < FEWEST_AROUND && rays.some(isAlone);
}

/** Whether pressure reaches an edge that can move both ways across itself. */
export function pressesFreeEdge({ mesh, constraints }: Shell, { pressures }: LoadCase): boolean {
  const constraintsAt = groupBy(constraints, ({ node }) => node);
  let found = false;
  forEachJoint(mesh, ([side, other]) => {
    if (other || pressures[side[0]] === 0) return;
    const [from, to] = [side[0], endOf(side)].map((slot) => mesh.nodeOf[slot]);
    const tangent = unit(minus(vecAt(mesh.positions, to), vecAt(mesh.positions, from)));
    const directions = (constraintsAt.get(from) ?? []).flatMap(({ turns, direction }) => (turns ? [] : [direction]));
    found ||= !directions.some(
      (direction) => Math.abs(dot(direction, tangent)) < 0.3 || norm(cross(direction, directions[0])) > 0.3,
    );
  });
  return found;
}
