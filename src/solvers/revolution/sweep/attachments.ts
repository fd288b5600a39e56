/** What is attached at a point, in terms of its ur, uz, ut and rotation. Forces are per radian. */

import { heldDirections } from '../assembly/conditions.js';
import { type Direction, type Point, placeOf, type Ring, type Shell } from '../model/structure.js';
import type { Loading } from './loading.js';

/** A combination of ur, uz, ut, the rotation and γθ, held at a value for each family. */
export interface Constraint {
  readonly row: readonly number[];
  readonly values?: readonly number[];
}

const UNITS = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => Number(i === j)));

export function dot(a: readonly number[], b: ArrayLike<number>): number {
  return a.reduce((sum, value, i) => sum + value * (b[i] ?? 0), 0);
}

/**
 * A thin curved beam whose rigid cross-section stays square to the point's circle. It gives the motion of the centroid,
 * and the hoop strain, its gradients along r and z, and the rate of twist.
 */
function deformRing({ point, offset }: Ring, n: number, [ur, uz, ut, rotation]: readonly number[]) {
  const R = point.r + offset.r;
  const radial = ur - offset.z * rotation;
  const axial = uz + offset.r * rotation;
  const along = ut + (offset.r * (n * ur + ut) + offset.z * n * uz) / point.r;
  const strains = [
    (radial + n * along) / R,
    (n * (n * radial + along)) / R ** 2,
    (n * n * axial) / R ** 2 - rotation / R,
    (n * axial) / R ** 2 - (n * rotation) / R,
  ];
  return { R, motion: [radial, axial, along], strains };
}

/** The hoop force, the two bending moments and the torque, at a rise of temperature. */
export function ringStresses(ring: Ring, n: number, u: readonly number[], rise: number): number[] {
  const { material, area, inertia, torsion, point } = ring;
  const { R, strains } = deformRing(ring, n, u);
  const [stretch, inPlane, outOfPlane, twist] = strains;
  return [
    material.E1 * area * (stretch - (material.alpha1 * rise * point.r) / R),
    material.E1 * (inertia[0] * inPlane + inertia[2] * outOfPlane),
    material.E1 * (inertia[2] * inPlane + inertia[1] * outOfPlane),
    material.G12 * torsion * twist,
  ];
}

/** What the point's rings take from it when it moves by u. */
export function ringResistance(shell: Shell, point: Point, n: number, u: readonly number[], rise = 0): number[] {
  const rings = shell.rings.filter((ring) => ring.point === point);
  return UNITS.map((unit) =>
    rings.reduce((sum, ring) => {
      const { R, strains } = deformRing(ring, n, unit);
      return sum + R * dot(strains, ringStresses(ring, n, u, rise));
    }, 0),
  );
}

export function ringStiffness(shell: Shell, point: Point, n: number): number[][] {
  return UNITS.map((unit) => ringResistance(shell, point, n, unit));
}

export function ringRise(shell: Shell, point: Point, loading: Loading): number {
  return loading.temperatures(placeOf(shell.segments, point))[0];
}

export function springStiffness({ springs }: Shell, point: Point): number[] {
  const own = springs.filter((spring) => spring.point === point);
  return UNITS.map((_, i) => own.reduce((sum, { stiffness }) => sum + point.r * stiffness[i], 0));
}

/** The loads on the circle, with the weight of its masses and rings. */
export function pointForces(shell: Shell, point: Point, loading: Loading): number[] {
  const { segment } = placeOf(shell.segments, point);
  const mass = shell.masses.reduce((sum, lump) => sum + (lump.point === point ? lump.mass : 0), 0) / (2 * Math.PI);
  const rings = shell.rings.filter((ring) => ring.point === point);
  return loading.onCircle(point).map((force, i) =>
    rings.reduce(
      (sum, ring) => {
        const { R, motion } = deformRing(ring, loading.family.n, UNITS[i]);
        return sum + R * ring.material.density * ring.area * dot(motion, loading.gravity(segment, { r: R, z: 0 }));
      },
      force + mass * dot(loading.gravity(segment, point), UNITS[i]),
    ),
  );
}

/** @param tiltSense the sign of the first segment's γθ in the joint's, or 0 where it has none of its own */
export function supportConstraints(
  shell: Shell,
  point: Point,
  loadings: readonly Loading[],
  tiltSense: number,
): Constraint[] {
  const { segment, s } = placeOf(shell.segments, point);
  const end = segment.curve.at(s);
  const [{ tr, tz }, { n }] = [point.axes ?? end, loadings[0].family];
  const rows: Record<Direction, number[]> = {
    UR: UNITS[0],
    UZ: UNITS[1],
    UT: UNITS[2],
    ROT: UNITS[3],
    US: [tr, tz, 0, 0],
    UN: [tz, -tr, 0, 0],
    TWIST: tiltSense ? [n * tz, -n * tr, tz, 0, tiltSense * point.r] : [],
  };
  return heldDirections(shell, point, { end, gt: [] }).map((direction) => ({
    row: rows[direction],
    values: loadings.map((loading) => loading.settlement(point, direction)),
  }));
}

/**
 * The equations are singular at a pole, so the line stops just short of it, at a rigid plug of radius r.
 * A support at the pole stops those motions of the plug that move the pole itself.
 */
export function plugConstraints(n: number, r: number, supports: readonly Constraint[]): Constraint[] {
  const rigid = (...rows: number[][]): Constraint[] => [...rows, [0, 0, 0, 0, 1]].map((row) => ({ row }));
  if (n > 1) return rigid(...UNITS);
  const stopping = (motion: number[], row: number[]): Constraint[] =>
    supports
      .filter((constraint) => Math.abs(dot(motion, constraint.row)) > 1e-6)
      .map(({ values }) => ({ row, values }));
  if (n === 0) return [...rigid(UNITS[0], UNITS[3]), ...stopping(UNITS[1], UNITS[1])];
  return [...rigid([1, 0, 1, 0], [0, 1, 0, -r]), ...stopping([1, 0, -1, 0], UNITS[0]), ...stopping(UNITS[3], UNITS[3])];
}
