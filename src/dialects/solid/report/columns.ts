import { rounded } from '../../../diagnostics/numbers.js';
import { worst } from '../../../fem/refinement/errors.js';
import type { ColumnSpec } from '../../../results/from-rows.js';
import {
  FIRST_STRESS,
  QUANTITIES,
  type StaticState,
  TEMPERATURE,
  trescaOf,
  vonMisesOf,
} from '../../../solvers/body/index.js';
import type { Problem } from '../read/problem.js';

export const DISPLACEMENTS = QUANTITIES.slice(0, FIRST_STRESS);
export const STRESSES = QUANTITIES.slice(FIRST_STRESS, TEMPERATURE);
export const THETA: ColumnSpec = { name: 'theta', quantity: 'angle', key: true };

/** Below these a value means nothing: a hundredth of the estimated error. */
export function noiseOf({ scales, errors }: StaticState): StaticState['scales'] {
  const share = Math.max(1e-9, Math.min(1e-3, worst(errors)) / 100);
  return {
    displacement: share * scales.displacement,
    stress: share * scales.stress,
    temperature: share * scales.temperature,
  };
}

export function placeColumns({ body }: Problem): ColumnSpec[] {
  return ['r', 'z'].map((name) => ({ name, quantity: 'position', noise: 1e-10 * body.mesh.size }));
}

export function stressColumns(
  noise: number,
  names: readonly string[] = [...STRESSES, 'von_mises', 'tresca'],
): ColumnSpec[] {
  return names.map((name) => ({ name, quantity: 'stress', noise }));
}

export function stressCells(values: Float64Array): number[] {
  return [...values.subarray(FIRST_STRESS, TEMPERATURE), vonMisesOf(values), trescaOf(values)];
}

/** Without the last digits that arithmetic adds to a round number. */
export function tidy(value: number): number {
  return rounded(value, 12);
}
