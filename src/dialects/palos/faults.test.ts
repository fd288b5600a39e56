import { expect, test } from 'vitest';
import { faultsOf } from '../../testing/run-deck.js';
import { faultsAfter } from '../shared/solid/testing/faults.js';

const MODULI = '        0.      300.      100.      100.      300.      100.      300.      100.';
const THERMAL = '        0.        0.        0.';
const CARDS = [
  'PALOS A BLOCK WITH A SKIN',
  '   10    4    2    1',
  '    1    1               SOLID',
  MODULI,
  THERMAL,
  '    2    1               SHELL',
  MODULI,
  THERMAL,
  '    1   10       10.        0.',
  '    4   10       13.        0.',
  '    5            10.        1.',
  '    8            13.        1.',
  '    9            13.        0.                           0.1',
  '   10            13.        1.                           0.1',
  '    1    1    2    6    5    1',
  '    3    3    4    8    7    1',
  '    4    4    9   10    8    2',
  '    5    1        2.',
  'END',
];

test('the deck is sound as it stands', async () => expect(await faultsAfter(CARDS, {})).toEqual([]));

test.each([
  ['too few nodes counted', { 2: '    9    4    2    1' }, /^2 bad-count: .* 9 nodes, but line 14/],
  ['too many nodes counted', { 2: '   11    4    2    1' }, /^2 bad-count: .* 11 nodes, but the cards give 10/],
  ['too few elements counted', { 2: '   10    3    2    1' }, /^2 bad-count: .* 3 elements, but line 17/],
  ['too many elements counted', { 2: '   10    5    2    1' }, /^2 bad-count: .* the cards give 4/],
  ['the same with commas', { 2: '10,5,2,1', 18: '5,1,2' }, /^2 bad-count: .* the cards give 4/],
  ['too few materials counted', { 2: '   10    4    1    1' }, /^2 bad-count: .* 1 material, but line 6/],
  ['too many materials counted', { 2: '   10    4    3    1' }, /^2 bad-count: .* the cards give 2/],
  ['too many pressures counted', { 2: '   10    4    2    2' }, /^19 deck-cut-short: .* pressure card 2 of 2/],
  ['more nodes than the limit', { 2: '2000000000,4,2,1' }, /^2 limit-exceeded: .* the limit is 1,000,000/],
  ['an unknown analysis', { 2: '   10    4    2    1    3' }, /^2 bad-value/],
  ['a lost material card', { 6: null }, /^6 missing-card: material card 2 of 2 is due/],
  ['a lost moduli card', { 4: null }, /^4 missing-card: a moduli card of material 1/],
  ['a lost thermal card', { 5: null }, /^5 missing-card: a thermal card of material 1/],
  ['a repeated thermal card', { 8: `${THERMAL}\n${THERMAL}` }, /^9 missing-card: the card of node 1/],
  ['a material given twice', { 6: '    1    1               SHELL' }, /^6 duplicate-id/],
  ['impossible moduli', { 4: '0,300,400,400,300,400,300,100' }, /^4 bad-material/],
  ['a node given twice', { 10: `${CARDS[9]}\n${CARDS[9]}` }, /^11 duplicate-id: node 4/],
  ['nodes out of order', { 10: CARDS[10], 11: CARDS[9] }, /^11 out-of-order: node 4 comes after node 5/],
  ['node 1 out of place', { 9: CARDS[9], 10: CARDS[8] }, /^9 out-of-order/],
  ['an unknown support code', { 9: '    1   12       10.' }, /^9 bad-value: there is no support code 12/],
  ['a negative radius', { 9: '    1   10      -10.' }, /^9 bad-geometry/],
  ['a mistyped coordinate', { 10: '    4   10       1X.' }, /^10 bad-number/],
  ['an element given twice', { 16: `${CARDS[15]}\n${CARDS[15]}` }, /^17 duplicate-id: element 3/],
  ['an unknown node', { 16: '    3    3    4   88    7    1' }, /^16 unknown-id: .* node 88; did you mean 8\?/],
  ['an unknown material', { 17: '    4    4    9   10    8    3' }, /^17 unknown-id: .* 3; did you mean 2\?/],
  ['a triangle without L', { 16: '    3    3    4    8         1' }, /^16 unknown-id: .* repeats node K/],
  ['generation past the last node', { 2: '10,6,2,1', 17: `${CARDS[16]}\n6,2,3,7,7,1` }, /^17 unknown-id: element 5/],
  ['inverted elements', { 15: '    1    1    5    6    2    1' }, /^15 bad-element: element 1 .* inverted/],
  ['a flat element', { 16: '    3    2    3    4    4    1' }, /^16 bad-element: element 3 .* flat/],
  ['a twisted element', { 16: '    3    3    4    7    8    1' }, /^16 bad-element: element 3/],
  ['a real node as a dummy', { 17: '    4    4    8   10    9    2' }, /^17 bad-element: node 8 is used both/],
  ['a shell with no thickness', { 13: '    9', 14: '   10' }, /^17 bad-element: .* thicknesses 0 and 0/],
  ['a pressure on no edge', { 18: '    6    1        2.' }, /^18 no-such-edge: no element has a side/],
  ['a pressure the wrong way round', { 18: '    1    5        2.' }, /^18 no-such-edge: .* write 5 then 1/],
])('%s is one fault', async (_, edits, fault) => {
  expect(await faultsAfter(CARDS, edits)).toEqual([expect.stringMatching(fault)]);
});

test('a deck cut short anywhere is one fault', async () => {
  for (let kept = 2; kept < 18; kept++) {
    expect(await faultsAfter(CARDS.slice(0, kept), {})).toEqual([expect.stringContaining('deck-cut-short')]);
  }
});

test.each([
  ['start from one dummy node', '5,4,9,11,3,2', /^20 bad-element: elements 4 and 5 both have dummy node 9/],
  ['share a dummy node but no real one', '5,7,10,11,6,2', /^20 bad-element: dummy node 10 stands at node 7/],
  ['meet without sharing a dummy node', '5,7,12,11,8,2', /doubtful-input: dummy node 1[01] serves only/],
])('shells that %s are reported', async (_, element, fault) => {
  const edits = { 2: '12,5,2,1', 14: `${CARDS[13]}\n,11,,,,,,0.1\n,12,,,,,,0.1`, 17: `${CARDS[16]}\n${element}` };
  const faults = await faultsAfter(CARDS, edits);
  expect(faults).toContainEqual(expect.stringMatching(fault));
});

test('a bad element does not hide a bad pressure card elsewhere', async () => {
  const faults = await faultsAfter(CARDS, { 16: '    3    3    4   88    7    1', 18: '    6    1        2.' });
  expect(faults.map((fault) => fault.split(':')[0])).toEqual(['16 unknown-id', '18 no-such-edge']);
});

test('separate faults are all reported in one run', async () => {
  const faults = await faultsAfter(CARDS, {
    4: '0,300,100,100,300,100,300,-100',
    11: '    5    2       10.        1.',
    16: '    3    3    7    8    4    1',
    17: '    4    4    9   10    8    7',
    18: '    5   21        2.',
  });
  const places = faults.map((fault) => fault.split(':')[0]);
  expect(places).toEqual(['4 bad-material', '11 bad-value', '16 bad-element', '17 unknown-id', '18 unknown-id']);
});

test('a bad control card is blamed, and not the sound title above it', async () => {
  const [fault, ...others] = await faultsOf('PALOS junction\nMESH, STEEL, j.msh\n');
  expect(fault).toMatchObject({ line: 2, message: expect.stringContaining('not its control card') });
  expect(others).toEqual([]);
});
