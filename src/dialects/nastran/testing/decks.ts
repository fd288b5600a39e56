import { expect } from 'vitest';
import { runDeck } from '../../../testing/run-deck.js';

/** A card in free fields, on one line. */
export const card = (...fields) => fields.join(',');

export function job(sol, cases, ...bulk) {
  return [`SOL ${sol}`, 'CEND', ...cases.split(';'), 'BEGIN BULK', ...bulk.flat(9), 'ENDDATA', ''].join('\n');
}

export const range = (count) => Array.from({ length: count + 1 }, (_, i) => i);
export const pointAt = (i, j) => 1 + i + 100 * j;

/** The corners of each element of a mesh of nx by ny, under the number of its first. */
export function cellsOf(nx, ny) {
  return range(nx - 1).flatMap((i) =>
    range(ny - 1).map((j) => [pointAt(i, j), pointAt(i + 1, j), pointAt(i + 1, j + 1), pointAt(i, j + 1)]),
  );
}

/** `place` gives the fields of a GRID from CP on, for shares from 0 to 1. */
export function grids(nx, ny, place) {
  return range(nx).flatMap((i) => range(ny).map((j) => card('GRID', pointAt(i, j), ...place(i / nx, j / ny))));
}

export function quads(nx, ny, ...more) {
  return cellsOf(nx, ny).map((corners) => card('CQUAD4', corners[0], 1, ...corners, ...more));
}

/** Solves a deck that must draw no remark. `at` finds the first row of a table that has some values. */
export async function solved(text, options = {}) {
  const { rows, diagnostics } = await runDeck(text, options);
  expect(diagnostics).toEqual([]);
  const at = (table, where) =>
    rows(table).find((row) => Object.entries(where).every(([name, value]) => row[name] === value));
  return { rows, at };
}

export function expectNear(value, truth, tolerance = 1e-6) {
  expect(Math.abs(value / truth - 1), `${value} for ${truth}`).toBeLessThan(tolerance);
}
