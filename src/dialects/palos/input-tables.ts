import { type ColumnSpec, columnsFromRows } from '../../results/from-rows.js';
import type { Column, LazyTable } from '../../results/table.js';
import type { TabulatedModuli } from '../../solvers/solid/model/material.js';
import { reduceModuli } from '../../solvers/solid/model/material.js';
import { Role, Shape } from '../../solvers/solid/model/model.js';
import { atNodes, datumColumn, everyIndex, idColumn, nodePositionColumns } from '../shared/solid/columns.js';
import { controlTable } from '../shared/solid/control-table.js';
import { loadBasis } from '../shared/solid/results.js';
import { MODULI, THERMAL } from './layouts.js';
import type { PalosMaterial } from './material.js';
import { YIELD_TERMS } from './material.js';
import type { PalosProblem } from './problem.js';
import { CORNERS } from './read-elements.js';

const HEADINGS = {
  axisymmetric: 'Axisymmetric: axes 1, 2, 3 are r, hoop, z',
  'plane-strain': 'Plane strain: axes 1, 2, 3 are x, z, y',
  'plane-stress': 'Plane stress: axes 1, 2, 3 are x, z, y',
} as const;

const HELD_VALUES = 'code 1: value1, 10 or an angle: value3';
const MATERIAL_KEY: ColumnSpec = { name: 'material', quantity: 'id', key: true };
const datum = (name: string): ColumnSpec => ({ name, quantity: 'datum' });

/** The deck as it was understood, generated nodes and elements included. A table with no rows is left out. */
export function inputTables(problem: PalosProblem): LazyTable[] {
  const { control, model, materials } = problem;
  const basis = loadBasis(model);
  const reduced = materials
    .filter(({ kind }) => kind === 'shell' || model.analysis === 'plane-stress')
    .map((material) => ({
      ...material,
      moduli: material.moduli.map((m) => reduceModuli(m, material.kind, model.analysis)),
    }));
  const tables: (LazyTable | false)[] = [
    controlTable(`${HEADINGS[model.analysis]}; forces are ${basis}`, control),
    { name: 'materials', heading: 'Materials', columns: () => materialEcho(materials) },
    {
      name: 'moduli',
      heading: 'Moduli and thermal coefficients, on the material axes',
      columns: () => moduliEcho(materials),
    },
    reduced.length > 0 && {
      name: 'reduced-moduli',
      heading: 'The same with no stress through the thickness',
      columns: () => moduliEcho(reduced),
    },
    materials.some(({ yieldMatrices }) => yieldMatrices.length > 0) && {
      name: 'yield-matrices',
      heading: 'Yield matrices, on the global axes',
      columns: () => yieldEcho(materials),
    },
    {
      name: 'nodes',
      heading: `Nodes; a value is a force ${basis}, or a displacement where held (${HELD_VALUES})`,
      columns: () => nodeEcho(problem),
    },
    {
      name: 'elements',
      heading: 'Elements, each at the mean temperature of its nodes',
      columns: () => elementEcho(problem),
    },
    model.edgeLoads.length > 0 && {
      name: 'pressures',
      heading: 'Loaded sides: pressure pushes to the left of ii to jj, and shear acts along it',
      columns: () => pressureEcho(problem),
    },
  ];
  return tables.filter((table) => table !== false);
}

function materialEcho(materials: readonly PalosMaterial[]): Column[] {
  return columnsFromRows(
    [MATERIAL_KEY, { name: 'kind', quantity: 'text' }, datum('density'), { name: 'title', quantity: 'text' }],
    materials.map(({ number, kind, density, card }) => [number, kind, density, card.values.title]),
  );
}

function moduliEcho(materials: readonly PalosMaterial[]): Column[] {
  const names = Object.keys({ ...MODULI.fields, ...THERMAL.fields });
  const keys = names.map((name) => (name === 'c44' ? 'g13' : name)) as (keyof TabulatedModuli)[];
  return columnsFromRows(
    [MATERIAL_KEY, ...names.map((name) => ({ ...datum(name), key: name === 'temperature' }))],
    materials.flatMap(({ number, moduli }) => moduli.map((row) => [number, ...keys.map((key) => row[key])])),
  );
}

function yieldEcho(materials: readonly PalosMaterial[]): Column[] {
  const specs = [MATERIAL_KEY, ...YIELD_TERMS.map(datum)];
  const rows = materials.flatMap(({ number, yieldMatrices }) =>
    yieldMatrices.map((matrix) => [number, ...YIELD_TERMS.map((term) => matrix[term]), matrix.temperature]),
  );
  const varies = materials.some(({ yieldMatrices }) => yieldMatrices.length > 1);
  return columnsFromRows(varies ? [...specs, { ...datum('temperature'), key: true }] : specs, rows);
}

function nodeEcho({ model: { analysis, nodes }, nodeData }: PalosProblem): Column[] {
  const rows = everyIndex(nodes.count);
  const isDummy = nodes.role.map((role) => Number(role === Role.moment));
  const isReal = isDummy.map((dummy) => 1 - dummy);
  return [
    idColumn('node', rows),
    ...nodePositionColumns(analysis, nodes, rows),
    { name: 'code', quantity: 'id', values: nodeData.code },
    datumColumn('value1', atNodes(nodeData.value, rows, 0)),
    datumColumn('value3', atNodes(nodeData.value, rows, 1), isDummy),
    datumColumn('temperature', nodeData.temperature, isDummy),
    datumColumn('angle', nodeData.angle, isDummy),
    datumColumn('thickness', nodeData.temperature, isReal),
  ];
}

function elementEcho({ model: { elements }, materials }: PalosProblem): Column[] {
  const rows = everyIndex(elements.count);
  const isSolid = elements.shape.map((shape) => Number(shape !== Shape.shell));
  return [
    idColumn('element', rows),
    ...CORNERS.map((name, c) =>
      idColumn(
        name,
        rows.map((e) => elements.nodes[4 * e + c]),
        false,
      ),
    ),
    { name: 'material', quantity: 'id', values: elements.material.map((index) => materials[index].number) },
    datumColumn(
      'angle',
      elements.angle,
      isSolid.map((solid) => 1 - solid),
    ),
    datumColumn('temperature', elements.temperature),
    datumColumn('thickness', elements.thickness, isSolid),
  ];
}

function pressureEcho({ model }: PalosProblem): Column[] {
  return columnsFromRows(
    [
      { name: 'card', quantity: 'id', key: true },
      { name: 'ii', quantity: 'id' },
      { name: 'jj', quantity: 'id' },
      datum('pressure'),
      datum('shear'),
    ],
    model.edgeLoads.map(({ from, to, pressure, shear }, index) => [index + 1, from + 1, to + 1, pressure, shear]),
  );
}
