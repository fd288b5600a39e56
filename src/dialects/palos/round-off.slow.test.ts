import { expect, test } from 'vitest';
import { runDeck } from '../../testing/run-deck.js';

/** A sheet of squares in plane strain, with E = 2 and ν = 0, held at x = 0 and pulled at its other end by a unit stress. */
function pulledSheet(long, wide) {
  const node = (i, j) => i * (wide + 1) + j + 1;
  const places = (a, b) => Array.from({ length: a * b }, (_, k) => [Math.floor(k / b), k % b]);
  const pull = (i, j) => (i < long ? 0 : j % wide === 0 ? 0.5 : 1);
  const nodes = places(long + 1, wide + 1).map(([i, j]) => [0, node(i, j), i ? 0 : 11, i / 3, j / 3, pull(i, j) / 3]);
  const elements = places(long, wide).map(([i, j], e) => [
    e + 1,
    node(i, j),
    node(i + 1, j),
    node(i + 1, j + 1),
    node(i, j + 1),
    1,
  ]);
  const head = ['PALOS SHEET', `${nodes.length},${elements.length},1,0,1`, '1,1,0,SOLID', '0,2,0,0,2,0,2,1', '0,0,0'];
  return [...head, ...nodes, ...elements, 'END'].join('\n');
}

test.each([
  ['a square, which needs no correction', 50, 50],
  ['a strip that round-off would bend', 1100, 2],
])('a large mesh stretches evenly to nine digits: %s', async (_, long, wide) => {
  const { rows } = await runDeck(pulledSheet(long, wide));
  const misses = rows('displacements').map((row) => {
    const [x, , along, across] = Object.values(row).slice(-4);
    return Math.hypot(along - x / 2, across) / (long / 6);
  });
  expect(misses).toHaveLength((long + 1) * (wide + 1));
  expect(Math.max(...misses)).toBeLessThan(1e-9);
});
