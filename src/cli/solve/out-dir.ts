import { closeSync, openSync, readdirSync, readSync } from 'node:fs';
import { basename, join } from 'node:path';
import { groupBy } from '../../collections/collections.js';
import { type RenderOptions, renderPieces, styleOf } from '../../report/render.js';
import type { Result } from '../../results/table.js';
import { type OutputFile, withoutExtension } from '../files/files.js';
import { identity } from '../files/identity.js';
import { UsageError } from '../terminal/io.js';
import { deckName } from './run-deck.js';

const OWN_ENDING = /\.(out|[a-z][\w-]*(\.\d+)?\.csv)$/;

/** The listing of each deck. Decks of one name in different folders are refused. */
export function listingPaths(folder: string, decks: readonly string[]): string[] {
  const owners = new Map<string, string>();
  return decks.map((deck) => {
    const path = `${stemPath(folder, deck)}.out`;
    const other = owners.get(identity(path));
    if (other !== undefined) {
      throw new UsageError(`${other} and ${deck} would both be written to ${path}; rename one, or run them apart`);
    }
    owners.set(identity(path), deck);
    return path;
  });
}

/** STEM.out and one STEM.TABLE.csv a table; STEM.TABLE.N.csv for problem N where the problems' columns differ. */
export async function deckFiles(
  folder: string,
  deck: string,
  results: readonly Result[],
  { table: only, locale, full }: Omit<RenderOptions, 'format'>,
): Promise<OutputFile[]> {
  const parts = results.flatMap((result) => result.tables.map((table) => ({ result, table })));
  if (parts.length === 0) return [];
  const { csv, haveSameColumns, withEchoesAligned } = await import('../../report/csv.js');
  const stem = stemPath(folder, deck);
  const style = styleOf(locale);
  const tables = [...groupBy(parts, ({ table }) => table.name)].flatMap(([name, found]) => {
    const named = withEchoesAligned(found);
    if (haveSameColumns(named)) return [{ path: `${stem}.${name}.csv`, content: csv(named, false, style) }];
    return named.map((part) => ({
      path: `${stem}.${name}.${part.result.problem}.csv`,
      content: csv([part], false, style),
    }));
  });
  return [{ path: `${stem}.out`, content: await renderPieces(results, { table: only, full }, false) }, ...tables];
}

/**
 * The listings and tables of these decks that an earlier run wrote, and that this one has not replaced.
 * @param spared the command's other files
 */
export function leftOverFiles(
  folder: string,
  runs: readonly { deck: string; written: readonly string[] }[],
  spared: readonly string[],
): string[] {
  const stems = new Set(runs.map(({ deck }) => stemPath(folder, deck)));
  const fresh = new Set(runs.flatMap(({ written }) => written));
  const others = new Set(spared.map(identity));
  return namesIn(folder)
    .map((name) => join(folder, name))
    .filter((path) => !fresh.has(path) && OWN_ENDING.test(path) && stems.has(path.replace(OWN_ENDING, '')))
    .filter((path) => !others.has(identity(path)) && isResults(path));
}

function namesIn(folder: string): string[] {
  try {
    const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
    return files.map(({ name }) => name).sort();
  } catch {
    // No deck had anything to write, or the folder may be written and not read.
    return [];
  }
}

/** A user's own file may have a name of the same form. */
function isResults(path: string): boolean {
  const start = Buffer.alloc(11);
  try {
    const file = openSync(path, 'r');
    readSync(file, start);
    closeSync(file);
  } catch {
    return false;
  }
  return /^(\uFEFF?problem[,;]|Problem )/.test(start.toString());
}

function stemPath(folder: string, deck: string): string {
  return join(folder, withoutExtension(basename(deckName(deck))));
}
