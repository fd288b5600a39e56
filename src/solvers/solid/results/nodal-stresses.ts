/**
 * Nodal stresses as weighted means of the triangles that meet at a node (Schultchen and Kostem 1970). For σr a
 * triangle counts by how far it lies from the node radially, and for σz by how far axially; the rest are plain means.
 */
import { R, Z } from '../model/material.js';
import type { SolidModel } from '../model/model.js';
import { createTensorField, type ElementStates, type TensorField } from './stresses.js';

/** Weights lie between 0 and 1, so a sum below this is round-off. */
const NO_WEIGHT = 1e-9;

/** One row for each of `nodes`, which must belong to triangles. */
export function nodalStresses(model: SolidModel, { elements, stress }: ElementStates, nodes: Int32Array): TensorField {
  const { count, position } = model.nodes;
  const [weighted, weights, plain] = [0, 1, 2].map(() => new Float64Array(4 * count));
  const [users, noise] = [new Int32Array(count), new Float64Array(count)];
  elements.forEach((e, row) => {
    for (let c = 0; c < 3; c++) {
      const i = model.elements.nodes[4 * e + c];
      const j = model.elements.nodes[4 * e + ((c + 1) % 3)];
      const k = model.elements.nodes[4 * e + ((c + 2) % 3)];
      const radial = Math.abs(position[2 * j] - position[2 * i] + (position[2 * k] - position[2 * i]));
      const axial =
        Math.abs(position[2 * j + 1] - position[2 * i + 1]) + Math.abs(position[2 * k + 1] - position[2 * i + 1]);
      for (let m = 0; m < 4; m++) {
        const weight = m === R || m === Z ? (m === R ? radial : axial) / (radial + axial) : 1;
        weighted[4 * i + m] += weight * stress.components[m][row];
        weights[4 * i + m] += weight;
        plain[4 * i + m] += stress.components[m][row];
      }
      users[i]++;
      noise[i] = Math.max(noise[i], stress.noise[row]);
    }
  });
  const field = createTensorField(nodes.length);
  nodes.forEach((node, row) => {
    for (let m = 0, at = 4 * node; m < 4; m++, at++) {
      field.components[m][row] = weights[at] > NO_WEIGHT ? weighted[at] / weights[at] : plain[at] / users[node];
    }
    field.noise[row] = noise[node];
  });
  return field;
}
