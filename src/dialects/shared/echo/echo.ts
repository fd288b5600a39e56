/** The model as it was read: a table for each keyword, made from the cards' layouts, so that no card needs code here. */

import type { Card } from '../../../cards/fixed/card.js';
import { PARAM } from '../../../cards/keyed/common-cards.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { FIELDS_PER_CARD } from '../../../cards/keyed/keyed-layout.js';
import { type Field, fieldsOf, type Layout } from '../../../cards/layout.js';
import { columnsFromRows, datumSpec, textSpec } from '../../../results/from-rows.js';
import { ECHO_PREFIX } from '../../../results/listing-marks.js';
import type { Column, LazyTable } from '../../../results/table.js';
import { defaultValues, meaningOfBlank, type Taken, type TakenValues, takenValues } from './taken-values.js';

/** A longer echo is left to `--table`. */
const MOST_LISTED_ROWS = 200;

/** These share one table with the cards that have no field. */
const SETTINGS: readonly string[] = [
  ...['UNITS', 'THEORY', 'ELEMENT', 'METHOD', 'ORDER', 'TOLERANCE', 'HARMONICS', 'STATIONS'],
  ...['STATIC', 'MODES', 'BUCKLE', 'COLLAPSE'],
];

/** A blank that only repeats another field, or keeps the cards' order, needs no word unless its column is shown. */
const PLAIN_BLANK = /^(the same|as |likewise|the order|none)/;

/** In the order in which the dialect lists its cards, after the parameters that they may use. */
export function echoTables(deck: KeyedDeck): LazyTable[] {
  const layouts = [...deck.layouts.values()].filter((layout) => layout !== PARAM);
  const isSetting = (layout: Layout): boolean => SETTINGS.includes(layout.name) || fieldsOf(layout).length === 0;
  const tables = layouts.filter((layout) => !isSetting(layout) && deck.has(layout)).map((one) => cardTable(deck, one));
  return [
    ...(deck.has(PARAM) ? [parameterTable(deck)] : []),
    ...tables,
    settingsTable(deck, layouts.filter(isSetting)),
  ];
}

/** Not from the cards, since `--set` and a study replace their values. */
function parameterTable({ parameters }: KeyedDeck): LazyTable {
  const rows = parameters.all.map(({ name, value, formula, isSet }) =>
    rowOf({ name, value, formula: isSet ? undefined : formula, from: isSet ? 'command' : 'deck' }),
  );
  const heading = 'The parameters, which formulas may use';
  return { name: `${ECHO_PREFIX}param`, heading, echo: true, columns: () => columnsOf(rows) };
}

function cardTable(deck: KeyedDeck, layout: Layout): LazyTable {
  const cards = deck.all(layout);
  const repeated = repeatedStems(layout);
  const rowsOf = (some: readonly Card[]) => some.flatMap((card) => rowsOfCard(takenValues(deck, card), repeated));
  const rows = cards.length > MOST_LISTED_ROWS ? undefined : rowsOf(cards);
  const isListed = rows !== undefined && rows.length <= MOST_LISTED_ROWS;
  return {
    name: `${ECHO_PREFIX}${layout.name.toLowerCase()}`,
    heading: `${firstSentence(layout.help)}${blankNotes(layout, repeated, rows ?? rowsOf(cards.slice(0, 1)))}`,
    echo: true,
    ...(isListed ? {} : { unlisted: true }),
    columns: () => columnsOf(rows ?? rowsOf(cards)),
  };
}

/** Of a list that runs on over + cards: the names, without their numbers, of the fields that come again and again. */
function repeatedStems(layout: Layout): ReadonlySet<string> {
  const longer = layout.withRoom?.(fieldsOf(layout).length + 2 * FIELDS_PER_CARD) ?? layout;
  const added = fieldsOf(longer).filter(([name]) => !(name in layout.fields));
  return new Set(added.map(([name]) => stemOf(name)));
}

function stemOf(name: string): string {
  return name.replace(/\d+$/, '');
}

/** One row, or for a list one row an item, each with the fields that the card has only once. */
function rowsOfCard(values: TakenValues, repeated: ReadonlySet<string>): TakenValues[] {
  if (repeated.size === 0) return [values];
  const common = new Map([...values].filter(([name]) => name === stemOf(name) || !repeated.has(stemOf(name))));
  const items = new Map<string, Map<string, Taken>>();
  for (const [name, taken] of values) {
    if (common.has(name)) continue;
    const stem = stemOf(name);
    const number = name.slice(stem.length);
    items.set(number, (items.get(number) ?? new Map<string, Taken>()).set(stem, taken));
  }
  const filled = [...items.values()].filter((item) => [...item.values()].some(({ isGiven }) => isGiven));
  return filled.length > 0 ? filled.map((item) => new Map([...common, ...item])) : [common];
}

/** A field that no card fills is left out, unless its default is other than zero. */
function shownFields(rows: readonly TakenValues[]): string[] {
  const names = new Set<string>();
  const shown = new Set<string>();
  for (const row of rows) {
    for (const [name, { value, isGiven }] of row) {
      names.add(name);
      if (value || (isGiven && value !== undefined)) shown.add(name);
    }
  }
  // A card that is all blank still has its row.
  return shown.size > 0 ? [...names].filter((name) => shown.has(name)) : [...names];
}

function columnsOf(rows: readonly TakenValues[]): Column[] {
  return shownFields(rows).flatMap((name) => {
    const cells = rows.map((row) => [row.get(name)?.value ?? null]);
    const spec = cells.some(([cell]) => typeof cell === 'string') ? textSpec : datumSpec;
    return columnsFromRows([spec(columnName(name))], cells);
  });
}

function columnName(field: string): string {
  return field.replace(/(?<=[a-z])[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

function firstSentence(help: string): string {
  return help.replace(/\.( [A-Z].*)?$/, '');
}

/** What the blanks mean that stand for no one value. */
function blankNotes(layout: Layout, repeated: ReadonlySet<string>, rows: readonly TakenValues[]): string {
  const shown = shownFields(rows);
  const needsNote = (name: string, field: Field): boolean => {
    const meaning = meaningOfBlank(field);
    if (meaning === '' || repeated.has(stemOf(name))) return false;
    if (rows.every((row) => row.get(name)?.value !== undefined)) return false;
    return shown.includes(name) || !(PLAIN_BLANK.test(meaning) || field.kind === 'word');
  };
  const notes = fieldsOf(layout)
    .filter(([name, field]) => needsNote(name, field))
    .map(([name, field]) => `blank ${columnName(name)}: ${meaningOfBlank(field)}`);
  return notes.length > 0 ? ` (${notes.join('; ')})` : '';
}

function settingsTable(deck: KeyedDeck, layouts: readonly Layout[]): LazyTable {
  const rowsOf = (layout: Layout): TakenValues[] => {
    const [card] = deck.all(layout);
    const values = [...(card ? takenValues(deck, card) : defaultValues(deck, layout))];
    const rows = values.flatMap(([field, { value, isGiven }]) =>
      value === undefined ? [] : [settingRow(layout, columnName(field), value, isGiven)],
    );
    return card && rows.length === 0 ? [settingRow(layout, undefined, undefined, true)] : rows;
  };
  const heading = 'The analyses and their settings, from the deck or by default';
  return { name: `${ECHO_PREFIX}settings`, heading, echo: true, columns: () => columnsOf(layouts.flatMap(rowsOf)) };
}

/** Numbers and words have a column each, so that a number stays one in a spreadsheet. */
function settingRow(layout: Layout, field: string | undefined, value: Taken['value'], isGiven: boolean): TakenValues {
  return rowOf({
    card: layout.name,
    field,
    value: typeof value === 'number' ? value : undefined,
    word: typeof value === 'string' ? value : undefined,
    from: isGiven ? 'deck' : 'default',
  });
}

function rowOf(cells: Readonly<Record<string, Taken['value']>>): TakenValues {
  return new Map(Object.entries(cells).map(([name, cell]) => [name, { value: cell, isGiven: true }]));
}
