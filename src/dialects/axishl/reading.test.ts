import { describe, expect, test } from 'vitest';
import { readDeck } from '../../deck/read-deck.js';
import { faultsOf, runDeck, shippedDeck } from '../../testing/run-deck.js';
import { chain, commaDeck } from './testing/decks.js';

const COLUMNS = [
  'EVERY FIELD, TO THE COLUMN',
  '    5    4    2    9   10',
  '         2         4         6         8        10        12        14        16',
  '        18',
  '    7 1.000E+07      3000',
  '    3  20000000      0.25',
  '    1    100000         0  111',
  '    5       10.        2.  0 1     10000-20000.E-4        0.1',
  '    1    1    2      1000    3     -5000',
  '    4    4    5       0.2    7        1.   120.500000.100000.750000.400000.05000',
];
const COMMAS = [
  'EVERY FIELD, BETWEEN COMMAS',
  '5,4,2,9,10',
  '2,4,6,8,10,12,14,16',
  '18,',
  '7,1e7,.3',
  '3,2000,.25',
  '1,10,0,111',
  '5,10,2,1,1,-2,0,1',
  '1,1,2,.1,3,-.5',
  '4,4,5,.2,7,1,12,.5,.1,.75,.4,.05',
];
const SIMPLE = [
  'A TUBE',
  '    5    4    1    2   10',
  '        1.        2.',
  '    1      1.E7       0.3',
  '    1       10.        0.  111',
  '    3       10.        1.',
  '    5       10.        2.',
  '    1    1    2       0.1    1        5.',
  '    4    4    5       0.1    1        5.',
];
const AXCST = [
  'TWO TRIANGLES',
  '   2   4   2',
  '   1   2   3              1.E7       0.3',
  '   1   3   4              1.E7       0.3',
  '        1.        0.',
  '        2.        0.',
  '        2.        1.                  1.',
  '        1.        1.',
  '   1   0',
  '   2   0',
];
const AXCST_COMMAS = [
  'THE SAME',
  '2,4,2',
  '1,2,3,1e7,.3',
  '1,3,4,1e7,.3',
  '1,0',
  '2,0',
  '2,1,0,1',
  '1,1',
  '1,0',
  '2,0',
];

const text = (cards) => `${cards.join('\n')}\n`;
/** The cards with one of them, counting from 1, retyped. */
const retyped = (cards, line, from, to) => cards.with(line - 1, cards[line - 1].replace(from, to));
/** COLUMNS leaves out its points on purpose. */
const isFault = ({ code }) => code !== 'implied-decimal';
const brief = async (cards) => (await faultsOf(text(cards))).filter(isFault).map(({ line, code }) => `${line} ${code}`);

describe('cards', () => {
  test('columns, implied decimals and commas give one model', async () => {
    const [columns, commas] = [await runDeck(text(COLUMNS)), await runDeck(text(COMMAS))];
    for (const name of ['factors', 'materials', 'nodes', 'elements', 'displacements']) {
      expect(columns.rows(name)).toEqual(commas.rows(name));
    }
    expect(columns.rows('nodes')[2]).toEqual({ node: 3, r: 10, z: 1, code: 1, U: 1, V: -2, W: 0 });
    expect(columns.rows('elements')[1]).toMatchObject({ i: 2, j: 3, thickness: 0.2, material: 7, ring_depth: 0.4 });
  });

  test('the tables have the columns of the interface', async () => {
    const { result, rows } = await runDeck(text(SIMPLE));
    expect(result).toMatchObject({ dialect: 'AXISHL', main: 'displacements', title: 'A TUBE' });
    expect(Object.keys(rows('displacements')[0]).join()).toBe('step,factor,node,r,z,ur,uz,rotation');
    expect(Object.keys(rows('resultants')[0]).join()).toBe('step,factor,element,r,z,ns,nt,ms,mt');
  });

  test.each([1, -1])('an arc runs from pole to pole under a rounded curvature of sign %i', async (sign) => {
    const deck = chain({ n: 6, from: [0, -85, 100], to: [0, 95, 0, 0, 0, 0, 0, sign * 0.0111], t: 1 });
    for (const { node, r, z } of (await runDeck(deck)).rows('nodes')) {
      expect(r).toBeCloseTo(90 * Math.sin(((node - 1) * Math.PI) / 6), 10);
      expect(z).toBeCloseTo(5 - 90 * Math.cos(((node - 1) * Math.PI) / 6), 10);
    }
  });

  test('elements may be generated backwards', async () => {
    const cards = retyped(retyped(SIMPLE, 8, '1    2', '5    4'), 9, '4    5', '2    1');
    expect((await runDeck(text(cards))).rows('elements').map(({ i }) => i)).toEqual([5, 4, 3, 2]);
  });

  test('the factor card of a lone increment may be blank', async () => {
    const { rows, diagnostics } = await runDeck(text(retyped(SIMPLE, 2, '    2', '    1').with(2, '')));
    expect(diagnostics.filter(({ code }) => code !== 'simplification')).toEqual([]);
    expect(rows('factors')).toEqual([{ step: 1, factor: 1 }]);
  });

  test('whole numbers between commas are not taken for cards of another kind', async () => {
    const nodes = [1, 2, 3].map((node) => [node, 10, node, 110, node]);
    const deck = commaDeck({
      nodes,
      elements: [1, 2].map((e) => [e, e, e + 1, 1, 1]),
      factors: [1, 2, 3, 2, 0],
      nu: 0,
    });
    expect(await faultsOf(deck)).toEqual([]);
  });
});

describe('one fault gives one message', () => {
  test.each([
    ['too many nodes counted', retyped(SIMPLE, 2, '5', '6'), '8 bad-count'],
    ['too few nodes counted', retyped(SIMPLE, 2, '5', '3'), '7 bad-count'],
    ['too many elements counted', retyped(SIMPLE, 2, '4', '5'), '9 deck-cut-short'],
    ['too few elements counted', retyped(SIMPLE, 2, '4', '1'), '9 bad-count'],
    ['too many materials counted', retyped(SIMPLE, 2, '1', '2'), '5 bad-count'],
    ['too few materials counted', retyped(COLUMNS, 2, '2', '1'), '7 bad-count'],
    ['too many increments counted', retyped(COLUMNS.toSpliced(3, 1), 4, ' 3000', '  0.3'), '4 bad-count'],
    ['too few increments counted', retyped(COMMAS, 2, '9', '8'), '4 bad-count'],
    ['a lost factor card', SIMPLE.toSpliced(2, 1), '3 bad-count'],
    ['a lost material card', SIMPLE.toSpliced(3, 1), '4 bad-count'],
    ['a first factor of 0', retyped(SIMPLE, 3, '1.', '0.'), '3 bad-value'],
    ['a blank factor', retyped(SIMPLE, 3, '2.', ''), '3 doubtful-input'],
    ['a doubled material', SIMPLE.toSpliced(3, 0, SIMPLE[3]), '5 duplicate-id'],
    ['a misnumbered material', retyped(SIMPLE, 4, '1', '2'), '8 unknown-id'],
    ['a doubled node', SIMPLE.toSpliced(5, 0, SIMPLE[5]), '7 duplicate-id'],
    ['no node 1', SIMPLE.toSpliced(4, 1), '5 out-of-order'],
    ['an unreadable coordinate', retyped(SIMPLE, 6, '10.', '1X.'), '6 bad-number'],
    ['a negative radius', retyped(SIMPLE, 6, ' 10.', '-10.'), '6 bad-geometry'],
    ['an arc about another centre', SIMPLE.with(5, '3,10,1,,,,,,0.5'), '6 bad-geometry'],
    ['a pole that is moved radially', SIMPLE.with(4, '1,0,0,110,0,0.1'), '5 conflicting-cards'],
    ['uneven steps between elements', retyped(SIMPLE, 9, '4    5', '3    4'), '9 bad-element'],
    ['an element of no length', retyped(SIMPLE, 7, '2.', '1.'), '9 bad-element'],
    ['an unknown node', retyped(SIMPLE, 9, '4    5', '4    6'), '9 unknown-id'],
    ['ribs of no size', SIMPLE.with(8, `${SIMPLE[8]}   12`), '9 doubtful-input'],
    ['no increments', COMMAS.with(1, '5,4,2,0,10'), '2 bad-count'],
    ['too many nodes to hold', SIMPLE.with(1, '2000000000,4,1,2'), '2 limit-exceeded'],
    ['too many results to hold', SIMPLE.with(1, '90000,4,1,90000'), '2 limit-exceeded'],
  ])('%s', async (_, cards, fault) => {
    expect(await brief(cards)).toEqual([fault]);
  });

  test('and several are all reported', async () => {
    const cards = retyped(retyped(retyped(SIMPLE, 4, '0.3', '0.7'), 5, '111', '121'), 9, ' 0.1', '-0.1');
    expect(await brief(cards)).toEqual(['4 bad-material', '5 bad-value', '9 bad-value']);
  });
});

describe('AXISHL and AXCST', () => {
  test('are told apart in a stack, sound or faulty', async () => {
    const spoiled = [retyped(SIMPLE, 2, '4', '5'), retyped(AXCST, 3, '0.3', '0.X')];
    const stack = [SIMPLE, AXCST, COMMAS, spoiled[0], AXCST_COMMAS, spoiled[1], COLUMNS];
    const { problems, diagnostics } = await readDeck(text(stack.flat()));
    const found = problems.map(({ number, dialect }) => `${number} ${dialect}`);
    expect(found).toEqual(['1 AXISHL', '2 AXCST', '3 AXISHL', '5 AXCST', '7 AXISHL']);
    expect(diagnostics.filter(isFault).map(({ code }) => code)).toEqual(['bad-count', 'bad-number']);
  });

  test.each([
    ['AXISHL', SIMPLE],
    ['AXISHL', COMMAS],
    ['AXISHL', shippedDeck('axishl/axishl-1969-strip').match(/^[^*\n].*/gm)],
    ['AXCST', AXCST],
    ['AXCST', AXCST_COMMAS],
  ])('a spoiled %s deck gets the messages of its own dialect', async (dialect, cards) => {
    for (let line = 3; line <= cards.length; line++) {
      const wrongCount = retyped(cards, 2, /\d/, '9');
      for (const spoiled of [retyped(cards, line, /\d/, 'X'), cards.toSpliced(line - 1, 1), wrongCount]) {
        expect(await faultsOf(text(spoiled)), text(spoiled)).toEqual(await faultsOf(text(spoiled), { dialect }));
      }
    }
  });
});

describe('an analysis that fails says why', () => {
  test.each([
    ['no axial support', retyped(SIMPLE, 5, '111', '011'), 'mechanism', /node 1 is free to move along z \(uz\)/],
    [
      'a loose part',
      ['T', '4,2,1,1', '1.', '1,1,0', '1,1,0,100', '4,1,3', '1,1,2,1,1', '2,3,4,1,1'],
      'mechanism',
      /node 3/,
    ],
    ['a loose load', ['T', '3,1,1,1', '1.', '1,1,0', '1,1,0,100', '3,1,3,0,0,5', '1,1,2,1,1'], 'mechanism', /3 .* r/],
    ['a modulus out of range', SIMPLE.with(3, '1,1e308,.3'), 'overflow', /range/],
  ])('%s', async (_, cards, code, message) => {
    const { result, diagnostics } = await runDeck(text(cards));
    expect(result).toBeUndefined();
    expect(diagnostics.at(-1)).toMatchObject({ severity: 'error', code, message: expect.stringMatching(message) });
  });

  test('a ring that is drawn through the axis keeps its first increment', async () => {
    const deck = chain({ n: 1, from: [10, 0, 111, 0, -1], to: [10, 1, 11, 0, -1], t: 0.1, factors: [1, 20] });
    const { rows, diagnostics } = await runDeck(deck);
    expect(rows('balance')).toHaveLength(1);
    expect(diagnostics).toMatchObject([
      { code: 'doubtful-input', message: 'element 1 reaches a strain of 0.1' },
      {
        code: 'no-convergence',
        message: expect.stringMatching(/beyond factor 10,/),
        hint: expect.stringMatching(/axis/),
      },
    ]);
  });
});
