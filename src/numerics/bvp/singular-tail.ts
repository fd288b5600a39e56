/**
 * Beside a singular place, the error falls only as a small power of the shortest step, so that the change on halving
 * the steps is a small part of it. Sweeps that stop ever further from the place give that power, and the sum of all the
 * changes still to come (Aitken 1926).
 */

import { at, type Matrix, tabulate } from '../dense/matrix.js';
import { geometricTail } from '../refinement/estimators.js';

/** The shortest piece of each mesh, as a multiple of the usual one. */
export const BLUNTNESS = [2 ** 6, 2 ** 12];
/** Changes that shrink no faster than this are taken to go on for a thousand steps. */
const SLOWEST = 0.999;

/** By component and case, from the states at the same places on the usual mesh and on the two blunter ones. */
export function tailOf([sharp, blunt, bluntest]: readonly (readonly Matrix[])[], noise: Matrix): Matrix {
  return tabulate(noise.rows, noise.columns, (i, j) =>
    sharp.reduce((largest, state, k) => {
      const last = Math.abs(at(state, i, j) - at(blunt[k], i, j));
      if (!(last > 100 * at(noise, i, j))) return largest;
      const before = Math.abs(at(blunt[k], i, j) - at(bluntest[k], i, j));
      return Math.max(largest, last * geometricTail(last, before, SLOWEST));
    }, 0),
  );
}
