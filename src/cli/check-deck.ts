import { existsSync } from 'node:fs';
import { isError } from '../cards/diagnostic.js';
import { decodeText } from '../cards/source.js';
import { agrees, compare } from '../golden/compare.js';
import { describeComparison } from '../golden/describe.js';
import type { Verdict } from '../golden/junit.js';
import { readListing } from '../golden/read-listing.js';
import { StoredFileError, type StoredProblem } from '../golden/stored.js';
import type { Tolerance } from '../golden/tolerance.js';
import { renderPieces, unknownTable } from '../report/render.js';
import type { Result } from '../tables/table.js';
import { readInput } from './files.js';
import { type GoldenPair, isValuesFile } from './golden-paths.js';
import { EXIT, type Io } from './io.js';
import { type RunOptions, runDeck } from './run-deck.js';
import { writeWhole } from './write-files.js';

export interface CheckDeckOptions extends RunOptions, Tolerance {
  readonly table?: string;
  readonly update?: boolean;
  readonly complete?: boolean;
}

export interface Checked extends Verdict {
  readonly status: number;
}

export async function checkDeck({ deck, golden }: GoldenPair, options: CheckDeckOptions, io: Io): Promise<Checked> {
  const { table } = options;
  const run = await runDeck(deck, 'all', options, io);
  if (run.status !== EXIT.success) {
    const details = run.diagnostics.filter(isError).map(({ message }) => message);
    return { deck, outcome: 'error', details: details.slice(0, 1), status: run.status };
  }
  if (table !== undefined && !run.available.includes(table)) {
    return { deck, outcome: 'error', details: [unknownTable(table, run.available).message], status: EXIT.badInput };
  }
  if (options.update) return { deck, outcome: await update(golden, run.results, io), details: [], status: run.status };

  const failure = (details: string[]): Checked => ({ deck, outcome: 'failure', details, status: EXIT.difference });
  if (!existsSync(golden)) {
    return failure([`${golden} is missing${isValuesFile(golden) ? '' : '; --update writes it'}`]);
  }
  try {
    const comparison = compare(await readStored(golden, run.results, table, io), run.results, options);
    if (options.complete) comparison.missing.push(...comparison.passedOver.map((part) => `${part} was not compared`));
    if (agrees(comparison)) return { deck, outcome: 'ok', details: [], status: run.status };
    return failure([`differs from ${golden}`, ...describeComparison(comparison)]);
  } catch (cause) {
    if (!(cause instanceof StoredFileError)) throw cause;
    const unusable = failure([`${golden} cannot be used: ${cause.message}`]);
    return isValuesFile(golden) ? { ...unusable, outcome: 'error', status: EXIT.badInput } : unusable;
  }
}

async function update(golden: string, results: readonly Result[], io: Io): Promise<'ok' | 'updated'> {
  const listing = [...(await renderPieces(results, {}, false))].join('');
  if (existsSync(golden) && decodeText(await readInput(golden, io)) === listing) return 'ok';
  await writeWhole(golden, [listing], io);
  return 'updated';
}

async function readStored(
  golden: string,
  results: readonly Result[],
  table: string | undefined,
  io: Io,
): Promise<StoredProblem[]> {
  const text = decodeText(await readInput(golden, io));
  if (isValuesFile(golden)) return (await import('../golden/read-values.js')).readValues(text, results, table);
  const stored = readListing(text).map(({ problem, tables }) => ({
    problem,
    tables: tables.filter(({ name }) => table === undefined || name === table),
  }));
  if (stored.every(({ tables }) => tables.length === 0)) throw new StoredFileError(`it has no table ${table}`);
  return stored;
}
