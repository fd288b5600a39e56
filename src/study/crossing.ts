/**
 * Where a costly function takes a given value within a bracket. The results of structures are nearly powers of their
 * sizes, so the interpolation is in logarithms wherever the signs allow: a power law is then met in one step. Three
 * samples give a power with an offset. As in Brent's method, the step falls back on an inverse quadratic and on the
 * secant, and bisects when progress stalls.
 */

import { rounded } from '../diagnostics/numbers.js';
import { offsetPowerAt } from './offset-power.js';

export interface Sample {
  readonly x: number;
  readonly y: number;
}

export type Crossing<S extends Sample> =
  /** `miss` is relative to the goal. */
  | { readonly kind: 'met'; readonly best: S; readonly miss: number }
  | { readonly kind: 'jump' | 'unsettled'; readonly ends: readonly [S, S] }
  | { readonly kind: 'failed' };

/** The side of the goal on which a result must end: above it, below it, or either. */
export type Side = 1 | -1 | 0;

/** The part of the goal by which a value may miss it. */
export const AIM = 1e-5;
/** A solver that refines itself has steps of about its tolerance, where its mesh changes. They are no jumps. */
const RIPPLE = 1e-3;
/** Relative widths of the bracket, below which a miss is put down to ripple, or to a jump. */
const NARROW = 1e-5;
const CLOSED = 1e-8;
const MOST_STEPS = 100;
/** As many as the listing prints, so that `--set` repeats the result. */
const DIGITS = 10;

/**
 * @param ends on either side of the goal, or on it
 * @param sample gives undefined where the function has no value
 */
export async function findCrossing<S extends Sample>(
  ends: readonly [S, S],
  goal: number,
  sample: (x: number) => Promise<S | undefined>,
  side: Side = 0,
): Promise<Crossing<S>> {
  const scale = Math.abs(goal) || Math.min(...ends.map(({ y }) => Math.abs(y))) || 1;
  const missOf = ({ y }: S): number => Math.abs(y - goal) / scale;
  const isSafe = ({ y }: S): boolean => side * (y - goal) >= 0;
  const target = goal + (side * AIM * scale) / 2;
  const span = Math.abs(ends[1].x - ends[0].x);
  const samples: Sample[] = [...ends];
  const progress: { width: number; miss: number }[] = [];
  let [a, b] = ends;
  for (let step = 0; step < MOST_STEPS; step++) {
    const byMiss = missOf(a) <= missOf(b) ? [a, b] : [b, a];
    const best = byMiss.find(isSafe) ?? byMiss[0];
    const miss = missOf(byMiss[0]);
    // A bracket that holds zero never gets narrow beside its own ends.
    const width = isOneSigned([a.x, b.x]) ? Math.abs(Math.log(b.x / a.x)) : Math.abs(b.x - a.x) / (CLOSED * span);
    if (missOf(best) <= (width <= NARROW ? RIPPLE : AIM)) return { kind: 'met', best, miss: missOf(best) };
    if (width <= CLOSED) return { kind: 'jump', ends: [a, b] };
    const earlier = progress.at(-2);
    const stalls = earlier && miss > earlier.miss / 2 && (width > earlier.width / 2 || miss > 0.9 * earlier.miss);
    progress.push({ width, miss });
    const latest = samples.slice(-3);
    const curves = [offsetPowerAt(latest, target), interpolated(latest, target), interpolated([a, b], target)];
    const guesses = stalls ? [] : curves;
    const inside = guesses.map((x) => rounded(x, DIGITS)).find((x) => (x - a.x) * (x - b.x) < 0);
    const next = await sample(inside ?? between(a.x, b.x));
    if (!next) return { kind: 'failed' };
    samples.push({ x: next.x, y: next.y });
    if (Math.sign(next.y - goal) === Math.sign(a.y - goal)) a = next;
    else b = next;
  }
  return { kind: 'unsettled', ends: [a, b] };
}

/** Halfway, in logarithms if the signs allow. */
export function between(a: number, b: number): number {
  const middle = isOneSigned([a, b]) ? a * Math.sqrt(b / a) : (a + b) / 2;
  return rounded(middle, DIGITS);
}

/** Lagrange's polynomial for x in terms of y, at the goal. Not finite if two samples are level. */
function interpolated(samples: readonly Sample[], goal: number): number {
  const xs = samples.map(({ x }) => x);
  const ys = samples.map(({ y }) => y);
  const isLogOfX = isOneSigned(xs);
  const isLogOfY = isLogOfX && isOneSigned([goal, ...ys]);
  const us = isLogOfY ? xs.map((x) => Math.log(x / xs[0])) : xs;
  const vs = ys.map((y) => (isLogOfY ? Math.log(y / goal) : y - goal));
  const weightOf = (i: number): number =>
    vs.reduce((weight, v, j) => (j === i ? weight : (weight * v) / (v - vs[i])), 1);
  const u = us.reduce((sum, value, i) => sum + value * weightOf(i), 0);
  return isLogOfY ? xs[0] * Math.exp(u) : u;
}

function isOneSigned(values: readonly number[]): boolean {
  return values.every((value) => value > 0) || values.every((value) => value < 0);
}
