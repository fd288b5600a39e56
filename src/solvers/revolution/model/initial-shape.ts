import type { Family } from '../../../fem/fourier/family.js';
import type { Pattern } from '../../../fem/fourier/pattern.js';
import type { Curve } from '../geometry/curve.js';

/** An element's coefficients, and its basis at one place. */
export interface LocalFields {
  readonly basis: Float64Array;
  readonly fields: Float64Array;
}

/**
 * A displacement that the shell has before any load, and that leaves it free of stress. Only large deflection sees it.
 * `Wall` is the type of a segment.
 */
export interface InitialShape<Wall extends { readonly curve: Curve }> {
  /** They tell which families it holds, and how much of each. */
  readonly patterns: readonly Pattern[];
  /** Whether it twists the shell in harmonic 0, and so is not its own mirror image. */
  readonly twists: boolean;
  /** The ends of elements that can follow it. */
  readonly mesh: ReadonlyMap<Wall, readonly number[]>;
  /** None if it does not hold the family. */
  fieldsAt(family: Family, place: { readonly segment: Wall; readonly s: number }): LocalFields | undefined;
}
