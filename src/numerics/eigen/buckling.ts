import { AnalysisFailure } from '../../diagnostics/failure.js';
import { Ldlt, type RankOne, type SymmetricMatrix } from '../sparse/index.js';
import { Lanczos, type RitzValue } from './lanczos.js';
import type { EigenOptions, Modes } from './modes.js';
import { Pencil } from './pencil.js';
import { type Eigenpair, findLowest, shiftTowards } from './search.js';

export interface BucklingFactors extends Modes {
  /** The negative factor of least magnitude: buckling under the reversed load. */
  readonly lowestNegative: number | undefined;
}

export interface BucklingOptions extends EigenOptions {
  /** Symmetric terms that belong to G. */
  readonly terms?: readonly RankOne[];
  /** Leaves out the negative factor, which costs as much as a positive one. */
  readonly isForwardOnly?: boolean;
  /** About the lowest factor. It saves work if it is good, and changes no more than round-off. */
  readonly guess?: number;
}

/** Factors beyond this multiple of the least in magnitude count as infinite, since round-off in G can make them. */
const FARTHEST = 1e8;
const SURVEY_STEPS = 12;
/** How far above and below a guess the factors are sought. */
const NEAR = 2;
const SHORTFALLS = [2e-4, 2e-3, 2e-2, 0.2];
/** No vector is returned for the negative factor, and a value converges much sooner than its vector. */
const VALUE_TOLERANCE = 1e-7;

/**
 * The lowest positive factors of (K + λG) x = 0, with K-orthonormal vectors. K must be positive definite.
 * Fewer than `count` come back, or none, if fewer exist.
 */
export function lowestBucklingFactors(
  K: SymmetricMatrix,
  G: SymmetricMatrix,
  count: number,
  options: BucklingOptions = {},
): BucklingFactors {
  const ldlt = options.ldlt ?? new Ldlt(K.pattern);
  const { terms, stiffnessTerms, guess, isForwardOnly } = options;
  const pencilOf = (sign: 1 | -1): Pencil =>
    new Pencil({ K, stiffnessTerms, weight: G, terms, sign, B: K, rankOfB: K.pattern.size }, ldlt);
  const loaded = pencilOf(-1);
  if (loaded.countBelow(0) !== 0) {
    const place = { freeUnknowns: ldlt.freeUnknowns };
    throw new AnalysisFailure('ill-conditioned', 'The stiffness is not positive definite.', undefined, place);
  }
  const guessed = guess && isForwardOnly ? factorsNear(loaded, guess, count) : undefined;
  if (guessed) return resultOf(guessed);
  const lanczos = new Lanczos(loaded, []);
  lanczos.advance(SURVEY_STEPS);
  const survey = lanczos.ritzValues();
  const reversedSurvey = survey.map(({ theta, residual }) => ({ theta: -theta, residual })).reverse();
  const pairs = positiveFactors(loaded, survey, count);
  const [reversed] = isForwardOnly ? [] : positiveFactors(pencilOf(1), reversedSurvey, 1, VALUE_TOLERANCE);
  return resultOf(pairs, reversed);
}

function resultOf(pairs: readonly Eigenpair[], reversed?: Eigenpair): BucklingFactors {
  return {
    values: Float64Array.from(pairs, (pair) => pair.value),
    vectors: pairs.map((pair) => pair.vector),
    lowestNegative: reversed && -reversed.value,
  };
}

/** Sturm counts show that enough factors lie near the guess, and find a shift just below them all. If not, it gives up. */
function factorsNear(pencil: Pencil, guess: number, count: number): Eigenpair[] | undefined {
  const most = NEAR * guess;
  if ((pencil.countBelow(most) ?? 0) < count) return undefined;
  const floor = SHORTFALLS.map((share) => (1 - share) * guess).find((shift) => pencil.countBelow(shift) === 0);
  return floor === undefined ? undefined : findLowest(pencil, count, { floor, range: { least: floor, most } });
}

/** `survey` holds Ritz values for a shift of zero, highest first. Each positive one proves that a factor exists. */
function positiveFactors(pencil: Pencil, survey: RitzValue[], count: number, tolerance?: number): Eigenpair[] {
  const least = 1 / Math.max(0, ...survey.map(({ theta }) => Math.abs(theta)));
  if (least === Infinity) return [];
  const seen = survey.filter(({ theta }) => theta * least > 1e-3);
  const most = FARTHEST * least;
  const existing = seen.length >= count ? count : countUpTo(pencil, most);
  const firstShift = seen.length > 0 ? shiftTowards(seen[0], 0) : most;
  return findLowest(pencil, Math.min(count, existing), { floor: 0, range: { least, most }, firstShift, tolerance });
}

/** Steps back from a limit at which K is lost in the round-off of λG. */
function countUpTo(pencil: Pencil, most: number): number {
  for (let limit = most; limit > most / Math.sqrt(FARTHEST); limit /= 3) {
    const count = pencil.countBelow(limit);
    if (count !== undefined) return count;
  }
  throw new AnalysisFailure('ill-conditioned', 'A Sturm count could not tell how many buckling factors there are.');
}
