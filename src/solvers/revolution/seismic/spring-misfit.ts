import { unlessFailed } from '../../../diagnostics/failure.js';
import { meanSquare } from '../../../fem/fourier/family.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import { effectiveMass, modesOf, totalMass } from '../analyses/vibration.js';
import { twiceStrainEnergy } from '../assembly/forces.js';
import type { Space } from '../assembly/space.js';
import { coefficientOf } from '../attachments/attachment.js';
import { type Foundation, impedanceOf, SoilFooting } from './soil-springs.js';

/** Modes with less of the mass hardly matter in an earthquake. Each one that is judged costs a solution of the soil. */
const LEAST_MASS = 0.1;
const MOST_JUDGED = 6;

/** The modes that hold enough of the mass to matter in an earthquake. */
export function heavyModes(modes: readonly Eigenmode[]): Eigenmode[] {
  return modes.filter((mode) => effectiveMass(mode) > LEAST_MASS * totalMass(mode.space.grid));
}

/** The same among the lowest modes of those harmonics of a space that the ground can shake. */
export function heavyModesIn({ grid, families }: Space): Eigenmode[] {
  const shaken = [0, 1].filter((n) => families.some((family) => family.n === n));
  return heavyModes(shaken.flatMap((n) => modesOf(grid, n, MOST_JUDGED)));
}

/** Among the lowest modes whose frequency the springs are not for, the one that they suit least. */
export function worstMisfit(
  soil: Foundation,
  modes: readonly Eigenmode[],
): { mode: Eigenmode; misfit: number } | undefined {
  const isTuned = ({ space, harmonic, value }: Eigenmode): boolean => {
    const { footing } = space.grid.shell;
    return footing instanceof SoilFooting && Math.abs(footing.soil(harmonic).omega / value - 1) < 0.01;
  };
  const judged = modes
    .filter((mode) => !isTuned(mode))
    .sort((a, b) => a.value - b.value)
    .slice(0, MOST_JUDGED);
  const ranked = judged.map((mode) => ({ mode, misfit: springMisfit(soil, mode) })).sort((a, b) => b.misfit - a.misfit);
  return ranked[0];
}

/**
 * The share by which a mode's frequency would change on the soil's springs for that frequency, by Rayleigh's quotient.
 * Only what the dashpots do not drown counts: the change is divided by the size of the damped stiffness.
 */
function springMisfit(foundation: Foundation, { space, vector, value, harmonic }: Eigenmode): number {
  const { shell, degree } = space.grid;
  if (!shell.footing || value === 0) return 0;
  const footing = space.grid.attachedFor(shell.footing);
  const used = twiceStrainEnergy(space, vector, footing) / value ** 2;
  space.gather(footing[0], vector);
  const u = [0, 1, 2, 3].map((freedom) => space.fields[0][coefficientOf(freedom, degree)]);
  const weight = (foundation.point.r * meanSquare(space.families[0])) / value ** 2;
  const energyIn = (matrix: ArrayLike<number>): number =>
    weight * u.reduce((sum, a, i) => sum + u.reduce((row, b, j) => row + a * matrix[4 * i + j] * b, 0), 0);
  const exact = unlessFailed(() => impedanceOf(foundation, harmonic, value));
  // Waves too short for the soil's elements leave the mode unjudged.
  if (!exact) return 0;
  return Math.abs(energyIn(exact.real) - used) / (2 * Math.hypot(1, energyIn(exact.imag)));
}
