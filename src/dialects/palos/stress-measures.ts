import { yieldValue } from '../../materials/stress-measures.js';
import { atTemperature } from '../../materials/temperature.js';
import type { NumberColumn } from '../../results/table.js';
import { R, RZ, T, Z } from '../../solvers/solid/model/material.js';
import type { SolidModel } from '../../solvers/solid/model/model.js';
import { sideStresses } from '../../solvers/solid/results/side-stresses.js';
import type { ElementStates } from '../../solvers/solid/results/stresses.js';
import type { PalosMaterial } from './material.js';

export function faceColumns(model: SolidModel, states: ElementStates): NumberColumn[] {
  const { normal, shear } = sideStresses(model, states);
  const { noise } = states.stress;
  return [
    { name: 'sigma_jk', quantity: 'stress', values: normal, noise },
    { name: 'tau_jk', quantity: 'stress', values: shear, noise },
  ];
}

/** σᵀ Z σ, blank for an element whose material has no yield card. */
export function yieldColumn(
  model: SolidModel,
  { elements, stress }: ElementStates,
  materials: readonly PalosMaterial[],
): NumberColumn {
  const [values, noise] = [new Float64Array(elements.length), new Float64Array(elements.length)];
  const blank = new Uint8Array(elements.length);
  const { components: sigma } = stress;
  elements.forEach((e, row) => {
    const table = materials[model.elements.material[e]].yieldMatrices;
    if (table.length === 0) {
      blank[row] = 1;
      return;
    }
    const matrix = atTemperature(table, model.elements.temperature[e], { ...table[0] });
    const { z11, z22, z33, z44 } = matrix;
    const [s1, s2, s3, s4] = [sigma[R][row], sigma[T][row], sigma[Z][row], sigma[RZ][row]];
    values[row] = yieldValue(matrix, s1, s2, s3, s4);
    noise[row] =
      4 * Math.hypot(z11, z22, z33, z44) * stress.noise[row] * (Math.hypot(s1, s2, s3, s4) + stress.noise[row]);
  });
  return { name: 'yield', quantity: 'ratio', values, noise, blank };
}
