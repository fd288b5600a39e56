import { memoised } from '../../../collections/collections.js';
import type { Grid } from '../assembly/grid.js';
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
  const atPlaces = places.map((place) => new Probe(grid, place));
  const peak = crest ? peakAt(fields, crest) : peakAmong(fields, [...atPlaces, ...probesInElements(grid)]);
  const amplitudesAt = (probe: Probe, field: ResultField): number[] =>
    Array.from(probe.read(field).subarray(0, DISPLACEMENTS.length), (value) => value / (peak || 1));
  return { peak, amplitudes: fields.map((field) => atPlaces.map((probe) => amplitudesAt(probe, field))) };
}

const probesInElements = memoised((grid: Grid) => {
  const count = 2 * grid.degree;
  return grid.elements.flatMap(({ segment, start, length }) =>
    Array.from({ length: count }, (_, i) => new Probe(grid, { segment, s: start + (i * length) / count })),
  );
});

function peakAmong(fields: readonly ResultField[], probes: readonly Probe[]): number {
  let peak = 0;
  for (const field of fields) {
    for (const probe of probes) {
      const values = probe.read(field, 0, Q.un);
      for (let q = 0; q < Q.un; q++) if (Math.abs(values[q]) > Math.abs(peak) * (1 + 1e-6)) peak = values[q];
    }
  }
  return peak;
}

/** The larger of ur and uz at a crest, with its sign. */
export function peakAt(fields: readonly ResultField[], crest: Crest): number {
  const [ur, uz] = valuesAt(fields, [crest], [crest.theta]);
  return Math.abs(uz) > Math.abs(ur) ? uz : ur;
}
