import { expect, test } from 'vitest';
import { AXISYMMETRIC } from '../../../fem/fourier/family.js';
import { UNIFORM } from '../../../fem/fourier/pattern.js';
import { isotropic } from '../../../materials/material.js';
import { Metric } from '../../../numerics/path/metric.js';
import { correction } from '../../../numerics/path/newton.js';
import { Grid, meshOf } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import { line, STEP, shellFor, yielding } from '../index.js';
import { LoadedShell } from './loaded-shell.js';
import { follow } from './statics.js';

test("Newton's method converges quadratically on a clamped cone that yields and deflects", () => {
  const material = { ...isotropic('M', 2e5, 0.3, 0, 0), hardening: { strains: [0, 0.1], stresses: [250, 1250] } };
  const [from, to] = [
    { id: 'A', r: 100, z: 0 },
    { id: 'B', r: 80, z: 40 },
  ];
  const section = { id: 'S', layers: [{ material, thickness: [2, 1.5], angle: 0 }], members: [] };
  const segment = { id: 'L', from, to, curve: line(from, to), section, elements: 2 };
  const pressure = { kind: 'pressure', segment, from: 0, to: segment.curve.length, start: 6, end: 6 };
  const loadCase = { loads: [{ ...pressure, pattern: UNIFORM, history: STEP }], pressureFollows: true };
  const supports = ['UR', 'UZ', 'UT', 'ROT'].map((direction) => ({ point: from, direction }));
  const nothing = { arcSupports: [], springs: [], beds: [], rings: [], masses: [], columns: [] };
  const shell = yielding(shellFor({ segments: [segment], points: [from, to], supports, ...nothing }, [loadCase]));
  const grid = new Grid(shell, meshOf(shell, { harmonic: 0 }), { degree: 4, split: 1 }, true);
  const system = new LoadedShell(new Space(grid, [AXISYMMETRIC]), loadCase);
  const point = follow(system, [1]).points.at(-1);
  expect(point).toMatchObject({ factor: 1, isPlastic: true });

  system.equilibrium(point);
  const metric = new Metric(system, point.scale);
  let u = point.u.map((value) => 1.03 * value);
  const sizes = Array.from({ length: 4 }, () => {
    const { change } = correction(system, metric, { u, factor: 1 }, undefined);
    u = u.map((value, i) => value + change.u[i]);
    return metric.length(change);
  });
  expect(sizes[0]).toBeGreaterThan(1e-2);
  expect(sizes[3]).toBeLessThan(1e-9);
  for (let k = 1; k < sizes.length; k++) expect(sizes[k]).toBeLessThan(Math.max(1e-12, 50 * sizes[k - 1] ** 2));
});
