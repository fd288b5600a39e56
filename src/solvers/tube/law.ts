import { AnalysisFailure } from '../../diagnostics/failure.js';
import { normalStiffness } from '../block/moduli.js';
import type { Layer, Tube } from './model.js';

export interface PointLaw {
  /** Between normal strains and stresses along r, θ and z, by rows. */
  readonly C: readonly number[];
  readonly G: number;
  /** What the rise in temperature takes from each normal stress. */
  readonly thermal: readonly number[];
  /** Per volume, along r and z. */
  readonly force: readonly number[];
}

export function lawAt(tube: Tube, layer: Layer, r: number, z: number): PointLaw {
  const substance = layer.at(r, z);
  const { G, alpha, density } = substance;
  const C = normalStiffness(substance);
  if (!C || !(G[1] > 0)) {
    const place = `r = ${Number(r.toPrecision(6))}, z = ${Number(z.toPrecision(6))}`;
    throw new AnalysisFailure('bad-formula', `a GRADING leaves the material not positive definite at ${place}`);
  }
  const rise = tube.temperatures.reduce((sum, { at }) => sum + at(r, z), 0);
  const thermal = [0, 3, 6].map((i) => rise * (C[i] * alpha[0] + C[i + 1] * alpha[1] + C[i + 2] * alpha[2]));
  return { C, G: G[1], thermal, force: [density * tube.spin ** 2 * r, density * tube.gravity] };
}

/** σr, σz, σθ and τrz, from the strains along r, θ and z and the shear strain. */
export function stressesOf({ C, G, thermal }: PointLaw, strains: readonly number[]): number[] {
  const normal = (i: number): number =>
    C[3 * i] * strains[0] + C[3 * i + 1] * strains[1] + C[3 * i + 2] * strains[2] - thermal[i];
  return [normal(0), normal(2), normal(1), G * strains[3]];
}
