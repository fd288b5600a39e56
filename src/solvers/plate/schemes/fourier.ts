/**
 * The scheme of Grigorenko and Rozhok (2003), for a thin isotropic rectangle hinged on x = 0 and a. The shear Q, the
 * moment My, w and ϑ = -∂w/∂y are sine series in x. Their products with the thickness are expanded by discrete Fourier
 * series, and the coupled equations in y go to the line solver.
 */

import { discreteWeights } from '../../../fem/fourier/half-range.js';
import { type Conditions, sweepLine, tabulate, zeros } from '../../../numerics/bvp/index.js';
import { dot } from '../../../numerics/vectors.js';
import type { Edge, Plate } from '../model/plate.js';
import type { Pair } from '../model/quadrilateral.js';

const [SHEAR, MOMENT, DEFLECTION, SLOPE] = [0, 1, 2, 3];
const HELD: Record<Edge, number[]> = {
  CLAMPED: [DEFLECTION, SLOPE],
  HINGED: [DEFLECTION, MOMENT],
  SOFT: [DEFLECTION, MOMENT],
  FREE: [SHEAR, MOMENT],
};

/** w at some places, from N harmonics and a number of intervals between the samples along x. */
export function fourierDeflections(plate: Plate, places: readonly Pair[], N: number, intervals: number): number[] {
  const [a, b] = plate.shape.lengths;
  const { E1: E, nu12: nu } = plate.material;
  const wave = (n: number): number => ((n + 1) * Math.PI) / a;
  const xs = Float64Array.from({ length: intervals + 1 }, (_, s) => (a * s) / intervals);
  // By k: what each sample adds to the discrete coefficient of cos kπx/a, or of sin kπx/a.
  const [cosineWeights, sineWeights] = [Math.cos, Math.sin].map((kind) =>
    Array.from({ length: 2 * N + 1 }, (_, k) => discreteWeights(kind, k, intervals)),
  );
  const cosines = (samples: Float64Array): number[] => cosineWeights.map((weights) => dot(weights, samples) / 2);

  const matrix = (y: number, A: Float64Array): void => {
    const cubes = xs.map((x) => plate.thickness(x, y) ** 3);
    const [stiff, soft] = [cosines(cubes), cosines(cubes.map((cube) => 1 / cube))];
    const add = (row: number, n: number, column: number, m: number, value: number): void => {
      A[(row * N + n) * 4 * N + column * N + m] += value;
    };
    for (let n = 0; n < N; n++) {
      add(SHEAR, n, MOMENT, n, nu * wave(n) ** 2);
      add(MOMENT, n, SHEAR, n, 1);
      add(DEFLECTION, n, SLOPE, n, -1);
      add(SLOPE, n, DEFLECTION, n, -nu * wave(n) ** 2);
      for (let m = 0; m < N; m++) {
        const [low, high, waves] = [Math.abs(n - m), n + m + 2, wave(n) * wave(m)];
        add(SHEAR, n, DEFLECTION, m, (E / 12) * waves ** 2 * (stiff[low] - stiff[high]));
        add(MOMENT, n, SLOPE, m, (E / (6 * (1 + nu))) * waves * (stiff[low] + stiff[high]));
        add(SLOPE, n, MOMENT, m, ((12 * (1 - nu * nu)) / E) * (soft[low] - soft[high]));
      }
    }
  };
  const load = (y: number, F: Float64Array): void => {
    const pressures = xs.map((x) => plate.loads.reduce((sum, { pressure }) => sum + pressure(x, y), 0));
    for (let n = 0; n < N; n++) F[SHEAR * N + n] = -dot(sineWeights[n + 1], pressures);
  };
  const conditions = (edge: Edge): Conditions => ({
    rows: tabulate(2 * N, 4 * N, (i, j) => Number(j === HELD[edge][Math.floor(i / N)] * N + (i % N))),
    values: zeros(2 * N, 1),
  });

  const stations = [...new Set(places.map(([, eta]) => eta * b))].sort((p, q) => p - q);
  const D = (E * plate.thickness(a / 2, b / 2) ** 3) / 12;
  const scale = Array.from({ length: 4 * N }, (_, k) => {
    const rate = wave(k % N);
    return [D * rate, D, rate ** -2, 1 / rate][Math.floor(k / N)];
  });
  const breaks = plate.breaks[1].map((eta) => eta * b);
  const segments = [{ from: 0, to: b, matrix, load, stations, breaks, scale }];
  const [start, end] = [conditions(plate.edges[0]), conditions(plate.edges[2])];
  const [states] = sweepLine({ size: 4 * N, cases: 1, segments, start, end }, 1e-4);
  return places.map(([xi, eta]) =>
    states[stations.indexOf(eta * b)].data
      .subarray(DEFLECTION * N, SLOPE * N)
      .reduce((sum, amplitude, n) => sum + amplitude * Math.sin(wave(n) * xi * a), 0),
  );
}
