/** What the lines above a record's values say of their count and step, in words or as bare numbers. */
import type { Line } from '../../../../cards/text/source.js';
import { cellsOf, isNumber, isRemark, NO_VALUE, notANumber, numberAt, RecordFault, type Row } from './record-lines.js';

export interface Stated {
  readonly value: number;
  readonly line: number;
}

export interface Header {
  readonly count?: Stated;
  readonly step?: Stated;
  /** True where the header is part of the file's form. A remark may have outlived an edit of the values. */
  readonly isBinding: boolean;
}

const REAL = String.raw`((?:\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:[ED][-+]?\d+)?)`;
const COUNT = String.raw`(?:NPTS?|NDATA|(?:NUMBER|NO\.?) OF (?:DATA )?(?:POINTS|SAMPLES|VALUES))`;
const STEP = '(?:DT|TSTEP|DELTA[ _]?T|TIME[ _]?(?:STEP|INTERVAL)|SAMPLING[ _]INTERVAL(?:_S)?)';
const IS = String.raw`(?: ?[(\[]S(?:EC)?[)\]])?[\s=:,;"]+`;
const pattern = (source: string): RegExp => new RegExp(source, 'i');

const PEER = [
  pattern(String.raw`NPTS\s*=\s*(\d+)[\s,;]*DT\s*=\s*(?=[-+]?[.,]?\d)([-+]?)${REAL}`),
  pattern(String.raw`^\s*(\d+)[\s,]+([-+]?)${REAL}[\s,]+NPTS`),
];
const COUNTS = [
  pattern(String.raw`\b${COUNT}${IS}(\d+)\b(?!\.\d)`),
  pattern(String.raw`^\W*(\d+)[\s,;=:#!%]+(?:${COUNT}|POINTS|SAMPLES|VALUES)\b`),
];
const STEPS = [
  pattern(String.raw`\b(?:${STEP}|EQUALLY SPACED AT|EQUAL SPACING OF)${IS}${REAL} ?(MS\b|MSEC|MILLI)?`),
  pattern(String.raw`^\s*${REAL}[\s,;=:#!%]+${STEP}\b`),
];
const DATE = /^0?[1-9]\d*([-/.:])\d\d?\1\d\d+$/;
const LONGEST_HEADING = 400;
const PEER_LINES = 8;
/** A record that opens with its own length by chance is shorter than this. */
const NO_CHANCE = 10;

const toNumber = (typed: string): number => Number(typed.replace(',', '.').replace(/d/i, 'e'));

/** PEER's line of count and step, old or new. */
export function peerHeader(texts: readonly string[]): Required<Header> | undefined {
  for (const [index, text] of texts.slice(0, PEER_LINES).entries()) {
    const found = PEER.map((form) => form.exec(text.slice(0, LONGEST_HEADING))).find(Boolean);
    if (!found) continue;
    const line = index + 1;
    const count = { value: Number(found[1]), line };
    const step = { value: toNumber(found[2] + found[3]), line };
    if (step.value > 0 && Number.isFinite(step.value) && count.value > 1) return { count, step, isBinding: true };
    throw new RecordFault(`line ${line} needs two values or more, and a positive time step`, 'correct that header');
  }
  return undefined;
}

export function wordedHeader(heading: readonly Line[]): Header {
  const find = (forms: readonly RegExp[]): Stated | undefined => {
    for (const { line, text } of heading) {
      const found = forms.map((form) => form.exec(text.slice(0, LONGEST_HEADING))).find(Boolean);
      const value = found ? toNumber(found[1]) / (found[2] ? 1000 : 1) : 0;
      if (value > 0 && Number.isFinite(value)) return { value, line };
    }
    return undefined;
  };
  return { count: find(COUNTS), step: find(STEPS), isBinding: false };
}

/**
 * A count, with or without a step, on the first line or two: in either order, and with no word to say so.
 * @param step the one on the card
 */
export function bareHeader(rows: readonly Row[], step?: number): (Header & { rows: number }) | undefined {
  const [first, second] = rows.map(filled);
  if (rows.length < 3 || first.cells.length > 3) return undefined;
  const sharesLine = first.cells.length > 1;
  const pair = sharesLine ? [stated(first, 0), stated(first, 1)] : [stated(first, 0), stated(second, 0)];
  const isCount = ({ value, typed }: { value: number; typed: string }): boolean =>
    value > 1 && /^\d+(\.0*)?$/.test(typed);
  const [count, interval] = isCount(pair[0]) ? pair : pair.toReversed();
  if (!isCount(count)) return undefined;
  const length = sharesLine ? 1 : 2;
  const isStep = interval.value > 0 && (sharesLine || second.cells.length === 1);
  const withStep = { count, step: interval, isBinding: true, rows: length };

  if (sharesLine) {
    // It cannot be a row of the table below it if it has another width, or if its time would fall.
    const isApart = second.cells.length !== first.cells.length || (first.cells.length === 2 && !opensTimes(rows));
    return isStep && isApart && (interval.value <= 1 || counts(count, rows.slice(1))) ? withStep : undefined;
  }
  const rest = rows.slice(2).map(filled);
  const peak = rest.reduce((most, row) => Math.max(most, Math.abs(Number(row.cells.at(-1))) || 0), 0);
  const standsOut = peak > 0 && count.value > 4 * peak;
  const isPlain = count.value >= NO_CHANCE || standsOut || rest[0].cells.length > 1;
  if (isStep && counts(count, rest) && (isPlain || step === undefined || step === interval.value)) return withStep;
  const opens = count === pair[0];
  if (opens && isPlain && counts(count, rows.slice(1))) return { count, isBinding: true, rows: 1 };

  // What remains is a header whose count is wrong, or a record that opens with a whole number.
  if (isStep && isPlain && (step === undefined || step === interval.value)) return withStep;
  const isNear = count.value >= 2 * NO_CHANCE && Math.abs(count.value - rest.length) <= 2;
  const isFarOut = standsOut && count.value > NO_CHANCE * peak && rest.length >= NO_CHANCE;
  if (!opens || !(isNear || isFarOut)) return undefined;
  throw new RecordFault(
    `line ${count.line} has ${count.value}, which looks like a count, but ${rows.length - 1} lines follow it`,
    `correct the count or, if it is a value, write it as ${count.value}E0`,
  );
}

function filled(row: Row): Row {
  return row.cells.includes('') ? { ...row, cells: row.cells.filter(Boolean) } : row;
}

function stated(row: Row, index: number): Stated & { typed: string } {
  const typed = row.cells[index];
  return { value: isNumber(typed) ? toNumber(typed) : Number.NaN, line: row.line, typed };
}

function counts({ value }: Stated, rows: readonly Row[]): boolean {
  return value === rows.length || value === rows.reduce((sum, { cells }) => sum + cells.length, 0);
}

function opensTimes([first, second]: readonly Row[]): boolean {
  return stated(filled(first), 0).value < stated(filled(second), 0).value;
}

/** Refuses a last heading that is rather the first row with a slip in it, and returns a doubt if it may be. */
export function checkLastHeading(heading: readonly Line[], first: Row, header: Header): RecordFault[] {
  const last = heading.findLast(({ text }) => /[^\s,;"]/.test(text) && !isRemark(text));
  if (!last || last.line === header.count?.line || last.line === header.step?.line) return [];
  const width = first.cells.filter(Boolean).length;
  const readings = [false, true].map((hasDecimalCommas) =>
    cellsOf(last.text.slice(0, LONGEST_HEADING), hasDecimalCommas).flatMap((cell) => cell.replace(',', '.') || []),
  );
  const cells = readings.find(({ length }) => length === width) ?? readings[0];
  const slip = cells.find((cell) => !isNumber(cell)) ?? last.text.trim();
  const opensWithTime =
    width > 1 && cells.length === width && isNumber(cells[0]) && toNumber(cells[0]) < numberAt(first, 0);
  const lacksOne =
    width > 3 && cells.length === width && cells.filter(isNumber).length === width - 1 && isNumber(cells[0]);
  const isUnitless = width > 1 && cells.every((cell) => cell === '-');
  if (isUnitless) return [];
  if (opensWithTime || isNearlyNumbers(last.text) || lacksOne || cells.every((cell) => isNumber(cell) || isSlip(cell)))
    throw notANumber(last.line, slip);
  const hasWordsAfter = isNumber(cells[0]) && /^\s*[-+]?\d*[.,]\d|[#!%]/.test(last.text);
  const hasWordBefore = readings.some((words) => words.length === width + 1 && words.slice(1).every(isNumber));
  if (!hasWordsAfter && !hasWordBefore) return [];
  const hint = 'if it holds values, take the words off it; if not, put # before it';
  return [new RecordFault(`line ${last.line} has numbers among its words, and is taken as a heading`, hint)];
}

/** In a file with no sound row: the first cell that spoils a line of numbers. */
export function firstSlip(lines: readonly Line[]): RecordFault | undefined {
  for (const { line, text } of lines) {
    const cells = cellsOf(text.slice(0, LONGEST_HEADING), false).filter(Boolean);
    const slip = cells.find((cell) => !isNumber(cell));
    if (slip && !isRemark(text) && (isSlip(slip) || isNumber(cells[0])) && /^\W*[\dO]/.test(text))
      return notANumber(line, slip);
  }
  return undefined;
}

/** A line of decimals but for one character, which may have taken the place of a delimiter. */
function isNearlyNumbers(text: string): boolean {
  const strays = text.replace(/[-+.,;"\s\d]|E(?=[-+]\d)|(?<=\d)E(?=\d)/gi, '');
  return strays.length <= 1 && /\d[.,].?\d\d|\.\d/.test(text) && !DATE.test(text.trim());
}

/** A number with a letter for a digit, or with one stray character; not a name such as H1, nor a date. */
function isSlip(cell: string): boolean {
  if (NO_VALUE.test(cell) || /^o$/i.test(cell)) return true;
  if (DATE.test(cell)) return false;
  if (/[\d.]/.test(cell) && isNumber(cell.replace(/o/gi, '0').replace(/[lI]/g, '1'))) return true;
  const strays = cell.replace(/[-+.\d]|(?<=\d)E(?=[-+\d])/gi, '').length;
  return strays <= 1 && /^[-+]?\d|\.\d|\d\./.test(cell);
}
