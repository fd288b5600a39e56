import { expect, test } from 'vitest';
import { estimateOf, expectHonest, run } from '../shared/results/testing/honesty.js';

const DECAYS = 'WHOLELINE; CONDITION y(-inf) = 0; CONDITION y(inf) = 0';
/** y″ − y = −exp(−x²) at its centre: √π/2 · e^¼ · erfc ½. Far from there, y is √π/2 · e^(¼ − |x|). */
const AT_BELL = (Math.sqrt(Math.PI) / 2) * Math.exp(0.25) * 0.4795001221869535;
const farFromBell = (x) => (Math.sqrt(Math.PI) / 2) * Math.exp(0.25 - x);

test.each([10, 12, 1000])('two bells %s apart on the whole line', async (gap) => {
  const solved = await run(
    'ODE',
    `${DECAYS}; INTERVAL 0 ${gap}; EQUATION y'' - y = -exp(-x^2) - exp(-(x-${gap})^2); STATIONS 1`,
  );
  expectHonest(solved, 'solution', 'y', () => AT_BELL + farFromBell(gap), { tolerance: 1e-8 });
  expect(solved.diagnostics).toEqual([]);
});

test.each([
  ["y'' - y = -(-1 < x < 1)", DECAYS, ({ x }) => (x < 1 ? 1 - Math.cosh(x) / Math.E : Math.sinh(1) * Math.exp(-x))],
  ["y'' - y = -1E4*exp(-((x - 0.31)/1E-4)^2)/sqrt(pi)", DECAYS, ({ x }) => Math.exp(-Math.abs(x - 0.31)) / 2],
  ["y'' - y = -2*(x > 0)", 'WHOLELINE; CONDITION y(-inf) = 0; CONDITION y(inf) = 2', ({ x }) => 2 - Math.exp(-x)],
  [
    "y' = exp(-x^2) + exp(-(x + 30)^2)",
    'WHOLELINE; CONDITION y(inf) = 0',
    ({ x }) => (x === 0 ? -Math.sqrt(Math.PI) / 2 : undefined),
  ],
  ["y'''' + 4*y = 4*(x > 0)", 'WHOLELINE', ({ x }) => 1 - (Math.exp(-x) * Math.cos(x)) / 2],
])('%s on the whole line', async (equation, cards, truth) => {
  const solved = await run('ODE', `${cards}; INTERVAL 0 4; EQUATION ${equation}`);
  expectHonest(solved, 'solution', 'y', (row) => truth(row) ?? row.y, { tolerance: 1e-8 });
  expect(solved.diagnostics).toEqual([]);
});

test('limits that the equation forbids are still refused', async () => {
  const solved = await run('ODE', `${DECAYS}; INTERVAL 0 1; EQUATION y'' - y = -2*(x > 0)`);
  expect(solved.diagnostics).toMatchObject([{ code: 'ill-posed' }]);
});

test.each(['ORDER 16', 'LAW,SLOW,1/(1 + x^2)'])('a far bell is not lost in silence with %s', async (card) => {
  const load = `exp(-x^2) + exp(-(x-30)^2)${card.startsWith('LAW') ? ' + slow' : ''}`;
  const solved = await run('ODE', `${DECAYS}; INTERVAL 0 1; EQUATION y - y'' = ${load}; ${card}`);
  expect(solved.diagnostics).toMatchObject([{ code: 'limit-exceeded' }]);
});

test.each([
  ["y' = x^(-0.9)", 'y(0) = 0', (x) => 10 * x ** 0.1],
  ["y' = x^(-0.99)", 'y(0) = 0', (x) => 100 * x ** 0.01],
  ["y' = x^(-0.7)", 'y(0) = 0', (x) => x ** 0.3 / 0.3],
  ["y' = x^(-0.5)", 'y(0) = 0', (x) => 2 * x ** 0.5],
  ["y' = (1 - x)^(-0.9)", 'y(0) = 0', (x) => 10 - 10 * (1 - x) ** 0.1],
  ["y' = 1 + 1E-7*x^(-0.98)", 'y(0) = 0', (x) => x + 5e-6 * x ** 0.02],
  ["y' = 1/(x*log(x/2)^2)", 'y(0) = 0', (x) => -1 / Math.log(x / 2)],
  ["x*y' = 0.1*y", 'y(1) = 1', (x) => x ** 0.1],
  ["y' = 0.1*x^(-0.9)*y", 'y(0) = 1', (x) => Math.exp(x ** 0.1)],
  ["y' = abs(x - 0.3)^(-0.6)", 'y(0) = 0', (x) => (Math.sign(x - 0.3) * Math.abs(x - 0.3) ** 0.4 + 0.3 ** 0.4) / 0.4],
])('the estimate for the singular %s is within three times the error', async (equation, condition, truth) => {
  const solved = await run('ODE', `INTERVAL 0 1; EQUATION ${equation}; CONDITION ${condition}; STATIONS 2`);
  const rows = solved.rows('solution');
  const error = Math.max(...rows.map(({ x, y }) => Math.abs(y - truth(x)))) / Math.max(...rows.map(({ y }) => y));
  expect(estimateOf(solved, 'y') / error).toBeGreaterThan(1 / 3);
  expect(estimateOf(solved, 'y') / error).toBeLessThan(3);
});
