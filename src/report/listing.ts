import { formatCell, isPlain, singleLine } from '../results/format-cell.js';
import { columnsFromRows, textSpec } from '../results/from-rows.js';
import { END_MARK, START_MARK } from '../results/listing-marks.js';
import type { Column, Lead, Result, Table } from '../results/table.js';
import { accuracySentence, briefNumber, remarkCount, remarkSentence } from './lead-text.js';

const GAP = 2;
const PROSE_WIDTH = 116;
/** The columns' names, and a rule. */
const HEAD_LINES = 2;
const BLANKS = Array.from({ length: 32 }, (_, count) => ' '.repeat(count));

/**
 * The listing, line by line. It is also the format of golden files, which `golden/read-listing` reads back, so its
 * frame is fixed for good: a "Problem" line, a "[name]" line a table, indented rows with two blanks between cells, and
 * a mark at the start and the end of each deck.
 */
export function* listing(results: readonly Result[], withDeck: boolean): Generator<string> {
  for (const [index, { deck, problem, dialect, title, tables, lead }] of results.entries()) {
    if (index > 0) yield '\n\n';
    const isFirst = !areOfOneDeck(results[index - 1], results[index]);
    if (withDeck && isFirst) yield `Deck ${singleLine(deck)}\n\n`;
    const banner = `Problem ${problem}, ${dialect}: ${singleLine(title)}`.trimEnd();
    yield `${banner}\n${'='.repeat(banner.length)}\n`;
    if (isFirst) yield `${START_MARK}\n`;
    if (lead) yield* leadLines(lead);
    for (const table of inListedOrder(tables, lead)) yield* tableLines(table);
    if (!areOfOneDeck(results[index], results[index + 1])) yield `\n${END_MARK}\n`;
  }
}

function areOfOneDeck(first?: Result, next?: Result): boolean {
  return first !== undefined && first.deck === next?.deck && first.problem < next.problem;
}

/** The results without their tables of detail. */
export function listedOnly(results: readonly Result[]): Result[] {
  return results.map((result) => ({ ...result, tables: result.tables.filter((table) => !table.unlisted) }));
}

/**
 * The model before the results. Without cases the summary itself says what governs, and comes before both. The old
 * dialects have no echo, and keep the order of their programs.
 */
function inListedOrder(tables: readonly Table[], lead?: Lead): readonly Table[] {
  if (!tables.some(({ echo }) => echo)) return tables;
  const leading = tables.filter(({ name }) => name === 'summary' && lead && !hasCases(lead));
  return [...new Set([...leading, ...tables.filter(({ echo }) => echo), ...tables])];
}

function hasCases({ governing }: Lead): boolean {
  return governing.some((row) => row.case !== '');
}

/** It stands before the first table, and is indented, so that no text in it can be read back as a part of the frame. */
function* leadLines(lead: Lead): Generator<string> {
  yield '\nIn brief\n\n';
  if (hasCases(lead)) yield* [...rowLines(governingColumns(lead)), '\n'];
  yield* wrapped(accuracySentence(lead));
  yield* wrapped(`${remarkCount(lead)}${lead.remarks.length > 0 ? ':' : '.'}`);
  for (const remark of lead.remarks) yield* wrapped(remarkSentence(remark), 2 * GAP);
  if (lead.unlistedEchoes.length > 0) {
    yield* wrapped(`Too long to list, and printed by --table: ${lead.unlistedEchoes.join(', ')}.`);
  }
}

function governingColumns({ governing }: Lead): Column[] {
  const rows = governing.map((row) => [row.quantity, briefNumber(row.value), row.case, row.at]);
  const columns = columnsFromRows(['what governs', 'value', 'case', 'where'].map(textSpec), rows);
  return columns.filter(({ values }) => values.some((cell) => cell !== ''));
}

/** Lines after the first hang in a little further. */
function* wrapped(text: string, indent = GAP): Generator<string> {
  let line = blanks(indent - 1);
  for (const word of text.split(' ')) {
    if (line.length + word.length >= PROSE_WIDTH && line.trim() !== '') {
      yield `${line}\n`;
      line = blanks(indent + GAP - 1);
    }
    line += ` ${word}`;
  }
  yield `${line}\n`;
}

function* tableLines({ name, heading, columns }: Table): Generator<string> {
  yield `\n[${name}] ${singleLine(heading)}\n\n`;
  yield* rowLines(columns);
}

function* rowLines(table: readonly Column[]): Generator<string> {
  const columns = table.map(layOut);
  for (let index = 0, lines = columns[0]?.cells.length ?? HEAD_LINES; index < lines; index++)
    yield line(columns, index);
}

/** A column's name, rule and cells, each with the number of blanks before it. */
interface LaidOut {
  readonly width: number;
  readonly cells: readonly string[];
  readonly indents: Int32Array;
}

function line(columns: readonly LaidOut[], index: number): string {
  let text = '';
  let owed = 0;
  for (const { width, cells, indents } of columns) {
    text += blanks(owed + GAP + indents[index]) + cells[index];
    owed = width - indents[index] - cells[index].length;
  }
  return `${text}\n`;
}

/** Text stands to the left, plain numbers on their decimal points, and all others to the right. */
function layOut(column: Column): LaidOut {
  const cells = [column.name, ''];
  const onThePoint = isPlain(column);
  const tails = new Int32Array(HEAD_LINES + column.values.length);
  let [longestHead, longestTail] = [0, 0];
  for (let index = HEAD_LINES; index < tails.length; index++) {
    const cell = formatCell(column, index - HEAD_LINES);
    cells.push(cell);
    if (onThePoint) tails[index] = tailLength(cell);
    longestHead = Math.max(longestHead, cell.length - tails[index]);
    longestTail = Math.max(longestTail, tails[index]);
  }
  const width = Math.max(longestHead + longestTail, column.name.length);
  cells[1] = '-'.repeat(width);
  if (column.quantity === 'text') return { width, cells, indents: new Int32Array(cells.length) };
  tails.fill(longestTail, 0, HEAD_LINES);
  return { width, cells, indents: tails.map((tail, index) => width - longestTail - (cells[index].length - tail)) };
}

/** The length of what follows a number's whole part. */
function tailLength(cell: string): number {
  const point = cell.indexOf('.');
  const start = point < 0 ? cell.indexOf('e') : point;
  return start < 0 ? 0 : cell.length - start;
}

function blanks(count: number): string {
  return BLANKS[count] ?? ' '.repeat(count);
}
