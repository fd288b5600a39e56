import { formatDeck } from '../../deck/format-deck.js';
import { filesBeside } from '../files/deck-files.js';
import { readInput } from '../files/files.js';
import { guardOutputs } from '../files/guard-outputs.js';
import { writeOrPrint } from '../files/write-files.js';
import { deckName, type RunOptions } from '../solve/run-deck.js';
import { printDiagnostics } from '../terminal/colour.js';
import { EXIT, type Io } from '../terminal/io.js';

/** The output may be the deck itself. */
export async function fmtCommand(path: string, options: RunOptions & { output?: string }, io: Io): Promise<number> {
  const source = await readInput(path, io);
  const { text, diagnostics } = await formatDeck(source, { ...options, readFile: filesBeside(path, io) });
  await printDiagnostics(deckName(path), diagnostics, io);
  if (text === undefined) return EXIT.badInput;
  const { output = '-' } = options;
  if (output !== '-') guardOutputs([output], [], io);
  await writeOrPrint(output, [text], io);
  return EXIT.success;
}
