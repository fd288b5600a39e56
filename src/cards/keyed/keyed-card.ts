import { memoised } from '../../collections/collections.js';
import { pulse } from '../../diagnostics/activity.js';
import { Card, type ReadingContext } from '../fixed/card.js';
import { type Field, fieldsOf, type Layout } from '../layout.js';
import { skipBlanks } from '../numbers/fortran-number.js';
import { isBlank, type Slot, slotAtEnd } from '../numbers/slots.js';
import { asWord, type Line } from '../text/source.js';
import { FIELD_WIDTH, FIELDS_PER_CARD, fieldIndex } from './keyed-layout.js';
import { cutKeyedLine } from './keyed-slots.js';

const NOTHING: readonly Slot[] = [];

export interface Keyword {
  readonly word: string;
  /** The offset at which it ends. */
  readonly end: number;
}

/** A line's first word. One of ten letters may touch the field after it, so the known keywords are needed. */
export function keywordOf(text: string, isKeyword: (word: string) => boolean): Keyword {
  const start = skipBlanks(text, 0, text.length);
  let end = start;
  if (text[start] === '+') end++;
  else while (end < text.length && text[end] !== ' ' && text[end] !== ',') end++;
  const word = asWord(text.slice(start, end));
  const filling = end > FIELD_WIDTH && !isKeyword(word) ? asWord(text.slice(0, FIELD_WIDTH)) : undefined;
  return filling && isKeyword(filling) ? { word: filling, end: FIELD_WIDTH } : { word, end };
}

/** A keyed card, from its first line and those of its + cards. */
export function readKeyedCard(lines: readonly Line[], layout: Layout, context: ReadingContext): Card {
  pulse('reading the deck');
  const fields = placedFields(layout);
  const placed: Slot[] = [];
  const unread: Slot[] = [];
  let ambiguous = false;
  let offset = 0;
  // Only a text field is looked for beyond a line's own seven, and the lists that run to thousands have none.
  const reach = layout.withRoom ? FIELDS_PER_CARD : fields.length;
  for (const line of lines) {
    const { end } = keywordOf(line.text, (word) => word === layout.name);
    const { slots, fault } = cutKeyedLine(
      line,
      end,
      offset > 0 ? fields.slice(offset, offset + reach) : fields,
      context.formulas,
    );
    if (fault) context.report(fault);
    ambiguous ||= fault !== undefined;
    // Empty cells at the end of a row must not push the fields of a + card along.
    let count = FIELDS_PER_CARD;
    for (let index = 0; index < slots.length; index++) {
      if (fields[offset + index]) placed[offset + index] = slots[index];
      if (isBlank(slots[index])) continue;
      if (!fields[offset + index]) unread.push(slots[index]);
      count = Math.max(count, index + 1);
    }
    offset += count;
    const beginsPair = placed[offset - 1] !== undefined && !isBlank(placed[offset - 1]);
    if (layout.isPaired && offset % 2 === 0 && !beginsPair) offset--;
  }
  const slots = fieldsOf(layout).map(({ 1: field }) => placed[fieldIndex(field)] ?? slotAtEnd(lines[0]));
  const cut = { slots, unread: unread.length > 0 ? unread : NOTHING, lines: lines.length > 1 ? lines : undefined };
  const own = ambiguous ? { blanks: context.blanks, formulas: context.formulas, report: () => undefined } : context;
  const card = new Card(layout, lines[0], cut, own);
  card.faulty ||= ambiguous;
  return card;
}

/** The layout's fields by their place on the card and its + cards, with gaps where there are none. */
const placedFields = memoised((layout: Layout): readonly (Field | undefined)[] => {
  const placed: (Field | undefined)[] = [];
  for (const [, field] of fieldsOf(layout)) placed[fieldIndex(field)] = field;
  return placed;
});
