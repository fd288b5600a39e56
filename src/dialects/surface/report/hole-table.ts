import { type ColumnSpec, columnsFromRows, idSpec, textKey } from '../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../results/table.js';
import { alongHole, type StaticStates } from '../../../solvers/surface/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import type { Model } from '../read/model.js';
import { specOf } from './columns.js';

export function holeTable({ holes }: Model, results: StaticStates): LazyTable {
  const heading =
    "Along each hole's edge, by angle from s to t. Factors: force, and 6 moment / thickness, over HOLE's nominal";
  const columns: LazyTable['columns'] = () => {
    const nominal = Math.min(...holes.map(({ patch }) => Math.abs(patch.holeCard?.values.nominal ?? Infinity)));
    const specs: ColumnSpec[] = [
      textKey('part'),
      { name: 'angle', quantity: 'angle', key: true, period: 360 },
      idSpec('node'),
      { ...specOf(results, 'ns'), name: 'force' },
      { ...specOf(results, 'ms'), name: 'moment' },
      ...['sigma_minus', 'sigma_plus'].map((name) => ({ ...specOf(results, 'von_mises'), name })),
      ...['membrane_factor', 'bending_factor'].map(
        (name): ColumnSpec => ({ name, quantity: 'ratio', noise: (6 * results.noise('force')) / nominal }),
      ),
    ];
    const rows = holes.flatMap((hole) => rowsOf(hole, results));
    return columnsFromRows(specs, rows);
  };
  return { name: 'holes', heading, columns };
}

function rowsOf({ patch, part, nodes }: Model['holes'][number], results: StaticStates): Cell[][] {
  const { nodeIds } = results.shell.mesh;
  const given = patch.holeCard?.values.nominal;
  const nominal = given && given * results.factors[results.last];
  const rows = alongHole(results, patch, part, nodes).map((edge): [string, number, ...Cell[]] => {
    const { node, angle, force, moment, thickness, stresses } = edge;
    const factors = [force, (6 * moment) / thickness].map((value) => (nominal ? value / nominal : null));
    const microdegrees = (Math.round((1e6 * angle) / DEGREE) + 360e6) % 360e6;
    return [patch.name, microdegrees / 1e6, nodeIds[node], force, moment, ...stresses, ...factors];
  });
  return rows.sort((a, b) => a[1] - b[1]);
}
