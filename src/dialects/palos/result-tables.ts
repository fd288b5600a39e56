import { yieldValue } from '../../materials/stress-measures.js';
import { atTemperature } from '../../materials/temperature.js';
import type { LazyTable, NumberColumn } from '../../results/table.js';
import {
  type ElementStates,
  findShellEnds,
  R,
  RZ,
  Shape,
  type SolidModel,
  sideStresses,
  T,
  Z,
} from '../../solvers/solid/index.js';
import { axisNames, idColumn, nodeColumns, tensorColumns, vonMisesColumn } from '../shared/solid/columns.js';
import {
  displacementTable,
  elementColumns,
  once,
  type ResultTable,
  reactionTable,
  type SolidResults,
  solidSummary,
  stressTable,
} from '../shared/solid/results.js';
import type { PalosMaterial } from './problem.js';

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
  const strains = (): NumberColumn[] => {
    const { strain, energy: values, energyNoise: noise } = states();
    return [...tensorColumns(analysis, 'strain', strain), { name: 'energy', quantity: 'energy', values, noise }];
  };
  const stresses = stressTable(results);
  const tables: ResultTable[] = [
    { ...stresses, columns: once(() => [...stresses.columns(), vonMisesColumn(states().stress)]) },
    nodalStressTable(results, materials),
    {
      name: 'strains',
      heading: `Total strains, and elastic energy per unit volume; angle is from ${axisNames(analysis)[0]} to eps_max`,
      columns: () => [...elementColumns(results), ...strains()],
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

function nodalStressTable(
  { solution: { model }, recovered }: SolidResults,
  materials: readonly PalosMaterial[],
): ResultTable {
  const columns = (): NumberColumn[] => {
    const { nodes, materials: used, stress } = recovered();
    const [node, ...position] = nodeColumns(model, nodes);
    const material: NumberColumn = {
      name: 'material',
      quantity: 'id',
      key: true,
      values: used.map((m) => materials[m].number),
    };
    return [node, material, ...position, ...tensorColumns(model.analysis, 'stress', stress), vonMisesColumn(stress)];
  };
  const heading =
    'Stresses at nodes, for each material there; under a point load or in a sharp notch they depend on the mesh';
  return { name: 'nodal-stresses', heading, columns };
}

function shellTables({ solution }: SolidResults): ResultTable[] {
  const { model } = solution;
  const ends = once(() => findShellEnds(solution));
  const resultants = (): NumberColumn[] => [
    idColumn('element', ends().elements),
    // The coordinates keep the names r and z in a plane problem too.
    ...nodeColumns({ ...model, analysis: 'axisymmetric' }, ends().nodes),
    ...(['ns', 'nt', 'qs'] as const).map((name): NumberColumn => ({ name, quantity: 'force', ...ends().fields[name] })),
    ...(['ms', 'mt'] as const).map((name): NumberColumn => ({ name, quantity: 'moment', ...ends().fields[name] })),
  ];
  const rotations = (): NumberColumn[] => [
    idColumn('element', ends().elements),
    idColumn('node', ends().nodes),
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

function faceColumns(model: SolidModel, states: ElementStates): NumberColumn[] {
  const { normal, shear } = sideStresses(model, states);
  const { noise } = states.stress;
  return [
    { name: 'sigma_jk', quantity: 'stress', values: normal, noise },
    { name: 'tau_jk', quantity: 'stress', values: shear, noise },
  ];
}

/** σᵀ Z σ, blank for an element whose material has no yield card. */
function yieldColumn(
  model: SolidModel,
  { elements, stress }: ElementStates,
  materials: readonly PalosMaterial[],
): NumberColumn {
  const [values, noise] = [new Float64Array(elements.length), new Float64Array(elements.length)];
  const blank = new Uint8Array(elements.length);
  const { components: sigma } = stress;
  elements.forEach((e, row) => {
    const table = materials[model.elements.material[e]].yieldMatrices;
    if (table.length === 0) {
      blank[row] = 1;
      return;
    }
    const matrix = atTemperature(table, model.elements.temperature[e], { ...table[0] });
    const { z11, z22, z33, z44 } = matrix;
    const [s1, s2, s3, s4] = [sigma[R][row], sigma[T][row], sigma[Z][row], sigma[RZ][row]];
    values[row] = yieldValue(matrix, s1, s2, s3, s4);
    noise[row] =
      4 * Math.hypot(z11, z22, z33, z44) * stress.noise[row] * (Math.hypot(s1, s2, s3, s4) + stress.noise[row]);
  });
  return { name: 'yield', quantity: 'ratio', values, noise, blank };
}
