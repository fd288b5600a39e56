/** Decimal commas in a spreadsheet's cells, and the thousands separators that they can be mistaken for. */

import { type Diagnostic, error } from '../../diagnostics/diagnostic.js';
import type { Line } from './source.js';

const WITH_COMMA = /^[-+]?(\d+,\d*|,\d+)([ED][-+]?\d+)?$/i;
const WITH_POINT = /^[-+]?(\d+\.\d*|\.\d+)([ED][-+]?\d+)?$/i;
/** 1,000 or 1.000: one in some countries, a thousand in others. */
export const EITHER_WAY = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[-+]?\d{1,3}([.,]\d{3})+[.,]\d*$/;

/** A cell with an operator in it, and no two words side by side as a title has. */
const FORMULA = /^(?!.*\w +\w)(?=.*([*/^(]|[-+].*[A-Z]|[A-Z].*[-+]))[\w .,()+\-*/^<>=]+$/i;
const WITH_ARGUMENTS = /^(min|max|if|atan2)\($/i;

/** The decimal marks that a deck is seen to use. */
export interface Marks {
  readonly comma: boolean;
  readonly point: boolean;
}

export function decimalMarks(typed: readonly string[], betweenSemicolons: boolean): Marks {
  const cells = typed.map((cell) => cell.trim());
  const telling = cells.filter((cell) => !EITHER_WAY.test(cell));
  const point = telling.some((cell) => WITH_POINT.test(cell));
  // Spreadsheets turn to semicolons just where the comma is the decimal mark.
  const comma = (betweenSemicolons && !point ? cells : telling).some((cell) => WITH_COMMA.test(cell));
  return { comma, point };
}

/** The cell with a point for its decimal comma. A number that can be read in two ways is added to the faults. */
export function withDecimalPoint(typed: string, marks: Marks, source: Line, faults: Diagnostic[]): string {
  const cell = typed.trim();
  const hasComma = WITH_COMMA.test(cell);
  const inDoubt = EITHER_WAY.test(cell) && (hasComma ? marks.point || !marks.comma : marks.comma);
  if (!inDoubt && !GROUPED.test(cell)) return hasComma ? cell.replace(',', '.') : withPointsInFormula(typed);
  const readings = `may be ${Number(cell.replace(',', '.'))} or ${cell.replace(/[.,]/, '')}`;
  const message = `"${cell}" ${inDoubt ? readings : 'has a thousands separator'}`;
  const hint = 'save the sheet without thousands separators, and with one kind of decimal mark';
  const first = source.text.indexOf(cell) + 1;
  faults.push(error('ambiguous-number', message, { ...source, first, last: first + cell.length - 1 }, hint));
  return cell.replace(/[.,]/g, '');
}

/** Left as it is, the comma of 1,2*R would part two fields. One among a function's arguments parts those. */
function withPointsInFormula(cell: string): string {
  if (!/\d,\d/.test(cell) || !FORMULA.test(cell)) return cell;
  const brackets: string[] = [];
  return cell.replace(/\b\w+\(|[()]|(?<![\w.])\d+,(?=\d)/g, (part) => {
    if (part === ')') brackets.pop();
    else if (part.endsWith('(')) brackets.push(part);
    else if (!WITH_ARGUMENTS.test(brackets.at(-1) ?? '')) return part.replace(',', '.');
    return part;
  });
}
