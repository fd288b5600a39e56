/** The layouts of bulk data. A field's place follows from its order: eight to a line, after the card's name. */

import { CARD_WIDTH } from '../keyed/keyed-layout.js';
import type { Field, FieldValue, Layout } from '../layout.js';
import { PER_LINE } from './rows.js';

export interface BulkField<Value extends FieldValue = FieldValue> extends Omit<Field<Value>, 'first' | 'last'> {
  /** True for a field of NASTRAN's that must be blank or zero here. */
  readonly isRefused?: boolean;
  /** The fields before it that stay blank. */
  readonly skips?: number;
}

export type BulkFields = Readonly<Record<string, BulkField>>;
export type BulkValues<F extends BulkFields> = { readonly [Name in keyof F]: F[Name]['blank'] };
type Placed = BulkField & Field & { readonly cell: number };

export interface BulkLayout<F extends BulkFields = BulkFields> extends Layout {
  readonly fields: { readonly [Name in keyof F]: F[Name] & Placed };
  /** How many cells its fields take. */
  readonly length: number;
  /** The last so many cells may be given again and again. */
  readonly repeats?: number;
}

export function bulk<F extends BulkFields>(name: string, help: string, own: F, repeats?: number): BulkLayout<F> {
  let length = 0;
  const placed = Object.entries(own).map(([key, field]) => {
    const cell = length + (field.skips ?? 0);
    const first = CARD_WIDTH * Math.floor(cell / PER_LINE) + 9 + 8 * (cell % PER_LINE);
    length = cell + 1;
    return [key, { ...field, cell, first, last: first + 7 }];
  });
  const again = repeats === 1 ? 'The last field' : `The last ${repeats} fields`;
  const fullHelp = repeats ? `${help} ${again} may be repeated.` : help;
  return { name, help: fullHelp, fields: Object.fromEntries(placed), length, repeats, isBulk: true };
}

/** A whole number above zero, which must be given. */
export function id(help: string): BulkField<number> {
  return { kind: 'integer', help, blank: 0, required: true };
}

export function integer(help: string): BulkField<number | undefined> {
  return { kind: 'integer', help, blank: undefined };
}

export function real(help: string, blank = 0): BulkField<number> {
  return { kind: 'real', help, blank };
}

/** A number whose blank is no zero. */
export function optional(help: string): BulkField<number | undefined> {
  return { kind: 'real', help, blank: undefined };
}

/** Without choices it is any text, which the card's reader makes sense of. */
export function word(help: string, choices?: readonly string[]): BulkField<string> {
  return { kind: 'word', help, blank: '', choices };
}

export function refused(what: string): BulkField<string> {
  return { kind: 'word', help: `${what}; must be blank or 0`, blank: '', isRefused: true };
}

export function after<F extends BulkField>(skips: number, field: F): F {
  return { ...field, skips };
}
