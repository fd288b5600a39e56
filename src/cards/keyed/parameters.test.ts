import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatDeck, readProblems } from '../../testing/product.js';
import { faultsOf, runDeck, shippedDeck } from '../../testing/run-deck.js';
import { readerOf } from '../testing/read-cards.js';
import { KeyedDeck } from './keyed-deck.js';
import { id, keyed, text, value, whole } from './keyed-layout.js';

const POINT = keyed('POINT', '', { id: id(''), r: value(''), z: value(''), count: whole('a count') });
const LOAD = keyed('LOAD', '', { from: value(''), formula: text('') });

function read(...cards) {
  const reader = readerOf(['TITLE', ...cards]);
  const deck = new KeyedDeck(reader, [POINT, LOAD]);
  const faults = reader.diagnostics.filter(({ code }) => code !== 'unused-card');
  const values = Object.values((deck.all(POINT)[0] ?? deck.all(LOAD)[0])?.values ?? {});
  return { deck, values, faults, diagnostics: reader.diagnostics };
}

const PARAMS = ['PARAM R 500', 'PARAM HEIGHT max(2*R, 3) + 1', 'PARAM E 2', 'PARAM WALLTHICKNESS 1.5+3'];

test.each([
  ['POINT A R/500 -1.2*height R/100', ['A', 1, -1.2 * 1001, 5]],
  ['POINT,A,-E^2,2*pi,0.3/0.1', ['A', -4, 2 * Math.PI, 3]],
  ['POINT              A     R/500    -E*1E3', ['A', 1, -2000, 0]],
  ['POINT A 1.5+3 2-1', ['A', 1500, 0.2, 0]],
  ['POINT A (1.5+3) 2-E', ['A', 4.5, 0, 0]],
  ['POINT R WALLTHICKNESS -0*R', ['R', 1500, 0, 0]],
  ['POINT              A1.00000000-2.0000000', ['A', 1, -2, 0]],
  ['POINT              A HEIGHT*R/E/1000*2.0', ['A', 500.5, 0, 0]],
  ['POINT     A         1000000000*R/1E9', ['A', 500, 0, 0]],
  ['POINT     A                WALLTHICKNESS', undefined],
  ['POINT              A     R/500-1.2345678', undefined],
  ['LOAD      R/E/E/E/E/E x + 1', [15.625, 'x + 1']],
])('%s', (card, expected) => {
  const { values, faults } = read(card, ...PARAMS);
  expect(faults.map(({ code }) => code)).toEqual(expected ? [] : ['ambiguous-columns']);
  if (expected) expect(values).toEqual(expected);
});

test.each([
  ['POINT A HEIGTH', 'bad-formula', 'r', /no parameter HEIGTH; did you mean HEIGHT/],
  ['POINT A 1/(R-500)', 'bad-formula', 'r', /no finite value for R = 500/],
  ['POINT,A,min(R,2)', 'bad-formula', 'r', /no blank or comma/],
  ['POINT A R(2)', 'bad-formula', 'r', /takes no arguments/],
  ['POINT A 0 0 R/3', 'bad-number', 'count', /166.6+\d*, which is not a whole number/],
  ['POINT A 0 0 1.5', 'bad-number', 'count', /not a whole number/],
  ['POINT A 1O0.', 'bad-number', 'r', /the letter O/],
  ['POINT A 1.0-2.0', 'bad-number', 'r', /not a number/],
  ['POINT A 12/24/2026', 'bad-number', 'r', /not a number/],
  ['PARAM A B\nPARAM B 2*C\nPARAM C A\nPOINT A C', 'bad-formula', 'value', /A → B → C → A/],
  ['PARAM r 1', 'duplicate-id', 'name', /also defined on line 2/],
  ['PARAM SIN 1\nPOINT A 1', 'duplicate-id', 'name', /as a function/],
  ['PARAM 2T 1\nPOINT A T', 'bad-word', 'name', /a letter, then/],
  ['PARAM T = 1', 'bad-formula', 'value', /has no =/],
  ['PARAM T\nPOINT A T', 'missing-field', 'value', /blank/],
  ['PARAMS T 1\nPOINT A T', 'unknown-keyword', undefined, /did you mean PARAM/],
  ['PARAM T 10-2', 'doubtful-input', 'value', /0\.1.*\(10-2\)/],
])('%j is one %s', (cards, code, field, words) => {
  const { faults } = read(...PARAMS, ...cards.split('\n'));
  const own = faults.filter(({ location }) => location.field === field);
  expect(own.map((fault) => fault.code)).toEqual([code]);
  expect(`${own[0].message}; ${own[0].hint}`).toMatch(words);
  if (!cards.includes('min(')) expect(faults).toHaveLength(1);
});

test('without parameters a word is no number, and arithmetic is worked out', () => {
  expect(read('POINT A STEEL').faults).toMatchObject([{ code: 'bad-number' }]);
  expect(read('POINT A 1/8 2^3').values).toEqual(['A', 0.125, 8, 0]);
});

test('only a parameter that nothing names is warned of', () => {
  const { diagnostics } = read('PARAM A 1', 'PARAM B 2*A', 'PARAM C 3', 'PARAM E 1', 'POINT P B', 'LOAD 0 c*1.E3');
  expect(diagnostics).toMatchObject([{ code: 'unused-card', location: { line: 5, field: 'name' } }]);
});

test('units keep their case', () => {
  expect(read('UNITS kN mm').deck.units).toEqual({ force: 'kN', length: 'mm', time: '' });
});

const beam = (...cards) =>
  [
    'GIRDER beam',
    'POINT A 0',
    'POINT B SPAN',
    'SECTION            S EI*SPAN/SPAN*1.0000',
    'LINE 1 A B S',
    'FIX A PINNED',
    'FIX B PINNED',
  ]
    .concat('PARAM SPAN 4', 'PARAM EI 50', ...cards)
    .join('\n');

describe('in formulas with variables', () => {
  test('a sine load bends a beam by q L⁴/(π⁴ EI)', async () => {
    const { rows, result, diagnostics } = await runDeck(
      beam('PARAM Q 3', 'LAW WAVE sin(pi*x/span)', 'LOAD A B Q*wave', 'STATIONS SPAN/2'),
    );
    expect(diagnostics).toEqual([]);
    const deflections = rows(result.main).map(({ w }) => w);
    expect(deflections).toHaveLength(3);
    expect(deflections[1]).toBeCloseTo((3 * 4 ** 4) / (Math.PI ** 4 * 50), 6);
  });

  test.each([
    [['PARAM L 2', 'LOAD A B 1', 'STATIONS L'], []],
    [['PARAM L 2', 'LOAD A B L'], [{ severity: 'warning', code: 'doubtful-input', line: 11 }]],
    [['PARAM L 2', 'LOAD A B l'], [{ severity: 'error', code: 'bad-formula', line: 11 }]],
    [['LAW SPAN 2', 'LOAD A B 1'], [{ code: 'duplicate-id', message: expect.stringContaining('PARAM on line 8') }]],
    [['LOAD A B spam'], [{ code: 'bad-formula', hint: 'did you mean span?' }]],
  ])('names that clash: %j', async (cards, expected) => {
    expect(await faultsOf(beam(...cards))).toMatchObject(expected);
  });

  test("a plate's thickness may be T, though its histories have the variable t", async () => {
    const corners = ['0 0', '1 0', '1 1', '0 1'].map((place) => `CORNER ${place}`);
    const plate = [
      'PLATE',
      ...corners,
      'EDGES CLAMPED',
      'MATERIAL 1 1 0.3',
      'PARAM T 0.01',
      'THICKNESS t',
      'PRESSURE 1',
    ];
    expect(await faultsOf(plate.join('\n'))).toEqual([]);
  });

  test("a shell's pressure that names R is doubted, whether it varies or not", async () => {
    const hull = shippedDeck('shore/hull-thickness').replace('BUCKLE', 'PARAM R 2\nBUCKLE');
    for (const [load, codes] of [
      ['-P/R', ['doubtful-input']],
      ['-P*z/R', ['doubtful-input']],
      ['-P/r', ['bad-formula']],
    ]) {
      const faults = await faultsOf(hull.replace(/PRESSURE {8}HULL.*/, `PRESSURE HULL ${load}`));
      expect(faults.map(({ code }) => code)).toEqual(codes);
    }
  });
});

const KEYED = ['shore', 'dynasor', 'surface', 'plate', 'tube', 'slab', 'girder', 'block', 'ode'];

test.each(KEYED)('every number of a %s deck can be a parameter', async (folder) => {
  const names = readdirSync(new URL(`../../../decks/${folder}`, import.meta.url)).filter((name) => /\.dat$/.test(name));
  const texts = names.sort().map((name) => shippedDeck(`${folder}/${name.slice(0, -4)}`));
  const plain = texts.filter((text) => !/^(\+|PARAM|MESH|RECORD)/m.test(text)).sort((a, b) => a.length - b.length)[0];
  const cardsOf = async (text) => {
    const [{ reader, diagnostics }] = (await readProblems(text, {}, true)).readings;
    expect(diagnostics).toEqual([]);
    return reader.kept.filter(({ layout }) => layout.name !== 'PARAM');
  };
  const cards = await cardsOf(plain);
  const params = [];
  const lines = cards.map((card) => {
    const cells = Object.entries(card.values).map(([field, value]) => {
      if (typeof value !== 'number' || card.isBlank(field)) return card.typed(field);
      return `2*P${params.push(`PARAM P${params.length + 1} ${value / 2}`)}`;
    });
    return [card.layout.name, ...cells].join(',');
  });
  const again = await cardsOf([folder, ...lines, ...params].join('\n'));
  expect(params.length).toBeGreaterThan(0);
  expect(again.map(({ values }) => values)).toEqual(cards.map(({ values }) => values));
});

test('fmt keeps formulas, and gives commas to a card that has no room for one', async () => {
  const { text } = await formatDeck(
    beam('POINT C SPAN/3', 'POINT D SPAN*(1-1/EI)/2', 'POINT,E,SPAN/4+0.1', 'LOAD A B 1'),
  );
  expect(text).toContain('POINT              C    SPAN/3\nPOINT,D,SPAN*(1-1/EI)/2\nPOINT,E,SPAN/4+0.1\n');
  expect((await formatDeck(text)).text).toBe(text);
});

test("a formula in a sheet's cell may have decimal commas", async () => {
  const rows = ['GIRDER;Beam 1,2 m', 'PARAM;H;max(1,5)*(0,5+1)', 'POINT;A;0,5', 'POINT;B;1,2*H', 'PARAM;G;H-0,5'];
  const [{ reader }] = (await readProblems(rows.join('\n'), {}, true)).readings;
  expect(reader.kept.map(({ values }) => values.x ?? values.value)).toEqual(['max(1,5)*(0.5+1)', 'H-0.5', 0.5, 9]);
});
