/**
 * A search over hundreds of harmonics, of which few are solved. A rough ladder shows the valleys, and the foot of each is
 * refined. That is only a guess: every other harmonic is then ruled out by a Sturm count, and any that is not leads to
 * a further valley.
 */

import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { harmonicsBelow } from './harmonic-sweep.js';

export interface Landscape {
  /** The size of a harmonic's lowest value on the grid of a level; infinite if it has none. */
  valueAt(level: number, n: number): number;
  /** Refines and lists a harmonic. It gives the value, and the first level that is within the tolerance of that. */
  settle(n: number): { readonly value: number; readonly level: number };
  /** Whether a harmonic has no value below `margin` times this size. */
  isClear(level: number, n: number, size: number, margin: number): boolean;
  /** Values above this govern nothing. */
  readonly ceiling: number;
  /** The ladder goes no further. */
  readonly reach: number;
}

const RUNG = 1.35;
/** A valley whose rough foot is this many times the lowest is left to the counts. */
const RIVAL = 1.1;
/** Counts cannot tell closer values apart. */
const BLUR = 1e-6;

/** @param lowest the harmonic before `first` that holds the lowest value, if any */
export function searchValleys(landscape: Landscape, first: number, lowest?: number): void {
  const { valueAt, settle, isClear, ceiling } = landscape;
  let level = 1;
  let limit = ceiling;
  const explore = (start: number): void => {
    const foot = footOf((n) => valueAt(level, n), start, first - 1);
    const least = walkDown((n) => settle(n).value, foot, first - 1);
    level = Math.max(level, settle(least).level);
    limit = Math.min(limit, (1 - BLUR) * valueAt(level, foot));
  };
  if (lowest !== undefined) limit = Math.min(limit, (1 - BLUR) * valueAt(level, lowest));
  for (const rung of roughValleys(landscape, first, lowest)) explore(rung);
  // The limit only falls, so what has been ruled out stays so.
  const isAbove = (n: number, margin: number): boolean => isClear(level, n, limit, margin);
  for (const n of harmonicsBelow({ first, last: HIGHEST_HARMONIC }, isAbove, HIGHEST_HARMONIC)) explore(n);
}

/** The rungs that are lower than their neighbours, and not far above the lowest. */
function roughValleys({ valueAt, ceiling, reach }: Landscape, first: number, lowest?: number): number[] {
  const rungs = [first - 1];
  for (let n = Math.min(reach, HIGHEST_HARMONIC); n >= first; n /= RUNG) rungs.splice(1, 0, Math.floor(n));
  if (rungs.length === 1) return [];
  const values = rungs.map((n) => valueAt(0, n));
  const least = Math.min(...values, lowest === undefined ? ceiling : valueAt(0, lowest));
  const isValley = (i: number): boolean => values[i] < values[i - 1] && !(values[i + 1] < values[i]);
  return rungs.filter((_, i) => isValley(i) && values[i] < Math.min(ceiling, RIVAL * least));
}

/** A harmonic that is no higher than its neighbours, by steps that double while they lead down and halve when not. */
function footOf(valueAt: (n: number) => number, start: number, first: number): number {
  let foot = start;
  let sense = 1;
  let mayGrow = true;
  for (let step = Math.max(1, Math.round(start / 12)); step >= 1; ) {
    const at = (side: number): number => Math.max(first, Math.min(HIGHEST_HARMONIC, foot + side * step));
    const down = [sense, -sense].find((side) => valueAt(at(side)) < valueAt(foot));
    if (down === undefined) {
      mayGrow = false;
      step = Math.floor(step / 2);
      continue;
    }
    foot = at(down);
    sense = down;
    if (mayGrow) step *= 2;
  }
  return foot;
}

/** The same by single steps, since each of these values is dear and is listed. */
function walkDown(valueAt: (n: number) => number, start: number, first: number): number {
  for (let foot = start; ; ) {
    const neighbours = [foot, foot - 1, foot + 1].filter((n) => n >= first && n <= HIGHEST_HARMONIC);
    const values = neighbours.map(valueAt);
    const lower = neighbours[values.indexOf(Math.min(...values))];
    if (!(valueAt(lower) < (1 - BLUR) * values[0])) return foot;
    foot = lower;
  }
}
