/** Dimensions, written with F, L and T for the deck's units of force, length and time, and their labels. */
import type { Units } from '../../results/figure.js';

/** By the dimension, the names that have it, parted by blanks. */
export type Dimensions = Readonly<Record<string, string>>;

export const STRESS = 'F/L²';
export const MOMENT = 'F·L';
export const LINE_MOMENT = 'F·L/L';
export const ACCELERATION = 'L/T²';
export const MASS = 'F·T²/L';
export const DENSITY = 'F·T²/L⁴';
export const CYCLES = 'cycles/T';

/** The usual names of derived units. */
const SHORTER: Readonly<Record<string, string>> = {
  'N·s²/m': 'kg',
  'N·s²/m⁴': 'kg/m³',
  'kN·s²/m': 't',
  'kN·s²/m⁴': 't/m³',
  'N·s²/mm': 't',
  'N·s²/mm⁴': 't/mm³',
  'cycles/s': 'Hz',
};

export function dimensionIn(dimensions: Dimensions | undefined, name: string): string | undefined {
  return Object.entries(dimensions ?? {}).find(([, names]) => names.split(' ').includes(name))?.[0];
}

/** Empty if the dimension is not known, or needs a unit that the deck does not name. */
export function unitLabel(dimension: string | undefined, units: Units | undefined): string {
  if (!dimension || !units) return '';
  const named: Record<string, string> = { F: units.force, L: units.length, T: units.time };
  if ([...dimension].some((letter) => named[letter] === '')) return '';
  const label = dimension.replace(/[FLT]/g, (letter) => named[letter]);
  return Object.hasOwn(SHORTER, label) ? SHORTER[label] : label;
}
