import { nodesOf } from '../../../fem/cells/connectivity.js';
import type { Mesh } from '../mesh/mesh.js';
import { sidesAmong } from '../mesh/select.js';

/** Some of a mesh, for a support or a load to act on. */
export interface Place {
  readonly nodes: readonly number[];
  /** Of an edge: the nodes along one side of each of its elements. */
  readonly sides: readonly (readonly number[])[];
  readonly elements: readonly number[];
  /** The part whose axes s, t and n are meant, where several meet. */
  readonly part?: number;
  /** Of a group. */
  readonly members?: readonly Place[];
  /** True for a group of points, whose sides are those that join any two of them. */
  readonly isPoints?: boolean;
}

export function keyOfSide(side: readonly number[]): string {
  return String(side.toSorted((a, b) => a - b));
}

export function union(places: readonly Place[]): Place {
  const sides = new Map(places.flatMap((place) => place.sides).map((side) => [keyOfSide(side), side]));
  return {
    nodes: [...new Set(places.flatMap(({ nodes }) => nodes))],
    sides: [...sides.values()],
    elements: [...new Set(places.flatMap(({ elements }) => elements))],
    part: places.every(({ part }) => part === places[0].part) ? places[0]?.part : undefined,
  };
}

export function areaOf(mesh: Mesh, elements: readonly number[], part?: number): Place {
  const isUsed = new Uint8Array(mesh.nodeIds.length);
  for (const e of elements) for (const node of nodesOf(mesh, e)) isUsed[node] = 1;
  return { nodes: [...isUsed.keys()].filter((node) => isUsed[node]), sides: [], elements, part };
}

export function groupOf(mesh: Mesh, members: readonly Place[]): Place {
  const group = { ...union(members), members };
  if (group.sides.length + group.elements.length > 0) return group;
  return { ...group, sides: sidesAmong(mesh, group.nodes), isPoints: true };
}
