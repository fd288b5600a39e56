/**
 * The families of a deflected state on discrete supports. Deflection couples the classes that the loads reach, so they
 * share one space. The supports stay linear, and so do the harmonics beyond the coupled ones: each class has its springs.
 */

import { groupBy } from '../../../collections/collections.js';
import { greatestCommonDivisor } from '../../../fem/fourier/circle.js';
import { type Family, familiesOf } from '../../../fem/fourier/family.js';
import { harmonicsOf } from '../../../fem/fourier/pattern.js';
import { Ldlt, type SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { addMultiple, dot, removeParts } from '../../../numerics/vectors.js';
import { harmonicRange } from '../analyses/harmonics.js';
import { mechanismAt } from '../analyses/static-solver.js';
import type { Grid } from '../assembly/grid.js';
import { pinnedMatrixOf } from '../assembly/rigid-motions.js';
import { Space } from '../assembly/space.js';
import type { Symmetry } from '../coupled/symmetry.js';
import { causeOf, nonlinearCauses } from '../loads/intensity.js';
import { excites, type LoadCase } from '../model/load-case.js';
import { scaledLoad } from '../model/scaled-load.js';
import type { Shell } from '../model/structure.js';
import type { Equilibrium } from '../results/recovery.js';
import { type CondensedClass, type FreeDirection, freeDirections } from './class-statics.js';
import { contactsOf } from './contacts.js';
import { type Stage, stagedClass } from './series.js';
import { areMirrored, joinedState, type SupportedState, solverOn } from './state.js';
import { classOf } from './wave-class.js';

interface HeldClass extends CondensedClass {
  /** For each unknown of the class, that of the whole space. */
  readonly places: Int32Array;
  /** Of its linear stiffness. */
  readonly ldlt: Ldlt;
  readonly work: Float64Array;
}

/** What the supports, the loads and any initial shape have in common. */
export function supportedSymmetry(shell: Shell, { loads }: LoadCase): Symmetry {
  const causes = nonlinearCauses(shell, loads);
  const harmonics = causes.flatMap(({ pattern }) => harmonicsOf(pattern));
  const period = greatestCommonDivisor([contactsOf(shell).period, ...harmonics]);
  return { period, isMirrored: areMirrored(causes), reach: period };
}

export function familiesWith({ period, isMirrored }: Symmetry, last: number): Family[] {
  return harmonicRange({ first: 0, last })
    .filter((n) => n % period === 0)
    .flatMap(familiesOf)
    .filter(({ sine }) => !(sine && isMirrored));
}

export class SupportedSpace extends Space {
  private readonly classes: readonly HeldClass[];
  private readonly free: readonly FreeDirection[];
  private readonly hasSines: boolean;

  constructor(
    grid: Grid,
    readonly stage: Stage,
    loadCase: LoadCase,
  ) {
    const symmetry = supportedSymmetry(grid.shell, loadCase);
    const coupled = stage.coupled ?? stage.last;
    super(grid, familiesWith(symmetry, coupled));
    this.hasSines = !symmetry.isMirrored;
    const contacts = contactsOf(grid.shell);
    const causes = loadCase.loads.map(causeOf);
    const isLoaded = (family: Family): boolean => causes.some((cause) => excites(cause, family));
    const byClass = groupBy(this.families, (family) => JSON.stringify(classOf(contacts.period, family)));
    this.classes = Array.from(byClass.values(), ([lowest]) => {
      const { waves, last, tail } = stagedClass(contacts, classOf(contacts.period, lowest), stage);
      const families = waves.families(0, last).filter(({ sine }) => this.hasSines || !sine);
      return this.heldClass(solverOn(grid).condense(waves, { families, last, tail }, coupled, isLoaded));
    });
    this.free = freeDirections(this, this.solve);
  }

  /** Replaces a load by its displacements under the linear stiffness. */
  readonly solve = (load: Float64Array): void => {
    for (const own of this.classes) {
      const part = partOf(own, load);
      own.ldlt.solve(part);
      for (let i = 0; i < own.held.space.size; i++) load[own.places[i]] = part[i];
    }
  };

  /** Adds what the supports exert against some displacements. */
  addForces(u: Float64Array, forces: Float64Array): void {
    for (const own of this.classes) addReactions(own, own.held.multipliers(partOf(own, u)), 1, forces);
  }

  /** Adds a multiple of what they exert at rest: as they settle, and against the loads of the higher harmonics. */
  addImposed(loadCase: LoadCase, share: number, forces: Float64Array): void {
    for (const own of this.classes)
      addReactions(own, own.held.multipliers(own.work.fill(0), own.gapsOf(loadCase)), share, forces);
  }

  addSprings(matrix: SymmetricMatrix): void {
    for (const { held, places } of this.classes) {
      const { unknowns, values } = held.springs();
      matrix.addElement(
        unknowns.map((unknown) => places[unknown]),
        values,
        unknowns.length,
      );
    }
  }

  /** As `StaticSolver` does. */
  relieve(forces: Float64Array): void {
    for (const { vector, image } of this.free) addMultiple(forces, -dot(forces, vector), image);
  }

  centre(u: Float64Array, turnsToo: boolean): void {
    const motions = this.free.filter(({ turns }) => turnsToo || !turns);
    removeParts(u, motions);
  }

  /** A state of this space, with the supports' forces and the higher harmonics. */
  completed(state: Equilibrium): SupportedState {
    const loads = state.loadCase.loads.map((load, i) => scaledLoad(load, state.factors[i]));
    const loadCase = { ...state.loadCase, loads };
    const classes = this.classes.map((own) => {
      const multipliers = own.held.multipliers(partOf(own, state.u), own.gapsOf(loadCase));
      return { waves: own.held.waves, multipliers, hasSines: this.hasSines, parts: own.beyond(multipliers, loadCase) };
    });
    return joinedState(this.stage.last, classes, [state, ...classes.flatMap(({ parts }) => parts)]);
  }

  protected override couplings(): Int32Array[] {
    const springs = this.classes.map(({ held, places }) => held.touched.map((unknown) => places[unknown]));
    return [...super.couplings(), ...springs];
  }

  private heldClass(condensed: CondensedClass): HeldClass {
    const { space, pattern } = condensed.held;
    const ldlt = new Ldlt(pattern);
    ldlt.factor(condensed.held.matrix(pinnedMatrixOf));
    if (ldlt.freeUnknowns.length > 0) throw mechanismAt(space, ldlt.freeUnknowns[0]);
    const isIn = (family: Family): boolean =>
      space.families.some(({ n, sine }) => n === family.n && sine === family.sine);
    const places: number[] = [];
    for (const [f, family] of this.families.entries()) {
      if (isIn(family)) for (let i = this.starts[f]; i < this.starts[f + 1]; i++) places.push(i);
    }
    for (const [i, { family }] of this.held.entries()) if (isIn(family)) places.push(this.size + i);
    return { ...condensed, ldlt, places: Int32Array.from(places), work: space.vector() };
  }
}

/** It serves until the class is next used. */
function partOf({ places, work }: HeldClass, whole: Float64Array): Float64Array {
  for (let i = 0; i < places.length; i++) work[i] = whole[places[i]];
  return work;
}

function addReactions(own: HeldClass, multipliers: Float64Array, share: number, forces: Float64Array): void {
  const { held, places, work } = own;
  held.addForces(multipliers, work.fill(0));
  for (let i = 0; i < places.length; i++) forces[places[i]] += share * work[i];
}
