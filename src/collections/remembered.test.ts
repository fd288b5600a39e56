import { expect, it } from 'vitest';
import { remembered } from './collections.js';

it('makes one value for each key', () => {
  const listOf = remembered((n: number) => [n]);
  expect(listOf(0)).toBe(listOf(0));
  expect([listOf(0), listOf(3)]).toEqual([[0], [3]]);
});
