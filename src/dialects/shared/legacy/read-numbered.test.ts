import { expect, test } from 'vitest';
import { integer, layout } from '../../../cards/layout.js';
import { readerOf } from '../../../cards/testing/read-cards.js';
import { countOf } from './counts.js';
import { readNumbered } from './read-numbered.js';

const CONTROL = layout({ name: 'control', help: '', fields: { nodes: integer(1, 5, 'the count') } });
const NODE = layout({ name: 'node', help: '', fields: { node: integer(1, 5, 'its number') } });

/** The count is on line 1, and a card of another kind follows the nodes. */
function read(count, numbers, takeStray) {
  const reader = readerOf([count, ...numbers, 'NEXT'].map((word) => String(word).padStart(5)));
  const gaps = [];
  const outcome = readNumbered(reader, {
    layout: NODE,
    key: 'node',
    count: countOf(reader.read(CONTROL), 'nodes'),
    isOwn: ({ text }) => /\d/.test(text),
    isNext: ({ text }) => /NEXT/.test(text),
    take: (card, previous) => gaps.push([previous?.values.node, card.values.node]),
    takeStray,
  });
  return { outcome, gaps, faults: reader.diagnostics.map(({ code, location }) => `${location.line} ${code}`) };
}

test('each card comes with the one that opens its gap', () => {
  const { outcome, gaps, faults } = read(9, [1, 4, 9]);
  expect(outcome).toBe('complete');
  expect(gaps.flat()).toEqual([undefined, 1, 1, 4, 4, 9]);
  expect(faults).toEqual([]);
});

test.each([
  ['no card 1', [2, 3, 9], '2 out-of-order'],
  ['a doubled card', [1, 4, 4, 9], '4 duplicate-id'],
  ['a card that has jumped ahead', [1, 7, 2, 3, 9], '4 out-of-order'],
])('%s is one fault', (_, numbers, fault) => {
  for (const takeStray of [undefined, () => undefined]) {
    expect(read(9, numbers, takeStray)).toMatchObject({ outcome: 'disordered', faults: [fault] });
  }
});

test.each([
  ['too high', 9, '5 bad-count'],
  ['too low', 1, '3 bad-count'],
])('a count that is %s stops the reading, unless strays are taken', (_, count, fault) => {
  expect(read(count, [1, 2, 3])).toMatchObject({ outcome: 'lost', faults: ['1 bad-count'] });
  expect(read(count, [1, 2, 3], () => undefined)).toMatchObject({ outcome: 'disordered', faults: [fault] });
});
