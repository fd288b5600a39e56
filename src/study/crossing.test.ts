import { expect, test } from 'vitest';
import { findCrossing } from './crossing.js';

async function cross(f, low, high, goal, side = 0) {
  let solves = 2;
  const at = (x) => ({ x, y: f(x) });
  const sample = async (x) => {
    solves++;
    return Number.isNaN(f(x)) ? undefined : at(x);
  };
  const crossing = await findCrossing([at(low), at(high)], goal, sample, side);
  return { ...crossing, solves };
}

/** A ring-like shell's factor: the least over whole harmonics of bending and stretching, so it has kinks. */
const festoon = (t) =>
  Math.min(...Array.from({ length: 400 }, (_, k) => 1e4 * t ** 3 * (k + 2) ** 2 + (1e7 * t) / (k + 2) ** 6));

test.each([
  ['a power', (t) => 7e4 * t ** 2.5, 1e-6, 1e3, 3, 3],
  ['a falling power', (t) => 5 / t ** 3, 1e-4, 10, 250e6, 3],
  ['a negative power of a negative load', (p) => 2 * p ** 3, -100, -0.01, -16, 3],
  ['a line through zero', (p) => 3 * p - 1, -10, 1e6, 0, 3],
  ['a festoon', festoon, 1e-5, 1, 3, 8],
  ['membrane and bending stress', (t) => 1 / t + 0.02 / t ** 2, 1e-4, 10, 250, 8],
  ['a power with an offset', (t) => 2 + 1e4 * t ** 2, 1e-4, 10, 3, 4],
  ['a power less a held load', (t) => 7e4 * t ** 2.5 - 1, 1e-3, 1, 3, 4],
  ['two powers with an offset', (t) => 2 + 30 * t + 1e4 * t ** 2, 1e-4, 10, 3, 10],
  ['a power from zero', (p) => p ** 3, 0, 100, 2, 10],
  ['a curve that levels off', (k) => 1 + (4 * k) / (k + 300), 1e-2, 1e9, 3, 10],
  ['a bracket in falling order', Math.exp, 5, -5, 2, 12],
])('%s', async (_, f, low, high, goal, most) => {
  for (const side of goal === 0 ? [0] : [0, 1, -1]) {
    const { kind, best, solves } = await cross(f, low, high, goal, side);
    expect(kind).toBe('met');
    expect(Math.abs(f(best.x) - goal)).toBeLessThanOrEqual(1e-5 * (Math.abs(goal) || 1));
    expect(side * (f(best.x) - goal) >= 0, `side ${side}`).toBe(true);
    expect(solves).toBeLessThanOrEqual(most);
  }
});

test.each([
  ['a step', (x) => (x < 0.3 ? x : 2 + x), 0.01, 1, 1, 0.3],
  ['a step at zero', (x) => (x < 0 ? -1 : 1), -1, 2, 0.5, 0],
  ['a pole', (x) => 1 / (x - 2.1), 1, 4, 0.01, 2.1],
])('%s is a jump, and no root', async (_, f, low, high, goal, place) => {
  const { kind, ends, solves } = await cross(f, low, high, goal);
  expect(kind).toBe('jump');
  expect(ends[0].x).toBeCloseTo(place, 6);
  expect(solves).toBeLessThan(75);
});

test('a step as small as a change of mesh makes is a near miss', async () => {
  const { kind, miss } = await cross((x) => (x < 1 ? x - 2e-4 : x + 3e-4), 0.5, 3, 1);
  expect(kind).toBe('met');
  expect(miss).toBeCloseTo(2e-4, 4);
  const above = await cross((x) => (x < 1 ? x - 2e-4 : x + 3e-4), 0.5, 3, 1, 1);
  expect(above.best.y).toBeCloseTo(1.0003, 4);
});

test('a hole in the function ends the search', async () => {
  expect((await cross((x) => (Math.abs(x - 2) < 0.5 ? Number.NaN : x), 1, 3, 2)).kind).toBe('failed');
});
