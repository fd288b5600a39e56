/** A path on which the shell never buckles. Where the buckled shell is stable, an imperfection only bends its path. */

import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { tableOf } from '../../../results/from-rows.js';
import { stepsOf, type UnevenInstability } from '../../../solvers/revolution/index.js';
import { PATH_COLUMNS } from '../../shared/results/collapse.js';
import type { Results } from '../../shared/results/results.js';

/** @param classical the factor that the shell has outlived, if the path was given up for that */
export function stillStable(reached: number, classical: number | undefined, at: Location): Diagnostic {
  const why =
    classical === undefined
      ? 'where its strains or rotations outgrow the theory'
      : `far past the classical factor ${inBrief(classical)}, and the path ends there`;
  const message = `the shell is still stable at factor ${inBrief(reached)}, ${why}`;
  const hint = 'its waves grow with no snap, so deflection or stress governs; see the path, or use COLLAPSE with YIELD';
  return warning('no-buckling', message, at, hint);
}

export function stablePathResults(
  path: UnevenInstability['path'],
  classical: number | undefined,
  at: Location,
): Results {
  const heading = 'The path as far as it was followed, with the greatest displacement';
  const rows = () => stepsOf(path).map(({ factor, displacement }, i) => [i + 1, factor, displacement]);
  return {
    tables: [tableOf('buckling-path', heading, PATH_COLUMNS, rows)],
    diagnostics: [stillStable(path.points.at(-1)?.factor ?? 0, classical, at)],
  };
}
