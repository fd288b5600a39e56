import { withCommonCards } from '../../cards/keyed/common-cards.js';
import { layoutAsText } from '../../cards/writing/describe-layout.js';
import { DIALECTS, findDialect } from '../../deck/registry.js';
import { suggest } from '../../diagnostics/suggest.js';
import { EXIT, type Io, print, UsageError } from '../terminal/io.js';

export async function cardsCommand(dialect: string | undefined, card: string | undefined, io: Io): Promise<number> {
  const lines =
    dialect === undefined
      ? DIALECTS.map(({ name, summary }) => `${name.padEnd(9)} ${summary}\n`)
      : [(await layoutTexts(dialect.toUpperCase(), card?.toUpperCase())).join('\n')];
  await print(io.stdout, lines);
  return EXIT.success;
}

async function layoutTexts(dialect: string, card?: string): Promise<string[]> {
  const registration = findDialect(dialect);
  if (!registration) throw unknown('dialect', dialect, DIALECTS);
  const own = (await registration.load()).dialect.layouts;
  const layouts = withCommonCards(own);
  const chosen = layouts.filter(({ name }) => card === undefined || name.toUpperCase() === card);
  if (chosen.length === 0) throw unknown(`${dialect} card`, card ?? '', layouts);
  return chosen.map(layoutAsText);
}

function unknown(kind: string, word: string, known: readonly { name: string }[]): UsageError {
  const names = known.map(({ name }) => name.toUpperCase());
  return new UsageError(`there is no ${kind} ${word}; ${suggest(word, names)}`);
}
