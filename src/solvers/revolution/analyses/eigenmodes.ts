/** What vibration and buckling have in common. */

import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import type { Space } from '../assembly/space.js';
import { type ResultField, recoverFields, unloaded } from '../results/recovery.js';
import type { FoundMode } from './refinement.js';
import { mechanismAt } from './static-solver.js';

export interface Eigenmode {
  readonly harmonic: number;
  /** Counting from 1 in its harmonic. */
  readonly number: number;
  /** A circular frequency, or a factor on the loads. */
  readonly value: number;
  readonly space: Space;
  readonly vector: Float64Array;
  /** Whether it is one of a liquid's, which are counted apart. */
  readonly isSloshing?: boolean;
}

export interface Spectrum<Mode extends Eigenmode = Eigenmode> {
  readonly modes: readonly Mode[];
  readonly errors: Errors;
  /** The highest harmonic that was near the lowest value, or heading for it. */
  readonly searched: number;
  /** Whether harmonics near the lowest value were ruled out without being solved. */
  readonly isAbridged?: boolean;
}

/** Whether it is a sum of many harmonics, and so lies in a part of the ring. */
export function isCoupled({ space, harmonic }: Eigenmode): boolean {
  return space.families.some(({ n }) => n !== harmonic);
}

export function shapeOf({ space, vector }: Eigenmode): readonly ResultField[] {
  return recoverFields(unloaded(space, vector));
}

export function lowestOf<Mode extends FoundMode>(modes: readonly Mode[]): Mode | undefined {
  let lowest: Mode | undefined;
  for (const mode of modes) {
    if (mode.value !== 0 && (!lowest || Math.abs(mode.value) < Math.abs(lowest.value) * (1 - 1e-9))) lowest = mode;
  }
  return lowest;
}

/** The largest relative change. A mode that the rough grid lacks has changed altogether. */
export function valueChange(rough: readonly Eigenmode[], better: readonly Eigenmode[]): number {
  const changes = better.map(({ harmonic, number, value, isSloshing }) => {
    const match = rough.find(
      (mode) => mode.harmonic === harmonic && mode.number === number && mode.isSloshing === isSloshing,
    );
    return match ? value && Math.abs(match.value / value - 1) : 1;
  });
  return changes.reduce((most, change) => Math.max(most, change), 0);
}

export function explainingFailure<Result>(space: Space, solve: () => Result): Result {
  const found = resultOrFailure(solve, 'ill-conditioned');
  if (!(found instanceof AnalysisFailure)) return found;
  const { freeUnknowns = [] } = found.place;
  if (freeUnknowns.length > 0) throw mechanismAt(space, freeUnknowns[0]);
  const message = `round-off keeps the eigenvalues of harmonic ${space.families[0].n} from being proved`;
  throw new AnalysisFailure('ill-conditioned', message, 'look for extreme ratios of stiffness, mass or size');
}
