import type { Results } from '../../shared/results/results.js';

export interface HarmonicResults extends Results {
  /** The highest harmonic that the results hold. */
  readonly harmonic?: number;
}
