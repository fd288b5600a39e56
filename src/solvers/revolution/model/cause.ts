import { coefficient, type Family } from '../../../fem/fourier/family.js';
import type { Pattern } from '../../../fem/fourier/pattern.js';

/** Anything that brings harmonics into a series, as a load or an initial velocity does. */
export interface Cause {
  readonly pattern: Pattern;
  /** Whether it acts in the meridian's plane, and whether around the ring. */
  readonly even: boolean;
  readonly odd: boolean;
}

export function excites({ pattern, even, odd }: Cause, family: Family): boolean {
  return (even && coefficient(pattern, family, false) !== 0) || (odd && coefficient(pattern, family, true) !== 0);
}
