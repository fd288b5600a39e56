import { type Foundation, impedanceError, impedanceOf } from './soil-springs.js';

const LIGHT_DAMPING = 0.02;

/** Two 4 × 4 matrices of one harmonic at one frequency. */
export interface SoilMatrices {
  readonly n: number;
  readonly omega: number;
  readonly matrices: readonly ArrayLike<number>[];
}

/** The real and imaginary parts of the impedance, and their error where it is likely to be worst. */
export function impedanceSweep(
  soil: Foundation,
  harmonics: readonly number[],
  omegas: readonly number[],
): { entries: SoilMatrices[]; error: number } {
  const entries = harmonics.flatMap((n) =>
    omegas.map((omega) => {
      const { real, imag } = impedanceOf(soil, n, omega);
      return { n, omega, matrices: [real, imag] };
    }),
  );
  const judged = new Set([entries[entries.length - 1], ...nearResonance(soil, entries)]);
  return { entries, error: Math.max(...[...judged].map(({ n, omega }) => impedanceError(soil, n, omega))) };
}

/** Layers with little damping resonate. The entry that departs most from its neighbours is then the least sure. */
function nearResonance({ ground }: Foundation, entries: readonly SoilMatrices[]): SoilMatrices[] {
  if (ground.layers.every(({ damping }) => damping >= LIGHT_DAMPING)) return [];
  const departure = ({ n, matrices }: SoilMatrices, i: number): number => {
    const neighbours = [entries[i - 1], entries[i + 1]].filter((other) => other?.n === n);
    const gap = (at: number, part: number): number =>
      neighbours.reduce((sum, other) => sum + other.matrices[part][at] - matrices[part][at], 0);
    return Math.max(
      ...[0, 5, 10, 15].map(
        (at) => Math.hypot(gap(at, 0), gap(at, 1)) / Math.hypot(matrices[0][at], matrices[1][at]) || 0,
      ),
    );
  };
  const departures = entries.map(departure);
  return [entries[departures.indexOf(Math.max(...departures))]];
}
