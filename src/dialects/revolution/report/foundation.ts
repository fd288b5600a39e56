/** What columns and soil add to the results of any analysis. */

import { warning } from '../../../diagnostics/diagnostic.js';
import { percent } from '../../../diagnostics/numbers.js';
import { type ColumnSpec, tableOf } from '../../../results/from-rows.js';
import type { LazyTable } from '../../../results/table.js';
import {
  END_FORCES,
  loadsOnSoil,
  memberForcesOf,
  Q,
  type Statics,
  sizeOf,
  staticBearing,
  type Uplift,
  upliftOf,
} from '../../../solvers/revolution/index.js';
import type { Results } from '../../shared/results/results.js';
import type { Problem } from '../read/problem.js';
import { memberTables } from './tables/foundation-tables.js';
import { columnForceWarnings, ownWeightWarnings } from './warnings/column-warnings.js';
import { contactWarnings } from './warnings/soil-warnings.js';

export function foundationResults(problem: Problem, statics: Statics): Results[] {
  const { shell, swing } = problem;
  const {
    steps: [step],
    scales,
  } = statics;
  if (!step || (shell.columns.length === 0 && !shell.footing)) return [];
  const [fromEnds, forces] = [memberForcesOf(step.parts, false), memberForcesOf(step.parts)];
  const { grid } = step.parts[0].space;
  const diagnostics = [
    ...columnForceWarnings(problem, 'STATIC', forces, scales),
    ...ownWeightWarnings(problem, fromEnds, forces),
    ...(shell.footing ? contactWarnings(problem, 'STATIC', grid, { base: loadsOnSoil(problem.loadCase, grid) }) : []),
  ];
  const inColumns = { tables: columnTables(problem, statics), diagnostics };
  if (!shell.footing) return [inColumns];
  const swings = swing?.peaks(staticBearing);
  const bearing = staticBearing(step).map((force, k) => force - (swings?.[k] ?? 0));
  return [inColumns, upliftResults('uplift', problem, upliftOf(bearing), scales[Q.ns])];
}

export function columnTables({ shell }: Problem, { steps: [{ parts }], scales }: Statics): LazyTable[] {
  const least = scales[Q.ns] * sizeOf(shell);
  const heading = "Each member's forces, tension positive";
  const isHeavy = shell.columns.some(({ material }) => material.density > 0);
  const withWeight = `${heading}, with the load of its own mass`;
  return [
    ...memberTables('columns', heading, shell, memberForcesOf(parts, false), least, END_FORCES),
    ...(isHeavy ? memberTables('columns-with-weight', withWeight, shell, memberForcesOf(parts), least) : []),
  ];
}

/** @param force the size of the forces per unit length, against which a pull may be round-off */
export function upliftResults(
  name: string,
  { seismic }: Problem,
  { least, shareLifted }: Uplift,
  force: number,
): Results {
  const noise = 1e-8 * force;
  const lifts = least < -noise;
  const specs: ColumnSpec[] = [
    { name: 'point', quantity: 'text', key: true },
    { name: 'least_bearing', quantity: 'force', noise },
    { name: 'share_lifted', quantity: 'ratio' },
  ];
  const heading =
    "The soil's least upward force per unit length of the footing, and the share of the ring where it pulls";
  const message = `the soil would have to hold down ${percent(shareLifted)} of the footing (see the table ${name})`;
  const hint = 'the results assume that the footing stays in contact; is its weight among the loads?';
  return {
    tables: [tableOf(name, heading, specs, () => [[seismic.soil?.point.id ?? '', least, lifts ? shareLifted : 0]])],
    diagnostics: lifts ? [warning('uplift', message, seismic.soil?.at, hint)] : [],
  };
}
