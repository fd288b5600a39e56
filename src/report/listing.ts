import { singleLine } from '../results/format-cell.js';
import { END_MARK, START_MARK } from '../results/listing-marks.js';
import { heldBack, pointsOfLongStudies } from '../results/short-listing.js';
import type { Result, Table } from '../results/table.js';
import { rowLines } from './aligned-rows.js';
import { leadLines, studyLines } from './lead-lines.js';

/**
 * The listing, line by line. It is also the format of golden files, which `golden/read-listing` reads back, so its
 * frame is fixed for good: a "Problem" line, a "[name]" line a table, indented rows with two blanks between cells, and
 * a mark at the start and the end of each deck.
 * @param isShort whether the bulk of many cases, or of a study's many points, is left out
 */
export function* listing(results: readonly Result[], withDeck: boolean, isShort = false): Generator<string> {
  const studies = pointsOfLongStudies(isShort ? results : []);
  for (const [index, result] of results.entries()) {
    const { deck, problem, dialect, title } = result;
    if (index > 0) yield '\n\n';
    const isFirst = !areOfOneDeck(results[index - 1], result);
    if (withDeck && isFirst) yield `Deck ${singleLine(deck)}\n\n`;
    const banner = `Problem ${problem}, ${dialect}: ${singleLine(title)}`.trimEnd();
    yield `${banner}\n${'='.repeat(banner.length)}\n`;
    if (isFirst) yield `${START_MARK}\n`;
    const points = studies.get(result);
    if (points?.[0] === result) yield* studyLines(points);
    const held = isShort ? heldBack(result, points) : [];
    yield* leadLines(result, points ? [] : [...(result.lead?.spared ?? []), ...held.map(({ name }) => name)]);
    for (const table of inListedOrder(result.tables)) if (!held.includes(table)) yield* tableLines(table);
    if (!areOfOneDeck(result, results[index + 1])) yield `\n${END_MARK}\n`;
  }
}

function areOfOneDeck(first?: Result, next?: Result): boolean {
  return first !== undefined && first.deck === next?.deck && first.problem < next.problem;
}

/** The results without their tables of detail. */
export function listedOnly(results: readonly Result[]): Result[] {
  return results.map((result) => ({ ...result, tables: result.tables.filter((table) => !table.unlisted) }));
}

/** What governs, the model, and then the results. The old dialects have no echo, and keep their own order. */
function inListedOrder(tables: readonly Table[]): readonly Table[] {
  const echoes = tables.filter(({ echo }) => echo);
  if (echoes.length === 0) return tables;
  return [...new Set([...tables.filter(({ name }) => name === 'summary'), ...echoes, ...tables])];
}

function* tableLines({ name, heading, columns }: Table): Generator<string> {
  yield `\n[${name}] ${singleLine(heading)}\n\n`;
  yield* rowLines(columns);
}
