/** Tabs outside a spreadsheet's rows. Editors disagree on their stops, so the columns are not known. */

import { type Diagnostic, error, warning, wholeCard } from '../../diagnostics/diagnostic.js';
import type { Line } from './source.js';

const TAB_WIDTH = 8;

/** A guess, good enough to find where the problem ends. */
export function expandTabs(text: string): string {
  let column = 0;
  const parts = text.split('\t').map((part, index) => {
    const gap = index === 0 ? 0 : TAB_WIDTH - (column % TAB_WIDTH);
    column += gap + part.length;
    return ' '.repeat(gap) + part;
  });
  return parts.join('');
}

export function strayTab(source: Line): Diagnostic {
  const column = source.text.indexOf('\t') + 1;
  const hint = 'put blanks in place of the tabs (`expand` does, for stops 8 apart), or part all fields with commas';
  const place = { ...source, first: column, last: column };
  return error('ambiguous-tab', 'the columns after this tab cannot be told', place, hint);
}

export function loneRow(source: Line): Diagnostic {
  const message = 'each tab on this card was taken to end one field, not to move to a column';
  return warning('ambiguous-tab', message, wholeCard(source), 'part the fields with commas to make that plain');
}
