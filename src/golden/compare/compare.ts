import { isBulkOfCases } from '../../results/short-listing.js';
import { findTable, type Result } from '../../results/table.js';
import { StoredFileError, type StoredProblem } from '../stored.js';
import { ignoresTable, type Rule } from '../suite.js';
import type { Tolerance } from '../tolerance.js';
import { compareTable } from './compare-table.js';
import { Comparison } from './comparison.js';
import { isEcho, modelChanges } from './model-changes.js';
import { withoutOrderBound } from './order-bound.js';
import { renumbered } from './renumber.js';

export interface Scope {
  /** Only these tables. */
  readonly tables?: readonly string[];
  /** The suite's rules for this deck. */
  readonly rules?: readonly Rule[];
}

/** Compares all that is stored with the fresh results. Tables and columns that were not stored are passed over. */
export function compare(
  stored: readonly StoredProblem[],
  results: readonly Result[],
  limit: Tolerance,
  scope: Scope = {},
): Comparison {
  const comparison = new Comparison();
  const isListing = stored.every(({ tables }) => tables.every(({ complete }) => complete));
  for (const problem of stored) {
    const result = results.find((candidate) => candidate.problem === problem.problem);
    const prefix = results.length > 1 ? `problem ${problem.problem}, ` : '';
    if (!result) {
      comparison.missing.push(`problem ${problem.problem} is gone`);
      continue;
    }
    const aligned = withoutOrderBound(renumbered(problem, result, comparison.notes), result, comparison.notes);
    compareProblem(aligned, result, limit, scope, prefix, comparison);
    if (isListing) noteUnstored(problem, result, scope, prefix, comparison);
    if (isListing) for (const note of modelChanges(problem, result)) comparison.notes.add(`${prefix}${note}`);
  }
  for (const { problem } of isListing ? results : []) {
    if (!stored.some((known) => known.problem === problem)) comparison.missing.push(`problem ${problem} is new`);
  }
  const absent = scope.tables?.find((name) => !stored.some(({ tables }) => tables.some((t) => t.name === name)));
  if (absent) throw new StoredFileError(`it has no table ${absent}`);
  if (comparison.cellsCompared === 0 && comparison.agrees) throw new StoredFileError('it holds no value to compare');
  return comparison;
}

function compareProblem(
  { tables }: StoredProblem,
  result: Result,
  limit: Tolerance,
  { tables: only, rules = [] }: Scope,
  prefix: string,
  into: Comparison,
): void {
  for (const stored of tables) {
    const table = findTable(result, stored.name);
    const place = `${prefix}${stored.name}`;
    if (ignoresTable(rules, stored.name)) into.ignored.add(`table ${stored.name}`);
    else if (isEcho(stored) && !only?.includes(stored.name)) continue;
    else if (only && !only.includes(stored.name)) into.passedOver.add(`table ${stored.name}`);
    else if (table) compareTable(stored, { table, result, limit, rules, place }, into);
    else if (stored.complete) into.missing.push(`${place}: the table is gone`);
    else into.missing.push(`${place}: there is no such table, only ${result.tables.map((t) => t.name).join(', ')}`);
  }
}

/** The tables that a fresh listing would have, and the stored one lacks. It may lack any but those that matter most. */
function noteUnstored(stored: StoredProblem, result: Result, scope: Scope, prefix: string, into: Comparison): void {
  const needed = scope.tables ?? (isShortened(result) ? [] : [mainListed(result)]);
  for (const { name, unlisted, echo } of result.tables) {
    if (unlisted || (echo && !needed.includes(name)) || stored.tables.some((table) => table.name === name)) continue;
    if (ignoresTable(scope.rules ?? [], name)) into.ignored.add(`table ${name}`);
    else if (!needed.includes(name)) into.passedOver.add(`table ${name}`);
    else into.missing.push(`${prefix}${name}: this table was not stored; the file may be cut short`);
  }
}

/** Whether a listing without `--full` may lack the main table. */
function isShortened({ study, tables }: Result): boolean {
  return study !== undefined || tables.some(isBulkOfCases);
}

/** The main table, or if the listing leaves that out, the next one that it has. */
function mainListed({ main, tables }: Result): string | undefined {
  return tables.slice(tables.findIndex(({ name }) => name === main)).find(({ unlisted, echo }) => !unlisted && !echo)
    ?.name;
}
