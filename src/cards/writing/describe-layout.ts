import { CARD_WIDTH } from '../keyed/keyed-layout.js';
import { type Field, fieldsOf, type Layout } from '../layout.js';

const RULER = Array.from({ length: CARD_WIDTH / 10 }, (_, tens) => `....+....${tens + 1}`).join('');

/** A layout for the terminal: a ruler, a picture of the card under it, and a line a field. */
export function layoutAsText(layout: Layout): string {
  const rows = fieldRows(layout);
  const widths = [0, 1, 2].map((column) => Math.max(0, ...rows.map((row) => row[column].length)));
  const lines = rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`);
  return `${[`${layout.name}: ${layout.help}`, '', RULER, ...picture(layout), '', ...lines].join('\n').trimEnd()}\n`;
}

/** Each field as its columns, name, type and meaning. */
export function fieldRows(layout: Layout): string[][] {
  return fieldsOf(layout).map(([name, field]) => [
    columnsOf(layout, field),
    name,
    typeOf(layout, field),
    meaningOf(field),
  ]);
}

/** A field on a continuation card is shown with a + for each card that it lies beyond the first. */
function columnsOf({ keyed }: Layout, { kind, first, last }: Field): string {
  const cards = Math.floor((first - 1) / CARD_WIDTH);
  const [from, to] = [first - cards * CARD_WIDTH, last - cards * CARD_WIDTH];
  const end = keyed && kind === 'text' ? ' on' : to > from ? `-${to}` : '';
  return `${'+'.repeat(cards)}${cards ? ' ' : ''}${from}${end}`;
}

function typeOf({ keyed, isBulk }: Layout, { kind, first, last, decimals = 0 }: Field): string {
  if (keyed || isBulk) return kind;
  const width = last - first + 1;
  return kind === 'real' ? `F${width}.${decimals}` : `${kind === 'integer' ? 'I' : 'A'}${width}`;
}

function meaningOf({ help, choices, required, blank }: Field): string {
  const notes = [choices?.join(', '), required ? 'required' : blank && `blank: ${blank}`].filter(Boolean);
  return notes.length > 0 ? `${help} (${notes.join('; ')})` : help;
}

/** Each field as its name, right-justified after a bar that marks its first column. */
function picture(layout: Layout): string[] {
  const cards = [layout.keyed || layout.isBulk ? layout.name : ''];
  for (const [name, { first, last }] of fieldsOf(layout)) {
    const card = Math.floor((first - 1) / CARD_WIDTH);
    const width = last - first;
    cards[card] =
      `${(cards[card] ?? '+').padEnd((first - 1) % CARD_WIDTH)}|${name.slice(0, width).padStart(width, '_')}`;
  }
  return cards;
}
