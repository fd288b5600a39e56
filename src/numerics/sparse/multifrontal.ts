import { pulse } from '../../diagnostics/activity.js';
import { NOISE_MAGNITUDE, NOISE_RECORD, type Workspace } from '../kernels/workspace.js';
import type { Analysis } from './analyse.js';
import type { SymmetricMatrix } from './matrix.js';
import { trapezoid } from './supernodes.js';

/** Fronts, or rows of one front: fewer take no time to speak of. */
const PULSE_EVERY = 128;

export interface PivotSigns {
  negative: number;
  /** The original numbers of the unknowns whose pivots vanished. */
  readonly free: number[];
}

/** Leaves in the workspace all that a solve needs. Places in `doubles` are an eighth of the kernels' addresses. */
export function factorInto(space: Workspace, analysis: Analysis, matrix: SymmetricMatrix, tol: number): PivotSigns {
  const { kernels, doubles } = space;
  const { layout, rowStarts, unknowns } = analysis;
  const { count, columnStarts, sizes, parents } = analysis.supernodes;
  prepare(space, analysis, matrix);
  const signs: PivotSigns = { negative: 0, free: [] };
  const waiting = new Int32Array(count);
  let front = layout.factor / 8;
  let stack = layout.end / 8;
  for (let s = 0, depth = 0; s < count; s++) {
    if (s % PULSE_EVERY === 0 || sizes[s] > PULSE_EVERY) pulse('factoring');
    const size = sizes[s];
    const pivots = columnStarts[s + 1] - columnStarts[s];
    const rows = layout.rows + 4 * rowStarts[s];
    const frontEnd = front + trapezoid(size, size);
    kernels.clear(8 * front, 8 * (frontEnd - front));
    copyEntries(doubles, front, analysis, matrix.values, s);
    while (depth > 0 && parents[waiting[depth - 1]] === s) {
      const child = waiting[--depth];
      const order = sizes[child] - (columnStarts[child + 1] - columnStarts[child]);
      const childRows = layout.rows + 4 * (rowStarts[child + 1] - order);
      kernels.addUpdate(8 * front, size, rows, 8 * stack, order, childRows, layout.frontVector);
      stack += trapezoid(order, order);
    }
    kernels.eliminate(8 * front, size, rows, pivots, layout.strips, layout.noise, tol);
    for (let j = 0; j < pivots; front += size - j, j++) {
      if (doubles[front] < 0) signs.negative++;
      else if (doubles[front] === 0) signs.free.push(unknowns[columnStarts[s] + j]);
    }
    if (parents[s] < 0) continue;
    stack -= frontEnd - front;
    kernels.move(8 * stack, 8 * front, 8 * (frontEnd - front));
    waiting[depth++] = s;
  }
  return signs;
}

function prepare(space: Workspace, analysis: Analysis, matrix: SymmetricMatrix): void {
  const { layout, unknowns } = analysis;
  space.writeIntegers(layout.columnStarts, analysis.supernodes.columnStarts);
  space.writeIntegers(layout.rowStarts, analysis.rowStarts);
  space.writeIntegers(layout.rows, analysis.rows);
  space.kernels.clear(layout.noise, 8 * NOISE_RECORD * unknowns.length);
  const noise = space.doubles.subarray(layout.noise / 8);
  for (let j = 0; j < unknowns.length; j++) {
    noise[NOISE_RECORD * j + NOISE_MAGNITUDE] = Math.abs(matrix.diagonal(unknowns[j]));
  }
}

function copyEntries(doubles: Float64Array, front: number, analysis: Analysis, values: Float64Array, s: number): void {
  const { entryStarts, sources, targets } = analysis;
  const { columnStarts } = analysis.supernodes;
  for (let p = entryStarts[columnStarts[s]], end = entryStarts[columnStarts[s + 1]]; p < end; p++) {
    const value = values[sources[p]];
    if (!Number.isFinite(value)) throw new RangeError(`The matrix to be factored holds ${value}.`);
    doubles[front + targets[p]] = value;
  }
}
