/** Single numbers that stand for a state of stress or strain. Tension is positive. */

/** The components in the plane come first, so that plane stress needs no more. */
export function vonMises(sx: number, sy: number, txy: number, sz = 0, txz = 0, tyz = 0): number {
  // Pressure does not count, and taking it out first keeps the digits that it would cancel.
  const x = sx - sz;
  const y = sy - sz;
  return Math.sqrt(x * x - x * y + y * y + 3 * (txy * txy + txz * txz + tyz * tyz));
}

/** In plane stress: the greatest difference between the principal stresses, of which the third is zero. */
export function tresca(sx: number, sy: number, txy: number): number {
  const radius = Math.sqrt(((sx - sy) / 2) ** 2 + txy * txy);
  return radius + Math.max(radius, Math.abs(sx + sy) / 2);
}

/** In three dimensions, from the greatest down, by the cosine formula (Smith 1961). The arguments are those of `vonMises`. */
export function principalStresses(sx: number, sy: number, txy: number, sz: number, txz: number, tyz: number): number[] {
  const mean = (sx + sy + sz) / 3;
  const radius = (2 / 3) * vonMises(sx, sy, txy, sz, txz, tyz);
  if (radius === 0) return [mean, mean, mean];
  const [x, y, z, xy, xz, yz] = [sx - mean, sy - mean, sz - mean, txy, txz, tyz].map((part) => part / radius);
  const determinant = x * y * z + 2 * xy * xz * yz - x * yz * yz - y * xz * xz - z * xy * xy;
  const angle = Math.acos(Math.min(1, Math.max(-1, 4 * determinant))) / 3;
  return [0, -1, 1].map((third) => mean + radius * Math.cos(angle + (2 * Math.PI * third) / 3));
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

/** The terms of a quadratic yield criterion, for three normal stresses and the shear between axes 1 and 3. */
export type YieldMatrix = Record<'z11' | 'z12' | 'z13' | 'z22' | 'z23' | 'z33' | 'z44', number>;

/** σᵀ Z σ, which is 1 at yield. */
export function yieldValue(matrix: YieldMatrix, s1: number, s2: number, s3: number, t13: number): number {
  const { z11, z12, z13, z22, z23, z33, z44 } = matrix;
  const cross = z12 * s1 * s2 + z13 * s1 * s3 + z23 * s2 * s3;
  return z11 * s1 * s1 + z22 * s2 * s2 + z33 * s3 * s3 + z44 * t13 * t13 + 2 * cross;
}

/** Whether a turn about axis 2 leaves the criterion as it is, to the digits that one types. */
export function isSameInEveryDirection({ z11, z12, z13, z23, z33, z44 }: YieldMatrix): boolean {
  const departures = [z11 - z33, z12 - z23, z44 - 2 * (z11 - z13)];
  return departures.every((departure) => Math.abs(departure) <= 1e-2 * Math.abs(z11));
}
