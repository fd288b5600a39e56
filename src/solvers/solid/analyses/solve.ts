import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { largestMagnitude } from '../../../numerics/dense/matrix.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { Equations, toGlobalAxes } from '../assembly/equations.js';
import { boundaryLoads } from '../assembly/loads.js';
import { type FreeMotion, findMechanism } from '../assembly/mechanism.js';
import { addUnbalance, largestStiffness } from '../assembly/unbalance.js';
import { ElementLibrary } from '../element/library.js';
import { atPoints, type SolidModel, type Supports } from '../model/model.js';
import { supportsInForce } from '../model/supports.js';
import { SETTLED, type SolidSolution } from '../results/solution.js';

/** Correction also stops when a step gains less than this. */
const LEAST_GAIN = 0.7;
/** A model with more elements forms them again, to correct its solution, only if round-off may call for it. */
const FEW_ELEMENTS = 2000;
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
  const system = assemble(model, supports);
  const lost = system.equations.factor();
  if (lost !== undefined) {
    const [c, s] = supports.axis.subarray(lost & ~1);
    throw swamped(lost >> 1, lost & 1 ? [-s, c] : [c, s], isRigid);
  }
  const solution = refine(model, supports, system);
  if (!solution.u.every(Number.isFinite)) throw overflow();
  if (solution.error <= HOPELESS) return solution;
  const unsettled = atPoints(model.nodes, system.step).map(Math.abs);
  const slot = unsettled.indexOf(largestMagnitude(unsettled));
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

/** The equations, with `u` at the prescribed values and `step` the forces that those leave unbalanced. */
function assemble(model: SolidModel, supports: Supports) {
  const equations = new Equations(model, supports);
  const library = new ElementLibrary(model);
  const applied = boundaryLoads(model);
  const step = applied.slice();
  const u = supports.imposed.map((value, slot) => (supports.held[slot] ? value : 0));
  toGlobalAxes(supports, u);
  let stiffest = 0;
  /** The displacement that an element's thermal forces would cause in it alone. */
  let thermalReach = 0;
  for (let e = 0; e < model.elements.count; e++) {
    const element = library.form(e);
    const stiffness = largestStiffness(element);
    stiffest = Math.max(stiffest, stiffness);
    for (let i = 0; i < element.translations; i++) {
      applied[element.slots[i]] += element.body[i];
      thermalReach = Math.max(thermalReach, Math.abs(element.thermal[i]) / stiffness);
    }
    addUnbalance(element, u, model.analysis === 'axisymmetric', step);
    equations.add(element);
  }
  if (!Number.isFinite(stiffest + thermalReach)) throw overflow();
  return { equations, library, applied, u, step, stiffest, thermalReach };
}

/** Solves by iterative refinement, whose first step is the usual direct solution. The last correction stays in `step`. */
function refine(model: SolidModel, supports: Supports, system: ReturnType<typeof assemble>): SolidSolution {
  const { equations, library, applied, u, step, stiffest, thermalReach } = system;
  const largest = (bySlot: Float64Array): number => largestMagnitude(atPoints(model.nodes, bySlot));
  const correct = (): void => {
    equations.solve(step);
    addMultiple(u, 1, step);
  };
  correct();
  const least = Math.max(thermalReach, largest(applied) / stiffest);
  const axisymmetric = model.analysis === 'axisymmetric';
  let reach = Math.max(least, largest(u));
  let error = model.elements.count > FEW_ELEMENTS ? equations.roundOff() : Infinity;
  if (!(error <= SETTLED)) error = Infinity;
  for (let isGaining = true; error > SETTLED && isGaining; ) {
    step.set(boundaryLoads(model));
    for (let e = 0; e < model.elements.count; e++) addUnbalance(library.form(e), u, axisymmetric, step);
    correct();
    const before = error;
    reach = Math.max(least, largest(u));
    error = reach > 0 ? largest(step) / reach : 0;
    isGaining = error < LEAST_GAIN * before;
  }
  const total = atPoints(model.nodes, applied).reduce((sum, force) => sum + Math.abs(force), 0);
  const forceError = total > 0 ? (Number.EPSILON * stiffest * reach) / total : 0;
  return { model, supports, u, applied, reach, error, forceError };
}
