/**
 * Sanders' (1959) strains with transverse shear, and those of a thin curved beam for rings.
 *
 * The fields are the global displacements, so a translation strains no meridian (Klochkov, Nikolaev and Kiselyev), and
 * the shear strains themselves, so a thin wall cannot lock in shear; without them the theory is Kirchhoff's.
 * A point at height ζ moves by u + ζ (βs t + βθ eθ). A suffix 1 or 2 is a derivative along the meridian.
 */

import type { CurvePoint, Position } from '../geometry/curve.js';
import { byTheta, compile, type Form, jetsOf, type Kinematics, sum } from './form.js';
import { BS, BT, DRILL, ES, EST, ET, GS, GT, KS, KST, KT, UR, UT, UZ, WS, WT } from './rows.js';

const [ur, ur1, ur2] = jetsOf(0, false);
const [uz, uz1, uz2] = jetsOf(1, false);
const [ut, ut1] = jetsOf(2, true);
const [gs, gs1] = jetsOf(3, false);
const [gt, gt1] = jetsOf(4, true);

let latest: { readonly point: CurvePoint; readonly fields: number; readonly kinematics: Kinematics } | undefined;

/** All the points of a cylinder have the same. */
export function wallKinematics(point: CurvePoint, fields: number): Kinematics {
  const { r, z, tr, tz, k } = point;
  const known = latest?.point;
  if (latest?.fields !== fields || known?.r !== r || known.tr !== tr || known.tz !== tz || known.k !== k) {
    latest = { point: { r, z, tr, tz, k }, fields, kinematics: wallRows(point, fields) };
  }
  return latest.kinematics;
}

function wallRows({ r, tr, tz, k }: CurvePoint, fields: number): Kinematics {
  const us = sum(tr, ur, tz, uz);
  const w = sum(tz, ur, -tr, uz);
  const es = sum(tr, ur1, tz, uz1);
  const ws = sum(tz, ur1, -tr, uz1);
  const wt = sum(1 / r, byTheta(w), -tz / r, ut);
  const wt1 = sum(1 / r, sum(1, byTheta(sum(1, ws, k, us)), -tz, ut1, -k * tr, ut), -tr / r, wt);
  const ringSkew = sum(1 / r, byTheta(us), -tr / r, ut);
  const drill = sum(0.5, ut1, -0.5, ringSkew);
  const bs = sum(1, gs, -1, ws);
  const bt = sum(1, gt, -1, wt);
  const rows = {
    [ES]: es,
    [ET]: sum(1 / r, ur, 1 / r, byTheta(ut)),
    [EST]: sum(1, ut1, 1, ringSkew),
    [KS]: sum(1, gs1, -1, sum(tz, ur2, -tr, uz2), -k, es),
    [KT]: sum(1 / r, byTheta(bt), tr / r, bs),
    [KST]: sum(1, sum(1, gt1, -1, wt1), 1 / r, sum(1, byTheta(bs), -tr, bt), tz / r - k, drill),
    [GS]: gs,
    [GT]: gt,
    [UR]: ur,
    [UZ]: uz,
    [UT]: ut,
    [BS]: bs,
    [BT]: bt,
    [WS]: ws,
    [WT]: wt,
    [DRILL]: drill,
  };
  return compile(rows, fields);
}

/** Only the displacements and the rotation, which exist at a pole too. */
export function pointKinematics(point: CurvePoint, fields: number): Kinematics {
  return compile({ [UR]: ur, [UZ]: uz, [UT]: ut, [BS]: rotation(point) }, fields);
}

/**
 * A rigid cross-section that stays square to the circle where it is attached. The fibre at (Δr, Δz) from the centroid
 * has the strain ET + Δr KS + Δz KT, and KST is the rate of twist.
 */
export function ringKinematics(point: CurvePoint, offset: Position, fields: number): Kinematics {
  const R = point.r + offset.r;
  const phi = rotation(point);
  const Ur = sum(1, ur, -offset.z, phi);
  const Uz = sum(1, uz, offset.r, phi);
  const Ut = sum(1, ut, -offset.r / point.r, sum(1, byTheta(ur), -1, ut), -offset.z / point.r, byTheta(uz));
  const radialSlope = sum(1 / R, byTheta(Ur), -1 / R, Ut);
  const axialSlope = sum(1 / R, byTheta(Uz));
  const rows = {
    [ET]: sum(1 / R, Ur, 1 / R, byTheta(Ut)),
    [KS]: sum(-1 / R, byTheta(radialSlope)),
    [KT]: sum(-1 / R, phi, -1 / R, byTheta(axialSlope)),
    [KST]: sum(1 / R, byTheta(phi), -1 / R, axialSlope),
  };
  return compile({ ...rows, [UR]: Ur, [UZ]: Uz, [UT]: Ut, [BS]: phi, [WT]: radialSlope, [DRILL]: axialSlope }, fields);
}

function rotation({ tr, tz }: CurvePoint): Form {
  return sum(1, gs, -tz, ur1, tr, uz1);
}
