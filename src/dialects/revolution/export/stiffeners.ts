/** Rings, and a FRAME's meridional ribs, as bars on the wall. */

import type { Members } from '../../../materials/section.js';
import { add, cross, dot, minus, scaled, type Vec } from '../../../numerics/space-vectors.js';
import { placeOf, type Ring, type Segment } from '../../../solvers/revolution/index.js';
import type { Bars, Station } from './bars.js';
import type { BeamSection } from './blades.js';
import { carried } from './motion.js';
import type { Circle } from './surface.js';
import { vectorAt, type WallMotion } from './wall-motion.js';

export function addRing(bars: Bars, wall: WallMotion, { point, material, area, inertia, torsion, offset }: Ring): void {
  const circle = wall.surface.atPoints.get(point);
  if (!circle) return;
  const [radial, axial, product] = inertia;
  const principal = Math.atan2(2 * product, radial - axial) / 2;
  const [c, s] = [Math.cos(principal), Math.sin(principal)];
  const first = c * c * radial + s * s * axial + 2 * c * s * product;
  const section: BeamSection = {
    axial: material.E1 * area,
    bending: [material.E1 * first, material.E1 * (radial + axial - first)],
    torsional: material.G12 * torsion,
    mass: material.density * area,
    expansion: material.alpha1,
  };
  const heatedAs = placeOf(wall.surface.shell.segments, point);
  const stations = circle.angles.map((theta, k): Station => {
    const axes = [vectorAt([c, 0, s], theta), vectorAt([s, 0, -c], theta)] as const;
    return {
      centroid: vectorAt([point.r + offset.r, 0, point.z + offset.z], theta),
      axes,
      arm: vectorAt([offset.r, 0, offset.z], theta),
      shift: wall.shift(circle.first + k),
      turn: [...wall.tilt(circle, k), ...bars.freedoms(axes)],
      heatedAs,
    };
  });
  bars.add({ section, title: `The ring at ${point.id}`, stations, kind: 'ring' });
}

/** The first rib lies at θ = 0. */
export function addRibs(bars: Bars, wall: WallMotion, segment: Segment, members: Members): void {
  const { material, count, area, inertia, lateralInertia, torsion, offset } = members;
  const { surface } = wall;
  const section: BeamSection = {
    axial: material.E1 * area,
    bending: [material.E1 * inertia, material.E1 * lateralInertia],
    torsional: material.G12 * torsion,
    mass: material.density * area,
    expansion: material.alpha1,
  };
  const belts = surface.belts.filter((belt) => belt.segment === segment);
  const places = [
    { circle: belts[0].circles[0], s: 0 },
    ...belts.flatMap(({ circles, from, to }) => [
      { circle: circles[1], s: (from + to) / 2 },
      { circle: circles[2], s: to },
    ]),
  ];
  for (let rib = 0; rib < count; rib++) {
    const theta = (2 * Math.PI * rib) / count;
    const stations = places.map(({ circle, s }): Station => {
      const { tr, tz } = segment.curve.at(s);
      const axes = [vectorAt([tz, 0, -tr], theta), vectorAt([0, 1, 0], theta)] as const;
      const k = circle.angles.findIndex((angle) => Math.abs(angle - theta) < 1e-9);
      const arm = scaled(axes[0], offset);
      // It twists with the chord between the nodes on either side.
      const [before, after] = [k + circle.count - 1, k + 1].map((other) => other % circle.count);
      const chord = dot(axes[1], minus(positionOf(circle, after), positionOf(circle, before)));
      const twist = (other: number, sign: number) =>
        carried(wall.shift(circle.first + other), axes[0], scaled(cross(axes[1], axes[0]), sign / chord));
      return {
        centroid: add(positionOf(circle, k), arm),
        axes,
        arm,
        shift: wall.shift(circle.first + k),
        turn: [...twist(after, 1), ...twist(before, -1), ...bars.freedoms(axes)],
        heatedAs: { segment, s },
      };
    });
    bars.add({ section, title: `The ribs of segment ${segment.id}`, stations, kind: 'rib' });
  }
}

export function positionOf({ r, z, angles }: Circle, k: number): Vec {
  return vectorAt([r, 0, z], angles[k]);
}
