import { decodeText } from '../cards/text/source.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Solution } from '../dialects/shared/dialect.js';
import type { DeckText, Illustrated } from '../results/figure.js';
import type { Result } from '../results/table.js';
import type { Problem } from './read-deck.js';

/** The lines of a deck that a report holds. */
const MOST_LINES = 3000;

/** Gathers what the pictures and the report of a solved problem are made from. */
export async function illustrate(
  { model, origin }: Problem,
  solution: Solution,
  result: Result,
  diagnostics: readonly Diagnostic[],
): Promise<Illustrated> {
  return {
    result,
    figures: (await solution.figures?.()) ?? [],
    sketch: await model.sketch?.(),
    remarks: [...(origin?.warnings ?? []), ...diagnostics],
    units: model.cards?.units,
    deck: origin && deckText(origin.source),
  };
}

function deckText(source: string | Uint8Array): DeckText {
  const lines = decodeText(source)
    .trimEnd()
    .split(/\r\n?|\n/);
  return { lines: lines.slice(0, MOST_LINES), length: lines.length };
}
