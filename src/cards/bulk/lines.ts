/** The lines of a NASTRAN deck, with each INCLUDE replaced by the file that it names. */

import { isError, type Location } from '../../diagnostics/diagnostic.js';
import type { CardReader } from '../fixed/reader.js';
import { LIMITS, withCommas } from '../limits.js';
import { cleanLines } from '../text/clean-lines.js';

export type SourceLine = Pick<Location, 'line' | 'text' | 'file'>;

const INCLUDE = /^\s*(INCLUDE|READFILE)\b[\s,]*(?:\(?NOPRINT\)?[\s,]+)?/i;
const ENDDATA = /^\s*ENDDATA\b/i;
const DEEPEST = 10;
const MOST_FILES = 10_000;
const TAB_WIDTH = 8;

export function wholeLine(source: SourceLine): Location {
  return { ...source, first: Math.max(1, source.text.search(/\S/) + 1), last: Math.max(1, source.text.length) };
}

/** A $ starts a comment anywhere. */
export function withoutComment(text: string): string {
  const start = text.indexOf('$');
  return start < 0 ? text : text.slice(0, start).trimEnd();
}

/** Without comments and empty lines. ENDDATA ends only its own file, so that a mesh file cannot hide the loads after it. */
export function deckLines(reader: CardReader): SourceLine[] {
  const found: SourceLine[] = [];
  let files = 0;
  let isTooMuch = false;

  const add = (lines: readonly string[], parents: readonly string[]): void => {
    const file = parents.at(-1);
    for (let index = 0; index < lines.length && !isTooMuch; index++) {
      const source = { line: index + 1, text: withTabsSet(lines[index]), file };
      if (withoutComment(source.text).trim() === '') continue;
      if (ENDDATA.test(source.text)) {
        warnOfRest(reader, lines, index, file);
        return;
      }
      if (INCLUDE.test(source.text)) {
        const { name, last } = nameOn(lines, index);
        index = last;
        include(name, wholeLine(source), parents);
      } else found.push(source);
    }
  };

  const include = (name: string, at: Location, parents: readonly string[]): void => {
    if (name === '') reader.error('missing-field', 'this card names no file', at, "write INCLUDE 'name'");
    else if (parents.length >= DEEPEST || ++files > MOST_FILES || found.length > LIMITS.lines) {
      const limits = `${DEEPEST} files deep, ${withCommas(MOST_FILES)} files and ${withCommas(LIMITS.lines)} lines`;
      reader.error('limit-exceeded', `the limits of INCLUDE are ${limits}`, at, 'does a file include itself?');
      isTooMuch = true;
    } else {
      const opened = open(reader, name, parents.at(-1), at);
      if (opened) add(opened.lines, [...parents, opened.path]);
    }
  };

  add(reader.takeRest(), []);
  return found;
}

/** A name in quotes may run on over several lines. */
function nameOn(lines: readonly string[], first: number): { name: string; last: number } {
  let typed = lines[first].replace(INCLUDE, '');
  const quote = typed[0];
  if (quote !== "'" && quote !== '"') return { name: withoutComment(typed).trim(), last: first };
  let last = first;
  while (!typed.includes(quote, 1) && last + 1 < lines.length && last < first + 8) typed += lines[++last].trim();
  return typed.includes(quote, 1) ? { name: typed.slice(1, typed.indexOf(quote, 1)), last } : { name: '', last: first };
}

/** A name is sought beside the file that gives it, and then beside the deck. */
function open(reader: CardReader, name: string, parent: string | undefined, at: Location) {
  const folder = /^([/\\]|[A-Z]:)/i.test(name) ? '' : (parent?.replace(/[^/\\]*$/, '') ?? '');
  let cause = '';
  for (const path of new Set([folder + name, name])) {
    reader.namedFiles.push(path);
    try {
      const { lines, diagnostics } = cleanLines(reader.readFile(path), () => true);
      const fault = diagnostics.find(isError);
      if (!fault) return { path, lines };
      cause = `cannot read ${path}: ${fault.message}`;
    } catch (fault) {
      cause ||= (fault as Error).message;
    }
  }
  reader.error('unreadable-file', cause, at);
  return undefined;
}

function warnOfRest(reader: CardReader, lines: readonly string[], end: number, file?: string): void {
  const index = lines.findIndex((text, at) => at > end && /^\s*[A-Z]/i.test(text) && !ENDDATA.test(text));
  if (index < 0) return;
  const at = wholeLine({ line: index + 1, text: lines[index], file });
  reader.warn('cards-left-over', 'the cards after ENDDATA were not read, from this one on', at, 'a file holds one job');
}

function withTabsSet(text: string): string {
  if (!text.includes('\t')) return text;
  return text.split('\t').reduce((done, piece) => done + ' '.repeat(TAB_WIDTH - (done.length % TAB_WIDTH)) + piece);
}
