import type { Location } from '../../../diagnostics/diagnostic.js';
import { rounded } from '../../../diagnostics/numbers.js';
import { idSpec, tableOf } from '../../../results/from-rows.js';
import type { Collapse, Shell } from '../../../solvers/surface/index.js';
import { multipliedLoads } from '../../shared/cards/hold.js';
import { COLLAPSE_COLUMNS, PATH_CHART, PATH_COLUMNS, withoutCollapse } from '../../shared/results/collapse.js';
import type { Results } from '../../shared/results/results.js';
import { coordinate, positionColumns } from './columns.js';
import { crestInWords, crestNode, shapesTable, shapeViews } from './modes.js';

export function collapseResults(shell: Shell, { end, path, mode, start }: Collapse, at: Location): Results {
  const { mesh } = shell;
  const steps = path.map(({ factor, displacement }, i) => [i + 1, factor, displacement]);
  const pathTable = tableOf(
    'collapse-path',
    'The path, with the greatest displacement of any node',
    PATH_COLUMNS,
    steps,
  );
  if (!mode) {
    const diagnostics = [withoutCollapse(end === 'lost' ? end : 'beyond', path.at(-1)?.factor ?? 0, at)];
    return { tables: [pathTable], figures: () => [PATH_CHART], diagnostics };
  }
  const node = crestNode(shell, mode);
  const heading = `The first limit point or bifurcation of the elastic shell, as a factor on ${multipliedLoads(start !== undefined)}`;
  const specs = [...COLLAPSE_COLUMNS, idSpec('node'), ...positionColumns(mesh)];
  const row = [end, mode.value, mesh.nodeIds[node], ...[0, 1, 2].map((axis) => coordinate(mesh, node, axis))];
  return {
    tables: [tableOf('collapse', heading, specs, [row]), pathTable, shapesTable('collapse-shapes', shell, [mode])],
    summary: [{ quantity: 'collapse factor', value: mode.value, at: `${end}, ${crestInWords(shell, mode)}` }],
    figures: async () => [
      PATH_CHART,
      ...(await shapeViews('collapse', shell, [mode], (value) => `${end} at factor ${rounded(value, 5)}`)),
    ],
  };
}
