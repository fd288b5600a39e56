import { expect, test } from 'vitest';
import { keptApart } from './breaks.js';
import { eased, layered, widening } from './geometric.js';
import { ramp } from './ramp.js';
import { sizeFunction, spread } from './size-function.js';

test('on a ramp, elements grow in geometric progression up to the largest size', () => {
  const { countWithin, distanceOf } = ramp(0.01, Math.log(2), 1);
  const size = (n) => distanceOf(n + 1) - distanceOf(n);
  expect(size(3) / size(2)).toBeCloseTo(2, 12);
  expect(size(20)).toBeCloseTo(1, 12);
  for (const count of [0.5, 4, 30]) expect(countWithin(distanceOf(count))).toBeCloseTo(count, 12);
});

test('the size function 0.1 + s / 2 is spread as its exponential integral', () => {
  const exact = (n) => 0.2 * Math.expm1(n / 2);
  const nodes = spread(0, exact(6), sizeFunction([{ s: 0, size: 0.1, growth: 0.5 }], 0, 100));
  expect(nodes).toHaveLength(6);
  for (const [i, node] of nodes.entries()) expect(node / exact(i + 1)).toBeCloseTo(1, 3);
});

test('layers shrink fivefold and lose a degree each', () => {
  const layers = layered([{ from: 0, to: 25, degree: 5 }], 2, 0);
  expect(layers.map(({ degree }) => degree)).toEqual([3, 4, 5]);
  for (const [i, to] of [1, 5, 25].entries()) expect(layers[i].to).toBeCloseTo(to, 13);
});

test('nodes widen fourfold from an end, and are eased beside a short interval', () => {
  expect(widening(0, 100, 1, Infinity, 42)).toEqual([0, 1, 4, 16, 58, 100]);
  expect(eased([0, 1, 100], 1)).toEqual([0, 1, 5, 21, 100]);
});

test('of two near breaks the one listed first is kept', () => {
  expect(keptApart([0, 1, 0.505, 0.5, 0.995, 0.2], 0.01)).toEqual([0, 0.2, 0.505, 1]);
});
