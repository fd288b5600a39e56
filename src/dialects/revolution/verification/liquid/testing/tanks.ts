export const g = 9.81;
export const WATER = `1000 ${g}`;
/** The first roots of J′₀, J′₁ and J′₂. */
export const ROOTS = [
  [3.831706, 7.015587, 10.173468],
  [1.841184, 5.331443, 8.536316, 11.706005, 14.863589, 18.015528, 21.16437, 24.311327, 27.457051, 30.601923],
  [3.054237, 6.706133, 9.969468],
];

/** Each gives the section W. */
export const STEEL = 'MATERIAL M 2.067E11 0.3 7840; SECTION W M 0.0254';
export const RIGID = 'MATERIAL M 2E16 0.3 0; SECTION W M 0.05';

/** The segment S from A up to B, clamped at its foot. */
export const wall = (R, height) => `POINT A ${R} 0; POINT B ${R} ${height}; LINE S A B W; FIX A CLAMPED`;

/** A rigid cylinder's mode k of harmonic 1: its frequency, its share of the mass, and its wave for a unit tilt. */
export function cylinderMode(R, H, k) {
  const x = ROOTS[1][k];
  const tanh = Math.tanh((x * H) / R);
  return {
    omega: Math.sqrt(((g * x) / R) * tanh),
    share: (2 * R * tanh) / (H * x * (x * x - 1)),
    wave: (2 * R) / (x * x - 1),
  };
}
