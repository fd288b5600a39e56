import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { Equations, toGlobalAxes } from '../assembly/equations.js';
import { boundaryLoads } from '../assembly/loads.js';
import { type FreeMotion, findMechanism } from '../assembly/mechanism.js';
import { addUnbalance, largestStiffness } from '../assembly/unbalance.js';
import { ElementLibrary } from '../element/library.js';
import { Role, type SolidModel, type Supports } from '../model/model.js';
import { supportsInForce } from '../model/supports.js';
import { SETTLED, type SolidSolution } from '../results/solution.js';

/** Correction also stops when a step gains less than this. */
const LEAST_GAIN = 0.7;
/** With an error above this, nothing is worth printing. */
const HOPELESS = 1e-2;
export const CAUSES_OF_ROUND_OFF =
  'look for extreme ratios of stiffness or size, a nearly incompressible material, or supports nearly in line';

/** The message of a failure at a node stops short of its direction, which a dialect gives on its own axes. */
export function solveSolid(model: SolidModel): SolidSolution {
  const supports = supportsInForce(model);
  const mechanism = findMechanism(model, supports);
  if (typeof mechanism === 'object') throw freeToMove(mechanism);
  const isRigid = mechanism === 'none';
  const analysis = new StaticAnalysis(model, supports);
  if (!analysis.assemble()) throw overflow();
  const lost = analysis.equations.factor();
  if (lost !== undefined) {
    const [c, s] = supports.axis.subarray(lost & ~1);
    throw swamped(lost >> 1, lost & 1 ? [-s, c] : [c, s], isRigid);
  }
  const solution = analysis.refine();
  if (!solution.u.every(Number.isFinite)) throw overflow();
  if (solution.error <= HOPELESS) return solution;
  const slot = analysis.leastSettledSlot();
  throw swamped(slot >> 1, slot & 1 ? [0, 1] : [1, 0], isRigid);
}

function overflow(): AnalysisFailure {
  const message = 'the stiffness or the displacements are beyond the range of double precision';
  return new AnalysisFailure('overflow', message, 'check the exponents of the moduli, coordinates and loads');
}

function freeToMove({ node, direction, turns }: FreeMotion): AnalysisFailure {
  const message = `the model is a mechanism: node ${node + 1} is free to move`;
  const hint = turns
    ? 'its part of the model can turn without strain; add a support, or look for parts that meet at only one node'
    : 'its part of the model can slide without strain; hold one of its nodes in that direction';
  return new AnalysisFailure('mechanism', message, hint, { node, direction });
}

/** Round-off has swamped the stiffness at a node. If `isRigid`, the geometry shows that it is no mechanism. */
function swamped(node: number, direction: [number, number], isRigid: boolean): AnalysisFailure {
  if (isRigid) {
    const message = `the model is supported, but round-off swamps the stiffness that holds node ${node + 1}`;
    return new AnalysisFailure('ill-conditioned', message, CAUSES_OF_ROUND_OFF, { node, direction });
  }
  const message = `the model is a mechanism, or within round-off of one: node ${node + 1} is free to move`;
  const hint = 'look for hinges, and for parts that meet at only one node';
  return new AnalysisFailure('mechanism', message, hint, { node, direction });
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
    return { model, supports, u, applied, reach, error, forceError };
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
    this.equations.solve(this.step);
    addMultiple(this.u, 1, this.step);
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
