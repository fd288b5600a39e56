import { inBrief } from '../../../../diagnostics/numbers.js';
import { cutsOf } from '../../../../formulas/features.js';
import type { Varying } from '../../../../formulas/varying.js';
import { spaced } from '../../../../numerics/spacing.js';
import type { Law } from './laws.js';

export interface Property extends Varying {
  /** The points of its tables. At other breaks, a formula such as (x<3) + (x>3) may have a stray value. */
  readonly corners: readonly number[];
  /** A place near which it varies too finely to follow. */
  readonly doubt?: number;
}

/** A law in x (or z), s and l, between two places. No law is zero. */
export function along(law: Law | undefined, from: number, to: number, factor = 1): Property {
  if (!law || law.constant !== undefined) {
    const value = factor * (law?.constant ?? 0);
    return { at: () => value, isConstant: true, breaks: [], corners: [] };
  }
  const features = law.featuresAlong({ from, to, at: (x) => [x, x - from, to - from] });
  const breaks = cutsOf(features);
  const inSpace = ['x', 'z'].flatMap((variable) => law.breaks(variable, from, to));
  return {
    at: (x) => factor * law.at(x, x - from, to - from),
    isConstant: false,
    breaks,
    corners: [...inSpace, ...law.breaks('s', 0, to - from).map((s) => from + s)],
    doubt: features.doubt,
  };
}

/** Words for the first sample of a property that is not finite, or is below the least allowed. */
export function faultIn(property: Property, from: number, to: number, least: number): string | undefined {
  const { breaks, corners } = property;
  const between = breaks
    .slice(1)
    .flatMap((next, k) => (next - breaks[k] > 1e-12 * Math.abs(next) ? [(breaks[k] + next) / 2] : []));
  const samples = property.isConstant ? [from] : [...spaced(from, to, 64), ...corners, ...between];
  const isSound = (value: number): boolean => Number.isFinite(value) && value >= least;
  const x = samples.find((place) => place >= from && place <= to && !isSound(property.at(place)));
  if (x === undefined) return undefined;
  const [value, where] = [property.at(x), property.isConstant ? '' : ` at ${inBrief(x)}`];
  if (!Number.isFinite(value)) return `has no finite value${where}`;
  return `is ${inBrief(value)}${where}, but must ${least > 0 ? 'be above 0' : 'not be negative'}`;
}
