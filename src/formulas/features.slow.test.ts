import { expect, test } from 'vitest';
import { deckOf, estimateOf, run } from '../dialects/shared/results/testing/honesty.js';
import { faultsOf } from '../testing/run-deck.js';
import { enclose } from './enclosure.js';
import { call, compile, OPERATIONS } from './expression.js';

const ROOT_PI = Math.sqrt(Math.PI);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const integral = (formula, more = '') =>
  run('ODE', `INTERVAL 0 100; EQUATION y' = ${formula}; CONDITION y(0) = 0; STATIONS 1; ${more}`);

test('the bounds of every operation hold all its values', () => {
  let seed = 7;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const names = ['x', 'y', 'z'];
  const variables = names.map((name) => ({ name, args: [] }));
  const calls = [...OPERATIONS].map(([name, { length }]) => call(name, ...variables.slice(0, length)));
  const escapes = [...calls, ...[-3, -2, 2, 3, 0.5].map((n) => call('^', variables[0], n))].filter((formula) => {
    const [value, bounds] = [compile(formula, names), enclose(formula, names)];
    return Array.from({ length: 300 }).some(() => {
      const box = names.map(() => [8 * random() - 4, 3 * random() ** 2]).map(([low, width]) => [low, low + width]);
      const [low, high] = bounds(box);
      const found = value(...box.map(([from, to]) => from + random() * (to - from)));
      return found < low || found > high;
    });
  });
  expect(escapes).toEqual([]);
});

test.each([
  ['0.5 < x < 0.6', 0.1],
  ['60 >= x > 50', 10],
  ['1 < x < 2*x - 3 <= 7', 2],
  ['(0.5 < x) < 0.6', 0.5],
  ['1 + 200*(x>33.3)*(x<33.8)', 200],
  ['1E6*(abs(x - 33.3) < 1E-6)', 2],
  ['if(sin(x) > 0.99999, 1, 0)', 32 * Math.acos(0.99999)],
  ['max(0, 1 - 1000*abs(x - 71.7))', 1e-3],
  ['step(x - 12.34) - step(x - 12.35)', 0.01],
  ['floor(x/3.7) - floor((x - 0.001)/3.7)', 0.028],
  ['1 + 1E4*exp(-((x - 33.3)/1E-4)^2)', 100 + ROOT_PI],
  ['x + exp(-(x - 33.3)*(x - 33.3)*1E4)', 5000 + ROOT_PI / 100],
  ['sech(1000*(x - 61.8))^2', 2e-3],
  ['1/(1 + (1E4*(x - 50.1))^2)', (Math.atan(50.1e4) + Math.atan(49.9e4)) / 1e4],
  ['tanh(1E3*(x - 40.1)) - tanh(1E3*(x - 40.2))', 0.2],
  ['1/(1 + exp(-1E3*(x - 40.1))) - 1/(1 + exp(-1E3*(x - 40.2)))', 0.1],
  ['exp(-1E6*sin(x - 1)^2)', (32 * ROOT_PI * (1 + 0.25e-6)) / 1e3],
  ['if(x > 36, sqrt(x - 36), 0)', 1024 / 3],
])('the integral of %s', async (formula, truth) => {
  const solved = await integral(formula);
  expect(solved.rows('solution')[1].y / truth).toBeCloseTo(1, 7);
  expect(codesOf(solved)).toEqual([]);
});

test('a table is followed at any argument', async () => {
  const solved = await integral('spike(x/2 + 1)', 'TABLE SPIKE 17 0; TABLE SPIKE 17.001 500; TABLE SPIKE 17.002 0');
  expect(solved.rows('solution')[1].y).toBeCloseTo(1, 8);
});

test.each(['sin(1E5*x) > 0', '1 + 1E15*exp(-((x - 33.3)/1E-15)^2)'])('%s is too fine, and says so', async (formula) => {
  const faults = await faultsOf(deckOf('ODE', `INTERVAL 0 100; EQUATION y' = ${formula}; CONDITION y(0) = 0`));
  expect(faults).toMatchObject([{ code: 'doubtful-input', line: 3 }]);
});

test.each(['sin(x)/x', '(1 - cos(x))/x^2', 'max(x, x)', 'sin(20*x)^2', 'sqrt(x*(100 - x))', 'exp(x*x/100 - x)'])(
  '%s draws no doubt',
  async (formula) => {
    expect(await faultsOf(deckOf('ODE', `INTERVAL 0 100; EQUATION y' = ${formula}; CONDITION y(0) = 0`))).toEqual([]);
  },
);

const SPAN = 'POINT A 0; POINT B 100; LINE 1 A B 1; FIX A PINNED; FIX B PINNED; STATIONS 2';

test('GIRDER carries a short load, and feels a narrow notch', async () => {
  const loaded = await run('GIRDER', `${SPAN}; SECTION 1 1E6; LOAD,A,B,1 + 200*(33.3 < s < 33.8)`);
  expect(loaded.rows('reactions').map(({ force }) => force)).toEqual([116.45, 83.55].map((R) => expect.closeTo(R, 8)));
  const notched = await run('GIRDER', `${SPAN}; SECTION 1 EI; LAW,EI,1/(1 + 1E4*exp(-((x - 30)/1E-3)^2)); LOAD A B 1`);
  expect(notched.rows('bending')[1].w / (5e8 / 384 + 10 * ROOT_PI * 1050 * 15)).toBeCloseTo(1, 7);
});

test('GIRDER refuses a rigidity that is negative in a narrow band', async () => {
  const deck = deckOf('GIRDER', `${SPAN}; SECTION 1 EI; LAW,EI,1 - 2*(33.3 < x < 33.4); LOAD A B 1`);
  expect(await faultsOf(deck)).toMatchObject([{ code: 'bad-material' }]);
});

test('SLAB takes a soft seam in a formula as it takes a layer', async () => {
  const common = 'PLAN 4; MATERIAL 1 1000 0.3; PRESSURE 1; HARMONICS 1; STATIONS 1; TOLERANCE 0.1';
  const graded = await run('SLAB', `${common}; LAYER,1,1,1,1 - 0.999*(0.43 < z < 0.432)`);
  const layered = await run('SLAB', `${common}; LAYER 1 1 0.43; LAYER 2 1 0.002 0.001; LAYER 3 1 0.568`);
  expect(graded.rows('displacements')[0].w / layered.rows('displacements')[0].w).toBeCloseTo(1, 6);
});

const PLATE = 'PLAN 1; EDGES HINGED; MATERIAL 1 1.092E10 0.3 1; THEORY THIN; STATIONS 1; TOLERANCE 0.1';

/** Navier's series for the centre of a unit square with D = 1, from the load's sine coefficients over 4. */
function navier(coefficient) {
  let sum = 0;
  for (let m = 1; m < 200; m += 2) {
    for (let n = 1; n < 200; n += 2) sum += (4 * coefficient(m, n) * (-1) ** ((m + n) / 2 - 1)) / (m * m + n * n) ** 2;
  }
  return sum / Math.PI ** 4;
}

const atPoint = (m, n) => Math.sin(0.313 * m * Math.PI) * Math.sin(0.722 * n * Math.PI);

test.each([
  ['exp(-((x - 0.313)^2 + (y - 0.722)^2)/1E-6)/(1E-6*pi)', atPoint],
  ['1E6*(max(abs(x - 0.313), abs(y - 0.722)) < 5E-4)', atPoint],
  ['exp(-((x - 0.313)/2E-4)^2)/(2E-4*sqrt(pi))', (m, n) => (2 * Math.sin(0.313 * m * Math.PI)) / (n * Math.PI)],
])('PLATE carries %s', async (formula, coefficient) => {
  const solved = await run('PLATE', `${PLATE}; THICKNESS 1E-3; PRESSURE,${formula}`);
  expect(solved.rows('points')[0].w / navier(coefficient)).toBeCloseTo(1, 3);
  expect(codesOf(solved)).not.toContain('doubtful-input');
});

test.each([
  'THICKNESS 1E-3; PRESSURE,1 + 1E5*(0.3 < x < 0.30001)',
  'THICKNESS 1E-3; PRESSURE,1 + 1E6*exp(-((x - 0.3)/1E-6)^2)',
  'THICKNESS 1E-3; PRESSURE,1 + 1E4*exp(-((x - 0.7*y)/1E-4)^2)',
  'THICKNESS 1E-3; PRESSURE,1 + 1E4*(abs(x - 0.7*y) < 1E-4)',
  'THICKNESS 1E-3; PRESSURE,1 + 1E6*((x - 0.313)^2 + (y - 0.722)^2 < 1E-6)',
  'THICKNESS,1E-3 - 9E-4*(0.3 < x < 0.30001); PRESSURE 1',
])('PLATE cannot follow %s, and says so', async (cards) => {
  expect(await faultsOf(deckOf('PLATE', `${PLATE}; ${cards}`))).toMatchObject([{ code: 'doubtful-input' }]);
});

test('PLATE shows a pulse that its steps miss in the estimate', async () => {
  const solved = await run(
    'PLATE',
    `${PLATE}; THICKNESS 1E-3; TRANSIENT 1 10; PRESSURE,1E-3*t + 1E5*(0.3141 < t < 0.31410001)`,
  );
  expect(estimateOf(solved, 'w')).toBeGreaterThan(0.3);
});

test('TUBE carries a ring load that no linear term places', async () => {
  const common = 'LENGTH 3; LAYER 1 1 10 11; MATERIAL 1 1000 0.3; ENDS SYMMETRY SYMMETRY; STATIONS 1 1; TOLERANCE 0.1';
  const bell = await run('TUBE', `${common}; PRESSURE,INNER,exp(-((z^2 - 2.1^2)/4.2E-4)^2)/(1E-4*sqrt(pi))`);
  const band = await run('TUBE', `${common}; PRESSURE,INNER,50*(2.09 < z < 2.11)`);
  expect(bell.rows('displacements')[2].ur / band.rows('displacements')[2].ur).toBeCloseTo(1, 2);
});
