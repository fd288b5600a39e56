/** Natural vibration, and bifurcation from a linear state of stress. Standing loads come with the stiffness. */

import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { lowestBucklingFactors, lowestModes, type Modes } from '../../../numerics/eigen/index.js';
import type { RankOne, SymmetricMatrix } from '../../../numerics/sparse/index.js';
import type { Equations } from '../assembly/equations.js';
import { geometricStiffness, massMatrix } from '../assembly/matrices.js';
import type { Stiffness } from './standing-loads.js';
import type { LinearState } from './statics.js';

export interface Eigenmode {
  /** The circular frequency, or the load factor. */
  readonly value: number;
  /** Six numbers for each node, with 1 as the largest component of any displacement. */
  readonly motion: Float64Array;
}

export function vibration({ equations, configuration, K, levels }: Stiffness, count: number): Eigenmode[] {
  const { ldlt } = equations;
  const M = massMatrix(equations, configuration);
  ldlt.factor(K);
  const free = ldlt.inertia.zero;
  const found = guarded(equations, () => lowestModes(K, M, count, { ldlt, stiffnessTerms: levels }));
  const modes = shapesOf(equations, found);
  return modes.map(({ value, motion }, i) => ({ value: i < free ? 0 : Math.sqrt(Math.max(0, value)), motion }));
}

export interface Buckling {
  readonly modes: Eigenmode[];
  /** The factor that buckles the shell under the reversed loads, if there is one. */
  readonly reversed?: number;
  readonly G: SymmetricMatrix;
  readonly levels: readonly RankOne[];
}

/** @param held the stiffness under loads that the factor does not multiply */
export function buckling(equations: Equations, state: LinearState, count: number, held?: Stiffness): Buckling {
  const { ldlt } = equations;
  const { G, levels } = geometricStiffness(equations, state);
  const options = { ldlt, terms: levels, stiffnessTerms: held?.levels };
  const found = guarded(equations, () => lowestBucklingFactors(held?.K ?? state.K, G, count, options));
  return { modes: shapesOf(equations, found), reversed: found.lowestNegative, G, levels };
}

function guarded<Found>(equations: Equations, search: () => Found): Found {
  const found = resultOrFailure(search);
  if (!(found instanceof AnalysisFailure)) return found;
  const { freeUnknowns = [] } = found.place;
  throw freeUnknowns.length > 0 ? equations.mechanism(freeUnknowns) : found;
}

export function shapesOf(
  { freedoms, shell }: Equations,
  { values, vectors }: Pick<Modes, 'values' | 'vectors'>,
): Eigenmode[] {
  return vectors.map((vector, i) => {
    const motion = freedoms.expand(vector);
    // A mode of rotations alone is scaled by those.
    const sizes = motion.map((value, k) => Math.abs(value) * (k % 6 < 3 ? 1 : 1e-6 * shell.mesh.size));
    const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
    const peak = motion[sizes.findIndex((size) => size >= (1 - 1e-4) * largest)];
    return { value: values[i], motion: motion.map((value) => value / peak) };
  });
}
