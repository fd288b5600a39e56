/** The second derivatives of the moderate-rotation energy, as moduli on the rows. */

import { shapeTables } from '../../../fem/fourier/circle.js';
import type { MeanModuli } from '../assembly/assemble.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { couple, ES, EST, ET, type Moduli, ODD_ROWS, ROWS, UR, UT, UZ, WS, WT } from '../element/rows.js';
import { PRESSURE, SIGNALS, signalOf } from './batch.js';
import type { LargeDeflection } from './large-deflection.js';

/** The stiffness of membrane forces Ns, Nθ, Nsθ, and the symmetric part of a following pressure's. */
export function addPrestress(
  moduli: Moduli,
  { tr, tz, products }: IntegrationPoint,
  forces: readonly number[],
  pressure: number,
): void {
  for (const { strain, left, right, factor } of products) {
    moduli[ROWS * left + right] += factor * forces[strain];
    moduli[ROWS * right + left] += factor * forces[strain];
  }
  const half = pressure / 2;
  for (const stretch of [ES, ET]) {
    couple(moduli, UR, stretch, -half * tz);
    couple(moduli, UZ, stretch, half * tr);
  }
  couple(moduli, UR, WS, half * tr);
  couple(moduli, UZ, WS, half * tz);
  couple(moduli, UT, WT, half);
}

/** Adds what sample k of `count` adds to the integration point's linear stiffness. */
export function addDeflected(
  moduli: Moduli,
  ip: IntegrationPoint,
  samples: Float64Array,
  k: number,
  count: number,
): void {
  const at = (signal: number): number => samples[signal * count + k];
  addPrestress(moduli, ip, [at(ES), at(ET), at(EST)], at(PRESSURE));
  const C = ip.stiffness;
  const slopes: { strain: number; by: number; value: number }[] = [];
  for (const { strain, left, right, factor } of ip.products) {
    slopes.push({ strain, by: left, value: (left === right ? 2 : 1) * factor * at(signalOf(right)) });
    if (left !== right) slopes.push({ strain, by: right, value: factor * at(signalOf(left)) });
  }
  for (const { strain, by, value } of slopes) {
    if (value === 0) continue;
    for (let row = 0; row < ROWS; row++) couple(moduli, by, row, value * C[ROWS * strain + row]);
    for (const other of slopes) moduli[ROWS * by + other.by] += value * C[ROWS * strain + other.strain] * other.value;
  }
}

/** For each wall and ring, a view of its samples in whichever pass is the latest. */
export function samplesByPoint({ batches, circle }: LargeDeflection): Map<IntegrationPoint, Float64Array> {
  const size = SIGNALS * circle.angles.length;
  return new Map(
    batches.flatMap(({ ips, samples }) => ips.map((ip, s) => [ip, samples.subarray(size * s, size * (s + 1))])),
  );
}

/** For each entry of the moduli: 2 if its row is odd, and 1 more if its column is. */
const KINDS = Int32Array.from(ODD_ROWS.flatMap((row) => ODD_ROWS.map((column) => 2 * Number(row) + Number(column))));

/** The tangent of a state that varies around the ring, which couples every pair of families. */
export function coupledTangent(large: LargeDeflection, linear: MeanModuli): MeanModuli {
  const { space, circle } = large;
  const state = samplesByPoint(large);
  const count = circle.angles.length;
  const shapes = shapeTables(space.families, circle.angles);
  const pointModuli = circle.angles.map(() => new Float64Array(ROWS * ROWS));
  const byEntry = new Float64Array(ROWS * ROWS * count);
  const products = new Float64Array(4 * count);
  const entries: number[] = [];
  const enter = (ip: IntegrationPoint): void => {
    const samples = state.get(ip);
    entries.length = 0;
    for (let k = 0; k < count; k++) {
      large.movingLoads.addStiffness(pointModuli[k].fill(0), ip);
      if (samples) addDeflected(pointModuli[k], ip, samples, k, count);
    }
    for (let at = 0; at < ROWS * ROWS; at++) {
      let isUsed = false;
      for (let k = 0; k < count; k++) {
        byEntry[at * count + k] = pointModuli[k][at];
        isUsed ||= pointModuli[k][at] !== 0;
      }
      if (isUsed) entries.push(at);
    }
  };
  return (ip, i, j, mean) => {
    if (i === 0 && j === 0) enter(ip);
    linear(ip, i, j, mean);
    for (let kind = 0; kind < 4; kind++) {
      const [left, right] = [shapes[kind >> 1], shapes[kind & 1]];
      for (let k = 0; k < count; k++) products[kind * count + k] = (left[i * count + k] * right[j * count + k]) / count;
    }
    for (let e = 0; e < entries.length; e++) {
      const at = entries[e];
      const first = count * KINDS[at];
      let sum = 0;
      for (let k = 0; k < count; k++) sum += byEntry[at * count + k] * products[first + k];
      mean[at] += sum;
    }
  };
}
