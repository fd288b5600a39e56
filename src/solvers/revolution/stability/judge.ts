/**
 * Whether a deflected state is stable against every harmonic, whichever ones it was found in. The test has a grid of
 * its own, fine enough for the shortest waves. An axisymmetric state is tested harmonic by harmonic. An uneven one is
 * stable if twice its envelope is; if not, the harmonics that the envelope puts at risk are tested together.
 */

import { type Family, familiesOf } from '../../../fem/fourier/family.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { dot, scale } from '../../../numerics/vectors.js';
import { harmonicRange } from '../analyses/harmonics.js';
import { Grid, meshOf } from '../assembly/grid.js';
import { pinnedStiffness } from '../assembly/rigid-motions.js';
import { Space } from '../assembly/space.js';
import type { DeflectedState } from '../element/deflected-state.js';
import { type ModuliOf, moduliPlus, type PointModuli } from '../element/integration-point.js';
import { addDeflectedStiffness } from '../element/tangent-moduli.js';
import type { Segment } from '../model/structure.js';
import { ConjugateGradients, irregularLoad, type Judgement } from './conjugate-gradients.js';
import { CoupledStiffness } from './coupled-stiffness.js';
import { addMeanStress, addWorstStress, shortestWavesOf } from './envelope.js';
import { HarmonicStability } from './harmonic-stability.js';
import type { SampledState } from './sampled-state.js';
import type { Softening } from './softening.js';
import { Sampling, UnevenModuli } from './uneven-moduli.js';

export interface Trial {
  /**
   * Families that are not tested. An axisymmetric state is never tested in harmonic 0, which its own analysis holds.
   */
  readonly without?: readonly Family[];
  /** Only waves that grow faster than e to the power of this times the time count. */
  readonly rate?: number;
  /** What is added to the linear stiffness. */
  readonly extra?: Pick<PointModuli, 'get'>;
}

const DEGREE = 6;
const ENVELOPE_MARGIN = 2;
/** A buckle in a part of the ring holds harmonics this far beyond those at risk. */
const SPREAD = 1.2;
/** The most integration points times harmonics that are tested together. */
const MOST_COUPLED = 60_000;
const MOST_ITERATIONS = 200;

export class StabilityJudge {
  /** By the lengths of their waves. */
  private readonly grids = new Map<string, Grid>();

  /**
   * A state that has yielded is tested with its tangent moduli. An uneven one takes the softest of them all around the
   * ring, which can clear it but not condemn it.
   */
  judge(state: SampledState, trial: Trial = {}): Judgement {
    const found = this.judgeWith(state.softening, state, trial);
    if (!state.softening || state.isUniform || found.verdict !== 'unstable') return found;
    const elastic = this.judgeWith(undefined, state, trial);
    return elastic.verdict === 'unstable' ? elastic : { verdict: 'unproved' };
  }

  private judgeWith(softening: Softening | undefined, state: SampledState, trial: Trial): Judgement {
    const { without = [], rate = 0, extra } = trial;
    const waves = shortestWavesOf(state.on(state.grid));
    if (waves.crimps) return { verdict: 'unstable' };
    const grid = this.gridFor(state, waves.lengths, softening);
    const linear = extra ? moduliPlus(pinnedStiffness(grid), extra) : pinnedStiffness(grid);
    const base = moduliPlus(linear, { get: (ip) => ip.mass }, rate ** 2);
    if (state.isUniform) return judgeUniform(grid, base, state);

    const needed = harmonicsAtRisk(grid, base, state, waves.harmonic);
    if (needed === undefined) return { verdict: 'stable' };
    const affordable = Math.floor(MOST_COUPLED / (grid.elements.length * grid.rule.points.length));
    const last = Math.min(needed, affordable, HIGHEST_HARMONIC);
    const families = harmonicRange({ first: 0, last })
      .flatMap(familiesOf)
      .filter(({ n, sine }) => !without.some((family) => family.n === n && family.sine === sine));
    const found: Judgement = families.length > 0 ? judgeTogether(grid, base, state, families) : { verdict: 'stable' };
    return found.verdict === 'stable' && last < needed ? { verdict: 'unproved' } : found;
  }

  private gridFor(
    { grid: { shell } }: SampledState,
    lengths: ReadonlyMap<Segment, number>,
    softening?: Softening,
  ): Grid {
    const parts = shell.segments.map((segment) =>
      Math.max(2, Math.ceil(segment.curve.length / (lengths.get(segment) ?? Number.POSITIVE_INFINITY))),
    );
    const longest = new Map(shell.segments.map((segment, i) => [segment, segment.curve.length / parts[i]]));
    const made = (): Grid =>
      new Grid(shell, meshOf(shell, { harmonic: 2, longest, isGraded: true }), { degree: DEGREE, split: 1 });
    if (softening) return softening.applyTo(made());
    const grid = this.grids.get(parts.join()) ?? made();
    this.grids.set(parts.join(), grid);
    return grid;
  }
}

function judgeUniform(grid: Grid, base: ModuliOf, state: SampledState): Judgement {
  const states = state.on(grid);
  const peak = (size: (point: DeflectedState) => number): number =>
    Array.from(states.values()).reduce((most, point) => Math.max(most, size(point)), 0);
  const direct = peak(({ Ns, Nt }) => Math.max(Math.abs(Ns[0]), Math.abs(Nt[0])));
  const twists = peak(({ Nst }) => Math.abs(Nst[0])) > 1e-8 * direct;
  const deflected = state.moduliOn(grid, (moduli, ip, point) => addDeflectedStiffness(moduli, ip, point, 0), states);
  const stress = state.moduliOn(grid, addMeanStress, states);
  const range = { first: 1, last: HIGHEST_HARMONIC };
  const [unstable] = new HarmonicStability(grid, twists).unstableHarmonics(moduliPlus(base, deflected), stress, range);
  return unstable ? { verdict: 'unstable', harmonic: unstable[0] } : { verdict: 'stable' };
}

/**
 * The highest harmonic that a buckle could hold, if there could be one.
 * @param flat the highest that a flat wall could buckle in: rotations can take no more than the curvature's help
 */
function harmonicsAtRisk(grid: Grid, base: ModuliOf, state: SampledState, flat: number): number | undefined {
  const count = 2 * state.angles.length + 16;
  const angles = Array.from({ length: count }, (_, k) => (2 * Math.PI * k) / (count * state.period));
  const states = state.on(grid, angles);
  let highest: number | undefined;
  for (const withRotations of [true, false]) {
    const envelope = state.moduliOn(grid, (moduli, ip, at) => addWorstStress(moduli, ip, at, withRotations), states);
    for (const moduli of envelope.values()) scale(moduli, ENVELOPE_MARGIN);
    const tangent = moduliPlus(base, envelope);
    const last = withRotations ? Math.min(HIGHEST_HARMONIC, Math.ceil(flat) + 2) : HIGHEST_HARMONIC;
    for (;;) {
      const range = { first: highest === undefined ? 0 : highest + 1, last };
      const [unstable] = new HarmonicStability(grid, false).unstableHarmonics(tangent, envelope, range);
      if (!unstable) break;
      highest = Math.ceil(SPREAD * unstable[0]) + 4;
    }
  }
  return highest;
}

/** The tangent varies around the ring, and its mean is the preconditioner. */
function judgeTogether(grid: Grid, base: ModuliOf, state: SampledState, families: readonly Family[]): Judgement {
  const sampling = new Sampling(state.period, state.harmonic);
  const moduli = new UnevenModuli(sampling, state.on(grid, sampling.circle.angles), addDeflectedStiffness);
  const space = new Space(grid, families);
  const coupled = new CoupledStiffness(space, moduli);
  const mean = moduliPlus(moduliPlus(base, state.moduliOn(grid)), moduli.means);
  const solver = new ConjugateGradients(space, mean, { mostIterations: MOST_ITERATIONS, pivotTolerance: 0 });
  const load = irregularLoad(space);
  for (const [f, { n }] of families.entries()) {
    const ldlt = solver.factorOf(n);
    if (ldlt.inertia.negative > 0) return { verdict: 'unstable', harmonic: n };
    // Each family gets a unit energy, or the softest would hide the rest.
    const part = solver.part(load, f);
    const motion = part.slice();
    ldlt.solve(motion);
    scale(part, 1 / Math.sqrt(dot(part, motion)));
  }
  return solver.solve(load, (x, y) => coupled.addVariation(x, y), 1);
}
