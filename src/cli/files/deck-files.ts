import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { filesNamedIn, type ReadOptions, readProblems } from '../../deck/read-deck.js';
import { isError } from '../../diagnostics/diagnostic.js';
import { type Io, UsageError } from '../terminal/io.js';
import { DECK_FILE, NASTRAN_FILE, readInput, readPlainFile, STANDARD_INPUT, writing } from './files.js';
import { protectInputs, refuseInput } from './guard-outputs.js';

/** Reads the files that a deck names, and protects them. */
export function filesBeside(deck: string, io: Io): (name: string) => Uint8Array {
  return (name) => {
    const path = pathBeside(deck, name);
    protectInputs([path], io);
    return readPlainFile(path);
  };
}

/**
 * If the command is to write, protects its decks and all that they name, and refuses an output that is one of those.
 * This comes before any deck is solved: the first may write its files before the last is read, or on another thread.
 */
export async function protectDecks(decks: readonly string[], options: ReadOptions, io: Io): Promise<void> {
  const { inputs, outputs } = io.ledger;
  if (outputs.size === 0) return;
  protectInputs(decks, io);
  for (const deck of decks) await protectNamedFiles(deck, options, io);
  for (const output of outputs) writing(output, () => refuseInput(output, inputs));
  for (const output of outputs) await refuseOtherDeck(output, io);
}

/** `--svg *.dat`, with the picture's name forgotten, takes the first deck for it. */
async function refuseOtherDeck(output: string, io: Io): Promise<void> {
  if (!(DECK_FILE.test(output) || NASTRAN_FILE.test(output)) || !isPlainFile(output)) return;
  const stack = await readInput(output, io)
    .then((bytes) => readProblems(bytes, {}))
    .catch(() => undefined);
  const isDeck = stack?.readings.some(({ diagnostics }) => {
    return diagnostics.filter(isError).every(({ code }) => code === 'unreadable-file');
  });
  if (isDeck) throw new UsageError(`writing ${output} would destroy a deck; if that is meant, delete it first`);
}

async function protectNamedFiles(deck: string, options: ReadOptions, io: Io): Promise<void> {
  // A pipe can be read only once. Its files are protected when they are read.
  if (deck !== STANDARD_INPUT && !isPlainFile(deck)) return;
  // What is wrong with a deck is told in its turn.
  const names = await readInput(deck, io)
    .then((bytes) => filesNamedIn(bytes, options))
    .catch(() => []);
  const paths = names.map((name) => pathBeside(deck, name));
  protectInputs(paths, io);
}

export function isPlainFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** A deck from Windows parts its folders with `\`. Elsewhere that may be part of a name, which is tried first. */
function pathBeside(deck: string, name: string): string {
  const from = (typed: string): string => (isAbsolute(typed) ? typed : join(dirname(deck), typed));
  return name.includes('\\') && !existsSync(from(name)) ? from(name.replaceAll('\\', '/')) : from(name);
}
