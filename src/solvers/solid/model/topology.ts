import { Groups } from '../../../numerics/groups.js';
import { cornerCount } from './geometry.js';
import { type Elements, Role, Shape, type SolidModel } from './model.js';

/** The elements at each node: those of node n are `elements[starts[n]]` up to `starts[n + 1]`. */
export interface Incidence {
  readonly starts: Int32Array;
  readonly elements: Int32Array;
}

export function incidence(nodeCount: number, { count, shape, nodes }: Elements): Incidence {
  const starts = new Int32Array(nodeCount + 1);
  for (let e = 0; e < count; e++) {
    for (let c = 0; c < cornerCount(shape[e]); c++) starts[nodes[4 * e + c] + 1]++;
  }
  for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node];
  const next = starts.slice();
  const elements = new Int32Array(starts[nodeCount]);
  for (let e = 0; e < count; e++) {
    for (let c = 0; c < cornerCount(shape[e]); c++) elements[next[nodes[4 * e + c]]++] = e;
  }
  return { starts, elements };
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
