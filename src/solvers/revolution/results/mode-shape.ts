import type { Place } from '../model/structure.js';
import { Probe } from './probe.js';
import { DISPLACEMENTS, Q } from './quantities.js';
import type { ResultField } from './recovery.js';

/**
 * A mode's displacements by family and place, divided by its peak: the largest of ur, uz and ut, with its sign.
 * The elements are looked through as well as the places, which may all lie on the mode's nodes.
 */
export function normalShape(
  fields: readonly ResultField[],
  places: readonly Place[],
): { peak: number; amplitudes: number[][][] } {
  const { grid } = fields[0];
  const inElements = grid.elements.flatMap(({ segment, start, length }) =>
    Array.from({ length: 2 * grid.degree }, (_, i) => ({ segment, s: start + (i * length) / (2 * grid.degree) })),
  );
  const probes = [...places, ...inElements].map((place) => new Probe(grid, place));
  const read = fields.map((field) => probes.map((probe) => [...probe.read(field).subarray(0, DISPLACEMENTS.length)]));
  let peak = 0;
  for (const values of read.flat()) {
    for (const value of values.slice(0, Q.un)) if (Math.abs(value) > Math.abs(peak) * (1 + 1e-6)) peak = value;
  }
  const amplitudes = read.map((part) =>
    part.slice(0, places.length).map((values) => values.map((value) => value / (peak || 1))),
  );
  return { peak, amplitudes };
}
