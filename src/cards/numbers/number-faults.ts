/** Why a field is no number. */

import type { Code } from '../../diagnostics/codes.js';
import { type Field, fieldsOf, type Layout } from '../layout.js';
import type { Line } from '../text/source.js';
import { skipBlanks } from './fortran-number.js';
import { type Cut, LABEL_START, PLAIN_NUMBER, readNumber, type Slot, slotText, TWO_NUMBERS } from './slots.js';

/** What is to be said of a stretch of a card. */
export interface Remark {
  readonly code: Code;
  readonly message: string;
  readonly hint: string;
  readonly slot: Slot;
}

const LOOKALIKES = /[OoØøIl]/g;

/** The slot with 0 and 1 in place of the letters that look like them, if it holds any. */
export function withDigits(slot: Slot): Slot | undefined {
  const typed = slot.source.text.slice(slot.start, slot.end);
  const text = typed.replace(LOOKALIKES, (letter) => ('Il'.includes(letter) ? '1' : '0'));
  if (text === typed) return undefined;
  return { ...slot, source: { ...slot.source, text }, start: 0, end: slot.end - slot.start };
}

export function letterForDigit(slot: Slot, mended: Slot): Remark {
  const start = slot.start + slot.source.text.slice(slot.start).search(LOOKALIKES);
  const hint = `this is the letter ${slot.source.text[start]}; did you mean ${slotText(mended)}?`;
  const message = `"${slotText(slot)}" is not a number`;
  return { code: 'bad-number', message, hint, slot: { ...slot, start, end: start + 1 } };
}

export function notANumber(field: Field, slot: Slot, value: number): Remark {
  const expected = field.kind === 'integer' ? 'a whole number' : 'a number';
  const message = `"${slotText(slot)}" is ${Number.isNaN(value) ? `not ${expected}` : 'too large a number'}`;
  const hint = `expected ${expected}: ${field.help}${likelyCause(field, slot)}`;
  return { code: 'bad-number', message, hint, slot };
}

function likelyCause(field: Field, slot: Slot): string {
  const { end, free } = slot;
  const typed = slotText(slot);
  if (free)
    return TWO_NUMBERS.test(typed) ? '. A card with any comma, even a decimal one, needs one after each field' : '';
  if (Number.isFinite(readNumber(field, slot, 'ignore')))
    return '. Under --blanks zero, the blanks after an exponent add to it';
  if (end === 80 && /[A-Z]\S*\d$/i.test(typed)) return '. This card has no room for a sequence label';
  const word = straddlingNumber(slot);
  return word ? `. ${word} straddles the edge of the field` : '';
}

/** The number that lies across either edge of a field, if one does. */
export function straddlingNumber(slot: Slot): string | undefined {
  const words = slot.free ? [] : [slot.start, slot.end].flatMap((edge) => wordAcross(slot, edge) ?? []);
  return words.map(slotText).find((word) => PLAIN_NUMBER.test(word));
}

/** The run of characters that passes from before the offset `edge` to beyond it, if there is one. */
export function wordAcross({ source }: Slot, edge: number): Slot | undefined {
  const { text } = source;
  if (edge === 0 || edge >= text.length || text[edge - 1] === ' ' || text[edge] === ' ') return undefined;
  const end = text.indexOf(' ', edge);
  return { source, start: text.lastIndexOf(' ', edge) + 1, end: end < 0 ? text.length : end, free: true };
}

/** A heading or a remark among the cards would otherwise be a fault in each field. */
export function wordsForNumbers(layout: Layout, source: Line): Remark | undefined {
  const { text } = source;
  const start = skipBlanks(text, 0, text.length);
  if (start >= LABEL_START || !(text[start] >= 'A') || !/^[A-Z]{2}\S*[ ,]+[A-Z]|^[A-Z]{5}/i.test(text.slice(start)))
    return undefined;
  const [, first] = fieldsOf(layout).find(([, { last }]) => last > start) ?? [];
  if (first?.kind !== 'integer' && first?.kind !== 'real') return undefined;
  const message = `this line holds words, where a ${layout.name} card is due`;
  const slot = { source, start, end: text.length, free: false };
  return { code: 'bad-number', message, hint: 'put * in column 1 of a comment', slot };
}

/** Copying from a PDF or a web page leaves one blank between words, so that several numbers fall in one field. */
export function lostColumns(fields: readonly (readonly [string, Field])[], { slots }: Cut): Remark | undefined {
  if (slots.length === 0 || slots[0].free) return undefined;
  const { source } = slots[0];
  if (source.text.includes('  ')) return undefined;
  const isCrowded = (slot: Slot, index: number): boolean => {
    const { kind, blanks } = fields[index][1];
    return (kind === 'integer' || kind === 'real') && !blanks && TWO_NUMBERS.test(slotText(slot));
  };
  return slots.some(isCrowded) ? columnsLost(source) : undefined;
}

export function columnsLost(source: Line): Remark {
  const slot = { source, start: 0, end: source.text.length, free: false };
  const withCommas = slotText(slot).split(/ +/).join(',');
  const hint = `restore the columns, or part the fields with commas, leaving blank ones empty, as in ${withCommas}`;
  const message = 'the columns were lost, as they are in copying from a PDF or a web page';
  return { code: 'columns-lost', message, hint, slot };
}
