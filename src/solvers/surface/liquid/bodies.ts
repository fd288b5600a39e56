/** From the walls that liquids wet to bodies of liquid: each either fills a vessel, or keeps its level in space. */

import { groupBy } from '../../../collections/collections.js';
import { slotsOf } from '../../../fem/cells/connectivity.js';
import { Groups } from '../../../numerics/groups.js';
import { dot, vecAt } from '../../../numerics/space-vectors.js';
import type { Mirror } from '../mesh/finish.js';
import type { Mesh } from '../mesh/mesh.js';
import { endOf, forEachJoint, inwardFrom, type Side } from '../mesh/sides.js';
import type { Liquid, WetFace, WetSide } from '../model/shell.js';
import { enclosure } from './enclosure.js';

export interface Wetting {
  readonly level: number;
  /** Per unit volume; negative if the liquid lies on the +n side. */
  readonly weight: number;
  readonly elements: readonly number[];
}

/** The faces that one level and one weight act on, by `keyOf`, each with the wetting that it came from. */
interface Layer {
  readonly level: number;
  readonly weight: number;
  readonly sources: Map<number, number>;
}

/** A side of a wetted face, with the face's place in its layer. */
interface Border extends WetSide {
  readonly face: number;
}

/** A node this near the level, as a share of the model's size, is on it. */
const AT_LEVEL = 1e-6;

export function liquidsOf(mesh: Mesh, wettings: readonly Wetting[], mirrors: readonly Mirror[]): Liquid[] {
  return layersOf(wettings).flatMap((layer) => {
    const { level, weight, sources } = layer;
    const tolerance = AT_LEVEL * mesh.size;
    const isSubmerged = (slot: number): boolean => mesh.positions[3 * mesh.nodeOf[slot] + 2] < level - tolerance;
    return connected(mesh, [...sources.keys()].map(faceOf), isSubmerged).map(({ faces, edges }) => ({
      level,
      weight,
      faces,
      source: sources.get(keyOf(faces[0])) ?? 0,
      ...enclosure(mesh, { level, faces, edges, isSubmerged, tolerance }, mirrors),
    }));
  });
}

function keyOf({ element, sense }: WetFace): number {
  return 2 * element + (sense > 0 ? 0 : 1);
}

function faceOf(key: number): WetFace {
  return { element: key >> 1, sense: key & 1 ? -1 : 1 };
}

/** A face that is wetted twice over lies in two layers, so that the pressures add. */
function layersOf(wettings: readonly Wetting[]): Layer[] {
  const alike = new Map<string, Layer[]>();
  wettings.forEach(({ level, weight: signed, elements }, source) => {
    if (signed === 0) return;
    const weight = Math.abs(signed);
    const layers = alike.get(`${level} ${weight}`) ?? [];
    alike.set(`${level} ${weight}`, layers);
    for (const element of elements) {
      const key = keyOf({ element, sense: signed > 0 ? 1 : -1 });
      const layer = layers.find(({ sources }) => !sources.has(key));
      if (layer) layer.sources.set(key, source);
      else layers.push({ level, weight, sources: new Map([[key, source]]) });
    }
  });
  return [...alike.values()].flat();
}

/** The faces that are joined below the level, with the dry ones next above them, and the sides at which they end. */
function connected(
  mesh: Mesh,
  faces: readonly WetFace[],
  isSubmerged: (slot: number) => boolean,
): { faces: WetFace[]; edges: WetSide[] }[] {
  const { pairs, edges } = joints(mesh, faces);
  const groups = new Groups(faces.length);
  const neighbours = faces.map((): number[] => []);
  for (const [a, b] of pairs) {
    if (a.side.some(isSubmerged)) groups.join(a.face, b.face);
    neighbours[a.face].push(b.face);
    neighbours[b.face].push(a.face);
  }
  const isWet = ({ element }: WetFace): boolean => slotsOf(mesh, element).some(isSubmerged);
  const bodyOf = faces.map((face, i) => (isWet(face) ? groups.find(i) : -1));
  const reached = [...faces.keys()].filter((face) => bodyOf[face] >= 0);
  for (const face of reached) {
    for (const next of neighbours[face]) {
      if (bodyOf[next] >= 0) continue;
      bodyOf[next] = bodyOf[face];
      reached.push(next);
    }
  }
  const edgesOf = groupBy(edges, ({ face }) => bodyOf[face]);
  const bodies = groupBy(faces.keys(), (face) => bodyOf[face]);
  return [...bodies].map(([body, own]) => ({ faces: own.map((face) => faces[face]), edges: edgesOf.get(body) ?? [] }));
}

/** Where several walls meet, each wetted face goes on in the next one that faces it through the liquid. */
function joints(mesh: Mesh, faces: readonly WetFace[]): { pairs: [Border, Border][]; edges: Border[] } {
  const places = new Map(faces.map((face, i) => [keyOf(face), i]));
  const bordersOf = (side: Side): Border[] =>
    ([1, -1] as const).flatMap((sense) => {
      const face = places.get(keyOf({ element: mesh.elementOf[side[0]], sense }));
      return face === undefined ? [] : [{ face, side, sense }];
    });
  const startOf = ({ side, sense }: Border): number => mesh.nodeOf[sense > 0 ? side[0] : endOf(side)];
  const pairs: [Border, Border][] = [];
  const edges: Border[] = [];
  forEachJoint(mesh, (sides) => {
    const borders = sides.flatMap(bordersOf);
    const facing = borders.flatMap((a, i) =>
      borders.slice(0, i).flatMap((b): [Border, Border][] => (startOf(a) === startOf(b) ? [] : [[a, b]])),
    );
    facing.sort((first, second) => angleThroughLiquid(mesh, ...first) - angleThroughLiquid(mesh, ...second));
    const left = new Set(borders);
    for (const pair of facing) {
      if (!pair.every((border) => left.has(border))) continue;
      for (const border of pair) left.delete(border);
      pairs.push(pair);
    }
    edges.push(...left);
  });
  return { pairs, edges };
}

function angleThroughLiquid(mesh: Mesh, from: Border, to: Border): number {
  if (from.side === to.side) return 2 * Math.PI;
  const target = inwardFrom(mesh, to.side);
  const intoLiquid = -from.sense * dot(target, vecAt(mesh.directors, from.side[0]));
  const angle = Math.atan2(intoLiquid, dot(target, inwardFrom(mesh, from.side)));
  return angle > 0 ? angle : angle + 2 * Math.PI;
}
