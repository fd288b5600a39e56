import { columnsFromRows } from '../../results/from-rows.js';
import type { Column, LazyTable } from '../../results/table.js';
import { Role } from '../../solvers/solid/model/model.js';
import { nodalStresses } from '../../solvers/solid/results/nodal-stresses.js';
import {
  atNodes,
  datumColumn,
  everyIndex,
  idColumn,
  nodePositionColumns,
  tensorColumns,
} from '../shared/solid/columns.js';
import { controlTable } from '../shared/solid/control-table.js';
import {
  displacementTable,
  loadBasis,
  reactionTable,
  type SolidResults,
  stressTable,
} from '../shared/solid/results.js';
import { solidSummary } from '../shared/solid/summary.js';
import type { AxcstProblem } from './read-problem.js';

export function axcstTables(problem: AxcstProblem, results: SolidResults): LazyTable[] {
  const basis = loadBasis(problem.model);
  const [displacements, stresses] = [displacementTable(results), stressTable(results)];
  return [
    controlTable(`Axisymmetric solid, solved directly; forces are ${basis}`, problem.control),
    { name: 'elements', heading: 'Ring triangles and their materials', columns: () => elementEcho(problem) },
    {
      name: 'nodes',
      heading: `Nodes; forces are ${basis}; ur and uz act only where held`,
      columns: () => nodeEcho(problem),
    },
    {
      name: 'supports',
      heading: 'Boundary cards: type 0 holds ur and uz, 1 holds ur, 2 rolls along the slope dz/dr',
      columns: () => supportEcho(problem),
    },
    displacements,
    stresses,
    {
      name: 'nodal-stresses',
      heading: 'Weighted means of the element stresses at each node; at a surface they understate a peak',
      unlisted: problem.control.nodal_stresses !== 1,
      columns: () => nodalStressColumns(results),
    },
    reactionTable(results),
    solidSummary(results, [displacements, stresses]),
  ];
}

function elementEcho({ model: { elements }, constants }: AxcstProblem): Column[] {
  const rows = everyIndex(elements.count);
  return [
    idColumn('element', rows),
    ...['i', 'j', 'k'].map((name, c) =>
      idColumn(
        name,
        rows.map((e) => elements.nodes[4 * e + c]),
        false,
      ),
    ),
    ...(['E', 'nu', 'alpha'] as const).map((name) =>
      datumColumn(
        name,
        Float64Array.from(elements.material, (m) => constants[m][name]),
      ),
    ),
    datumColumn('temperature', elements.temperature),
  ];
}

function nodeEcho({ model: { analysis, nodes }, given }: AxcstProblem): Column[] {
  const rows = everyIndex(nodes.count);
  return [
    idColumn('node', rows),
    ...nodePositionColumns(analysis, nodes, rows),
    ...['fr', 'fz'].map((name, i) => datumColumn(name, atNodes(nodes.load, rows, i))),
    ...['ur', 'uz'].map((name, i) => datumColumn(name, atNodes(given, rows, i))),
  ];
}

function supportEcho({ boundaryCards }: AxcstProblem): Column[] {
  return columnsFromRows(
    [
      { name: 'card', quantity: 'id', key: true },
      { name: 'node', quantity: 'id' },
      { name: 'type', quantity: 'id' },
      { name: 'slope', quantity: 'datum' },
    ],
    boundaryCards.map(({ values: { node, type, slope } }, index) => [index + 1, node, type, slope]),
  );
}

function nodalStressColumns({ solution: { model }, states }: SolidResults): Column[] {
  const rows = everyIndex(model.nodes.count).filter((node) => model.nodes.role[node] === Role.point);
  return [
    idColumn('node', rows),
    ...nodePositionColumns(model.analysis, model.nodes, rows),
    ...tensorColumns(model.analysis, 'stress', nodalStresses(model, states(), rows)),
  ];
}
