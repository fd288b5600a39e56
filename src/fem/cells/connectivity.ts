import { remembered } from '../../collections/collections.js';
import type { ReferenceCell } from './cell.js';

/** Elements of like or unlike cells. A slot is one node of one element, and an element's slots follow its cell's nodes. */
export interface Connectivity<List = Int32Array> {
  /** By element: its cell and its first slot. One more start ends the last element. */
  readonly cells: readonly ReferenceCell[];
  readonly starts: List;
  /** By slot. */
  readonly nodeOf: List;
  readonly elementOf: List;
}

export function nodesOf({ starts, nodeOf }: Connectivity, element: number): Int32Array {
  return nodeOf.subarray(starts[element], starts[element + 1]);
}

export function slotsOf({ cells, starts }: Connectivity, element: number): number[] {
  return cells[element].nodes.map((_, a) => starts[element] + a);
}

/** Visits the two nodes of each side of each tile. */
export function forEachChord(
  { cells, starts, nodeOf }: Connectivity<ArrayLike<number>>,
  visit: (from: number, to: number) => void,
): void {
  for (let e = 0; e < cells.length; e++) {
    const first = starts[e];
    for (const tile of cells[e].tiles) {
      for (let k = 0; k < tile.length; k++) visit(nodeOf[first + tile[k]], nodeOf[first + tile[(k + 1) % tile.length]]);
    }
  }
}

/** Makes one of something for each kind of cell, when it is first needed, and gives that of an element. */
export function byCell<Made>(
  { cells }: Pick<Connectivity, 'cells'>,
  make: (cell: ReferenceCell) => Made,
): (element: number) => Made {
  const madeFor = remembered(make);
  return (element) => madeFor(cells[element]);
}
