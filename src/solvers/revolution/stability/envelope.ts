/** Axisymmetric states that are more severe than an uneven one, and the shortest waves that a state can buckle. */

import { lesserPrincipal } from '../../../materials/stress-measures.js';
import { bendingStiffness } from '../../../materials/wall.js';
import { crimpingFactor } from '../analyses/crimping.js';
import type { DeflectedState } from '../element/deflected-state.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { ES, EST, ET, GS, GT, type Moduli, ROWS } from '../element/rows.js';
import { addGeometricStiffness } from '../element/tangent-moduli.js';
import type { Segment } from '../model/structure.js';
import type { PointStates } from './sampled-state.js';

/** Near crimping, waves shorten without end. They are followed until shear has taken all but this share of bending. */
const LEAST_BENDING = 1 / 16;

/** The stiffness of a state's mean forces and pressure, without its rotations. */
export function addMeanStress(moduli: Moduli, ip: IntegrationPoint, { forces, pressure, count }: DeflectedState): void {
  const means = forces.map((force) => meanOf(force, count));
  addGeometricStiffness(moduli, ip, means, meanOf(pressure, count));
}

/**
 * The stiffness of the worst forces anywhere around the ring. Shear counts as compression both ways.
 * @param withRotations counts what the rotations φ can take from half of the wall's stiffness, as a compression of C φ²
 */
export function addWorstStress(
  moduli: Moduli,
  ip: IntegrationPoint,
  state: DeflectedState,
  withRotations: boolean,
): void {
  addGeometricStiffness(moduli, ip, worstForces(ip, state, withRotations), meanOf(state.pressure, state.count));
}

export function worstForces(ip: IntegrationPoint, state: DeflectedState, withRotations: boolean): number[] {
  const { Ns, Nt, Nst, ws, wt, drill, pressure, count } = state;
  const [along, around, shear] = [ES, ET, EST].map((row) => (withRotations ? 2 * ip.stiffness[(ROWS + 1) * row] : 0));
  const meanPressure = meanOf(pressure, count);
  let leastNs = Number.POSITIVE_INFINITY;
  let leastNt = Number.POSITIVE_INFINITY;
  for (let k = 0; k < count; k++) {
    const both = Math.abs(Nst[k]) + (along + around) * drill[k] ** 2;
    const unevenPressure = Math.abs((pressure[k] - meanPressure) * ip.r * ip.tz) / 4;
    leastNs = Math.min(leastNs, Ns[k] - both - along * ws[k] ** 2 - shear * wt[k] ** 2);
    leastNt = Math.min(leastNt, Nt[k] - both - around * wt[k] ** 2 - shear * ws[k] ** 2 - unevenPressure);
  }
  return [leastNs, leastNt, 0];
}

function meanOf(variable: Float64Array, count: number): number {
  let mean = 0;
  for (let k = 0; k < count; k++) mean += variable[k] / count;
  return mean;
}

/** The length of the shortest wave along each segment, and the highest harmonic, were the wall flat. */
export function shortestWavesOf(states: PointStates) {
  const lengths = new Map<Segment, number>();
  let harmonic = 0;
  let crimps = false;
  for (const [ip, state] of states) {
    let along = 0;
    let around = 0;
    for (let k = 0; ip.wall && k < state.count; k++) {
      const Ns = state.Ns[k];
      const Nt = state.Nt[k];
      const Nst = state.Nst[k];
      crimps ||= crimpingFactor(ip, Ns, Nt, Nst) <= 1;
      along = Math.max(along, Math.abs(Nst) / 2 - Ns);
      around = Math.max(around, -lesserPrincipal(Ns / 2, Nt, Nst));
    }
    const length = (2 * Math.PI) / waveNumber(ip, 0, along / 2);
    if (length < (lengths.get(ip.segment) ?? Number.POSITIVE_INFINITY)) lengths.set(ip.segment, length);
    harmonic = Math.max(harmonic, ip.r * waveNumber(ip, 1, 2 * around));
  }
  return { lengths, harmonic, crimps };
}

/** Of the wave in which a strip that deforms in shear buckles under this compression. */
function waveNumber({ wall, stiffness }: IntegrationPoint, direction: 0 | 1, compression: number): number {
  if (!wall || compression <= 0) return 0;
  const shear = stiffness[(ROWS + 1) * (direction === 0 ? GS : GT)] || Number.POSITIVE_INFINITY;
  return Math.sqrt(
    compression / (bendingStiffness(wall, direction) * Math.max(LEAST_BENDING, 1 - compression / shear)),
  );
}
