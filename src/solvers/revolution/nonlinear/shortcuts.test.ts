import { expect, test } from 'vitest';
import { AXISYMMETRIC } from '../../../fem/fourier/family.js';
import { UNIFORM } from '../../../fem/fourier/pattern.js';
import { isotropic } from '../../../materials/material.js';
import { Grid, meshOf } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import { line, STEP, shellFor } from '../index.js';
import { LoadedShell } from './loaded-shell.js';
import { onsetAlong } from './onset.js';
import { follow } from './statics.js';

/** A thin cone that is clamped at one edge and pressed at the other, which turns far and hardly stretches. */
function cone() {
  const [from, to] = [
    { id: 'A', r: 100, z: 0 },
    { id: 'B', r: 60, z: 2 },
  ];
  const layers = [{ material: isotropic('M', 2e5, 0.3, 0, 0), thickness: [0.3, 0.3], angle: 0 }];
  const segment = { id: 'L', from, to, curve: line(from, to), section: { id: 'S', layers, members: [] }, elements: 3 };
  const pressure = { kind: 'pressure', segment, from: 0, to: segment.curve.length, start: 0.5, end: 0.5 };
  const loadCase = { loads: [{ ...pressure, pattern: UNIFORM, history: STEP }], pressureFollows: true };
  const supports = ['UR', 'UZ', 'UT', 'ROT'].map((direction) => ({ point: from, direction }));
  const nothing = { arcSupports: [], springs: [], beds: [], rings: [], masses: [], columns: [] };
  const shell = shellFor({ segments: [segment], points: [from, to], supports, ...nothing }, [loadCase]);
  const grid = new Grid(shell, meshOf(shell, { harmonic: 0 }), { degree: 4, split: 1 }, true);
  return new LoadedShell(new Space(grid, [AXISYMMETRIC]), loadCase);
}

test('forces that are carried along save tangents, and lead to the same state', () => {
  const [plain, carrying] = [Object.assign(cone(), { heedsLeaps: false }), cone()];
  const [a, b] = [plain, carrying].map((system) => follow(system, [1]).points.at(-1));
  expect(b.factor).toBe(1);
  const size = Math.hypot(...a.u);
  expect(Math.hypot(...a.u.map((value, i) => value - b.u[i]))).toBeLessThan(1e-9 * size);
  expect(carrying.factorings).toBeLessThan(0.75 * plain.factorings);
});

test.each([
  ['a true margin closes in quickly', (factor) => 0.7 ** 2 - factor ** 2, 5],
  ['a false margin only costs trials', (factor) => 0.9 - factor, 30],
])('the onset is bracketed by its tests: %s', (_, marginAt, most) => {
  const system = cone();
  const { points } = follow(system, [0.5, 1]);
  const tried = [];
  const isPast = ({ factor }) => {
    tried.push(factor);
    return factor > 0.7;
  };
  const { factor } = onsetAlong(system, points, 1e-5, isPast, { guess: 0.701, margin: () => marginAt(tried.at(-1)) });
  expect(Math.abs(factor / 0.7 - 1)).toBeLessThan(1e-5);
  expect(tried.length).toBeLessThanOrEqual(most);
});
