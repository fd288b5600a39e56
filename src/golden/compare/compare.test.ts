import { describe, expect, test } from 'vitest';
import { listing } from '../../report/listing.js';
import { resultOf, tableOf } from '../../results/testing/results.js';
import { describeComparison } from '../describe/describe.js';
import { readListing } from '../read/read-listing.js';
import { readValues } from '../read/read-values.js';
import { DEFAULT_TOLERANCE } from '../tolerance.js';
import { compare } from './compare.js';

const report = (stored, results) => describeComparison(compare(stored, results, DEFAULT_TOLERANCE)).join('\n');
const storedAs = (results) => readListing([...listing(results, false)].join(''));
/** What check says of fresh tables, given the listing of older ones. It is empty if they agree. */
const differences = (old, fresh) => report(storedAs([resultOf(old)]), [resultOf(fresh)]);
const againstValues = (text, table) => report(readValues(text, [resultOf([table])]).problems, [resultOf([table])]);

describe('a cell', () => {
  const stress = { name: 'a', quantity: 'stress' };
  const angle = { name: 'a', quantity: 'angle', period: 180 };

  test.each([
    ['within the tolerance', stress, 100, 100.009, true],
    ['beyond it', stress, 100, 100.011, false],
    ['that is small beside its kind', stress, 0, 9e-5, true],
    ['that is no longer small', stress, 0, 2e-4, false],
    ['of another kind', { name: 'a', quantity: 'strain' }, 0, 1e-12, false],
    ['in a column of round-off', { name: 'a', quantity: 'strain', noise: 1e-15 }, 3e-16, -9e-16, true],
    ['from the deck', { name: 'a', quantity: 'datum' }, 1e-9, 1.001e-9, false],
    ['with a direction that turns over', angle, 90, -89.9999999, true],
    ['with another direction', angle, 90, 89.9, false],
    ['with a direction that means nothing', { ...angle, noise: Float64Array.of(90) }, 12, -77, true],
    ['with an estimate of the same order', { name: 'a', quantity: 'estimate' }, 1e-4, 5e-4, true],
    ['with a far worse estimate', { name: 'a', quantity: 'estimate' }, 1e-4, 5e-3, false],
    ['that loses its value', stress, 0, null, false],
    ['that gains one', stress, null, 0, false],
    ['with other text', { name: 'a', quantity: 'text' }, 'node 1', 'node 2', false],
  ])('%s', (_, column, old, fresh, passes) => {
    const tables = (value) => [tableOf('t', ['node*:id', 'peak:stress', column], [[1, 100, value]])];
    expect(differences(tables(old), tables(fresh))).toMatch(passes ? /^$/ : /t, node 1: a /);
  });
});

describe('the shape of the results', () => {
  const nodes = (...numbers) =>
    tableOf(
      't',
      ['node*:id', 'u:displacement'],
      numbers.map((node) => [node, node / 4]),
    );
  const wider = tableOf('t', ['node*:id', 'v:displacement', 'u:displacement'], [[1, 0.1, 0.25]]);
  const other = { ...nodes(1), name: 'other' };

  test.each([
    ['a new table', [nodes(1)], [nodes(1), other], /^$/],
    ['a main table that was not stored', [other], [nodes(1), other], /t: this table was not stored/],
    ['a new column', [nodes(1)], [wider], /^$/],
    ['rows in another order', [nodes(1, 2, 3)], [nodes(3, 1, 2)], /^$/],
    ['a lost table', [nodes(1), other], [nodes(1)], /other: the table is gone/],
    ['a lost column', [wider], [nodes(1)], /there is no column v/],
    ['a lost row', [nodes(1, 2, 3)], [nodes(1, 3)], /there is no row with node 2/],
    ['a new row', [nodes(1, 3)], [nodes(1, 2, 3)], /no row was stored with node 2/],
    ['a row stored twice in place of another', [nodes(1, 1)], [nodes(1, 2)], /no row was stored with node 2/],
  ])('%s', (_, old, fresh, message) => expect(differences(old, fresh)).toMatch(message));

  test.each(['summary', 'extremes', 'accuracy'])(
    'a new named row of %s is passed over, and a lost one fails',
    (name) => {
      const named = (...names) => [
        tableOf(
          name,
          ['quantity*:text', 'value:mixed'],
          names.map((quantity) => [quantity, quantity.length]),
        ),
      ];
      const grown = compare(storedAs([resultOf(named('work'))]), [resultOf(named('mass', 'work'))], DEFAULT_TOLERANCE);
      expect(grown).toMatchObject({ cellsCompared: 1, missing: [], cells: [] });
      expect([...grown.passedOver]).toEqual([`row "mass" of ${name}`]);
      expect(differences(named('mass', 'work'), named('work', 'area'))).toContain('there is no row with quantity mass');
    },
  );

  test('a lost problem and a new one', () => {
    const [first, second] = [1, 2].map((problem) => resultOf([nodes(1)], { problem }));
    expect(report(storedAs([first, second]), [first])).toBe('problem 2 is gone');
    expect(report(storedAs([first]), [first, second])).toBe('problem 2 is new');
  });
});

test.each([
  ['of zero', 0, 'harmonic 1', 'harmonic 2', true],
  ['in another harmonic', 5, 'harmonic 1', 'harmonic 2', false],
  ['at the next node', 5, 'node 10001', 'node 10002', false],
  ['whose place is rounded the other way', 5, 'segment A, s 1.234', 'segment A, s 1.235', true],
  ['further along its segment', 5, 'segment A, s 1.234', 'segment A, s 1.3', false],
  ['that is equal in another segment', 5, 'segment A, s 1', 'segment B, s 0', true],
  ['from a segment that has gone', 5, 'segment C, s 1', 'segment B, s 0', false],
])('the place of a peak %s', (_, value, old, fresh, passes) => {
  const tables = (at) => [
    tableOf('summary', ['quantity*:text', 'value:mixed', 'at:text'], [['greatest stress', value, at]]),
    tableOf('segments', ['segment*:text'], [['A'], ['B']]),
  ];
  expect(differences(tables(old), tables(fresh))).toMatch(passes ? /^$/ : /greatest stress: at /);
});

test.each([
  [1e-3, true],
  [1, false],
])('with round-off of 1e-6, a peak of %d may come a step later: %s', (max, passes) => {
  const columns = ['quantity*:text', { name: 'max', quantity: 'mixed', noise: 1e-6 }, 'time_of_max:time'];
  const tables = (time) => [tableOf('peaks', columns, [['qs', max, time]])];
  expect(differences(tables(2.045), tables(2.05))).toMatch(passes ? /^$/ : /time_of_max/);
});

describe('rows of your own', () => {
  test('are found by the nearest of keys that lie closer than the tolerance', () => {
    const rows = [0, 1, 2].map((step) => [100 + step / 1000, 'Tip', step]);
    const history = tableOf('t', ['time*:time', 'point*:text', 'u:displacement'], rows);
    expect(againstValues('time,point,u\n100.002,tip,2\n100.0011,TIP,1', history)).toBe('');
    expect(againstValues('time,point,u\n100.1,tip,2', history)).toContain('no row with time 100.1, point tip');
  });

  test('are found by load factor without their step, unless the factor is the result', () => {
    const rows = [1, 2].map((step) => [step, step / 2, 7, 10 * step]);
    const path = tableOf('t', ['step*:id', 'factor:factor', 'node*:id', 'u:displacement'], rows);
    expect(againstValues('factor,node,u\n0.5,7,10\n1,7,20', path)).toBe('');
    const buckling = tableOf('t', ['harmonic*:id', 'mode*:id', 'factor:factor'], [[3, 1, 2.5]]);
    expect(againstValues('harmonic,factor\n3,2.6', buckling)).toMatch(/harmonic 3: factor +2\.6 +2\.5/);
  });

  test.each(['node,u\n"1,001","1,234.5"', 'node;u\n1.001;1.234,5', 'node\tu\n1001\t1234,5'])('may be %j', (text) => {
    expect(againstValues(text, tableOf('t', ['node*:id', 'u:force'], [[1001, 1234.5]]))).toBe('');
  });

  test('are found without reading the whole table for each', () => {
    const rows = Array.from({ length: 500 }, (_, row) => [row + 1, row / 8, row]);
    const table = tableOf('t', ['node*:id', 'r:position', 'u:displacement'], rows);
    let reads = 0;
    const counted = Array.from(table.columns[1].values);
    table.columns[1].values = new Proxy(counted, { get: (values, key) => ++reads && values[key] });
    expect(againstValues(['r,u', ...rows.toReversed().map((row) => row.slice(1))].join('\n'), table)).toBe('');
    expect(reads).toBeLessThan(500 * 100);
  });
});
