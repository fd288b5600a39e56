import { HARMONICS_LEFT_OUT } from './short-cuts.js';
import { type Column, type LazyTable, type NumberColumn, noiseAt } from './table.js';

export interface Labelled {
  readonly label: string;
  readonly table: LazyTable;
}

/**
 * Tables of one name as one, behind a key column that holds each row's label. Where a table lacks a column of
 * another's, its cells there are blank.
 */
export function stackedTables(key: string, parts: readonly Labelled[]): LazyTable {
  const measured: (readonly Column[])[] = [];
  const isLongerThan = (most: number): boolean => {
    let count = 0;
    return parts.some(({ table }, p) => {
      measured[p] ??= table.columns();
      count += measured[p][0]?.values.length ?? 0;
      return count > most;
    });
  };
  const columns = (): Column[] => {
    const all = parts.map(({ table }, p) => measured[p] ?? table.columns());
    const counts = all.map((own) => own[0]?.values.length ?? 0);
    const labels = parts.flatMap(({ label }, p) => new Array<string>(counts[p]).fill(label));
    const byName = new Map(all.flat().map((column) => [column.name, column]));
    const stacked = [...byName.values()].map((column) => {
      const pieces = all.map((own) => own.find(({ name }) => name === column.name));
      return stackedColumn(column, pieces, counts);
    });
    return [{ name: key, quantity: 'text', key: true, values: labels }, ...stacked];
  };
  const rows = parts.reduce((sum, { table }) => sum + (table.rows ?? 0), 0);
  const isUnlisted = parts.some(({ table }) => table.unlisted);
  const stack = { labels: parts.map(({ label }) => label), isLongerThan };
  const { heading } = (parts.find(({ table }) => table.heading.endsWith(HARMONICS_LEFT_OUT)) ?? parts[0]).table;
  return {
    ...parts[0].table,
    heading,
    ...(isUnlisted && { unlisted: true }),
    ...(rows > 0 && { rows }),
    columns,
    stack,
  };
}

function stackedColumn(like: Column, pieces: readonly (Column | undefined)[], counts: readonly number[]): Column {
  if (like.quantity === 'text') {
    const values = pieces.flatMap((piece, p) =>
      piece?.quantity === 'text' ? piece.values : new Array<string>(counts[p]).fill(''),
    );
    return { ...like, values };
  }
  const total = counts.reduce((sum, count) => sum + count, 0);
  const values = new Float64Array(total);
  const noise = new Float64Array(total);
  const blank = new Uint8Array(total);
  let start = 0;
  for (const [p, piece] of pieces.entries()) {
    if (piece && piece.quantity !== 'text') {
      values.set(piece.values, start);
      blank.set(piece.blank ?? [], start);
      for (let row = 0; row < counts[p]; row++) noise[start + row] = noiseAt(piece, row);
    } else blank.fill(1, start, start + counts[p]);
    start += counts[p];
  }
  return { ...like, values, noise: evenNoise(noise), blank: blank.includes(1) ? blank : undefined };
}

function evenNoise(noise: Float64Array): NumberColumn['noise'] {
  return noise.every((size) => size === noise[0]) ? noise[0] || undefined : noise;
}
