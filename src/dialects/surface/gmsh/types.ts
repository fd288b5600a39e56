/** Gmsh's types of element: those that are read, and what to say of the others. */

import { MshError } from './sections.js';

/** For each type that is read: its dimension, and where Gmsh lists each node. */
export const TYPES = new Map([
  [15, { dimension: 0, order: [0] }],
  [1, { dimension: 1, order: [0, 1] }],
  [26, { dimension: 1, order: [0, 2, 3, 1] }],
  [3, { dimension: 2, order: [0, 1, 3, 2] }],
  [36, { dimension: 2, order: [0, 4, 5, 1, 11, 12, 13, 6, 10, 15, 14, 7, 3, 9, 8, 2] }],
]);

const TRIANGLES = [2, 9, 20, 21, 22, 23, 24, 25];
const SOLIDS = [4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19, 29, 30, 31, 90, 92, 93, 118];
/** The other quadrilaterals, with their numbers of nodes. */
const QUADRILATERALS = new Map([
  [10, 9],
  [16, 8],
  [39, 12],
  [37, 25],
  [40, 16],
  [38, 36],
  [41, 20],
]);
const ORDERS = 'at order 1 or, for ELEMENT CUBIC, at order 3 with Mesh.SecondOrderIncomplete = 0';

/** How many elements of a type a file has, and how many of those are in physical groups. */
export interface Count {
  all: number;
  grouped: number;
}

/** Throws unless the file's elements can be used. */
export function checkTypes(counts: ReadonlyMap<number, Count>): void {
  const total = (types: Iterable<number>, which: keyof Count = 'all'): number =>
    [...types].reduce((sum, type) => sum + (counts.get(type)?.[which] ?? 0), 0);
  const unread = [...counts.keys()].filter((type) => !TYPES.has(type));
  const refuse = (message: string, hint: string): MshError => {
    const areStrays = total([3, 36], 'grouped') > 0 && total(unread, 'grouped') === 0;
    return areStrays
      ? new MshError(`${message}, outside its physical groups`, 'save it without -save_all or Mesh.SaveAll')
      : new MshError(message, hint);
  };
  const solids = total(SOLIDS);
  if (solids > 0) throw refuse(`it holds solid elements (${solids})`, 'mesh the surfaces alone, with gmsh -2');
  const triangles = total(TRIANGLES);
  const misfit = unread.find((type) => QUADRILATERALS.has(type));
  const misfits = misfit && `quadrilaterals of ${QUADRILATERALS.get(misfit)} nodes (Gmsh's type ${misfit})`;
  if (triangles > 0) {
    const among = misfits || (total([3, 36]) > 0 && 'its quadrilaterals');
    const hint = 'set Mesh.RecombineAll = 1; and Mesh.SubdivisionAlgorithm = 1; in the .geo file';
    throw refuse(
      among ? `it holds triangles (${triangles}) among ${among}` : 'it holds triangles, and no quadrilaterals',
      total([2, 21]) === triangles ? hint : `${hint}, and mesh ${ORDERS}`,
    );
  }
  if (misfits) throw refuse(`it holds ${misfits}, which cannot be used`, `mesh it ${ORDERS}`);
  if (unread.length > 0) {
    const types = unread.slice(0, 10).join(', ');
    throw refuse(
      `it holds elements of Gmsh's type ${types}, which cannot be used`,
      `mesh the surfaces alone, with gmsh -2, ${ORDERS}`,
    );
  }
  if (total([3, 36]) === 0) {
    throw new MshError(
      'it holds no quadrilaterals',
      'run gmsh -2; if there are physical groups, add a Physical Surface',
    );
  }
  if (total([1, 3]) > 0 && total([26, 36]) > 0) {
    throw new MshError('it mixes elements of order 1 and of order 3', 'mesh the whole model at one order');
  }
}
