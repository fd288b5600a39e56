import { expect, test } from 'vitest';
import { faultsOf, runDeck, shippedDeck } from '../../testing/run-deck.js';
import { deckOf, expectHonest, run } from '../shared/results/testing/honesty.js';

const { sin, cos, exp, abs, max, sqrt, cosh, PI } = Math;
const ENDS = 'INTERVAL 0 1; CONDITION y(0)=0; CONDITION y(1)=0';
const TAILS = 'WHOLELINE; INTERVAL -3 3; CONDITION y(-inf)=0; CONDITION y(inf)=0';

test("Biberdorf's example", async () => {
  const solved = await runDeck(shippedDeck('ode/biberdorf-2009'));
  expectHonest(solved, 'solution', 'u', ({ x }) => x, { wanted: 1e-14 });
  expectHonest(solved, 'solution', 'v', () => 1, { wanted: 1e-14 });
});

test('a boundary layer of width 1e-4', async () => {
  const [solved, e] = [await runDeck(shippedDeck('ode/boundary-layer')), 1e-4];
  expectHonest(solved, 'solution', 'y', ({ x }) => x * (x + 1 - 2 * e) + (2 * e - 1) * (1 - exp(-x / e)));
  expectHonest(solved, 'solution', "y'", ({ x }) => 2 * x + 1 - 2 * e + ((2 * e - 1) * exp(-x / e)) / e);
  expect(solved.diagnostics).toEqual([]);
});

const KNOWN = [
  [
    'an inner layer',
    "INTERVAL -1 1; EQUATION 1e-3*y''+x*y'+y=0; CONDITION y(0)=1; CONDITION y'(0)=0",
    (x) => exp(-500 * x * x),
  ],
  [
    'a wave',
    "INTERVAL 1 20; EQUATION y''-y'/x+4*x^2*y=0; CONDITION y(1)=sin(1); CONDITION y(20)=sin(400)",
    (x) => sin(x * x),
  ],
  ['a step in the load', `${ENDS}; EQUATION y''=2*step(x-0.37)`, (x) => max(0, x - 0.37) ** 2 - 0.63 ** 2 * x],
  [
    'a step in a coefficient',
    "INTERVAL 0 1; EQUATION y'=if(x<0.37,1,-2)*y; CONDITION y(0)=1",
    (x) => exp(x - 3 * max(0, x - 0.37)),
  ],
  ['a singular load', `${ENDS}; EQUATION y''=0.75/sqrt(x)`, (x) => x * sqrt(x) - x],
  [
    'a pole',
    "INTERVAL 0 1; EQUATION x*y''+2*y'+x*y=0; CONDITION y'(0)=0; CONDITION y(1)=sin(1)",
    (x) => sin(x) / x || 1,
  ],
  ['a jump', `${ENDS}; EQUATION y''=0; JUMP y'(0.3)=-1`, (x) => 0.7 * x - max(0, x - 0.3)],
  [
    'a narrow table',
    `${ENDS}; EQUATION y''=q; TABLE Q .331 0; TABLE Q .332 1000; TABLE Q .333 0`,
    (x) => max(0, x - 0.332) - 0.668 * x,
  ],
  [
    'periodic ends',
    "INTERVAL 0 2*pi; EQUATION y''-y=cos(x); CONDITION y(0)=y(2*pi); CONDITION y'(0)=y'(2*pi)",
    (x) => -cos(x) / 2,
  ],
  [
    'coupled derivatives',
    "INTERVAL 0 3; EQUATION y'+z'=z-y; EQUATION y'-z'=z+y; CONDITION y(0)=0; CONDITION z(3)=cos(3)",
    sin,
  ],
  [
    'a beam in millimetres',
    `INTERVAL 0 1E4; EQUATION y'=t; EQUATION t'=m/1e15; EQUATION m'=v; EQUATION v'=24
    CONDITION y(0)=0; CONDITION t(0)=0; CONDITION y(1e4)=0; CONDITION t(1e4)=0`,
    (x) => (x * (1e4 - x)) ** 2 / 1e15,
  ],
  ['the whole line', `${TAILS}; EQUATION y'''-y=sech(x)*(-1+5*sech(x)^2*tanh(x)-tanh(x)^3)`, (x) => 1 / cosh(x)],
  ['a front', "WHOLELINE; INTERVAL -3 3; EQUATION y'=sech(x)^2; CONDITION y(0)=0", Math.tanh],
  ['a Gaussian', `${TAILS}; EQUATION y''-y=(4*x^2-3)*exp(-x^2)`, (x) => exp(-x * x)],
  [
    'long tails',
    `WHOLELINE 20 5; INTERVAL -50 50; EQUATION 400*y''-y=-2*sech((x-5)/20)^3; CONDITION y(inf)=0`,
    (x) => 1 / cosh((x - 5) / 20),
  ],
];

test.each(KNOWN.flatMap((known) => [1e-3, 1e-9].map((tolerance) => [known[0], tolerance, known[1], known[2]])))(
  '%s, to %s',
  async (_, tolerance, cards, y) => {
    const solved = await run('ODE', `${cards}; TOLERANCE ${tolerance}`);
    expectHonest(solved, 'solution', 'y', ({ x }) => y(x), { wanted: tolerance, tolerance });
  },
);

test('tails that are too slow for the map are solved all the same', async () => {
  const solved = await run('ODE', `${TAILS}; EQUATION y''-y/16=-sech(x/4)^3/8`);
  expectHonest(solved, 'solution', 'y', ({ x }) => 1 / cosh(x / 4));
  expect(solved.diagnostics).toEqual([]);
});

test('tails that fall as a power converge slowly, and the estimate says so', async () => {
  const solved = await run('ODE', `${TAILS}; EQUATION y''-y=(6*x^2-2)/(1+x^2)^3-1/(1+x^2)`);
  expectHonest(solved, 'solution', 'y', ({ x }) => 1 / (1 + x * x), { wanted: 0.01 });
  expect(solved.diagnostics).toMatchObject([{ code: 'not-converged', severity: 'warning' }]);
});

test("Ramadan's coefficients, and the error at degree 8", async () => {
  const found = (await runDeck(shippedDeck('ode/ramadan-2015'))).rows('coefficients');
  expect(found.map(({ coefficient }) => 128 * coefficient)).toEqual(
    [35, -56, 28, -8, 1].map((a) => expect.closeTo(a, 11)),
  );
  const solved = await runDeck(shippedDeck('ode/ramadan-2015-sech').replace(/STATIONS.*/, 'STATIONS 60'));
  expect(max(...solved.rows('solution').map(({ x, y }) => abs(y - 1 / cosh(x))))).toBeCloseTo(1.81573e-3, 8);
  expectHonest(solved, 'solution', 'y', ({ x }) => 1 / cosh(x), { wanted: 2e-3 });
});

test.each([
  ['ill-posed', `${ENDS}; EQUATION y''+${PI}^2*y=1`],
  ['ill-posed', "INTERVAL 0 1; EQUATION y''=1; CONDITION y'(0)=0; CONDITION y'(1)=1"],
  ['ill-posed', `${ENDS}; EQUATION y'''=1`],
  ['ill-posed', `${TAILS}; EQUATION y''-y=1`],
  ['ill-posed', `${TAILS}; EQUATION y''+y=sech(x)`],
  ['bad-formula', `${ENDS}; EQUATION y''=1/(x-0.43)`],
  ['bad-formula', `${ENDS}; EQUATION y''=sqrt(x-0.5)`],
  ['limit-exceeded', `${ENDS}; EQUATION y''=1e20*y+1`],
  ['overflow', "INTERVAL 0 1; EQUATION y'=1000*y; CONDITION y(0)=1"],
])('%s: %s', async (code, cards) => {
  const { result, diagnostics } = await run('ODE', cards);
  expect([result, diagnostics]).toMatchObject([undefined, [{ code, severity: 'error' }]]);
});

test.each([
  "EQUATION y''=y*y'",
  "EQUATION y''=sin(y)",
  "EQUATION y''=z",
  "EQUATION y''",
  "EQUATION y''=1; CONDITION y(2)=0",
])('%s is one fault', async (cards) => {
  expect(await faultsOf(deckOf('ODE', `${ENDS}; ${cards}`))).toMatchObject([{ code: 'bad-formula' }]);
});
