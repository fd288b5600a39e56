import { spaced } from '../../../numerics/spacing.js';
import { assemble, factorOf } from '../assembly/assemble.js';
import { loadVector } from '../assembly/loads.js';
import { legendreSpaceOf, type Space } from '../element/space.js';
import { elasticityOf } from '../element/strains.js';
import { compassSearch } from '../model/lowest.js';
import { FIELDS, PEAKED, type Plate } from '../model/plate.js';
import type { Pair } from '../model/quadrilateral.js';
import { type Deflection, deflectionOf } from '../results/fields.js';
import { blankUnsettled, errorsOf, isDoubtful, type Judged, type Rows, refineSplines, scalesOf } from './refine.js';

export interface Peak {
  readonly field: number;
  readonly place: Pair;
  readonly value: number;
}

export interface Bent extends Judged {
  /** By place. NaN stands for a force that has no settled value at a corner. */
  readonly rows: Rows;
  readonly peaks: readonly Peak[];
  readonly deflection: Deflection;
}

/** The part of each side, from a corner, in which no peak of a force is sought. */
const CORNER_ZONE = 0.05;

export function bend(plate: Plate, places: readonly Pair[], tolerance: number): Bent {
  const seeds = seedsOf(plate);
  const judge = (deflections: readonly Deflection[]): Bent => {
    const deflection = deflections[2];
    const sown = seeds.map(deflection);
    const peaks = PEAKED.map((field) => climb(deflection, field, seeds, sown));
    const levels = deflections.map((level) => [
      ...places.map(level),
      ...peaks.map(({ field, place }) => level(place).map((value, k) => (k === field ? value : Number.NaN))),
    ]);
    const scales = scalesOf(plate, [
      ...levels[2].filter((_, k) => k < places.length && !isDoubtful(plate, places[k])),
      ...sown.filter((_, k) => !isDoubtful(plate, seeds[k])),
      ...peaks.map(({ field, value }) => Float64Array.from(FIELDS, (_, k) => (k === field ? value : 0))),
    ]);
    blankUnsettled(plate, places, (k) => levels.map((level) => [level[k]]), scales, tolerance);
    return { rows: levels[2].slice(0, places.length), peaks, deflection, scales, errors: errorsOf(levels, scales) };
  };
  return refineSplines(plate, tolerance, solveIn, judge);
}

/** w at some places, from one Legendre series of some degree each way. */
export function legendreDeflections(plate: Plate, places: readonly Pair[], degree: number): number[] {
  return places.map(solveIn(legendreSpaceOf(plate, degree))).map(([w]) => w);
}

function solveIn(space: Space): Deflection {
  const [stiffness] = assemble(space, [elasticityOf(space.plate)]);
  const solution = loadVector(space, space.plate.loads);
  factorOf(stiffness).solve(solution);
  return deflectionOf(space, solution);
}

/** A grid, with lines on both sides of each break and midway between breaks. */
function seedsOf({ breaks }: Plate): Pair[] {
  const [columns, rows] = breaks.map((places) => [
    ...spaced(0, 1, 10),
    ...places.flatMap((s, k) => [s - 1e-9, s, (s + (places[k + 1] ?? 1)) / 2]),
  ]);
  return columns.flatMap((xi) => rows.map((eta): Pair => [xi, eta]));
}

/** The value of largest size, by a compass search from the best seed. Of places that tie, the first wins. */
function climb(deflection: Deflection, field: number, seeds: readonly Pair[], sown: Rows): Peak {
  const isAllowed = (place: Pair): boolean =>
    place.every((s) => s >= 0 && s <= 1) && (field === 0 || place.some((s) => Math.min(s, 1 - s) >= CORNER_ZONE));
  let best: Peak = { field, place: [0.5, 0.5], value: deflection([0.5, 0.5])[field] };
  const offer = (place: Pair, value: number, margin: number): void => {
    if (Math.abs(value) > Math.abs(best.value) * (1 + margin)) best = { field, place, value };
  };
  for (const [k, seed] of seeds.entries()) if (isAllowed(seed)) offer(seed, sown[k][field], 1e-5);
  const visit = (place: Pair): Pair => {
    if (isAllowed(place)) offer(place, deflection(place)[field], 1e-7);
    return best.place;
  };
  compassSearch(best.place, visit, { step: 0.04, finest: 1e-4, mostMoves: 200 });
  return best;
}
