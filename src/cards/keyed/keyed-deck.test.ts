import { expect, test } from 'vitest';
import { readerOf, readKeyed } from '../testing/read-cards.js';
import { writeCard } from '../writing/write-card.js';
import { Catalogue } from './catalogue.js';
import { KeyedDeck } from './keyed-deck.js';
import { choice, id, keyed, keyedList, required, text, value, whole } from './keyed-layout.js';

const POINT = keyed('POINT', '', { id: required(id('a name')), r: value(''), z: value('') });
const CURVE = keyed('CURVE', '', { id: id(''), elements: whole('') }, { a: value(''), b: value('') });
const LOAD = keyed('LOAD', '', { span: id(''), scale: value(''), formula: text('') });
const FILE = keyed('RECORDFILE', '', { name: text('') });
const SIX = keyed('SIX', '', Object.fromEntries([...'abcdef'].map((name) => [name, value('')])));
const HOLD = keyed('HOLD', '', Object.fromEntries([...'abcdefg'].map((name) => [name, choice('', ['ROT'])])));

test.each([
  [HOLD, `${'HOLD             ROT'.padEnd(72)}DECK0010`, ['ROT', ...Array(6).fill('')]],
  [POINT, 'POINT           EDGE      16.5     -98.6', ['EDGE', 16.5, -98.6]],
  [POINT, 'point     edge      16.5      -98.6', ['EDGE', 16.5, -98.6]],
  [POINT, 'POINT           EDGE               -98.6', ['EDGE', 0, -98.6]],
  [POINT, 'POINT           EDGE1642.36821-3236.4000', ['EDGE', 1642.36821, -3236.4]],
  [POINT, 'POINT     EDGE      1642.36821-3236.4', ['EDGE', 1642.36821, -3236.4]],
  [POINT, 'POINT           07.0  12.5 E-6', ['7', 12.5e-6, 0]],
  [POINT, 'POINT EDGE 16.5 -98.6', ['EDGE', 16.5, -98.6]],
  [POINT, 'POINT     EDGE      1642.368212345 -98.6', ['EDGE', 1642.368212345, -98.6]],
  [POINT, '          POINT           EDGE      16.5', ['EDGE', 16.5, 0]],
  [POINT, 'POINT,EDGE,,-98.6', ['EDGE', 0, -98.6]],
  [POINT, 'POINT EDGE, 16.5, -98.6', ['EDGE', 16.5, -98.6]],
  [POINT, `${'POINT           EDGE      16.5'.padEnd(72)}00000010`, ['EDGE', 16.5, 0]],
  [POINT, `${'POINT EDGE 16.5'.padEnd(72)}10`, ['EDGE', 16.5, 0]],
  [SIX, `${'SIX'.padEnd(67)}1.5CARD000010`, [0, 0, 0, 0, 0, 1.5]],
  [SIX, `SIX  ${'1.123456789  '.repeat(5)}6.5`, [...Array(5).fill(1.123456789), 6.5]],
  [CURVE, 'CURVE              A\n* a remark\n+                          2.5', ['A', 0, 0, 2.5]],
  [CURVE, 'CURVE,A,4,,,,,,,,,\n+,1,2', ['A', 4, 1, 2]],
  [CURVE, 'CURVE,A,4,,,,,,1,2', ['A', 4, 1, 2]],
  [
    LOAD,
    'LOAD            MAIN       2.0 max(x, 1) * sin(pi * x / 12.5)',
    ['MAIN', 2, 'max(x, 1) * sin(pi * x / 12.5)'],
  ],
  [LOAD, 'LOAD            MAIN          x + 1', ['MAIN', 0, 'x + 1']],
  [LOAD, 'LOAD                          max(x,1)', ['', 0, 'max(x,1)']],
  [LOAD, 'LOAD            MAIN       2.0sin(x) + 1', ['MAIN', 2, 'sin(x) + 1']],
  [LOAD, 'LOAD            MAIN        1.25 x + 1', ['MAIN', 1.25, 'x + 1']],
  [LOAD, 'LOAD MAIN 2 max(x, 1) + 1', ['MAIN', 2, 'max(x, 1) + 1']],
  [LOAD, 'LOAD,MAIN,,max(x, 1) + 1,,', ['MAIN', 0, 'max(x, 1) + 1']],
  [LOAD, `${'LOAD            MAIN          x + 1'.padEnd(72)}BEAM0010`, ['MAIN', 0, 'x + 1']],
  [LOAD, `LOAD            MAIN          ${'x + '.repeat(30)}1`, ['MAIN', 0, `${'x + '.repeat(30)}1`]],
  [FILE, 'RECORDFILEEl Centro, 1940.csv', ['El Centro, 1940.csv']],
  [FILE, 'RECORDFILE "El Centro.csv"', ['El Centro.csv']],
])('case %#', (layout, card, values) => {
  expect(readKeyed(layout, card), card).toMatchObject({ values, codes: [] });
});

test.each([
  ['ambiguous-columns', POINT, 'POINT           EDGE                  -98.6'],
  ['ambiguous-columns', SIX, 'SIX                        -9.81'],
  ['straddled-field', POINT, 'POINT           EDGE 123.456789012345678'],
  ['unread-text', POINT, 'POINT EDGE 1 2 3'],
  ['unread-text', SIX, `${'SIX'.padEnd(77)}1.5`],
  ['bad-word', HOLD, `${'HOLD'.padEnd(76)}ROTT`],
  ['missing-field', POINT, 'POINT                     16.5'],
  ['bad-number', POINT, 'POINT EDGE 1O.5'],
  ['bad-word', POINT, 'POINT           EDGE      16,5'],
  ['bad-number', CURVE, 'CURVE A 2.5'],
  ['unknown-keyword', POINT, '+ 1 2'],
])('%s, case %#', (code, layout, card) => {
  expect(readKeyed(layout, card).codes, card).toEqual([code]);
});

test('a misspelt keyword, an unknown id and a duplicate are each reported once, with the nearest word', () => {
  const reader = readerOf([
    'TITLE',
    'PONT EDGE',
    'POINT APEX',
    'POINT apex',
    'LOAD EDGE',
    'LOAD APX',
    'END',
    'POINT X',
  ]);
  const deck = new KeyedDeck(reader, [POINT, LOAD]);
  const points = new Catalogue('point', deck);
  for (const card of deck.all(POINT)) points.define(card, 'id', card.values);
  for (const card of deck.all(LOAD)) points.find(card, 'span');
  expect(reader.diagnostics.map(({ code, location, hint }) => [code, location.line, hint])).toEqual([
    ['unknown-keyword', 2, 'did you mean POINT?'],
    ['duplicate-id', 4, undefined],
    ['unknown-id', 6, 'did you mean APEX?'],
  ]);
});

test.each([
  ['its fields do not suit', ['PAINT RED GLOSS', 'LOAD RED']],
  ['it would define an id twice', ['PRINT A', 'POINT A', 'LOAD A']],
  ['it names what does not exist', ['POINT A', 'ROAD B']],
  ['it would stand twice', ['FIX 1', 'SIX 2']],
])('a wrong guess raises no further error where %s', (_, cards) => {
  const reader = readerOf(['TITLE', ...cards]);
  const deck = new KeyedDeck(reader, [POINT, LOAD, SIX]);
  const points = new Catalogue('point', deck);
  for (const card of deck.all(POINT)) points.define(card, 'id', card.values);
  for (const card of deck.all(LOAD)) points.find(card, 'span');
  deck.one(SIX);
  expect(reader.diagnostics.map(({ code }) => code)).toEqual(['unknown-keyword']);
});

test('a list of thousands of + cards is read, and written again, whole', () => {
  const count = 5000;
  const text = ['LIST,0', ...Array.from({ length: count }, (_, i) => `+,${i + 1}`)].join('\n');
  const { card, values, codes } = readKeyed(keyedList('LIST', '', 'x', value('', -1)), text);
  expect(codes).toEqual([]);
  expect(values.filter((x) => x >= 0)).toEqual(Array.from({ length: count + 1 }, (_, i) => i));
  expect(writeCard(card, 'ignore').at(-1)).toBe(`+${String(count).padStart(19)}`);
});
