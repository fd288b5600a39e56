/** A section's stiffness at one place, on the strains εs, εθ, γ, κs, κθ, 2κsθ. The strain at height ζ is ε + ζκ. */

import { moments, type Ply, pliesAt, transverseShear } from './plies.js';
import type { Members, Section } from './section.js';

export interface Wall {
  readonly plies: readonly Ply[];
  /** Between the faces. A bare frame has the depth of the solid bar that bends like its members. */
  readonly thickness: number;
  /** 6 × 6 by rows. */
  readonly stiffness: Float64Array;
  /** Transverse shear stiffness along the meridian and around the ring, before the shear factor. */
  readonly shear: number[];
  /** The resultants relieved by a unit rise of temperature, and by a unit difference between the faces. */
  readonly rise: Float64Array;
  readonly difference: Float64Array;
  /** The integrals of density times 1, ζ and ζ². */
  readonly mass: number[];
  /** The posts and hoops that resist shear, and the moment at their joints for a unit shear strain. */
  panel?: { readonly members: readonly Members[]; readonly moment: number };
}

/** Given by its resultants, in place of layers and members. It has no stresses but those that its maker finds. */
export interface GivenSection extends Section {
  readonly wall: Wall;
}

export function wallAt(section: Section | GivenSection, fraction: number, r: number): Wall {
  if ('wall' in section) return section.wall;
  const { layers, members } = section;
  const plies = pliesAt(layers, fraction);
  const depths = members.map(({ inertia, area }) => Math.sqrt((12 * inertia) / area));
  const wall: Wall = {
    plies,
    thickness: plies.length > 0 ? -2 * plies[0].bottom : Math.max(...depths),
    stiffness: new Float64Array(36),
    shear: plies.length > 0 ? [transverseShear(plies, 0), transverseShear(plies, 1)] : [0, 0],
    rise: new Float64Array(6),
    difference: new Float64Array(6),
    mass: [0, 0, 0],
    panel: undefined,
  };
  for (const ply of plies) addSheet(wall, ply, moments(ply));
  for (const family of members) addMembers(wall, family, spacingOf(family, r));
  addPanelShear(wall, members, r);
  return wall;
}

export function membraneStiffness({ stiffness }: Wall, direction: 0 | 1): number {
  return stiffness[7 * direction];
}

/** About the neutral surface. */
export function bendingStiffness({ stiffness }: Wall, direction: 0 | 1): number {
  const at = 7 * direction;
  return stiffness[at + 21] - (stiffness[at] > 0 ? stiffness[at + 3] ** 2 / stiffness[at] : 0);
}

export function twistingStiffness({ stiffness }: Wall): number {
  return stiffness[35];
}

function addSheet(wall: Wall, sheet: Pick<Ply, 'Q' | 'thermal' | 'density'>, integrals: readonly number[]): void {
  for (let i = 0; i < 6; i++) {
    const power = Math.floor(i / 3);
    for (let j = 0; j < 6; j++) {
      wall.stiffness[6 * i + j] += sheet.Q[3 * (i % 3) + (j % 3)] * integrals[power + Math.floor(j / 3)];
    }
    wall.rise[i] += sheet.thermal[i % 3] * integrals[power];
    wall.difference[i] += (sheet.thermal[i % 3] * integrals[power + 1]) / wall.thickness;
  }
  for (let k = 0; k < 3; k++) wall.mass[k] += sheet.density * integrals[k];
}

export function spacingOf({ spacing, count, angle }: Members, r: number): number {
  return spacing || (2 * Math.PI * r * Math.abs(Math.cos(angle))) / count;
}

function addMembers(wall: Wall, members: Members, spacing: number): void {
  const { material, area, inertia, torsion, offset } = members;
  const integrals = [area, area * offset, inertia + area * offset ** 2].map((value) => value / spacing / 2);
  for (const angle of [members.angle, -members.angle]) {
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    const stretch = [c * c, s * s, c * s];
    const Q = stretch.flatMap((a) => stretch.map((b) => material.E1 * a * b));
    const thermal = stretch.map((a) => material.E1 * material.alpha1 * a);
    addSheet(wall, { Q, thermal, density: material.density }, integrals);
    const twist = [-c * s, c * s, (c * c - s * s) / 2];
    const twisting = twist.flatMap((a) => twist.map((b) => material.G12 * a * b));
    addSheet(wall, { Q: twisting, thermal: [0, 0, 0], density: 0 }, [0, 0, torsion / spacing / 2]);
    for (const direction of [0, 1]) wall.shear[direction] += material.G13 * integrals[0] * stretch[direction];
  }
}

/** Posts and hoops that are rigidly joined resist shear by bending in the wall, as a Vierendeel panel does. */
function addPanelShear(wall: Wall, members: readonly Members[], r: number): void {
  const [posts, hoops] = [Math.sin, Math.cos].map((across) =>
    members.find(({ angle, lateralInertia }) => lateralInertia > 0 && Math.abs(across(angle)) < 1e-9),
  );
  if (!posts || !hoops) return;
  const compliance = (family: Members, others: Members): number =>
    (spacingOf(family, r) * spacingOf(others, r) ** 2) / (12 * family.material.E1 * family.lateralInertia);
  const stiffness = 1 / (compliance(posts, hoops) + compliance(hoops, posts));
  wall.stiffness[14] += stiffness;
  wall.panel = { members: [posts, hoops], moment: (stiffness * spacingOf(posts, r) * spacingOf(hoops, r)) / 2 };
}
