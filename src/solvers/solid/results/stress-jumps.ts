/** How far a mesh's stresses are from smooth: the error indicator of Zienkiewicz and Zhu (1987), in the stress norm. */
import { areaOf, cornerCount } from '../model/geometry.js';
import { Shape, type SolidModel } from '../model/model.js';
import type { SolidSolution } from './solution.js';
import type { ElementStates, TensorField } from './stresses.js';

/** Stresses within this multiple of their round-off are none. */
const ABOVE_NOISE = 1000;

export interface StressJumps {
  /** The root mean square of the elements' departures from their nodes' means, as a share of that of the stresses. */
  readonly share: number;
  /** The element that adds most to it. */
  readonly element: number;
}

export function stressJumps(model: SolidModel, states: ElementStates): StressJumps {
  const { elements } = model;
  const { components } = states.stress;
  const cornersOf = (e: number): Int32Array => elements.nodes.subarray(4 * e, 4 * e + cornerCount(elements.shape[e]));
  // Stress jumps in truth between materials, so each keeps its own means.
  const keyOf = (e: number, node: number): string => `${node} ${elements.material[e]}`;
  const sums = new Map<string, Float64Array>();
  states.elements.forEach((e, row) => {
    for (const node of cornersOf(e)) {
      const sum = sums.get(keyOf(e, node)) ?? new Float64Array(5);
      for (let k = 0; k < 4; k++) sum[k] += components[k][row];
      sum[4]++;
      sums.set(keyOf(e, node), sum);
    }
  });

  return shareOf(model, states, states.stress, (e, row, volume) => {
    const corners = cornersOf(e);
    let part = 0;
    for (const node of corners) {
      const sum = sums.get(keyOf(e, node)) ?? [];
      for (let k = 0; k < 4; k++) part += (volume * (sum[k] / sum[4] - components[k][row]) ** 2) / corners.length;
    }
    return part;
  });
}

/**
 * The strain that varies within quadrilaterals, as a share of that at their centres. It shows a single layer in
 * bending, whose centres all lie on the neutral axis and so have no jumps.
 */
export function hiddenBending({ model, u }: SolidSolution, states: ElementStates): StressJumps {
  const { shape, nodes } = model.elements;
  return shareOf(model, states, states.strain, (e, _row, volume) => {
    if (shape[e] !== Shape.quadrilateral) return 0;
    return volume * hourglassStrain(model.nodes.position, u, nodes.subarray(4 * e, 4 * e + 4)) ** 2;
  });
}

/** @param partOf an element's squared departure, integrated over its volume */
function shareOf(
  model: SolidModel,
  states: ElementStates,
  { components, noise }: TensorField,
  partOf: (element: number, row: number, volume: number) => number,
): StressJumps {
  let departure = 0;
  let size = 0;
  const worst = { part: 0, element: 0 };
  states.elements.forEach((e, row) => {
    const area = areaOf(model.nodes.position, model.elements.nodes.subarray(4 * e, 4 * e + 4));
    const volume = model.analysis === 'axisymmetric' ? area * states.position[0][row] : area;
    const part = partOf(e, row, volume);
    departure += part;
    for (let k = 0; k < 4; k++) size += volume * (components[k][row] ** 2 + (ABOVE_NOISE * noise[row]) ** 2);
    if (part > worst.part) Object.assign(worst, { part, element: e });
  });
  return { share: size > 0 ? Math.sqrt(departure / size) : 0, element: worst.element };
}

/** The root mean square strain of the motion that is left when any linear one is taken away. */
function hourglassStrain(position: Float64Array, u: Float64Array, corners: Int32Array): number {
  const area = areaOf(position, corners);
  let x = 0;
  let y = 0;
  for (let c = 0; c < 4; c++) {
    const [a, b, d] = [1, 2, 3].map((step) => 2 * corners[(c + step) % 4]);
    const opposite =
      (position[b] - position[a]) * (position[d + 1] - position[a + 1]) -
      (position[d] - position[a]) * (position[b + 1] - position[a + 1]);
    const weight = ((c % 2 === 0 ? 1 : -1) * opposite) / area;
    x += weight * u[2 * corners[c]];
    y += weight * u[2 * corners[c] + 1];
  }
  const along = Array.from(corners, (node) => position[2 * node] * x + position[2 * node + 1] * y);
  const extent = Math.max(...along) - Math.min(...along);
  return extent > 0 ? (x * x + y * y) / (extent * Math.sqrt(12)) : 0;
}
