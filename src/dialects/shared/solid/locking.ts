import type { CardReader } from '../../../cards/fixed/reader.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import type { ElasticModuli } from '../../../materials/elasticity.js';

/** λ/μ just past ν = 0.495, where ten rings through a thick wall are about 2% too stiff. The error grows with it. */
const LOCKING_RATIO = 100;

export function isNearlyIncompressible({ c11, c12, c13, c22, c23, c33 }: ElasticModuli): boolean {
  const lambda = Math.min(c12, c13, c23);
  return lambda > (LOCKING_RATIO * (Math.max(c11, c22, c33) - lambda)) / 2;
}

export function warnOfLocking(reader: CardReader, at: Location): void {
  const message = 'the material is nearly incompressible (nu above 0.495), so the elements may be far too stiff';
  reader.warn('doubtful-input', message, at, 'halve the element size and compare, or try nu = 0.49');
}
