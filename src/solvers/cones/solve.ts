import { AnalysisFailure } from '../../diagnostics/failure.js';
import { Groups } from '../../numerics/groups.js';
import { followPath, type PathPoint } from '../../numerics/path/index.js';
import { Ldlt } from '../../numerics/sparse/index.js';
import { ConeEquations } from './equations.js';
import { type ConeModel, extentOf, UZ, usedNodes } from './model.js';

/** One of the steps that an increment was taken in. */
export interface Substep {
  readonly factor: number;
  /** At each iteration: the root sum of squares of the out-of-balance forces, and moments over the extent. */
  readonly outOfBalance: readonly number[];
  /** At each iteration: the size of the correction, as a share of the displacements. */
  readonly corrections: readonly number[];
}

/** The state of equilibrium at one of the factors asked for. Its arrays are by slot. */
export interface Increment {
  readonly motion: Float64Array;
  /** Nodal loads and pressure together. */
  readonly load: Float64Array;
  /** What the cones need beyond the load: the reaction where a slot is held, and elsewhere the error. */
  readonly excess: Float64Array;
  readonly substeps: readonly Substep[];
  /** False once the symmetric part of the tangent has a negative eigenvalue. */
  readonly stable: boolean;
}

export interface ConePath {
  readonly outcome: 'done' | 'limit' | 'no-convergence';
  readonly increments: readonly Increment[];
  /** The last factor at which equilibrium was found, and the displacements there by slot. */
  readonly reached: number;
  readonly motion: Float64Array;
  /** The factor near which the path first became unstable, if it did. */
  readonly unstableFrom?: number;
  /** False where the pressure has no potential, so that a negative eigenvalue does not prove instability. */
  readonly conservative: boolean;
}

/** Told the share of the increments that is done. */
type Progress = (fraction: number) => void;

/** Loads the model to each of these factors in turn, as far as the first limit point. */
export function solveCones(model: ConeModel, factors: readonly number[], progress?: Progress): ConePath {
  const slot = freeSlot(model);
  if (slot !== undefined) throw mechanismAt(slot, 'the model is a mechanism');
  if (!factors.every(Number.isFinite)) throw overflow();
  const equations = new ConeEquations(model);
  checkAtRest(equations);
  return follow(equations, factors, extentOf(model), progress);
}

function overflow(): AnalysisFailure {
  const message = 'the stiffness or the displacements are beyond the range of double precision';
  return new AnalysisFailure('overflow', message, 'check the exponents of the moduli, coordinates, loads and factors');
}

function mechanismAt(slot: number, message: string, hint?: string): AnalysisFailure {
  return new AnalysisFailure('mechanism', message, hint, { node: Math.floor(slot / 3), freedom: slot % 3 });
}

function checkAtRest(equations: ConeEquations): void {
  const { size, numbering, matrix, load } = equations;
  if (!equations.assemble(new Float64Array(size), 0)) throw overflow();
  const ldlt = new Ldlt(matrix.pattern);
  ldlt.factor(matrix);
  const linear = numbering.restrict(load);
  ldlt.solve(linear);
  if (!linear.every(Number.isFinite)) throw overflow();
  if (ldlt.inertia.positive === size) return;
  const softest = linear.reduce((best, value, k) => (Math.abs(value) > Math.abs(linear[best]) ? k : best), 0);
  const hint = 'a ring of very large radius needs the supports of a beam; or the elements are far too short';
  const slot = numbering.freedomOf[ldlt.freeUnknowns[0] ?? softest];
  throw mechanismAt(slot, 'the model is within round-off of a mechanism', hint);
}

function follow(equations: ConeEquations, stops: readonly number[], extent: number, progress?: Progress): ConePath {
  const increments: Increment[] = [];
  let substeps: Substep[] = [];
  let last: Pick<PathPoint, 'u' | 'factor'> = { u: new Float64Array(equations.size), factor: 0 };
  let unstableFrom: number | undefined;
  const path = followPath(equations, { stops, throughLimits: false });
  let next = path.next();
  for (; !next.done; next = path.next()) {
    const { u, factor, kind, negative, outOfBalance, corrections } = next.value;
    // A model with every slot prescribed has no residual by which to refuse a senseless state.
    if (kind === 'stop' && !equations.assemble(u, factor)) break;
    if (negative > 0) unstableFrom ??= (last.factor + factor) / 2;
    last = next.value;
    substeps.push({ factor, outOfBalance: outOfBalance.map((work) => work / extent), corrections });
    if (kind !== 'stop') continue;
    const load = equations.load.map((force) => factor * force);
    const excess = equations.internal.map((force, slot) => force - load[slot]);
    increments.push({ motion: equations.motion.slice(), load, excess, substeps, stable: negative === 0 });
    substeps = [];
    progress?.(increments.length / stops.length);
  }
  equations.assemble(last.u, last.factor);
  return {
    outcome: next.value === 'done' || next.value === 'limit' ? next.value : 'no-convergence',
    increments,
    reached: last.factor,
    motion: equations.motion,
    unstableFrom,
    conservative: equations.pressureSteps.length === 0,
  };
}

/**
 * The slot of a motion that nothing resists, if there is one. Cones are rigidly joined and their rings resist all
 * else, so a part can only slide along the axis. A node that belongs to no cone matters only if it is loaded.
 */
function freeSlot(model: ConeModel): number | undefined {
  const { nodes, cones } = model;
  const used = usedNodes(model);
  const parts = new Groups(nodes.length);
  for (const { i, j } of cones) parts.join(i, j);
  const isHeld = new Uint8Array(nodes.length);
  for (const [n, { held }] of nodes.entries()) if (held[UZ]) isHeld[parts.find(n)] = 1;
  for (const [n, { held, given }] of nodes.entries()) {
    if (used[n] && !isHeld[parts.find(n)]) return 3 * n + UZ;
    const loaded = used[n] ? -1 : given.findIndex((value, d) => value !== 0 && !held[d]);
    if (loaded >= 0) return 3 * n + loaded;
  }
  return undefined;
}
