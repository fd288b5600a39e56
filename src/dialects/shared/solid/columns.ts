import { vonMises } from '../../../materials/stress-measures.js';
import { datumSpec, tableOf, textKey } from '../../../results/from-rows.js';
import type { LazyTable, NumberColumn } from '../../../results/table.js';
import {
  type Analysis,
  type Elements,
  principalValues,
  R,
  RZ,
  type SolidModel,
  T,
  type TensorField,
  Z,
} from '../../../solvers/solid/index.js';

/** The names of the two axes in the plane of the model, and of the third. */
export function axisNames(analysis: Analysis): readonly [string, string, string] {
  return analysis === 'axisymmetric' ? ['r', 'z', 't'] : ['x', 'y', 'z'];
}

export function everyIndex(count: number): Int32Array {
  return new Int32Array(count).map((_, index) => index);
}

/** Nodes or elements by their numbers in the deck, which count from 1. */
export function idColumn(name: string, indices: Int32Array, key = true): NumberColumn {
  return { name, quantity: 'id', key, values: indices.map((index) => index + 1) };
}

export function datumColumn(name: string, values: Float64Array | Int32Array, blank?: Uint8Array): NumberColumn {
  return { name, quantity: 'datum', values, blank };
}

/** One component of an array by slot, at these nodes. */
export function atNodes(bySlot: Float64Array, nodes: Int32Array, component: number): Float64Array {
  return new Float64Array(nodes.length).map((_, row) => bySlot[2 * nodes[row] + component]);
}

export function positionColumns(analysis: Analysis, position: readonly Float64Array[]): NumberColumn[] {
  return position.map((values, i) => {
    // A generated coordinate that should be zero keeps the round-off of the ones that it lies between.
    const noise = 8 * Number.EPSILON * values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
    return { name: axisNames(analysis)[i], quantity: 'position', values, noise };
  });
}

/** The columns that say which node a row is, and where. */
export function nodeColumns({ analysis, nodes: { position } }: SolidModel, rows: Int32Array): NumberColumn[] {
  return [
    idColumn('node', rows),
    ...positionColumns(analysis, [atNodes(position, rows, 0), atNodes(position, rows, 1)]),
  ];
}

/** Every element's number, and its nodes under the names that its card gives them. */
export function cornerColumns({ count, nodes }: Elements, names: readonly string[]): NumberColumn[] {
  const rows = everyIndex(count);
  const corner = (c: number): Int32Array => rows.map((e) => nodes[4 * e + c]);
  return [idColumn('element', rows), ...names.map((name, c) => idColumn(name, corner(c), false))];
}

const TENSORS = {
  stress: { normal: 'sigma', shear: 'tau', shearShare: 1 },
  strain: { normal: 'eps', shear: 'gamma', shearShare: 1 / 2 },
} as const;

/** The four components, the principal values in the plane, and the direction of the larger. */
export function tensorColumns(analysis: Analysis, quantity: keyof typeof TENSORS, field: TensorField): NumberColumn[] {
  const { normal, shear, shearShare } = TENSORS[quantity];
  const [r, z, t] = axisNames(analysis);
  const { max, min, angle, angleNoise } = principalValues(field, shearShare);
  const column = (name: string, values: Float64Array): NumberColumn => ({ name, quantity, values, noise: field.noise });
  return [
    column(`${normal}_${r}`, field.components[R]),
    column(`${normal}_${z}`, field.components[Z]),
    column(`${normal}_${t}`, field.components[T]),
    column(`${shear}_${r}${z}`, field.components[RZ]),
    column(`${normal}_max`, max),
    column(`${normal}_min`, min),
    { name: 'angle', quantity: 'angle', values: angle, noise: angleNoise, period: 180 },
  ];
}

export function vonMisesColumn({ components: sigma, noise }: TensorField): NumberColumn {
  const values = noise.map((_, row) => vonMises(sigma[R][row], sigma[Z][row], sigma[RZ][row], sigma[T][row]));
  return { name: 'von_mises', quantity: 'stress', values, noise };
}

/** The control card as it was read, a row a field. */
export function controlTable(heading: string, values: Readonly<Record<string, number>>): LazyTable {
  return tableOf('control', heading, [textKey('field'), datumSpec('value')], Object.entries(values));
}
