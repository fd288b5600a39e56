import { FactorTooLargeError } from '../../../numerics/sparse/index.js';
import { Equations, toGlobalAxes } from '../assembly/equations.js';
import { boundaryLoads } from '../assembly/loads.js';
import { type FreeMotion, findMechanism } from '../assembly/mechanism.js';
import { addUnbalance, largestStiffness } from '../assembly/unbalance.js';
import { ElementLibrary } from '../element/library.js';
import { Role, type SolidModel, type Supports } from '../model/model.js';
import { supportsInForce } from '../model/supports.js';
import { SETTLED, type SolidSolution } from '../results/solution.js';

export type SolidFailure =
  | { readonly outcome: 'mechanism'; readonly motion: FreeMotion }
  /** Round-off has swamped the stiffness at `node`. If `rigid`, the geometry shows that it is no mechanism. */
  | {
      readonly outcome: 'singular';
      readonly node: number;
      readonly direction: [number, number];
      readonly rigid: boolean;
    }
  | { readonly outcome: 'too-large'; readonly message: string }
  | { readonly outcome: 'overflow' };

/** Correction also stops when a step gains less than this. */
const LEAST_GAIN = 0.7;
/** With an error above this, nothing is worth printing. */
const HOPELESS = 1e-2;

export function solveSolid(model: SolidModel): SolidSolution | SolidFailure {
  const supports = supportsInForce(model);
  const mechanism = findMechanism(model, supports);
  if (typeof mechanism === 'object') return { outcome: 'mechanism', motion: mechanism };
  try {
    return solveSupported(model, supports, mechanism === 'none');
  } catch (cause) {
    if (cause instanceof FactorTooLargeError) return { outcome: 'too-large', message: cause.message };
    throw cause;
  }
}

function solveSupported(model: SolidModel, supports: Supports, rigid: boolean): SolidSolution | SolidFailure {
  const analysis = new StaticAnalysis(model, supports);
  if (!analysis.assemble()) return { outcome: 'overflow' };
  const lost = analysis.equations.factor();
  if (lost !== undefined) {
    const [c, s] = supports.axis.subarray(lost & ~1);
    return { outcome: 'singular', node: lost >> 1, direction: lost & 1 ? [-s, c] : [c, s], rigid };
  }
  const solution = analysis.refine();
  if (!solution.u.every(Number.isFinite)) return { outcome: 'overflow' };
  if (solution.error <= HOPELESS) return solution;
  const worst = analysis.leastSettledSlot();
  return { outcome: 'singular', node: worst >> 1, direction: worst & 1 ? [0, 1] : [1, 0], rigid };
}

/** Solves by iterative refinement, starting from the prescribed values. The first step is the usual direct solution. */
class StaticAnalysis {
  readonly equations: Equations;
  private readonly library: ElementLibrary;
  private readonly axisymmetric: boolean;
  private readonly boundary: Float64Array;
  private readonly applied: Float64Array;
  private readonly u: Float64Array;
  /** The unbalanced forces, and then the correction that they call for. */
  private readonly step: Float64Array;
  private stiffest = 0;
  /** The displacement that an element's thermal forces would cause in it alone. */
  private thermalReach = 0;

  constructor(
    private readonly model: SolidModel,
    private readonly supports: Supports,
  ) {
    this.equations = new Equations(model, supports);
    this.library = new ElementLibrary(model);
    this.axisymmetric = model.analysis === 'axisymmetric';
    this.boundary = boundaryLoads(model);
    this.applied = this.boundary.slice();
    this.step = this.boundary.slice();
    this.u = supports.imposed.map((value, slot) => (supports.held[slot] ? value : 0));
    toGlobalAxes(supports, this.u);
  }

  /** False if a stiffness is beyond double precision. */
  assemble(): boolean {
    for (let e = 0; e < this.model.elements.count; e++) {
      const element = this.library.form(e);
      const stiffness = largestStiffness(element);
      this.stiffest = Math.max(this.stiffest, stiffness);
      for (let i = 0; i < element.translations; i++) {
        this.applied[element.slots[i]] += element.body[i];
        this.thermalReach = Math.max(this.thermalReach, Math.abs(element.thermal[i]) / stiffness);
      }
      addUnbalance(element, this.u, this.axisymmetric, this.step);
      this.equations.add(element);
    }
    return Number.isFinite(this.stiffest + this.thermalReach);
  }

  refine(): SolidSolution {
    const { model, supports, u, applied } = this;
    this.correct();
    const least = Math.max(this.thermalReach, this.largest(applied) / this.stiffest);
    let reach: number;
    let error = Infinity;
    let before: number;
    do {
      this.findUnbalance();
      this.correct();
      before = error;
      reach = Math.max(least, this.largest(u));
      error = reach > 0 ? this.largest(this.step) / reach : 0;
    } while (error > SETTLED && error < LEAST_GAIN * before);
    const total = applied.reduce((sum, force, slot) => sum + (this.isDisplacement(slot) ? Math.abs(force) : 0), 0);
    const forceError = total > 0 ? (Number.EPSILON * this.stiffest * reach) / total : 0;
    return { outcome: 'solved', model, supports, u, applied, reach, error, forceError };
  }

  leastSettledSlot(): number {
    const largest = this.largest(this.step);
    return this.step.findIndex((value, slot) => this.isDisplacement(slot) && Math.abs(value) === largest);
  }

  private findUnbalance(): void {
    this.step.set(this.boundary);
    for (let e = 0; e < this.model.elements.count; e++) {
      addUnbalance(this.library.form(e), this.u, this.axisymmetric, this.step);
    }
  }

  private correct(): void {
    const { u, step } = this;
    this.equations.solve(step);
    for (let slot = 0; slot < u.length; slot++) u[slot] += step[slot];
  }

  private largest(values: Float64Array): number {
    let largest = 0;
    for (let slot = 0; slot < values.length; slot++) {
      if (this.isDisplacement(slot)) largest = Math.max(largest, Math.abs(values[slot]));
    }
    return largest;
  }

  private isDisplacement(slot: number): boolean {
    return this.model.nodes.role[slot >> 1] === Role.point;
  }
}
