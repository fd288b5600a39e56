/**
 * The equilibrium of a model of cones, with loads and prescribed motions in proportion to one factor.
 * Follower pressure has a potential, but for a skew term between ur and uz at each node where the pressure changes or
 * ends. The symmetric part of the tangent is factored, and the skew part is brought in by iteration.
 */
import { HELD, Numbering } from '../../fem/numbering/numbering.js';
import { gmres } from '../../numerics/gmres.js';
import type { NonlinearSystem, Tangent } from '../../numerics/path/index.js';
import { Ldlt, SymmetricMatrix } from '../../numerics/sparse/index.js';
import { ConeElement } from './element.js';
import { type ConeModel, extentOf, ROTATION, UR, UZ, usedNodes } from './model.js';

const DIRECTIONS = [UR, UZ, ROTATION];

export class ConeEquations implements NonlinearSystem {
  readonly size: number;
  readonly weights: Float64Array;
  /** Its freedoms are the slots. */
  readonly numbering: Numbering;
  /** By slot, as last assembled: the displacements, the loads at factor 1, and the forces that the cones need. */
  readonly motion: Float64Array;
  readonly load: Float64Array;
  readonly internal: Float64Array;
  /** The symmetric part of the tangent, as last assembled. */
  readonly matrix: SymmetricMatrix;
  /** The nodes that have a skew term, each with the pressure that arrives there less the pressure that leaves. */
  readonly pressureSteps: readonly { readonly node: number; readonly step: number }[];

  /** By slot: the prescribed motion and the nodal load at factor 1. */
  private readonly prescribed: Float64Array;
  private readonly nodalLoad: Float64Array;
  /** By slot: the forces that the prescribed motion takes, per unit of factor. */
  private readonly drag: Float64Array;
  private readonly coneSlots: readonly Int32Array[];
  private readonly symmetricPart = new Float64Array(36);
  private readonly element: ConeElement;
  private readonly ldlt: Ldlt;

  constructor(private readonly model: ConeModel) {
    const { nodes, cones } = model;
    const used = usedNodes(model);
    const bySlot = (): Float64Array => new Float64Array(3 * nodes.length);
    [this.motion, this.load, this.internal, this.drag] = [bySlot(), bySlot(), bySlot(), bySlot()];
    [this.prescribed, this.nodalLoad] = [bySlot(), bySlot()];
    const isFree = new Uint8Array(3 * nodes.length);
    for (const [n, { r, held, given }] of nodes.entries()) {
      for (const d of r === 0 ? [UZ] : DIRECTIONS) {
        (held[d] ? this.prescribed : this.nodalLoad)[3 * n + d] = given[d];
        if (used[n] && !held[d]) isFree[3 * n + d] = 1;
      }
    }
    this.numbering = new Numbering(isFree.length, (slot) => isFree[slot] === 1);
    this.size = this.numbering.size;
    const extent = extentOf(model);
    this.weights = Float64Array.from(this.numbering.freedomOf, (slot) => (slot % 3 === ROTATION ? 1 : 1 / extent));
    this.coneSlots = cones.map(({ i, j }) => Int32Array.from([i, j].flatMap((n) => DIRECTIONS.map((d) => 3 * n + d))));
    const pattern = this.numbering.pattern(this.coneSlots);
    // A pivot passes through zero at a limit point, and the path needs it however small it is.
    this.ldlt = new Ldlt(pattern, { pivotTolerance: 0 });
    this.matrix = new SymmetricMatrix(pattern);
    this.element = new ConeElement(model);
    this.pressureSteps = this.findPressureSteps();
  }

  linearize(u: Float64Array, factor: number, residual: Float64Array, loadRate: Float64Array): Tangent {
    const { load, internal, drag, ldlt } = this;
    const slots = this.numbering.freedomOf;
    if (!this.assemble(u, factor)) {
      residual.fill(Number.NaN);
      return { solve: () => undefined, negative: 0, singular: true };
    }
    for (let k = 0; k < this.size; k++) {
      residual[k] = factor * load[slots[k]] - internal[slots[k]];
      loadRate[k] = load[slots[k]] - drag[slots[k]];
    }
    ldlt.factor(this.matrix);
    const solve = (b: Float64Array): void => {
      ldlt.solve(b);
      if (this.pressureSteps.length > 0) gmres((x) => this.skewMotion(x, factor), b, this.weights);
    };
    return { solve, negative: ldlt.inertia.negative, singular: ldlt.inertia.zero > 0 };
  }

  /** False for a state that makes no sense. */
  assemble(u: Float64Array, factor: number): boolean {
    const { motion, load, internal, drag, prescribed, numbering, coneSlots, element, symmetricPart } = this;
    for (let slot = 0; slot < motion.length; slot++) motion[slot] = factor * prescribed[slot];
    numbering.expand(u, motion);
    load.set(this.nodalLoad);
    internal.fill(0);
    drag.fill(0);
    this.matrix.clear();
    const { cones } = this.model;
    const { tangent } = element;
    for (let e = 0; e < cones.length; e++) {
      if (!element.form(cones[e], motion, factor)) return false;
      for (let row = 0; row < 6; row++) {
        const slot = coneSlots[e][row];
        load[slot] += element.load[row];
        internal[slot] += element.internal[row];
        for (let column = 0; column < 6; column++) {
          drag[slot] += tangent[6 * row + column] * prescribed[coneSlots[e][column]];
          symmetricPart[6 * row + column] = (tangent[6 * row + column] + tangent[6 * column + row]) / 2;
        }
      }
      numbering.addMatrix(this.matrix, coneSlots[e], symmetricPart);
    }
    return this.matrix.values.every(Number.isFinite);
  }

  private findPressureSteps(): { node: number; step: number }[] {
    const steps = new Float64Array(this.model.nodes.length);
    for (const { i, j, pressure } of this.model.cones) {
      steps[j] += pressure;
      steps[i] -= pressure;
    }
    const isFree = (node: number): boolean => [UR, UZ].every((d) => this.numbering.unknownOf[3 * node + d] !== HELD);
    return Array.from(steps, (step, node) => ({ node, step })).filter(({ node, step }) => step !== 0 && isFree(node));
  }

  /** The symmetric part's answer to the forces that the skew part makes of x. */
  private skewMotion(x: Float64Array, factor: number): Float64Array {
    const forces = new Float64Array(this.size);
    for (const { node, step } of this.pressureSteps) {
      const skew = Math.PI * factor * step * (this.model.nodes[node].r + this.motion[3 * node + UR]);
      const ur = this.numbering.unknownOf[3 * node + UR];
      const uz = this.numbering.unknownOf[3 * node + UZ];
      forces[ur] = skew * x[uz];
      forces[uz] = -skew * x[ur];
    }
    this.ldlt.solve(forces);
    return forces;
  }
}
