/** Ground motion as inertia loads in a frame that moves with the ground. x is towards θ = 0, and y towards 90°. */

import { meanSquare } from '../../../fem/fourier/family.js';
import { dot } from '../../../numerics/vectors.js';
import type { CoupledLiquid } from '../assembly/coupled-liquid.js';
import { rigidMotions } from '../assembly/rigid-motions.js';
import type { Space } from '../assembly/space.js';
import { liquidsIn } from '../assembly/wet-space.js';
import { addRowForces, applyModuli, type IntegrationPoint } from '../element/integration-point.js';
import { BS, BT, POINT_ROWS, ROWS } from '../element/rows.js';
import { isWetted, tilt } from '../liquid/flow.js';
import { volumeOnRigidFloor } from '../liquid/measures.js';
import { groundAccelerationOf, uniformAcceleration } from '../model/acceleration.js';
import { type History, valueAt } from '../model/history.js';
import { wettedWalls } from '../model/liquid.js';
import type { Load, LoadCase } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { added, resultantOfLoad } from '../results/reactions.js';

export const AXES = ['X', 'Y', 'Z'] as const;
export type Axis = (typeof AXES)[number];

export const AXIS_FAMILIES = [
  { n: 1, sine: false },
  { n: 1, sine: true },
  { n: 0, sine: false },
];

export interface GroundMotion {
  readonly axis: Axis;
  readonly history: History;
  readonly scale: number;
}

export function inertiaLoads({ axis, history, scale }: GroundMotion): Load[] {
  if (axis === 'Z') return uniformAcceleration(-scale, 0, history);
  const loads = uniformAcceleration(0, -scale, history);
  if (axis === 'X') return loads;
  return loads.map(({ pattern, ...load }) => ({
    ...load,
    pattern: { id: '', cos: [0, -pattern.sin[1]], sin: [0, pattern.cos[1]] },
  }));
}

/** The ground's displacement and acceleration at each of some ascending times, from rest at time 0. */
export function groundPath(
  { history, scale }: GroundMotion,
  times: ArrayLike<number>,
): { u: Float64Array; a: Float64Array } {
  const [u, a] = [new Float64Array(times.length), new Float64Array(times.length)];
  let [time, displacement, velocity, corner] = [0, 0, 0, 0];
  const goTo = (end: number): void => {
    const h = end - time;
    const [first, middle] = [valueAt(history, time), valueAt(history, time + h / 2)];
    displacement += h * velocity + (h * h * (first + 2 * middle)) / 6;
    velocity += h * middle;
    time = end;
  };
  for (let i = 0; i < times.length; i++) {
    for (; history.times[corner] < times[i]; corner++) if (history.times[corner] > time) goTo(history.times[corner]);
    goTo(times[i]);
    [u[i], a[i]] = [scale * displacement, scale * valueAt(history, time)];
  }
  return { u, a };
}

/** Overturning moments are taken about the lowest point's level. */
export function baseLevel({ points }: Shell): number {
  return points.reduce((lowest, { z }) => Math.min(lowest, z), Number.POSITIVE_INFINITY);
}

/** Fx, Fy, Fz of some loads, and their moments at the base level. */
export function baseResultant(space: Space, loads: readonly Load[]): number[] {
  const level = baseLevel(space.grid.shell);
  const ofLiquids = liquidsIn(space).flatMap((liquid) => loads.map((load) => liquidResultant(liquid, load, level)));
  return added([...loads.map((load) => resultantOfLoad(space, load, level)), ...ofLiquids]);
}

/** A liquid's inertia under the ground's acceleration, or the part of its weight that a rigid floor bears. */
function liquidResultant(coupled: CoupledLiquid, load: Load, level: number): number[] {
  const { liquid, family, flow, inertia } = coupled;
  const total = added([]);
  if (
    family.n === 0 &&
    load.kind === 'fluid' &&
    load.liquid === liquid &&
    load.segment === wettedWalls(liquid)[0].segment
  ) {
    total[2] = -Math.abs(load.weight) * volumeOnRigidFloor(liquid);
  }
  const ground = groundAccelerationOf(load, family);
  for (const [component, flux] of ground === 0 ? [] : baseFluxes(coupled, level)) {
    const sloshing = flow.modes.reduce((sum, { trace }) => sum + dot(trace, flux) * dot(trace, flow.carried), 0);
    total[component] = -2 * Math.PI * inertia * ground * (dot(flux, flow.impulsiveOf(flow.carried)) + sloshing);
  }
  return total;
}

/** The rigid motions of a liquid's walls and floor, each with the base force that does work in it. */
function baseFluxes({ family, flow }: CoupledLiquid, level: number): [component: number, flux: Float64Array][] {
  if (family.n !== 1) return family.n === 0 ? [[2, flow.carried]] : [];
  const turned = flow.potential.fluxOf(tilt(level), isWetted);
  return [[Number(family.sine), flow.carried], family.sine ? [3, turned.map((value) => -value)] : [4, turned]];
}

/** Six vectors whose products with accelerations are the inertia's Fx, Fy, Fz, and its moments at the base level. */
export function inertiaSums(space: Space): Float64Array[] {
  const level = baseLevel(space.grid.shell);
  const sums = shellInertiaSums(space, level, () => true);
  for (const liquid of liquidsIn(space)) {
    for (const [component, flux] of baseFluxes(liquid, level)) liquid.addInertiaOf(2 * Math.PI, flux, sums[component]);
  }
  return sums;
}

/** The same for a part of the shell's own mass, about any level. */
export function shellInertiaSums(
  space: Space,
  level: number,
  isChosen: (ip: IntegrationPoint) => boolean,
): Float64Array[] {
  const sums = Array.from({ length: 6 }, () => space.vector());
  const [rows, forces] = [new Float64Array(ROWS), new Float64Array(ROWS)];
  for (const [f, family] of space.families.entries()) {
    if (family.n > 1) continue;
    const axis = family.n === 0 ? 2 : Number(family.sine);
    for (const [turns, motion] of rigidMotions(family.n, level).entries()) {
      const share = 2 * Math.PI * meanSquare(family) * (turns && axis === 0 ? -1 : 1);
      for (const piece of space.grid.pieces) {
        for (const ip of piece.massPoints.filter(isChosen)) {
          for (const [i, u] of motion(ip).entries()) rows[POINT_ROWS[i]] = share * u;
          rows[BT] = family.n === 0 ? turns * share * ip.tz : -ip.tr * rows[BS];
          applyModuli(ip.mass, rows, forces);
          addRowForces(ip, family.n, forces, space.forces[f]);
        }
        space.scatter(piece, sums[turns ? [4, 3, 5][axis] : axis]);
      }
    }
  }
  return sums;
}

/** The case as a transient meets it, with the ground's inertia loads after its own. */
export function shaken(loadCase: LoadCase, motions: readonly GroundMotion[]): LoadCase {
  return { ...loadCase, loads: [...loadCase.loads, ...motions.flatMap(inertiaLoads)] };
}
