import { memoised } from '../../collections/collections.js';
import { type Field, fieldsOf, type Layout } from '../layout.js';
import type { Line } from '../text/source.js';
import { type Blanks, readInteger, readReal, skipBlanks } from './fortran-number.js';

/** The stretch text[start, end) of a line that holds one field. */
export interface Slot {
  readonly source: Line;
  readonly start: number;
  readonly end: number;
  /** True when commas or blanks delimit it, so that a number is taken as typed. */
  readonly free: boolean;
}

/** A card cut up: a slot for each field of its layout, and the stretches that hold text but belong to no field. */
export interface Cut {
  readonly slots: readonly Slot[];
  readonly unread: readonly Slot[];
  /** Of a keyed card that has + cards: its own line, and theirs. */
  readonly lines?: readonly Line[];
}

/** Text past the last field is a sequence label if it starts at this offset (column 71) or later. */
export const LABEL_START = 70;
const BLANK = 32;
const COMMA = 44;

export function cutCard(source: Line, layout: Layout): Cut {
  return isFreeField(source.text, layout) ? cutAtCommas(source, layout) : cutByColumn(source, layout);
}

export function slotText({ source, start, end }: Slot): string {
  return source.text.slice(start, end).trim();
}

export function isBlank({ source, start, end }: Slot): boolean {
  return skipBlanks(source.text, start, end) === end;
}

export function slotAtEnd(source: Line): Slot {
  return { source, start: source.text.length, end: source.text.length, free: true };
}

/** The stretches between commas, without their surrounding blanks. */
export function commaSlots(source: Line, first = 0): Slot[] {
  const { text } = source;
  const slots: Slot[] = [];
  for (let from = first; from <= text.length; ) {
    let limit = from;
    while (limit < text.length && text.charCodeAt(limit) !== COMMA) limit++;
    const start = skipBlanks(text, from, limit);
    let end = limit;
    while (end > start && text.charCodeAt(end - 1) === BLANK) end--;
    slots.push({ source, start, end, free: true });
    from = limit + 1;
  }
  return slots;
}

/** What cutting needs to know of a layout. */
const outlineOf = memoised((layout: Layout) => {
  const fields = fieldsOf(layout).map(([, field]) => field);
  const titles = fields.filter(({ kind }) => kind === 'text');
  const labelStart = Math.max(LABEL_START, fields.at(-1)?.last ?? 0);
  return { count: fields.length, titles, title: fields.indexOf(titles[0]), labelStart };
});

function isFreeField(text: string, layout: Layout): boolean {
  const comma = text.indexOf(',');
  if (comma < 0) return false;
  const { titles, labelStart } = outlineOf(layout);
  for (const { first, last } of titles) if (first <= comma + 1 && comma < last) return false;
  return comma < labelStart;
}

function cutAtCommas(source: Line, layout: Layout): Cut {
  const { count, title } = outlineOf(layout);
  const slots = commaSlots(source);
  if (title >= 0 && title < slots.length) joinTitle(slots, title, count - title - 1);
  if (slots.length > count)
    return { slots: slots.slice(0, count), unread: slots.slice(count).filter((slot) => !isBlank(slot)) };
  for (const absent = slotAtEnd(source); slots.length < count; ) slots.push(absent);
  return { slots, unread: [] };
}

/** A title may hold commas of its own: it runs on to the numbers, if any, that end the card. */
function joinTitle(slots: Slot[], title: number, fieldsAfter: number): void {
  let last = slots.length - 1;
  while (last > title && isBlank(slots[last])) last--;
  for (let left = fieldsAfter; left > 0 && last > title && /^\d{0,2}$/.test(slotText(slots[last])); left--) last--;
  slots.splice(title, last - title + 1, { ...slots[title], end: slots[last].end });
}

function cutByColumn(source: Line, layout: Layout): Cut {
  const slots: Slot[] = [];
  const unread: Slot[] = [];
  let reached = 0;
  for (const { 1: field } of fieldsOf(layout)) {
    const stray = skipBlanks(source.text, reached, field.first - 1);
    if (stray < field.first - 1) unread.push({ source, start: stray, end: field.first - 1, free: false });
    slots.push({ source, start: field.first - 1, end: field.last, free: false });
    reached = field.last;
  }
  const stray = skipBlanks(source.text, reached, source.text.length);
  if (stray < source.text.length && (stray < LABEL_START || isStrayValue(source.text, stray))) {
    unread.push({ source, start: stray, end: source.text.length, free: false });
  }
  return { slots, unread };
}

/** No sequence label has a decimal point: this is a value that has slipped out of the last field. */
function isStrayValue(text: string, start: number): boolean {
  return text[start - 1] === ' ' && /^[-+]?\d*\.\d*([ED][-+]?\d+)?$/i.test(text.slice(start));
}

/** One number as people write it, with nothing that only Fortran would take. */
export const PLAIN_NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)([ED][-+]?\d{1,3}|[-+]\d{1,2})?$/i;

/** Two numbers with only blanks between them. */
export const TWO_NUMBERS = /[\d.] +[-+]?[\d.]/;

/** The number in a slot that is not blank, or NaN. */
export function readNumber(field: Field, slot: Slot, blanks: Blanks, keyed = false): number {
  const { source, start, end, free } = slot;
  if (!free && field.kind === 'integer' && !keyed) return readInteger(source.text, start, end, blanks);
  // Between commas, "1 2" is two numbers that lost their comma, not twelve.
  if (free && hasBlank(source.text, start, end) && TWO_NUMBERS.test(slotText(slot))) return Number.NaN;
  const value = readReal(source.text, start, end, free ? 'ignore' : blanks, free ? 0 : (field.decimals ?? 0));
  return field.kind === 'integer' && !Number.isInteger(value) && Number.isFinite(value) ? Number.NaN : value;
}

/** Whether a column in [start, end) is blank. Those beyond a short card are. */
export function hasBlank(text: string, start: number, end: number): boolean {
  if (end > text.length) return true;
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === BLANK) return true;
  return false;
}
