/** Single numbers that stand for a state of stress or strain. Tension is positive. */

/** The components in the plane come first, so that plane stress needs no more. */
export function vonMises(sx: number, sy: number, txy: number, sz = 0, txz = 0, tyz = 0): number {
  // Pressure does not count, and taking it out first keeps the digits that it would cancel.
  const x = sx - sz;
  const y = sy - sz;
  return Math.sqrt(x * x - x * y + y * y + 3 * (txy * txy + txz * txz + tyz * tyz));
}

/** The radius of Mohr's circle, which is the greatest shear in the plane. */
export function mohrRadius(sx: number, sy: number, txy: number): number {
  return Math.hypot((sx - sy) / 2, txy);
}

export function lesserPrincipal(sx: number, sy: number, txy: number): number {
  return (sx + sy) / 2 - mohrRadius(sx, sy, txy);
}

/** In radians, from x to the direction of the greater principal value. */
export function principalAngle(sx: number, sy: number, txy: number): number {
  return Math.atan2(txy, (sx - sy) / 2) / 2;
}

/** The size of the principal strain that is the larger in size. `gamma` is the engineering shear strain. */
export function largestStrain(ex: number, ey: number, gamma: number): number {
  return Math.abs(ex + ey) / 2 + mohrRadius(ex, ey, gamma / 2);
}
