import { FIELD_WIDTH } from '../cards/keyed/keyed-layout.js';
import type { Blanks } from '../cards/numbers/fortran-number.js';
import { firstWord } from '../cards/text/source.js';
import { saysTheSame, writeCard } from '../cards/writing/write-card.js';
import { type Diagnostic, error, isError, lineOf } from '../diagnostics/diagnostic.js';
import { diagnosticsIn, type ReadOptions, readProblems } from './read-deck.js';
import type { Reading, ReadStack } from './read-stack.js';
import { findDialect, NASTRAN } from './registry.js';

export interface Formatted {
  /** Absent when the deck has an error, since its values are then not known. */
  readonly text?: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** The same deck with its cards aligned in their columns. Comments, labels and titles stay. */
export async function formatDeck(source: string | Uint8Array, options: ReadOptions = {}): Promise<Formatted> {
  const stack = await readProblems(source, options, true);
  const diagnostics = diagnosticsIn(stack);
  if (diagnostics.some(isError)) return { diagnostics };
  if (stack.readings[0]?.dialect === NASTRAN.name) {
    const message = 'fmt leaves NASTRAN decks alone, since fields of 8 columns would cut their digits';
    return { diagnostics: [...diagnostics, error('unsupported', message, undefined, 'lint checks such a deck')] };
  }
  const lines = stack.lines.map((line) => [line]);
  for (const reading of stack.readings) formatProblem(lines, reading, options.blanks ?? 'ignore');
  const text = `${lines.flat().join('\n')}\n`;
  if (readsTheSame(stack, await readProblems(text, options, true))) return { text, diagnostics };
  const message = 'the aligned deck would be read differently, so it was not written';
  const fault = error('internal-error', message, undefined, 'please report this with the deck');
  return { diagnostics: [...diagnostics, fault] };
}

/** @param lines for each line of the deck, the lines that take its place */
function formatProblem(lines: string[][], { start, dialect, reader, diagnostics }: Reading, blanks: Blanks): void {
  const keyed = reader.kept.some(({ layout }) => layout.keyed);
  if (findDialect(dialect)?.knownBy === 'name') lines[start] = [titleCard(lines[start][0], dialect, keyed)];
  // Aligning the two halves of a straddled number would hide the slip, and make it for good.
  const straddled = new Set(diagnostics.filter(({ code }) => code === 'straddled-field').map(lineOf));
  const blankCards = new Set(reader.blankCards);
  let previous = start + 1;
  for (const card of reader.kept) {
    // Where a blank card may stand, an empty line that is none would be taken for one by other programs.
    for (let index = previous; card.layout.mayBeBlank && index < card.line - 1; index++) {
      if (lines[index][0] === '' && !blankCards.has(index)) lines[index] = [];
    }
    previous = card.line;
    const places = (card.cut.lines ?? [card.source]).map(({ line }) => line);
    const written = places.some((line) => straddled.has(line)) ? undefined : writeCard(card, blanks);
    for (const [index, line] of written ? places.entries() : []) {
      lines[line - 1] = written?.slice(index, index + 1 < places.length ? index + 1 : undefined) ?? [];
    }
  }
}

function titleCard(text: string, dialect: string, keyed: boolean): string {
  if (firstWord(text) !== dialect) return text;
  const rest = text.replace(/^\s*[^\s,]*/, '');
  // A title in fixed columns may have a label after it, which must stay where it is.
  if (!keyed) return text.startsWith(' ') ? text : dialect + rest.replace(/^,(?! *,)/, ' ');
  const title = rest.replace(/^\s*(,(?! *,))?\s*/, '');
  return rest.length > 60 && rest[0] === ' ' ? text : `${dialect.padEnd(FIELD_WIDTH - 1)} ${title}`.trimEnd();
}

function readsTheSame(before: ReadStack, after: ReadStack): boolean {
  const agrees = ({ dialect, model, reader }: Reading, index: number): boolean => {
    const other = after.readings[index];
    if (other.dialect !== dialect || other.model?.title !== model?.title) return false;
    const { kept } = other.reader;
    return kept.length === reader.kept.length && reader.kept.every((card, at) => saysTheSame(card, kept[at]));
  };
  return before.readings.length === after.readings.length && before.readings.every(agrees);
}
