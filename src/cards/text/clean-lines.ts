/** From a file to lines that hold only what was punched: one character a column, and commas between cells. */

import { type Diagnostic, error, warning, wholeCard } from '../../diagnostics/diagnostic.js';
import { LIMITS } from '../limits.js';
import { decode, splitLines } from './decode.js';
import { foreignFile } from './foreign-file.js';
import { isComment } from './source.js';
import { rewriteRows } from './spreadsheet.js';

export interface CleanLines {
  /** Without line ends or trailing blanks. Each keeps its number in the file. */
  readonly lines: string[];
  /** Faults of single lines, in their order. They count only where the line turns out to be part of a problem. */
  readonly faults: readonly Diagnostic[];
  /** Notes on the file as a whole. After an error there are no lines. */
  readonly diagnostics: readonly Diagnostic[];
  /** True if the rows were left as they were typed. */
  readonly verbatim?: boolean;
}

const SIGNATURE_LENGTH = 4096;
const UNUSUAL = /[^\n\r -~]/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: padding, Ctrl-Z, page breaks and terminal colours
const WIDTHLESS = /^\0+|\x1b\[[\d;]*m|[\v\f\x1a\u200b\u2060\ufeff]/g;
const SPACES = /[\0\p{Zs}]/gu;
const MINUS_SIGNS = /\u2212|[\xad\u2010-\u2015\ufe63\uff0d](?= {0,9}[\d.])/g;

/** @param isVerbatim whether a text gives its tabs, quotes and commas a meaning of its own, and so is no spreadsheet's */
export function cleanLines(source: string | Uint8Array, isVerbatim?: (text: string) => boolean): CleanLines {
  const refused = (diagnostic: Diagnostic): CleanLines => ({ lines: [], faults: [], diagnostics: [diagnostic] });
  if (source.length > LIMITS.deckBytes) {
    return refused(error('limit-exceeded', `the deck is larger than the limit of ${LIMITS.deckBytes / 2 ** 20} MB`));
  }
  const foreign = foreignFile(decode(source.slice(0, SIGNATURE_LENGTH)).text);
  if (foreign) return refused(foreign);
  const { text, guessed } = decode(source);
  if (hasTooManyLines(text)) {
    return refused(error('limit-exceeded', `the deck has more lines than the limit of ${LIMITS.lines}`));
  }

  const lines = splitLines(text);
  if (UNUSUAL.test(text)) for (let index = 0; index < lines.length; index++) lines[index] = asPunched(lines[index]);
  if (lines.at(-1) === '') lines.pop();
  const diagnostics = guessed ? doubtfulEncoding(lines) : [];
  const verbatim = isVerbatim?.(text);
  const faults = !verbatim && /[\t;",]/.test(text) ? rewriteRows(lines) : [];
  for (let index = 0; index < lines.length; index++) {
    lines[index] = lines[index].trimEnd();
    if (lines[index].length <= LIMITS.columns || isComment(lines[index])) continue;
    const place = { ...wholeCard({ line: index + 1, text: lines[index] }), first: LIMITS.columns + 1 };
    return refused(error('limit-exceeded', `this line is longer than the limit of ${LIMITS.columns} columns`, place));
  }
  return { lines, faults, diagnostics, verbatim };
}

function asPunched(line: string): string {
  if (!UNUSUAL.test(line)) return line;
  return line.normalize().replace(WIDTHLESS, '').replace(SPACES, ' ').replace(MINUS_SIGNS, '-');
}

function hasTooManyLines(text: string): boolean {
  if (text.length <= LIMITS.lines) return false;
  return ['\n', '\r'].some((end) => {
    let count = 0;
    for (let at = text.indexOf(end); at >= 0 && count <= LIMITS.lines; at = text.indexOf(end, at + 1)) count++;
    return count > LIMITS.lines;
  });
}

/** Western words have an accent here and there. A run of them is some other code page, which cannot be told. */
function doubtfulEncoding(lines: readonly string[]): Diagnostic[] {
  const index = lines.findIndex((text) => !isComment(text) && /[^\0-~]{3}|([^\0-~][!-~]?){4}/.test(text));
  if (index < 0) return [];
  const message = 'this text is not UTF-8 and was read as Windows-1252, which may not be its encoding';
  const hint = 'no number is affected; to keep the text, save the deck as UTF-8';
  return [warning('unknown-encoding', message, wholeCard({ line: index + 1, text: lines[index] }), hint)];
}
