import { readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { runCli, scratch } from '../cli/testing/run-cli.js';
import { resultOf, tableOf } from '../results/testing/results.js';
import { shippedDeck } from '../testing/run-deck.js';
import { frozenPanes, openInCalc } from './testing/calc.js';
import { workbook } from './workbook.js';

const DECK = shippedDeck('shore/water-tank').replace(/\bWALL\b/g, 'WÄNDE');
const GERMAN = 'CSV:59,34,76,1,,1031';

/** Calc saves 15 digits, and at most 20 decimals. */
function cellsOf(csv, isText = () => false) {
  const cell = (text, column) => {
    const value = Number(text);
    if (text === '' || Number.isNaN(value) || isText(column)) return text || null;
    return value === 0 ? 0 : expect.closeTo(value, Math.min(19, 13 - Math.log10(Math.abs(value))));
  };
  return parse(csv).map((row) => row.map(cell));
}

describe('LibreOffice', { timeout: 300_000 }, () => {
  it("opens the workbook, and finds every table's CSV in it", async () => {
    const folder = scratch({ 'a.dat': DECK });
    await runCli([folder.at('a.dat'), '--xlsx', folder.at('a.xlsx'), '--out-dir', folder.at('out')]);
    const { tables } = JSON.parse((await runCli([folder.at('a.dat'), '--json'])).stdout).problems[0];
    const sheets = openInCalc(folder.at('a.xlsx'));
    expect(Object.keys(sheets)).toEqual(Object.keys(tables));
    expect(frozenPanes(folder.at('a.xlsx'))).toEqual(
      Object.keys(tables).map(() => expect.stringContaining('ySplit="1"')),
    );
    for (const name of ['displacements', 'resultants', 'stresses', 'extremes', 'reactions', 'accuracy']) {
      // A layer's name may be 1, and is text all the same. JSON has no column for the problem.
      const isText = (column) => typeof tables[name].rows[0][column - 1] === 'string';
      expect(sheets[name]).toEqual(cellsOf(readFileSync(folder.at(`out/a.${name}.csv`), 'utf8'), isText));
    }
  });

  it('finds text as text, unlike problems on one sheet, and a long table on two', async () => {
    const texts = ['007', '=A1', '1E3', '<&>', '_x0041_', 'constructor'];
    const first = [
      tableOf(
        'history',
        ['id:text', 'x:position'],
        texts.map((text, index) => [text, index]),
      ),
    ];
    const second = [
      tableOf('history', ['case:text', 'id:text', 'y:position'], [['C', 'Ü', 0.5]]),
      tableOf('a/name that is far too long for any sheet', ['n:id'], [[1]]),
    ];
    const path = scratch().at('b.xlsx');
    writeFileSync(path, await workbook([resultOf(first, { deck: 'a' }), resultOf(second, { deck: 'b' })], true, 6));
    const header = ['deck', 'problem', 'case', 'id', 'x', 'y'];
    expect(openInCalc(path)).toEqual({
      history: [header, ...texts.map((text, index) => ['a', 1, null, text, index, null])],
      'history (2)': [header, ['b', 1, 'C', 'Ü', null, 0.5]],
      'a_name that is far too long for': [
        ['deck', 'problem', 'n'],
        ['b', 1, 1],
      ],
    });
  });

  it('reads the German CSV, as a German, to the same numbers', async () => {
    const folder = scratch({ 'a.dat': DECK });
    await runCli([folder.at('a.dat'), '--csv', '--locale', 'de', '-o', folder.at('de.csv')]);
    const { stdout } = await runCli([folder.at('a.dat'), '--csv']);
    expect(stdout).toContain('WÄNDE');
    expect(Object.values(openInCalc(folder.at('de.csv'), GERMAN))).toEqual([cellsOf(stdout)]);
  });
});
