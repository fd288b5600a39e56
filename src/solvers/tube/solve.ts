import { AnalysisFailure, unlessFailed } from '../../diagnostics/failure.js';
import { type Axis, entriesOf } from '../../fem/bases/hierarchical.js';
import { lawAt, stressesOf } from './law.js';
import { axesOf, isSingular, type Outline, outlineOf } from './mesh.js';
import { FIELDS, FIRST_STRESS, type Station, type Tube } from './model.js';
import { type Deformation, deform } from './ritz.js';

export interface TubeSolution {
  readonly at: Deformation;
  readonly outline: Outline;
  /** By station and field. A stress is null where it has no single finite value. */
  readonly values: readonly (readonly (number | null)[])[];
  /** The sizes against which displacements and stresses are judged. */
  readonly scales: readonly number[];
  /** By field: the largest at any station, as a part of its scale. */
  readonly errors: readonly number[];
}

const MOST_ENTRIES = 1e7;
const MOST_LEVELS = 12;

/** Refines until no value at a station changes by more than the tolerance, or until refining stops helping. */
export function solveTube(tube: Tube, stations: readonly Station[], tolerance: number): TubeSolution {
  const outline = outlineOf(tube);
  const singular = stations.map((station) => isSingular(tube, outline, station));
  const probes = probesOf(tube, outline);
  const thermal = probes.reduce(
    (most, { layer, r, z }) => Math.max(most, ...stressesOf(lawAt(tube, layer, r, z), 0, 0, 0, 0).map(Math.abs)),
    0,
  );
  let coarse: TubeSolution['values'] | undefined;
  let best: TubeSolution | undefined;
  for (let level = 0, idle = 0; level < MOST_LEVELS && idle < 3; level++) {
    const axes = axesOf(tube, outline, level);
    const at = entriesOf(axes, 2) > MOST_ENTRIES ? undefined : attempt(tube, axes);
    if (!at) break;
    const values = stations.map((station, k) =>
      at(station).map((value, field) => (singular[k] && field >= FIRST_STRESS ? null : value)),
    );
    if (coarse) {
      const [displacement, stress] = peaksOf([...values, ...probes.map(at)]);
      // A tube that expands freely has no stress but round-off.
      const scales = [displacement, Math.max(stress, 1e-3 * thermal)];
      const errors = distances(coarse, values, scales);
      const isBetter = !best || Math.max(...errors) < Math.max(...best.errors);
      if (isBetter) best = { at, outline, values, scales, errors };
      idle = isBetter ? 0 : idle + 1;
      if (Math.max(...errors) <= tolerance) break;
    }
    coarse = values;
  }
  if (!best)
    throw new AnalysisFailure('limit-exceeded', 'the tube is too slender, or has too many layers, jumps or waves');
  return best;
}

function attempt(tube: Tube, axes: readonly Axis[]): Deformation | undefined {
  return unlessFailed(() => deform(tube, axes), 'limit-exceeded');
}

/** By field: the largest difference, as a part of its scale. */
function distances(first: TubeSolution['values'], second: TubeSolution['values'], scales: readonly number[]): number[] {
  return FIELDS.map((_, field) => {
    const largest = first.reduce(
      (most, row, k) => Math.max(most, Math.abs((row[field] ?? 0) - (second[k][field] ?? 0))),
      0,
    );
    return largest / scales[Number(field >= FIRST_STRESS)] || 0;
  });
}

function peaksOf(values: TubeSolution['values']): number[] {
  const peaks = [0, 0];
  for (const row of values) {
    for (const [field, value] of row.entries()) {
      const kind = Number(field >= FIRST_STRESS);
      peaks[kind] = Math.max(peaks[kind], Math.abs(value ?? 0));
    }
  }
  return peaks;
}

/** Places inside the wall, which give the scales if the stations happen to see nothing. */
function probesOf({ layers }: Tube, { z: { nodes } }: Outline): Station[] {
  return layers.flatMap((layer) =>
    nodes.slice(1).map((z, k) => ({ layer, r: (layer.inner + layer.outer) / 2, z: (z + nodes[k]) / 2 })),
  );
}
