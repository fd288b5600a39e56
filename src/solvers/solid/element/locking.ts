import type { ElasticModuli } from '../../../materials/elasticity.js';

/** λ/μ just past ν = 0.495, where ten rings through a thick wall are about 2% too stiff. The error grows with it. */
const LOCKING_RATIO = 100;

export function isNearlyIncompressible({ c11, c12, c13, c22, c23, c33 }: ElasticModuli): boolean {
  const lambda = Math.min(c12, c13, c23);
  return lambda > (LOCKING_RATIO * (Math.max(c11, c22, c33) - lambda)) / 2;
}
