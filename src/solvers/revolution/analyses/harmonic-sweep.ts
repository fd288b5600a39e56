/**
 * Rules out harmonics by Sturm counts on the whole model, so that every stiffness and mass has its say. A buckling factor
 * or a squared frequency rises no faster than bending does, as n⁴. So a harmonic that has no value below ρ⁴ times a
 * limit clears all of those down to n / ρ, and a few factorisations clear hundreds.
 */

import { Ldlt, type SymmetricMatrix } from '../../../numerics/sparse/index.js';

/** Whether harmonic n has no value below `margin` times the limit. */
export type IsClear = (n: number, margin: number) => boolean;

export interface HarmonicRange {
  readonly first: number;
  readonly last: number;
}

const LONGEST_STRIDE = 4;
const LONGEST_WAIT = 16;
/** Harmonics as close as this differ by less than 0.1% at the bottom of a valley. */
const SHORTEST_STEP = 0.03;
/** Values that stay near the limit step after step are those of shear, which are level: the step then grows to this. */
const LEVEL = { from: 16, growth: 1.2, step: 0.25 };
/** Below this harmonic rigid motions upset the law of growth. */
const FIRST_REGULAR = 2;

/**
 * The harmonics of a range that hold a value below the limit, ascending.
 * @param dense up to this harmonic every such one is given; beyond it, some of them
 */
export function* harmonicsBelow({ first, last }: HarmonicRange, isClear: IsClear, dense = 0): Generator<number, void> {
  let stride = 2;
  let step = SHORTEST_STEP;
  // Where the values stay near the limit strides keep failing, so each failure doubles the wait for the next.
  let wait = 1;
  let nextStride = first;
  for (let n = first; n <= last; ) {
    const nearest = n <= dense ? n : Math.min(last, Math.max(n, Math.floor((1 + step) * (n - 1))));
    const farthest = n < FIRST_REGULAR ? n : Math.min(last, Math.floor(stride * n));
    if (farthest > nearest && n >= nextStride) {
      const isPassed = isClear(farthest, (farthest / n) ** 4);
      stride = isPassed ? Math.min(LONGEST_STRIDE, stride ** 1.5) : Math.sqrt(farthest / n);
      if (isPassed) {
        n = farthest + 1;
        wait = 1;
      } else if (n <= dense && farthest <= Math.ceil((1 + SHORTEST_STEP) * n)) {
        nextStride = n + wait;
        wait = Math.min(LONGEST_WAIT, 2 * wait);
      }
      continue;
    }
    if (isClear(nearest, 1)) {
      if (n >= Math.max(FIRST_REGULAR, nextStride - 1)) stride = Math.max(stride ** 1.5, 1.01);
      if (n > Math.max(dense, LEVEL.from)) step = Math.min(LEVEL.step, step * LEVEL.growth);
    } else {
      step = SHORTEST_STEP;
      yield nearest;
    }
    n = nearest + 1;
  }
}

export function firstHarmonicBelow(range: HarmonicRange, isClear: IsClear, dense = 0): number | undefined {
  for (const n of harmonicsBelow(range, isClear, dense)) return n;
  return undefined;
}

/** Whether A + share × B has no negative eigenvalue, or no more than are allowed. A is overwritten. */
export function isSumPositive(A: SymmetricMatrix, share: number, B: SymmetricMatrix, allowed = 0): boolean {
  A.setSum(1, A, share, B);
  return isPositive(A, allowed);
}

export function isPositive(A: SymmetricMatrix, allowed = 0): boolean {
  return new Ldlt(A.pattern).inertiaOf(A).negative <= allowed;
}
