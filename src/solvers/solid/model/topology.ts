import { Groups } from '../../../numerics/groups.js';
import { groupByKey, type Lists } from '../../../numerics/ordering/graph.js';
import { cornerCount } from './geometry.js';
import { type Elements, Role, Shape, type SolidModel } from './model.js';

/** List n holds the elements at node n, in rising order. A triangle's repeated corner goes to a spare last list. */
export function incidence(nodeCount: number, { shape, nodes }: Elements): Lists {
  const keys = nodes.map((node, at) => ((at & 3) < cornerCount(shape[at >> 2]) ? node : nodeCount));
  const { starts, items } = groupByKey(keys, nodeCount + 1);
  return { starts, items: items.map((at) => at >> 2) };
}

export function hasNode({ nodes }: Elements, element: number, node: number): boolean {
  const at = 4 * element;
  return nodes[at] === node || nodes[at + 1] === node || nodes[at + 2] === node || nodes[at + 3] === node;
}

/** Groups the elements that are connected through nodes of this role. */
export function connectedThrough(role: number, { nodes, elements }: SolidModel): Groups {
  const groups = new Groups(elements.count);
  const firstUser = new Int32Array(nodes.count).fill(-1);
  for (let at = 0; at < elements.nodes.length; at++) {
    const node = elements.nodes[at];
    if (nodes.role[node] !== role) continue;
    if (firstUser[node] < 0) firstUser[node] = at >> 2;
    else groups.join(firstUser[node], at >> 2);
  }
  return groups;
}

/** Flags the elements of each shell, continuous in bending, that has a node on the axis. */
export function shellsReachingAxis(model: SolidModel): Uint8Array {
  const { count, shape, nodes } = model.elements;
  const { position } = model.nodes;
  const flags = new Uint8Array(count);
  if (model.analysis !== 'axisymmetric' || !shape.includes(Shape.shell)) return flags;
  const shells = connectedThrough(Role.moment, model);
  for (let e = 0; e < count; e++) {
    const touches = position[2 * nodes[4 * e]] === 0 || position[2 * nodes[4 * e + 3]] === 0;
    if (shape[e] === Shape.shell && touches) flags[shells.find(e)] = 1;
  }
  for (let e = 0; e < count; e++) flags[e] = flags[shells.find(e)];
  return flags;
}
