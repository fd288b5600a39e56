/** The fields under some points of a slab, from a series that is doubled until they settle. */
import { fieldChanges, peaksByKind } from '../../fem/refinement/field-changes.js';
import { refine } from '../../numerics/refinement/driver.js';
import { FIELDS, type Slab, SlabSeries, type Truncation } from './slab-series.js';
import { type Uplift, upliftOf } from './validity.js';

/** The fields before this one are displacements. */
export const FIRST_STRESS = 3;
/** By field: displacement or stress. */
const KINDS = Array.from({ length: FIELDS }, (_, field) => (field < FIRST_STRESS ? 0 : 1));
const MOST_HARMONICS = 2048;

export interface SlabRequest {
  readonly points: readonly { readonly x: number; readonly y: number }[];
  /** The terms to show, in place of the settled sum. */
  readonly truncation?: Truncation;
  readonly tolerance: number;
}

/** By point: the fields at its stations. */
type Sums = readonly Float64Array[];

/** Each point's series is doubled only until it has settled. */
interface Estimate {
  readonly best: Sums;
  /** With half as many terms. */
  readonly before: Sums;
  readonly isSettled: readonly boolean[];
}

export interface SlabResults {
  readonly fields: Sums;
  /** The round-off in the fields. */
  readonly noise: { readonly displacement: number; readonly stress: number };
  /** By field, as parts of the largest value of its kind. */
  readonly errors: readonly number[];
  readonly condition: number;
  readonly uplift?: Uplift;
}

export function analyseSlab(slab: Slab, { points, truncation, tolerance }: SlabRequest): SlabResults {
  const { a, b, loads } = slab;
  const series = new SlabSeries(slab, Math.min(1e-6, tolerance / 100));
  const sumAt = (k: number, cut: Truncation): Float64Array => series.sum(points[k].x, points[k].y, cut);
  const tapered = (last: number): Truncation => ({ first: 1, last, isTapered: true });

  // Two sums that are both too short to see the smallest patch would agree by chance.
  const finest = loads.reduce((most, { x, y }) => Math.max(most, a / (x[1] - x[0]), b / (y[1] - y[0])), 1);
  const shortest = Math.min(MOST_HARMONICS / 2, 2 ** Math.ceil(Math.log2(Math.max(32, 2 * finest))));
  const { best, before } = refine<Sums, Estimate>(
    {
      count: 1 + Math.log2(MOST_HARMONICS / shortest),
      solve: (level, coarser, last) =>
        points.map((_, k) => (coarser && last?.isSettled[k] ? coarser[k] : sumAt(k, tapered(shortest * 2 ** level)))),
      estimate([coarse, best], last) {
        const before = coarse.map((sum, k) => (last?.isSettled[k] ? last.before[k] : sum));
        const scales = scalesOf(best);
        const isSettled = best.map((sum, k) => Math.max(...fieldChanges([before[k]], [sum], scales)) <= tolerance);
        return { best, before, isSettled };
      },
    },
    { isAccurate: ({ isSettled }) => isSettled.every(Boolean) },
  );

  const shown = truncation ? points.map((_, k) => sumAt(k, truncation)) : best;
  const changes = fieldChanges(before, best, scalesOf(best));
  const shortfalls = fieldChanges(shown, best, scalesOf(best));
  const octaves = series.octaves.filter(Boolean);
  const solving = Math.max(...octaves.map(({ error }) => error));
  const condition = Math.max(...octaves.map((octave) => octave.condition));
  const rounding = 1e-11 + 1e-14 * condition;
  const [displacement, stress] = peaksByKind(shown, KINDS);
  return {
    fields: shown,
    noise: { displacement: rounding * displacement, stress: rounding * stress },
    errors: changes.map((change, field) => Math.max(change + shortfalls[field], solving)),
    condition,
    uplift: slab.base === 'SPRING' ? upliftOf(slab, series) : undefined,
  };
}

/** By field: the peak of its kind. */
function scalesOf(sums: Sums): number[] {
  const peaks = peaksByKind(sums, KINDS);
  return KINDS.map((kind) => peaks[kind]);
}
