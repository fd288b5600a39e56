// A checker must be able to rebuild the model from the listing alone.

import { expect, test } from 'vitest';
import { fieldIndex } from '../../../cards/keyed/keyed-layout.js';
import { runCli } from '../../../cli/testing/run-cli.js';
import { findDialect } from '../../../deck/registry.js';
import { compare } from '../../../golden/compare/compare.js';
import { readListing } from '../../../golden/read/read-listing.js';
import { runDeck, shippedDeck } from '../../../testing/run-deck.js';

const plain = (name) => name.replaceAll('_', '').toLowerCase();

function cardOf(layout, cells) {
  const placed = [];
  for (const [name, field] of Object.entries(layout.fields)) {
    // A list has a row for each item, which becomes the first of a card of its own.
    const isOwn = ([column]) => [plain(column), `${plain(column)}1`].includes(plain(name));
    const cell = Object.entries(cells).find(isOwn)?.[1];
    if (cell !== undefined && cell !== '-') placed[fieldIndex(field)] = cell;
  }
  const lines = [[layout.name, ...placed.slice(0, 7)], ...(placed.length > 7 ? [['+', ...placed.slice(7)]] : [])];
  return lines.map((line) => line.join(',')).join('\n');
}

function cardsOf({ name, columns, rows }, layouts) {
  const records = rows.map((cells) => Object.fromEntries(cells.map((cell, k) => [columns[k], cell])));
  const layoutOf = (keyword) => layouts.find((layout) => layout.name === keyword.toUpperCase());
  if (name === 'input-param') return records.map((record) => `PARAM,${record.name},${record.value}`);
  if (name === 'input-angles') return records.map(({ theta }) => `ANGLES,${theta}`);
  if (name === 'input-region')
    return records.map(({ id, material, edge }, k) =>
      id === records[k - 1]?.id ? `+,${edge}` : `REGION,${id},${material},${edge}`,
    );
  if (name !== 'input-settings') return records.map((record) => cardOf(layoutOf(name.slice(6)), record));
  const settings = new Map();
  for (const { card, field = '-', value = '-', word = '-' } of records) {
    settings.set(card, { ...settings.get(card), [field]: value === '-' ? word : value });
  }
  return [...settings].map(([card, cells]) => cardOf(layoutOf(card), cells));
}

test.each([
  'shore/ring-stiffened-hull',
  'shore/janssen-silo',
  'dynasor/dynasor-1970-plate',
  'surface/folded-roof',
  'plate/skew-slab',
  'tube/wrapped-pipe',
  'solid/thick-sphere',
  'block/bespalova-2011-navier',
  'girder/haunched-bridge',
  'slab/footing',
  'ode/biberdorf-2009',
])('%s, rebuilt from its echo, gives the same results', { timeout: 120_000 }, async (name) => {
  const dialect = name.split('/')[0];
  const { layouts } = (await findDialect(dialect).load()).dialect;
  const [problem] = readListing((await runCli(['-'], { stdin: shippedDeck(name) })).stdout);
  const cards = problem.tables.filter((table) => table.name.startsWith('input-')).flatMap((t) => cardsOf(t, layouts));
  const { result } = await runDeck([`${dialect.toUpperCase()} rebuilt`, ...cards].join('\n'));
  const { missing, cells, cellsCompared } = compare([problem], [result], { rtol: 1e-5, atol: 0 });
  expect({ missing, cells }).toEqual({ missing: [], cells: [] });
  expect(cellsCompared).toBeGreaterThan(10);
});
