/** AXISHL: large displacements of axisymmetric shells (Wilson, Jones and Hsueh 1969). */
import { type CardReader, wholeCard } from '../../cards/fixed/reader.js';
import type { Dialect, Model } from '../shared/dialect.js';
import { looksLikeAxcst } from './card-shapes.js';
import { CONTROL, ELEMENT, FACTORS, MATERIAL, NODE, TITLE } from './layouts.js';
import { readProblem } from './read-problem.js';

function read(reader: CardReader): Model | undefined {
  const line = reader.position + 1;
  const title = reader.title(TITLE.fields.title.first, TITLE.fields.title.last);
  if (looksLikeAxcst(reader)) {
    const place = wholeCard({ line, text: title });
    reader.error('not-a-deck', 'the cards of this problem are laid out for AXCST, not AXISHL', place);
    // A faulty AXCST deck is left to AXCST, however little of it can be read.
    reader.fit = -Infinity;
    return undefined;
  }
  const problem = readProblem(reader);
  if (!problem) return undefined;
  return {
    title,
    solve: async (context) => (await import('./analyse.js')).analyse(problem, context),
    sketch: async () => (await import('./figures.js')).sketchOf(problem),
  };
}

export const dialect: Dialect = { layouts: [TITLE, CONTROL, FACTORS, MATERIAL, NODE, ELEMENT], read };
