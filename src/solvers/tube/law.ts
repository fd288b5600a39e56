import { AnalysisFailure } from '../../diagnostics/failure.js';
import { inBrief } from '../../diagnostics/numbers.js';
import { type ElasticModuli, solidModuli } from '../../materials/elasticity.js';
import type { Layer, Tube } from './model.js';

/** Axes 1, 2 and 3 are r, θ and z. */
export interface PointLaw {
  readonly moduli: ElasticModuli;
  readonly density: number;
  /** Of the temperature. */
  readonly rise: number;
}

export function lawAt(tube: Tube, layer: Layer, r: number, z: number): PointLaw {
  const material = layer.at(r, z);
  const moduli = solidModuli(material);
  if (!moduli || !(moduli.g13 > 0)) {
    const place = `r = ${inBrief(r)}, z = ${inBrief(z)}`;
    throw new AnalysisFailure('bad-formula', `a GRADING leaves the material not positive definite at ${place}`);
  }
  const rise = tube.temperatures.reduce((sum, { at }) => sum + at(r, z), 0);
  return { moduli, density: material.density, rise };
}

/** σr, σz, σθ and τrz. */
export function stressesOf({ moduli, rise }: PointLaw, er: number, et: number, ez: number, gamma: number): number[] {
  const { c11, c12, c13, c22, c23, c33, g13, beta1, beta2, beta3 } = moduli;
  const sigmaR = c11 * er + c12 * et + c13 * ez - beta1 * rise;
  const sigmaT = c12 * er + c22 * et + c23 * ez - beta2 * rise;
  const sigmaZ = c13 * er + c23 * et + c33 * ez - beta3 * rise;
  return [sigmaR, sigmaZ, sigmaT, g13 * gamma];
}
