/** A card's layout as data. The reader, its messages, `cards` and the reference pages all work from it. */

import { memoised } from '../collections/collections.js';

export type FieldValue = number | string | undefined;

export interface Field<Value extends FieldValue = FieldValue> {
  readonly kind: 'integer' | 'real' | 'word' | 'text';
  /** Columns count from 1, and `last` is inclusive. */
  readonly first: number;
  readonly last: number;
  readonly help: string;
  /** The value of a blank field. */
  readonly blank: Value;
  readonly required?: boolean;
  /** The d of Fortran's Fw.d: the decimals implied when a number is punched without a point. */
  readonly decimals?: number;
  readonly choices?: readonly string[];
  /** Set where each column has a meaning of its own, so that a blank column is a zero under any `--blanks`. */
  readonly blanks?: 'zero';
  /** Of a keyed card's number that may vary with these. A formula with other names than parameters is kept as text. */
  readonly variables?: readonly string[];
  /** Of a word: true if it is no id, but a formula that the dialect compiles. */
  readonly holdsFormula?: boolean;
}

export type Fields = Readonly<Record<string, Field>>;

export type Values<F extends Fields> = { readonly [Name in keyof F]: F[Name]['blank'] };

export interface Layout<F extends Fields = Fields> {
  readonly name: string;
  readonly help: string;
  /** In card order, which is also their order on a free-field card. */
  readonly fields: F;
  /** True where a card of all zeros makes sense. Elsewhere empty lines are passed over. */
  readonly mayBeBlank?: boolean;
  /** True for a card with a keyword in columns 1-10. Its columns run on from 81 through its `+` cards. */
  readonly keyed?: boolean;
  /** Of a keyed card that is a list of any length: the same layout with room for this many fields. */
  readonly withRoom?: (count: number) => Layout;
  /** True for a list of pairs after one leading field. A + card goes on with the next pair. */
  readonly isPaired?: boolean;
  /** True for a card of NASTRAN's, with its name in columns 1-8. */
  readonly isBulk?: boolean;
}

export function layout<F extends Fields>(description: Layout<F>): Layout<F> {
  return description;
}

export function integer(first: number, last: number, help: string): Field<number> {
  return { kind: 'integer', first, last, help, blank: 0 };
}

export function real(first: number, last: number, help: string, decimals = 0): Field<number> {
  return { kind: 'real', first, last, help, blank: 0, decimals };
}

/** One of a few words, in any case; it reads as upper case, and as '' when blank. */
export function word(first: number, last: number, help: string, choices: readonly string[]): Field<string> {
  return { kind: 'word', first, last, help, blank: '', choices };
}

/** A title, kept as typed. A comma inside it does not make the card free-field. */
export function text(first: number, last: number, help: string): Field<string> {
  return { kind: 'text', first, last, help, blank: '' };
}

export const fieldsOf = memoised((layout: Layout): readonly (readonly [string, Field])[] =>
  Object.entries(layout.fields),
);
