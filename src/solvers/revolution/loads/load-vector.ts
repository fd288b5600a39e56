import { coefficient, type Family, meanSquare } from '../../../fem/fourier/family.js';
import type { PointList } from '../assembly/assemble.js';
import type { Space } from '../assembly/space.js';
import { liquidsIn } from '../assembly/wet-space.js';
import { addRowForces, type IntegrationPoint } from '../element/integration-point.js';
import { BS, BT, ODD_ROWS, ROWS, UR, UT, UZ } from '../element/rows.js';
import { groundAccelerationOf } from '../model/acceleration.js';
import { excites, type Load } from '../model/load-case.js';
import { isOnSupports } from '../model/load-demand.js';
import { causeOf, intensityAt } from './intensity.js';

const intensity = new Float64Array(ROWS);
const forces = new Float64Array(ROWS);

/** A load's forces on an integration point's rows, as means around the ring against one family. The array is reused. */
export function meanForces(load: Load, ip: IntegrationPoint, family: Family): Float64Array | undefined {
  if (!intensityAt(load, ip, intensity)) return undefined;
  const even = meanSquare(family) * coefficient(load.pattern, family, false);
  const odd = meanSquare(family) * coefficient(load.pattern, family, true);
  for (let row = 0; row < ROWS; row++) forces[row] = intensity[row] * (ODD_ROWS[row] ? odd : even);
  return forces;
}

/**
 * Forces on an integration point's rows, as the forces on `POINT_ROWS` that do the same work in any rigid motion of
 * harmonic n.
 */
export function rigidForces(forces: Float64Array, { wall, r, tr, tz }: IntegrationPoint, n: number): number[] {
  // In such a motion a wall has βθ = (n un + tz ut) / r.
  const twist = wall ? forces[BT] / r : 0;
  return [forces[UR] + twist * n * tz, forces[UZ] - twist * n * tr, forces[UT] + twist * tz, forces[BS]];
}

export function loadVector(space: Space, loads: readonly Load[], list: PointList = 'ips'): Float64Array {
  const vector = space.vector();
  const acting = space.families.map((family) => loads.filter((load) => excites(causeOf(load), family)));
  for (const element of space.grid.pieces) {
    for (const [f, family] of space.families.entries()) {
      for (const load of acting[f]) {
        for (const ip of element[list]) {
          if (meanForces(load, ip, family)) addRowForces(ip, family.n, forces, space.forces[f]);
        }
      }
    }
    space.scatter(element, vector);
  }
  for (const liquid of liquidsIn(space)) {
    const ground = loads.reduce((sum, load) => sum + groundAccelerationOf(load, liquid.family), 0);
    if (ground !== 0) liquid.addInertiaOf(-ground, liquid.flow.carried, vector);
  }
  return vector;
}

/** A vector whose held unknowns have the loads' settlements, and whose free ones are zero. */
export function settlementVector(space: Space, loads: readonly Load[]): Float64Array {
  const vector = space.vector();
  const { settled } = space.grid.shell.loadDemand;
  for (const load of loads) {
    if (load.kind !== 'settlement' || isOnSupports(space.grid.shell, load)) continue;
    const isHeld = settled.some(({ point, direction }) => point === load.point && direction === load.direction);
    if (!isHeld) throw new Error('the shell was not made ready for this settlement');
    for (const [h, { point, direction, family }] of space.held.entries()) {
      if (point !== load.point || direction !== load.direction) continue;
      vector[space.size + h] += load.value * coefficient(load.pattern, family, direction === 'UT');
    }
  }
  return vector;
}
