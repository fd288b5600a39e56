import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import type { Preload } from '../analyses/preload.js';
import { StaticSolver } from '../analyses/static-solver.js';
import { participation, totalMass, wallAndSloshingModes } from '../analyses/vibration.js';
import { wetStatics } from '../analyses/wet-statics.js';
import { LIQUID_MASS, LIQUID_STIFFNESS } from '../assembly/coupled-liquid.js';
import { dampedPieces } from '../assembly/damping.js';
import { addProduct, twiceStrainEnergy } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import type { Space } from '../assembly/space.js';
import { addLiquidProduct, liquidsIn, movingSpace } from '../assembly/wet-space.js';
import { moduliPlus } from '../element/integration-point.js';
import { groundAccelerationOf } from '../model/acceleration.js';
import { STEP } from '../model/history.js';
import { type Load, NO_LOADS } from '../model/load-case.js';
import { type Equilibrium, type State, unloaded } from '../results/recovery.js';
import { MOST_DAMPING, type Oscillator, pseudoAcceleration, type Shaking } from './design-spectrum.js';
import { AXIS_FAMILIES, baseResultant, inertiaLoads, inertiaSums } from './ground.js';

export interface SpectrumRequest {
  readonly shakings: readonly Shaking[];
  readonly damping: number;
  readonly rule: 'CQC' | 'SRSS';
  /** Modes for each direction, or 0 for as many as hold most of the mass. */
  readonly count: number;
  readonly preload?: Preload;
}

export interface Peak {
  readonly state: State;
  /** The forces and moments on the ground. */
  readonly base: Float64Array;
  /** The acceleration that goes with it: relative to the ground, and the ground's own along each axis. */
  motion(): { readonly relative: Float64Array; readonly ground: readonly number[] };
  /** The inertia less the internal forces, which gives the reactions. */
  residual(): Float64Array;
}

export interface ModalPeak extends Peak, Oscillator {
  readonly mode: Eigenmode;
  readonly acceleration: number;
  readonly massShare: number;
}

export function modalPeaks(grid: Grid, shaking: Shaking, asked: SpectrumRequest, count: number): ModalPeak[] {
  const n = Number(shaking.axis !== 'Z');
  const space = movingSpace(grid, [{ n, sine: shaking.axis === 'Y' }], asked.preload?.loadCase);
  const { wall, sloshing } = wallAndSloshingModes(grid, n, count, asked.preload);
  const modes = [...sloshing, ...wall].sort((a, b) => a.value - b.value);
  return peaksOfModes(space, modes, participation, shaking, asked);
}

/** @param partOf the multiple of a mode's vector in a unit translation along the axis that is shaken */
export function peaksOfModes(
  space: Space,
  modes: readonly Eigenmode[],
  partOf: (mode: Eigenmode) => number,
  shaking: Shaking,
  asked: SpectrumRequest,
): ModalPeak[] {
  const mass = totalMass(space.grid);
  const sums = inertiaSums(space);
  const peaks = modes.flatMap((mode): ModalPeak[] => {
    const [omega, part] = [mode.value, partOf(mode)];
    const massShare = (2 * Math.PI * part ** 2) / mass;
    // Torsion takes no part.
    if (massShare < 1e-14) return [];
    if (omega === 0)
      throw new AnalysisFailure('mechanism', `nothing ties the shell to the ground along ${shaking.axis}`);
    const damping = modalDamping(mode, asked.damping);
    const acceleration = pseudoAcceleration(shaking, omega, damping, asked.damping);
    const u = mode.vector.map((value) => (value * part * acceleration) / omega ** 2);
    const base = Float64Array.from(sums, (sum) => omega ** 2 * dot(sum, u));
    const residual = (): Float64Array => {
      const forces = space.vector();
      addProduct(space, (ip) => ip.mass, omega ** 2, u, forces, 'massPoints');
      addProduct(
        space,
        moduliPlus((ip) => ip.stiffness, asked.preload?.on(space.grid).moduli ?? new Map()),
        -1,
        u,
        forces,
      );
      addLiquidProduct(space, LIQUID_MASS, omega ** 2, u, forces);
      addLiquidProduct(space, LIQUID_STIFFNESS, -1, u, forces);
      return forces;
    };
    const motion = () => ({ relative: u.map((value) => -(omega ** 2) * value), ground: [0, 0, 0] });
    return [{ mode, omega, damping, acceleration, massShare, base, motion, residual, state: unloaded(space, u) }];
  });
  if (peaks.length > 0) return peaks;
  const message = `none of the ${modes.length} lowest modes moves along ${shaking.axis}`;
  throw new AnalysisFailure('no-convergence', message, 'ask for more modes');
}

/** The mass that the modes leave out moves with the ground. This is its response to an acceleration. */
export function residualPeak(
  { axis }: Shaking,
  peaks: readonly ModalPeak[],
  acceleration: number,
  preload?: Preload,
): Peak {
  const { state } = peaks[0];
  const { grid, families } = state.space;
  const loads = inertiaLoads({ axis, history: STEP, scale: -acceleration });
  if (liquidsIn(state.space).length > 0)
    return lessModes(wetStatics(state.space, loads, preload), loads, peaks, acceleration);
  const whole = new StaticSolver(grid, families[0].n, preload?.on(grid).moduli).solve(families[0], {
    ...NO_LOADS,
    loads,
  });
  return lessModes(whole, loads, peaks, acceleration);
}

/** Takes from the static response to an acceleration the parts that the modes hold. It overwrites that response. */
export function lessModes(
  whole: Pick<Equilibrium, 'u' | 'residual'>,
  loads: readonly Load[],
  peaks: readonly ModalPeak[],
  acceleration: number,
): Peak {
  const { state } = peaks[0];
  const base = Float64Array.from(baseResultant(state.space, loads));
  for (const peak of peaks) {
    const share = peak.acceleration && acceleration / peak.acceleration;
    addMultiple(whole.u, -share, peak.state.u);
    addMultiple(base, -share, peak.base);
  }
  const residual = (): Float64Array => {
    const forces = whole.residual.slice();
    for (const peak of peaks)
      addMultiple(forces, -(peak.acceleration && acceleration / peak.acceleration), peak.residual());
    return forces;
  };
  const motion = () => {
    const relative = state.space.vector();
    for (const peak of peaks)
      addMultiple(relative, -(peak.acceleration && acceleration / peak.acceleration), peak.motion().relative);
    const ground = AXIS_FAMILIES.map((family) =>
      loads.reduce((sum, load) => sum + groundAccelerationOf(load, family), 0),
    );
    return { relative, ground };
  };
  return { state: { ...state, u: whole.u }, base, motion, residual };
}

/** The structure's ratio, weighted by its share of the strain energy, plus those of the waves and of the soil's dashpots. */
function modalDamping({ space, vector, value: omega }: Eigenmode, structural: number): number {
  const ofWaves = liquidsIn(space).map(
    (own) => own.twiceWaveEnergy(vector, ({ damping }) => damping - structural) / omega ** 2,
  );
  const ratio = ofWaves.reduce((sum, change) => sum + change, structural);
  const damped = dampedPieces(space.grid);
  if (damped.dashpots.length === 0) return ratio;
  const springs = twiceStrainEnergy(space, vector, damped.springs);
  const dashpots = twiceStrainEnergy(space, vector, damped.dashpots);
  return Math.min(MOST_DAMPING, Math.max(0, ratio - (structural * springs) / omega ** 2) + dashpots / (2 * omega));
}
