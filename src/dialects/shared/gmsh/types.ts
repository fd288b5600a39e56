/** Gmsh's types of element: those that are read, and what to say of the others. */

import { MshError } from './sections.js';

interface Type {
  readonly dimension: number;
  readonly degree: number;
  /** Where Gmsh lists each node. */
  readonly order: readonly number[];
}

export const TYPES = new Map<number, Type>([
  [15, { dimension: 0, degree: 0, order: [0] }],
  [1, { dimension: 1, degree: 1, order: [0, 1] }],
  [8, { dimension: 1, degree: 2, order: [0, 2, 1] }],
  [26, { dimension: 1, degree: 3, order: [0, 2, 3, 1] }],
  [2, { dimension: 2, degree: 1, order: [0, 1, 2] }],
  [9, { dimension: 2, degree: 2, order: [0, 1, 2, 3, 4, 5] }],
  [3, { dimension: 2, degree: 1, order: [0, 1, 3, 2] }],
  [16, { dimension: 2, degree: 2, order: [0, 4, 1, 7, 5, 3, 6, 2] }],
  [10, { dimension: 2, degree: 2, order: [0, 4, 1, 7, 8, 5, 3, 6, 2] }],
  [36, { dimension: 2, degree: 3, order: [0, 4, 5, 1, 11, 12, 13, 6, 10, 15, 14, 7, 3, 9, 8, 2] }],
]);

/** With their counts of nodes. */
// biome-ignore format: a table
export const SOLIDS = new Map([
  [4, 4], [5, 8], [6, 6], [7, 5], [11, 10], [12, 27], [13, 18], [14, 14], [17, 20], [18, 15], [19, 13],
  [29, 20], [30, 35], [31, 56], [90, 40], [92, 64], [93, 125], [118, 30],
]);
/** The other triangles and quadrilaterals. */
const HIGHER = new Map([
  ...[9, 10, 12, 15, 15, 21].map((nodes, k) => [20 + k, `triangles of ${nodes} nodes`] as const),
  ...[25, 36, 12, 16, 20].map((nodes, k) => [37 + k, `quadrilaterals of ${nodes} nodes`] as const),
]);

/** How many elements of a type a file has, and how many of those are in physical groups. */
export interface Count {
  all: number;
  grouped: number;
}

/** Throws unless the file's elements can be used. Gives the count of solids that are passed over. */
export function checkTypes(counts: ReadonlyMap<number, Count>, mayHoldSolids: boolean): number {
  const total = (types: readonly number[], which: keyof Count = 'all'): number =>
    types.reduce((sum, type) => sum + (counts.get(type)?.[which] ?? 0), 0);
  const unread = [...counts.keys()].filter((type) => !TYPES.has(type) && !SOLIDS.has(type));
  const solids = total([...SOLIDS.keys()]);
  const faces = [...counts.keys()].filter((type) => TYPES.get(type)?.dimension === 2);
  const refuse = (message: string, hint: string): MshError => {
    const areStrays = total(faces, 'grouped') > 0 && total(unread, 'grouped') === 0;
    return areStrays
      ? new MshError(`${message}, outside its physical groups`, 'save it without -save_all or Mesh.SaveAll')
      : new MshError(message, hint);
  };
  if (solids > 0 && !(mayHoldSolids && faces.length + unread.length > 0))
    throw new MshError('it holds solid elements', 'mesh the surfaces alone, with gmsh -2');
  const misfit = unread.find((type) => HIGHER.has(type));
  if (misfit) {
    const message = `it holds ${HIGHER.get(misfit)} (Gmsh's type ${misfit}), which cannot be used`;
    throw refuse(message, 'mesh it at order 1 or 2');
  }
  if (unread.length > 0) {
    const message = `it holds elements of Gmsh's type ${unread.slice(0, 10).join(', ')}, which cannot be used`;
    throw refuse(message, 'mesh the surfaces alone, with gmsh -2, at order 1 or 2');
  }
  if (faces.length === 0) {
    const hint = 'run gmsh -2; if there are physical groups, add a Physical Surface';
    throw new MshError('it holds no triangles and no quadrilaterals', hint);
  }
  const degrees = [...new Set([...counts.keys()].map((type) => TYPES.get(type)?.degree))].filter(Boolean).sort();
  if (degrees.length > 1) {
    const message = `it mixes elements of order ${degrees.join(' and of order ')}`;
    throw new MshError(message, 'mesh the whole model at one order');
  }
  return solids;
}
