/** From lines to cards. A continuation follows its parent, or else stands anywhere and repeats its parent's mark. */

import { groupBy } from '../../collections/collections.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import type { CardReader } from '../fixed/reader.js';
import { type SourceLine, wholeLine } from './lines.js';
import { replicated } from './replicate.js';
import { cutRow, isLarge, PER_LINE, placeOfCell, type Row } from './rows.js';

export class BulkCard {
  readonly name: string;
  /** The data fields of all its lines, eight to a line. */
  readonly cells: string[] = [];
  private readonly starts: number[] = [];

  constructor(private readonly rows: readonly Row[]) {
    this.name = rows[0].head.replace(/\s*\*$/, '');
    for (const row of rows) {
      while (!isLarge(row) && this.cells.length % PER_LINE > 0) this.cells.push('');
      this.starts.push(this.cells.length);
      this.cells.push(...row.cells);
    }
  }

  /** Of one cell, or of the card's name. */
  place(cell?: number): Location {
    const index = cell === undefined ? 0 : this.starts.findLastIndex((start) => start <= cell);
    const row = this.rows[index];
    if (cell !== undefined && cell < this.cells.length) {
      return { ...placeOfCell(row, cell - this.starts[index]), card: this.name };
    }
    const line = wholeLine(this.rows[0].source);
    return { ...line, last: line.first + this.name.length - 1, card: this.name };
  }
}

export function bulkCards(lines: readonly SourceLine[], reader: CardReader): BulkCard[] {
  const rows = replicated(lines.map(cutRow), reader);
  const next = linksOf(rows, reader);
  const cards: BulkCard[] = [];
  for (const first of rows.filter((row) => !continues(row))) {
    const own = [first];
    for (let row = next.get(first); row; row = next.get(row)) own.push(row);
    cards.push(new BulkCard(own));
  }
  return cards;
}

function continues({ head }: Row): boolean {
  return head === '' || head[0] === '+' || head[0] === '*';
}

/** The first column of a mark does not count. */
function keyOf(mark: string): string {
  return mark.slice(1).trim();
}

function linksOf(rows: readonly Row[], reader: CardReader): Map<Row, Row> {
  const marked = groupBy(
    rows.filter(({ mark }) => keyOf(mark) !== ''),
    ({ mark }) => keyOf(mark),
  );
  const next = new Map<Row, Row>();
  for (const [index, row] of rows.entries()) {
    if (!continues(row)) continue;
    const key = keyOf(row.head);
    const before: Row | undefined = rows[index - 1];
    const isOpen =
      before && (key === '' || keyOf(before.mark) === key || (!marked.has(key) && keyOf(before.mark) === ''));
    const parents = isOpen ? [before] : (marked.get(key) ?? []);
    if (parents.length === 1 && parents[0] !== row && !next.has(parents[0])) next.set(parents[0], row);
    else if (parents.length === 0) {
      const hint = 'its first field must repeat the last field of its parent';
      reader.error('unknown-id', 'this line continues no card', wholeLine(row.source), hint);
    } else {
      const message = `the mark ${row.head} stands on more than one card or continuation`;
      reader.error('duplicate-id', message, wholeLine(row.source), 'put each continuation straight after its parent');
    }
  }
  return next;
}
