/** Whose axes s, t and n a place means. At a fold each wall has its own, and a place may lie on several walls. */

import { slotsOf } from '../../../fem/cells/connectivity.js';
import { type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Mesh } from '../mesh/mesh.js';
import { stationsAlong, stationsAt } from '../results/station-axes.js';
import { keyOfSide, type Place } from './places.js';

/** The stations of one node, or of one node of a side, that may be meant. The first is taken. */
export type Candidates = readonly number[];

/** A node has an entry for each wall that the place surely lies on, as the corner of a box's rim has two. */
export function wallsAtNodes(mesh: Mesh, place: Place): Candidates[] {
  const { members, elements, sides, nodes, part, isPoints } = place;
  if (members && !isPoints) return members.flatMap((member) => wallsAtNodes(mesh, member));
  if (elements.length > 0) {
    const stations = new Set<number>();
    for (const e of elements) for (const slot of slotsOf(mesh, e)) stations.add(mesh.stationOf[slot]);
    return [...stations].map((station) => [station]);
  }
  const corners = members?.filter((member) => member.part !== undefined) ?? [];
  const named = new Set(corners.flatMap((corner) => corner.nodes));
  const onSides = new Set(sides.flat());
  const isNamed = ([station]: Candidates): boolean => named.has(mesh.stations[station].node);
  return [
    ...corners.flatMap((corner) => wallsAtNodes(mesh, corner)),
    ...sides.flatMap((side) => along(mesh, side, part)).filter((candidates) => !isNamed(candidates)),
    ...nodes
      .filter((node) => !onSides.has(node) && !named.has(node))
      .map((node) => ofPart(mesh, stationsAt(mesh, node), part)),
  ];
}

/** For each side of an edge, an entry for each of its nodes. */
export function wallsAlongSides(mesh: Mesh, place: Place): Candidates[][] {
  const owners = new Map<string, Place[]>();
  for (const member of place.members ?? []) {
    for (const key of member.sides.map(keyOfSide)) owners.set(key, [...(owners.get(key) ?? []), member]);
  }
  return place.sides.map((side) => {
    const lists = (owners.get(keyOfSide(side)) ?? [place]).map(({ part }) => along(mesh, side, part));
    return side.map((_, k) => lists.flatMap((list) => list[k]));
  });
}

/** For each node of a place, the normal of the first wall there that the place lies on. */
export function normalsOf(mesh: Mesh, place: Place): Vec[] {
  const slots = new Map<number, number>();
  for (const [station] of wallsAtNodes(mesh, place).sort((a, b) => b[0] - a[0])) {
    slots.set(mesh.stations[station].node, mesh.stations[station].slots[0]);
  }
  return place.nodes.map((node) => vecAt(mesh.directors, slots.get(node) ?? 0));
}

function along(mesh: Mesh, side: readonly number[], part: number | undefined): Candidates[] {
  return stationsAlong(mesh, side).map((stations) => ofPart(mesh, stations, part));
}

function ofPart(mesh: Mesh, stations: readonly number[], part: number | undefined): Candidates {
  const own = stations.filter((station) => mesh.stations[station].part === part);
  return own.length > 0 ? own : stations;
}
