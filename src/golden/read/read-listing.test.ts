import { expect, test } from 'vitest';
import { listing } from '../../report/listing.js';
import { resultOf, tableOf } from '../../results/testing/results.js';
import { StoredFileError } from '../stored.js';
import { readListing } from './read-listing.js';

const tables = ['t', 'summary'].map((name) =>
  tableOf(
    name,
    ['quantity*:text', 'value:mixed'],
    [
      ['a', 1],
      ['b', 2],
    ],
  ),
);
const STACK = [
  ...listing(
    [1, 2].map((problem) => resultOf(tables, { problem })),
    false,
  ),
].join('');

test('a listing that is cut at any character is refused', () => {
  const whole = STACK.trimEnd();
  for (let length = 0; length < whole.length; length++) {
    expect(() => readListing(whole.slice(0, length)), `after ${length} characters`).toThrow(StoredFileError);
  }
  expect(readListing(whole).map(({ tables }) => tables.length)).toEqual([2, 2]);
});

test('a cut listing is refused though a whole one follows it', () => {
  expect(() => readListing(STACK.slice(0, STACK.indexOf('[summary]')) + STACK)).toThrow('cut short');
});
