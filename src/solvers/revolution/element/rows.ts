/**
 * The sixteen quantities that every energy is written in. They are ordered so that large deflection, which is
 * evaluated at every time step, needs only the first few.
 */

/** Membrane strains: meridional, hoop, shear. */
export const ES = 0;
export const ET = 1;
export const EST = 2;
/** The slopes of the surface along the meridian and the ring, and its rotation about the normal. */
export const WS = 3;
export const WT = 4;
export const DRILL = 5;
export const UR = 6;
export const UZ = 7;
export const UT = 8;
/** Changes of curvature. KST is twice the twist. */
export const KS = 9;
export const KT = 10;
export const KST = 11;
/** Transverse shear strains. */
export const GS = 12;
export const GT = 13;
/** The tilts of the normal towards the meridian and towards the ring. */
export const BS = 14;
export const BT = 15;
export const ROWS = 16;

export const ODD_ROWS: readonly boolean[] = Array.from({ length: ROWS }, (_, row) =>
  [EST, WT, DRILL, UT, KST, GT, BT].includes(row),
);

/** For each entry of the moduli: 2 if its row is odd, and 1 more if its column is. */
export const ENTRY_KINDS = Int32Array.from(
  ODD_ROWS.flatMap((row) => ODD_ROWS.map((column) => (row ? 2 : 0) + (column ? 1 : 0))),
);

/** The rows of a wall's six strains, in the wall's order. */
export const STRAIN_ROWS: readonly number[] = [ES, ET, EST, KS, KT, KST];

/** Their entries among the moduli, by rows. */
export const STRAIN_ENTRIES = Int32Array.from(
  STRAIN_ROWS.flatMap((row) => STRAIN_ROWS.map((column) => ROWS * row + column)),
);

/** The rows that a ring load or a spring acts on. */
export const POINT_ROWS: readonly number[] = [UR, UZ, UT, BS];

/** A symmetric matrix on the rows, whose quadratic form is twice an energy. */
export type Moduli = Float64Array;

export function zeroModuli(): Moduli {
  return new Float64Array(ROWS * ROWS);
}

/** Adds to an entry and to its mirror image. */
export function couple(moduli: Moduli, i: number, j: number, value: number): void {
  moduli[ROWS * i + j] += value;
  if (i !== j) moduli[ROWS * j + i] += value;
}
