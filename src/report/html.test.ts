import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BAD, SPHERE, stacked } from '../cli/testing/decks.js';
import { runCli } from '../cli/testing/run-cli.js';
import { resultOf, tableOf } from '../results/testing/results.js';
import { forPeople, withShortNumbers } from './draw/numbers.js';
import { html } from './html.js';
import { TANK_IN_CASES } from './testing/tank.js';

const reportOf = async (stdin) => (await runCli(['-', '--html', '-'], { stdin })).stdout;
const pageOf = (...tables) => [...html([{ result: resultOf(tables), figures: [], remarks: [] }])].join('');
const textOf = (markup) => markup.replace(/<style>.*?<\/style>/s, '').replace(/<[^>]*>/g, '');

test.each([
  [-13.243500000000001, 6, '-13.2435'],
  [183_449_000, 4, '183.4e6'],
  [999_960, 4, '1e6'],
  [0.000_012_345_6, 4, '12.35e-6'],
  [0.001_25, 4, '0.00125'],
  [12_345.6, 4, '12350'],
])('%d to %i digits is %s', (value, digits, written) => expect(forPeople(value, digits)).toBe(written));

test('words lose the digits of round-off, and keep their names', () => {
  expect(withShortNumbers('gravity -13.243500000000001 on A1.123456789')).toBe('gravity -13.2435 on A1.123456789');
});

test('a report leads with what governs and the warnings, and holds the version, the cases and the deck', async () => {
  const deck = `${TANK_IN_CASES}\nPARAM, IDLE, 1`;
  const page = await reportOf(deck);
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  const inOrder = [
    `shellfem ${version}. Units: force in kN, length in m, time in s.`,
    'greatest von Mises stress',
    'The largest estimated error',
    `Line ${deck.split('\n').length}:  PARAM, IDLE`,
    'Signature',
    'WALL, t = 0.012',
    'ring stiffener',
    'input-material',
    'density t/m³',
    'The loads of case DEAD',
    'gravity -13.2435 along z',
    'pressure, up to 79.5 kN/m²',
    'The loads of case WATER',
    'force per length, up to 2 kN/m',
    'The loads of case WIND',
    'The patterns of the loads',
    'case FULL',
    'Tables that are not printed',
    deck,
  ];
  let rest = textOf(page);
  for (const words of inOrder) {
    expect(rest).toContain(words);
    rest = rest.slice(rest.indexOf(words));
  }
  expect(textOf(page.slice(0, page.indexOf('<pre class="deck">')).replaceAll('<', ' <'))).not.toMatch(/\.\d{9}/);
});

test('a report tells of a problem that gave no results', async () => {
  expect(await reportOf(stacked(SPHERE, BAD))).toMatch(/gave no results.*\[bad-number\]/s);
});

test('a wide table stands in parts, each with the key, and loses no column', () => {
  const names = Array.from({ length: 30 }, (_, i) => `force${i}`);
  const page = pageOf(
    tableOf('wide', ['member*:id', ...names.map((name) => `${name}:force`)], [[1, ...names.map(() => -1.5e9)]]),
  );
  const heads = [...page.matchAll(/<thead><tr>(<th>member.*?)<\/tr>/g)].map(([, row]) =>
    textOf(row.replaceAll('</th>', ' ')).trim().split(' '),
  );
  expect(heads.length).toBeGreaterThan(2);
  expect(heads.flatMap((head) => head.slice(1))).toEqual(names);
});

test('extremes stand side by side, and a greatest value without a least keeps its side', () => {
  const rows = [
    ['ns', 'min', -1, 'A'],
    ['ns', 'max', 2, 'B'],
    ['von_mises', 'max', 3, 'C'],
  ];
  const page = pageOf(tableOf('extremes', ['quantity*:text', 'extreme*:text', 'value:mixed', 'segment:text'], rows));
  expect(textOf(page.replaceAll('</td>', '|'))).toContain('ns|-1.000|A|2.000|B|\nvon_mises|||3.000|C|');
});

test('a long table of equivalent stresses shows each in the combination that governs it', () => {
  const stresses = { LOAD: 900, FULL: 1, WIND: 2 };
  const rows = Object.entries(stresses).flatMap(([id, stress]) =>
    Array.from({ length: 40 }, (_, i) => [id, `S${i}`, id === 'FULL' && i === 7 ? 5 : stress]),
  );
  const page = pageOf(
    tableOf('equivalent-stresses', ['case*:text', 'segment*:text', 'value:stress'], rows),
    tableOf('input-combine', ['id:text'], [['FULL'], ['WIND']]),
  );
  const cells = textOf(page.replaceAll('</td>', '|'));
  expect(cells).toContain('WIND|S6|2.000|\nFULL|S7|5.000|\nWIND|S8');
  expect(cells).toContain('Of its 120 rows');
  expect(cells).not.toContain('LOAD|');
});
