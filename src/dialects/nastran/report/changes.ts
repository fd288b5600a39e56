/** How much the results change when each element is cut into four, as a share of each kind's peak. */

import { groupBy } from '../../../collections/collections.js';
import { type Errors, mergeErrors } from '../../../fem/refinement/errors.js';
import { keyOf, peakOf, type Sheet, type Solved, sumOfRows } from './sheets.js';

export function changesOf(coarse: Solved, fine: Solved): Errors {
  const ofStatics = coarse.statics.map(({ sheets }, index): Errors => {
    const better = fine.statics[index].sheets;
    const stresses = (['stresses', 'plies'] as const).map((name) => changeOf(sheets[name] ?? [], better[name] ?? []));
    return {
      displacements: changeOf(sheets.displacements ?? [], better.displacements ?? [], 3),
      stresses: Math.max(...stresses),
    };
  });
  const ofRoots = coarse.spectra.map(({ problem, modes }, index): Errors => {
    const changes = modes.map(
      ({ value }, mode) => Math.abs((fine.spectra[index].modes[mode]?.value ?? value) / value - 1) || 0,
    );
    return { [problem.loaded ? 'buckling factors' : 'frequencies']: Math.max(0, ...changes) };
  });
  return [...ofStatics, ...ofRoots].reduce((all, own) => mergeErrors(all, own), {});
}

/** The quarters of an element have its number, and their mean stands for it. */
function changeOf(coarse: Sheet, fine: Sheet, columns?: number): number {
  const better = groupBy(fine, keyOf);
  const changes = coarse.map((row) => {
    const rows = better.get(keyOf(row)) ?? [row];
    return sumOfRows([row, sumOfRows(rows, -1 / rows.length)]);
  });
  return peakOf(changes, 0, columns) / (peakOf(coarse, 0, columns) || 1);
}
