/**
 * The equilibrium of a model of cones, with loads and prescribed motions in proportion to one factor.
 * Follower pressure has a potential, but for a skew term between ur and uz at each node where the pressure changes or
 * ends. The symmetric part of the tangent is factored, and the skew part is brought in by iteration.
 */
import { gmres } from '../../numerics/gmres.js';
import type { NonlinearSystem, Tangent } from '../../numerics/path/index.js';
import { Ldlt, SymmetricMatrix, SymmetricPattern } from '../../numerics/sparse/index.js';
import { ConeElement } from './element.js';
import { type ConeModel, extentOf, ROTATION, UR, UZ, usedNodes } from './model.js';

export class ConeEquations implements NonlinearSystem {
  readonly size: number;
  readonly weights: Float64Array;
  /** The slot of each unknown. */
  readonly slots: Int32Array;
  /** By slot, as last assembled: the displacements, the loads at factor 1, and the forces that the cones need. */
  readonly motion: Float64Array;
  readonly load: Float64Array;
  readonly internal: Float64Array;
  /** The symmetric part of the tangent, as last assembled. */
  readonly matrix: SymmetricMatrix;
  /** The nodes that have a skew term, each with the pressure that arrives there less the pressure that leaves. */
  readonly pressureSteps: readonly { readonly node: number; readonly step: number }[];

  /** By slot: the unknown or -1, the prescribed motion and the nodal load at factor 1. */
  private readonly unknownAt: Int32Array;
  private readonly prescribed: Float64Array;
  private readonly nodalLoad: Float64Array;
  /** By slot: the forces that the prescribed motion takes, per unit of factor. */
  private readonly drag: Float64Array;
  private readonly coneSlots: Int32Array;
  private readonly coneUnknowns = new Int32Array(6);
  private readonly symmetricPart = new Float64Array(36);
  private readonly element: ConeElement;
  private readonly ldlt: Ldlt;

  constructor(private readonly model: ConeModel) {
    const { nodes, cones } = model;
    const used = usedNodes(model);
    const bySlot = (): Float64Array => new Float64Array(3 * nodes.length);
    [this.motion, this.load, this.internal, this.drag] = [bySlot(), bySlot(), bySlot(), bySlot()];
    [this.prescribed, this.nodalLoad] = [bySlot(), bySlot()];
    this.unknownAt = new Int32Array(3 * nodes.length).fill(-1);
    const slots: number[] = [];
    for (const [n, { r, held, given }] of nodes.entries()) {
      for (const d of r === 0 ? [UZ] : [UR, UZ, ROTATION]) {
        (held[d] ? this.prescribed : this.nodalLoad)[3 * n + d] = given[d];
        if (used[n] && !held[d]) this.unknownAt[3 * n + d] = slots.push(3 * n + d) - 1;
      }
    }
    this.size = slots.length;
    this.slots = Int32Array.from(slots);
    const extent = extentOf(model);
    this.weights = Float64Array.from(slots, (slot) => (slot % 3 === ROTATION ? 1 : 1 / extent));
    this.coneSlots = new Int32Array(6 * cones.length).map((_, at) => {
      const { i, j } = cones[Math.floor(at / 6)];
      return 3 * (at % 6 < 3 ? i : j) + (at % 3);
    });
    const starts = new Int32Array(cones.length + 1).map((_, e) => 6 * e);
    const unknowns = this.coneSlots.map((slot) => this.unknownAt[slot]);
    const pattern = SymmetricPattern.fromElements(this.size, starts, unknowns);
    // A pivot passes through zero at a limit point, and the path needs it however small it is.
    this.ldlt = new Ldlt(pattern, { pivotTolerance: 0 });
    this.matrix = new SymmetricMatrix(pattern);
    this.element = new ConeElement(model);
    this.pressureSteps = this.findPressureSteps();
  }

  linearize(u: Float64Array, factor: number, residual: Float64Array, loadRate: Float64Array): Tangent {
    const { slots, load, internal, drag, ldlt } = this;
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
    const { motion, load, internal, drag, prescribed, unknownAt, coneSlots, element, symmetricPart } = this;
    for (let slot = 0; slot < motion.length; slot++) {
      motion[slot] = unknownAt[slot] < 0 ? factor * prescribed[slot] : u[unknownAt[slot]];
    }
    load.set(this.nodalLoad);
    internal.fill(0);
    drag.fill(0);
    this.matrix.clear();
    const { cones } = this.model;
    const { tangent } = element;
    for (let e = 0; e < cones.length; e++) {
      if (!element.form(cones[e], motion, factor)) return false;
      for (let row = 0; row < 6; row++) {
        const slot = coneSlots[6 * e + row];
        this.coneUnknowns[row] = unknownAt[slot];
        load[slot] += element.load[row];
        internal[slot] += element.internal[row];
        for (let column = 0; column < 6; column++) {
          drag[slot] += tangent[6 * row + column] * prescribed[coneSlots[6 * e + column]];
          symmetricPart[6 * row + column] = (tangent[6 * row + column] + tangent[6 * column + row]) / 2;
        }
      }
      this.matrix.addElement(this.coneUnknowns, symmetricPart, 6);
    }
    return this.matrix.values.every(Number.isFinite);
  }

  private findPressureSteps(): { node: number; step: number }[] {
    const steps = new Float64Array(this.model.nodes.length);
    for (const { i, j, pressure } of this.model.cones) {
      steps[j] += pressure;
      steps[i] -= pressure;
    }
    const isFree = (node: number): boolean => this.unknownAt[3 * node + UR] >= 0 && this.unknownAt[3 * node + UZ] >= 0;
    return Array.from(steps, (step, node) => ({ node, step })).filter(({ node, step }) => step !== 0 && isFree(node));
  }

  /** The symmetric part's answer to the forces that the skew part makes of x. */
  private skewMotion(x: Float64Array, factor: number): Float64Array {
    const forces = new Float64Array(this.size);
    for (const { node, step } of this.pressureSteps) {
      const skew = Math.PI * factor * step * (this.model.nodes[node].r + this.motion[3 * node + UR]);
      const [ur, uz] = [this.unknownAt[3 * node + UR], this.unknownAt[3 * node + UZ]];
      forces[ur] = skew * x[uz];
      forces[uz] = -skew * x[ur];
    }
    this.ldlt.solve(forces);
    return forces;
  }
}
