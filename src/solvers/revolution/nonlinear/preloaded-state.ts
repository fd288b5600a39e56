/** The state about which a shell vibrates, once it is known to be stable: linear, or at the end of its path. */

import type { Standing } from '../../../diagnostics/already-buckled.js';
import { unlessFailed } from '../../../diagnostics/failure.js';
import { greatestCommonDivisor } from '../../../fem/fourier/circle.js';
import { AXISYMMETRIC } from '../../../fem/fourier/family.js';
import { harmonicsOf } from '../../../fem/fourier/pattern.js';
import { applyHeldLoads } from '../../../numerics/path/index.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import { coupledSeries, highest } from '../analyses/harmonics.js';
import { heldLoadsBuckle } from '../analyses/held-state.js';
import { Preload, type PreloadedState } from '../analyses/preload.js';
import { Prestress } from '../analyses/prestress.js';
import { RefinementLevels, type Request } from '../analyses/refinement.js';
import { imbalanceOf } from '../analyses/static-solver.js';
import { modesOf } from '../analyses/vibration.js';
import { twiceStrainEnergy } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import { deflectedStress } from '../coupled/deflected-stress.js';
import { requireStableUnder } from '../coupled/uneven-buckling.js';
import type { LargeDeflection } from '../deflection/large-deflection.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { type Moduli, zeroModuli } from '../element/rows.js';
import { nonlinearCauses } from '../loads/intensity.js';
import { isDiscretelyHeld } from '../model/discrete-supports.js';
import { type LoadCase, released } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { StabilityJudge } from '../stability/judge.js';
import { SampledState } from '../stability/sampled-state.js';
import { requireStandingOnSupports } from '../supports/buckling.js';
import { SupportedPreload, supportedStress } from '../supports/preload.js';
import { roughFrequency } from '../supports/vibration.js';
import { roughened } from './early-buckling.js';
import { LoadedShell } from './loaded-shell.js';
import { loadedOnSupports, requireStableOnSupports } from './supported-buckling.js';

const LEAST_WAVES = 4;

/** Fails if the loads buckle the shell, in any harmonic. */
export function preloadOf(shell: Shell, loads: LoadCase, request: Request, nonlinear: boolean): Preload {
  const loadCase = released(loads);
  requireStanding(shell, loadCase, request, nonlinear, 'preload');
  if (isDiscretelyHeld(shell)) return supportedPreload(loadCase, nonlinear);
  if (!nonlinear) return new Preload(loadCase, false, (grid) => linearState(grid, loadCase));
  return new Preload(loadCase, true, (grid) => deflectedState(grid, loadCase), unevenState);
}

function supportedPreload(loadCase: LoadCase, nonlinear: boolean): SupportedPreload {
  return new SupportedPreload(loadCase, nonlinear, (grid, stage) =>
    nonlinear
      ? deflectedStress(loadedOnSupports(grid, stage, loadCase, 'preload').large)
      : supportedStress(grid, stage, loadCase),
  );
}

/** Its series has at least `LEAST_WAVES` of the loads' period. */
function unevenState(grid: Grid, loadCase: LoadCase, last: number): LargeDeflection {
  const causes = nonlinearCauses(grid.shell, loadCase.loads);
  const period = greatestCommonDivisor(causes.flatMap(({ pattern }) => harmonicsOf(pattern)));
  const harmonics = { first: 0, last: Math.max(last, LEAST_WAVES * period) };
  const [{ families }] = coupledSeries(causes, { harmonics }, 0);
  return loaded(new Space(grid, families), loadCase, 'preload').large;
}

/** Fails if the loads, in full, buckle the shell. */
export function requireStanding(
  shell: Shell,
  loadCase: LoadCase,
  request: Request,
  nonlinear: boolean,
  standing: Standing,
): void {
  const onSupports = nonlinear ? requireStableOnSupports : requireStandingOnSupports;
  const onRings = nonlinear ? requireStablePath : requireStableUnder;
  (isDiscretelyHeld(shell) ? onSupports : onRings)(shell, loadCase, request, standing);
}

/**
 * On a rough grid: the circular frequency that a mode about a linear preload would have about the deflected state, or 0
 * if that is unstable. Undefined if it changes by less than this share.
 */
export function deflectedFrequency(mode: Eigenmode, linear: Preload, share: number): number | undefined {
  const { space, vector, harmonic, number, value } = mode;
  const grid = roughened(space.grid);
  const isOnSupports = isDiscretelyHeld(grid.shell);
  // DYNASOR takes no columns.
  if (isOnSupports && grid.shell.columns.length > 0) return undefined;
  const deflected = isOnSupports
    ? supportedPreload(linear.loadCase, true)
    : new Preload(linear.loadCase, true, () => deflectedState(grid, linear.loadCase));
  const frequencyAbout = (preload: Preload): number | undefined =>
    isOnSupports
      ? roughFrequency(grid, mode, preload)
      : modesOf(grid, harmonic, number, preload, linear.on(grid).prestress.families(harmonic))[number - 1]?.value;
  const [before, after] = [linear, deflected].map(
    (preload) => unlessFailed(() => frequencyAbout(preload), 'already-buckled') ?? 0,
  );
  const change = after ** 2 - before ** 2;
  // Near buckling, any trifle is a large share of the stiffness that is left.
  const isNotable = Math.abs(change) > share * Math.max(2 * value ** 2, twiceStrainEnergy(space, vector) / 2);
  if (after === 0) return before > 0 && isNotable ? 0 : undefined;
  return isNotable ? Math.sqrt(Math.max(0, value ** 2 + change)) : undefined;
}

function linearState(grid: Grid, loadCase: LoadCase): PreloadedState {
  const prestress = Prestress.linear(grid, loadCase);
  return { prestress, moduli: prestress.moduli(1) };
}

function deflectedState(grid: Grid, loadCase: LoadCase): PreloadedState {
  const { large, state } = loaded(new Space(grid, [AXISYMMETRIC]), loadCase, 'preload');
  const moduli = new Map<IntegrationPoint, Moduli>();
  for (const ip of grid.elements.flatMap(({ ips }) => ips)) {
    const added = zeroModuli();
    large.addStiffness(added, ip, 0);
    moduli.set(ip, added);
  }
  return { prestress: new Prestress(state), moduli };
}

/** Under the whole preload, with whatever varies around the ring. */
function requireStablePath(shell: Shell, loadCase: LoadCase, request: Request, standing: Standing): void {
  const everywhere = { ...request, harmonics: undefined, order: undefined, onFound: undefined };
  const [series] = coupledSeries(nonlinearCauses(shell, loadCase.loads), everywhere, 0);
  const grid = RefinementLevels.meshed(shell, { harmonic: highest(series) }, everywhere, true).at(1);
  imbalanceOf(grid, series.families, loadCase.loads);
  const { large } = loaded(new Space(grid, series.families), loadCase, standing);
  const { verdict, harmonic } = new StabilityJudge().judge(new SampledState(large));
  if (verdict === 'unstable') throw heldLoadsBuckle(harmonic, undefined, standing);
}

function loaded(space: Space, loadCase: LoadCase, standing: Standing) {
  const system = new LoadedShell(space, {
    ...loadCase,
    loads: loadCase.loads.map((load) => ({ ...load, isHeld: true })),
  });
  return { state: system.equilibrium(applyHeldLoads(system, standing)), large: system.large };
}
