/** From a draft to a mesh: the elements at each node are gathered into smooth sheets, each with one normal. */

import { across, add, distance, dot, scaled, unit, type Vec, vecAt, ZERO } from '../../../numerics/space-vectors.js';
import type { Draft } from './draft.js';
import type { Mesh, Station } from './mesh.js';
import { numbered, type Welded } from './weld.js';

/** A plane of symmetry, or of antisymmetry. */
export interface Mirror {
  readonly normal: Vec;
  contains(position: Vec, tolerance: number): boolean;
}

/** Exact normals that differ by less than 2 degrees are meant to be the same. */
const SAME = Math.cos(Math.PI / 90);
const SHALLOW = Math.cos(Math.PI / 12);

interface Sheet {
  readonly slots: readonly number[];
  readonly normal: Vec;
}

/** @param foldAngle elements without exact normals that meet at more than this angle make a fold */
export function finish(draft: Draft, welded: Welded, mirrors: readonly Mirror[], foldAngle: number): Mesh {
  const { positions, nodeIds, renumbered, size, tolerance } = welded;
  const { cells, parts } = draft;
  const nodeOf = Int32Array.from(draft.nodeOf, (node) => renumbered[node]);
  const slotsAt = Array.from(nodeIds, (): number[] => []);
  for (let slot = 0; slot < nodeOf.length; slot++) slotsAt[nodeOf[slot]].push(slot);
  const partAt = (slot: number): number => draft.partOf[draft.elementOf[slot]];
  const [normals, folded] = [new Float64Array(positions.length), new Uint8Array(nodeIds.length)];
  const shallow = new Uint8Array(nodeIds.length);
  const directors = new Float64Array(3 * nodeOf.length);
  const byPart = parts.map((): Station[] => []);

  slotsAt.forEach((slots, node) => {
    const planes = mirrors.filter((mirror) => mirror.contains(vecAt(positions, node), tolerance));
    const sheets = sheetsOf(draft, slots, (slot) => parts[partAt(slot)].exact, foldAngle, planes);
    const first = sheets[0].normal;
    normals.set(first, 3 * node);
    folded[node] = Number(sheets.some(({ normal }) => Math.abs(dot(normal, first)) < SAME));
    shallow[node] = folded[node] && Number(sheets.every(({ normal }) => Math.abs(dot(normal, first)) > SHALLOW));
    for (const { slots: own, normal } of sheets) {
      const director = folded[node] ? normal : scaled(first, Math.sign(dot(normal, first)));
      for (const slot of own) directors.set(director, 3 * slot);
      for (const part of new Set(own.map(partAt))) {
        const before = byPart[part].at(-1);
        const sheet = before?.node === node ? before.sheet + 1 : 1;
        byPart[part].push({ node, part, sheet, slots: own.filter((slot) => partAt(slot) === part) });
      }
    }
  });
  const stations = byPart.flat();
  const stationOf = new Int32Array(nodeOf.length);
  for (let at = 0; at < stations.length; at++) for (const slot of stations[at].slots) stationOf[slot] = at;
  return {
    cells,
    starts: Int32Array.from(draft.starts),
    nodeOf,
    elementOf: Int32Array.from(draft.elementOf),
    parts,
    size,
    positions,
    nodeIds,
    normals,
    folded,
    directors,
    stations,
    stationOf,
    shallow,
    elementIds: numbered(draft.elementIds),
    partOf: Int32Array.from(draft.partOf),
    along: Float64Array.from(draft.along),
    fractions: Float64Array.from(draft.fractions),
  };
}

function sheetsOf(
  draft: Draft,
  slots: readonly number[],
  isExact: (slot: number) => boolean,
  foldAngle: number,
  planes: readonly Mirror[],
): Sheet[] {
  const own = (slot: number): Vec => unit(vecAt(draft.normals, slot));
  const limit = (a: number, b: number): number => (isExact(a) && isExact(b) ? SAME : Math.cos(foldAngle));
  const first = vecAt(draft.normals, slots[0]);
  const isSame = (slot: number): boolean => isExact(slot) && distance(vecAt(draft.normals, slot), first) === 0;
  if (slots.every(isSame)) return [{ slots, normal: first }];
  const sheets: Sheet[] = [];
  for (const left = new Set(slots); left.size > 0; ) {
    const [seed] = left;
    const group = [seed];
    left.delete(seed);
    for (const member of group) {
      for (const other of left)
        if (dot(own(member), own(other)) >= limit(member, other) && left.delete(other)) group.push(other);
    }
    const exact = group.filter(isExact);
    const counted = exact.length > 0 ? exact : group;
    let normal = unit(counted.reduce((sum, slot) => add(sum, vecAt(draft.normals, slot)), ZERO));
    // The mirror image of the sheet counts in the average too.
    for (const plane of exact.length > 0 ? [] : planes) {
      if (Math.abs(dot(normal, plane.normal)) < Math.sin(foldAngle / 2)) normal = unit(across(normal, plane.normal));
    }
    // At the tip of a cone each normal is near the next, and none is near their mean.
    const isTip = group.some((slot) => dot(own(slot), normal) < Math.min(limit(slot, slot), SAME));
    if (isTip) sheets.push(...group.map((slot) => ({ slots: [slot], normal: own(slot) })));
    else sheets.push({ slots: group.sort((a, b) => a - b), normal });
  }
  return sheets;
}
