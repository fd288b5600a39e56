/** The tables that a listing leaves to `--full`, so that many cases, or a study's many points, stay readable. */

import { groupBy } from '../collections/collections.js';
import { textsOf } from './lead.js';
import { type LazyTable, type Result, rowCount, type Table } from './table.js';

/** So many cases and combinations, or points of a study, are still listed in full. */
const FEW = 2;
/** A table of so many rows is listed whatever its cases. */
const SHORT = 100;
/** These hold only what governs. */
const DIGESTS: readonly string[] = ['summary', 'envelope'];

/** A long table that holds many cases one after another. */
export function isBulkOfCases(table: Table): boolean {
  if (table.echo || DIGESTS.includes(table.name) || rowCount(table) <= SHORT) return false;
  return areMany(textsOf(table, 'case'));
}

/** The same, before the table is computed. */
export function willBeBulkOfCases({ name, stack }: LazyTable): boolean {
  return stack !== undefined && !DIGESTS.includes(name) && areMany(stack.labels) && stack.isLongerThan(SHORT);
}

function areMany(cases: readonly string[]): boolean {
  return new Set(cases.filter((id) => id !== '')).size > FEW;
}

/** The points of a study that are many, each with all the points of its study. */
export function pointsOfLongStudies(results: readonly Result[]): Map<Result, readonly Result[]> {
  const studies = groupBy(
    results.filter(({ study }) => study),
    ({ deck, study }) => `${study?.origin} ${deck}`,
  );
  const long = [...studies.values()].filter((points) => points.length > FEW);
  return new Map(long.flatMap((points) => points.map((point) => [point, points] as const)));
}

/**
 * Of the tables that are not `unlisted`. Each point of a study keeps its summary, and the first the model too.
 * @param points those of the result's study, if they are many
 */
export function heldBack(result: Result, points?: readonly Result[]): Table[] {
  const listed = result.tables.filter(({ unlisted }) => !unlisted);
  if (!points) return listed.filter(isBulkOfCases);
  const kept =
    listed.find(({ name }) => name === 'summary') ?? listed.find(({ name }) => name === result.main) ?? listed[0];
  return listed.filter((table) => table !== kept && !(table.echo && result === points[0]));
}
