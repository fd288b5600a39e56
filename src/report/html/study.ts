/** The article that opens the report of a study. */

import { escapeMarkup } from '../../results/escape-markup.js';
import type { Illustrated } from '../../results/figure.js';
import { counted } from '../../results/format-cell.js';
import { pointsOfLongStudies } from '../../results/short-listing.js';
import { studiesIn } from '../draw/study.js';
import type { Drawing } from '../draw/svg.js';
import { paragraph, remarkMarkup } from './front.js';
import { tableMarkup } from './tables.js';

/** The points that give only their summary: of a long study, all but the first. */
export function briefPoints(problems: readonly Illustrated[]): Set<Illustrated> {
  const long = pointsOfLongStudies(problems.map(({ result }) => result));
  return new Set(problems.filter(({ result }) => (long.get(result)?.[0] ?? result) !== result));
}

export function* studyArticles(
  problems: readonly Illustrated[],
  figures: (drawings: readonly Drawing[]) => string[],
  brief: ReadonlySet<Illustrated>,
): Generator<string> {
  for (const { points, table, units, charts } of studiesIn(problems)) {
    const { deck, study } = points[0].result;
    const isShort = points.some((point) => brief.has(point));
    const rest = isShort ? 'The first is reported whole, and --full does that for all.' : 'Each is reported below.';
    yield `<article>\n<h1>${escapeMarkup(`Study: ${study?.title || deck}`)}</h1>\n`;
    yield paragraph(`${deck}, ${counted(points.length, 'point')}. ${rest}`, 'aside');
    yield* points.flatMap(({ lost = [] }) => lost.map(remarkMarkup));
    const remarked = points.filter(({ remarks }) => remarks.length > 0).map(({ result }) => result.problem);
    if (remarked.length > 0) {
      yield paragraph(
        `These problems have warnings or errors, which stand with their summaries: ${remarked.join(', ')}.`,
      );
    }
    const all = { rows: [...points.keys()], note: '' };
    yield tableMarkup(table, all, { ofColumn: (_, { name }) => units.get(name) ?? '' });
    yield* figures(charts);
    yield '</article>\n';
  }
}
