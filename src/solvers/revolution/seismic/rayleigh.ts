import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { harmonicsOf } from '../../../fem/fourier/pattern.js';
import type { Preload } from '../analyses/preload.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { participation, shellModesOf, totalMass } from '../analyses/vibration.js';
import type { LoadCase } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import type { TransientSettings } from '../transient/settings.js';

/** Two damping ratios, at two circular frequencies or else in the two lowest modes. */
export interface RayleighRatios {
  readonly ratios: readonly number[];
  readonly omegas?: readonly number[];
}

export function rayleighDamping(
  shell: Shell,
  loadCase: LoadCase,
  request: Request,
  settings: TransientSettings,
  rayleigh: RayleighRatios,
): TransientSettings['damping'] {
  const causes = [...loadCase.loads, ...settings.offsets, ...settings.velocities];
  const loaded = causes.flatMap(({ pattern }) => harmonicsOf(pattern));
  const omegas =
    rayleigh.omegas ?? twoLowest(shell, request, loaded.includes(1) ? 1 : (loaded[0] ?? 0), settings.preload);
  const [a, b] = omegas.map((omega, i) => ({ omega, damping: rayleigh.ratios[i] }));
  const spread = b.omega ** 2 - a.omega ** 2;
  const mass = (2 * a.omega * b.omega * (a.damping * b.omega - b.damping * a.omega)) / spread;
  const stiffness = (2 * (b.damping * b.omega - a.damping * a.omega)) / spread;
  if (mass >= -1e-12 * a.omega && stiffness >= -1e-12 / a.omega)
    return { mass: Math.max(0, mass), stiffness: Math.max(0, stiffness) };
  const hint = 'the two ratios of RAYLEIGH may differ by no more than their frequencies do';
  throw new AnalysisFailure('no-convergence', 'these damping ratios would feed energy into some modes', hint);
}

/** The two lowest circular frequencies of a harmonic, without rigid motions and, in harmonic 0, without torsion. */
function twoLowest(shell: Shell, request: Request, n: number, preload?: Preload): number[] {
  const grid = RefinementLevels.meshed(shell, { harmonic: n }, request).at(1);
  const elastic = shellModesOf(grid, n, 10, preload).filter(({ value }) => value > 0);
  const moving = elastic.filter((mode) => participation(mode) ** 2 > 1e-14 * totalMass(grid));
  const omegas = (moving.length >= 2 ? moving : elastic).slice(0, 2).map(({ value }) => value);
  if (omegas[1] > omegas[0] * (1 + 1e-6)) return omegas;
  const message = `harmonic ${n} lacks two distinct modes to damp`;
  throw new AnalysisFailure('no-convergence', message, 'give RAYLEIGH its frequencies');
}
