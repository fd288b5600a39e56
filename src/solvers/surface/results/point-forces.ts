/** Under a force or a moment at a point the resultants have no value, and no finer mesh settles them. */

import { groupBy } from '../../../collections/collections.js';
import { nodesOf } from '../../../fem/cells/connectivity.js';
import { distance, dot, norm, vecAt } from '../../../numerics/space-vectors.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Constraint, Shell } from '../model/shell.js';
import { balanceOf } from './reactions.js';
import type { StaticStates } from './static-states.js';
import { stationsAt } from './station-axes.js';

/** A point support that takes less than this share of all the forces only keeps the shell from drifting. */
const IDLE = 1e-3;

/**
 * The nodes of the coarser mesh that have a point load, or a point support that carries one.
 * @param twins for each of its nodes, that of the finer mesh
 */
export function pointForces(
  coarse: StaticStates,
  fine: StaticStates,
  twins: readonly (number | undefined)[],
): number[] {
  const [state, fineState] = [coarse, fine].map(({ states, last }) => states[last]);
  const applied = [
    [state.loadCase.nodal, fineState.loadCase.nodal],
    ...(state.held && fineState.held ? [[state.held.nodal, fineState.held.nodal]] : []),
  ];
  // A node's share of a load along an edge falls as the mesh is refined.
  const isLoaded = (block: number, fineBlock: number): boolean =>
    applied.some(
      ([own, finer]) => distance(vecAt(own, block), vecAt(finer, fineBlock)) < 0.25 * norm(vecAt(own, block)),
    );
  const loaded = twins.flatMap((twin, node) =>
    twin !== undefined && [0, 1].some((k) => isLoaded(2 * node + k, 2 * twin + k)) ? [node] : [],
  );
  const props = pointSupports(coarse.shell);
  if (props.length === 0) return loaded;
  const { loads, reactions } = balanceOf(coarse.shell, state);
  const total = twins.reduce<number>(
    (sum, _, node) => sum + norm(vecAt(loads, 2 * node)) + norm(vecAt(reactions, 2 * node)),
    0,
  );
  const bearing = props.filter(
    ({ node, direction }) => Math.abs(dot(vecAt(reactions, 2 * node), direction)) > IDLE * total,
  );
  return [...new Set([...loaded, ...bearing.map(({ node }) => node)])];
}

/** Those of the elements that touch a node. */
export function nodesAround(mesh: Mesh, node: number): number[] {
  const slots = stationsAt(mesh, node).flatMap((station) => mesh.stations[station].slots);
  return slots.flatMap((slot) => [...nodesOf(mesh, mesh.elementOf[slot])]);
}

/** Held displacements that no neighbour shares. */
function pointSupports({ mesh, constraints }: Shell): Constraint[] {
  const props = constraints.filter(({ turns }) => !turns);
  const byNode = groupBy(props, ({ node }) => node);
  const isShared = ({ node, direction, source }: Constraint): boolean =>
    nodesAround(mesh, node).some(
      (other) =>
        other !== node &&
        byNode.get(other)?.some((near) => near.source === source || Math.abs(dot(near.direction, direction)) > 0.5),
    );
  return props.filter((prop) => !isShared(prop));
}
