import { datumSpec, idKey, idSpec, tableOf } from '../../results/from-rows.js';
import type { Column, LazyTable } from '../../results/table.js';
import { type AtNodes, nodalStresses, Role } from '../../solvers/solid/index.js';
import {
  atNodes,
  controlTable,
  cornerColumns,
  datumColumn,
  everyIndex,
  nodeColumns,
  tensorColumns,
} from '../shared/solid/columns.js';
import {
  displacementTable,
  loadBasis,
  reactionTable,
  type SolidResults,
  solidSummary,
  stressTable,
} from '../shared/solid/results.js';
import type { Isotropic } from './mesh-builder.js';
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
    supportTable(problem),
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
  const constant = (name: keyof Isotropic) => Float64Array.from(elements.material, (m) => constants[m][name]);
  return [
    ...cornerColumns(elements, ['i', 'j', 'k']),
    ...(['E', 'nu', 'alpha'] as const).map((name) => datumColumn(name, constant(name))),
    datumColumn('temperature', elements.temperature),
  ];
}

function nodeEcho({ model, given }: AxcstProblem): Column[] {
  const rows = everyIndex(model.nodes.count);
  return [
    ...nodeColumns(model, rows),
    ...['fr', 'fz'].map((name, i) => datumColumn(name, atNodes(model.nodes.load, rows, i))),
    ...['ur', 'uz'].map((name, i) => datumColumn(name, atNodes(given, rows, i))),
  ];
}

function supportTable({ boundaryCards }: AxcstProblem): LazyTable {
  const heading = 'Boundary cards: type 0 holds ur and uz, 1 holds ur, 2 rolls along the slope dz/dr';
  return tableOf('supports', heading, [idKey('card'), idSpec('node'), idSpec('type'), datumSpec('slope')], () =>
    boundaryCards.map(({ values: { node, type, slope } }, index) => [index + 1, node, type, slope]),
  );
}

export function weightedMeans({ solution: { model }, states }: SolidResults): AtNodes {
  const nodes = everyIndex(model.nodes.count).filter((node) => model.nodes.role[node] === Role.point);
  return { nodes, stress: nodalStresses(model, states(), nodes) };
}

function nodalStressColumns(results: SolidResults): Column[] {
  const { model } = results.solution;
  const { nodes, stress } = weightedMeans(results);
  return [...nodeColumns(model, nodes), ...tensorColumns(model.analysis, 'stress', stress)];
}
