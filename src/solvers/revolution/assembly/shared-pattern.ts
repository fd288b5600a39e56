import { SymmetricPattern } from '../../../numerics/sparse/index.js';
import type { Grid } from './grid.js';

interface Made {
  readonly starts: Int32Array;
  readonly unknowns: Int32Array;
  readonly pattern: SymmetricPattern;
}

const latest = new WeakMap<Grid, Made>();

/**
 * The pattern of pieces that couple these unknowns. From harmonic 2 on it is as a rule that of the harmonic before,
 * and then that one is given, so that its ordering serves again.
 */
export function patternOf(grid: Grid, size: number, lists: readonly Int32Array[]): SymmetricPattern {
  const { starts, unknowns } = withoutRepeats(size, lists);
  const known = latest.get(grid);
  if (known?.pattern.size === size && areEqual(known.starts, starts) && areEqual(known.unknowns, unknowns)) {
    return known.pattern;
  }
  const pattern = SymmetricPattern.fromElements(size, starts, unknowns);
  latest.set(grid, { starts, unknowns, pattern });
  return pattern;
}

/** Each list is sorted too, since the order of a pole's links changes with the harmonic. */
function withoutRepeats(size: number, lists: readonly Int32Array[]): Omit<Made, 'pattern'> {
  const starts = new Int32Array(lists.length + 1);
  const unknowns = new Int32Array(lists.reduce((sum, list) => sum + list.length, 0));
  const seenIn = new Int32Array(size).fill(-1);
  let end = 0;
  for (let e = 0; e < lists.length; e++) {
    const list = lists[e];
    for (let k = 0; k < list.length; k++) {
      if (list[k] < 0 || seenIn[list[k]] === e) continue;
      seenIn[list[k]] = e;
      unknowns[end++] = list[k];
    }
    unknowns.subarray(starts[e], end).sort();
    starts[e + 1] = end;
  }
  return { starts, unknowns: unknowns.subarray(0, end) };
}

function areEqual(a: Int32Array, b: Int32Array): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  return same === a.length && same === b.length;
}
