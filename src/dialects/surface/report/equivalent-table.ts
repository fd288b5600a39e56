import { columnsFromRows, idSpec, textKey } from '../../../results/from-rows.js';
import type { LazyTable } from '../../../results/table.js';
import { equivalentPeaks, type StaticStates } from '../../../solvers/surface/index.js';
import { EQUIVALENT_TABLE, equivalentColumns } from '../../shared/results/equivalent-stresses.js';
import { coordinate, partName, positionColumns } from './columns.js';

export function equivalentTable(results: StaticStates): LazyTable {
  const { mesh } = results.shell;
  const heading = `Each part's greatest equivalent stresses at the nodes${results.last > 0 ? ', at the last step' : ''}`;
  const columns: LazyTable['columns'] = () => {
    const noise = results.noise('stress');
    const specs = [textKey('part'), ...equivalentColumns(noise), idSpec('node'), ...positionColumns(mesh)];
    const peaks = equivalentPeaks(mesh, results.wallState(results.last), noise);
    const rows = peaks.map(({ category, criterion, value, layer, face, station }) => {
      const { node, part } = mesh.stations[station];
      const position = [0, 1, 2].map((k) => coordinate(mesh, node, k));
      return [partName(mesh, part), category, criterion, value, layer, face, mesh.nodeIds[node], ...position];
    });
    return columnsFromRows(specs, rows);
  };
  return { name: EQUIVALENT_TABLE, heading, columns };
}
