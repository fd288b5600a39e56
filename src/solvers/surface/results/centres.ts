/** What each element carries, as a mean over its area and on its own axes s and t. */

import type { Configuration } from '../assembly/configuration.js';
import { worksOf } from '../assembly/element-work.js';
import type { Shell } from '../model/shell.js';
import { RESULTANTS } from './station-axes.js';

export interface CentreState {
  /** ns, nt, nst, ms, mt, mst, qs, qt. */
  readonly resultants: readonly number[];
  /** The three strains and the three curvatures, with what temperature adds to them. */
  readonly strains: readonly number[];
}

export function centreStates(shell: Shell, configuration: Configuration): CentreState[] {
  const workOf = worksOf(shell);
  return Array.from(shell.mesh.elementIds, (_, e) => {
    const work = workOf(e);
    const { shape } = work;
    const resultants = new Array<number>(RESULTANTS).fill(0);
    const strains = new Array<number>(6).fill(0);
    work.strain(e, configuration);
    for (let p = 0; p < shape.rule.length; p++) {
      for (let i = 0; i < RESULTANTS; i++) resultants[i] += work.stresses[p * shape.strains + i] / shape.area;
      for (let i = 0; i < 6; i++) strains[i] += (shape.weights[p] * work.strains[p * shape.strains + i]) / shape.area;
    }
    return { resultants, strains };
  });
}
