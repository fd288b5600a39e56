/** Finds where a formula jumps, and where it is too lively for one polynomial. */

import { AnalysisFailure } from '../../diagnostics/failure.js';
import { rounded } from '../../diagnostics/numbers.js';
import { closeIn } from '../../formulas/breaks.js';
import { largestMagnitude } from '../../numerics/dense/matrix.js';

export type Profile = (x: number) => number;

const SAMPLES = 1024;
const MOST_JUMPS = 40;
const MOST_LANDMARKS = 100;
const MOST_VISITS = 4000;
const FIT = 6;
const FINEST_PART = 1 / 500;

/** Even steps, a place between each two known ones, and ever closer places on both sides of each landmark. */
export function samplePlaces(
  from: number,
  to: number,
  kinks: readonly number[],
  landmarks: readonly number[],
): number[] {
  const even = Array.from({ length: SAMPLES + 1 }, (_, k) => from + ((to - from) * k) / SAMPLES);
  const marks = [...new Set(landmarks)].slice(0, MOST_LANDMARKS);
  const known = [...kinks, ...marks].sort((a, b) => a - b);
  const between = known.slice(1).map((next, k) => (known[k] + next) / 2);
  const distances = Array.from({ length: 16 }, (_, k) => (to - from) / SAMPLES / 2 ** k);
  const beside = marks.flatMap((mark) => distances.flatMap((distance) => [mark - distance, mark + distance]));
  const inner = [...even, ...between, ...beside].filter((x) => x > from && x < to);
  return [from, ...inner.sort((a, b) => a - b), to];
}

/** A change between two samples is a jump if halving the gap over and over does not shrink it. */
export function jumpsOf(profile: Profile, places: readonly number[]): number[] {
  const values = Float64Array.from(places.map(profile));
  const least = 1e-6 * largestMagnitude(values);
  const jumps: number[] = [];
  for (let k = 0; k + 1 < places.length && jumps.length < MOST_JUMPS; k++) {
    const gap = { from: places[k], to: places[k + 1], before: values[k], after: values[k + 1] };
    const enough = Math.max(least, Math.abs(gap.after - gap.before) / 8);
    const survives = ({ before, after }: typeof gap): boolean => Math.abs(after - before) > enough;
    const last = closeIn(profile, gap, (half, halvings) => halvings < 44 && survives(half));
    if (survives(last)) jumps.push(rounded(last.to, 12));
  }
  return jumps;
}

export function tooLively(): AnalysisFailure {
  return new AnalysisFailure('limit-exceeded', 'a formula has too many waves or kinks to follow');
}

/** The nodes, with their intervals halved until a quintic follows each profile, or they are tiny beside `size`. */
export function resolved(
  nodes: readonly number[],
  profiles: readonly Profile[],
  places: readonly number[],
  size: number,
): number[] {
  const allowed = profiles.map((profile) => 2e-3 * largestMagnitude(Float64Array.from(places.map(profile))));
  let visits = 0;
  const split = (from: number, to: number): number[] => {
    if (to - from < FINEST_PART * size) return [to];
    if (++visits > MOST_VISITS) throw tooLively();
    const margin = 1e-6 * (to - from);
    const own = Array.from({ length: 16 }, (_, k) => from + ((to - from) * (k + 0.5)) / 16);
    const samples = [...own, ...places.filter((x) => x > from + margin && x < to - margin)];
    if (profiles.every((profile, k) => misfit(profile, from, to, samples) <= allowed[k])) return [to];
    return [...split(from, (from + to) / 2), ...split((from + to) / 2, to)];
  };
  return [nodes[0], ...nodes.slice(1).flatMap((to, k) => split(nodes[k], to))];
}

function misfit(profile: Profile, from: number, to: number, samples: readonly number[]): number {
  const at = (t: number): number => profile(from + ((to - from) * (1 + t)) / 2);
  const knots = Array.from({ length: FIT }, (_, k) => Math.cos((Math.PI * (k + 0.5)) / FIT));
  const differences = knots.map(at);
  for (let order = 1; order < FIT; order++) {
    for (let k = FIT - 1; k >= order; k--) {
      differences[k] = (differences[k] - differences[k - 1]) / (knots[k] - knots[k - order]);
    }
  }
  let largest = 0;
  for (const x of samples) {
    const t = (2 * (x - from)) / (to - from) - 1;
    const fitted = differences.reduceRight((sum, difference, k) => sum * (t - knots[k]) + difference);
    largest = Math.max(largest, Math.abs(fitted - at(t)));
  }
  return largest;
}
