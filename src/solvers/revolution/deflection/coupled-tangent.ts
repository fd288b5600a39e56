import { shapeTables } from '../../../fem/fourier/circle.js';
import type { MeanModuli } from '../assembly/assemble.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { ODD_ROWS, ROWS } from '../element/rows.js';
import type { LargeDeflection } from './large-deflection.js';

/** For each entry of the moduli: 2 if its row is odd, and 1 more if its column is. */
const KINDS = Int32Array.from(ODD_ROWS.flatMap((row) => ODD_ROWS.map((column) => (row ? 2 : 0) + (column ? 1 : 0))));

/** The tangent of a state that varies around the ring, which couples every pair of families. */
export function coupledTangent(
  large: Pick<LargeDeflection, 'space' | 'circle' | 'addStiffness'>,
  linear: MeanModuli,
): MeanModuli {
  const { space, circle } = large;
  const count = circle.angles.length;
  const shapes = shapeTables(space.families, circle.angles);
  const byAngle = circle.angles.map(() => new Float64Array(ROWS * ROWS));
  const byEntry = new Float64Array(ROWS * ROWS * count);
  const products = new Float64Array(4 * count);
  const entries: number[] = [];
  const enter = (ip: IntegrationPoint): void => {
    entries.length = 0;
    for (let k = 0; k < count; k++) large.addStiffness(byAngle[k].fill(0), ip, k);
    for (let at = 0; at < ROWS * ROWS; at++) {
      let isUsed = false;
      for (let k = 0; k < count; k++) {
        byEntry[at * count + k] = byAngle[k][at];
        isUsed ||= byAngle[k][at] !== 0;
      }
      if (isUsed) entries.push(at);
    }
  };
  return (ip, i, j, mean) => {
    if (i === 0 && j === 0) enter(ip);
    linear(ip, i, j, mean);
    for (let kind = 0; kind < 4; kind++) {
      const left = shapes[kind >> 1];
      const right = shapes[kind & 1];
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
