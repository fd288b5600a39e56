/**
 * A beam's cross-section as two thin rectangles that cross at the centroid, along the principal axes.
 *
 * CalculiX's beams are solids of a few shapes, and its general section has no stress stiffness. One rectangle can match
 * an area and two inertias, but an open section's small torsion constant would then leave it soft in shear. Each blade
 * has half of the stiffness in stretching and in shear. Their widths w give the inertias, and their thickness t the
 * torsion: with the warping x y, a blade's constant is w³ t³ / 3 (w² + t²).
 */

/** The rigidities, and the mass per unit length. */
export interface BeamSection {
  readonly axial: number;
  /** E times the integral of the square of each of the section's two coordinates. */
  readonly bending: readonly [number, number];
  readonly torsional: number;
  /** Absent in a beam that does not deform in shear. */
  readonly shear?: number;
  readonly mass: number;
  readonly expansion: number;
}

export interface Blade {
  /** Along the section's two axes. */
  readonly sides: readonly [number, number];
  readonly E: number;
  readonly G: number;
  readonly density: number;
}

/** A shear rigidity of this many times the axial one stands for an infinite one. */
const SHEAR_RIGID = 30;
/** The least squares of a width and of the thickness, as shares of that of the greater width. */
const LEAST = { width: 1e-5, thickness: 1e-8 };

export function bladesOf({ axial, bending, torsional, shear, mass }: BeamSection, size: number): Blade[] {
  const wanted = bending.map((rigidity) => (24 * rigidity) / axial);
  const greatest = Math.max(...wanted, LEAST.thickness * size ** 2);
  const diagonals = wanted.map((square) => Math.max(square, LEAST.width * greatest));
  const reciprocal = 1 / diagonals[0] + 1 / diagonals[1];
  const leastShear = 6 * reciprocal * torsional;
  const rigidity = Math.max(shear ?? SHEAR_RIGID * axial, leastShear);
  const squared = Math.max((1 - Math.sqrt(1 - leastShear / rigidity)) / reciprocal, LEAST.thickness * greatest);
  const thickness = Math.sqrt(squared);
  return diagonals.map((diagonal, k) => {
    const width = Math.sqrt(diagonal - squared);
    const share = 1 / (2 * width * thickness);
    const sides = k === 0 ? ([width, thickness] as const) : ([thickness, width] as const);
    return { sides, E: share * axial, G: share * rigidity, density: share * mass };
  });
}
