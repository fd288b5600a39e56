/**
 * An isotropic skin with rectangular stiffeners on one face, smeared as by Wilson, Jones and Hsueh (1969). A stiffener
 * adds to the stretching and bending stiffness along itself, bending being taken about the centroid of skin and
 * stiffener together. Its eccentricity does not couple the two, so the face that it stands on makes no difference.
 */

export interface Skin {
  readonly E: number;
  readonly nu: number;
  readonly t: number;
}

export interface Stiffeners {
  /** How many there are in a unit of width. */
  readonly density: number;
  readonly depth: number;
  readonly thickness: number;
}

/** Stiffness along the meridian, round the ring, and between the two. */
interface Rigidity {
  readonly ss: number;
  readonly tt: number;
  readonly st: number;
}

export interface Wall {
  readonly t: number;
  readonly stretching: Rigidity;
  readonly bending: Rigidity;
}

export function stiffenedWall({ E, nu, t }: Skin, ribs?: Stiffeners, rings?: Stiffeners): Wall {
  const C = (E * t) / (1 - nu * nu);
  const D = (C * t * t) / 12;
  const [rib, ring] = [smeared(t, ribs), smeared(t, rings)];
  return {
    t,
    stretching: { ss: C + E * rib.area, tt: C + E * ring.area, st: nu * C },
    bending: { ss: D + E * rib.inertia, tt: D + E * ring.inertia, st: nu * D },
  };
}

/** What stiffeners add to a unit width of skin. */
function smeared(t: number, stiffeners?: Stiffeners): { area: number; inertia: number } {
  if (!stiffeners) return { area: 0, inertia: 0 };
  const { density, depth, thickness } = stiffeners;
  const area = density * depth * thickness;
  const offset = (t + depth) / 2;
  return { area, inertia: (area * depth ** 2) / 12 + ((area * t) / (area + t)) * offset ** 2 };
}
