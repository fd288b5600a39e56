/** What a load does at one integration point, before its pattern and its history multiply it. */

import { applyModuli, type IntegrationPoint } from '../element/integration-point.js';
import { BS, ROWS, UR, UT, UZ } from '../element/rows.js';
import type { Cause } from '../model/cause.js';
import type { Components, Load } from '../model/load-case.js';
import { bandAt } from './band.js';

const acceleration = new Float64Array(ROWS);

export function pressureAt(load: Load, ip: IntegrationPoint): number {
  if (!ip.wall || !('segment' in load) || load.segment !== ip.segment) return 0;
  if (load.kind === 'fluid') return load.weight * Math.max(0, load.level - ip.z);
  return load.kind === 'pressure' ? bandAt(load, ip) : 0;
}

/** Fills in the forces on the rows, and tells whether there are any. */
export function intensityAt(load: Load, ip: IntegrationPoint, forces: Float64Array): boolean {
  if ('segment' in load && load.segment && load.segment !== ip.segment) return false;
  if ('point' in load && load.point !== ip.point) return false;
  forces.fill(0);
  switch (load.kind) {
    case 'pressure':
    case 'fluid':
      put({ n: pressureAt(load, ip) }, 1, ip, forces);
      break;
    case 'traction':
      if (ip.wall) put(load.force, 1, ip, forces);
      break;
    case 'temperature':
      for (let i = 0; i < ROWS; i++) forces[i] = load.rise * ip.rise[i] + load.difference * ip.difference[i];
      break;
    case 'body':
      put(load.force, 1, ip, acceleration);
      applyModuli(load.isWeight ? ip.gravityMass : ip.mass, acceleration, forces);
      break;
    case 'spin':
      put({ r: load.speed ** 2 * ip.r }, 1, ip, acceleration);
      applyModuli(ip.gravityMass, acceleration, forces);
      break;
    case 'ring':
    case 'point': {
      const length = load.kind === 'ring' ? ip.r : 1;
      put(load.force, length, ip, forces);
      forces[BS] = length * load.moment;
      break;
    }
    case 'settlement':
      break;
  }
  return forces.some((force) => force !== 0);
}

function put(
  { r = 0, z = 0, t = 0, s = 0, n = 0 }: Components,
  scale: number,
  ip: IntegrationPoint,
  rows: Float64Array,
): void {
  rows[UR] = scale * (r + s * ip.tr + n * ip.tz);
  rows[UZ] = scale * (z + s * ip.tz - n * ip.tr);
  rows[UT] = scale * t;
}

export function causeOf(load: Load): Cause {
  const { pattern } = load;
  if (load.kind === 'settlement') return { pattern, even: load.direction !== 'UT', odd: load.direction === 'UT' };
  if (!('force' in load)) return { pattern, even: true, odd: false };
  const { t, r, z, s, n } = load.force;
  return { pattern, even: Boolean(r || z || s || n || ('moment' in load && load.moment)), odd: Boolean(t) };
}
