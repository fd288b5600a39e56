/** Layouts of keyed cards: a keyword in columns 1-10, then seven fields of ten columns, and seven more on a + card. */

import type { Field, Fields, FieldValue, Layout } from '../layout.js';

export const FIELD_WIDTH = 10;
export const FIELDS_PER_CARD = 7;
export const CARD_WIDTH = FIELD_WIDTH * (FIELDS_PER_CARD + 1);

type Unplaced<Value extends FieldValue = FieldValue> = Omit<Field<Value>, 'first' | 'last'>;
type UnplacedFields = Readonly<Record<string, Unplaced>>;
type Placed<F extends UnplacedFields> = { readonly [Name in keyof F]: Field<F[Name]['blank']> };

export function keyed<F extends UnplacedFields, More extends UnplacedFields = Record<never, Unplaced>>(
  name: string,
  help: string,
  fields: F,
  onPlusCard?: More,
): Layout<Placed<F & More>> {
  const placed = [fields, onPlusCard ?? {}].flatMap((group: UnplacedFields, card) =>
    Object.entries(group).map(([fieldName, field], index) => {
      return [fieldName, placedInList(field, card * FIELDS_PER_CARD + index)];
    }),
  );
  return { name, help, keyed: true, fields: Object.fromEntries(placed) };
}

/** A card that dialects share, with fields of one dialect's own after the common ones. */
export function withFields<F extends Fields, More extends UnplacedFields>(
  { name, help, fields }: Layout<F>,
  more: More,
): Layout<Placed<F & More>> {
  return keyed(name, help, { ...fields, ...more });
}

/** A card of like fields, named stem1, stem2 and so on, that runs on through any number of + cards. */
export function keyedList<Value extends FieldValue>(
  name: string,
  help: string,
  stem: string,
  field: Unplaced<Value>,
  count = FIELDS_PER_CARD,
): Layout<Readonly<Record<string, Field<Value>>>> {
  const placed = Array.from({ length: count }, (_, index) => [`${stem}${index + 1}`, placedInList(field, index)]);
  const withRoom = (room: number): Layout => keyedList(name, help, stem, field, room);
  return { name, help, keyed: true, fields: Object.fromEntries(placed), withRoom };
}

/** A card of an id and then at least one member, named stem1, stem2 and so on, that runs on likewise. */
export function keyedGroup(
  name: string,
  help: string,
  stem: string,
  member: string,
  count = FIELDS_PER_CARD,
): Layout<Readonly<Record<string, Field<string>>>> {
  const members = Array.from({ length: count - 1 }, (_, index) => [
    `${stem}${index + 1}`,
    index === 0 ? required(id(member)) : id('another'),
  ]);
  const own = required(id('a number or a short name'));
  const withRoom = (room: number): Layout => keyedGroup(name, help, stem, member, room);
  return { ...keyed(name, help, { id: own, ...Object.fromEntries(members) }), withRoom };
}

/** A card of some leading fields, and then a list as `keyedList` has. */
export function keyedWithList(
  name: string,
  help: string,
  leading: UnplacedFields,
  stem: string,
  field: Unplaced<FieldValue>,
  count = FIELDS_PER_CARD,
): Layout {
  const first = Object.entries(leading);
  const list = Array.from(
    { length: Math.max(1, count - first.length) },
    (_, index) => [`${stem}${index + 1}`, field] as const,
  );
  const placed = [...first, ...list].map(([fieldName, own], index) => [fieldName, placedInList(own, index)]);
  const withRoom = (room: number): Layout => keyedWithList(name, help, leading, stem, field, room);
  return { name, help, keyed: true, fields: Object.fromEntries(placed), withRoom };
}

/** A card of one leading field and then pairs, each numbered from 1, that runs on through any number of + cards. */
export function keyedPairs(
  name: string,
  help: string,
  leading: UnplacedFields,
  pair: UnplacedFields,
  count = FIELDS_PER_CARD,
): Layout {
  const pairs = Array.from({ length: Math.floor(count / 2) }, (_, index) =>
    Object.entries(pair).map(([stem, field]) => [`${stem}${index + 1}`, field] as const),
  );
  const placed = [...Object.entries(leading), ...pairs.flat()].map(([fieldName, field], index) => [
    fieldName,
    placedInList(field, index),
  ]);
  const withRoom = (room: number): Layout => keyedPairs(name, help, leading, pair, room);
  return { name, help, keyed: true, fields: Object.fromEntries(placed), withRoom, isPaired: true };
}

/** Where a field of such a card is written: each + card takes three whole pairs, and leaves its last field blank. */
export function placedInPairs(field: Field): Field {
  const index = fieldIndex(field);
  const blanks = Math.max(0, Math.floor((index - FIELDS_PER_CARD) / (FIELDS_PER_CARD - 1)));
  return placedInList(field, index + blanks);
}

function placedInList<Value extends FieldValue>(field: Unplaced<Value>, index: number): Field<Value> {
  const first = Math.floor(index / FIELDS_PER_CARD) * CARD_WIDTH + ((index % FIELDS_PER_CARD) + 1) * FIELD_WIDTH + 1;
  return { ...field, first, last: first + FIELD_WIDTH - 1 };
}

/** Which of a keyed card's fields this is, counting from 0 through its + cards. */
export function fieldIndex({ first }: Field): number {
  return FIELDS_PER_CARD * Math.floor(first / CARD_WIDTH) + Math.floor((first % CARD_WIDTH) / FIELD_WIDTH) - 1;
}

/** A number or a short name. It reads as '' when blank. */
export function id(help: string): Unplaced<string> {
  return { kind: 'word', help, blank: '' };
}

/** A formula without blanks, which the dialect compiles. Unlike `text`, it need not be the card's last field. */
export function shortFormula(help: string): Unplaced<string> {
  return { ...id(help), holdsFormula: true };
}

export function choice(help: string, choices: readonly string[], blank = ''): Unplaced<string> {
  return { kind: 'word', help, blank, choices };
}

export function value(help: string, blank = 0): Unplaced<number> {
  return { kind: 'real', help, blank };
}

/** A number, or the text of a formula that has other names than parameters. `Laws.read` takes either. */
export function varying(help: string, variables: readonly string[], blank = 0): Unplaced<number | string> {
  return { kind: 'real', help, blank, variables };
}

export function whole(help: string, blank = 0): Unplaced<number> {
  return { kind: 'integer', help, blank };
}

/** A formula or a file name, kept as typed. It is the card's last field, and runs on to the end of the line. */
export function text(help: string): Unplaced<string> {
  return { kind: 'text', help, blank: '' };
}

export function required<Value extends FieldValue>(field: Unplaced<Value>): Unplaced<Value> {
  return { ...field, required: true };
}

/** A field for which blank differs from zero. */
export function optional<Value extends FieldValue>(field: Unplaced<Value>): Unplaced<Value | undefined> {
  return { ...field, blank: undefined };
}
