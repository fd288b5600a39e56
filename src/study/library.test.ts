import { expect, test } from 'vitest';
import { read, render, rows, solve } from '../index.js';
import { BEAM, depthFor, sag } from './testing/beam.js';

const sagIn = (result) => rows(result, 'summary').find(({ quantity }) => quantity === 'peak w').value;
const solveAll = async (options) => Promise.all((await read(BEAM, options)).problems.map(solve));

test.each([
  [{ set: { q: 6, H: 'SPAN/10' } }, [{ q: 6, h: 0.4 }]],
  [
    { vary: { H: [0.2, 0.4] }, set: { Q: 1 } },
    [
      { h: 0.2, q: 1 },
      { h: 0.4, q: 1 },
    ],
  ],
  [
    { study: [{ H: 0.2, Q: 1 }], vary: { span: [2, 3] } },
    [
      { h: 0.2, q: 1, span: 2 },
      { h: 0.2, q: 1, span: 3 },
    ],
  ],
  [{ study: 'Q;H\n2;0,3\n' }, [{ h: 0.3, q: 2 }]],
])('read takes %j', async (options, points) => {
  expect((await solveAll(options)).map(sagIn)).toEqual(points.map((point) => expect.closeTo(sag(point), 7)));
});

test('solve finds a parameter, and a report charts what it found', async () => {
  const find = { name: 'H', low: 0.01, high: 10 };
  const results = await solveAll({ find, goal: { quantity: 'peak w', value: 0.02 }, vary: { Q: [1, 2] } });
  expect(results.map(({ parameters }) => parameters)).toEqual(
    [1, 2].map((q) => ({ q, h: expect.closeTo(depthFor(0.02 * (1 - 5e-6), { q }), 7) })),
  );
  expect(await render(results, { format: 'csv' })).toMatch(/^problem,q,h,/);
  expect(await render(results, { format: 'html' })).toContain('H against Q');
});

test('a point that the cards refuse fails alone', async () => {
  const { problems } = await read(BEAM, { vary: { H: [-1, 1] } });
  expect(problems.map(({ parameters }) => parameters)).toEqual([{ h: -1 }, { h: 1 }]);
  await expect(solve(problems[0])).rejects.toThrow(/deck:7:11: error.*for H = -1: /);
  expect(sagIn(await solve(problems[1]))).toBeCloseTo(sag({ h: 1 }), 7);
});

test.each([
  [{ set: { SPAM: 1 } }, /bad-study.*did you mean SPAN/],
  [{ vary: { H: [] } }, /no points/],
  [{ vary: { H: [-1, -2] } }, /for H = -1: [\s\S]*for H = -2: /],
  [{ study: [{ H: 1 }, { Q: 1 }] }, /row 2 of the study has other names/],
  [{ find: { name: 'H', low: 1, high: 2 } }, /find and goal/],
  [{ vary: { H: '1:2:3' } }, /an object of arrays of numbers/],
  [{ set: { H: Number.NaN } }, /an object of numbers or formulas/],
])('read refuses %j', async (options, message) => {
  await expect(read(BEAM, options)).rejects.toThrow(message);
});

test.each([3, -3])('a peak that is found does not exceed its goal in size, under a load of %d', async (Q) => {
  const goal = { quantity: 'peak w', value: 0.01 * Math.sign(Q) };
  const [result] = await solveAll({ set: { Q }, find: { name: 'H', low: 0.01, high: 10 }, goal });
  expect(sagIn(result) / goal.value).toBeLessThan(1 - 1e-6);
  expect(sagIn(result) / goal.value).toBeGreaterThan(1 - 1e-5);
});
