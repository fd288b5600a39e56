/** The fields under some points of a slab, from a series that is doubled until they settle. */
import { FIELDS, type Slab, SlabSeries, type Truncation } from './slab-series.js';
import { type Uplift, upliftOf } from './validity.js';

/** The fields before this one are displacements. */
export const FIRST_STRESS = 3;
const MOST_HARMONICS = 2048;

export interface SlabRequest {
  readonly points: readonly { readonly x: number; readonly y: number }[];
  /** The terms to show, in place of the settled sum. */
  readonly truncation?: Truncation;
  readonly tolerance: number;
}

/** By point: the fields at its stations. */
type Sums = readonly Float64Array[];

interface Sizes {
  displacement: number;
  stress: number;
}

export interface SlabResults {
  readonly fields: Sums;
  /** The round-off in the fields. */
  readonly noise: Sizes;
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
  let last = Math.min(MOST_HARMONICS / 2, 2 ** Math.ceil(Math.log2(Math.max(32, 2 * finest))));
  const best = points.map((_, k) => sumAt(k, tapered(last)));
  const before = [...best];
  let unsettled = points.map((_, k) => k);
  while (unsettled.length > 0 && last < MOST_HARMONICS) {
    last *= 2;
    for (const k of unsettled) {
      before[k] = best[k];
      best[k] = sumAt(k, tapered(last));
    }
    const peaks = peaksOf(best);
    unsettled = points.flatMap((_, k) =>
      Math.max(...distances([before[k]], [best[k]], peaks)) > tolerance ? [k] : [],
    );
  }

  const shown = truncation ? points.map((_, k) => sumAt(k, truncation)) : best;
  const peaks = peaksOf(best);
  const changes = distances(before, best, peaks);
  const shortfalls = distances(shown, best, peaks);
  const octaves = series.octaves.filter(Boolean);
  const solving = Math.max(...octaves.map(({ error }) => error));
  const condition = Math.max(...octaves.map((octave) => octave.condition));
  const rounding = 1e-11 + 1e-14 * condition;
  const { displacement, stress } = peaksOf(shown);
  return {
    fields: shown,
    noise: { displacement: rounding * displacement, stress: rounding * stress },
    errors: changes.map((change, field) => Math.max(change + shortfalls[field], solving)),
    condition,
    uplift: slab.base === 'SPRING' ? upliftOf(slab, series) : undefined,
  };
}

function kindOf(field: number): keyof Sizes {
  return field < FIRST_STRESS ? 'displacement' : 'stress';
}

function peaksOf(sums: Sums): Sizes {
  const peaks = { displacement: 0, stress: 0 };
  for (const values of sums) {
    for (const [entry, value] of values.entries()) {
      const kind = kindOf(entry % FIELDS);
      peaks[kind] = Math.max(peaks[kind], Math.abs(value));
    }
  }
  return peaks;
}

/** By field: the largest difference, as a part of the peak of its kind. */
function distances(first: Sums, second: Sums, peaks: Sizes): number[] {
  const largest = Array<number>(FIELDS).fill(0);
  for (const [k, values] of first.entries()) {
    for (const [entry, value] of values.entries()) {
      largest[entry % FIELDS] = Math.max(largest[entry % FIELDS], Math.abs(value - second[k][entry]));
    }
  }
  return largest.map((difference, field) => difference / peaks[kindOf(field)] || 0);
}
