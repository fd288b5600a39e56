/**
 * The statics of one class. Only the lowest harmonics, which may need the supports to stand at all, are assembled with
 * them. The others are solved one by one, and enter as flexibilities.
 */

import { remembered } from '../../../collections/collections.js';
import { coefficient, type Family } from '../../../fem/fourier/family.js';
import type { Matrix } from '../../../numerics/dense/matrix.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { addMultiple, type Direction, dot, removeParts, scale } from '../../../numerics/vectors.js';
import { mechanismAt, StaticSolver } from '../analyses/static-solver.js';
import { addProduct } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import { freeMotions, pinnedMatrixOf, pinnedStiffness } from '../assembly/rigid-motions.js';
import { Space } from '../assembly/space.js';
import { Member } from '../attachments/member.js';
import { addRowForces, type ModuliOf } from '../element/integration-point.js';
import { addTranslation } from '../element/make-points.js';
import { ROWS, zeroModuli } from '../element/rows.js';
import { causeOf } from '../loads/intensity.js';
import { loadVector, settlementVector } from '../loads/load-vector.js';
import { headCount, wideColumns } from '../model/discrete-supports.js';
import { excites, inFull, type Load, type LoadCase, NO_LOADS } from '../model/load-case.js';
import type { Equilibrium } from '../results/recovery.js';
import { ColumnCoupling } from './column-coupling.js';
import { addSparse, type Contacts, type HarmonicResponse, read, type SparseVector } from './contacts.js';
import { HeldStiffness } from './held-stiffness.js';
import type { Solved } from './support-forces.js';
import type { WaveClass } from './wave-class.js';

/** Steps of iterative refinement, the first included. */
const PASSES = 3;
/** The share of a series in which the supports' forces are whole. */
export const UNTAPERED = 0.4;
const AREA = zeroModuli();
addTranslation(AREA, 1);
const NONE = zeroModuli();

export interface ClassSolution extends Solved {
  readonly parts: readonly Equilibrium[];
}

export interface ClassSeries {
  /** Those of the class up to harmonic `last`, without any that symmetry leaves at rest. */
  readonly families: readonly Family[];
  readonly last: number;
  /** The compliance of the rest. */
  readonly tail: Matrix;
}

/** The lowest families of a class, with the higher ones in their springs. */
export interface CondensedClass {
  readonly held: HeldStiffness;
  /** By how much the loads miss the conditions while the lowest families are at rest. */
  gapsOf(loadCase: LoadCase): Float64Array;
  /** The states of the higher ones. */
  beyond(multipliers: Float64Array, loadCase: LoadCase): Equilibrium[];
}

type IsLoaded = (family: Family) => boolean;

interface Harmonic extends HarmonicResponse {
  readonly space: Space;
  readonly readings: readonly SparseVector[];
}

/**
 * The share of the supports' forces that harmonic n of a series is given. Cut off sharply, a series of such forces
 * would ripple all around their ring. This is 1 at first, and falls smoothly to 0.
 */
export function taper(n: number, last: number): number {
  const x = Math.min(1, (n / (last + 1) - UNTAPERED) / (1 - UNTAPERED));
  return x <= 0 ? 1 : 1 - x ** 4 * (35 - 84 * x + 70 * x ** 2 - 20 * x ** 3);
}

/** Keeps the harmonics of one grid, which the classes, the lengths of the series and the load cases share. */
export class ClassSolver {
  private readonly moduli: ModuliOf;
  private readonly lastAssembled: number;
  private readonly loadedBy = remembered((_: LoadCase) => new Map<string, Equilibrium>(), new WeakMap());
  private readonly harmonic = remembered((n: number): Harmonic => {
    const space = new Space(this.grid, [{ n, sine: false }]);
    const readings = this.contacts.readings(space);
    return { space, readings, ...this.contacts.response(space, readings) };
  });

  constructor(
    readonly grid: Grid,
    private readonly contacts: Contacts,
  ) {
    this.moduli = pinnedStiffness(grid);
    this.lastAssembled = Math.max(1, ...wideColumns(grid.shell).map((columns) => headCount(columns) / 2));
  }

  /** @param isLoaded whether the loads count in a family */
  solve(waves: WaveClass, series: ClassSeries, loadCase: LoadCase, isLoaded: IsLoaded): ClassSolution {
    const { held, gapsOf, beyond } = this.condense(waves, series, this.lastAssembled, isLoaded);
    const { parts, multipliers } = this.solveAssembled(held, gapsOf(loadCase), loadCase, isLoaded);
    return { waves, multipliers, parts: [...parts, ...beyond(multipliers, loadCase)] };
  }

  condense(waves: WaveClass, series: ClassSeries, lastAssembled: number, isLoaded: IsLoaded): CondensedClass {
    const { families, last, tail } = series;
    const compliance = { ...tail, data: tail.data.slice() };
    const condensed = families
      .filter(({ n }) => n > lastAssembled)
      .map((family) => ({ family, factors: waves.factors(family) }));
    for (const { family, factors } of condensed)
      waves.addCompliance(compliance, factors, this.harmonic(family.n).flexibility, 1);
    const assembled = families.filter(({ n }) => n <= lastAssembled);
    return {
      held: new HeldStiffness(this.grid, waves, assembled, compliance),
      gapsOf: (loadCase) => {
        const gaps = new Float64Array(waves.size);
        for (const family of families.filter(isLoaded)) addImposed(waves, family, loadCase.loads, gaps);
        for (const { family, factors } of condensed.filter((own) => isLoaded(own.family))) {
          const { u } = this.unheld(family, loadCase);
          for (const [i, reading] of this.harmonic(family.n).readings.entries())
            addMultiple(gaps, read(reading, u), rowOf(factors, i));
        }
        return gaps;
      },
      beyond: (multipliers, loadCase) =>
        condensed.map(({ family, factors }) => {
          const unheld = isLoaded(family) ? this.unheld(family, loadCase) : undefined;
          return this.pushed(family, factors, multipliers, last, unheld);
        }),
    };
  }

  /** A family under the supports' forces, as a series up to harmonic `last` has them. */
  pushed(family: Family, factors: Matrix, multipliers: Float64Array, last: number, unheld?: Equilibrium): Equilibrium {
    const forces = this.contacts.freedoms.map((_, i) => taper(family.n, last) * dot(rowOf(factors, i), multipliers));
    return this.under(family, forces, unheld);
  }

  /** A family under its loads, without the supports. */
  private unheld(family: Family, loadCase: LoadCase): Equilibrium {
    const known = this.loadedBy(loadCase);
    const key = `${family.n} ${family.sine}`;
    const state = known.get(key) ?? new StaticSolver(this.grid, family.n).solve(family, loadCase);
    known.set(key, state);
    return state;
  }

  /** With these forces on the contacts' freedoms. Few harmonics' reactions are ever read, so the residual waits. */
  private under(family: Family, forces: readonly number[], unheld?: Equilibrium): Equilibrium {
    const { displacements, readings, space: cosine } = this.harmonic(family.n);
    const space = unheld?.space ?? (family.sine ? new Space(this.grid, [family]) : cosine);
    const added = space.vector();
    for (const [i, force] of forces.entries()) addMultiple(added, force, displacements[i]);
    const u = unheld?.u.map((value, i) => value + added[i]) ?? added;
    const loadCase = unheld?.loadCase ?? NO_LOADS;
    const { moduli } = this;
    let residual: Float64Array | undefined;
    return {
      ...{ space, u, loadCase, factors: inFull(loadCase) },
      get residual() {
        if (residual) return residual;
        residual = space.vector(unheld?.residual);
        for (const [i, force] of forces.entries()) addSparse(residual, force, readings[i]);
        addProduct(space, moduli, -1, added, residual);
        return residual;
      },
    };
  }

  private solveAssembled(
    held: HeldStiffness,
    gaps: Float64Array,
    whole: LoadCase,
    isLoaded: IsLoaded,
  ): { parts: Equilibrium[]; multipliers: Float64Array } {
    const { space } = held;
    if (space.families.length === 0) return { parts: [], multipliers: held.multipliers(space.vector(), gaps) };
    const ldlt = new Ldlt(held.pattern);
    ldlt.factor(held.matrix(pinnedMatrixOf));
    if (ldlt.freeUnknowns.length > 0) throw mechanismAt(space, ldlt.freeUnknowns[0]);
    const loadCase = space.families.some(isLoaded) ? whole : NO_LOADS;
    const u = settlementVector(space, loadCase.loads);
    const forces = loadVector(space, loadCase.loads);
    const free = freeDirections(space, (load) => ldlt.solve(load));
    for (const { vector, image } of free) addMultiple(forces, -dot(forces, vector), image);
    for (let pass = 0; ; pass++) {
      const multipliers = held.multipliers(u, gaps);
      const residual = forces.slice();
      held.addForces(multipliers, residual);
      addProduct(space, this.moduli, -1, u, residual);
      if (pass === PASSES) {
        removeParts(u, free);
        return { parts: [{ space, u, residual, loadCase, factors: inFull(loadCase) }], multipliers };
      }
      ldlt.solve(residual);
      addMultiple(u.subarray(0, space.size), 1, residual);
    }
  }
}

function rowOf({ data, columns }: Matrix, i: number): Float64Array {
  return data.subarray(i * columns, (i + 1) * columns);
}

export type FreeDirection = Direction & { readonly turns: boolean };

/** The motions that the supports leave free, of unit mean square over the surface. A push on a pin gives each. */
export function freeDirections(space: Space, solve: (load: Float64Array) => void): FreeDirection[] {
  const free: FreeDirection[] = [];
  for (const [f, { n }] of space.families.entries()) {
    for (const { pin, turns } of freeMotions(space.grid, n)) {
      const [vector, image] = [space.vector(), space.vector()];
      addRowForces(pin.ip, n, new Float64Array(ROWS).fill(pin.stiffness, pin.row, pin.row + 1), space.forces[f]);
      space.scatter(space.grid.locate(pin.ip).element, vector);
      solve(vector);
      removeParts(vector.fill(0, space.size), free);
      addProduct(space, ({ wall }) => (wall ? AREA : NONE), 1, vector, image);
      const length = Math.sqrt(dot(vector, image));
      scale(vector, 1 / length);
      scale(image, 1 / length);
      free.push({ vector, image, turns });
    }
  }
  return free;
}

/** Takes from the gaps what the supports settle by, and what heat stretches the columns by. */
function addImposed(waves: WaveClass, family: Family, loads: readonly Load[], gaps: Float64Array): void {
  const { contacts } = waves;
  for (const load of loads.filter((candidate) => excites(causeOf(candidate), family))) {
    const amplitude = coefficient(load.pattern, family, load.kind === 'settlement' && load.direction === 'UT');
    for (const { coupling, first, supports } of waves.couplings) {
      const own = gaps.subarray(first, first + coupling.size);
      if (load.kind === 'temperature' && coupling instanceof ColumnCoupling) {
        const { segment, material } = coupling.columns;
        const stretch = material.alpha1 * load.rise * new Member(coupling.columns).length;
        if (segment === load.segment) coupling.addStretch(family, -amplitude * stretch, own);
      } else if (load.kind === 'settlement' && supports?.point === load.point) {
        const { along = [] } = contacts.held.get(supports)?.find(({ direction }) => direction === load.direction) ?? {};
        const factors = waves.factors(family);
        for (const [row, factor] of along) {
          const moved = rowOf(factors, contacts.indexOf(load.point, row)).subarray(first);
          addMultiple(own, -amplitude * load.value * factor, moved);
        }
      }
    }
  }
}
