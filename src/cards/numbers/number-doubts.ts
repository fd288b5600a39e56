/** Numbers in fixed columns that Fortran reads without complaint, but perhaps not as their author meant. */

import type { Field } from '../layout.js';
import { type Blanks, readReal, skipBlanks } from './fortran-number.js';
import { type Remark, wordAcross } from './number-faults.js';
import { hasBlank, LABEL_START, PLAIN_NUMBER, readNumber, type Slot, slotText, TWO_NUMBERS } from './slots.js';

/** A number that was read, and what stands after it. */
export interface Reading {
  readonly name: string;
  readonly field: Field;
  readonly slot: Slot;
  readonly value: number;
  readonly blanks: Blanks;
  readonly keyed?: boolean;
  /** The field that begins where this one ends. */
  readonly next?: { readonly name: string; readonly field: Field; readonly slot: Slot };
}

const LABEL_END = 80;

/** A quick test that passes what is right-justified, has its point, and touches nothing or is a count that may. */
export function isBeyondDoubt({ kind, decimals }: Field, { source: { text }, start, end }: Slot, next?: Slot): boolean {
  if (hasBlank(text, skipBlanks(text, start, end), end)) return false;
  const touches = end < text.length && text[end] !== ' ';
  if (touches && !(kind === 'integer' && next?.start === end && !hasBlank(text, end, next.end))) return false;
  return !(decimals || end % LABEL_END === 0) || text.lastIndexOf('.', end - 1) >= start;
}

export function doubtAbout(reading: Reading): Remark | undefined {
  return straddle(reading) ?? impliedPoint(reading) ?? blanksWithin(reading) ?? labelAsNumber(reading);
}

function straddle({ name, field, slot, value, next }: Reading): Remark | undefined {
  const across = wordAcross(slot, slot.end);
  if (!across) return undefined;
  const word = {
    ...across,
    start: Math.max(across.start, slot.start),
    end: Math.min(across.end, next?.slot.end ?? across.end),
  };
  if (!PLAIN_NUMBER.test(slotText(word))) return undefined;
  // Fields may touch when the second is full. Two real ones then have a point each, and make no one number.
  const fillsNext = next && word.end === next.slot.end;
  if (fillsNext && (field.kind === 'integer' || next.field.kind !== 'real' || field.blanks)) return undefined;
  const rest = slot.source.text.slice(slot.end, word.end);
  if (!next && slot.end >= LABEL_START && /^\d{4,}$/.test(rest) && word.end >= LABEL_END - 2) return undefined;
  const fate = next ? `goes to ${next.name}` : 'is not read';
  const message = `"${slotText(word)}" straddles the edge of a field: ${name} is read as ${value}, and "${rest}" ${fate}`;
  const hint = `if it is the one number ${slotText(word)}, keep it within one field, or part the fields with commas`;
  return { code: 'straddled-field', message, hint, slot: word };
}

function impliedPoint({ name, field, slot, value }: Reading): Remark | undefined {
  const typed = slotText(slot);
  if (!field.decimals || value === 0 || typed.includes('.')) return undefined;
  const plain = readReal(typed, 0, typed.length, 'ignore', 0);
  const message = `"${typed}" has no decimal point, so ${name} is read as ${value}, not ${plain}`;
  const hint = `this field implies ${field.decimals} decimals; a point in the number overrides them`;
  return { code: 'implied-decimal', message, hint, slot };
}

function blanksWithin({ name, field, slot, value, blanks, keyed }: Reading): Remark | undefined {
  const typed = slotText(slot);
  if (field.blanks) return /^0\d\d/.test(typed) ? shiftedCode(name, slot, value) : undefined;
  const isSplit = TWO_NUMBERS.test(typed);
  const hasExponent = /[\d. ][-+ED]/i.test(typed);
  // Whoever asks for zeros knows the old rule, but no keyed card and no exponent ever relied on it.
  const matters =
    blanks === 'zero' ? keyed || hasExponent : !keyed && (isSplit || !(hasExponent || typed.includes('.')));
  if (!matters) return undefined;
  const other = readNumber(field, slot, blanks === 'zero' ? 'ignore' : 'zero', keyed);
  if (other === value && !isSplit) return undefined;
  const otherRule = blanks === 'zero' ? 'without --blanks zero it is' : 'old compilers, and --blanks zero, read it as';
  const message = `"${typed}" ${isSplit ? 'has blanks in it' : 'is not right-justified'}: ${name} is read as ${value}`;
  const hint = `${Number.isFinite(other) ? `${otherRule} ${other}; ` : ''}end the number in column ${slot.end}`;
  return { code: 'not-right-justified', message, hint, slot };
}

/** In a code each column has a meaning, and blanks are zeros. But one typed out in full is meant to end the field. */
function shiftedCode(name: string, slot: Slot, value: number): Remark | undefined {
  const typed = slotText(slot);
  if (Number(typed) === value) return undefined;
  const hint = `a blank here is a zero; for ${typed}, end it in column ${slot.end}`;
  const message = `"${typed}" is not right-justified: ${name} is read as ${value}`;
  return { code: 'not-right-justified', message, hint, slot };
}

function labelAsNumber({ name, slot, value }: Reading): Remark | undefined {
  if (slot.end !== LABEL_END || value === 0 || !/^0\d{4,}$/.test(slotText(slot))) return undefined;
  const message = `"${slotText(slot)}" looks like a sequence label, but ${name} is read from it as ${value}`;
  const hint = 'this card has no room for a label; remove it, or give the number a decimal point';
  return { code: 'doubtful-input', message, hint, slot };
}
