import { RZ } from '../model/material.js';
import { Shape } from '../model/model.js';
import { outlineOf } from '../model/outline.js';
import { fitPatch } from './patch-fit.js';
import type { SolidSolution } from './solution.js';
import { createTensorField, type ElementStates, type TensorField } from './stresses.js';
import { SurfaceStresses } from './surface-stresses.js';

/** Stress jumps between materials, so a node has a row for each that meets there. */
export interface RecoveredStresses {
  readonly nodes: Int32Array;
  readonly materials: Int32Array;
  readonly stress: TensorField;
}

/** What a fit or a difference of displacements can make of the round-off in an element's stress. */
const NOISE_GAIN = 4;

/** The stresses at the solids' nodes, or at those of them that are numbered below `count`. */
export function recoverStresses(
  solution: SolidSolution,
  states: ElementStates,
  count = solution.model.nodes.count,
): RecoveredStresses {
  const { model } = solution;
  const { material, shape, nodes: corners } = model.elements;
  const { position } = model.nodes;
  const outline = outlineOf(model);
  const surface = new SurfaceStresses(solution, outline);
  const { starts, items } = outline.users;
  const rowOf = new Int32Array(model.elements.count);
  for (let row = 0; row < states.elements.length; row++) rowOf[states.elements[row]] = row;

  const nodes: number[] = [];
  const materials: number[] = [];
  for (let node = 0; node < count; node++) {
    const first = nodes.length;
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      if (shape[items[at]] === Shape.shell || materials.includes(material[items[at]], first)) continue;
      nodes.push(node);
      materials.push(material[items[at]]);
    }
  }

  const patch: number[] = [];
  const gather = (node: number, wanted: number): void => {
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      if (material[items[at]] === wanted && !patch.includes(rowOf[items[at]])) patch.push(rowOf[items[at]]);
    }
  };
  const stress = createTensorField(nodes.length);
  const value = new Float64Array(4);
  nodes.forEach((node, row) => {
    patch.length = 0;
    gather(node, materials[row]);
    const sides = outline.sidesAt.get(node)?.filter((s) => material[outline.sides[s].element] === materials[row]);
    // The elements at the outline lie to one side of the node, so the next ring joins them.
    for (const e of sides ? patch.map((at) => states.elements[at]) : []) {
      for (let c = 0; c < 4; c++) gather(corners[4 * e + c], materials[row]);
    }
    // Triangles' stresses alternate about the truth, and cancel only under equal weights.
    const byNearness = sides !== undefined && patch.every((at) => shape[states.elements[at]] === Shape.quadrilateral);
    fitPatch(states, patch, position[2 * node], position[2 * node + 1], byNearness, value);
    if (sides) surface.improve(node, sides, value);
    if (model.analysis === 'axisymmetric' && position[2 * node] === 0) value[RZ] = 0;
    for (let k = 0; k < 4; k++) stress.components[k][row] = value[k];
    for (const at of patch) stress.noise[row] = Math.max(stress.noise[row], NOISE_GAIN * states.stress.noise[at]);
  });
  return { nodes: Int32Array.from(nodes), materials: Int32Array.from(materials), stress };
}
