/** Weight or spin that a deck gives as forces on the nodes inside a solid. */
import { areaOf, centre, cornerCount } from '../model/geometry.js';
import { Shape, type SolidModel } from '../model/model.js';
import type { Outline } from '../model/outline.js';
import type { Subdivision } from '../model/subdivision.js';
import { isLoaded } from './loads.js';

/** A surface node with more than this multiple of the force per volume inside carries a traction too. */
const DENSER = 2;

/** The nodes of elements that are loaded at several corners, one of them an inner one, and at all that are not held. */
export function bodyForceNodes(model: SolidModel, outline: Outline): Set<number> {
  const { count, shape, nodes } = model.elements;
  const { load } = model.nodes;
  const isInner = (node: number): boolean =>
    (outline.sidesAt.get(node) ?? []).every((s) => outline.sides[s].kind === 'axis');
  const mayShare = (node: number): boolean => isLoaded(model, outline, node) || outline.restraints(node).length > 0;
  const found = new Set<number>();
  if (!load.some(Boolean)) return found;
  const volumes = nodalVolumes(model);
  const densityOf = (node: number): number => Math.hypot(load[2 * node], load[2 * node + 1]) / volumes[node];
  for (let e = 0; e < count; e++) {
    const corners = nodes.subarray(4 * e, 4 * e + 4);
    if (shape[e] === Shape.shell || !corners.every(mayShare)) continue;
    const loaded = [...new Set(corners)].filter((node) => isLoaded(model, outline, node));
    const inside = Math.max(0, ...loaded.filter(isInner).map(densityOf));
    for (const node of loaded.length > 1 ? loaded : []) if (densityOf(node) <= DENSER * inside) found.add(node);
  }
  return found;
}

/** Each node's share of the solids about it, but for a constant factor. */
function nodalVolumes({ analysis, nodes: { count, position }, elements }: SolidModel): Float64Array {
  const volumes = new Float64Array(count);
  for (let e = 0; e < elements.count; e++) {
    if (elements.shape[e] === Shape.shell) continue;
    const corners = elements.nodes.subarray(4 * e, 4 * e + cornerCount(elements.shape[e]));
    const share = areaOf(position, corners) / corners.length;
    const middle = centre(position, elements, e, 0);
    for (const node of corners)
      volumes[node] += analysis === 'axisymmetric' ? (share * (position[2 * node] + 2 * middle)) / 3 : share;
  }
  return volumes;
}

/** Shares each of those nodes' forces among the finer model's nodes, by its shape function and their volumes. */
export function spreadThroughVolume(given: SolidModel, outline: Outline, mesh: Subdivision, model: SolidModel): void {
  const sources = bodyForceNodes(given, outline);
  if (sources.size === 0) return;
  const { load } = model.nodes;
  const size = nodalVolumes(model);
  const total = size.slice();
  for (const [k, blend] of mesh.blends.entries()) {
    for (const [c, node] of blend.nodes.entries()) total[node] += blend.weights[c] * size[given.nodes.count + k];
  }
  const density = [0, 1].map(() => new Float64Array(given.nodes.count));
  for (const node of sources) {
    for (let i = 0; i < 2; i++) density[i][node] = load[2 * node + i] / total[node];
    load.fill(0, 2 * node, 2 * node + 2);
  }
  carryToSupports(given, outline, sources, density);
  for (let i = 0; i < 2; i++) {
    for (const [node, value] of mesh.interpolate(density[i]).entries()) load[2 * node + i] += value * size[node];
  }
}

/** No force is punched in a direction that is held, so there the body force is that of the nodes nearby. */
function carryToSupports(
  given: SolidModel,
  outline: Outline,
  sources: ReadonlySet<number>,
  density: readonly Float64Array[],
): void {
  const { starts, items } = outline.users;
  for (let node = 0; node < given.nodes.count; node++) {
    const isOnAxis = given.analysis === 'axisymmetric' && given.nodes.position[2 * node] === 0;
    const restraints = outline.restraints(node).slice(isOnAxis ? 1 : 0);
    if (restraints.length === 0) continue;
    const near = [...items.subarray(starts[node], starts[node + 1])]
      .flatMap((e) => [...given.elements.nodes.subarray(4 * e, 4 * e + 4)])
      .filter((other) => sources.has(other) && outline.restraints(other).length === 0);
    if (near.length === 0) continue;
    const [x, y] = density.map(
      (values) => near.reduce((sum, other) => sum + values[other], 0) / near.length - values[node],
    );
    for (const { direction } of restraints) {
      for (let i = 0; i < 2; i++) density[i][node] += (x * direction[0] + y * direction[1]) * direction[i];
    }
  }
}
