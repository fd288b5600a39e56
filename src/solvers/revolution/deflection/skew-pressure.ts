/**
 * A following pressure has no potential where it varies, or ends on an edge that can move. Its stiffness then has a
 * skew part, ½p [δu · f(u) - u · f(δu)] with f = (εs + εθ) n - ws t - wθ eθ, which a symmetric matrix cannot hold.
 * A fluid's p f has the further term -γ uz n, with which it has a potential again.
 */

import { meanSquare } from '../../../fem/fourier/family.js';
import type { Space } from '../assembly/space.js';
import { addRowForces, type IntegrationPoint, rowsAt } from '../element/integration-point.js';
import { ES, ET, ODD_ROWS, UR, UT, UZ, WS, WT } from '../element/rows.js';
import { pressureAt } from '../loads/intensity.js';
import { gradientAt } from '../loads/load-gradient.js';
import type { LoadCase } from '../model/load-case.js';
import type { LargeDeflection } from './large-deflection.js';

const USED = UT + 1;
const IS_ODD = ODD_ROWS.slice(0, USED);
const rows = new Float64Array(USED);
const byPressure = new Float64Array(USED);
const byDepth = new Float64Array(USED);

/** Fills the skew forces of a unit pressure and of a unit weight of fluid, for one family of the gathered element. */
function findSkew({ families, fields }: Space, ip: IntegrationPoint, f: number): void {
  const { tr, tz } = ip;
  rowsAt(ip, families[f].n, fields[f], rows, USED);
  const dilation = rows[ES] + rows[ET];
  byPressure[UR] = (tz * dilation - tr * rows[WS]) / 2;
  byPressure[UZ] = (-tr * dilation - tz * rows[WS]) / 2;
  byPressure[UT] = -rows[WT] / 2;
  byPressure[ES] = (tr * rows[UZ] - tz * rows[UR]) / 2;
  byPressure[ET] = byPressure[ES];
  byPressure[WS] = (tr * rows[UR] + tz * rows[UZ]) / 2;
  byPressure[WT] = rows[UT] / 2;
  byDepth[UR] = (-tz * rows[UZ]) / 2;
  byDepth[UZ] = (tz * rows[UR]) / 2;
}

/** Adds the skew forces that were found last, for a pressure and a fluid that are the same all around the ring. */
function addUniform(space: Space, ip: IntegrationPoint, f: number, pressure: number, fluid: number): void {
  const family = space.families[f];
  for (let row = 0; row < USED; row++)
    rows[row] = meanSquare(family) * (pressure * byPressure[row] + fluid * byDepth[row]);
  addRowForces(ip, family.n, rows, space.forces[f], USED);
}

/** The forces that the skew part raises under displacements u, with the pressures of the latest pass. */
export function skewPressureForces(large: LargeDeflection, u: Float64Array): Float64Array {
  const { space, circle, state, pointOf, movingLoads } = large;
  const { families } = space;
  const width = families.length;
  const count = circle.angles.length;
  const [amplitudes, around] = [USED * width, USED * count].map((length) => new Float64Array(length));
  const forces = space.vector();
  for (const element of space.grid.elements) {
    space.gather(element, u);
    for (const ip of element.ips) {
      const point = pointOf.get(ip);
      if (point === undefined) continue;
      const { pressure } = state;
      const first = state.start(point);
      let unpressed = 0;
      while (unpressed < count && pressure[first + unpressed] === 0) unpressed++;
      if (unpressed === count) continue;
      const fluid = movingLoads.fluidAt(ip);
      if (count === 1) {
        findSkew(space, ip, 0);
        addUniform(space, ip, 0, pressure[first], fluid);
        continue;
      }
      for (let f = 0; f < width; f++) {
        findSkew(space, ip, f);
        for (let row = 0; row < USED; row++) amplitudes[row * width + f] = byPressure[row];
        if (fluid !== 0) addUniform(space, ip, f, 0, fluid);
      }
      circle.synthesize(IS_ODD, amplitudes, around);
      for (let i = 0; i < around.length; i++) around[i] *= pressure[first + (i % count)];
      circle.analyse(IS_ODD, around, amplitudes);
      for (let f = 0; f < width; f++) {
        for (let row = 0; row < USED; row++) rows[row] = amplitudes[row * width + f];
        addRowForces(ip, families[f].n, rows, space.forces[f], USED);
      }
    }
    space.scatter(element, forces);
  }
  return forces;
}

/** The same in any harmonics, with the uniform part of a case's loads, each times its factor. */
export function uniformSkewForces(
  space: Space,
  loadCase: LoadCase,
  factors: Float64Array,
  u: Float64Array,
): Float64Array {
  const { elements } = space.grid;
  const forces = space.vector();
  for (const element of elements) {
    space.gather(element, u);
    for (const ip of element.ips) {
      const pressure = loadCase.loads.reduce(
        (sum, load, i) => sum + factors[i] * load.pattern.cos[0] * pressureAt(load, ip),
        0,
      );
      const { fluid } = gradientAt(loadCase, ip, factors);
      for (const f of space.families.keys()) {
        findSkew(space, ip, f);
        addUniform(space, ip, f, pressure, fluid);
      }
    }
    space.scatter(element, forces);
  }
  return forces;
}
