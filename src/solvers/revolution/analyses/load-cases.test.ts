import { expect, onTestFinished, test, vi } from 'vitest';
import { AXISYMMETRIC } from '../../../fem/fourier/family.js';
import { UNIFORM } from '../../../fem/fourier/pattern.js';
import { isotropic } from '../../../materials/material.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { Grid, meshOf } from '../assembly/grid.js';
import { line } from '../geometry/curve.js';
import { STEP } from '../model/history.js';
import { shellFor } from '../model/load-demand.js';
import { valuesAt } from '../results/probe.js';
import { Q, QUANTITIES } from '../results/quantities.js';
import { recoverFields } from '../results/recovery.js';
import { StaticSolver } from './static-solver.js';

const [E, NU, ALPHA, RADIUS, THICKNESS] = [2e11, 0.3, 1e-5, 5, 0.01];
const from = { id: 'BASE', r: RADIUS, z: 0 };
const to = { id: 'TOP', r: RADIUS, z: 10 };
const layers = [{ material: isotropic('M', E, NU, 0, ALPHA), thickness: [THICKNESS, THICKNESS], angle: 0 }];
const wall = { id: 'WALL', from, to, curve: line(from, to), section: { id: 'S', layers, members: [] }, elements: 0 };
const supports = ['UR', 'UZ', 'UT', 'ROT'].map((direction) => ({ point: from, direction }));
const none = { arcSupports: [], springs: [], beds: [], rings: [], masses: [], columns: [] };
const tank = { ...none, segments: [wall], points: [from, to], supports };

const caseOf = (...actions) => ({
  loads: actions.map((action) => ({ ...action, pattern: UNIFORM, history: STEP })),
  pressureFollows: true,
});
const water = caseOf({ kind: 'fluid', segment: wall, level: 7, weight: 1e4 });
const heat = caseOf(
  { kind: 'temperature', segment: wall, rise: 40, difference: 0 },
  { kind: 'pressure', segment: wall, from: 8, to: 9, start: 2e4, end: 2e4 },
  { kind: 'settlement', point: from, direction: 'UZ', value: -0.01 },
);
const HEIGHTS = [0, 0.2, 3.5, 6.9, 8.5, 10];

/** The results of each case at the heights, all from one solver. */
function solvedTogether(cases, prepared = cases) {
  const shell = shellFor(tank, prepared);
  const solver = new StaticSolver(new Grid(shell, meshOf(shell, { harmonic: 0 }), { degree: 10, split: 1 }), 0);
  const places = HEIGHTS.map((s) => ({ segment: wall, s }));
  return cases.map((loadCase) => {
    const values = valuesAt(recoverFields(solver.solve(AXISYMMETRIC, loadCase)), places, [0]);
    return (quantity) => HEIGHTS.map((_, i) => values[i * QUANTITIES.length + quantity]);
  });
}

test('two cases on one grid and one factorisation equal the two solved apart', () => {
  const factor = vi.spyOn(Ldlt.prototype, 'factor');
  onTestFinished(() => factor.mockRestore());
  const together = solvedTogether([water, heat]);
  expect(factor).toHaveBeenCalledTimes(1);
  for (const [c, loadCase] of [water, heat].entries()) {
    const [apart] = solvedTogether([loadCase]);
    for (const quantity of [Q.ur, Q.uz, Q.nt, Q.ms]) {
      const peak = Math.max(...apart(quantity).map(Math.abs));
      for (const [i, value] of apart(quantity).entries()) {
        expect(Math.abs(together[c](quantity)[i] - value)).toBeLessThan(1e-6 * peak);
      }
    }
  }
});

test("neither case takes anything of the other's loads, temperature or settlement", () => {
  const [wet, hot] = solvedTogether([water, heat]);
  const middle = HEIGHTS.indexOf(3.5);
  expect(wet(Q.nt)[middle] / (1e4 * 3.5 * RADIUS)).toBeCloseTo(1, 6);
  expect(hot(Q.ur)[middle] / (ALPHA * 40 * RADIUS)).toBeCloseTo(1, 6);
  expect(wet(Q.uz)[0]).toBeCloseTo(0, 12);
  expect(hot(Q.uz)[0]).toBeCloseTo(-0.01, 12);
});

test('a settlement that the shell was not made ready for is refused', () => {
  expect(() => solvedTogether([heat], [water])).toThrow('not made ready');
});
