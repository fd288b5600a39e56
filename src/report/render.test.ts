import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from '../golden/compare/compare.js';
import { readListing } from '../golden/read/read-listing.js';
import { resultOf, tableOf } from '../results/testing/results.js';
import { renderPieces } from './render.js';

const render = async (results, options = {}, withDeck = false) =>
  [...(await renderPieces(results, options, withDeck))].join('');

const COLUMNS = ['row*:id', 'name:text', 'r:position', 'stress:stress', 'angle:angle', 'load:datum'];
const anyNumber = fc.double({ min: -1e300, max: 1e300, noNaN: true });
const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('a  b', '\n[x] y', 'Problem 2,', '"', '-', ''));
const anyRows = fc
  .array(fc.tuple(anyText, anyNumber, fc.option(anyNumber), anyNumber, anyNumber), { maxLength: 6 })
  .map((rows) => rows.map((row, index) => [index + 1, ...row]));
const SEEDED = { seed: 1967, numRuns: 60 };

test('the listing aligns its columns, and prints round-off as zero', async () => {
  const columns = ['point*:text', 'r:position', { name: 'ur', quantity: 'displacement', noise: 1e-15 }];
  const rows = [
    ['top', 0.25, -1.5e-120],
    ['base', 100, -1234.56789],
    ['', 2.5e-7, null],
  ];
  expect(await render([resultOf([tableOf('places', columns, rows)])])).toBe(`Problem 1, PALOS: TITLE
=======================
A whole listing ends with the line "End of listing".

[places] The places

  point         r             ur
  -----  --------  -------------
  top      0.25                0
  base   100       -1.234568e+03
  -        2.5e-7              -

End of listing
`);
});

test('whatever the cells and the title hold, columns never touch and the listing reads back', () =>
  fc.assert(
    fc.asyncProperty(anyRows, anyText, async (rows, title) => {
      const results = [resultOf([tableOf('t', COLUMNS, rows), tableOf('u', ['n:id'], [[1]])], { title, deck: title })];
      const stored = readListing(await render(results, {}, true));
      expect(stored.map(({ tables }) => tables.map((table) => table.rows.length))).toEqual([[rows.length, 1]]);
      expect(compare(stored, results, { rtol: 1e-6, atol: 0 }).agrees).toBe(true);
    }),
    SEEDED,
  ));

test('CSV and JSON give every number back exactly', () =>
  fc.assert(
    fc.asyncProperty(anyRows, async (rows) => {
      const results = [resultOf([tableOf('t', COLUMNS, rows)])];
      const expected = JSON.parse(JSON.stringify(rows));
      expect(JSON.parse(await render(results, { format: 'json' })).problems[0].tables.t.rows).toEqual(expected);
      const numbers = parse(await render(results, { format: 'csv' }), { from: 2 }).map((cells) => cells.slice(3));
      expect(numbers.map((cells) => cells.map((cell) => (cell ? Number(cell) : null)))).toEqual(
        expected.map((row) => row.slice(2)),
      );
    }),
    SEEDED,
  ));

test.each(['=1+1', '+A1', '-A1', '@SUM(A1)', '\t=1', '=HYPERLINK("a","b")'])('%j stays text in CSV', async (text) => {
  const results = [resultOf([tableOf('t', ['id:text', 'u:displacement'], [[text, -1]])], { deck: text })];
  expect(parse(await render(results, { format: 'csv' }, true))).toEqual([
    ['deck', 'problem', 'id', 'u'],
    [`'${text}`, '1', `'${text}`, '-1'],
  ]);
});

test('text cannot break out of its cell where semicolons part the columns', async () => {
  const results = [resultOf([tableOf('t', ['id:text'], [['a;=1']])])];
  expect(await render(results, { format: 'csv' })).toBe('problem,id\n1,"a;=1"\n');
});

test('a table of detail is listed only by name', async () => {
  const results = [
    resultOf([tableOf('main', ['n:id'], [[1]]), { ...tableOf('detail', ['n:id'], []), unlisted: true }]),
  ];
  expect(await render(results)).not.toContain('[detail]');
  expect(await render(results, { table: 'detail' })).toContain('[detail]');
});

test('CSV is made as it is read', async () => {
  const table = tableOf('t', ['n:id'], []);
  const values = new Proxy({ length: 1e12 }, { get: (target, key) => target[key] ?? Number(key) });
  const [header, first] = await renderPieces(
    [resultOf([{ ...table, columns: [{ ...table.columns[0], values }] }])],
    { format: 'csv' },
    false,
  );
  expect([header, first]).toEqual(['problem,n\n', '1,0\n']);
});
