/** The deck's elements as a mesh of the solver's. Points in one place stay apart, as they do in NASTRAN. */

import type { CardReader } from '../../../cards/fixed/reader.js';
import { groupBy, memoised } from '../../../collections/collections.js';
import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { dot, scaled, type Vec } from '../../../numerics/space-vectors.js';
import { buildMesh, ELEMENTS, type Flaw, type Mesh, type Mirror } from '../../../solvers/surface/index.js';
import type { Supports } from '../read/sets.js';
import { axesAt, DEGREE } from '../read/systems.js';
import type { ShellModel } from './model.js';

/** Elements that meet at less than this are one smooth wall. */
const FOLD = 25 * DEGREE;
export const [ELEMENT] = ELEMENTS;

export interface Meshed {
  readonly mesh: Mesh;
  readonly flaws: readonly Flaw[];
  /** For each of the deck's points, the mesh's node; -1 if no element has it. */
  readonly nodeOf: Int32Array;
}

/** From values round an element to those in the order of the solver's nodes, and back. */
export function inRows<Value>(round: readonly Value[]): Value[] {
  return round.length === 4 ? [round[0], round[1], round[3], round[2]] : [...round];
}

const knownMeshes = memoised((_: ShellModel) => new Map<string, Meshed>());

/** The normals depend on the supports, where those make a plane of symmetry. */
export function meshOf(model: ShellModel, supports: Supports): Meshed {
  const { points, plates } = model;
  const mirrors = mirrorsOf(model, supports);
  const key = [...mirrors.keys()].join();
  const known = knownMeshes(model).get(key);
  if (known) return known;
  let last = points.reduce((most, { id }) => Math.max(most, id), 0);
  const ids = points.map(({ id }) => id || ++last);
  const senses = sensesOf(model);
  const built = buildMesh({
    nodes: new Map(points.map(({ position }, node) => [ids[node], position])),
    elements: plates.map(({ id, nodes, wall, direction }, e) => ({
      isBackwards: senses[e] < 0,
      id,
      nodes: inRows(nodes.map((node) => ids[node])),
      part: 'the model',
      section: wall.section,
      direction,
    })),
    ...{ patches: [], element: ELEMENT, mirrors: [...mirrors.values()], foldAngle: FOLD, keepsNodes: true },
  });
  if ('faults' in built) throw new AnalysisFailure(built.faults[0].code, built.faults[0].message);
  const meshed = {
    mesh: built.mesh,
    flaws: built.flaws,
    nodeOf: Int32Array.from(ids, (id) => built.welded.renumbered[built.givenNodes.get(id) ?? 0]),
  };
  knownMeshes(model).set(key, meshed);
  return meshed;
}

/** -1 for the elements that run round the other way from the first of their wall. NASTRAN lets each run as it will. */
function sensesOf({ plates }: ShellModel): Int8Array {
  const sides = plates.map(({ nodes }, element) =>
    nodes.map((node, k) => {
      const next = nodes[(k + 1) % nodes.length];
      return { element, key: `${Math.min(node, next)} ${Math.max(node, next)}`, sense: Math.sign(next - node) };
    }),
  );
  const joints = groupBy(sides.flat(), ({ key }) => key);
  const senses = new Int8Array(plates.length);
  for (let seed = 0; seed >= 0; seed = senses.indexOf(0, seed + 1)) {
    senses[seed] = 1;
    const wall = [seed];
    for (const element of wall) {
      for (const side of sides[element]) {
        const [other, third] = joints.get(side.key)?.filter((own) => own !== side) ?? [];
        if (!other || third || senses[other.element] !== 0) continue;
        senses[other.element] = -senses[element] * side.sense * other.sense;
        wall.push(other.element);
      }
    }
  }
  return senses;
}

/** A point lies on one if it is held along an axis and about the other two, and can still move. A plane needs two points. */
function mirrorsOf({ points }: ShellModel, { held }: Supports): Map<string, Mirror> {
  const size = points.reduce((most, { position }) => Math.max(most, ...position.map(Math.abs)), 0);
  const [seen, mirrors] = [new Set<string>(), new Map<string, Mirror>()];
  for (const [node, { position, system }] of points.entries()) {
    const isHeld = (k: number): boolean => held[6 * node + k] === 1;
    for (const k of isHeld(0) && isHeld(1) && isHeld(2) ? [] : [0, 1, 2]) {
      if (!(isHeld(k) && isHeld(3 + ((k + 1) % 3)) && isHeld(3 + ((k + 2) % 3)))) continue;
      const axis = axesAt(system, position)[k];
      const normal = scaled(axis, Math.sign(axis.find((value) => Math.abs(value) > 0.1) ?? 1));
      const offset = dot(normal, position);
      const key = [...normal, offset / size].map((value) => Math.round(1e4 * value)).join(' ');
      if (seen.has(key))
        mirrors.set(key, {
          normal,
          contains: (place: Vec, tolerance) => Math.abs(dot(normal, place) - offset) <= tolerance,
        });
      seen.add(key);
    }
  }
  return mirrors;
}

export function reportFlaws(model: ShellModel, reader: CardReader): void {
  const [supports] = model.loadings.values();
  const meshed = resultOrFailure(() => meshOf(model, supports));
  if (meshed instanceof AnalysisFailure) {
    reader.error(meshed.code, meshed.message);
    return;
  }
  const hasFaces =
    model.plates.some(({ wall }) => wall.plies || wall.middle !== 0) ||
    [...model.loadings.values()].some(
      ({ pressures, temperatures }) => pressures.length > 0 || temperatures?.some(({ gradient }) => gradient),
    );
  const said = new Set<string>(hasFaces ? [] : ['flipped']);
  for (const { kind, element, message } of meshed.flaws) {
    const { id, card } = model.plates[element];
    const text = `element ${id} ${message.replace(' of the model', '')}`;
    if (['inverted', 'collapsed', 'warped', 'coarse'].includes(kind)) card.error('bad-element', text);
    else if (Object.hasOwn(DOUBTS, kind) && !said.has(kind))
      reader.warn('doubtful-input', `${text}; there may be others`, card.at(), DOUBTS[kind]);
    said.add(kind);
  }
}

const DOUBTS: Readonly<Record<string, string>> = {
  flipped: 'a pressure, an offset and the order of plies follow the normal of each element',
  repeated: 'both are counted',
  unjoined: 'elements are joined only by the points that they share',
};
