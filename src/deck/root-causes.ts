/** Where the form of the cards is at fault, say that, and leave out what only follows from it. */

import { columnsLost } from '../cards/numbers/number-faults.js';
import { TWO_NUMBERS } from '../cards/numbers/slots.js';
import { nextCard } from '../cards/text/source.js';
import { type Diagnostic, error, isError, lineOf, typedAt, wholeCard } from '../diagnostics/diagnostic.js';
import type { Attempt, Sequel } from './attempt.js';

/** Faults that lie wholly within one field, and so cannot follow from another card. */
const OWN_FAULTS: readonly string[] = ['bad-number', 'bad-word', 'unknown-keyword', 'missing-field'];
const MOST_LISTED = 8;
const SLIPS: readonly string[] = ['not-right-justified', 'straddled-field', 'ambiguous-tab'];
const ROOT_CAUSES: readonly string[] = ['columns-lost', 'ambiguous-tab', 'ambiguous-number'];

/**
 * What is to be said of a problem, in deck order.
 * @param faults those of its lines that were found before it was read
 */
export function diagnosticsOf(
  lines: readonly string[],
  attempt: Attempt & Sequel,
  faults: readonly Diagnostic[],
): Diagnostic[] {
  const { reader, leftOver, lost } = attempt;
  const unindented = lostIndents(lines, attempt);
  if (unindented.length > 0 && !faults.some(isError)) return unindented;
  const all = [...faults, ...reader.diagnostics].sort((a, b) => lineOf(a) - lineOf(b));
  const causes = all.filter((diagnostic) => isError(diagnostic) && ROOT_CAUSES.includes(diagnostic.code));
  if (causes.length === 0 && reader.failed && lost)
    return withoutIdleWarnings(all, nextCard(lines, attempt.start + 1) + 1);
  if (causes.length === 0) return leftOver ? [...all, leftOver] : all;

  const spoiled = new Set(causes.map(lineOf));
  const isOwn = (diagnostic: Diagnostic): boolean => {
    const line = lineOf(diagnostic);
    return OWN_FAULTS.includes(diagnostic.code) && !spoiled.has(line) && (!lost || line < lineOf(causes[0]));
  };
  const once = ROOT_CAUSES.flatMap((code) => asOne(causes.filter((cause) => cause.code === code)));
  return [...once, ...all.filter(isOwn)].sort((a, b) => lineOf(a) - lineOf(b));
}

/** Once the place is lost, cards are read under the wrong layouts. Only a number that slipped can be the cause. */
function withoutIdleWarnings(all: readonly Diagnostic[], controlLine: number): Diagnostic[] {
  const suspects = new Set([controlLine, lineOf(all.find(isError) ?? all[0])]);
  return all.filter(
    (diagnostic) => isError(diagnostic) || (SLIPS.includes(diagnostic.code) && suspects.has(lineOf(diagnostic))),
  );
}

/** The first of several faults of one kind, with the lines of the others. */
function asOne([first, ...others]: readonly Diagnostic[]): Diagnostic[] {
  if (!first) return [];
  const places = new Set(others.flatMap(({ location }) => location?.line ?? []));
  const lines = [...places].filter((line) => line !== lineOf(first));
  if (lines.length === 0) return [first];
  const listed = lines.slice(0, MOST_LISTED).join(', ') + (lines.length > MOST_LISTED ? ' and more' : '');
  return [{ ...first, message: `${first.message} (likewise line${lines.length > 1 ? 's' : ''} ${listed})` }];
}

/** Some copies keep the gaps within a card but drop those before it. Then no card is indented, and numbers straddle. */
function lostIndents(lines: readonly string[], { start, reader, next }: Attempt & Sequel): Diagnostic[] {
  const control = nextCard(lines, start + 1);
  const saw = (code: string, line?: number): boolean =>
    reader.diagnostics.some((diagnostic) => diagnostic.code === code && (!line || lineOf(diagnostic) === line));
  const isCrowded = (fault: Diagnostic): boolean =>
    fault.location?.field !== undefined && TWO_NUMBERS.test(typedAt(fault));
  if (!saw('not-right-justified', control + 1)) return [];
  if (!saw('straddled-field') && !reader.diagnostics.some(isCrowded)) return [];
  if (lines.slice(control, next?.index).some((text) => text[0] === ' ')) return [];
  const source = { line: control + 1, text: lines[control] };
  const { code, message, hint } = columnsLost(source);
  return [error(code, message, wholeCard(source), hint)];
}
