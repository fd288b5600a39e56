import { memoised } from '../../../collections/collections.js';
import { shearCoupling } from '../../../materials/plies.js';
import type { Section } from '../../../materials/section.js';
import { type Wall, wallAt } from '../../../materials/wall.js';

export interface SurfaceWall extends Wall {
  /** The off-diagonal partner of `shear`. */
  readonly crossShear: number;
}

const wallsOf = memoised((section: Section) => ({ tapers: tapers(section), walls: new Map<number, SurfaceWall>() }));
const MOST_KEPT = 4096;

export function tapers({ layers }: Section): boolean {
  return layers.some(({ thickness: [start, end] }) => start !== end);
}

/** The wall that lies this fraction of the way along a part. */
export function wallOf(section: Section, fraction: number): SurfaceWall {
  const entry = wallsOf(section);
  const key = entry.tapers ? Math.round(fraction * 2 ** 40) / 2 ** 40 : 0;
  const kept = entry.walls.get(key);
  if (kept) return kept;
  const plain = wallAt(section, key, 0);
  const wall = { ...plain, crossShear: shearCoupling(plain.plies) * Math.sqrt(plain.shear[0] * plain.shear[1]) };
  if (entry.walls.size < MOST_KEPT) entry.walls.set(key, wall);
  return wall;
}

/** In its plane, for both stretching and bending. */
export function isIsotropic(section: Section): boolean {
  const { stiffness } = wallOf(section, 0);
  return [0, 21].every((first) => {
    const [ss, st, sx, tt, xx] = [0, 1, 2, 7, 14].map((k) => stiffness[first + k]);
    return Math.hypot(ss - tt, sx, ss - st - 2 * xx) <= 0.01 * ss;
  });
}
