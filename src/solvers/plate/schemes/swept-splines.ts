/** The equations of collocation.ts on the line solver, for a plate that is clamped at η = 0 and 1. */
import { type Conditions, type Matrix, solveInPlace, sweepLine, zeros } from '../../../numerics/bvp/index.js';
import { type Plate, pressureAt } from '../model/plate.js';
import type { Pair } from '../model/quadrilateral.js';
import { derivativesAt, pairOf, splinesOf } from './collocation.js';
import { conditionsOf, type Equations, equilibriumOf, reduced } from './strong-form.js';

/** w at some places. The state is the amplitudes of the inner splines, and then their slopes. */
export function sweptDeflections(plate: Plate, places: readonly Pair[], pairs: number): number[] {
  const splines = splinesOf(pairs);
  const lines = Array.from({ length: pairs }, (_, k) => pairOf(splines, k)).flat();
  const across = lines.map((eta) => derivativesAt(splines, eta));
  const n = 3 * lines.length;

  /** The factors of the state, and of the second derivatives. */
  const factorsAt = (equations: Equations, xi: number): Matrix[] => {
    const [lower, highest] = [zeros(n, 2 * n), zeros(n, n)];
    for (const [line, eta] of lines.entries()) {
      for (const [b, factors] of reduced(equations, plate.shape.frameAt(xi, eta), across[line]).entries()) {
        const spline = line - (line % 2) + b - 1;
        if (spline < 0 || spline >= lines.length) continue;
        for (let e = 0; e < 9; e++) {
          const [row, column] = [3 * line + Math.floor(e / 3), 3 * spline + (e % 3)];
          lower.data[row * 2 * n + column] = factors[e];
          lower.data[row * 2 * n + n + column] = factors[9 + e];
          highest.data[row * n + column] = factors[18 + e];
        }
      }
    }
    return [lower, highest];
  };
  const equilibrium = equilibriumOf(plate);
  const matrix = (xi: number, A: Float64Array): void => {
    const [lower, highest] = factorsAt(equilibrium, xi);
    solveInPlace(highest, lower);
    for (let i = 0; i < n; i++) A[i * 2 * n + n + i] = 1;
    for (let k = 0; k < lower.data.length; k++) A[2 * n * n + k] = -lower.data[k];
  };
  const load = (xi: number, F: Float64Array): void => {
    const loads = zeros(n, 1);
    for (const [line, eta] of lines.entries()) loads.data[3 * line] = -pressureAt(plate, [xi, eta]);
    solveInPlace(factorsAt(equilibrium, xi)[1], loads);
    F.set(loads.data, n);
  };
  const [start, end] = [3, 1].map(
    (side, xi): Conditions => ({ rows: factorsAt(conditionsOf(plate, side), xi)[0], values: zeros(n, 1) }),
  );

  const stations = [...new Set(places.map(([xi]) => xi))].sort((p, q) => p - q);
  const constant = Math.hypot(...plate.shape.frameAt(0, 0).warp) < 1e-12 * plate.shape.lengths[0];
  const scale = Array.from({ length: 2 * n }, (_, k) => (k % 3 ? 1 : plate.shape.lengths[1]));
  const segments = [{ from: 0, to: 1, matrix, load, stations, constant, scale }];
  const [states] = sweepLine({ size: 2 * n, cases: 1, segments, start, end }, 1e-4);
  return places.map(([xi, eta]) => {
    const [{ data }, first] = [states[stations.indexOf(xi)], splines.firstOn(splines.spanOf(eta)) - 1];
    const amplitude = (spline: number): number => (spline < 0 || spline >= lines.length ? 0 : data[3 * spline]);
    return splines.at(eta).reduce((sum, value, b) => sum + value * amplitude(first + b), 0);
  });
}
