/** The same body, supports and loads on a finer mesh. */
import { winding } from '../model/geometry.js';
import {
  averageOverElements,
  createElements,
  createNodes,
  type EdgeLoad,
  type Nodes,
  Shape,
  type SolidModel,
} from '../model/model.js';
import { type Outline, sideKey } from '../model/outline.js';
import { type SideRestraint, sharedRestraints, sideRestraints } from '../model/side-supports.js';
import { Subdivision } from '../model/subdivision.js';
import { spreadThroughVolume } from './body-forces.js';
import type { Tractions } from './tractions.js';

export interface FinerModel {
  readonly model: SolidModel;
  readonly mesh: Subdivision;
  /** False if the arcs of the outline would fold the elements beside them, and its sides are left straight. */
  readonly followsArcs: boolean;
}

export function finerModel(given: SolidModel, outline: Outline, tractions: Tractions, parts: number): FinerModel {
  const angles = new Map<number, number>();
  outline.sides.forEach(({ from, to }, s) => {
    if (outline.angles[s] !== 0) angles.set(sideKey(given, from, to), Math.sign(to - from) * outline.angles[s]);
  });
  const angleOf = (from: number, to: number): number =>
    Math.max(from, to) < given.nodes.count ? Math.sign(to - from) * (angles.get(sideKey(given, from, to)) ?? 0) : 0;
  let mesh = new Subdivision(given, parts, angleOf);
  let model = bareModel(given, mesh);
  const followsArcs = angles.size === 0 || keepsWindings(given, model, mesh);
  if (!followsArcs) {
    mesh = new Subdivision(given, parts, () => 0);
    model = bareModel(given, mesh);
  }
  holdLines(given, outline, mesh, model.nodes);
  holdMoments(given, outline, mesh, model.nodes);
  applyTractions(given, outline, tractions, mesh, model.nodes);
  spreadThroughVolume(given, outline, mesh, model);
  return { model, mesh, followsArcs };
}

/** The new nodes are free, and have no forces. */
function bareModel(given: SolidModel, mesh: Subdivision): SolidModel {
  const nodes = createNodes(mesh.role.length);
  nodes.role.set(mesh.role);
  nodes.position.set(mesh.position);
  nodes.load.set(given.nodes.load);
  for (const name of ['axis', 'held', 'imposed'] as const) nodes.supports[name].set(given.nodes.supports[name]);
  const elements = createElements(mesh.parent.length);
  elements.shape.set(mesh.shape);
  elements.nodes.set(mesh.corners);
  for (const name of ['material', 'angle', 'temperature', 'thickness'] as const) {
    elements[name].set(mesh.parent.map((parent) => given.elements[name][parent]));
  }
  const nodeTemperature = given.nodeTemperature && mesh.interpolate(given.nodeTemperature);
  if (nodeTemperature) averageOverElements(elements, nodeTemperature);
  const edgeLoads = given.edgeLoads.flatMap((load): EdgeLoad[] => {
    const line = mesh.line(load.from, load.to);
    return line.slice(1).map((to, k) => ({ ...load, from: line[k], to }));
  });
  return { ...given, nodes, elements, edgeLoads, nodeTemperature };
}

function keepsWindings(given: SolidModel, { nodes, elements }: SolidModel, { parent }: Subdivision): boolean {
  return parent.every(
    (e, child) =>
      elements.shape[child] === Shape.shell ||
      winding(nodes.position, elements, child) === winding(given.nodes.position, given.elements, e),
  );
}

function holdLines(given: SolidModel, outline: Outline, mesh: Subdivision, { supports }: Nodes): void {
  const hold = (line: readonly number[], restraints: readonly SideRestraint[]): void => {
    for (let k = 1; k < mesh.parts; k++) {
      const between = (a: number, b: number): number => a + (k / mesh.parts) * (b - a);
      // A single restraint acts across the support's first axis, as a roller's does.
      restraints.forEach(([first, last], index) => {
        const slot = 2 * line[k] + (restraints.length === 1 ? 1 : index);
        supports.held[slot] = 1;
        supports.imposed[slot] = between(first.value, last.value);
        if (slot % 2 === 0) return;
        const [x, y] = [0, 1].map((i) => between(first.direction[i], last.direction[i]));
        supports.axis.set([y / Math.hypot(x, y), -x / Math.hypot(x, y)], slot - 1);
      });
    }
  };
  // A line through the inside that joins two points of the outline only happens to have both ends held.
  for (const line of mesh.lines.values()) {
    const [from, to] = [line[0], line[mesh.parts]];
    const isInside = (node: number): boolean => !outline.sidesAt.has(node) && isOnSolid(given, outline, node);
    if ([from, to].every((node) => isOnSolid(given, outline, node)) && (isInside(from) || isInside(to))) {
      hold(line, sharedRestraints(given, outline, from, to));
    }
  }
  sideRestraints(given, outline).forEach((restraints, s) => {
    const { from, to, kind } = outline.sides[s];
    if (kind !== 'axis') hold(mesh.line(from, to), restraints);
    // The axis holds ur itself, and takes only the other restraint from the deck.
    else if (restraints.length === 2) hold(mesh.line(from, to), restraints.slice(1));
  });
}

export function isOnSolid(
  { elements }: SolidModel,
  { users: { starts, items } }: Pick<Outline, 'users'>,
  node: number,
): boolean {
  return items.subarray(starts[node], starts[node + 1]).some((e) => elements.shape[e] !== Shape.shell);
}

/** A shell whose moment is prescribed at three nodes in a row has it prescribed between them. */
function holdMoments(given: SolidModel, { sides, onward }: Outline, mesh: Subdivision, { supports }: Nodes): void {
  const corner = (e: number, c: number): number => given.elements.nodes[4 * e + c];
  const isHinged = (s = -1): boolean =>
    sides[s]?.kind === 'shell' && [1, 2].every((c) => supports.held[2 * corner(sides[s].element, c)]);
  const inRows = [...sides.keys()].filter(
    (s) => isHinged(s) && [0, 1].some((end) => isHinged(onward[2 * s + end]?.side)),
  );
  if (inRows.length === 0) return;
  const hinged = new Set(inRows.map((s) => sides[s].element));
  const moments = mesh.interpolate(given.nodes.supports.imposed.filter((_, slot) => slot % 2 === 0));
  mesh.parent.forEach((e, child) => {
    if (!hinged.has(e)) return;
    const node = mesh.corners[4 * child + 1];
    supports.held[2 * node] = 1;
    supports.imposed[2 * node] = moments[node];
  });
}

function applyTractions(
  given: SolidModel,
  outline: Outline,
  tractions: Tractions,
  mesh: Subdivision,
  nodes: Nodes,
): void {
  const { position, load } = nodes;
  const radius = (node: number): number => (given.analysis === 'axisymmetric' ? position[2 * node] : 1);
  for (const [node, force] of tractions.forces) for (let i = 0; i < 2; i++) load[2 * node + i] -= force[i];
  for (const [s, [first, last]] of tractions.bySide) {
    const { from, to, tangent, length } = outline.sides[s];
    const line = mesh.line(from, to);
    for (let k = 0; k < mesh.parts; k++) {
      // The piece's length, and the angle through which its traction has turned, as a complex number.
      const [x, y] = [0, 1].map((i) => position[2 * line[k + 1] + i] - position[2 * line[k] + i]);
      const cos = tractions.isPressure ? tangent[0] * x + tangent[1] * y : length / mesh.parts;
      const sin = tractions.isPressure ? tangent[0] * y - tangent[1] * x : 0;
      for (const [near, far] of [
        [k, k + 1],
        [k + 1, k],
      ]) {
        const [a, b] = [radius(line[near]), radius(line[far])];
        const [fx, fy] = [0, 1].map((i) => {
          const at = (step: number): number => first[i] + (step / mesh.parts) * (last[i] - first[i]);
          return (given.extent * ((3 * a + b) * at(near) + (a + b) * at(far))) / 12;
        });
        load[2 * line[near]] += cos * fx - sin * fy;
        load[2 * line[near] + 1] += sin * fx + cos * fy;
      }
    }
  }
}
