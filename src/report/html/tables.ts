/** A table as people read it: rounded, with units, and never wider than the page. */
import { escapeMarkup } from '../../results/escape-markup.js';
import { BLANK_CELL, formatCell, isPlain } from '../../results/format-cell.js';
import { textsOf } from '../../results/lead.js';
import { type Column, noiseAt, type Table } from '../../results/table.js';
import { forPeople, largestSize, withShortNumbers } from '../draw/numbers.js';
import type { Labels } from '../units/labels.js';
import type { Chosen } from './rows.js';

type ColumnUnits = Pick<Labels, 'ofColumn'>;

/** A column as it is printed. */
interface Printed {
  readonly name: string;
  readonly unit: string;
  readonly isText: boolean;
  readonly isKey: boolean;
  readonly cells: readonly string[];
}

/** Results have as many digits as the usual tolerance makes good, and data as many as people type. */
const DIGITS = { result: 4, place: 5, time: 7, datum: 7 };
/** In widths of a digit: what a line of an A4 page holds, and half of it, the gap between columns, and where text is wrapped. */
const WIDTH = { page: 130, half: 60, gap: 1.8, text: 30 };
const BOLD = 1.08;
/** A table of so few rows is kept on one page. */
const UNBROKEN_ROWS = 12;
/** Narrow tables of so few rows stand two abreast. */
const SMALL_ROWS = 32;
const STEP = ['step', 'factor'];

export function tableMarkup(table: Table, { rows, note }: Chosen, labels: ColumnUnits): string {
  const sides = sidesOf(table, rows);
  const pairs = sides && paired(table, sides, labels);
  const all = pairs && widthOf(pairs) <= WIDTH.page ? pairs : printedColumns(table, table.columns, rows, labels);
  const hasOneStep = all.some(({ name, cells }) => name === 'step' && new Set(cells).size === 1);
  const isConstant = ({ name, cells }: Printed): boolean =>
    hasOneStep && STEP.includes(name) && new Set(cells).size === 1;
  const constants = all.filter(isConstant).map(({ name, cells }) => `${name} ${cells[0]}`);
  const blocks = blocksOf(all.filter((column) => !isConstant(column)));
  const notes = [
    `${withShortNumbers(table.heading)}.`,
    constants.length > 0 ? `In every row: ${constants.join(', ')}.` : '',
    blocks.length > 1 ? `Its columns stand in ${blocks.length} parts.` : '',
    note,
  ];
  const title = `<h3>${escapeMarkup(table.name)}</h3>\n<p class="aside">${escapeMarkup(notes.filter(Boolean).join(' '))}</p>\n`;
  const isSmall = widthOf(blocks[0]) <= WIDTH.half && blocks[0][0]?.cells.length <= SMALL_ROWS;
  return `<section${isSmall ? ' class="small"' : ''}>${title}${blocks.map(gridOf).join('')}</section>`;
}

/** @param largest the column's largest size */
function cellText(column: Column, row: number, largest: number): string {
  const listed = formatCell(column, row);
  if (column.quantity === 'text') return withShortNumbers(listed);
  const value = column.values[row];
  if (listed === BLANK_CELL || column.quantity === 'id' || Math.abs(value) <= noiseAt(column, row)) return listed;
  if (column.quantity === 'estimate') return Number.isInteger(value) ? String(value) : value.toExponential(1);
  if (column.quantity === 'datum') return forPeople(value, DIGITS.datum);
  if (!isPlain(column)) return forPeople(value, DIGITS.result, true);
  if (column.quantity === 'time') return forPeople(value, DIGITS.time);
  // Where a peak lies is known only as a share of the whole. A key must tell its rows apart.
  const isPlace = !column.key && column.quantity !== 'factor';
  const step = 10 ** (Math.floor(Math.log10(largest)) + 1 - DIGITS.place);
  return forPeople(isPlace ? step * Math.round(value / step) : value, DIGITS.place);
}

/** A column whose unit changes from row to row is followed by a column of units. */
function printedColumns(
  table: Table,
  columns: readonly Column[],
  rows: readonly number[],
  labels: ColumnUnits,
): Printed[] {
  return columns.flatMap((column): Printed[] => {
    const unit = labels.ofColumn(table, column);
    const largest = column.quantity === 'text' ? 0 : largestSize(column.values);
    const cells = rows.map((row) => cellText(column, row, largest));
    const own = { name: column.name, isText: column.quantity === 'text', isKey: column.key === true, cells };
    if (typeof unit === 'string') return [{ ...own, unit }];
    const units = { name: 'unit', unit: '', isText: true, isKey: false, cells: rows.map((row) => unit[row]) };
    return [{ ...own, unit: '' }, units];
  });
}

/** The rows of the least values and those of the greatest, if they alternate and so can stand side by side. */
function sidesOf(table: Table, rows: readonly number[]): number[][] | undefined {
  const extremes = textsOf(table, 'extreme');
  const others = table.columns.filter(({ name, key }) => key && name !== 'extreme');
  const areAPair = (low: number, high: number): boolean =>
    extremes[low] === 'min' && extremes[high] === 'max' && others.every(({ values }) => values[low] === values[high]);
  // A stress without a sign has only a greatest value. Its row stands alone, as if beside row -1.
  const [lows, highs]: number[][] = [[], []];
  for (let i = 0; i < rows.length; i++) {
    const isPair = areAPair(rows[i], rows[i + 1]);
    if (!isPair && extremes[rows[i]] !== 'max') return undefined;
    lows.push(isPair ? rows[i++] : -1);
    highs.push(rows[i]);
  }
  return rows.length > 0 ? [lows, highs] : undefined;
}

function paired(table: Table, [lows, highs]: number[][], labels: ColumnUnits): Printed[] {
  const keys = table.columns.filter(({ name, key }) => key && name !== 'extreme');
  const values = table.columns.filter(({ name, key }) => !key && name !== 'extreme');
  const side = (rows: readonly number[], name: string): Printed[] =>
    printedColumns(
      table,
      values,
      rows.map((row, i) => (row < 0 ? highs[i] : row)),
      labels,
    ).map((column) => ({
      ...column,
      name: column.name === 'value' ? name : column.name,
      cells: column.cells.map((cell, i) => (rows[i] < 0 ? '' : cell)),
    }));
  const [least, greatest] = [side(lows, 'min'), side(highs, 'max')];
  const isUnit = ({ name }: Printed): boolean => name === 'unit';
  const named = [...printedColumns(table, keys, highs, labels), ...greatest.filter(isUnit)];
  return [
    ...named.map((column) => ({ ...column, isKey: true })),
    ...[...least, ...greatest].filter((column) => !isUnit(column)),
  ];
}

/** As few tables as fit the page, each with the key columns. */
function blocksOf(columns: readonly Printed[]): Printed[][] {
  if (widthOf(columns) <= WIDTH.page) return [[...columns]];
  const keys = columns.some(({ isKey }) => isKey) ? columns.filter(({ isKey }) => isKey) : columns.slice(0, 1);
  const values = columns.filter((column) => !keys.includes(column));
  const room = Math.max(WIDTH.text, WIDTH.page - widthOf(keys));
  const share = widthOf(values) / Math.ceil(widthOf(values) / room);
  const blocks: Printed[][] = [[]];
  for (const column of values) {
    const last = blocks[blocks.length - 1];
    const isFull = widthOf(last) >= share || widthOf([...last, column]) > room;
    if (isFull && last.length > 0 && column.name !== 'unit') blocks.push([column]);
    else last.push(column);
  }
  return blocks.map((block) => [...keys, ...block]);
}

function widthOf(columns: readonly Printed[]): number {
  return columns.reduce((sum, column) => sum + columnWidth(column), 0);
}

function columnWidth({ name, unit, isText, cells }: Printed): number {
  const longest = cells.reduce((most, cell) => Math.max(most, lengthOf(cell)), 0);
  return Math.max(isText ? Math.min(WIDTH.text, longest) : longest, BOLD * lengthOf(name), lengthOf(unit)) + WIDTH.gap;
}

/** In Helvetica, near enough. */
function lengthOf(text: string): number {
  const count = (kind: RegExp): number => text.match(kind)?.length ?? 0;
  return text.length - 0.4 * count(/[-.,/ fijlrt]/g) + 0.35 * count(/[A-Zmw]/g);
}

function gridOf(columns: readonly Printed[]): string {
  const cell = (element: string, { name, isText }: Printed, markup: string): string => {
    const kind = isText ? 'text' : ['min', 'max'].includes(name) ? 'extreme' : '';
    return `<${element}${kind ? ` class="${kind}"` : ''}>${markup}</${element}>`;
  };
  const heads = columns.map((column) => {
    const unit = column.unit ? ` <small>${escapeMarkup(column.unit)}</small>` : '';
    return cell('th', column, escapeMarkup(column.name) + unit);
  });
  const rows = (columns[0]?.cells ?? []).map((_, row) => {
    return `<tr>${columns.map((column) => cell('td', column, escapeMarkup(column.cells[row]))).join('')}</tr>\n`;
  });
  const kind = rows.length <= UNBROKEN_ROWS ? ' class="short"' : '';
  return `<table${kind}>\n<thead><tr>${heads.join('')}</tr></thead>\n<tbody>\n${rows.join('')}</tbody></table>\n`;
}
