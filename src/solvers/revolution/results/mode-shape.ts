import type { Place } from '../model/structure.js';
import type { Crest } from './crest.js';
import { Probe, valuesAt } from './probe.js';
import { DISPLACEMENTS, Q } from './quantities.js';
import type { ResultField } from './recovery.js';

/**
 * A mode's displacements by family and place, divided by its peak: the largest of ur, uz and ut, with its sign.
 * The elements are looked through as well as the places, which may all lie on the mode's nodes.
 * @param crest of a mode of many harmonics, whose peak is their sum there
 */
export function normalShape(
  fields: readonly ResultField[],
  places: readonly Place[],
  crest?: Crest,
): { peak: number; amplitudes: number[][][] } {
  const { grid } = fields[0];
  const inElements = (crest ? [] : grid.elements).flatMap(({ segment, start, length }) =>
    Array.from({ length: 2 * grid.degree }, (_, i) => ({ segment, s: start + (i * length) / (2 * grid.degree) })),
  );
  const probes = [...places, ...inElements].map((place) => new Probe(grid, place));
  const read = fields.map((field) => probes.map((probe) => [...probe.read(field).subarray(0, DISPLACEMENTS.length)]));
  let peak = 0;
  for (const values of read.flat()) {
    for (const value of values.slice(0, Q.un)) if (Math.abs(value) > Math.abs(peak) * (1 + 1e-6)) peak = value;
  }
  if (crest) peak = peakAt(fields, crest);
  const amplitudes = read.map((part) =>
    part.slice(0, places.length).map((values) => values.map((value) => value / (peak || 1))),
  );
  return { peak, amplitudes };
}

/** The larger of ur and uz at a crest, with its sign. */
export function peakAt(fields: readonly ResultField[], crest: Crest): number {
  const [ur, uz] = valuesAt(fields, [crest], [crest.theta]);
  return Math.abs(uz) > Math.abs(ur) ? uz : ur;
}
