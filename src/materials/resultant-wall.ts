/**
 * Walls that are given by their resultants, and not by layers: separate laws for stretching, bending and shear, and a
 * middle that may lie off the reference surface. Strains and heights are those of wall.ts. They have no rotary inertia.
 */

import type { PlyLaw } from './plies.js';
import type { Section } from './section.js';
import { bendingStiffness, type GivenSection, type Wall, wallAt } from './wall.js';

export type PlaneLaw = Pick<PlyLaw, 'Q' | 'thermal'>;

export interface SeparateLaws {
  readonly thickness: number;
  readonly stretching?: PlaneLaw;
  readonly bending?: PlaneLaw;
  /** The second moment of area per unit width. */
  readonly inertia: number;
  /** The transverse shear stiffnesses, with any factor in them. Without them the wall is rigid in shear. */
  readonly shear?: readonly number[];
  /** Per unit area. */
  readonly mass: number;
}

/** A wall that is rigid in shear, among others that are not, is this much stiffer in it than a solid one. */
const RIGID = 1e3;

export function separateWall({ thickness, stretching, bending, inertia, shear, mass }: SeparateLaws): Wall {
  const [stiffness, rise, difference] = [36, 6, 6].map((size) => new Float64Array(size));
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      stiffness[6 * i + j] = thickness * (stretching?.Q[3 * i + j] ?? 0);
      stiffness[6 * i + j + 21] = inertia * (bending?.Q[3 * i + j] ?? 0);
    }
    rise[i] = thickness * (stretching?.thermal[i] ?? 0);
    difference[i + 3] = (inertia * (bending?.thermal[i] ?? 0)) / thickness;
  }
  const { Q, thermal } = stretching ?? bending ?? { Q: [], thermal: [] };
  const ply = { Q, thermal, G: [1, 1] as const, crossG: 0, bottom: -thickness / 2, top: thickness / 2, density: 0 };
  return withShear({ plies: [ply], thickness, stiffness, shear: [0, 0], rise, difference, mass: [mass, 0, 0] }, shear);
}

/**
 * @param addedMass per unit area, in its middle
 * @param keeps the one part of its stiffness that is kept, if not all
 */
export function layeredWall(
  layers: Section['layers'],
  addedMass: number,
  isRigid: boolean,
  keeps?: 'stretching' | 'bending',
): Wall {
  const wall = wallAt({ id: '', layers, members: [] }, 0, 0);
  const isKept = (strain: number): boolean => !keeps || strain < 3 === (keeps === 'stretching');
  const stiffness = wall.stiffness.map((value, at) => (isKept(at % 6) && isKept(Math.floor(at / 6)) ? value : 0));
  const [rise, difference] = [wall.rise, wall.difference].map((own) =>
    own.map((value, at) => (isKept(at) ? value : 0)),
  );
  const shear = isRigid || keeps === 'stretching' ? undefined : wall.shear.map((value) => (5 / 6) * value);
  return withShear({ ...wall, stiffness, rise, difference, mass: [wall.mass[0] + addedMass, 0, 0] }, shear);
}

function withShear(wall: Wall, shear: readonly number[] | undefined): Wall {
  const rigid = (RIGID * 4 * Math.max(bendingStiffness(wall, 0), bendingStiffness(wall, 1))) / wall.thickness ** 2;
  return { ...wall, shear: shear ? [...shear] : [rigid, rigid] };
}

/** The same wall with its middle at this height. Its temperatures are still those of its middle and its faces. */
export function offsetWall(wall: Wall, height: number): Wall {
  if (height === 0) return wall;
  const stiffness = wall.stiffness.slice();
  for (let i = 0; i < 6; i++) for (let j = 3; j < 6; j++) stiffness[6 * i + j] += height * stiffness[6 * i + j - 3];
  for (let at = 18; at < 36; at++) stiffness[at] += height * stiffness[at - 18];
  const [rise, difference] = [wall.rise, wall.difference].map((own) =>
    own.map((value, i) => (i < 3 ? value : value + height * own[i - 3])),
  );
  const plies = wall.plies.map((ply) => ({ ...ply, bottom: ply.bottom + height, top: ply.top + height }));
  return {
    ...wall,
    plies,
    stiffness,
    rise,
    difference,
    mass: [0, 1, 2].map((power) => wall.mass[0] * height ** power),
  };
}

export function sectionOf(id: string, wall: Wall): GivenSection {
  return { id, layers: [], members: [], wall };
}

/** The stresses at a height above the middle of a wall of separate laws, from its six resultants about that middle. */
export function fibreStresses(
  { thickness, inertia }: SeparateLaws,
  resultants: ArrayLike<number>,
  height: number,
): number[] {
  return [0, 1, 2].map((k) => resultants[k] / thickness + (inertia > 0 ? (resultants[k + 3] * height) / inertia : 0));
}

/** The stresses of a ply on its own axes, which lie at an angle to those of the strains. */
export function plyStresses(
  { Q, thermal }: PlaneLaw,
  angle: number,
  [ex, ey, gamma]: readonly number[],
  rise: number,
): number[] {
  const [e1, e2, half] = turnedTensor([ex, ey, gamma / 2], angle);
  return [0, 1, 2].map((k) => Q[3 * k] * e1 + Q[3 * k + 1] * e2 + Q[3 * k + 2] * 2 * half - thermal[k] * rise);
}

/** A plane tensor's components xx, yy and xy on axes that are turned by this angle. */
export function turnedTensor([xx, yy, xy]: readonly number[], angle: number): number[] {
  const [cos, sin] = [Math.cos(2 * angle), Math.sin(2 * angle)];
  const deviator = ((xx - yy) / 2) * cos + xy * sin;
  return [(xx + yy) / 2 + deviator, (xx + yy) / 2 - deviator, xy * cos - ((xx - yy) / 2) * sin];
}
