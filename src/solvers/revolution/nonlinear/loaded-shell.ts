import { remembered } from '../../../collections/collections.js';
import {
  applyHeldLoads,
  type Leap,
  type PathPoint,
  revert,
  type StagedSystem,
  type Tangent,
} from '../../../numerics/path/index.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { StaticSolver } from '../analyses/static-solver.js';
import { addProduct } from '../assembly/forces.js';
import { freeMotions, pinnedStiffness } from '../assembly/rigid-motions.js';
import type { Space } from '../assembly/space.js';
import { carryForces } from '../deflection/carried-forces.js';
import { LargeDeflection } from '../deflection/large-deflection.js';
import { LiftedBed } from '../deflection/lifted-bed.js';
import { applyStiffness, type IntegrationPoint, type ModuliOf } from '../element/integration-point.js';
import { type Moduli, zeroModuli } from '../element/rows.js';
import { loadVector, settlementVector } from '../loads/load-vector.js';
import { hasHeld, inFull, type LoadCase } from '../model/load-case.js';
import { sizeOf } from '../model/structure.js';
import type { Equilibrium } from '../results/recovery.js';
import type { SplitTangent } from '../stability/harmonic-stability.js';
import { SupportedSpace } from '../supports/supported-space.js';
import { FactoredTangent } from './factored-tangent.js';
import { nudgeAlong, StableTangent } from './stable-tangent.js';

/** An initial slope couples the families from the start, so iteration is slow, and up to so many are factored instead. */
const FEW_FAMILIES = 12;
/** Nor is the elastic stiffness a guide to a wall that flows, which takes ten times the iterations. */
const FEW_FLOWING_FAMILIES = 20;
/** Stresses that gather over discrete supports make iteration slower still. */
const FEW_SUPPORTED_FAMILIES = 36;

interface Loading {
  readonly forces: Float64Array;
  readonly settlements: Float64Array;
}

interface FreeBody {
  readonly solver: Pick<StaticSolver, 'relieve' | 'centre'>;
  readonly start: number;
  readonly end: number;
}

/** A wall that is held yields under heat without moving. Its steps are measured as if it had this strain. */
const HELD_HEAT_STRAIN = 1e-5;

/** The static equations of large deflection, with all families coupled, for the path driver. */
export class LoadedShell implements StagedSystem {
  stage: StagedSystem['stage'] = 'rising';
  readonly size: number;
  readonly weights: Float64Array;
  readonly large: LargeDeflection;
  readonly history: Float64Array | undefined;
  readonly plasticStep: number | undefined;
  readonly leastSize: number | undefined;
  readonly heedsLeaps: boolean;
  /** How often the whole tangent has been needed. */
  factorings = 0;
  private readonly bed: LiftedBed | undefined;
  private readonly supports: SupportedSpace | undefined;
  private readonly stiffness: ModuliOf;
  private readonly stable: StableTangent | undefined;
  private direct: FactoredTangent | undefined;
  /** The latest exact tangent, if it was factored at a cost that is worth saving. */
  private costly: Tangent | undefined;
  private readonly rising: Loading;
  private readonly held: Loading | undefined;
  private readonly freeBodies: FreeBody[];

  /** @param shares multiply the case's loads one by one, before the load factor does */
  constructor(
    readonly space: Space,
    readonly loadCase: LoadCase,
    private readonly shares = inFull(loadCase),
  ) {
    const { grid, families, starts } = space;
    this.size = space.size;
    this.weights = space.reach;
    this.large = new LargeDeflection(space, loadCase);
    this.history = this.large.history;
    this.heedsLeaps = families.length === 1 && families[0].n === 0;
    this.plasticStep = grid.yielding?.step;
    const isHeated = loadCase.loads.some(({ kind }) => kind === 'temperature');
    this.leastSize = grid.yielding && isHeated ? HELD_HEAT_STRAIN * sizeOf(grid.shell) : undefined;
    this.stiffness = pinnedStiffness(grid);
    this.bed = LiftedBed.of(space);
    this.supports = space instanceof SupportedSpace ? space : undefined;
    // The bonded stiffness is no guide to a lifted wall's.
    const smoothMost = grid.shell.initialShapes?.length ? FEW_FAMILIES : 1;
    const mostFactored = this.supports ? FEW_SUPPORTED_FAMILIES : smoothMost;
    this.stable =
      families.length > mostFactored && !this.bed ? new StableTangent(this.large, this.stiffness) : undefined;
    this.freeBodies = families.flatMap(({ n }, f): FreeBody[] =>
      !this.supports && freeMotions(grid, n).length > 0
        ? [{ solver: new StaticSolver(grid, n), start: starts[f], end: starts[f + 1] }]
        : [],
    );
    if (this.supports) this.freeBodies.push({ solver: this.supports, start: 0, end: space.length });
    this.rising = this.loadingOf(false);
    this.held = hasHeld(loadCase) ? this.loadingOf(true) : undefined;
  }

  /** Whether its tangent has been factored, at a cost that is worth saving, and has no corners. */
  get isCostly(): boolean {
    return this.direct?.isCostly === true && !this.history && !this.bed;
  }

  /** Applies the held loads, if there are any, and gives the point from which the others rise. To be called once. */
  start(): PathPoint | undefined {
    return this.held && applyHeldLoads(this);
  }

  linearize(
    free: Float64Array,
    factor: number,
    residual: Float64Array,
    loadRate: Float64Array,
    mayLag = false,
    leap?: Leap,
  ): Tangent {
    this.findLoadRate(free, factor, loadRate);
    const state = this.stateAt(free, factor);
    const isPlastic = this.large.inelastic?.flows;
    residual.set(state.residual.subarray(0, this.size));
    if (!residual.every(Number.isFinite)) return { solve: () => undefined, negative: 0, singular: true };

    if (mayLag && this.costly) return this.lagged(free, factor, residual.slice());
    const wasUnstable = Boolean(this.costly?.negative);
    this.costly = undefined;
    if (leap && this.heedsLeaps) carryForces(this.large, leap);
    const isSoft = isPlastic && this.space.families.length <= FEW_FLOWING_FAMILIES;
    if (!this.stable || isSoft || wasUnstable) return { ...this.factored(), isPlastic };
    // Iteration leaves the state of its own last pass.
    const refactored = (): Tangent => {
      this.large.addPseudoLoads(state.u, state.factors, this.space.vector());
      return this.factored();
    };
    const iterate = this.stable.at(state.u, state.factors);
    if (!iterate) return { ...refactored(), isPlastic };
    let factored: Tangent | undefined;
    const solve = (b: Float64Array): void => {
      if (!factored && iterate(b)) return;
      factored ??= refactored();
      factored.solve(b);
    };
    return { solve, negative: 0, singular: false, isPlastic };
  }

  /** The out-of-balance forces on the free unknowns. */
  residualAt(free: Float64Array, factor: number): Float64Array {
    return this.stateAt(free, factor).residual.subarray(0, this.size);
  }

  commit({ u, factor }: PathPoint): void {
    if (!this.history) return;
    this.stateAt(u, factor);
    this.large.commit();
  }

  /** Goes back to a point of the path, and gives the state to report, with the free translations at a mean of zero. */
  equilibrium(point: PathPoint): Equilibrium {
    revert(this, point);
    const state = { ...this.stateAt(point.u, point.factor), nonlinear: { history: point.history } };
    for (const { solver, start, end } of this.freeBodies) solver.centre(state.u.subarray(start, end), false);
    return state;
  }

  /**
   * Goes back to a point, and leaves the moduli by which its stability is judged. Where it has yielded they are those of
   * deformation theory. Flow theory keeps the elastic shear modulus, and so gives bifurcations above what tests show.
   */
  bucklingState(point: PathPoint): void {
    const { inelastic } = this.large;
    if (inelastic) inelastic.isHencky = true;
    this.equilibrium(point);
    if (inelastic) inelastic.isHencky = false;
  }

  /** The stiffness that any harmonic meets at a point of an axisymmetric path. It serves until the next evaluation. */
  axisymmetricTangent(point: PathPoint): ModuliOf {
    this.bucklingState(point);
    const byHarmonic = [0, 1, 2].map((n) =>
      remembered((ip: IntegrationPoint) => {
        const moduli = this.stiffness(ip, { n, sine: false }).slice();
        this.large.addStiffness(moduli, ip, 0);
        return moduli;
      }),
    );
    return (ip, { n }) => byHarmonic[Math.min(n, 2)](ip);
  }

  /** The same in two parts, of which the second is cheap to assemble. */
  splitTangent(point: PathPoint): SplitTangent {
    this.bucklingState(point);
    const moduli = zeroModuli();
    const added = (ip: IntegrationPoint): Moduli => {
      this.large.addStiffness(moduli.fill(0), ip, 0);
      return moduli;
    };
    return { linear: this.stiffness, added };
  }

  /** The residual is linear in the factor unless there is heat or supports settle. Then a central difference serves. */
  private findLoadRate(free: Float64Array, factor: number, loadRate: Float64Array): void {
    const rises = this.loadCase.loads.filter(({ isHeld }) => Boolean(isHeld) === (this.stage === 'held'));
    const isLinear = rises.every(({ kind }) => kind !== 'temperature' && kind !== 'settlement');
    const isPressed = rises.some(({ kind }) => kind === 'pressure' || kind === 'fluid' || kind === 'spin');
    if (isLinear && !isPressed) {
      loadRate.set(this.loadingNow().forces.subarray(0, this.size));
      return;
    }
    const delta = (isLinear ? 1 : 1e-4) * (Math.abs(factor) || 1);
    const [above, below] = [factor + delta, factor - delta].map((at) =>
      isLinear ? this.elasticLoadsAt(free, at) : this.stateAt(free, at).residual,
    );
    for (let i = 0; i < this.size; i++) loadRate[i] = (above[i] - below[i]) / (2 * delta);
  }

  private loadingNow(): Loading {
    return this.stage === 'held' && this.held ? this.held : this.rising;
  }

  /** The residual, but for terms that the factor does not change while there is no heat and nothing settles. */
  private elasticLoadsAt(free: Float64Array, factor: number): Float64Array {
    const loads = this.space.vector();
    addMultiple(loads, factor, this.loadingNow().forces);
    const u = this.space.vector(free);
    if (this.held && this.stage === 'rising') addMultiple(u, 1, this.held.settlements);
    this.large.addElasticPseudoLoads(u, this.factorsAt(factor), loads);
    return loads;
  }

  /** Of each load. */
  private factorsAt(factor: number): Float64Array {
    const [onHeld, onRising] = this.stage === 'held' ? [factor, 0] : [1, factor];
    return this.shares.map((share, i) => (this.loadCase.loads[i].isHeld ? onHeld : onRising) * share);
  }

  /** Of the latest pass. */
  private factored(): Tangent {
    this.direct ??= new FactoredTangent(this.large, this.stiffness, this.bed);
    this.factorings++;
    const tangent = this.direct.factor();
    if (this.isCostly) this.costly = tangent.singular ? undefined : tangent;
    return tangent;
  }

  /** Its products are differences of the residual. */
  private lagged(free: Float64Array, factor: number, residual: Float64Array): Tangent {
    const multiply = (x: Float64Array): Float64Array => {
      const share = nudgeAlong(this.space, free, x);
      const nudged = free.map((u, i) => u + share * x[i]);
      return this.residualAt(nudged, factor).map((force, i) => (residual[i] - force) / share);
    };
    let fresh: Tangent | undefined;
    const solve = (b: Float64Array): void => {
      if (!fresh && this.direct?.solveNear(multiply, b)) return;
      if (!fresh) {
        this.stateAt(free, factor);
        this.factorings--;
        fresh = this.factored();
      }
      fresh.solve(b);
    };
    this.factorings++;
    return { solve, negative: 0, singular: false, isLagged: true };
  }

  private loadingOf(areHeld: boolean): Loading {
    const { space, shares } = this;
    const loading = { forces: space.vector(), settlements: space.vector() };
    for (const [i, load] of this.loadCase.loads.entries()) {
      if (Boolean(load.isHeld) !== areHeld) continue;
      addMultiple(loading.forces, shares[i], loadVector(space, [load]));
      this.supports?.addImposed({ ...this.loadCase, loads: [load] }, shares[i], loading.forces);
      addMultiple(loading.settlements, shares[i], settlementVector(space, [load]));
    }
    for (const { solver, start, end } of this.freeBodies) solver.relieve(loading.forces.subarray(start, end));
    return loading;
  }

  private stateAt(free: Float64Array, factor: number): Equilibrium {
    const { space, large, held, rising } = this;
    const onHeld = this.stage === 'held' ? factor : 1;
    const onRising = this.stage === 'held' ? 0 : factor;
    const u = space.vector(free);
    addMultiple(u, onRising, rising.settlements);
    const factors = this.factorsAt(factor);
    const residual = space.vector();
    addMultiple(residual, onRising, rising.forces);
    if (held) {
      addMultiple(u, onHeld, held.settlements);
      addMultiple(residual, onHeld, held.forces);
    }
    addProduct(space, this.stiffness, -1, u, residual, 'ips', applyStiffness);
    large.addPseudoLoads(u, factors, residual);
    this.bed?.addForces(u, residual);
    this.supports?.addForces(u, residual);
    return { space, u, loadCase: this.loadCase, factors, residual };
  }
}
