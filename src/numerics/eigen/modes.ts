import { AnalysisFailure } from '../../diagnostics/failure.js';
import { Ldlt, type RankOne, type SymmetricMatrix } from '../sparse/index.js';
import { Pencil } from './pencil.js';
import { findLowest } from './search.js';

export interface EigenOptions {
  /** An analysis of the matrices' pattern, to save making one. Its factor is overwritten. */
  readonly ldlt?: Ldlt;
  /** Symmetric terms that belong to K. */
  readonly stiffnessTerms?: readonly RankOne[];
  /** If this is known, M need not be factored for its rank. */
  readonly isMassDefinite?: boolean;
}

export interface Modes {
  /** Ascending. */
  readonly values: Float64Array;
  readonly vectors: Float64Array[];
}

/**
 * The lowest eigenpairs of K x = λ M x, with M-orthonormal vectors. Both matrices may be semidefinite.
 * Fewer than `count` come back if the rank of M is less.
 */
export function lowestModes(K: SymmetricMatrix, M: SymmetricMatrix, count: number, options: EigenOptions = {}): Modes {
  const ldlt = options.ldlt ?? new Ldlt(K.pattern);
  if (!options.isMassDefinite) ldlt.factor(M);
  const rank = options.isMassDefinite ? K.pattern.size : ldlt.inertia.positive;
  if (rank === 0) return { values: new Float64Array(0), vectors: [] };
  const pencil = new Pencil(
    { K, stiffnessTerms: options.stiffnessTerms, weight: M, sign: 1, B: M, rankOfB: rank },
    ldlt,
  );
  const pairs = findLowest(pencil, Math.min(count, rank), { floor: shiftBelowAll(pencil, ldlt) });
  return {
    // Round-off must not give a free motion an imaginary frequency.
    values: Float64Array.from(pairs, ({ value, blur }) => (value < -blur ? value : Math.max(value, 0))),
    vectors: pairs.map((pair) => pair.vector),
  };
}

/** Zero for a held body. For a free one, a negative shift just large enough to stand clear of the round-off in K. */
function shiftBelowAll(pencil: Pencil, ldlt: Ldlt): number {
  if (pencil.countBelow(0) === 0) return 0;
  const { K, B: M } = pencil.matrices;
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < pencil.size; i++) {
    const ratio = Math.abs(K.diagonal(i)) / M.diagonal(i);
    if (!(ratio > 0 && ratio < Infinity)) continue;
    least = Math.min(least, ratio);
    most = Math.max(most, ratio);
  }
  if (most === 0) least = most = 1;
  for (let distance = 1e-12 * least; distance < 100 * most; distance *= 100) {
    if (pencil.countBelow(-distance) === 0) return -distance;
  }
  const message = 'Some motion has neither stiffness nor mass, or the stiffness is not positive.';
  throw new AnalysisFailure('ill-conditioned', message, undefined, { freeUnknowns: ldlt.freeUnknowns });
}
