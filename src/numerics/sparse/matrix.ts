import { pulse } from '../../diagnostics/activity.js';
import { withRoom } from '../ordering/graph.js';
import { multiplyColumn, multiplyFourColumns } from './multiply.js';
import type { SymmetricPattern } from './pattern.js';

/** Scratch for `addElement`: the places in an element's list, by ascending unknown. */
let ascending: Int32Array = new Int32Array(64);

export class SymmetricMatrix {
  /** The lower triangle, as the pattern lists it. */
  readonly values: Float64Array;

  constructor(readonly pattern: SymmetricPattern) {
    this.values = new Float64Array(pattern.rows.length);
  }

  clear(): void {
    this.values.fill(0);
  }

  /** Adds a symmetric count × count matrix, stored by rows. Negative unknowns are skipped; repeats are summed. */
  addElement(unknowns: Int32Array, dense: Float64Array, count: number): void {
    pulse('assembling');
    const { values, pattern } = this;
    const { columnStarts, rows } = pattern;
    const active = sortActive(unknowns, count);
    const places = ascending;
    for (let a = 0; a < active; a++) {
      const column = unknowns[places[a]];
      const denseRow = count * places[a];
      const last = columnStarts[column + 1] - 1;
      let at = columnStarts[column];
      values[at] += dense[denseRow + places[a]];
      for (let b = a + 1; b < active; b++) {
        const row = unknowns[places[b]];
        at = at < last && rows[at + 1] === row ? at + 1 : pattern.locate(row, column, at);
        values[at] += (row === column ? 2 : 1) * dense[denseRow + places[b]];
      }
    }
  }

  diagonal(i: number): number {
    return this.values[this.pattern.columnStarts[i]];
  }

  /** y = A x. The two must be different arrays. */
  multiply(x: Float64Array, y: Float64Array): void {
    const { values, pattern } = this;
    const { vertexOf } = pattern.graph();
    y.fill(0, 0, pattern.size);
    for (let j = 0; j < pattern.size; ) {
      const v = vertexOf[j];
      const areAlike = j + 3 < pattern.size && vertexOf[j + 1] === v && vertexOf[j + 2] === v && vertexOf[j + 3] === v;
      if (areAlike) multiplyFourColumns(pattern, values, j, x, y);
      else multiplyColumn(pattern, values, j, pattern.columnStarts[j + 1], x, y);
      j += areAlike ? 4 : 1;
    }
  }

  /** Becomes a A + b B. Either may be this matrix. */
  setSum(a: number, A: SymmetricMatrix, b: number, B: SymmetricMatrix): void {
    if (A.pattern !== this.pattern || B.pattern !== this.pattern) {
      throw new RangeError('Only matrices that share a pattern can be summed.');
    }
    const { values } = this;
    const [first, second] = [A.values, B.values];
    for (let p = 0; p < values.length; p++) values[p] = a * first[p] + b * second[p];
  }
}

/** Fills `ascending` by insertion, since lists are short or nearly sorted, and returns its length. */
function sortActive(unknowns: Int32Array, count: number): number {
  ascending = withRoom(ascending, count);
  let length = 0;
  for (let place = 0; place < count; place++) {
    if (unknowns[place] < 0) continue;
    let at = length++;
    for (; at > 0 && unknowns[ascending[at - 1]] > unknowns[place]; at--) ascending[at] = ascending[at - 1];
    ascending[at] = place;
  }
  return length;
}
