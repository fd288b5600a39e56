/** The lowest factors of a coupled problem on one grid: in every class of families, with a series that grows. */

import { groupBy } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { waveClasses } from '../../../fem/fourier/wave-classes.js';
import { Descent, type DescentPair } from '../../../numerics/eigen/index.js';
import { cautiousTail } from '../../../numerics/refinement/estimators.js';
import { dot } from '../../../numerics/vectors.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import type { HarmonicRange } from '../analyses/harmonic-sweep.js';
import { harmonicRange } from '../analyses/harmonics.js';
import { heldLoadsBuckle } from '../analyses/held-state.js';
import { mechanismAt } from '../analyses/static-solver.js';
import { embedded } from '../assembly/embedding.js';
import type { Grid } from '../assembly/grid.js';
import { numberingOf } from '../assembly/numbering.js';
import { Space } from '../assembly/space.js';
import type { PointModuli } from '../element/integration-point.js';
import type { UnevenModuli } from '../stability/uneven-moduli.js';
import { BlockStiffness, sumOfModuli } from './block-stiffness.js';
import type { ColumnStress } from './column-stress.js';
import { type AddProducts, CoupledPencil } from './coupled-pencil.js';
import type { Symmetry } from './symmetry.js';

/** Minus the mass, in place of G. The factors are then the squares of the circular frequencies. */
export interface Inertia {
  readonly means: PointModuli;
  productsOn(space: Space): AddProducts;
}

export interface CoupledBuckling {
  readonly grid: Grid;
  readonly symmetry: Symmetry;
  readonly held?: UnevenModuli;
  readonly rising: UnevenModuli | Inertia;
  readonly columns?: { readonly held?: ColumnStress; readonly rising?: ColumnStress };
  /** For supports that couple the families of a class. */
  blocksOf?(extras: PointModuli): BlockStiffness;
}

export interface Search {
  readonly range: HarmonicRange;
  readonly count: number;
  /** Of the iteration. */
  readonly tolerance: number;
  /** Of the lowest factor. A poor one costs time alone. */
  readonly guess: number;
  /** Factors above this are not sought. */
  readonly most: number;
  /** Modes on the same mesh, of a lower degree. If they are given, they are carried on and no others are sought. */
  readonly starts?: readonly CoupledMode[];
  /** For a search of one mode: none below this factor may be missed, whatever that costs. */
  readonly floor?: number;
}

/** Its `harmonic` holds the most strain energy, and its `number` counts from the lowest of all. */
export interface CoupledMode extends Eigenmode {
  /** The shares of the value that the iteration and the end of the series may have left. */
  readonly residual: number;
  readonly tail: number;
  /** The harmonic beyond which its energy is too little to matter. */
  readonly span: number;
  /** The place of its class among all. */
  readonly waveClass: number;
}

/** The shares of the tolerance that the iteration, the series, the grid and rounded patterns may each use. */
export const SHARES = { iteration: 0.2, series: 0.3, grid: 0.5, symmetry: 0.1 };
/** The share of the guess by which the factored stiffness is shifted. */
const SHIFT = 0.9;
const MOST_SHIFTS = 6;
/** The energy in this last share of a series shows what lies beyond it. */
const TAIL = 0.2;
const SLOWEST_TAIL = 0.8;
const GROWTH = 1.5;
/** The share of the iteration's tolerance that the energy beyond a mode's span may have. */
const BEYOND_SPAN = 0.05;
/** The most unknowns of all harmonics together, with one family for each. */
const MOST_UNKNOWNS = 1_000_000;

/** Ascending. A buckle and the same one turned through the loads' period may count as one. */
export function lowestCoupledModes(problem: CoupledBuckling, search: Search): CoupledMode[] {
  const { grid, symmetry, held, rising } = problem;
  const { range, count, tolerance, most } = search;
  const harmonics = harmonicRange(range);
  const { blocks, shift } = shiftedBlocks(problem, harmonics, search.guess);
  const modes: CoupledMode[] = [];
  const classes = waveClasses(harmonics, symmetry.period, symmetry.isMirrored);
  for (const [waveClass, { families, mirror }] of classes.entries()) {
    const starts = search.starts?.filter((mode) => mode.waveClass === waveClass);
    if (starts?.length === 0) continue;
    const space = new Space(grid, families);
    const solve = blocks.solverOn(space);
    const [addHeld, addRising] = [problem.columns?.held, problem.columns?.rising].map((own) => own?.productOn(space));
    const products = 'productsOn' in rising ? rising.productsOn(space) : rising;
    const descent = new Descent(
      new CoupledPencil({ space, mirror, solve, shift, held, rising: products, addHeld, addRising }),
      tolerance,
    );
    for (let taken = 0; taken < (starts?.length ?? count); taken++) {
      // Of two factors that are equal but for the iteration's error, the first stands.
      const limit = modes.length < count ? most : modes[count - 1].value * (1 - tolerance ** 2);
      const start = starts?.[taken];
      const pair = search.floor
        ? descent.provenFirst(limit, search.floor)
        : descent.next(limit, start && { ...start, vector: embedded(start.space, start.vector, space) });
      if (!pair) break;
      modes.push({ ...modeOf(space, pair, search, symmetry.reach), waveClass });
      modes.sort((a, b) => a.value - b.value);
    }
  }
  return modes.slice(0, count).map((mode, i) => ({ ...mode, number: i + 1 }));
}

function shiftedBlocks({ grid, held, rising, blocksOf }: CoupledBuckling, harmonics: readonly number[], guess: number) {
  for (let trial = 0; ; trial++) {
    const shift = trial < MOST_SHIFTS ? (SHIFT * guess) / 2 ** trial : 0;
    const extras = sumOfModuli(held?.means, shift, rising.means);
    const blocks = blocksOf?.(extras) ?? new BlockStiffness(grid, extras);
    const n = harmonics.find((harmonic) => !blocks.isPositive(harmonic));
    if (n === undefined) return { blocks, shift };
    if (shift > 0) continue;
    const [free] = blocks.factorOf(n).freeUnknowns;
    if (free !== undefined) throw mechanismAt(new Space(grid, [{ n, sine: false }]), free);
    throw held ? heldLoadsBuckle(n) : new AnalysisFailure('ill-conditioned', `round-off swamps harmonic ${n}`);
  }
}

function modeOf(
  space: Space,
  { value, vector, image, residual }: DescentPair,
  { range: { last }, tolerance }: Search,
  reach: number,
): Omit<CoupledMode, 'waveClass'> {
  const { families, starts } = space;
  const energyOf = (f: number): number => dot(vector.subarray(starts[f], starts[f + 1]), image.subarray(starts[f]));
  const energies = Array.from(
    groupBy(families.keys(), (f) => families[f].n),
    ([n, own]) => ({
      n,
      energy: Math.abs(own.reduce((sum, f) => sum + energyOf(f), 0)),
    }),
  );
  const width = Math.max(reach, TAIL * last);
  const [upper, lower] = [last, last - width].map((top) =>
    energies.reduce((sum, { n, energy }) => sum + (n <= top && n > top - width ? energy : 0), 0),
  );
  const harmonic = energies.reduce((best, next) => (next.energy > best.energy ? next : best)).n;
  const tail = Math.min(1, upper * cautiousTail(upper, lower, SLOWEST_TAIL));
  let beyond = 0;
  const span = energies.findLast(({ energy }) => {
    beyond += energy;
    return beyond > BEYOND_SPAN * tolerance;
  });
  return { harmonic, number: 0, value, space, vector, residual, tail, span: span?.n ?? last };
}

/** A series that goes beyond the harmonics at risk by as much as a buckle spreads. */
export function seriesBeyond(atRisk: number, { reach }: Symmetry): number {
  return Math.ceil(Math.max((atRisk + reach) / (1 - TAIL), atRisk + 2 * reach));
}

export function longerSeries(last: number, { reach }: Symmetry): number {
  return Math.ceil(Math.max(GROWTH * last, last + reach));
}

export function longestSeries(grid: Grid): number {
  return Math.min(HIGHEST_HARMONIC, Math.floor(MOST_UNKNOWNS / numberingOf(grid, 2).reach.length));
}

export function worstOf(modes: readonly CoupledMode[], error: 'residual' | 'tail'): number {
  return Math.max(0, ...modes.map((mode) => mode[error]));
}
