/**
 * The rows that large deflection reads and loads, at one integration point and for one family. Those of a plain wall
 * are written out from element/kinematics.ts, since they are wanted at every time step; rings, and walls whose
 * stretching and bending are coupled, go the general way.
 */

import { addRowForces, type IntegrationPoint, rowsAt } from './integration-point.js';
import { DRILL, ES, EST, ET, GS, KS, KST, KT, ROWS, UR, UT, UZ, WS, WT } from './rows.js';

export function isPlain({ wall, stiffness: C }: IntegrationPoint): boolean {
  return wall !== undefined && [ES, ET, EST].every((i) => [KS, KT, KST].every((j) => C[ROWS * i + j] === 0));
}

/** Fills the membrane strains, the rotations, the displacements and, unless the integration point is plain, the curvatures. */
export function stretchRowsAt(
  ip: IntegrationPoint,
  plain: boolean,
  n: number,
  fields: Float64Array,
  rows: Float64Array,
): void {
  if (!plain) {
    rowsAt(ip, n, fields, rows, ip.ring ? ROWS : GS);
    return;
  }
  const { basis, tr, tz } = ip;
  const width = (basis.length / 3) | 0;
  let ur = 0;
  let uz = 0;
  let ut = 0;
  let ur1 = 0;
  let uz1 = 0;
  let ut1 = 0;
  for (let k = 0; k < width; k++) {
    const value = basis[3 * k];
    const slope = basis[3 * k + 1];
    const radial = fields[k];
    const axial = fields[width + k];
    const around = fields[2 * width + k];
    ur += value * radial;
    uz += value * axial;
    ut += value * around;
    ur1 += slope * radial;
    uz1 += slope * axial;
    ut1 += slope * around;
  }
  const byR = 1 / ip.r;
  const skew = -(n * (tr * ur + tz * uz) + tr * ut) * byR;
  rows[ES] = tr * ur1 + tz * uz1;
  rows[ET] = (ur + n * ut) * byR;
  rows[EST] = ut1 + skew;
  rows[WS] = tz * ur1 - tr * uz1;
  rows[WT] = -(n * (tz * ur - tr * uz) + tz * ut) * byR;
  rows[DRILL] = (ut1 - skew) / 2;
  rows[UR] = ur;
  rows[UZ] = uz;
  rows[UT] = ut;
}

/** The transpose of `stretchRowsAt`, with the forces on the displacements too, times the integration point's weight. */
export function addStretchForces(
  ip: IntegrationPoint,
  plain: boolean,
  n: number,
  on: Float64Array,
  fields: Float64Array,
): void {
  if (!plain) {
    addRowForces(ip, n, on, fields, ip.ring ? ROWS : GS);
    return;
  }
  const { basis, tr, tz, weight } = ip;
  const width = (basis.length / 3) | 0;
  const byR = 1 / ip.r;
  const skew = on[EST] - on[DRILL] / 2;
  const ur = weight * (on[UR] + (on[ET] - n * (tr * skew + tz * on[WT])) * byR);
  const uz = weight * (on[UZ] - n * (tz * skew - tr * on[WT]) * byR);
  const ut = weight * (on[UT] + (n * on[ET] - tr * skew - tz * on[WT]) * byR);
  const ur1 = weight * (tr * on[ES] + tz * on[WS]);
  const uz1 = weight * (tz * on[ES] - tr * on[WS]);
  const ut1 = weight * (on[EST] + on[DRILL] / 2);
  for (let k = 0; k < width; k++) {
    const value = basis[3 * k];
    const slope = basis[3 * k + 1];
    fields[k] += value * ur + slope * ur1;
    fields[width + k] += value * uz + slope * uz1;
    fields[2 * width + k] += value * ut + slope * ut1;
  }
}
