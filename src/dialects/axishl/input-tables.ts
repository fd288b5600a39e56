import { datumSpec, idKey, tableOf } from '../../results/from-rows.js';
import type { Column, LazyTable, NumberColumn } from '../../results/table.js';
import { ROTATION, UR, UZ } from '../../solvers/cones/index.js';
import { controlTable, datumColumn, everyIndex, idColumn, positionColumns } from '../shared/solid/columns.js';
import type { AxishlProblem } from './read-problem.js';

const WALL = ['thickness', 'material', 'pressure'] as const;
const STIFFENERS = ['ribs', 'rib_depth', 'rib_thickness', 'ring_spacing', 'ring_depth', 'ring_thickness'] as const;

/** The deck as it was read, with the generated nodes and elements. */
export function inputTables(problem: AxishlProblem): LazyTable[] {
  return [
    controlTable('Axisymmetric shell of conical elements, with rotations of any size', problem.control),
    tableOf('factors', 'Load levels, in proportion to the first', [idKey('step'), datumSpec('factor')], () =>
      problem.factors.map((factor, step) => [step + 1, factor]),
    ),
    tableOf('materials', 'Isotropic materials', [idKey('material'), datumSpec('E'), datumSpec('nu')], () =>
      problem.materials.map(({ values: { material, E, nu } }) => [material, E, nu]),
    ),
    {
      name: 'nodes',
      heading: 'Nodes; U axial, V radial and W turning are whole-ring loads, or motions where the code has a 1',
      columns: () => nodeEcho(problem),
    },
    {
      name: 'elements',
      heading: 'Cones; the pressure is that of the first increment, and pushes to the left of i to j',
      columns: () => elementEcho(problem),
    },
  ];
}

/** Where these points stand before loading. */
export function placeColumns(points: readonly { readonly r: number; readonly z: number }[]): NumberColumn[] {
  const position = [Float64Array.from(points, ({ r }) => r), Float64Array.from(points, ({ z }) => z)];
  return positionColumns('axisymmetric', position);
}

function nodeEcho({ nodes }: AxishlProblem): Column[] {
  const given = (direction: number): Float64Array => Float64Array.from(nodes, (node) => node.given[direction]);
  return [
    idColumn('node', everyIndex(nodes.length)),
    ...placeColumns(nodes),
    { name: 'code', quantity: 'id', values: Int32Array.from(nodes, ({ code }) => code) },
    datumColumn('U', given(UZ)),
    datumColumn('V', given(UR)),
    datumColumn('W', given(ROTATION)),
  ];
}

function elementEcho({ elements }: AxishlProblem): Column[] {
  const ends = (end: 'i' | 'j'): Int32Array => Int32Array.from(elements, (element) => element[end]);
  return [
    idColumn('element', everyIndex(elements.length)),
    idColumn('i', ends('i'), false),
    idColumn('j', ends('j'), false),
    ...[...WALL, ...STIFFENERS].map((name): Column => {
      const values = Float64Array.from(elements, (element) => element.values[name]);
      return { name, quantity: name === 'material' ? 'id' : 'datum', values };
    }),
  ];
}
