import { expect, onTestFinished, test, vi } from 'vitest';
import { readDeck } from '../../deck/read-deck.js';
import { solveProblem } from '../../deck/solve-problem.js';
import { ROWS, UT } from '../../solvers/revolution/element/rows.js';
import { addStretchForces, stretchRowsAt } from '../../solvers/revolution/element/stretch-rows.js';
import { LoadedShell } from '../../solvers/revolution/nonlinear/loaded-shell.js';
import { deckOf } from './testing/moving.js';

/** A curved wall with a ring and a free edge, hot and under a following pressure. */
async function systemOf(...cards) {
  const spy = vi.spyOn(LoadedShell.prototype, 'linearize');
  onTestFinished(() => spy.mockRestore());
  const deck = deckOf(
    'DYNASOR',
    ['MATERIAL,M,1E7,0.3,0,1E-5', 'MATERIAL,N,3E6,0.2', 'POINT,A,10,0', 'POINT,B,6,8', 'ARC,L,A,B,S,1,0,0'],
    ['FIX,A,CLAMPED', 'RING,B,M,0.02,1E-4,1E-4,1E-4,0.1', 'PRESSURE,L,-40,-90,P', 'TEMP,L,20,30,P', 'FOURIER,P,0,1'],
    ['ORDER,3', 'HARMONICS,0,2', 'STATIC,1', ...cards],
  );
  // From the source and not the bundle, which the spy cannot see into.
  await solveProblem((await readDeck(deck)).problems[0], 'all', {});
  return spy.mock.contexts[0];
}

const noise = (size, seed) => Float64Array.from({ length: size }, (_, i) => Math.sin(seed * i * i + 1));
const largest = (vector) => Math.max(...vector.map(Math.abs));

test.each([
  ['axisymmetric', ['SECTION,S,M,0.1'], 1, 0, 1e-6],
  ['layered, with sines', ['LAYER,S,,M,0.05', 'LAYER,S,,N,0.1', 'FOURIER,P,1,0.5,0.3'], 1, 0, 1e-3],
  ['unstable, with sines', ['SECTION,S,M,0.1', 'FOURIER,P,1,0.5,0.3'], 40, 1, 1e-6],
])('the tangent matches finite differences: %s', async (_, cards, factor, leastNegative, tolerance) => {
  const system = await systemOf(...cards);
  const { size } = system;
  const residualAt = (u) => {
    const residual = new Float64Array(size);
    return { residual, tangent: system.linearize(u, factor, residual, new Float64Array(size)) };
  };
  const [u, x] = [noise(size, 1).map((value) => 1e-3 * value), noise(size, 2)];
  const [above, below] = [1e-6, -1e-6].map((h) => residualAt(u.map((value, i) => value + h * x[i])).residual);
  const change = below.map((value, i) => (value - above[i]) / 2e-6);
  const { tangent } = residualAt(u);
  tangent.solve(change);
  expect(largest(change.map((value, i) => value - x[i]))).toBeLessThan(tolerance);
  expect(Math.min(1, tangent.negative)).toBe(leastNegative);
});

test("a plain wall's rows and forces are those of the general way", async () => {
  const { grid } = (await systemOf('SECTION,S,M,0.1')).space;
  const ip = grid.elements[0].ips[1];
  const [[rows, forces], [trueRows, trueForces]] = [true, false].map((plain) => {
    const found = [new Float64Array(ROWS), new Float64Array(grid.coefficients)];
    stretchRowsAt(ip, plain, 3, noise(grid.coefficients, 1), found[0]);
    addStretchForces(ip, plain, 3, noise(ROWS, 2).fill(0, UT + 1), found[1]);
    return [found[0].subarray(0, 6), found[1]];
  });
  expect(largest(rows.map((value, i) => value - trueRows[i]))).toBeLessThan(1e-13);
  expect(largest(forces.map((value, i) => value - trueForces[i]))).toBeLessThan(1e-12);
});
