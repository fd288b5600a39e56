/** What each support exerts, and each member of columns that have a width. */

import { shapeAt } from '../../../fem/fourier/family.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import { add, cross, type Vec } from '../../../numerics/space-vectors.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { SECTION_FORCES } from '../attachments/section-forces.js';
import { BS, BT, ODD_ROWS, POINT_ROWS, ROWS, UR, UT, UZ } from '../element/rows.js';
import { centresOf } from '../model/discrete-supports.js';
import { type ArcSupports, placeOf, type Shell } from '../model/structure.js';
import type { Term } from '../results/reactions.js';
import { ArcCoupling, pointForces } from './arc-coupling.js';
import { ColumnCoupling } from './column-coupling.js';
import type { WaveClass } from './wave-class.js';

/**
 * At the middle of a support's arc, in its own directions. The moment is counter-clockwise in the meridian's plane, and
 * the last two are about the outward radius and about z.
 */
export const SUPPORT_FORCES = ['fr', 'fz', 'ft', 'moment', 'moment_r', 'moment_z'];
const COUNT = SUPPORT_FORCES.length;

export interface Solved {
  readonly waves: WaveClass;
  readonly multipliers: Float64Array;
}

/** For each support of one card in turn. */
export function supportForcesOf(shell: Shell, supports: ArcSupports, classes: readonly Solved[]): Float64Array {
  const totals = new Float64Array(COUNT * supports.count);
  const centres = centresOf(supports);
  for (const { waves, multipliers } of classes) {
    const held = waves.contacts.held.get(supports) ?? [];
    for (const { coupling, first } of waves.couplings.filter((entry) => entry.supports === supports)) {
      if (!(coupling instanceof ArcCoupling)) continue;
      for (const [i, traction] of coupling.tractions.entries()) {
        const unit = new Float64Array(COUNT);
        for (const { x, force } of pointForces(traction)) {
          const forces = new Float64Array(ROWS);
          for (const [row, factor] of held[traction.condition].along) forces[row] = factor * force;
          addAtCentre(shell, supports, (x * supports.span) / 2, forces, unit);
        }
        const size = (2 * Math.PI * multipliers[first + i]) / supports.count;
        for (const [m, centre] of centres.entries()) {
          addMultiple(totals.subarray(COUNT * m, COUNT * (m + 1)), size * coupling.sizeAt(traction, centre), unit);
        }
      }
    }
  }
  return totals;
}

/** The same for supports that leave no gap, from the reaction all around the ring. */
export function sharesOfReaction(shell: Shell, supports: ArcSupports, terms: readonly Term[]): Float64Array {
  const totals = new Float64Array(COUNT * supports.count);
  const half = supports.span / 2;
  const { points, weights } = gaussLegendre(8 + Math.ceil(half * Math.max(0, ...terms.map(({ family }) => family.n))));
  for (const [m, centre] of centresOf(supports).entries()) {
    for (const [q, x] of points.entries()) {
      const forces = new Float64Array(ROWS);
      for (const { family, values } of terms) {
        for (const [i, row] of POINT_ROWS.entries()) {
          forces[row] += weights[q] * half * values[i] * shapeAt(family, ODD_ROWS[row], centre + half * x);
        }
      }
      addAtCentre(shell, supports, half * x, forces, totals.subarray(COUNT * m));
    }
  }
  return totals;
}

/** Fx, Fy, Fz of all the supports of a card, and their moments about the origin. */
export function supportResultant(supports: ArcSupports, totals: Float64Array): number[] {
  const { r, z } = supports.point;
  const byAngle = centresOf(supports).map((theta, m) => {
    const [fr, fz, ft, moment, aboutR, aboutZ] = totals.subarray(COUNT * m);
    const force: Vec = [fr, ft, fz];
    return [force, add([aboutR, -moment, aboutZ], cross([r, 0, z], force))].flatMap((vector) => turned(vector, theta));
  });
  return byAngle.reduce((sum, own) => sum.map((value, i) => value + own[i]));
}

/** The section forces of all members of all columns, of which only those with a width are filled in. */
export function wideMemberForces({ columns }: Shell, classes: readonly Solved[]): Float64Array {
  const sizeOf = (rings: typeof columns): number => rings.reduce((sum, { count }) => sum + count, 0);
  const forces = new Float64Array(SECTION_FORCES.length * sizeOf(columns));
  for (const { waves, multipliers } of classes) {
    for (const { coupling, first } of waves.couplings) {
      if (!(coupling instanceof ColumnCoupling)) continue;
      const before = sizeOf(columns.slice(0, columns.indexOf(coupling.columns)));
      coupling.addMemberForces(multipliers.subarray(first), forces.subarray(SECTION_FORCES.length * before));
    }
  }
  return forces;
}

function turned([x, y, z]: Vec, angle: number): Vec {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle), z];
}

/** Adds forces on the rows, which act at some angle from the middle of a support. */
function addAtCentre(shell: Shell, { point }: ArcSupports, angle: number, forces: Float64Array, totals: Float64Array) {
  const { segment, s } = placeOf(shell.segments, point);
  const { tr, tz } = segment.curve.at(s);
  const force = turned([forces[UR], forces[UT], forces[UZ]], angle);
  const arm = add(turned([point.r, 0, 0], angle), [point.r, 0, 0], -1);
  const moment = add(turned([tr * forces[BT], -forces[BS], tz * forces[BT]], angle), cross(arm, force));
  for (const [i, value] of [force[0], force[2], force[1], -moment[1], moment[0], moment[2]].entries())
    totals[i] += value;
}

/** The largest change, as a share of the largest force. A moment counts as a force on a lever of half a bay. */
export function supportForceChange(
  { arcSupports }: Shell,
  rough: ReadonlyMap<ArcSupports, Float64Array>,
  better: ReadonlyMap<ArcSupports, Float64Array>,
): number {
  let [change, peak] = [0, 0];
  for (const supports of arcSupports) {
    for (const [i, value] of better.get(supports)?.entries() ?? []) {
      const lever = i % COUNT < 3 ? 1 : (Math.PI * supports.point.r) / supports.count;
      peak = Math.max(peak, Math.abs(value) / lever);
      change = Math.max(change, Math.abs(value - (rough.get(supports)?.[i] ?? 0)) / lever);
    }
  }
  return change && change / peak;
}
