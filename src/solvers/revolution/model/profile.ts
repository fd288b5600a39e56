/**
 * A value that varies along one segment, by a formula of r, z and s. The segment is cut into pieces, on each of which
 * a polynomial of low degree follows the formula: first at its jumps, kinks and narrow features, and then by halving.
 */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { compile, type Expression, FormulaError } from '../../../formulas/expression.js';
import { featuresOf, marksOf } from '../../../formulas/features.js';
import { type Path, traceOf } from '../../../formulas/path.js';
import { slopeOf } from '../../../formulas/slope.js';
import { type Stretch, smoothPieces } from '../../../formulas/smooth-pieces.js';
import { gaussPointsOn } from '../../../numerics/gauss.js';
import { crossings } from '../geometry/curve.js';
import type { FineSpot, Place, Segment } from './structure.js';

export const PROFILE_VARIABLES = ['r', 'z', 's'];

export interface Profile {
  readonly segment: Segment;
  /** At an end of the segment, it is the limit from within. */
  at(s: number): number;
  /** By arc length. */
  slopeAt(s: number): number;
  /** Its jumps and kinks, rising, between the ends. */
  readonly breaks: readonly number[];
  /** In order, without gaps. It is zero outside them. */
  readonly pieces: readonly Stretch[];
  /** A place near which the search may have missed a feature. */
  readonly doubt?: number;
}

/** Each piece is an element at least. */
export const MOST_PIECES = 1000;
/** A break this near to an end, as a share of the length, is at that end but for round-off. */
const AT_END = 1e-11;
const MEAN_POINTS = 8;

/** Throws a `FormulaError` if the formula is not finite all along the stretch, or cannot be followed. */
export function profileOf(formula: Expression, segment: Segment, stretch?: Stretch): Profile {
  const { curve } = segment;
  const { from, to } = stretch ?? { from: 0, to: curve.length };
  const inset = Math.min(AT_END * curve.length, (to - from) / 4);
  const isInside = (s: number): boolean => s > from + inset && s < to - inset;
  const pathOver = (start: number, end: number): Path => ({
    variables: PROFILE_VARIABLES,
    from: start,
    to: end,
    at(s) {
      const { r, z } = curve.at(s);
      return [r, z, s];
    },
  });
  const trace = traceOf(formula, pathOver(from, to));
  const noValueAt = (s: number): string => `the formula has no finite value at ${wordsFor(segment, s)}`;
  const clamped = (s: number): number => Math.min(Math.max(s, from + inset), to - inset);
  const sample = (s: number): number => {
    const value = trace.at(clamped(s));
    if (!Number.isFinite(value)) throw new FormulaError(noValueAt(s));
    return value;
  };

  // The search needs r and z to be monotonic.
  const turns = [...crossings(curve, ({ tr }) => tr), ...crossings(curve, ({ tz }) => tz)].filter(isInside);
  const stops = rising([from, ...turns, to], 0);
  // A part reaches a little past its turn, so that a break on the turn itself lies within it.
  const parts = stops.slice(1).map((end, i) => pathOver(Math.max(from, stops[i] - inset), Math.min(to, end + inset)));
  const features = parts.map((path) => featuresOf(formula, path));
  const breaks = rising(features.flatMap((found) => found.breaks).filter(isInside), inset);
  const marks = rising([from, ...features.flatMap(marksOf).filter(isInside), to], inset);
  const found = marks.length <= MOST_PIECES + 1 ? smoothPieces(sample, marks, MOST_PIECES) : undefined;
  if (!found) {
    const message = `the formula needs over ${MOST_PIECES} pieces on segment ${segment.id}`;
    throw new FormulaError(message, 'smooth it, or give its mean value');
  }
  const pole = found.rough.find((piece) => !trace.over(piece.from, piece.to).every(Number.isFinite));
  if (pole) throw new FormulaError(noValueAt(pole.from === from ? from : pole.to));

  const slopes = PROFILE_VARIABLES.map((name) => slopeOf(formula, (other) => (other === name ? 1 : 0)));
  const [byR, byZ, byS] = slopes.map((slope) => compile(slope, PROFILE_VARIABLES));
  const isBeyond = (s: number): boolean => (from > 0 && s < from) || (to < curve.length && s > to);
  return {
    segment,
    at(s) {
      const value = isBeyond(s) ? 0 : trace.at(clamped(s));
      if (!Number.isFinite(value)) throw new AnalysisFailure('bad-formula', noValueAt(s));
      return value;
    },
    slopeAt(place) {
      if (isBeyond(place)) return 0;
      const s = clamped(place);
      const { r, z, tr, tz } = curve.at(s);
      return (tr && tr * byR(r, z, s)) + (tz && tz * byZ(r, z, s)) + byS(r, z, s);
    },
    breaks: [...(from > inset ? [from] : []), ...breaks, ...(to < curve.length - inset ? [to] : [])],
    pieces: found.pieces,
    doubt: features.find(({ doubt }) => doubt !== undefined)?.doubt,
  };
}

export function breaksOf({ segment, breaks }: Profile): Place[] {
  return breaks.map((s) => ({ segment, s }));
}

/** The middles of the pieces, but for those that run from one break or end to the next, as elements do anyway. */
export function fineSpotsOf({ segment, breaks, pieces }: Profile): FineSpot[] {
  const edges = new Set([0, ...breaks, segment.curve.length]);
  return pieces
    .filter(({ from, to }) => !(edges.has(from) && edges.has(to)))
    .map(({ from, to }) => ({ segment, s: (from + to) / 2, size: to - from }));
}

/** The parts of a stretch on which a profile is smooth, leaving out those beyond its own ends. */
export function piecesWithin({ pieces }: Profile, from: number, to: number): Stretch[] {
  return pieces
    .filter((piece) => piece.to > from && piece.from < to)
    .map((piece) => ({ from: Math.max(piece.from, from), to: Math.min(piece.to, to) }));
}

/** Over the arc length of the whole segment. */
export function meanOf(profile: Profile): number {
  const points = profile.pieces.flatMap(({ from, to }) => gaussPointsOn(from, to, MEAN_POINTS));
  return points.reduce((sum, { x, weight }) => sum + weight * profile.at(x), 0) / profile.segment.curve.length;
}

function wordsFor({ id, curve }: Segment, s: number): string {
  const { r, z } = curve.at(s);
  const tidy = (value: number): string => inBrief(Math.abs(value) < 1e-8 * curve.length ? 0 : value);
  return `r = ${tidy(r)}, z = ${tidy(z)}, s = ${tidy(s)} on segment ${id}`;
}

function rising(places: readonly number[], gap: number): number[] {
  return places.toSorted((a, b) => a - b).filter((place, i, sorted) => i === 0 || place - sorted[i - 1] > gap);
}
