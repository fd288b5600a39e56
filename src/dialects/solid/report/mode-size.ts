import { Extremes, type Field, type Mode } from '../../../solvers/body/index.js';
import { DISPLACEMENTS } from './columns.js';

export type NumberedMode = Mode & { readonly number: number };

/** The amplitude of largest size. */
export function peakOf(shape: Field): number {
  const extremes = new Extremes(shape, []);
  const peaks = DISPLACEMENTS.flatMap((name) => [1, -1].map((sign) => extremes.find(name, sign, 0)));
  const { r, z, region } = peaks.reduce((best, peak) =>
    Math.abs(peak.value) > (1 + 1e-6) * Math.abs(best.value) ? peak : best,
  );
  const { space } = shape.model;
  const amplitudes = shape.meanAt(
    space.placesOf({ x: r, y: z }).filter(({ element }) => space.regionOf(element) === region),
  );
  return amplitudes.subarray(0, 3).reduce((best, value) => (Math.abs(value) > Math.abs(best) ? value : best));
}
