import { unlessFailed } from '../../diagnostics/failure.js';
import { entriesOf } from '../../fem/bases/hierarchical.js';
import { fieldChanges, peaksByKind } from '../../fem/refinement/field-changes.js';
import { refine } from '../../numerics/refinement/driver.js';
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

type Solved = Pick<TubeSolution, 'at' | 'values'>;

const MOST_ENTRIES = 1e7;
const MOST_LEVELS = 12;
/** Values at single stations do not settle steadily, so a level or two may gain nothing. */
const MOST_STALLS = 3;
/** By field: displacement or stress. */
const KINDS = FIELDS.map((_, field) => (field < FIRST_STRESS ? 0 : 1));

/** Refines until no value at a station changes by more than the tolerance, or until refining stops helping. */
export function solveTube(tube: Tube, stations: readonly Station[], tolerance: number): TubeSolution {
  const outline = outlineOf(tube);
  const singular = stations.map(({ r, z }) => isSingular(tube, outline, r, z));
  const probes = probesOf(tube, outline);
  const thermal = probes.reduce(
    (most, { layer, r, z }) => Math.max(most, ...stressesOf(lawAt(tube, layer, r, z), 0, 0, 0, 0).map(Math.abs)),
    0,
  );
  const solve = (level: number): Solved | undefined => {
    const axes = axesOf(tube, outline, level);
    if (entriesOf(axes, 2) > MOST_ENTRIES) return undefined;
    const at = unlessFailed(() => deform(tube, axes), 'limit-exceeded');
    if (!at) return undefined;
    const values = stations.map((station, k) =>
      at(station).map((value, field) => (singular[k] && field >= FIRST_STRESS ? null : value)),
    );
    return { at, values };
  };
  const estimate = ([coarse, { at, values }]: readonly Solved[]): TubeSolution => {
    const [displacement, stress] = peaksByKind([...values, ...probes.map(at)], KINDS);
    // A tube that expands freely has no stress but round-off.
    const scales = [displacement, Math.max(stress, 1e-3 * thermal)];
    const fieldScales = KINDS.map((kind) => scales[kind]);
    return { at, outline, values, scales, errors: fieldChanges(coarse.values, values, fieldScales) };
  };
  const tooLarge = 'the tube is too slender, or has too many layers, jumps or waves';
  const isBetter = ({ errors }: TubeSolution, best: TubeSolution) => Math.max(...errors) < Math.max(...best.errors);
  return refine(
    { count: MOST_LEVELS, solve, estimate, tooLarge },
    {
      isAccurate: ({ errors }) => Math.max(...errors) <= tolerance,
      isBetter,
      isStalled: (found, best) => !isBetter(found, best),
      mostStalls: MOST_STALLS,
    },
  );
}

/** Places inside the wall, which give the scales if the stations happen to see nothing. */
function probesOf({ layers }: Tube, { z: { nodes } }: Outline): Station[] {
  return layers.flatMap((layer) =>
    nodes.slice(1).map((z, k) => ({ layer, r: (layer.inner + layer.outer) / 2, z: (z + nodes[k]) / 2 })),
  );
}
