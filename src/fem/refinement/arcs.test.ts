import { expect, test } from 'vitest';
import { arcAngles, arcOffset, kinksOf } from './arcs.js';

const chainOf = (points) => [points.flat(), points.slice(1).map((_, k) => ({ from: k, to: k + 1 }))] as const;
const circle = (angles) => angles.map((angle) => [Math.cos(angle), Math.sin(angle)]);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 12));

test('sides of unequal length on a circle find it, whichever way each runs', () => {
  const [position, sides] = chainOf(circle([0, 0.1, 0.3, 0.7]));
  expect(arcAngles(position, sides)).toEqual(closeTo([0.05, 0.1, 0.2]));
  sides[1] = { from: 2, to: 1 };
  expect(arcAngles(position, sides)).toEqual(closeTo([0.05, -0.1, 0.2]));
});

test('a tangent stays straight beside its arc', () => {
  const [position, sides] = chainOf([[1, -0.2], [1, -0.1], ...circle([0, 0.2, 0.4, 0.6, 0.8])]);
  expect(arcAngles(position, sides)).toEqual(closeTo([0, 0, 0.1, 0.1, 0.1, 0.1]));
});

test('a lone kink stays sharp, and is named', () => {
  const [position, sides] = chainOf([0, 1, 2, 3, 4].map((x) => [x, 0.2 * Math.max(0, x - 2)]));
  const angles = arcAngles(position, sides);
  expect(angles).toEqual([0, 0, 0, 0]);
  expect(kinksOf(position, sides, angles)).toEqual([2]);
});

test('a new node lies on the arc, at its share of the angle', () => {
  const [[x, y], wanted] = circle([0.8, 0.2]);
  const [dx, dy] = arcOffset(x - 1, y, 0.4, 1 / 4);
  expect([1 + (x - 1) / 4 + dx, y / 4 + dy]).toEqual(closeTo(wanted));
});
