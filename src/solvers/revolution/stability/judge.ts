/**
 * Whether a deflected state is stable against every harmonic, whichever ones it was found in. The test has a grid of
 * its own, fine enough for the shortest waves. An axisymmetric state is tested harmonic by harmonic. An uneven one is
 * stable if twice its envelope is; if not, the harmonics that the envelope puts at risk are tested together.
 */

import { wholeCircleOf } from '../../../fem/fourier/circle.js';
import { type Family, familiesOf } from '../../../fem/fourier/family.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { firstHarmonicBelow, type IsClear } from '../analyses/harmonic-sweep.js';
import { harmonicRange } from '../analyses/harmonics.js';
import { matrixOf } from '../assembly/assemble.js';
import { Grid, meshOf } from '../assembly/grid.js';
import { pinnedStiffness } from '../assembly/rigid-motions.js';
import { Space } from '../assembly/space.js';
import { addDeflected } from '../deflection/tangent.js';
import type { IntegrationPoint, ModuliOf } from '../element/integration-point.js';
import { ES, EST, ET, type Moduli, zeroModuli } from '../element/rows.js';
import type { Segment } from '../model/structure.js';
import { type Judgement, judgeCoupled } from './coupled-stability.js';
import { CoupledStiffness } from './coupled-stiffness.js';
import { meanStress, shortestWavesOf, worstStress } from './envelope.js';
import { moduliPlus } from './harmonic-stability.js';
import type { SampledState, Samples } from './sampled-state.js';

export interface Trial {
  /**
   * Families that are not tested. An axisymmetric state is never tested in harmonic 0, which its own analysis holds.
   */
  readonly without?: readonly Family[];
  /** Only waves that grow faster than e to the power of this times the time count. */
  readonly rate?: number;
}

const DEGREE = 6;
const ENVELOPE_MARGIN = 2;
/** A buckle in a part of the ring holds harmonics this far beyond those at risk. */
const SPREAD = 1.2;
/** The most integration points times harmonics that are tested together. */
const MOST_COUPLED = 60_000;

export class StabilityJudge {
  /** By the lengths of their waves. */
  private readonly grids = new Map<string, Grid>();

  judge(state: SampledState, { without = [], rate = 0 }: Trial = {}): Judgement {
    const waves = shortestWavesOf(state.on(state.grid));
    if (waves.crimps) return { verdict: 'unstable' };
    const grid = this.gridFor(state, waves.lengths);
    const base = withInertia(pinnedStiffness(grid), rate);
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

  private gridFor({ grid: { shell } }: SampledState, lengths: ReadonlyMap<Segment, number>): Grid {
    const parts = shell.segments.map((segment) =>
      Math.max(2, Math.ceil(segment.curve.length / (lengths.get(segment) ?? Number.POSITIVE_INFINITY))),
    );
    const longest = new Map(shell.segments.map((segment, i) => [segment, segment.curve.length / parts[i]]));
    const grid =
      this.grids.get(parts.join()) ??
      new Grid(shell, meshOf(shell, { harmonic: 2, longest, isGraded: true }), { degree: DEGREE, split: 1 });
    this.grids.set(parts.join(), grid);
    return grid;
  }
}

function judgeUniform(grid: Grid, base: ModuliOf, state: SampledState): Judgement {
  const samples = state.on(grid);
  const deflected = moduliByPoint(samples, (ip, signals) => {
    const moduli = zeroModuli();
    addDeflected(moduli, ip, signals, 0, 1);
    return moduli;
  });
  const peak = (row: number): number =>
    Array.from(samples.values()).reduce((most, at) => Math.max(most, Math.abs(at[row])), 0);
  const twists = peak(EST) > 1e-8 * Math.max(peak(ES), peak(ET));
  const stress = state.withMovingLoads(grid, moduliByPoint(samples, meanStress));
  const isClear = clearUnder(grid, plus(base, state.withMovingLoads(grid, deflected)), stress, 1, twists);
  const harmonic = firstHarmonicBelow({ first: 1, last: HIGHEST_HARMONIC }, isClear);
  return harmonic === undefined ? { verdict: 'stable' } : { verdict: 'unstable', harmonic };
}

/**
 * The highest harmonic that a buckle could hold, if there could be one.
 * @param flat the highest that a flat wall could buckle in: rotations can take no more than the curvature's help
 */
function harmonicsAtRisk(grid: Grid, base: ModuliOf, state: SampledState, flat: number): number | undefined {
  const count = 2 * state.angles.length + 16;
  const angles = Array.from({ length: count }, (_, k) => (2 * Math.PI * k) / (count * state.period));
  const samples = state.on(grid, angles);
  let highest: number | undefined;
  for (const withRotations of [true, false]) {
    const stress = state.withMovingLoads(
      grid,
      moduliByPoint(samples, (ip, signals) => worstStress(ip, signals, withRotations)),
    );
    const isClear = clearUnder(grid, plus(base, stress), stress, ENVELOPE_MARGIN, false);
    const last = withRotations ? Math.min(HIGHEST_HARMONIC, Math.ceil(flat) + 2) : HIGHEST_HARMONIC;
    for (;;) {
      const n = firstHarmonicBelow({ first: highest === undefined ? 0 : highest + 1, last }, isClear);
      if (n === undefined) break;
      highest = Math.ceil(SPREAD * n) + 4;
    }
  }
  return highest;
}

function judgeTogether(grid: Grid, base: ModuliOf, state: SampledState, families: readonly Family[]): Judgement {
  const circle = wholeCircleOf(families, 2 * families[families.length - 1].n + state.harmonic + 1);
  const samples = state.on(grid, circle.angles);
  const coupled = new CoupledStiffness(new Space(grid, families), circle, samples.keys(), (ip, k, moduli) => {
    const signals = samples.get(ip);
    if (signals) addDeflected(moduli, ip, signals, k, circle.angles.length);
  });
  return judgeCoupled(coupled, plus(plus(base, state.withMovingLoads(grid)), coupled.means));
}

/** @param times multiplies the stress that the tangent holds */
function clearUnder(
  grid: Grid,
  tangent: ModuliOf,
  stress: ReadonlyMap<IntegrationPoint, Moduli>,
  times: number,
  twists: boolean,
): IsClear {
  return (n, margin) => {
    const space = new Space(grid, familiesOf(n).slice(0, twists ? 2 : 1));
    const ldlt = new Ldlt(space.pattern, { pivotTolerance: 0 });
    ldlt.factor(
      matrixOf(
        space,
        moduliPlus(tangent, times * margin - 1, (ip) => stress.get(ip)),
      ),
    );
    return ldlt.inertia.negative === 0;
  };
}

function moduliByPoint(
  samples: Samples,
  moduliOf: (ip: IntegrationPoint, signals: Float64Array) => Moduli,
): Map<IntegrationPoint, Moduli> {
  return new Map(Array.from(samples, ([ip, signals]) => [ip, moduliOf(ip, signals)]));
}

function plus(base: ModuliOf, pointModuli: ReadonlyMap<IntegrationPoint, Moduli>): ModuliOf {
  return moduliPlus(base, 1, (ip) => pointModuli.get(ip));
}

function withInertia(stiffness: ModuliOf, rate: number): ModuliOf {
  return moduliPlus(stiffness, rate ** 2, ({ mass }) => mass);
}
