/** Decks that were indented as a whole, as they are in reports and in mail. */

import { Card } from '../cards/fixed/card.js';
import { fieldsOf, type Layout } from '../cards/layout.js';
import { skipBlanks } from '../cards/numbers/fortran-number.js';
import { cutCard } from '../cards/numbers/slots.js';
import { isComment, nextCard } from '../cards/text/source.js';
import { isEnd, type Start } from './find-problem.js';

/** The blanks that every card begins with. Comments that stand within them are moved to column 1. */
export function commonIndent(lines: string[]): number {
  let indent = Number.POSITIVE_INFINITY;
  for (let index = 0; index < lines.length && indent > 0; index++) {
    const blanks = indentOf(lines[index]);
    if (blanks < indent && lines[index] !== '' && !isComment(lines[index].slice(blanks)) && !isEnd(lines[index]))
      indent = blanks;
  }
  if (indent === 0 || !Number.isFinite(indent)) return 0;
  for (const [index, text] of lines.entries()) if (isComment(text.trimStart())) lines[index] = text.trimStart();
  return indent;
}

/**
 * Takes the margin off every line. Right-justified numbers begin with blanks of their own, so the margin is as much
 * of the common indent as puts the first problem's control card in its columns.
 */
export async function removeMargin(lines: string[], indent: number, start: Start): Promise<void> {
  const control = lines[nextCard(lines, start.index + 1)] ?? '';
  const layouts = await Promise.all(start.candidates.map(async ({ load }) => (await load()).dialect.layouts));
  const misfit = (margin: number): number =>
    Math.min(...layouts.map((own) => remarksOn(control.slice(margin), own[1])));
  const likely = [Math.min(indent, indentOf(lines[start.index])), 0, ...[0, 1, 2, 3, 4].map((own) => indent - own)];
  const margin = layouts[0].some(({ keyed }) => keyed)
    ? indent
    : likely.filter((blanks) => blanks >= 0).reduce((best, other) => (misfit(other) < misfit(best) ? other : best));
  for (const [index, text] of lines.entries()) lines[index] = text.slice(Math.min(margin, indentOf(text)));
}

/** How many fields are out of place. A letter for a digit says nothing about that. */
function remarksOn(text: string, layout: Layout): number {
  const source = { line: 0, text: text.replaceAll('O', '0').replaceAll('l', '1') };
  let remarks = 0;
  const card = new Card(layout, source, cutCard(source, layout), { blanks: 'ignore', report: () => remarks++ });
  return card.isBlank(fieldsOf(layout)[0][0]) ? Number.POSITIVE_INFINITY : remarks;
}

function indentOf(text: string): number {
  return skipBlanks(text, 0, text.length);
}
