import { expect, test } from 'vitest';
import { readDeck, solveProblem } from '../../../testing/product.js';
import { shippedDeck } from '../../../testing/run-deck.js';
import { deckOf } from './testing/honesty.js';

async function firstChartOf(text) {
  const { illustrated } = await solveProblem((await readDeck(text)).problems[0], 'all', {}, true);
  const [{ table, x, y }] = illustrated.figures;
  const valuesOf = ({ columns }, wanted) => [...columns.find(({ name }) => name === wanted).values];
  const listed = illustrated.result.tables.find(({ name }) => name === table.name);
  return { x: valuesOf(table, x), y: valuesOf(table, y[0]), listed: valuesOf(listed, x) };
}

test("a girder's chart shows the peak between its stations, which stay as they are", async () => {
  const cards = 'POINT A 0; POINT B 4; SECTION S 1; LINE 1 A B S; FIX A W; FIX B W; LOAD A B 1; STATIONS 1';
  const { y, listed } = await firstChartOf(deckOf('GIRDER', cards));
  expect(listed).toEqual([0, 4]);
  expect(Math.max(...y)).toBeCloseTo(2, 9);
});

test("an equation's chart follows its solution", async () => {
  const { x, y } = await firstChartOf(shippedDeck('ode/ramadan-2015'));
  expect(x.length).toBeGreaterThan(200);
  for (const [k, value] of y.entries()) expect(value).toBeCloseTo((1 + Math.exp(x[k])) ** -4, 10);
});

test("a slab's chart passes through the listed depths, and more", async () => {
  const { x, listed } = await firstChartOf(shippedDeck('slab/sonoda-1983'));
  expect(x).toEqual(expect.arrayContaining(listed));
  expect(new Set(x).size).toBeGreaterThan(40);
});
