/** Whether some wetted walls, with the planes of symmetry, close round a free surface. */

import { AXES, add, cross, dot, minus, norm, scaled, type Vec, vecAt, ZERO } from '../../../numerics/space-vectors.js';
import type { Mirror } from '../mesh/finish.js';
import type { Mesh } from '../mesh/mesh.js';
import { endOf } from '../mesh/sides.js';
import type { Liquid, Vessel, WetFace, WetSide } from '../model/shell.js';
import { Contents } from './contents.js';

export interface WettedWalls {
  readonly level: number;
  readonly faces: readonly WetFace[];
  /** The sides that join no other wetted face. */
  readonly edges: readonly WetSide[];
  readonly tolerance: number;
  isSubmerged(slot: number): boolean;
}

interface Plane {
  readonly normal: Vec;
  readonly point: Vec;
}

const UP = AXES[2];
const PARALLEL = 1e-6;
/** Nodes may miss a plane of symmetry by this share of the model's size. */
const ON_PLANE = 1e-4;
/** A free surface that is a smaller share of the wetted walls' plan is none. */
const LEAST_SURFACE = 1e-6;

export function enclosure(
  mesh: Mesh,
  walls: WettedWalls,
  mirrors: readonly Mirror[],
): Pick<Liquid, 'vessel' | 'isOutside'> {
  const { level, faces, isSubmerged, tolerance } = walls;
  const at = (slot: number): Vec => vecAt(mesh.positions, mesh.nodeOf[slot]);
  const upright = mirrors.filter(({ normal }) => dot(normal, UP) === 0);
  const planes = new Map<Mirror, Plane>();
  const edges = walls.edges.filter(({ side }) => {
    const mirror = upright.find((own) => side.every((slot) => own.contains(at(slot), ON_PLANE * mesh.size)));
    if (mirror) planes.set(mirror, { normal: mirror.normal, point: at(side[0]) });
    return !mirror;
  });
  const openings = edges.filter(({ side }) => side.every(isSubmerged));
  const rim = edges.filter(({ side }) => !side.some(isSubmerged));
  if (openings.length + rim.length < edges.length) return { isOutside: false };

  const middle = openings.reduce((sum, { side }) => add(sum, at(side[0]), 1 / openings.length), ZERO);
  const vessel: Vessel = {
    openings,
    rim: rim.flatMap(({ side }) => side.map((slot) => mesh.nodeOf[slot])),
    ...lidOf([...planes.values()], middle, mesh.size),
  };
  // Between two parallel planes, a wall that has no wall opposite holds back a reservoir.
  const run = openings.reduce((sum, { side, sense }) => add(sum, minus(at(endOf(side)), at(side[0])), sense), ZERO);
  const isBetweenPlanes = planes.size === 2 && vessel.directions.length === 1;
  if (isBetweenPlanes && Math.abs(cross(vessel.directions[0], run)[2]) > ON_PLANE * mesh.size)
    return { isOutside: false };

  // A roof at the very level closes the vessel.
  const { area, whole } = new Contents(mesh, { level, faces, vessel }).planBelow(level + tolerance);
  const least = LEAST_SURFACE * whole + tolerance ** 2;
  return area > least ? { vessel, isOutside: false } : { isOutside: area < -least };
}

/** The lid of an opening is ruled by level lines, which must not cross a plane of symmetry. */
function lidOf(planes: readonly Plane[], middle: Vec, size: number): Pick<Vessel, 'origin' | 'directions'> {
  const everyWay = AXES.slice(0, 2);
  const [first] = planes;
  if (!first) return { origin: middle, directions: everyWay };
  const along = cross(UP, first.normal);
  const second = planes.find(({ normal }) => norm(cross(normal, first.normal)) > PARALLEL);
  if (!second) return { origin: middle, directions: [along] };
  const reach = dot(minus(second.point, first.point), second.normal) / dot(along, second.normal);
  const origin = add(first.point, scaled(along, reach));
  const apart = planes.find(({ normal, point }) => Math.abs(dot(minus(point, origin), normal)) > ON_PLANE * size);
  return { origin, directions: apart ? [cross(UP, apart.normal)] : everyWay };
}
