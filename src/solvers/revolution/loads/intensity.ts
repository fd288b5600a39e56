/** What a load does at one integration point, before its pattern and its history multiply it. */

import { lagrange } from '../../../numerics/lagrange.js';
import { applyModuli, type IntegrationPoint, type Quadrature } from '../element/integration-point.js';
import { BS, ROWS, UR, UT, UZ } from '../element/rows.js';
import type { Cause, Components, Load } from '../model/load-case.js';
import type { Structure } from '../model/structure.js';
import { profileAt } from './profile-values.js';

const acceleration = new Float64Array(ROWS);

export function pressureAt(load: Load, ip: IntegrationPoint): number {
  if (!ip.wall || !('segment' in load) || load.segment !== ip.segment) return 0;
  if (load.kind === 'fluid') return load.weight * Math.max(0, load.level - ip.z);
  return load.kind === 'pressure' ? bandAt(load, ip) * profileAt(load.profile, ip) : 0;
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
      if (ip.wall) put(load.force, profileAt(load.profile, ip), ip, forces);
      break;
    case 'temperature': {
      const share = profileAt(load.profile, ip);
      for (let i = 0; i < ROWS; i++) forces[i] = share * (load.rise * ip.rise[i] + load.difference * ip.difference[i]);
      break;
    }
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

/** What starts the series of a nonlinear analysis: the loads, and the shell's initial shapes. */
export function nonlinearCauses({ initialShapes = [] }: Structure, loads: readonly Load[]): Cause[] {
  const ofShapes = initialShapes.flatMap(({ patterns, twists }) =>
    patterns.map((pattern) => ({ pattern, even: true, odd: twists })),
  );
  return [...loads.map(causeOf), ...ofShapes];
}

type Band = Extract<Load, { kind: 'pressure' }>;

/** An edge this near to an element's end, as a share of its length, is at that end but for round-off. */
const AT_END = 1e-12;

/** Pressure on a stretch of a segment. Its edges are those of elements, unless that would make one too short. */
function bandAt(band: Band, { s, quadrature }: IntegrationPoint): number {
  if (quadrature && (cuts(band.from, quadrature) || cuts(band.to, quadrature))) return projected(band, quadrature);
  return s < band.from || s > band.to ? 0 : valueAt(band, s);
}

function valueAt({ from, to, start, end }: Band, s: number): number {
  return start + ((end - start) * (s - from)) / (to - from);
}

function cuts(edge: number, { start, length }: Quadrature): boolean {
  return edge > start + AT_END * length && edge < start + (1 - AT_END) * length;
}

/**
 * The values at an element's integration points with which its rule gives the band's work on any polynomial through
 * them.
 */
function projected(band: Band, { start, length, rule: { points, weights }, index }: Quadrature): number {
  const from = Math.max(band.from, start);
  const width = Math.min(band.to, start + length) - from;
  let work = 0;
  for (let k = 0; k < points.length; k++) {
    const s = from + (width * (1 + points[k])) / 2;
    const x = (2 * (s - start)) / length - 1;
    work += weights[k] * lagrange(points, index, x).value * valueAt(band, s);
  }
  return (work * width) / (weights[index] * length);
}
