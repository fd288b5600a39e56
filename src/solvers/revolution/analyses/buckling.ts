/**
 * Classical buckling: the factors at which the stiffness of a linear axisymmetric state cancels the elastic one.
 * Held loads join the elastic side: (K + G(held) + factor G(rest)) x = 0.
 */

import { remembered } from '../../../collections/collections.js';
import type { Standing } from '../../../diagnostics/already-buckled.js';
import { AXISYMMETRIC } from '../../../fem/fourier/family.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { mergeErrors } from '../../../fem/refinement/errors.js';
import { lowestBucklingFactors } from '../../../numerics/eigen/index.js';
import { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { dot } from '../../../numerics/vectors.js';
import { matrixOf } from '../assembly/assemble.js';
import type { Grid } from '../assembly/grid.js';
import type { MeshDemand } from '../assembly/mesh.js';
import { freeMotions, pinnedMatrixOf } from '../assembly/rigid-motions.js';
import { Space } from '../assembly/space.js';
import {
  LONG_SERIES,
  type SteadyModuli,
  type SteadySum,
  setStiffnessPlus,
  steady,
  steadyMatrixOf,
} from '../assembly/steady-matrix.js';
import { applyModuli } from '../element/integration-point.js';
import { BS, DRILL, ROWS, WS } from '../element/rows.js';
import { hasHeld, heldPart, type LoadCase, released, risingPart } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import type { Crimping } from './crimping.js';
import { type Eigenmode, explainingFailure, lowestOf, type Spectrum } from './eigenmodes.js';
import { nextLowerOn, searchHarmonics } from './harmonic-search.js';
import { firstHarmonicBelow, type HarmonicRange, isPositive, isSumPositive } from './harmonic-sweep.js';
import { heldLoadsBuckle } from './held-state.js';
import { Prestress } from './prestress.js';
import { RefinementLevels, type Request } from './refinement.js';
import { imbalanceOf } from './static-solver.js';
import { FEW_LEVELS } from './statics.js';

/** A factor that would strain the wall more than this means nothing, and is not reported. */
export const MOST_STRAIN = 1;
/** Beyond this strain at a face, a factor is no more than a sign that the shell will not buckle. */
export const CREDIBLE_STRAIN = 0.2;
/** The rough search passes over harmonics that do not come below this share of its lowest factor. */
const ROUGHLY = 0.9;
/** Standing loads that a rough grid finds stable at this factor need no closer look. */
const CLEARLY_STABLE = 1.1;

export interface Buckling extends Spectrum {
  /** The largest strain at the lowest factor. */
  readonly strain: number;
  /** Only if it comes before every mode that was found. */
  readonly crimping?: Crimping;
}

/** If the loads cannot buckle the shell, the factors are those of the reversed loads, and negative. */
export function linearBuckling(shell: Shell, loadCase: LoadCase, request: Request, count: number): Buckling {
  if (hasHeld(loadCase)) requireStable(shell, heldPart(loadCase), request, 'held');
  const forward = bucklingInSense(shell, loadCase, request, count, 1);
  if (forward.strain <= CREDIBLE_STRAIN) return forward;
  const reversed = bucklingInSense(shell, loadCase, request, count, -1);
  return reversed.strain < forward.strain ? reversed : forward;
}

/** Fails if the uniform part of these loads, in full, buckles the shell in any harmonic, asked for or not. */
export function requireStable(shell: Shell, standingLoads: LoadCase, request: Request, standing: Standing): void {
  const loadCase = released(standingLoads);
  const everywhere = { ...request, harmonics: undefined, onFound: undefined };
  const problemFor = (demand: MeshDemand, level: number): BucklingProblem =>
    new BucklingProblem(
      RefinementLevels.meshed(shell, demand, { ...request, order: undefined }).at(level),
      loadCase,
      1,
    );
  const rough = problemFor({ harmonic: 2 }, 0);
  imbalanceOf(rough.grid, [AXISYMMETRIC], loadCase.loads);
  const harmonic = Math.max(2, Math.min(HIGHEST_HARMONIC, rough.highestHarmonic(CLEARLY_STABLE)));
  const problem = problemFor({ harmonic, longest: rough.prestress.shortestWaves(CLEARLY_STABLE) }, 1);
  const isClear = (n: number, margin: number): boolean => problem.isClear(n, CLEARLY_STABLE, margin);
  const crimps = (problem.crimping?.factor ?? Number.POSITIVE_INFINITY) < CLEARLY_STABLE;
  if (!crimps && firstHarmonicBelow({ first: 0, last: HIGHEST_HARMONIC }, isClear) === undefined) return;
  const { modes, crimping } = bucklingInSense(shell, loadCase, everywhere, 1, 1);
  const lowest = crimping ? undefined : lowestOf(modes);
  const factor = crimping?.factor ?? lowest?.value ?? Number.POSITIVE_INFINITY;
  if (factor <= 1) throw heldLoadsBuckle(lowest?.harmonic, factor, standing);
}

/** Whether the loads overturn a shell that is free to tip, as end thrusts do a loose column, at any factor at all. */
export function overturns({ space, value }: Pick<Eigenmode, 'space' | 'value'>, loadCase: LoadCase): boolean {
  const tilts = freeMotions(space.grid, 1).filter(({ turns }) => turns);
  const pointModuli = tilts.length > 0 ? Prestress.linear(space.grid, loadCase).moduli(value) : [];
  const [rows, stresses] = [new Float64Array(ROWS), new Float64Array(ROWS)];
  return tilts.some(({ body, motion }) => {
    let [energy, gross] = [0, 0];
    for (const [ip, moduli] of pointModuli) {
      if (!body.has(ip.segment)) continue;
      const [ur, uz, ut, angle] = motion(ip);
      rows.set(ip.ring ? [0, 0, angle, ur, uz, ut] : [-angle, angle * ip.tr, angle * ip.tz, ur, uz, ut], WS);
      rows[BS] = angle;
      applyModuli(moduli, rows, stresses);
      const share = ip.weight * dot(rows, stresses);
      [energy, gross] = [energy + share, gross + ip.weight * angle ** 2 * Math.abs(moduli[(ROWS + 1) * DRILL])];
    }
    return energy < -1e-3 * gross;
  });
}

function bucklingInSense(shell: Shell, loadCase: LoadCase, request: Request, count: number, sense: 1 | -1): Buckling {
  const demand = bucklingDemand(shell, loadCase, request, sense);
  const levels = RefinementLevels.meshed(shell, demand, request);
  const problemOn = remembered((grid: Grid) => new BucklingProblem(grid, loadCase, sense));
  const crimpingOn = (grid: Grid): number => problemOn(grid).crimping?.factor ?? Number.POSITIVE_INFINITY;
  const spectrum = searchHarmonics(levels, {
    name: 'factors',
    solve: (grid, n, guess) => problemOn(grid).modes(n, count, guess),
    isClear: (grid, n, size, margin) => problemOn(grid).isClear(n, size, margin),
    highest: CREDIBLE_STRAIN / problemOn(levels.at(1)).prestress.strain,
    isNear: (n, lowest) => n <= problemOn(levels.at(1)).highestHarmonic(lowest && sense * Math.abs(lowest)),
    nextLower: (first, lowest) => {
      const limit = problemOn(levels.at(1)).worthSeeking(lowest) * (1 - request.tolerance / 2);
      return nextLowerOn(levels, first, (grid, n, margin) => problemOn(grid).isClear(n, limit, margin));
    },
    // What held loads leave of a harmonic's strength may change by any ratio from one harmonic to the next.
    firstBelow: hasHeld(loadCase) ? (range, size) => problemOn(levels.at(1)).firstBelow(range, size) : undefined,
    known: demand.factor,
    ceiling: crimpingOn(levels.at(1)),
  });
  const lowest = lowestOf(spectrum.modes);
  if (crimpingOn(levels.at(1)) < Math.abs(lowest?.value ?? Number.POSITIVE_INFINITY) * (1 + request.tolerance)) {
    const { result, errors } = levels.refine(
      problemOn,
      (rough, better) => ({ factors: Math.min(1, Math.abs(crimpingOn(rough.grid) / crimpingOn(better.grid) - 1)) }),
      FEW_LEVELS,
    );
    const { crimping, prestress } = result;
    if (crimping) {
      return {
        ...spectrum,
        errors: mergeErrors(spectrum.errors, errors),
        strain: crimping.factor * prestress.strain,
        crimping: { ...crimping, factor: sense * crimping.factor },
      };
    }
  }
  const strain = lowest && Math.abs(lowest.value) * problemOn(lowest.space.grid).prestress.strain;
  return { ...spectrum, strain: strain ?? Number.POSITIVE_INFINITY };
}

/** A rough search gives a factor from above, and with it the shortest waves that the mesh must be able to show. */
export function bucklingDemand(
  shell: Shell,
  loadCase: LoadCase,
  request: Request,
  sense: 1 | -1,
): MeshDemand & { factor: number } {
  const { first, last } = request.harmonics ?? { first: 0, last: HIGHEST_HARMONIC };
  const grid = RefinementLevels.meshed(shell, { harmonic: 2 }, { ...request, order: undefined }).at(0);
  for (const part of [heldPart, risingPart]) imbalanceOf(grid, [AXISYMMETRIC], part(loadCase).loads);
  const problem = new BucklingProblem(grid, loadCase, sense);
  let lowest: Eigenmode | undefined;
  const end = (): number => Math.min(last, Math.max(first, 2, problem.highestHarmonic(lowest?.value)));
  const lowerFrom = (n: number): number | undefined =>
    problem.firstBelow({ first: n, last }, ROUGHLY * problem.worthSeeking(lowest?.value));
  const after = (n: number): number | undefined => {
    const next = Math.max(n + 1, Math.floor(1.4 * n));
    return next <= end() ? next : lowerFrom(Math.max(n, Math.floor(end())) + 1);
  };
  for (let n: number | undefined = first; n !== undefined; n = after(n)) {
    const [mode] = problem.modes(n, 1);
    if (mode && (!lowest || mode.value / lowest.value < 1)) lowest = mode;
  }
  const harmonic = request.harmonics?.last ?? Math.max(2, lowest?.harmonic ?? 0);
  const factor = Math.abs(lowest?.value ?? Number.POSITIVE_INFINITY);
  return { harmonic, longest: lowest && problem.prestress.shortestWaves(lowest.value), factor };
}

/** A harmonic outside the range that was asked for, if one buckles below this factor. */
export function harmonicLeftOut(
  grid: Grid,
  loadCase: LoadCase,
  { first, last }: HarmonicRange,
  factor: number,
): number | undefined {
  const problem = new BucklingProblem(grid, loadCase, factor < 0 ? -1 : 1);
  const limit = problem.worthSeeking(factor);
  return (
    problem.firstBelow({ first: last + 1, last: HIGHEST_HARMONIC }, limit) ??
    problem.firstBelow({ first: 0, last: first - 1 }, limit)
  );
}

class BucklingProblem {
  readonly prestress: Prestress;
  /** With a factor that is positive in either sense. */
  readonly crimping: Crimping | undefined;
  private readonly moduli: SteadyModuli;
  private readonly heldModuli: SteadyModuli | undefined;
  private readonly softening = remembered((size: number) => steady(this.prestress.softening(this.sense * size)));

  constructor(
    readonly grid: Grid,
    loadCase: LoadCase,
    private readonly sense: 1 | -1,
  ) {
    this.prestress = Prestress.linear(grid, loadCase);
    const { held } = this.prestress;
    this.moduli = steady(this.prestress.risingModuli(sense));
    this.heldModuli = held && steady(held.moduli(1));
    this.crimping = this.prestress.crimping(sense);
  }

  /** The size of factor below which another harmonic would govern. */
  worthSeeking(lowest = Number.POSITIVE_INFINITY): number {
    const credible = CREDIBLE_STRAIN / this.prestress.strain;
    return Math.min(Math.abs(lowest), credible, this.crimping?.factor ?? credible);
  }

  /** Whether the harmonic has no factor below this size, with a sweep's margin on the compression that then acts. */
  isClear(n: number, size: number, margin: number): boolean {
    if (!Number.isFinite(size)) return true;
    const space = new Space(this.grid, this.prestress.families(n));
    if (n >= LONG_SERIES) {
      const matrix = new SymmetricMatrix(space.pattern);
      const held: SteadySum = this.heldModuli ? [[this.heldModuli, 1]] : [];
      const softened: SteadySum = margin > 1 ? [[this.softening(size), margin - 1]] : [];
      setStiffnessPlus(matrix, space, [[this.moduli, size], ...held, ...softened]);
      return isPositive(matrix);
    }
    const K = this.stiffnessIn(space);
    if (margin > 1) K.setSum(1, K, margin - 1, matrixOf(space, this.softening(size)));
    return isSumPositive(K, size, steadyMatrixOf(space, this.moduli));
  }

  /** Held loads sharpen the valley of the factors, so a sweep may step over none of the harmonics that can lie in it. */
  denseUpTo(size: number): number {
    return this.heldModuli ? this.highestHarmonic(this.sense * size) : 0;
  }

  firstBelow(range: HarmonicRange, size: number): number | undefined {
    return firstHarmonicBelow(range, (n, margin) => this.isClear(n, size, margin), this.denseUpTo(size));
  }

  highestHarmonic(factor = (this.sense * MOST_STRAIN) / this.prestress.strain): number {
    return Number.isFinite(factor) ? this.prestress.highestHarmonic(factor) : 0;
  }

  modes(n: number, count: number, guess?: number): Eigenmode[] {
    const { grid, prestress, moduli } = this;
    const space = new Space(grid, prestress.families(n));
    const twins = space.families.length;
    const K = this.stiffnessIn(space);
    const G = steadyMatrixOf(space, moduli);
    if (this.heldModuli && !isSumPositive(K, 0, G)) throw heldLoadsBuckle(n);
    const { values, vectors } = explainingFailure(space, () =>
      lowestBucklingFactors(K, G, twins * count, { guess, isForwardOnly: true }),
    );
    return vectors
      .map((free, i) => ({
        harmonic: n,
        number: i / twins + 1,
        value: this.sense * values[i],
        space,
        vector: space.vector(free),
      }))
      .filter(({ number, value }) => Number.isInteger(number) && Math.abs(value) * prestress.strain < MOST_STRAIN);
  }

  /** With that of the held loads. */
  private stiffnessIn(space: Space): SymmetricMatrix {
    const K = pinnedMatrixOf(space);
    if (this.heldModuli) K.setSum(1, K, 1, steadyMatrixOf(space, this.heldModuli));
    return K;
  }
}
