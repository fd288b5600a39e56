/** The moduli of walls, rings and the springs and masses of points. */

import { memoised } from '../../../collections/collections.js';
import { type Yielding, yieldingWall } from '../../../materials/plasticity/yielding-wall.js';
import { type Wall, wallAt } from '../../../materials/wall.js';
import { smallVector } from '../../../numerics/slab.js';
import type { CurvePoint } from '../geometry/curve.js';
import type { Place, Point, Ring, Segment, Structure } from '../model/structure.js';
import type { IntegrationPoint } from './integration-point.js';
import { pointKinematics, ringKinematics, wallKinematics } from './kinematics.js';
import { NO_STRAIN, RingStrain, WALL_STRAIN } from './nonlinear-strain.js';
import { yieldingRing } from './ring-section.js';
import {
  BS,
  BT,
  couple,
  ET,
  GS,
  GT,
  KS,
  KST,
  KT,
  type Moduli,
  POINT_ROWS,
  ROWS,
  STRAIN_ROWS,
  UR,
  UT,
  UZ,
} from './rows.js';

export type PointOnMeridian = CurvePoint & Place & Pick<IntegrationPoint, 'basis' | 'quadrature'>;

/**
 * A segment shorter than this share of its thickness hardly shears, and round-off would swamp that: it is stiffened.
 */
const SLIVER = 1e-3;

/** A point's moduli. Others may share them, so they are not written to once the point is made. */
type Law = Pick<IntegrationPoint, 'stiffness' | 'mass' | 'rise' | 'difference' | 'wall'>;
type WallLaw = Law & { readonly wall: Wall };

const NO_LAW = emptyLaw();
const uniformLaws = memoised((_: Structure) => new Map<Segment['section'], WallLaw>());

/** Three displacements, and the two shear strains unless the theory is thin. */
export function fieldCount({ shearFactor }: Structure): number {
  return shearFactor === undefined ? 3 : 5;
}

export function wallPoint(
  structure: Structure,
  place: PointOnMeridian,
  length: number,
  yielding?: Yielding,
): IntegrationPoint {
  const { segment, r } = place;
  const law = sharedWallLaw(structure, place);
  const response = yielding && yieldingWall(segment.section, law.wall, r, yielding);
  return pointWith(place, r * length, wallKinematics(place, fieldCount(structure)), law, response);
}

/** The points of a section that is the same all along share one law, which would otherwise be most of a grid's memory. */
function sharedWallLaw(structure: Structure, place: PointOnMeridian): WallLaw {
  const { segment } = place;
  const laws = uniformLaws(structure);
  const isOrdinary = (wall: Wall): boolean =>
    stiffeningOf(segment, wall) === 1 && !structure.beds.some((bed) => bed.segment === segment);
  const known = laws.get(segment.section);
  if (known && isOrdinary(known.wall)) return known;
  const law = wallLaw(structure, place);
  const { layers, members } = segment.section;
  const isUniform =
    layers.every(({ thickness }) => thickness[0] === thickness[1]) && members.every(({ spacing }) => spacing);
  // An offset mass couples the rotation with displacements in the wall's own direction.
  if (isUniform && law.wall.mass[1] === 0 && isOrdinary(law.wall)) laws.set(segment.section, law);
  return law;
}

function stiffeningOf({ curve }: Segment, wall: Wall): number {
  return Math.max(1, ((SLIVER * wall.thickness) / curve.length) ** 2);
}

function wallLaw(structure: Structure, { segment, s, r, tr, tz }: PointOnMeridian): WallLaw {
  const wall = wallAt(segment.section, s / segment.curve.length, r);
  const { stiffness, mass, rise, difference } = emptyLaw();
  const law = { stiffness, mass, rise, difference, wall };
  for (let i = 0; i < 6; i++) {
    for (let j = 0; j < 6; j++) stiffness[ROWS * STRAIN_ROWS[i] + STRAIN_ROWS[j]] = wall.stiffness[6 * i + j];
    rise[STRAIN_ROWS[i]] = wall.rise[i];
    difference[STRAIN_ROWS[i]] = wall.difference[i];
  }
  for (const { normal, tangential } of structure.beds.filter((bed) => bed.segment === segment)) {
    addTranslation(stiffness, tangential);
    couple(stiffness, UR, UR, (normal - tangential) * tz * tz);
    couple(stiffness, UR, UZ, (tangential - normal) * tr * tz);
    couple(stiffness, UZ, UZ, (normal - tangential) * tr * tr);
  }
  addTranslation(mass, wall.mass[0]);
  if (structure.shearFactor === undefined) return law;

  couple(stiffness, GS, GS, stiffeningOf(segment, wall) * structure.shearFactor * wall.shear[0]);
  couple(stiffness, GT, GT, structure.shearFactor * wall.shear[1]);
  couple(mass, UR, BS, wall.mass[1] * tr);
  couple(mass, UZ, BS, wall.mass[1] * tz);
  couple(mass, UT, BT, wall.mass[1]);
  couple(mass, BS, BS, wall.mass[2]);
  couple(mass, BT, BT, wall.mass[2]);
  return law;
}

/** The mass of this length of wall, gathered on one circle without rotary inertia. */
export function lumpPoint(structure: Structure, place: PointOnMeridian, length: number): IntegrationPoint {
  const { segment, s, r } = place;
  const ip = emptyPoint(place, r * length, pointKinematics(place, fieldCount(structure)));
  if (r > 0) addTranslation(ip.mass, wallAt(segment.section, s / segment.curve.length, r).mass[0]);
  return ip;
}

function ringPoint(structure: Structure, place: PointOnMeridian, ring: Ring, yielding?: Yielding): IntegrationPoint {
  const { material, area, inertia, torsion, offset } = ring;
  const centroid = { ...place, r: place.r + offset.r, z: place.z + offset.z };
  const kinematics = ringKinematics(place, offset, fieldCount(structure));
  const ip = { ...emptyPoint(centroid, centroid.r, kinematics), ring, nonlinearStrain: new RingStrain(ring) };
  couple(ip.stiffness, ET, ET, material.E1 * area);
  couple(ip.stiffness, KS, KS, material.E1 * inertia[0]);
  couple(ip.stiffness, KT, KT, material.E1 * inertia[1]);
  couple(ip.stiffness, KS, KT, material.E1 * inertia[2]);
  couple(ip.stiffness, KST, KST, material.G12 * torsion);
  // The arm to the centroid grows with the ring, so only the growth of the point's own radius is restrained.
  ip.rise[ET] = (material.E1 * area * material.alpha1 * place.r) / centroid.r;
  addTranslation(ip.mass, material.density * area);
  couple(ip.mass, BS, BS, material.density * (inertia[0] + inertia[1]));
  return yielding ? { ...ip, response: yieldingRing(structure, ring, ip, yielding) } : ip;
}

/** The integration point of a point's springs, masses and loads, and then those of its rings. */
export function pointsAt(
  structure: Structure,
  place: PointOnMeridian,
  point: Point,
  yielding?: Yielding,
): IntegrationPoint[] {
  const springs = structure.springs.filter((spring) => spring.point === point);
  const masses = structure.masses.filter((lump) => lump.point === point);
  const law = springs.length + masses.length > 0 ? emptyLaw() : NO_LAW;
  const ip = { ...pointWith(place, 1, pointKinematics(place, fieldCount(structure)), law), point };
  for (const { stiffness } of springs) {
    for (const [i, row] of POINT_ROWS.entries()) couple(ip.stiffness, row, row, point.r * stiffness[i]);
  }
  for (const { mass } of masses) {
    addTranslation(ip.mass, mass / (2 * Math.PI));
  }
  const rings = structure.rings.filter((ring) => ring.point === point);
  return [ip, ...rings.map((ring) => ringPoint(structure, place, ring, yielding))];
}

export function addTranslation(moduli: Moduli, value: number): void {
  for (const row of [UR, UZ, UT]) couple(moduli, row, row, value);
}

function emptyLaw(): Law {
  const [stiffness, mass] = [smallVector(ROWS * ROWS), smallVector(ROWS * ROWS)];
  return { stiffness, mass, rise: smallVector(ROWS), difference: smallVector(ROWS), wall: undefined };
}

/** With moduli of its own, to be filled in. */
export function emptyPoint(
  place: PointOnMeridian,
  weight: number,
  kinematics: IntegrationPoint['kinematics'],
): IntegrationPoint {
  return pointWith(place, weight, kinematics, emptyLaw());
}

/** Every integration point is made here, with all its properties, so that the hot loops meet one shape of object. */
function pointWith(
  { segment, s, r, z, tr, tz, k, basis, quadrature }: PointOnMeridian,
  weight: number,
  kinematics: IntegrationPoint['kinematics'],
  { stiffness, mass, rise, difference, wall }: Law,
  response?: IntegrationPoint['response'],
): IntegrationPoint {
  return {
    segment,
    s,
    r,
    z,
    tr,
    tz,
    k,
    basis,
    quadrature,
    weight,
    kinematics,
    nonlinearStrain: wall ? WALL_STRAIN : NO_STRAIN,
    stiffness,
    mass,
    gravityMass: mass,
    rise,
    difference,
    wall,
    ring: undefined,
    point: undefined,
    byHarmonic: undefined,
    response,
  };
}
