import { shapeAt } from '../../../fem/fourier/family.js';
import { largestStrain } from '../../../materials/stress-measures.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { ES, EST, ET } from '../element/rows.js';
import { type State, visited } from './recovery.js';

/** The membrane strains εs, εθ and γ at one place, and the rise of temperature there. */
export interface WallStrain {
  readonly strains: readonly number[];
  readonly rise: number;
}

const MOST_ANGLES = 72;

/** For each integration point of the wall, at equal angles around the ring. */
export function wallStrainsOf(state: State): Map<IntegrationPoint, WallStrain[]> {
  const { families } = state.space;
  const count = Math.min(MOST_ANGLES, Math.max(1, ...families.map(({ n }) => 4 * n)));
  const shapes = Array.from({ length: count }, (_, k) =>
    [false, true].map((odd) => families.map((family) => shapeAt(family, odd, (2 * Math.PI * k) / count))),
  );
  const found = new Map<IntegrationPoint, WallStrain[]>();
  for (const [ip, recovery] of visited(state, ({ wall }) => wall !== undefined)) {
    const total = (shape: readonly number[], row: number): number =>
      shape.reduce((sum, value, f) => sum + value * recovery.rows[f][row], 0);
    const around = shapes.map(([even, odd]) => ({
      strains: [total(even, ES), total(even, ET), total(odd, EST)],
      rise: even.reduce((sum, value, f) => sum + value * recovery.loading.rise[f], 0),
    }));
    found.set(ip, around);
  }
  return found;
}

/** The largest principal strain of the mid-surface. */
export function largestStretch(state: State): number {
  const all = [...wallStrainsOf(state).values()].flat();
  return all.reduce((most, { strains: [es, et, shear] }) => Math.max(most, largestStrain(es, et, shear)), 0);
}
