/** Cuts the line into pieces on which the data are smooth, and those into steps over which no solution grows much. */
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { largestMagnitude, type Matrix, rowNorm, zeros } from '../dense/matrix.js';
import type { LineProblem, Segment } from './problem.js';
import { balance, inferScale, loadAt, matrixAt } from './scaling.js';

export interface Piece {
  readonly segment: Segment;
  readonly from: number;
  readonly to: number;
  /** The number of equal steps: none if the piece has no length. */
  readonly steps: number;
  readonly scale: Float64Array;
  /** True if it is as short as a piece can be, and the data on it are still not smooth. */
  readonly isSingular?: boolean;
}

/** The largest product of a step and the norm of the scaled matrix. */
const REACH = 4;
/** Data are sampled at the extrema of the Chebyshev polynomial of this degree. */
const DEGREE = 8;
const FRACTIONS = Array.from({ length: DEGREE + 1 }, (_, k) => (1 - Math.cos((Math.PI * k) / DEGREE)) / 2);
/** Data that vary are sampled on at least this many pieces of the line. */
const FEWEST_PIECES = 8;
const MOST_CUTS = 20_000;

/** @param bluntness a factor on the length of the shortest piece */
export function meshOf(problem: LineProblem, tolerance: number, bluntness = 1): Piece[] {
  const { segments, size, cases } = problem;
  const [start, end] = [segments[0].from, segments[segments.length - 1].to];
  const length = end - start;
  const inferred = segments.every(({ scale }) => scale) ? [] : inferScale(problem, length);
  const matrices = FRACTIONS.map(() => zeros(size, size));
  const loads = FRACTIONS.map(() => zeros(size, cases));
  const typicalLoad = loadIntegrals(problem);
  const pieces: Piece[] = [];
  let cuts = 0;

  function cut(segment: Segment, from: number, to: number, guess: ArrayLike<number>): void {
    const width = to - from;
    const narrowest = Math.max(2 ** -44 * length, 2 ** -40 * Math.abs(from));
    const inset = Math.min(narrowest, width) / 64;
    const xs = FRACTIONS.map((fraction) => from + inset + fraction * (width - 2 * inset));
    const scale = balance(matrixAt(segment, xs[DEGREE / 2], matrices[0]), guess, 1 / (segment.reach ?? length));
    const sampled = segment.constant ? [xs[DEGREE / 2]] : xs;
    const norms = sampled.map((x, k) => rowNorm(matrixAt(segment, x, matrices[k], scale)));
    const steps = Math.max(1, Math.ceil((width * Math.max(...norms)) / REACH));
    let roughness = segment.constant ? 0 : (width * largestMagnitude(highestTerms(matrices))) / steps;
    if (segment.load) {
      for (const [k, x] of xs.entries()) loadAt(segment, x, loads[k]);
      roughness = Math.max(roughness, loadRoughness(loads, typicalLoad, width));
    }
    const isUneven = steps > 2 && Math.max(...norms) > 2 * Math.min(...norms);
    const isCoarse = (!segment.constant || segment.load) && width > (1.01 * length) / FEWEST_PIECES;
    const isRough = roughness > Math.max(tolerance / 100, 1e-13);
    const isShortest = width <= bluntness * narrowest;
    if (!isShortest && (isUneven || isCoarse || isRough)) {
      if (++cuts > MOST_CUTS)
        throw new AnalysisFailure('limit-exceeded', 'the data vary too fast to follow', undefined, { x: from });
      cut(segment, from, from + width / 2, guess);
      cut(segment, from + width / 2, to, guess);
      return;
    }
    const isInside = bluntness === 1 && Math.min(from - start, end - to) > 64 * narrowest;
    if (roughness > 0.01 && isInside)
      throw new AnalysisFailure('bad-formula', 'a coefficient or load is unbounded', undefined, { x: from });
    pieces.push({ segment, from, to, steps: isShortest ? 1 : steps, scale, isSingular: isRough });
  }

  for (const segment of segments) {
    const { from, to, stations, breaks = [], scale: guess = inferred } = segment;
    const marks = [...new Set([from, to, ...stations, ...breaks.filter((x) => x > from && x < to)])];
    marks.sort((a, b) => a - b);
    if (to === from) pieces.push({ segment, from, to, steps: 0, scale: Float64Array.from(guess) });
    for (let k = 1; k < marks.length; k++) cut(segment, marks[k - 1], marks[k], guess);
  }
  return pieces;
}

/** For each entry, the size of the last two terms of the Chebyshev series through the samples. */
function highestTerms(samples: readonly Matrix[]): Float64Array {
  return samples[0].data.map((_, entry) => {
    let last = 0;
    let beforeLast = 0;
    for (let k = 0; k <= DEGREE; k++) {
      const term = samples[k].data[entry] * (k % 2 ? -1 : 1) * (k % DEGREE ? 1 : 0.5);
      last += term;
      beforeLast += term * (1 - 2 * FRACTIONS[k]);
    }
    return (Math.abs(last) + 2 * Math.abs(beforeLast)) / DEGREE;
  });
}

/** The load that a polynomial misses on a piece, as a part of the whole. The whole grows if the piece shows more. */
function loadRoughness(samples: readonly Matrix[], whole: Float64Array, width: number): number {
  const parts = highestTerms(samples).map((missed, entry) => {
    for (let k = 1; k < DEGREE; k++) {
      whole[entry] = Math.max(whole[entry], (Math.abs(samples[k].data[entry]) * width) / DEGREE);
    }
    return missed > 0 ? (missed * width) / Math.max(whole[entry], missed * width) : 0;
  });
  return largestMagnitude(parts);
}

/** Rough integrals of the size of each load. One that is tiny beside the others of its case counts as larger. */
function loadIntegrals({ size, cases, segments }: LineProblem): Float64Array {
  const [F, sums] = [zeros(size, cases), new Float64Array(size * cases)];
  const count = 16;
  for (const segment of segments.filter(({ load, from, to }) => load && to > from)) {
    const { from, to, breaks = [] } = segment;
    const even = Array.from({ length: count }, (_, k) => from + ((to - from) * k) / count);
    const marks = [...even, ...breaks.filter((x) => x > from && x < to), to].sort((a, b) => a - b);
    for (let k = 1; k < marks.length; k++) {
      const width = marks[k] - marks[k - 1];
      if (width < 2 ** -40 * Math.abs(marks[k]) || width === 0) continue;
      const { data } = loadAt(segment, marks[k - 1] + 0.4871 * width, F);
      for (let entry = 0; entry < data.length; entry++) sums[entry] += Math.abs(data[entry]) * width;
    }
  }
  const largest = new Float64Array(cases);
  for (const [entry, sum] of sums.entries()) largest[entry % cases] = Math.max(largest[entry % cases], sum);
  return sums.map((sum, entry) => Math.max(sum, 1e-4 * largest[entry % cases]));
}
