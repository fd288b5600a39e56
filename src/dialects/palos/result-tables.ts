import type { LazyTable, NumberColumn } from '../../results/table.js';
import { Shape } from '../../solvers/solid/model/model.js';
import { findShellEnds, type ShellEnds } from '../../solvers/solid/results/resultants.js';
import { axisNames, idColumn, nodePositionColumns, tensorColumns } from '../shared/solid/columns.js';
import {
  displacementTable,
  elementColumns,
  once,
  type ResultTable,
  reactionTable,
  type SolidResults,
  stressTable,
} from '../shared/solid/results.js';
import { solidSummary } from '../shared/solid/summary.js';
import type { PalosMaterial } from './material.js';
import { faceColumns, yieldColumn } from './stress-measures.js';

export function resultTables(results: SolidResults, materials: readonly PalosMaterial[]): LazyTable[] {
  const displacements = displacementTable(results);
  const solid = results.hasSolids ? solidTables(results, materials) : [];
  const shell = results.solution.model.elements.shape.includes(Shape.shell) ? shellTables(results) : [];
  const tables = [displacements, ...solid, ...shell];
  const withPeaks = tables.filter(({ name }) => ['displacements', 'stresses', 'yield', 'resultants'].includes(name));
  return [...tables, reactionTable(results), solidSummary(results, withPeaks)];
}

function solidTables(results: SolidResults, materials: readonly PalosMaterial[]): ResultTable[] {
  const { solution, states } = results;
  const { analysis, elements } = solution.model;
  const energy = (): NumberColumn => ({
    name: 'energy',
    quantity: 'energy',
    values: states().energy,
    noise: states().energyNoise,
  });
  const tables: ResultTable[] = [
    stressTable(results),
    {
      name: 'strains',
      heading: `Total strains, and elastic energy per unit volume; angle is from ${axisNames(analysis)[0]} to eps_max`,
      columns: () => [...elementColumns(results), ...tensorColumns(analysis, 'strain', states().strain), energy()],
    },
    {
      name: 'face-stresses',
      heading: "Each element's stress on a plane parallel to its side J-K; the shear acts from J to K on that side",
      columns: () => [...elementColumns(results), ...faceColumns(solution.model, states())],
    },
  ];
  if (!elements.material.some((m) => materials[m].kind === 'solid' && materials[m].yieldMatrices.length > 0))
    return tables;
  const columns = (): NumberColumn[] => [...elementColumns(results), yieldColumn(solution.model, states(), materials)];
  return [...tables, { name: 'yield', heading: 'The yield criterion s Z s, which reaches 1 at yield', columns }];
}

function shellTables({ solution }: SolidResults): ResultTable[] {
  const { model } = solution;
  const ends = once(() => findShellEnds(solution));
  const keys = ({ elements, nodes }: ShellEnds): NumberColumn[] => [
    idColumn('element', elements),
    idColumn('node', nodes),
  ];
  const resultants = (): NumberColumn[] => [
    ...keys(ends()),
    // These keep the names r and z in a plane problem too.
    ...nodePositionColumns('axisymmetric', model.nodes, ends().nodes),
    ...(['ns', 'nt', 'qs'] as const).map((name): NumberColumn => ({ name, quantity: 'force', ...ends().fields[name] })),
    ...(['ms', 'mt'] as const).map((name): NumberColumn => ({ name, quantity: 'moment', ...ends().fields[name] })),
  ];
  const rotations = (): NumberColumn[] => [
    ...keys(ends()),
    idColumn('dummy', ends().momentNodes, false),
    { name: 'rotation', quantity: 'rotation', ...ends().fields.slope },
  ];
  return [
    {
      name: 'resultants',
      heading: 'Shell resultants per unit length; positive ms stretches the face to the left of I to L',
      columns: resultants,
    },
    {
      name: 'rotations',
      heading: 'Rotations of the ends of shell elements, in radians, counter-clockwise',
      columns: rotations,
    },
  ];
}
