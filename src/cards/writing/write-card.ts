/** Cards aligned in their columns. Each is read back before it is trusted, so that no value can change. */

import { Card } from '../fixed/card.js';
import { readKeyedCard } from '../keyed/keyed-card.js';
import { CARD_WIDTH, placedInPairs } from '../keyed/keyed-layout.js';
import { type Field, fieldsOf, type Layout } from '../layout.js';
import type { Blanks } from '../numbers/fortran-number.js';
import { cutCard, isBlank, LABEL_START, PLAIN_NUMBER, slotText } from '../numbers/slots.js';
import { asWord, type Line } from '../text/source.js';

/** A field, and the ways to spell its value, best first. A blank field has none. */
interface Entry {
  readonly field: Field;
  readonly spellings: readonly string[];
  /** A title as it stood in its columns, with the blanks before it. */
  readonly placed?: string;
  readonly isFormula?: boolean;
}

/** The card's lines, in columns or else with commas. Undefined if it is best left as it was typed. */
export function writeCard(card: Card, blanks: Blanks): string[] | undefined {
  const { layout, cut } = card;
  if (cut.unread.length > 0) return undefined;
  const sources = cut.lines ?? [card.source];
  const entries = fieldsOf(layout).map(([name, field], index) =>
    entryOf(card, name, layout.isPaired ? placedInPairs(field) : field, index),
  );
  const filled = entries.filter(({ spellings }) => spellings.length > 0);
  const lineCount = filled.reduce((most, entry) => Math.max(most, lineOf(layout, entry) + 1), sources.length);
  const ends = dataEnds(card);
  const lines = Array.from({ length: lineCount }, (_, index) => ({
    keyword: layout.keyed ? (index > 0 ? '+' : layout.name) : undefined,
    entries: [] as Entry[],
    label: sources[index] ? labelOf(sources[index], ends.get(sources[index])) : '',
  }));
  for (const entry of entries) lines[lineOf(layout, entry)]?.entries.push(entry);
  const free = lines.map(({ keyword, entries, label }) => (label ? undefined : withCommas(keyword, entries)));
  const fixed = lines.map(({ keyword, entries, label }, index) => inColumns(keyword, entries, label) ?? free[index]);
  return [fixed, free].find(
    (texts): texts is string[] => !texts.includes(undefined) && readsAs(texts as string[], card, blanks),
  );
}

function entryOf(card: Card, name: string, field: Field, index: number): Entry {
  const [slot, value] = [card.cut.slots[index], card.values[name]];
  if (isBlank(slot)) return { field, spellings: [] };
  const typed = slotText(slot);
  const isFormula = card.formulas?.has(name) || (field.holdsFormula && card.context.formulas?.namesParameter(typed));
  if (isFormula) return { field, spellings: [typed], isFormula };
  if (typeof value === 'number') return { field, spellings: spellingsOf(value, typed, field, card.layout.keyed) };
  if (field.kind === 'word') return { field, spellings: [field.choices ? asWord(typed) : typed] };
  const stays = !slot.free && !card.layout.keyed;
  return { field, spellings: [typed], placed: stays ? slot.source.text.slice(slot.start, slot.end) : undefined };
}

/** The number as it was typed, if that means the same anywhere in a field, and then its shortest exact forms. */
function spellingsOf(value: number, typed: string, field: Field, keyed = false): string[] {
  const means = PLAIN_NUMBER.test(typed) && Number(typed.replace(/(?<=[\d.])[ED]?(?=[-+])|D/i, 'E')) === value;
  if (field.kind === 'integer') return means && /^[-+]?\d+$/.test(typed) ? [typed, String(value)] : [String(value)];
  const [mantissa, power] = value.toExponential().split('e');
  const plain = String(value).toUpperCase().replace('E+', 'E');
  const forms = [...(means ? [typed] : []), plain, plain.replace(/^(-?)0\./, '$1.'), `${mantissa}E${Number(power)}`];
  // A point keeps implied decimals out. A code of digits, in which each column has a meaning, goes without.
  if (keyed || field.blanks) return forms;
  const pointed = forms.map((form) => (form.includes('.') ? form : form.replace(/\d+/, '$&.')));
  return field.decimals ? pointed : [...pointed, ...forms];
}

function lineOf(layout: Layout, { field }: Entry): number {
  return layout.keyed ? Math.floor((field.first - 1) / CARD_WIDTH) : 0;
}

/** Where the last filled field of each of the card's lines ends. */
function dataEnds({ cut }: Card): Map<Line, number> {
  const ends = new Map<Line, number>();
  for (const slot of cut.slots) {
    if (!isBlank(slot)) ends.set(slot.source, Math.max(slot.end, ends.get(slot.source) ?? 0));
  }
  return ends;
}

/** What stands past the fields of a line, after as many blanks as keep it in its columns. */
function labelOf(source: Line, dataEnd = 0): string {
  const start = Math.max(LABEL_START, dataEnd);
  const label = source.text.slice(start);
  return /[^ ,]/.test(label) ? ' '.repeat(start) + label : '';
}

function inColumns(keyword: string | undefined, entries: readonly Entry[], label: string): string | undefined {
  let line = keyword ?? '';
  // A formula that touched its neighbour would seem to run on into it.
  const gap = entries.some(({ isFormula }) => isFormula) ? 1 : 0;
  for (const { field, spellings, placed } of entries) {
    if (spellings.length === 0) continue;
    const [start, width] = [(field.first - 1) % CARD_WIDTH, field.last - field.first + 1];
    if (field.kind === 'text') {
      const apart = line.length < start || (keyword === undefined && spellings[0].length >= width) ? '' : ' ';
      line = line.padEnd(start) + (placed ?? apart + spellings[0]);
      continue;
    }
    const spelling = spellings.find(({ length }) => length + gap <= width);
    if (spelling === undefined) return undefined;
    line = line.padEnd(start) + spelling.padStart(width);
  }
  line = line.trimEnd();
  return label.slice(0, line.length).trim() === '' ? line + label.slice(line.length) : undefined;
}

function withCommas(keyword: string | undefined, entries: readonly Entry[]): string {
  const cells = [...(keyword ? [keyword] : []), ...entries.map(({ spellings }) => spellings[0] ?? '')];
  while (cells.at(-1) === '') cells.pop();
  return cells.length === 1 && !keyword ? `${cells[0]},` : cells.join(',');
}

function readsAs(texts: readonly string[], card: Card, blanks: Blanks): boolean {
  const { layout } = card;
  let remarks = 0;
  const context = { blanks, formulas: card.context.formulas, report: () => remarks++ };
  const lines = texts.map((text) => ({ line: card.line, text }));
  const copy = layout.keyed
    ? readKeyedCard(lines, layout, context)
    : new Card(layout, lines[0], cutCard(lines[0], layout), context);
  return remarks === 0 && saysTheSame(card, copy);
}

export function saysTheSame(one: Card, other: Card): boolean {
  const isEmpty = ({ cut }: Card, index: number): boolean => index >= cut.slots.length || isBlank(cut.slots[index]);
  const agrees = ([name]: readonly [string, Field], index: number): boolean =>
    one.values[name] === other.values[name] &&
    one.formulas?.get(name) === other.formulas?.get(name) &&
    isEmpty(one, index) === isEmpty(other, index);
  const isSameList = one.layout.withRoom !== undefined && one.layout.name === other.layout.name;
  return (one.layout === other.layout || isSameList) && fieldsOf(one.layout).every(agrees);
}
