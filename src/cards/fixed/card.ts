import { memoised } from '../../collections/collections.js';
import { type Diagnostic, error, type Location, warning } from '../../diagnostics/diagnostic.js';
import { suggest } from '../../diagnostics/suggest.js';
import { type Field, type Fields, type FieldValue, fieldsOf, type Layout, type Values } from '../layout.js';
import { type Blanks, readReal } from '../numbers/fortran-number.js';
import { doubtAbout, isBeyondDoubt } from '../numbers/number-doubts.js';
import {
  letterForDigit,
  lostColumns,
  notANumber,
  type Remark,
  straddlingNumber,
  withDigits,
  wordsForNumbers,
} from '../numbers/number-faults.js';
import { type Cut, isBlank, readNumber, type Slot, slotText } from '../numbers/slots.js';
import { asId, asWord, type Line } from '../text/source.js';

/** Without a value or a fault, the fault lies elsewhere and has been reported. */
export interface FormulaReading {
  readonly value?: number | string;
  readonly fault?: Pick<Diagnostic, 'code' | 'message' | 'hint'>;
}

export interface FieldFormulas {
  /** Undefined if the text is better taken for a mistyped number. Without a place, nothing is reported. */
  read(typed: string, field: Field, at?: Location): FormulaReading | undefined;
  namesParameter(typed: string): boolean;
}

/** What reading a card needs from its surroundings. */
export interface ReadingContext {
  readonly blanks: Blanks;
  /** Set once a number is read that `blanks` applies to. */
  hasNumbersInColumns?: boolean;
  /** Present where a numeric field may hold a formula. */
  readonly formulas?: FieldFormulas;
  report(diagnostic: Diagnostic): void;
}

/** The place of each field in card order, by name. */
const indexesOf = memoised((layout: Layout) => new Map(fieldsOf(layout).map(([name], index) => [name, index])));

/** The values of a blank card. */
const blankValuesOf = memoised((layout: Layout): Readonly<Record<string, FieldValue>> => {
  return Object.fromEntries(fieldsOf(layout).map(([name, { blank }]) => [name, blank]));
});

/** A card read under its layout. A field that cannot be read is reported, and takes its blank value. */
export class Card<F extends Fields = Fields> {
  readonly values: Values<F>;
  /** True when a field could not be read. Checks of such a card's values would only repeat that fault. */
  faulty = false;
  /** False when a fault leaves a value unknown. A letter typed for a digit does not: the digit is taken. */
  legible = true;
  /** True once a number is found across the edge of a field. Those after it have as a rule slipped with it. */
  private shifted = false;
  /** The formulas in its numeric fields, as typed, by field. */
  formulas?: Map<string, string>;

  constructor(
    readonly layout: Layout<F>,
    readonly source: Line,
    readonly cut: Cut,
    readonly context: ReadingContext,
  ) {
    const values: Record<string, FieldValue> = { ...blankValuesOf(layout) };
    const fields = fieldsOf(layout);
    const lost = layout.keyed ? undefined : (wordsForNumbers(layout, source) ?? lostColumns(fields, cut));
    for (let index = 0; index < fields.length && !lost; index++) {
      const name = fields[index][0];
      const field = fields[index][1];
      if (!isBlank(cut.slots[index])) values[name] = this.readField(name, field, index);
      else if (field.required) this.reportMissing(name, field, cut.slots[index]);
    }
    this.values = values as Values<F>;
    if (lost) this.refuse(lost);
    else if (!this.shifted) for (const slot of cut.unread) this.reportUnread(slot);
  }

  get line(): number {
    return this.source.line;
  }

  isBlank(field: keyof F & string): boolean {
    return isBlank(this.slotOf(field));
  }

  /** A field as it was typed. */
  typed(field: keyof F & string): string {
    return slotText(this.slotOf(field));
  }

  /** Where a field stands, or the whole card. */
  at(field?: keyof F & string): Location {
    if (field !== undefined) return this.locate(this.slotOf(field), field);
    return this.locate({ source: this.source, start: 0, end: this.source.text.length, free: false });
  }

  private slotOf(field: string): Slot {
    return this.cut.slots[indexesOf(this.layout).get(field) ?? -1];
  }

  private locate({ source, start, end }: Slot, field?: string): Location {
    const { line, text } = source;
    return { line, text, first: start + 1, last: Math.max(end, start + 1), card: this.layout.name, field };
  }

  private refuse({ code, message, hint, slot }: Remark, name?: string, legible = false): void {
    this.faulty = true;
    this.legible &&= legible;
    this.context.report(error(code, message, this.locate(slot, name), hint));
  }

  private reportUnread(slot: Slot): void {
    const last = fieldsOf(this.layout).at(-1)?.[0];
    const hint = slot.free
      ? `the card has ${last ? `no field after ${last}` : 'no fields'}`
      : 'move it into a field, or to column 71 or later if it is a label';
    this.context.report(warning('unread-text', `no field reads "${slotText(slot)}"`, this.locate(slot), hint));
  }

  private reportMissing(name: string, { help }: Field, slot: Slot): void {
    this.refuse({ code: 'missing-field', message: `${name} is blank`, hint: `expected ${help}`, slot }, name);
  }

  private readField(name: string, field: Field, index: number): FieldValue {
    const slot = this.cut.slots[index];
    if (field.kind === 'text') return slotText(slot).replace(/^"([^"]*)"$/, '$1');
    if (field.kind === 'word') return this.readWord(name, field, slot);
    const blanks = field.blanks ?? this.context.blanks;
    if (!slot.free && !field.blanks) this.context.hasNumbersInColumns = true;
    const value = readNumber(field, slot, blanks, this.layout.keyed);
    if (!Number.isFinite(value)) return this.readFormula(name, field, slot, value);
    if (!slot.free && !this.shifted && !isBeyondDoubt(field, slot, this.cut.slots[index + 1]))
      this.reportDoubt(index, value, blanks);
    return value;
  }

  /** @param number what came of reading the field as a number */
  private readFormula(name: string, field: Field, slot: Slot, number: number): FieldValue {
    const typed = slotText(slot);
    const mayBeFormula = Number.isNaN(readReal(typed, 0, typed.length, 'ignore', 0));
    const reading = mayBeFormula ? this.context.formulas?.read(typed, field, this.locate(slot, name)) : undefined;
    const mended = reading?.fault?.code === 'bad-formula' && /^[-+]?[\d.]/.test(typed) && withDigits(slot);
    if (!reading || (mended && Number.isFinite(readNumber(field, mended, 'ignore', true)))) {
      return this.reportBadNumber(name, field, slot, number);
    }
    const { value, fault } = reading;
    this.formulas = (this.formulas ?? new Map()).set(name, typed);
    if (value !== undefined) return value;
    if (fault) this.context.report(error(fault.code, fault.message, this.locate(slot, name), fault.hint));
    this.faulty = true;
    this.legible = false;
    return field.blank;
  }

  private reportBadNumber(name: string, field: Field, slot: Slot, value: number): FieldValue {
    const straddles = straddlingNumber(slot) !== undefined;
    if (straddles && this.shifted && this.faulty) return field.blank;
    this.shifted ||= straddles;
    const mended = withDigits(slot);
    const meant = mended ? readNumber(field, mended, field.blanks ?? this.context.blanks, this.layout.keyed) : value;
    const legible = Number.isFinite(meant);
    this.refuse(mended && legible ? letterForDigit(slot, mended) : notANumber(field, slot, value), name, legible);
    return legible ? meant : field.blank;
  }

  private reportDoubt(index: number, value: number, blanks: Blanks): void {
    const [{ slots }, fields] = [this.cut, fieldsOf(this.layout)];
    const [[name, field], slot] = [fields[index], slots[index]];
    const touches = slots[index + 1]?.source === slot.source && slots[index + 1].start === slot.end;
    const next = touches
      ? { name: fields[index + 1][0], field: fields[index + 1][1], slot: slots[index + 1] }
      : undefined;
    const doubt = doubtAbout({ name, field, slot, value, blanks, keyed: this.layout.keyed, next });
    this.shifted = doubt?.code === 'straddled-field';
    if (doubt) this.context.report(warning(doubt.code, doubt.message, this.locate(doubt.slot, name), doubt.hint));
  }

  private readWord(name: string, { choices, blank }: Field, slot: Slot): FieldValue {
    const word = asWord(slotText(slot));
    if (!choices && !word.includes(' ')) return asId(word);
    if (choices?.includes(word)) return word;
    const oneWord = /[A-Z\d]\([^)]*$/.test(word)
      ? "a field's formula has no comma; name it on a LAW or PARAM card, where it may"
      : 'expected one word; a card with any comma needs one after each field';
    const hint = (choices && suggest(word, choices)) ?? oneWord;
    this.refuse({ code: 'bad-word', message: `"${word}" is not a word of this field`, hint, slot }, name);
    return blank;
  }
}
