import type { Field } from '../layout.js';
import { type Blanks, readInteger, readReal } from './fortran-number.js';
import { type Slot, slotText } from './slots.js';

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
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === 32) return true;
  return false;
}
