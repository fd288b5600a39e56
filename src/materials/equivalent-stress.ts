/**
 * Equivalent stresses in a wall of plies, in plane stress. Membrane plus bending is the stress on the faces of each
 * ply. The membrane stress is that of each ply under the one strain, even through the wall, that carries the same
 * forces at the mid-surface's temperature. In a wall of one material these are N/t ± 6M/t² and N/t, however it is
 * divided into plies.
 */

import { solveInPlace } from '../numerics/dense/lu.js';
import { moments, type Ply } from './plies.js';
import { tresca, vonMises } from './stress-measures.js';

export const CATEGORIES = ['membrane', 'membrane+bending'] as const;
export const CRITERIA = ['von_mises', 'tresca'] as const;
export type Category = (typeof CATEGORIES)[number];
export type Criterion = (typeof CRITERIA)[number];

/** Three strains, three curvatures, the rise of temperature and its difference between the faces. */
const CAUSES = 8;
const RISE = 6;
const DIFFERENCE = 7;
/** Faces that are within this share of each other tie, and the first is named. */
const TIE = 1e-6;

/** A place in the wall, with its three stresses for a unit of each cause, by rows. */
interface Level {
  readonly layer: string;
  readonly face: '' | 'minus' | 'plus';
  readonly stresses: Float64Array;
}

const stress = new Float64Array(3);

export class WallStresses {
  private readonly membrane: readonly Level[];
  private readonly faces: readonly Level[];

  constructor(plies: readonly Ply[]) {
    const thickness = -2 * (plies[0]?.bottom ?? 0);
    const even = evenStrains(plies, thickness);
    this.membrane = plies.map((ply, index) => ({ layer: String(index + 1), face: '', stresses: under(even, ply) }));
    this.faces = plies.flatMap((ply, index): Level[] => [
      { layer: String(index + 1), face: 'minus', stresses: atHeight(ply, ply.bottom, thickness) },
      { layer: String(index + 1), face: 'plus', stresses: atHeight(ply, ply.top, thickness) },
    ]);
  }

  /** @param strains holds the strains and then the curvatures from `at` on */
  greatest(category: Category, criterion: Criterion, strains: Float64Array, at = 0, rise = 0, difference = 0): number {
    const levels = category === 'membrane' ? this.membrane : this.faces;
    let most = 0;
    for (let k = 0; k < levels.length; k++) {
      most = Math.max(most, equivalent(levels[k], criterion, strains, at, rise, difference));
    }
    return most;
  }

  /** For each ply or face of a category, its three stresses for a unit of each of the eight causes, by rows. */
  unitStresses(category: Category): Float64Array[] {
    return (category === 'membrane' ? this.membrane : this.faces).map(({ stresses }) => stresses);
  }

  /** Where the greatest lies. A membrane stress has no face. */
  governing(category: Category, criterion: Criterion, strains: Float64Array, at = 0, rise = 0, difference = 0) {
    const least = (1 - TIE) * this.greatest(category, criterion, strains, at, rise, difference);
    const levels = category === 'membrane' ? this.membrane : this.faces;
    const { layer, face } =
      levels.find((level) => equivalent(level, criterion, strains, at, rise, difference) >= least) ?? levels[0];
    return { layer, face };
  }
}

function equivalent(
  { stresses }: Level,
  criterion: Criterion,
  strains: Float64Array,
  at: number,
  rise: number,
  difference: number,
): number {
  for (let i = 0, row = 0; i < 3; i++, row += CAUSES) {
    let sum = stresses[row + RISE] * rise + stresses[row + DIFFERENCE] * difference;
    for (let j = 0; j < RISE; j++) sum += stresses[row + j] * strains[at + j];
    stress[i] = sum;
  }
  return criterion === 'tresca' ? tresca(stress[0], stress[1], stress[2]) : vonMises(stress[0], stress[1], stress[2]);
}

function atHeight({ Q, thermal }: Ply, height: number, thickness: number): Float64Array {
  const stresses = new Float64Array(3 * CAUSES);
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      stresses[CAUSES * i + j] = Q[3 * i + j];
      stresses[CAUSES * i + 3 + j] = height * Q[3 * i + j];
    }
    stresses[CAUSES * i + RISE] = -thermal[i];
    stresses[CAUSES * i + DIFFERENCE] = (-thermal[i] * height) / thickness;
  }
  return stresses;
}

/** The even strain for a unit of each cause: the mid-surface's, and that for the forces of bending in an uneven stack. */
function evenStrains(plies: readonly Ply[], thickness: number): Float64Array {
  const stiffness = { rows: 3, columns: 3, data: new Float64Array(9) };
  const strains = { rows: 3, columns: CAUSES, data: new Float64Array(3 * CAUSES) };
  for (const ply of plies) {
    const [depth, moment] = moments(ply);
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        stiffness.data[3 * i + j] += depth * ply.Q[3 * i + j];
        strains.data[CAUSES * i + j] += depth * ply.Q[3 * i + j];
        strains.data[CAUSES * i + 3 + j] += moment * ply.Q[3 * i + j];
      }
      strains.data[CAUSES * i + DIFFERENCE] -= (moment * ply.thermal[i]) / thickness;
    }
  }
  if (plies.length > 0) solveInPlace(stiffness, strains);
  return strains.data;
}

function under(strains: Float64Array, { Q, thermal }: Ply): Float64Array {
  const stresses = new Float64Array(3 * CAUSES);
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      for (let cause = 0; cause < CAUSES; cause++)
        stresses[CAUSES * i + cause] += Q[3 * i + j] * strains[CAUSES * j + cause];
    }
    stresses[CAUSES * i + RISE] = -thermal[i];
  }
  return stresses;
}
