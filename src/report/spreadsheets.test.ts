import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BAD, SPHERE } from '../cli/testing/decks.js';
import { runCli, scratch } from '../cli/testing/run-cli.js';
import { readSheet } from '../golden/read/read-sheet.js';
import { resultOf, tableOf } from '../results/testing/results.js';
import { renderPieces } from './render.js';
import { workbook } from './workbook.js';

const csvOf = async (rows, locale) => {
  const results = [resultOf([tableOf('t', ['name:text', 'x:position'], rows)])];
  return [...(await renderPieces(results, { format: 'csv', table: 't', locale }, false))].join('');
};

test.each([
  ['de', '1;A.B;-1,5e-7'],
  ['pt_BR.UTF-8', '1;A.B;-1,5e-7'],
  ['de-CH', '1;A.B;-1.5e-7'],
  ['en-GB', '1,A.B,-1.5e-7'],
  ['es-MX', '1,A.B,-1.5e-7'],
])('CSV for the locale %s has the row %s', async (locale, row) => {
  expect((await csvOf([['A.B', -1.5e-7]], locale)).split('\n')[1]).toBe(row);
});

test('only CSV for a spreadsheet, with text beyond ASCII, has a byte-order mark', async () => {
  expect(await csvOf([['FUß;1', 0.5]], 'de')).toBe('\uFEFFproblem;name;x\n1;"FUß;1";0,5\n');
  expect(await csvOf([['FUSS', 0.5]], 'de')).toMatch(/^problem;/);
  expect(await csvOf([['FUß', 0.5]])).toMatch(/^problem,/);
});

test('a name with a point does not hide decimal commas from check', () => {
  const { rows } = readSheet('case;x;y;z\n6.10;1,125;0,5;2,5', new Set(['x', 'y']), '');
  expect(rows[0].cells).toEqual(['6.10', '1.125', '0.5', '2.5']);
});

test('check reads back the German files of --out-dir, and sees a changed digit', async () => {
  const folder = scratch({ 'a.dat': SPHERE });
  await runCli([folder.at('a.dat'), '--out-dir', folder.at('out'), '--locale', 'de']);
  const text = readFileSync(folder.at('out/a.displacements.csv'), 'utf8');
  expect(text).toContain('\n1;1;5;0;-2,18606');
  const status = async (values) => {
    writeFileSync(folder.at('values.csv'), values);
    return (await runCli(['check', folder.at('a.dat'), '--golden', folder.at('values.csv')])).status;
  };
  expect([await status(`\uFEFF${text}`), await status(text.replace('-2,18606', '-2,19606'))]).toEqual([0, 1]);
});

test.each([
  [['--csv', '--locale', 'german'], 2, 'there is no locale "german"'],
  [['--csv', '--locale', 'd e'], 2, 'there is no locale'],
  [['--locale', 'de'], 0, '--locale does nothing'],
  [['--xlsx', '-'], 2, 'needs a name'],
])('%j ends with %i and says "%s"', async (flags, status, words) => {
  const run = await runCli(['-', ...flags], { stdin: SPHERE });
  expect(run).toMatchObject({ status, stderr: expect.stringContaining(words) });
});

test('a workbook changes nothing that is printed, and is not written if there is no result', async () => {
  const folder = scratch({ 'old.xlsx': 'old' });
  for (const flags of [[], ['--csv']]) {
    const { stdout } = await runCli(['-', ...flags, '--xlsx', folder.at('new.xlsx')], { stdin: SPHERE });
    expect(stdout).toBe((await runCli(['-', ...flags], { stdin: SPHERE })).stdout);
  }
  expect(existsSync(folder.at('new.xlsx'))).toBe(true);
  expect((await runCli(['-', '--xlsx', folder.at('old.xlsx')], { stdin: BAD })).status).toBe(2);
  expect(readFileSync(folder.at('old.xlsx'), 'utf8')).toBe('old');
});

test('a workbook that is too large is refused by its largest table', async () => {
  const columns = [{ name: 'x', quantity: 'position', values: new Int32Array(5_000_001) }];
  const tables = [tableOf('small', ['n:id'], [[1]]), { name: 'long', heading: '', columns }];
  await expect(workbook([resultOf(tables)], false)).rejects.toThrow('largest table is long');
});
