/** Accelerograms: PEER's .AT2, values under a count and a step, or columns as a spreadsheet or a script saves them. */
import { LIMITS, withCommas } from '../../../../cards/limits.js';
import type { Line } from '../../../../cards/text/source.js';
import { bareHeader, checkLastHeading, firstSlip, type Header, peerHeader, wordedHeader } from './record-heading.js';
import { cutRecord, RecordFault, type Row } from './record-lines.js';
import { type Choice, type Series, seriesOf } from './record-table.js';
import { peerUnit, statedUnit } from './record-units.js';

export interface Accelerogram {
  /** Absent if the file has neither times nor a step. */
  readonly times?: Float64Array;
  readonly values: Float64Array;
  /** As the file names it: G, CM/S2 and so on. */
  readonly unit?: string;
  readonly isPeer: boolean;
  readonly doubts: readonly RecordFault[];
}

export function parseRecord(text: string, choice: Choice = {}): Accelerogram {
  const texts = text
    .normalize('NFKC')
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/[\u200b\ufeff]|(?![\t\n\r\f])\p{Cc}+$/gu, '')
    .split(/\r\r\n|\r\n?|\n/, LIMITS.lines + 1);
  if (texts.length > LIMITS.lines) {
    throw new RecordFault(`it has more than ${withCommas(LIMITS.lines)} lines`, 'keep only the part that is needed');
  }
  const peer = peerHeader(texts);
  const column = choice.column === 'ALL' ? undefined : choice.column;
  const { heading, rows: numeric, closing } = cutRecord(texts, (peer?.count.line ?? 0) - 1, column);
  const peersUnit = peer && peerUnit(heading);
  if (numeric.length === 0) throw firstSlip(heading) ?? noRecord();
  const bare = peer ? undefined : bareHeader(numeric, choice.step);
  const header = peer ?? { ...wordedHeader(heading), ...bare };
  const rows = numeric.slice(bare?.rows ?? 0);
  const doubts = bare ? [] : checkLastHeading(heading, rows[0], header);
  const series = counted(seriesOf(rows, header, choice), header, doubts);
  if (series.values.length < 2) throw noRecord();
  if (!series.times && !header.step && choice.step === undefined) checkCommas(rows);
  if (!header.count && !series.times) doubts.push(...gapDoubts(texts, rows));
  if (!header.count) doubts.push(...closingDoubts(closing));
  if (series.times) doubts.push(...timeDoubts(heading));
  else if (!header.step && !choice.column && series.values[0] === choice.step) {
    const hint = 'if it is the step, put DT= before it; if not, put "+ ALL" after RECORD';
    doubts.push(new RecordFault(`line ${rows[0].line} opens with the step, which is taken as a value`, hint));
  }
  return {
    times: series.times ?? evenTimes(series.values, header, choice, doubts),
    values: series.values,
    unit: peer ? peersUnit : statedUnit(heading, series.column),
    isPeer: peer !== undefined,
    doubts,
  };
}

function noRecord(): RecordFault {
  const hint = 'it needs two values or more, as plain text; save a workbook as CSV';
  return new RecordFault('it is neither an .AT2 file nor a column of numbers', hint);
}

/** With no step anywhere, lines such as "0,25" may have been meant as times and values. */
function checkCommas(rows: readonly Row[]): void {
  if (!rows.every(({ text }) => /^\s*[-+]?\d+,\d+\s*$/.test(text))) return;
  const changeAt = (i: number): number => Number.parseInt(rows[i].text, 10) - Number.parseInt(rows[i - 1].text, 10);
  const stuck = rows.findIndex((_, i) => i > 0 && changeAt(i) <= 0);
  if (stuck < 0) return;
  const fault = `the time ${changeAt(stuck) < 0 ? 'falls' : 'does not advance'} on line ${rows[stuck].line}`;
  throw new RecordFault(
    `as two columns, ${fault}; as one column with decimal commas, its step is needed`,
    'give the step on the card, or correct the times',
  );
}

/** Without the zeros that fill the last line. */
function counted(series: Series, { count, isBinding }: Header, doubts: RecordFault[]): Series {
  const { times, values } = series;
  if (!count || values.length === count.value) return series;
  const isFilled = !times && values.length > count.value && values.subarray(count.value).every((value) => value === 0);
  if (isFilled) return isBinding ? { ...series, values: values.slice(0, count.value) } : series;
  const fault = new RecordFault(
    `line ${count.line} promises ${count.value} values, but it holds ${values.length}`,
    'see that the file is whole, and correct the count if it is',
  );
  if (isBinding) throw fault;
  doubts.push(fault);
  return series;
}

function evenTimes(values: Float64Array, header: Header, choice: Choice, doubts: RecordFault[]): Accelerogram['times'] {
  const { step, isBinding } = header;
  if (!step) return undefined;
  if (!Number.isFinite(step.value * values.length)) {
    const message = `the step on line ${step.line} is beyond the range of double precision`;
    throw new RecordFault(message, 'check its exponent');
  }
  if (isBinding || choice.step === undefined) return values.map((_, i) => i * step.value);
  if (Math.abs(choice.step / step.value - 1) > 1e-3) {
    const message = `line ${step.line} gives the step as ${step.value}, but the card's ${choice.step} is used`;
    doubts.push(new RecordFault(message, "leave the card's step blank to use the file's"));
  }
  return undefined;
}

/** Without times, an empty cell would move all that follows it one step earlier. */
function gapDoubts(texts: readonly string[], rows: readonly Row[]): RecordFault[] {
  const isEmptyBefore = ({ line }: Row, i: number): boolean =>
    (i === 0 ? /^[",;]+$/ : /^[\s",;]*$/).test(texts[line - 2] ?? '#');
  const gaps = rows.filter(isEmptyBefore);
  const isDoubleSpaced = gaps.length > 1 && gaps.length >= rows.length - 1;
  if (gaps.length === 0 || isDoubleSpaced) return [];
  const message = `line ${gaps[0].line - 1} is empty, and takes no time in the record`;
  return [new RecordFault(message, 'fill in the value if one is lost, or else remove the line')];
}

function closingDoubts(closing?: Line): RecordFault[] {
  if (!closing || /\b(end|eof)\b|^\W*$/i.test(closing.text)) return [];
  const message = `line ${closing.line} has "${closing.text.trim().slice(0, 20)}", which is taken to end the record`;
  return [new RecordFault(message, 'if it is a remark, put # before it')];
}

function timeDoubts(heading: readonly Line[]): RecordFault[] {
  const found = heading.find(({ text }) => /\b(t|time) ?[([_/] ?(ms|msec|milliseconds)\b/i.test(text));
  if (!found) return [];
  const message = `line ${found.line} says that the times are in milliseconds, and they are not converted`;
  const hint = 'if the deck is in seconds, give the step, and the column of the values on a + card';
  return [new RecordFault(message, hint)];
}
