/** The modes in which columns vibrate between their rings come again in every harmonic, so they are counted apart. */

import { twiceStrainEnergy } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import { isColumnMode } from '../attachments/columns.js';
import type { Eigenmode } from './eigenmodes.js';

/** Whether most of the strain energy is in the members' own modes. */
function isOfColumns({ space, vector, value }: Eigenmode): boolean {
  return value > 0 && twiceStrainEnergy(space, vector, space.grid.attachments.filter(isColumnMode)) > value ** 2 / 2;
}

/**
 * The `count` lowest modes of the shell. Up to as many of the columns' that lie below them follow, numbered from
 * `count + 1` on.
 */
export function withColumnsApart(grid: Grid, count: number, lowest: (count: number) => Eigenmode[]): Eigenmode[] {
  const most = grid.attachments.filter(isColumnMode).length;
  if (most === 0) return lowest(count);
  for (let extra = 0; ; extra = Math.min(most, 3 * extra + 4)) {
    const modes = lowest(count + extra);
    const local = modes.filter(isOfColumns);
    const others = modes.filter((mode) => !local.includes(mode)).slice(0, count);
    if (others.length < count && modes.length === count + extra && extra < most) continue;
    const top = others[count - 1]?.value ?? Number.POSITIVE_INFINITY;
    const below = local.filter(({ value }) => value < top).slice(0, count);
    return [
      ...others.map((mode, i) => ({ ...mode, number: i + 1 })),
      ...below.map((mode, i) => ({ ...mode, number: count + i + 1 })),
    ];
  }
}
