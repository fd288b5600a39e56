import { expect, test } from 'vitest';
import { BrokenLine } from './broken-line.js';
import { compile, OPERATIONS } from './expression.js';
import { parse } from './parse.js';
import { slopeOf } from './slope.js';

const slopeIn = (formula) =>
  compile(
    slopeOf(formula, () => 1),
    ['x'],
  );
const ARGUMENTS = ['x^2/2', 'exp(x)', '3/x'];

test.each([...OPERATIONS])('the slope of %s is its difference quotient', (name, { length }) => {
  const formula = { name, args: (name === 'acosh' ? ['1+x^2'] : ARGUMENTS.slice(0, length)).map(parse) };
  const f = compile(formula, ['x']);
  expect(slopeIn(formula)(0.7)).toBeCloseTo((f(0.7 + 1e-6) - f(0.7 - 1e-6)) / 2e-6, 7);
});

test('a table has the slope of its piece, also before a jump', () => {
  const table = new BrokenLine([0, 2, 2, 3], [0, 1, 5, 2]);
  expect([-1, 0.9, 1.2, 2].map((x) => slopeIn({ name: 'p', args: [parse('2*x')], table })(x))).toEqual([0, 1, -6, 0]);
});
