/**
 * A following pressure has no potential where it varies, or ends on an edge that can move. Its stiffness then has a
 * skew part, ½p [δu · f(u) - u · f(δu)] with f = (εs + εθ) n - ws t - wθ eθ, which a symmetric matrix cannot hold.
 * A fluid's p f has the further term -γ uz n, with which it has a potential again.
 */

import { meanSquare } from '../element/family.js';
import { ES, ET, ODD_ROWS, ROWS, UR, UT, UZ, WS, WT } from '../element/rows.js';
import { addRowForces, rowsAt } from '../element/site.js';
import { PRESSURE, SIGNALS } from './batch.js';
import type { LargeDeflection } from './large-deflection.js';

const USED = UT + 1;
const IS_ODD = ODD_ROWS.slice(0, USED);

/** The forces that the skew part raises under displacements u, with the pressures of the latest pass. */
export function skewPressureForces(large: LargeDeflection, u: Float64Array): Float64Array {
  const { space, circle, batches, movingLoads } = large;
  const { families } = space;
  const [width, count] = [families.length, circle.angles.length];
  const [rows, amplitudes, around] = [ROWS, USED * width, USED * count].map((length) => new Float64Array(length));
  const onDepth = new Float64Array(USED);
  const forces = space.vector();
  for (const { element, sites, samples } of batches) {
    space.gather(element, u);
    for (const [s, site] of sites.entries()) {
      const pressure = samples.subarray((SIGNALS * s + PRESSURE) * count, (SIGNALS * s + PRESSURE + 1) * count);
      if (pressure.every((p) => p === 0)) continue;
      const { tr, tz } = site;
      const { fluid } = movingLoads.at(site);
      for (let f = 0; f < width; f++) {
        rowsAt(site, families[f].n, space.fields[f], rows, USED);
        const put = (row: number, value: number): void => {
          amplitudes[row * width + f] = value;
        };
        const byDepth = (meanSquare(families[f]) * fluid * tz) / 2;
        onDepth[UR] = -byDepth * rows[UZ];
        onDepth[UZ] = byDepth * rows[UR];
        if (fluid !== 0) addRowForces(site, families[f].n, onDepth, space.forces[f], USED);
        const dilation = rows[ES] + rows[ET];
        for (let row = 0; row < USED; row++) put(row, 0);
        put(UR, tz * dilation - tr * rows[WS]);
        put(UZ, -tr * dilation - tz * rows[WS]);
        put(UT, -rows[WT]);
        put(ES, tr * rows[UZ] - tz * rows[UR]);
        put(ET, tr * rows[UZ] - tz * rows[UR]);
        put(WS, tr * rows[UR] + tz * rows[UZ]);
        put(WT, rows[UT]);
      }
      circle.synthesize(IS_ODD, amplitudes, around);
      for (let i = 0; i < around.length; i++) around[i] *= pressure[i % count] / 2;
      circle.analyse(IS_ODD, around, amplitudes);
      for (let f = 0; f < width; f++) {
        for (let row = 0; row < USED; row++) rows[row] = amplitudes[row * width + f];
        addRowForces(site, families[f].n, rows, space.forces[f], USED);
      }
    }
    space.scatter(element, forces);
  }
  return forces;
}
