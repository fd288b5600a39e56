import { cleanLines } from '../cards/text/clean-lines.js';
import { decodeText, firstWord } from '../cards/text/source.js';
import { type ReadOptions, readProblems } from './read-deck.js';

/** The cards that have a field `file`. A deck with none of them need not be read. */
export const CARDS_WITH_FILES: readonly string[] = ['RECORD', 'MESH'];

/** The files that a deck names, even on a card or in a problem that is faulty. None of them is read. */
export async function filesNamedIn(source: Uint8Array, { dialect, blanks }: ReadOptions): Promise<string[]> {
  if (!new RegExp(CARDS_WITH_FILES.join('|'), 'i').test(decodeText(source))) return [];
  if (!cleanLines(source).lines.some((line) => CARDS_WITH_FILES.includes(firstWord(line)))) return [];
  const { readings } = await readProblems(source, { dialect, blanks }, true);
  const names = readings.flatMap(({ reader }) => reader.kept.map(({ values }) => values.file));
  return names.filter((name): name is string => typeof name === 'string' && name !== '');
}
