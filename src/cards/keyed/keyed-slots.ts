/** A line of a keyed card, cut at commas, by column or, if its words plainly do not sit in the columns, at blanks. */

import { type Diagnostic, error } from '../../diagnostics/diagnostic.js';
import type { FieldFormulas } from '../fixed/card.js';
import type { Field } from '../layout.js';
import { skipBlanks } from '../numbers/fortran-number.js';
import { commaSlots, isBlank, LABEL_START, PLAIN_NUMBER, type Slot, slotText } from '../numbers/slots.js';
import { asWord, type Line } from '../text/source.js';
import { CARD_WIDTH, FIELD_WIDTH, FIELDS_PER_CARD } from './keyed-layout.js';
import { readingOf } from './long-formula.js';

interface KeyedLine {
  /** The fields after the keyword. Blank ones at the end may be left out. */
  readonly slots: readonly Slot[];
  readonly fault?: Diagnostic;
}

/** A number whose sign or exponent stands apart, as in "12.5 E-6". */
const SPACED_NUMBER = /^[-+]? *[\d.]+ *([ED] *[-+]? *\d+)?$/i;

/** @param fields those that this line may hold, by their place on it */
export function cutKeyedLine(
  source: Line,
  keywordEnd: number,
  fields: readonly (Field | undefined)[],
  formulas?: FieldFormulas,
): KeyedLine {
  const textAt = fields.findIndex((field) => field?.kind === 'text');
  if (textAt >= 0 && textAt < FIELDS_PER_CARD) return cutWithText(source, keywordEnd, textAt, fields[textAt - 1]);
  const comma = source.text.indexOf(',');
  if (comma >= 0 && comma < LABEL_START) return { slots: withText(cells(source, keywordEnd), textAt) };
  const end = labelStart(source.text, fields[FIELDS_PER_CARD - 1]);
  const words = wordsOf(source, keywordEnd, end);
  const columns = keywordEnd > FIELD_WIDTH ? undefined : inColumns(source, words, end);
  const run = columns && words.find((word) => readingOf(word, fields, formulas) !== 'fields');
  if (columns && !run) return { slots: columns };
  if (columns && run && readingOf(run, fields, formulas) === 'either')
    return { slots: columns, fault: runTogether(run) };
  // A list has no columns, so that a number at its end is no label.
  const tail = source.text.slice(end).trim();
  const listed = PLAIN_NUMBER.test(tail) && !/^0\d/.test(tail) && end - (words.at(-1)?.end ?? 0) < FIELD_WIDTH;
  return asList(listed ? wordsOf(source, keywordEnd, source.text.length) : words, keywordEnd, textAt);
}

/** A line whose field number `textAt` is a formula or a file name, which may hold blanks and commas of its own. */
function cutWithText(source: Line, keywordEnd: number, textAt: number, previous?: Field): KeyedLine {
  const { text } = source;
  const start = (textAt + 1) * FIELD_WIDTH;
  const comma = text.indexOf(',');
  const before = wordsOf(source, keywordEnd, Math.max(0, comma));
  const partsFields = before.length === 0 || (textAt > 0 && before.length === 1 && before[0].start < start);
  if (comma >= 0 && partsFields) return { slots: withText(cells(source, keywordEnd), textAt) };

  // A last word far to the right is a label, unless an operator stands before it.
  const label = /(?<= {2})[A-Z]*\d+$/i.exec(text)?.index ?? 0;
  const end = label >= LABEL_START && /[\w)"]$/.test(text.slice(start, label).trimEnd() || 'x') ? label : text.length;
  const words = wordsOf(source, keywordEnd, end);
  const across = words.find((word) => word.start < start && word.end > start);
  // The text may touch the field before it, but a number, a name or a field's formula across that edge belongs to a list.
  const isOneWord =
    across &&
    (PLAIN_NUMBER.test(slotText(across)) ||
      (across !== words.at(-1) && /^\w+$/.test(slotText(across))) ||
      (previous && previous.kind !== 'word' && !PLAIN_NUMBER.test(slotText({ ...across, end: start }))));
  const columns =
    isOneWord || keywordEnd > FIELD_WIDTH ? undefined : inColumns(source, wordsOf(source, keywordEnd, start), start);
  if (!columns) return asList(words, keywordEnd, textAt);
  return { slots: [...columns, { source, start, end: Math.max(start, end), free: false }] };
}

/** The comma after the keyword may be left out. */
function cells(source: Line, keywordEnd: number): Slot[] {
  const first = skipBlanks(source.text, keywordEnd, source.text.length);
  return commaSlots(source, source.text[first] === ',' ? first + 1 : first);
}

/** Joins the slots from number `textAt` on into one. */
function withText(slots: Slot[], textAt: number): Slot[] {
  const last = slots.findLastIndex((slot) => !isBlank(slot));
  if (textAt < 0 || last <= textAt) return slots;
  return [...slots.slice(0, textAt), { ...slots[textAt], end: slots[last].end }];
}

function wordsOf(source: Line, from: number, to: number): Slot[] {
  const limit = Math.min(to, source.text.length);
  const words: Slot[] = [];
  for (let start = skipBlanks(source.text, from, limit); start < limit; ) {
    const blank = source.text.indexOf(' ', start);
    const end = blank < 0 ? limit : Math.min(blank, limit);
    words.push({ source, start, end, free: true });
    start = skipBlanks(source.text, end, limit);
  }
  return words;
}

/** The fields before the offset `end`, if the words sit in them. */
function inColumns(source: Line, words: readonly Slot[], end: number): Slot[] | undefined {
  if (!words.every(sitsInColumns)) return undefined;
  const columns: Slot[] = [];
  for (let start = FIELD_WIDTH; start < Math.min(end, CARD_WIDTH); start += FIELD_WIDTH) {
    columns.push({ source, start, end: start + FIELD_WIDTH, free: false });
  }
  const isCrowded = (word: Slot, index: number): boolean => {
    const field = Math.floor(word.start / FIELD_WIDTH);
    const shares = index > 0 && words[index - 1].end > field * FIELD_WIDTH;
    return shares && !SPACED_NUMBER.test(slotText(columns[field - 1]));
  };
  return words.some(isCrowded) ? undefined : columns;
}

/** Where the card's data end. A blank-separated list may run on past column 70, but leaves no wide gap before it. */
function labelStart(text: string, lastField?: Field): number {
  if (text.length <= LABEL_START) return text.length;
  const tail = asWord(text.slice(LABEL_START).trim());
  // Where a field holds one of a few words, a label is told from a misspelt word by its digits.
  const isNoChoice = lastField?.choices !== undefined && !lastField.choices.includes(tail) && /\d/.test(tail);
  const mayBeLabel = lastField ? isNoChoice : !(tail.includes('.') && PLAIN_NUMBER.test(tail));
  const standsApart = text.slice(LABEL_START - 2, LABEL_START + 2).includes('  ');
  const touchesNumber = /^[\d.][A-Z]{2}/i.test(text.slice(LABEL_START - 1));
  const crossesEdge = text[LABEL_START - 1] !== ' ' && text[LABEL_START] !== ' ';
  if (mayBeLabel && (touchesNumber || (standsApart && !crossesEdge))) return LABEL_START;
  return text.startsWith('  ', CARD_WIDTH) ? CARD_WIDTH : text.length;
}

/** Within one field, or several that touch: then the run fills a field and is flush with a field's edge. */
function sitsInColumns(word: Slot): boolean {
  const { source, start, end } = word;
  if (start < FIELD_WIDTH || end > CARD_WIDTH) return false;
  if (Math.floor(start / FIELD_WIDTH) === Math.floor((end - 1) / FIELD_WIDTH)) return true;
  if (end - start <= FIELD_WIDTH) return false;
  if (end % FIELD_WIDTH === 0) return true;
  const startsWithNumber = PLAIN_NUMBER.test(source.text.slice(start, start + FIELD_WIDTH));
  return start % FIELD_WIDTH === 0 && startsWithNumber && !PLAIN_NUMBER.test(slotText(word));
}

function runTogether(word: Slot): Diagnostic {
  const message = `"${slotText(word)}" may be one formula, or fields that touch`;
  const place = { ...word.source, first: word.start + 1, last: word.end };
  return error('ambiguous-columns', message, place, 'part the fields with commas');
}

function asList(words: Slot[], keywordEnd: number, textAt: number): KeyedLine {
  const fault = skippedField(textAt < 0 ? words : words.slice(0, textAt), keywordEnd);
  return { slots: withText(words, textAt), fault };
}

/** A list has no blank fields, so a gap as wide as a field suggests columns with one word out of place. */
function skippedField(words: readonly Slot[], keywordEnd: number): Diagnostic | undefined {
  const fieldOf = ({ start, end }: Slot): number => Math.floor((start + end - 1) / 2 / FIELD_WIDTH);
  const gap = words.findIndex((word, at) => {
    const before = words[at - 1] ?? { ...word, start: keywordEnd - 1, end: Math.max(keywordEnd, FIELD_WIDTH) };
    return word.start - before.end >= FIELD_WIDTH && fieldOf(word) - fieldOf(before) > 1;
  });
  if (gap < 0) return undefined;
  const { source, start, end } = words.find((word) => !sitsInColumns(word)) ?? words[gap];
  const message = `this card is out of its columns, yet seems to leave a field blank before "${slotText(words[gap])}"`;
  const hint = 'keep each word within its ten columns, or part the fields with commas';
  return error('ambiguous-columns', message, { ...source, first: start + 1, last: end }, hint);
}
