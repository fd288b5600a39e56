/** A study says each thing once, and names the points that it holds for. */

import { groupBy } from '../collections/collections.js';
import { describePoint } from '../deck/varied.js';
import { type Diagnostic, isError } from '../diagnostics/diagnostic.js';
import type { Entry } from './plan.js';

export interface Said {
  readonly entry: Entry;
  readonly diagnostics: readonly Diagnostic[];
}

/** Of a warning. An error names every point, since each is a gap in the results. */
const MOST_NAMED = 4;

/** What holds at every point of a problem belongs to its cards, and names none. */
export function mergeDiagnostics(points: readonly Said[]): Diagnostic[] {
  const merged = [...groupBy(points, ({ entry }) => entry.varied.origin).values()].flatMap(ofOneProblem);
  // Each problem of a stack repeats what is said of the file.
  return [...new Map(merged.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
}

function ofOneProblem(points: readonly Said[]): Diagnostic[] {
  const all = points.flatMap(({ entry, diagnostics }) => diagnostics.map((diagnostic) => ({ entry, diagnostic })));
  return [...groupBy(all, ({ diagnostic }) => JSON.stringify(diagnostic)).values()].map((alike) => {
    const { diagnostic } = alike[0];
    const places = [...new Set(alike.map(({ entry }) => entry))].map(({ varied }) => describePoint(varied.values));
    const isGeneral = places[0] === '' || (points.length > 1 && places.length === points.length);
    // The errors of an analysis name their point already.
    if (isGeneral || diagnostic.message.startsWith(`for ${places[0]}`)) return diagnostic;
    const named = isError(diagnostic) ? places : places.slice(0, MOST_NAMED);
    const more = named.length < places.length ? ` and ${places.length - named.length} more` : '';
    return { ...diagnostic, message: `for ${named.join('; ')}${more}: ${diagnostic.message}` };
  });
}
