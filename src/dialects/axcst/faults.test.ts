import { describe, expect, test } from 'vitest';
import { faultsAfter } from '../shared/solid/testing/faults.js';

const FIXED = [
  'A RING',
  '   2   4   2',
  '   1   2   3             1000.        .3',
  '   1   3   4             1000.        .3',
  '      10.5        0.',
  '      11.5        0.',
  '      11.5        1.',
  '      10.5        1.',
  '   1   2',
  '   2   2',
];
const FREE = FIXED.map((card, index) => (index === 0 ? card : card.trim().replace(/ +/g, ',')));

describe.each([
  ['in columns', FIXED],
  ['with commas', FREE],
])('a deck %s', (_, cards) => {
  test('is sound as it stands', async () => expect(await faultsAfter(cards, {})).toEqual([]));

  test.each([
    ['too few elements counted', { 2: '1,4,2' }, /^2 bad-count: .* 1 element, but line 4/],
    ['too many elements counted', { 2: '3,4,2' }, /^2 bad-count: .* 3 elements, but the cards give 2/],
    ['too few nodes counted', { 2: '2,3,2' }, /^2 bad-count: .* 3 nodes, but line 8/],
    ['too many nodes counted', { 2: '2,5,2' }, /^2 bad-count|^10 deck-cut-short/],
    ['a lost last card', { 10: null }, /^9 deck-cut-short: .* boundary card 2 of 2/],
    ['more nodes than the limit', { 2: '2,1000001,2' }, /^2 limit-exceeded: .* the limit is 1,000,000/],
    ['an unknown corner', { 4: '1,3,44,1000,.3' }, /^4 unknown-id: there is no node 44; did you mean 4\?/],
    ['a flat triangle', { 4: '1,3,3,1000,.3' }, /^4 bad-element: element 2 .* flat/],
    ['an incompressible material', { 3: '1,2,3,1000,.5', 4: '1,3,4,1000,.5' }, /^3 bad-material/],
    ['a material that locks', { 3: '1,2,3,1000,.499', 4: '1,3,4,900,.499' }, /^3 doubtful-input: .* too stiff/],
    ['a negative radius', { 8: '-1,1' }, /^8 bad-geometry/],
    ['an unknown supported node', { 10: '5,2' }, /^10 unknown-id/],
    ['an unknown boundary type', { 10: '2,3' }, /^10 bad-value/],
    ['a node supported twice', { 10: '1,2' }, /^10 duplicate-id/],
    ['a load on a loose node', { 2: '1,4,2', 4: null, 8: '10.5,1,7' }, /^7 conflicting-cards: node 4/],
  ])('with %s has one fault', async (_, edits, fault) => {
    expect(await faultsAfter(cards, edits)).toEqual([expect.stringMatching(fault)]);
  });

  test('reports separate faults in one run', async () => {
    const faults = await faultsAfter(cards, { 3: '1,2,3,0,.3', 4: '1,3,9,1000,.3', 6: '11.X,0', 10: '2,7' });
    const places = faults.map((fault) => fault.split(':')[0]);
    expect(places).toEqual(['3 bad-material', '4 unknown-id', '6 bad-number', '10 bad-value']);
  });
});
