/** A bulk card, read by its layout. */

import type { Code } from '../../diagnostics/codes.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import { suggest } from '../../diagnostics/suggest.js';
import type { CardReader } from '../fixed/reader.js';
import { type FieldValue, fieldsOf } from '../layout.js';
import type { BulkField, BulkFields, BulkLayout, BulkValues } from './bulk-layout.js';
import type { BulkCard } from './join.js';
import { isInteger, realOf } from './numbers.js';

/** What the readers of any card need. */
export interface Located {
  readonly name: string;
  at(field?: string): Location;
  error(code: Code, message: string, field?: string, hint?: string): void;
}

export class Entry<F extends BulkFields = BulkFields> implements Located {
  readonly values: BulkValues<F>;

  /** @param shift of a repeated group: how many cells it lies beyond the first */
  private constructor(
    readonly layout: BulkLayout<F>,
    private readonly card: BulkCard,
    private readonly reader: CardReader,
    private readonly shift: number,
    first?: Entry<F>,
  ) {
    const values: Record<string, FieldValue> = {};
    for (const [name, field] of fieldsOf(layout)) {
      values[name] = first && !this.isRepeated(name) ? first.values[name] : this.read(name, field);
    }
    this.values = values as BulkValues<F>;
  }

  /** One entry, and one more for each repeated group that is not blank. */
  static of<F extends BulkFields>(layout: BulkLayout<F>, card: BulkCard, reader: CardReader): Entry<F>[] {
    const { length, repeats } = layout;
    const entries = [new Entry(layout, card, reader, 0)];
    for (let start = length; repeats && start < card.cells.length; start += repeats) {
      if (!card.cells.slice(start, start + repeats).some(Boolean)) continue;
      entries.push(new Entry(layout, card, reader, start + repeats - length, entries[0]));
    }
    entries[0].refuseStrayCells();
    return entries;
  }

  get name(): string {
    return this.layout.name;
  }

  at(field?: string): Location {
    return field === undefined ? this.card.place() : { ...this.card.place(this.cellOf(field)), field };
  }

  error(code: Code, message: string, field?: string, hint?: string): void {
    this.reader.error(code, message, this.at(field), hint);
  }

  warn(code: Code, message: string, field?: string, hint?: string): void {
    this.reader.warn(code, message, this.at(field), hint);
  }

  private isRepeated(field: string): boolean {
    return this.layout.fields[field].cell >= this.layout.length - (this.layout.repeats ?? 0);
  }

  private cellOf(field: string): number {
    return this.layout.fields[field].cell + (this.shift > 0 && this.isRepeated(field) ? this.shift : 0);
  }

  private read(name: string, { kind, blank, required, choices, isRefused, help }: BulkField): FieldValue {
    const text = this.card.cells[this.cellOf(name)] ?? '';
    if (text === '') {
      if (required) this.error('missing-field', `${this.name} needs its field ${name}`, name, help);
      return blank;
    }
    if (kind === 'word') {
      if (isRefused && realOf(text) !== 0)
        this.error('unsupported', `${this.name}'s field ${name} is not supported`, name, help);
      if (choices && !choices.includes(text))
        this.error('bad-word', `"${text}" is not a choice here`, name, suggest(text, choices));
      return text;
    }
    const value = kind === 'real' ? realOf(text) : isInteger(text) ? Number(text) : undefined;
    if (value === undefined) {
      const due = kind === 'real' ? 'a number' : 'a whole number';
      this.error('bad-number', `"${text}" is not ${due}`, name, 'check that each value lies within its own field');
    } else if (required && value <= 0) this.error('bad-value', `${name} must be above 0`, name);
    return value ?? blank;
  }

  private refuseStrayCells(): void {
    const { cells } = this.card;
    const { fields, length, repeats } = this.layout;
    for (let cell = 0; cell < (repeats ? length : cells.length); cell++) {
      if (!cells[cell] || (cell < length && Object.values(fields).some((field) => field.cell === cell))) continue;
      if (realOf(cells[cell]) === 0) continue;
      const hint = `"shellfem cards NASTRAN ${this.name}" gives its fields`;
      this.reader.error(
        'unsupported',
        `${this.name} has no field here that shellfem reads`,
        this.card.place(cell),
        hint,
      );
    }
  }
}
