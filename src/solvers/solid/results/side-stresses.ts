import { distance } from '../model/geometry.js';
import { R, RZ, Z } from '../model/material.js';
import type { SolidModel } from '../model/model.js';
import type { ElementStates } from './stresses.js';

/** The normal and shear stress on the side from J to K, whose outward normal is to the right of that direction. */
export function sideStresses(model: SolidModel, { elements, stress }: ElementStates) {
  const { position } = model.nodes;
  const normal = new Float64Array(elements.length);
  const shear = new Float64Array(elements.length);
  const { components: sigma } = stress;
  elements.forEach((e, row) => {
    const J = model.elements.nodes[4 * e + 1];
    const K = model.elements.nodes[4 * e + 2];
    const c = (position[2 * K] - position[2 * J]) / distance(position, J, K);
    const s = (position[2 * K + 1] - position[2 * J + 1]) / distance(position, J, K);
    normal[row] = sigma[R][row] * s * s + sigma[Z][row] * c * c - 2 * sigma[RZ][row] * c * s;
    shear[row] = (sigma[R][row] - sigma[Z][row]) * c * s - sigma[RZ][row] * (c * c - s * s);
  });
  return { normal, shear };
}
