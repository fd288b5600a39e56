import { expect, test } from 'vitest';
import { deckOf, run } from '../dialects/shared/results/testing/honesty.js';
import { faultsOf } from '../testing/run-deck.js';
import { closeIn } from './breaks.js';

const cards = (formula, more = '') => `INTERVAL 0 1; EQUATION y' = 0; CONDITION y(0) = f; LAW,F,${formula}; ${more}`;

test.each([
  ['-2^2', -4],
  ['(-2)^2', 4],
  ['2^3^2', 512],
  ['2**-1^2', 0.5],
  ['1 - -3^2/3', 4],
  ['8/4/2 - 1 - 1', -1],
  ['MAX(1, min(5,3)) + 1.5D1 + .5 + 2.', 20.5],
  ['if(1 <= 2, cos(pi), 7) + step(3)', 0],
  ['h(-1) + h(0.5) + h(1) + h(9)', 2 + 3 + 10 + 10],
])('%s is %s', async (formula, value) => {
  const { rows } = await run('ODE', cards(formula, 'TABLE H 0 2; TABLE H 1 4; TABLE H 1 10'));
  expect(rows('solution')[0].y).toBeCloseTo(value, 12);
});

test.each([
  ...['process.exit(1)', 'constructor', '__proto__', 'toString(1)', 'x.constructor', 'this', 'true', 'x[0]', "'a'"],
  ...['sin(1)(2)', 'sin', 'sin(1,2)', 'x(1)', '2x', '2(3)', '1 2', '(1,2)', '(1', '1+', 'x=1', '1==1', '$(1)', '()'],
  ...['1/0', 'sqrt(-1)', 'f + 1', `${'('.repeat(3000)}1${')'.repeat(3000)}`],
])('%# is refused once, at its card', async (formula) => {
  expect(await faultsOf(deckOf('ODE', cards(formula)))).toMatchObject([{ code: 'bad-formula', line: 5 }]);
});

test('functions of several arguments keep their meaning when the arguments vary', async () => {
  const slope = 'max(-x, -2) + min(x, 3) + max(-x, -2) + if(x > 2, 5, atan2(x, x))';
  const { rows } = await run('ODE', `INTERVAL 0 1; EQUATION y' = ${slope}; CONDITION y(0) = 0`);
  expect(rows('solution')[10].y).toBeCloseTo(Math.PI / 4 - 0.5, 12);
});

test('laws that double at each level are refused before they can take long', async () => {
  const laws = Array.from({ length: 40 }, (_, k) => `LAW A${k + 1} a${k}+a${k}`).join(';');
  expect(await faultsOf(deckOf('ODE', cards('a40', `LAW A0 x; ${laws}`)))).toMatchObject([{ code: 'bad-formula' }]);
});

test('closes in on a jump that stands on a slope', () => {
  const f = (x) => x + (x > Math.SQRT1_2 ? 3 : 0);
  const gap = closeIn(f, { from: 0, to: 1, before: f(0), after: f(1) }, (_, halvings) => halvings < 40);
  expect(gap.to).toBeCloseTo(Math.SQRT1_2, 11);
  expect(gap.after - gap.before).toBeCloseTo(3, 11);
});
