import { columnsFromRows, datumSpec, idKey, idSpec, tableOf, textSpec } from '../../results/from-rows.js';
import type { Column, LazyTable } from '../../results/table.js';
import { Role, reduceModuli, Shape, type TabulatedModuli } from '../../solvers/solid/index.js';
import { atNodes, controlTable, cornerColumns, datumColumn, everyIndex, nodeColumns } from '../shared/solid/columns.js';
import { loadBasis } from '../shared/solid/results.js';
import { MODULI, THERMAL } from './layouts.js';
import { type PalosMaterial, type PalosProblem, YIELD_TERMS } from './problem.js';
import { CORNERS } from './read-elements.js';

const HEADINGS = {
  axisymmetric: 'Axisymmetric: axes 1, 2, 3 are r, hoop, z',
  'plane-strain': 'Plane strain: axes 1, 2, 3 are x, z, y',
  'plane-stress': 'Plane stress: axes 1, 2, 3 are x, z, y',
} as const;

const HELD_VALUES = 'code 1: value1, 10 or an angle: value3';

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
  const materialSpecs = [idKey('material'), textSpec('kind'), datumSpec('density'), textSpec('title')];
  const tables: (LazyTable | false)[] = [
    controlTable(`${HEADINGS[model.analysis]}; forces are ${basis}`, control),
    tableOf('materials', 'Materials', materialSpecs, () =>
      materials.map(({ number, kind, density, card }) => [number, kind, density, card.values.title]),
    ),
    moduliTable('moduli', 'Moduli and thermal coefficients, on the material axes', materials),
    reduced.length > 0 && moduliTable('reduced-moduli', 'The same with no stress through the thickness', reduced),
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
    model.edgeLoads.length > 0 && pressureTable(problem),
  ];
  return tables.filter((table) => table !== false);
}

function moduliTable(name: string, heading: string, materials: readonly PalosMaterial[]): LazyTable {
  const fields = Object.keys({ ...MODULI.fields, ...THERMAL.fields });
  const keys = fields.map((field) => (field === 'c44' ? 'g13' : field)) as (keyof TabulatedModuli)[];
  const specs = fields.map((field) => ({ ...datumSpec(field), key: field === 'temperature' }));
  return tableOf(name, heading, [idKey('material'), ...specs], () =>
    materials.flatMap(({ number, moduli }) => moduli.map((row) => [number, ...keys.map((key) => row[key])])),
  );
}

function yieldEcho(materials: readonly PalosMaterial[]): Column[] {
  const specs = [idKey('material'), ...YIELD_TERMS.map(datumSpec)];
  const rows = materials.flatMap(({ number, yieldMatrices }) =>
    yieldMatrices.map((matrix) => [number, ...YIELD_TERMS.map((term) => matrix[term]), matrix.temperature]),
  );
  const varies = materials.some(({ yieldMatrices }) => yieldMatrices.length > 1);
  return columnsFromRows(varies ? [...specs, { ...datumSpec('temperature'), key: true }] : specs, rows);
}

function nodeEcho({ model, nodeData }: PalosProblem): Column[] {
  const { nodes } = model;
  const rows = everyIndex(nodes.count);
  const isDummy = nodes.role.map((role) => Number(role === Role.moment));
  const isReal = isDummy.map((dummy) => 1 - dummy);
  return [
    ...nodeColumns(model, rows),
    { name: 'code', quantity: 'id', values: nodeData.code },
    datumColumn('value1', atNodes(nodeData.value, rows, 0)),
    datumColumn('value3', atNodes(nodeData.value, rows, 1), isDummy),
    datumColumn('temperature', nodeData.temperature, isDummy),
    datumColumn('angle', nodeData.angle, isDummy),
    datumColumn('thickness', nodeData.temperature, isReal),
  ];
}

function elementEcho({ model: { elements }, materials }: PalosProblem): Column[] {
  const isSolid = elements.shape.map((shape) => (shape === Shape.shell ? 0 : 1));
  const isShell = isSolid.map((solid) => 1 - solid);
  return [
    ...cornerColumns(elements, CORNERS),
    { name: 'material', quantity: 'id', values: elements.material.map((index) => materials[index].number) },
    datumColumn('angle', elements.angle, isShell),
    datumColumn('temperature', elements.temperature),
    datumColumn('thickness', elements.thickness, isSolid),
  ];
}

function pressureTable({ model }: PalosProblem): LazyTable {
  const heading = 'Loaded sides: pressure pushes to the left of ii to jj, and shear acts along it';
  const specs = [idKey('card'), idSpec('ii'), idSpec('jj'), datumSpec('pressure'), datumSpec('shear')];
  return tableOf('pressures', heading, specs, () =>
    model.edgeLoads.map(({ from, to, pressure, shear }, index) => [index + 1, from + 1, to + 1, pressure, shear]),
  );
}
