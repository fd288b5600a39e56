import { findTable, type Result } from '../results/table.js';
import { json } from './json.js';
import { listedOnly, listing } from './listing.js';
import { type CsvStyle, csvStyle } from './locale.js';

export interface RenderOptions {
  /** The default is the listing. */
  readonly format?: 'listing' | 'csv' | 'json' | 'svg' | 'html';
  /** Only this table. CSV takes the analysis's main table without it. */
  readonly table?: string;
  /** For CSV as that locale's spreadsheets read it: 'de' gives semicolons and decimal commas. */
  readonly locale?: string;
  /** For the listing: with the tables that it leaves out when cases, or a study's points, are many. */
  readonly full?: boolean;
}

/** The results do not fit the form that was asked for. */
export class RenderError extends Error {}

/**
 * Results as text, in pieces. Any refusal comes before the first piece.
 * @param withDeck whether the listing and CSV name the decks
 */
export async function renderPieces(
  results: readonly Result[],
  { format = 'listing', table: name, locale, full }: RenderOptions,
  withDeck: boolean,
): Promise<Iterable<string>> {
  const chosen = name === undefined ? results : withOnlyTable(results, name);
  if (format === 'json') return json(chosen);
  if (format === 'listing')
    return name === undefined ? listing(listedOnly(chosen), withDeck, !full) : listing(chosen, withDeck);
  if (format !== 'csv') {
    throw new RenderError(`there is no format "${format}"; the formats are listing, csv, json, svg, html`);
  }

  const { csv, haveSameColumns, withEchoesAligned } = await import('./csv.js');
  const found = chosen.flatMap((result) => {
    const table = findTable(result, name ?? result.main);
    return table ? [{ result, table }] : [];
  });
  const parts = withEchoesAligned(found);
  if (!haveSameColumns(parts)) {
    throw new RenderError('the problems give this table different columns, so use --out-dir or --json, not --csv');
  }
  return csv(parts, withDeck, styleOf(locale));
}

export function styleOf(locale?: string): CsvStyle | undefined {
  if (locale === undefined) return undefined;
  const style = csvStyle(locale);
  if (!style) throw new RenderError(`there is no locale "${locale}"; give a language's tag, such as de, fr or pt-BR`);
  return style;
}

export function unknownTable(name: string, known: Iterable<string>): RenderError {
  return new RenderError(`there is no table "${name}"; the tables are ${[...new Set(known)].join(', ')}`);
}

function withOnlyTable(results: readonly Result[], name: string): Result[] {
  const chosen = results
    .map((result) => ({ ...result, lead: undefined, tables: result.tables.filter((table) => table.name === name) }))
    .filter(({ tables }) => tables.length > 0);
  if (chosen.length > 0) return chosen;
  const known = results.flatMap(({ tables }) => tables.map((table) => table.name));
  throw unknownTable(name, known);
}
