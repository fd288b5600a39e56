/**
 * Loads that change as the shell moves through them. A fluid's level stays where the deck puts it, so a wall that rises
 * by uz loses the pressure γ uz; that is how a liquid's weight overturns a leaning tank. A spinning mass that moves out
 * is flung harder, by ω² (ur, ut). Both are linear in the displacements and the same all around the ring.
 */

import type { IntegrationPoint } from '../element/integration-point.js';
import { couple, type Moduli, ROWS, UR, UT, UZ } from '../element/rows.js';
import type { LoadCase } from '../model/load-case.js';

export interface LoadGradient {
  /** The pressure along n that is lost in a unit rise. */
  fluid: number;
  /** The force that is gained in a unit move away from the axis. */
  spin: number;
}

export function hasGradient({ loads, pressureFollows }: LoadCase): boolean {
  return loads.some(({ kind }) => kind === 'spin' || (kind === 'fluid' && pressureFollows));
}

/** @param factors multiply the case's loads */
export function gradientAt(
  loadCase: LoadCase,
  ip: IntegrationPoint,
  factors: Float64Array,
  gradient: LoadGradient = { fluid: 0, spin: 0 },
): LoadGradient {
  gradient.fluid = 0;
  gradient.spin = 0;
  for (let i = 0; i < loadCase.loads.length; i++) {
    const load = loadCase.loads[i];
    if (load.kind === 'spin')
      gradient.spin += factors[i] * load.pattern.cos[0] * load.speed ** 2 * ip.gravityMass[ROWS * UR + UR];
    const isWet = load.kind === 'fluid' && ip.wall && load.segment === ip.segment && ip.z < load.level;
    if (isWet && loadCase.pressureFollows) gradient.fluid += factors[i] * load.weight;
  }
  return gradient;
}

/** Writes the forces on the three displacements in place of the displacements. */
export function applyGradient({ fluid, spin }: LoadGradient, { tr, tz }: IntegrationPoint, rows: Float64Array): void {
  const pressure = -fluid * rows[UZ];
  rows[UR] = spin * rows[UR] + tz * pressure;
  rows[UZ] = -tr * pressure;
  rows[UT] = spin * rows[UT];
}

/** The symmetric part of the stiffness. The fluid's skew part cancels that of its varying pressure. */
export function addGradientStiffness(
  moduli: Moduli,
  { tr, tz }: IntegrationPoint,
  { fluid, spin }: LoadGradient,
  factor = 1,
): void {
  couple(moduli, UR, UZ, (factor * fluid * tz) / 2);
  couple(moduli, UZ, UZ, -factor * fluid * tr);
  couple(moduli, UR, UR, -factor * spin);
  couple(moduli, UT, UT, -factor * spin);
}
