import { asError } from '../../deck/read-deck.js';
import { unusedConverge } from '../../deck/solve-problem.js';
import { type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import { printDiagnostics } from './colour.js';
import { EXIT, type Io } from './io.js';
import type { DeckOption, Ledger } from './ledger.js';

const UNUSED: Record<DeckOption, () => Diagnostic> = {
  converge: () => unusedConverge('any problem of this run'),
  blanks: () => warning('unused-option', '--blanks zero does nothing: no number of this run stands in fixed columns'),
  jobs: () => {
    const message = '--jobs does nothing for one deck, whose problems are solved in turn';
    return warning('unused-option', message, undefined, 'give each problem a file of its own');
  },
};

/** Notes whether a deck had a use for an option. One that has is enough, so a mixed batch stays quiet. */
export function noteUse(option: DeckOption, isUsed: boolean, { used }: Ledger): void {
  used.set(option, isUsed || used.get(option) === true);
}

export function unusedByDecks({ used }: Ledger): Diagnostic[] {
  return [...used].flatMap(([option, isUsed]) => (isUsed ? [] : UNUSED[option]()));
}

/** Prints warnings about the command as a whole, and gives the exit status that they call for. */
export async function warnOfCommand(
  warnings: readonly Diagnostic[],
  isStrict: boolean | undefined,
  io: Io,
): Promise<number> {
  await printDiagnostics('shellfem', isStrict ? warnings.map(asError) : warnings, io);
  return isStrict && warnings.length > 0 ? EXIT.badInput : EXIT.success;
}
