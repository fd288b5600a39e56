import { expect, test } from 'vitest';
import { analyseGirder } from './analysis.js';

const constant = (value) => ({ at: () => value, isConstant: true, breaks: [] });
const NONE = [0, 0, 0, 0];

test('a beam on two supports has the deflection, reactions and influence line of the handbooks', () => {
  const points = [0, 4].map((x) => ({ x, stiffness: [Infinity, 0, 0, 0], settlement: NONE, load: NONE, hinge: [] }));
  const line = { from: 0, to: 4, rigidity: [7, 0].map(constant), tension: [0, 0].map(constant), stations: [0, 2, 4] };
  const { actions, reactions, influences } = analyseGirder({
    points,
    lines: [line],
    loads: [[{ from: 0, to: 4, value: constant(3) }], []],
    beds: [[], []],
    influences: [{ point: points[0], action: 0, quantity: 'reaction', isLeft: false }],
    tolerance: 1e-10,
  });
  const [w, , moment] = actions[0].stations[1].values;
  expect(w).toBeCloseTo((5 * 3 * 4 ** 4) / (384 * 7), 8);
  expect(moment).toBeCloseTo((3 * 4 ** 2) / 8, 8);
  for (const [force] of reactions) expect(force).toBeCloseTo(6, 8);
  expect(influences[0].rows.map(({ value }) => value)).toEqual([1, 0.5, 0].map((value) => expect.closeTo(value, 8)));
});
