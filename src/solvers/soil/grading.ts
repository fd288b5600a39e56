import type { Ramp } from '../../fem/grading/ramp.js';

const MOST_ELEMENTS = 120;

/** The sizes of the elements between two distances from a ramp's focus, each cut in two `refinement` times. */
export function gradedSizes(from: number, to: number, { countWithin, distanceOf }: Ramp, refinement: number): number[] {
  const span = countWithin(to) - countWithin(from);
  checkElementCount(span * 2 ** refinement, refinement);
  const count = Math.max(1, Math.ceil(span - 0.01)) * 2 ** refinement;
  const edge = (i: number) => distanceOf(countWithin(from) + (span * i) / count);
  return Array.from({ length: count }, (_, i) => edge(i + 1) - edge(i));
}

export function checkElementCount(count: number, refinement: number): void {
  if (count <= MOST_ELEMENTS) return;
  throw new RangeError(
    `the soil needs more than ${MOST_ELEMENTS} elements in its depth or across the footing: ` +
      `lower the frequency${refinement > 0 ? ' or the refinement' : ''}, or use fewer or thinner layers`,
  );
}
