import { expect } from 'vitest';
import { cylinder, E, G, near, STEEL } from '../../testing/shore.js';

/** A stocky drum, whose series are short. */
export const DRUM = `${cylinder(1, 1.5, 0.05)}; THEORY THIN`;
export const WIND = 'FOURIER P 0 -0.3; FOURIER P 1 0.4 0.2; FOURIER P 2 0.8; FOURIER P 3 0 0.5; PRESSURE S 1e4 _ P';

/** A ring beam of radius 2, with a wall that is only there to hang it on. */
export const BEAM = { R: 2, area: 0.02, inertia: 6e-5, torsion: 4e-5 };
export const RING_BEAM = [
  `${STEEL}; MATERIAL AIR 1e3 0.3; SECTION W AIR 0.1; POINT A 2 0; POINT B 2 1; LINE S A B W; THEORY THIN`,
  `RING A M ${BEAM.area} ${BEAM.inertia} ${BEAM.inertia} ${BEAM.torsion}; + _ _ 0.1 _ 0.1`,
].join('; ');
export const [BENDING, TWISTING] = [E * BEAM.inertia, G * BEAM.torsion];

export const cartesian = ({ theta, fr, ft }) => {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((theta * Math.PI) / 180));
  return [fr * cos - ft * sin, fr * sin + ft * cos];
};
export const sum = (rows, termOf) => rows.reduce((total, row) => total + termOf(row), 0);

export const valuesOf = ({ rows }, table, name) => rows(table).map((row) => row[name]);

export function alike(values, truths, share) {
  expect(values).toHaveLength(truths.length);
  const peak = Math.max(...truths.map(Math.abs));
  expect(peak).toBeGreaterThan(0);
  for (const [i, value] of values.entries()) near(value, truths[i], share, peak);
}
