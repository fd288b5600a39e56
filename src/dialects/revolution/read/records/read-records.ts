import type { Card } from '../../../../cards/fixed/card.js';
import { Checks } from '../../../../cards/fixed/checks.js';
import type { Catalogue } from '../../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../../cards/keyed/keyed-deck.js';
import { decodeText } from '../../../../cards/text/source.js';
import type { History } from '../../../../solvers/revolution/index.js';
import { GROUND, RECORD, SPECTRUM } from '../../layouts/seismic.js';
import { type Accelerogram, parseRecord } from './record-file.js';
import { RecordFault } from './record-lines.js';
import type { Choice } from './record-table.js';
import { METRES, STANDARD_GRAVITY, sizeOfUnit } from './record-units.js';

type RecordCard = Card<typeof RECORD.fields>;

const CONVERT = 'give the scale, or your unit of length on a + card, as in "+,,,M"';

export function defineRecords(deck: KeyedDeck, histories: Catalogue<History>): void {
  for (const card of deck.all(RECORD)) {
    const choice = choiceOf(deck, card);
    const record = choice && load(deck, card, choice);
    histories.define(card, 'id', record && historyOf(deck, card, record));
  }
}

function choiceOf(deck: KeyedDeck, card: RecordCard): Choice | undefined {
  const { step, column, timeColumn, units, length } = card.values;
  const isNumbered = /^[1-9]\d{0,3}$/.test(column);
  const isColumn = isNumbered || ['', 'ALL'].includes(column);
  const noLength = `to convert from ${units}, give your unit of length`;
  const conflict = 'conflicting-cards';
  const { ok } = new Checks(deck, card)
    .positive('step', 'timeColumn')
    .that(isColumn, 'column', `there is no column ${column}`, 'expected 1 to 9999, or ALL')
    .that(!timeColumn || isNumbered, 'timeColumn', 'give the column of the values too', undefined, 'missing-field')
    .that(timeColumn !== Number(column), 'timeColumn', 'one column cannot hold times and values', undefined, conflict)
    .that(!timeColumn || step === undefined, 'timeColumn', 'give a step or a column of times', undefined, conflict)
    .that(!units || length !== '', 'length', noLength, undefined, 'missing-field');
  if (!ok) return undefined;
  if (isNumbered) return { step, column: Number(column), timeColumn };
  return { step, column: column === 'ALL' ? column : undefined };
}

function load({ reader }: KeyedDeck, card: RecordCard, choice: Choice): Accelerogram | undefined {
  const { file } = card.values;
  try {
    const record = parseRecord(decodeText(reader.readFile(file)), choice);
    for (const { message, hint } of record.doubts)
      reader.warn('doubtful-input', `${file}: ${message}`, card.at('file'), hint);
    return record;
  } catch (fault) {
    if (fault instanceof RecordFault)
      reader.error('bad-record', `${file}: ${fault.message}`, card.at('file'), fault.hint);
    else if (fault instanceof Error) reader.error('unreadable-file', fault.message, card.at('file'));
    else throw fault;
    return undefined;
  }
}

/** A record is zero before its first value and after its last. */
function historyOf(deck: KeyedDeck, card: RecordCard, record: Accelerogram): History | undefined {
  const { id, step } = card.values;
  const factor = factorOf(deck, card, record);
  const own = record.times ?? record.values.map((_, i) => i * (step ?? 0));
  const agrees = step === undefined || own.every((time, i) => Math.abs(time - own[0] - i * step) <= 0.01 * step);
  const noStep = `the file has no times, so its step is needed: it holds ${own.length} values, of which the second is ${record.values[1]}`;
  const { ok } = new Checks(deck, card, 'missing-field')
    .that(step !== undefined || record.times !== undefined, 'step', noStep)
    .that(agrees, 'step', 'the file has its own times, which differ', 'leave the step blank', 'conflicting-cards');
  if (!ok || factor === undefined) return undefined;
  const times = new Float64Array(own.length + 2).fill(own[own.length - 1]);
  times[0] = own[0];
  times.set(own, 1);
  const values = new Float64Array(own.length + 2);
  for (let i = 0; i < own.length; i++) values[i + 1] = factor * record.values[i];
  const isInRange = times.every(Number.isFinite) && values.every(Number.isFinite);
  const message = 'the record is beyond the range of double precision';
  const checks = new Checks(deck, card, 'overflow').that(isInRange, 'file', message, 'check the scale and the step');
  return checks.ok ? { id, times, values } : undefined;
}

/** From the file's numbers to the deck's units. */
function factorOf(deck: KeyedDeck, card: RecordCard, { unit, isPeer }: Accelerogram): number | undefined {
  const { scale, units, length } = card.values;
  const checks = new Checks(deck, card, 'missing-field');
  if (length === '') {
    const needsScale = isPeer && unit === 'G' && scale === undefined;
    checks.that(!needsScale, 'scale', 'the record is in g', 'give g in your units, such as 9.81 or 386.1');
    if (checks.ok && unit) warnOfUnconverted(deck, card, unit);
    return checks.ok ? (scale ?? 1) : undefined;
  }
  const from = units || unit;
  checks.that(from !== undefined, 'units', 'the file does not name its units', `expected ${RECORD.fields.units.help}`);
  if (from === undefined) return undefined;
  if (unit && sizeOfUnit(unit) !== sizeOfUnit(from)) {
    deck.reader.warn('doubtful-input', `the file says ${unit}, but is taken to be in ${from}`, card.at('units'));
  }
  if (scale !== undefined && isGravity(scale)) {
    const message = `the values are converted from ${from} and then multiplied by ${scale}, which looks like g`;
    deck.reader.warn('doubtful-input', message, card.at('scale'), 'leave the scale blank');
  }
  return ((scale ?? 1) * sizeOfUnit(from)) / METRES[length];
}

/** The deck's units are not known, so only what is seldom right is doubted. */
function warnOfUnconverted(deck: KeyedDeck, card: RecordCard, unit: string): void {
  const { id, scale } = card.values;
  const isScaledLater =
    deck.all(GROUND).some(({ values }) => values.history === id && values.scale !== 1) ||
    deck.all(SPECTRUM).some(({ values }) => values.source === id && values.scale !== 1);
  if (scale === undefined && !isScaledLater && unit !== 'M/S2') {
    deck.reader.warn('doubtful-input', `the record is in ${unit}, and is not converted`, card.at('scale'), CONVERT);
  } else if (scale !== undefined && unit !== 'G' && isGravity(scale)) {
    const message = `the scale looks like g, but the record is in ${unit}`;
    deck.reader.warn('doubtful-input', message, card.at('scale'), 'leave it blank, and add a + card such as "+,,,M"');
  }
}

function isGravity(scale: number): boolean {
  return Object.values(METRES).some((metres) => Math.abs((Math.abs(scale) * metres) / STANDARD_GRAVITY - 1) < 2e-3);
}
