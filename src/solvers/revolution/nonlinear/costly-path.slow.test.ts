// What saves factorisations on a large model, tried on a small one.
import { afterEach, expect, test, vi } from 'vitest';
import { isotropic } from '../../../materials/material.js';
import { line, STEP, shellFor } from '../index.js';
import { FactoredTangent } from './factored-tangent.js';
import { LoadedShell } from './loaded-shell.js';
import { nonlinearStatics } from './statics.js';

afterEach(() => vi.restoreAllMocks());

/** A shallow, clamped cone under a lopsided pressure. */
function cone(peak) {
  const [from, to] = [
    { id: 'A', r: 100, z: 0 },
    { id: 'B', r: 0, z: 7 },
  ];
  const layers = [{ material: isotropic('M', 2e5, 0.3, 0, 0), thickness: [2, 2], angle: 0 }];
  const segment = { id: 'L', from, to, curve: line(from, to), section: { id: 'S', layers, members: [] }, elements: 2 };
  const pressure = { kind: 'pressure', segment, from: 0, to: segment.curve.length, start: -peak, end: -peak };
  const pattern = { id: 'P', cos: [1, 0.3], sin: [0, 0] };
  const loadCase = { loads: [{ ...pressure, pattern, history: STEP }], pressureFollows: true };
  const supports = ['UR', 'UZ', 'UT', 'ROT'].map((direction) => ({ point: from, direction }));
  const nothing = { arcSupports: [], springs: [], beds: [], rings: [], masses: [], columns: [] };
  const shell = shellFor({ segments: [segment], points: [from, to], supports, ...nothing }, [loadCase]);
  const request = { tolerance: 0.1, order: 4, harmonics: { first: 0, last: 2 }, stations: [], angles: [] };
  return nonlinearStatics(shell, loadCase, request, 1);
}

function counted(owner, method, work) {
  const { mock } = vi.spyOn(owner.prototype, method).mockClear();
  return { ...work(), count: mock.calls.length };
}

test('a lagged tangent passes the same limit points, with fewer factorisations', () => {
  const plain = counted(FactoredTangent, 'factor', () => cone(2));
  vi.spyOn(FactoredTangent.prototype, 'isCostly', 'get').mockReturnValue(true);
  const lagged = counted(FactoredTangent, 'factor', () => cone(2));
  const [truths, limits] = [plain, lagged].map(({ path }) => path.filter(({ isLimit }) => isLimit));
  expect(truths.length).toBeGreaterThan(0);
  expect(limits.map(({ factor }) => factor)).toEqual(truths.map(({ factor }) => expect.closeTo(factor, 7)));
  expect(lagged.end).toBe('done');
  expect(lagged.count).toBeLessThan(0.7 * plain.count);
});

test("under ORDER, the finer grid's last state alone gives the estimate of its whole path", () => {
  const whole = counted(LoadedShell, 'linearize', () => cone(0.68));
  vi.spyOn(LoadedShell.prototype, 'isCostly', 'get').mockReturnValue(true);
  const carried = counted(LoadedShell, 'linearize', () => cone(0.68));
  expect(carried.errors.displacements / whole.errors.displacements).toBeCloseTo(1, 5);
  expect(carried.count).toBeLessThan(0.8 * whole.count);
});
