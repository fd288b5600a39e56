import { readFileSync } from 'node:fs';
import { formatDiagnostic } from '../diagnostics/format-diagnostic.js';
import { cellAt, rowCount } from '../results/table.js';
import { readDeck, solveProblem } from './product.js';

/** The text of a deck below decks/, such as 'palos/sphere'. */
export function shippedDeck(name) {
  return readFileSync(new URL(`../../decks/${name}.dat`, import.meta.url), 'utf8');
}

/** Solves a deck's first problem, which must read without error. `rows(name)` gives a table as an array of objects. */
export async function runDeck(text, options = {}) {
  const deck = await readDeck(text, options);
  if (deck.problems.length === 0) throw new Error(describe(deck.diagnostics));
  const { result, diagnostics } = await solveProblem(deck.problems[0], 'all', options);
  const rows = (name) => {
    const table = result?.tables.find((candidate) => candidate.name === name);
    if (!table) throw new Error(`no table ${name}\n${describe(diagnostics)}`);
    return Array.from({ length: rowCount(table) }, (_, row) =>
      Object.fromEntries(table.columns.map((column) => [column.name, cellAt(column, row)])),
    );
  };
  return { result, rows, diagnostics: [...deck.diagnostics, ...diagnostics] };
}

/** What reading a deck reports, in brief. */
export async function faultsOf(text, options = {}) {
  const { diagnostics } = await readDeck(text, options);
  return diagnostics.map(({ location, ...rest }) => ({ ...rest, line: location?.line, field: location?.field }));
}

export function relativeError(value, truth) {
  return Math.abs(value / truth - 1);
}

function describe(diagnostics) {
  return diagnostics.map((diagnostic) => formatDiagnostic('deck', diagnostic)).join('');
}
