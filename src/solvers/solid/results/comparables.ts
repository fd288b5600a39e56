/** A solution's results at the places where the tables of the given mesh report them. */
import { mohrRadius } from '../../../materials/stress-measures.js';
import { R, RZ, T, Z } from '../model/material.js';
import { Shape, type SolidModel } from '../model/model.js';
import type { Subdivision } from '../model/subdivision.js';
import { findShellEnds } from './resultants.js';
import type { SolidSolution } from './solution.js';
import type { ElementStates, TensorField } from './stresses.js';

/** Stresses at nodes, with a row or more for each. */
export interface AtNodes {
  readonly nodes: Int32Array;
  readonly stress: TensorField;
}

export interface Comparables {
  /** By given slot. */
  readonly displacements: Float64Array;
  /** Four components for each given element; zero for a shell. */
  readonly stresses: Float64Array;
  /** For each row of the nodal stresses, the three principal values. */
  readonly nodalStresses: Float64Array;
  readonly nodalRows: Int32Array;
  /** For each end of each given element: the stress along and round each face of a shell; zero for a solid. */
  readonly shellStresses: Float64Array;
  /** By given node: the greatest stress in an element that touches it. */
  readonly nearest: Float64Array;
  /** The size below which a stress is round-off. */
  readonly noise: number;
}

/** @param mesh how the solution's mesh was cut from the given one, unless it is that one */
export function comparablesOf(
  given: SolidModel,
  solution: SolidSolution,
  states: ElementStates,
  atNodes: AtNodes,
  mesh?: Subdivision,
): Comparables {
  const nearest = new Float64Array(given.nodes.count);
  const touch = (node: number, stress: number): void => {
    if (node < nearest.length) nearest[node] = Math.max(nearest[node], Math.abs(stress));
  };
  const { nodes: corners } = solution.model.elements;
  states.elements.forEach((e, row) => {
    const size = Math.max(...principal(states.stress, row).map(Math.abs));
    for (let c = 0; c < 4; c++) touch(corners[4 * e + c], size);
  });
  return {
    displacements: solution.u.slice(0, 2 * given.nodes.count),
    stresses: centreStresses(given, solution.model, states, mesh),
    nodalStresses: Float64Array.from([...atNodes.nodes.keys()].flatMap((row) => principal(atNodes.stress, row))),
    nodalRows: atNodes.nodes,
    shellStresses: faceStresses(given, solution, touch, mesh),
    nearest,
    noise: states.stress.noise.reduce((most, noise) => Math.max(most, noise), 0),
  };
}

function principal({ components: sigma }: TensorField, row: number): number[] {
  const mean = (sigma[R][row] + sigma[Z][row]) / 2;
  const radius = mohrRadius(sigma[R][row], sigma[Z][row], sigma[RZ][row]);
  return [mean + radius, mean - radius, sigma[T][row]];
}

/** Single triangles' stresses alternate about the truth, so whole rings of them about the centre are averaged. */
function centreStresses(
  given: SolidModel,
  { elements }: SolidModel,
  states: ElementStates,
  mesh?: Subdivision,
): Float64Array {
  const sums = new Float64Array(4 * given.elements.count);
  const weights = new Float64Array(given.elements.count);
  states.elements.forEach((e, row) => {
    const parent = mesh ? mesh.parent[e] : e;
    const corners = elements.nodes.subarray(4 * e, 4 * e + 4);
    const weight = mesh ? mesh.centres[parent].filter((node) => corners.includes(node)).length : 1;
    weights[parent] += weight;
    for (let k = 0; k < 4; k++) sums[4 * parent + k] += weight * states.stress.components[k][row];
  });
  return sums.map((sum, at) => sum / (weights[at >> 2] || 1));
}

function faceStresses(
  given: SolidModel,
  solution: SolidSolution,
  touch: (node: number, stress: number) => void,
  mesh?: Subdivision,
): Float64Array {
  if (!given.elements.shape.includes(Shape.shell)) return new Float64Array(0);
  const stresses = new Float64Array(8 * given.elements.count);
  const { elements, nodes, fields } = findShellEnds(solution);
  elements.forEach((e, row) => {
    if (nodes[row] >= given.nodes.count) return;
    const t = solution.model.elements.thickness[e];
    const faces = (force: number, moment: number): number[] =>
      [1, -1].map((face) => force / t + (face * 6 * moment) / t ** 2);
    const four = [
      ...faces(fields.ns.values[row], fields.ms.values[row]),
      ...faces(fields.nt.values[row], fields.mt.values[row]),
    ];
    stresses.set(four, 8 * (mesh ? mesh.parent[e] : e) + 4 * (row & 1));
    for (const stress of four) touch(nodes[row], stress);
  });
  return stresses;
}
