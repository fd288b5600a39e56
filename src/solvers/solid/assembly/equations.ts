import { Ldlt, SymmetricMatrix, SymmetricPattern } from '../../../numerics/sparse/index.js';
import { type ElementMatrices, turnPair } from '../element/matrices.js';
import { Role, type SolidModel, type Supports } from '../model/model.js';

/** The equations for the slots that are not held. Callers work by slot on the global axes; this turns them. */
export class Equations {
  /** Each slot's unknown, or −1. */
  private readonly unknownOf: Int32Array;
  private readonly slotOf: Int32Array;
  private readonly matrix: SymmetricMatrix;
  private readonly factors: Ldlt;
  private readonly elementUnknowns = new Int32Array(8);

  constructor(
    { nodes, elements }: SolidModel,
    private readonly supports: Supports,
  ) {
    let size = 0;
    this.unknownOf = new Int32Array(2 * nodes.count).map((_, slot) => {
      const role = nodes.role[slot >> 1];
      const exists = role === Role.point || (role === Role.moment && slot % 2 === 0);
      return exists && !supports.held[slot] ? size++ : -1;
    });
    this.slotOf = new Int32Array(size);
    for (let slot = 0; slot < this.unknownOf.length; slot++) {
      if (this.unknownOf[slot] >= 0) this.slotOf[this.unknownOf[slot]] = slot;
    }
    const starts = new Int32Array(elements.count + 1).map((_, e) => 8 * e);
    const coupled = new Int32Array(8 * elements.count).map(
      (_, i) => this.unknownOf[2 * elements.nodes[i >> 1] + (i & 1)],
    );
    const pattern = SymmetricPattern.fromElements(size, starts, coupled);
    const coordinates = new Float64Array(2 * size).map((_, i) => nodes.position[(this.slotOf[i >> 1] & ~1) + (i & 1)]);
    const multipliers = nodes.role.includes(Role.moment)
      ? Uint8Array.from(this.slotOf, (slot) => Number(nodes.role[slot >> 1] === Role.moment))
      : undefined;
    this.factors = new Ldlt(pattern, { coordinates, dimension: 2, multipliers });
    this.matrix = new SymmetricMatrix(pattern);
  }

  /** Leaves the element's stiffness on the support axes. */
  add(element: ElementMatrices): void {
    const { axis } = this.supports;
    const { slots, size, translations } = element;
    for (let row = 0; row < translations; row += 2) {
      if (axis[slots[row] + 1] !== 0 || axis[slots[row]] !== 1) {
        element.turnStiffness(row, axis[slots[row]], axis[slots[row] + 1]);
      }
    }
    for (let i = 0; i < size; i++) this.elementUnknowns[i] = this.unknownOf[slots[i]];
    this.matrix.addElement(this.elementUnknowns, element.stiffness, size);
  }

  /** Gives the first slot whose pivot was lost in round-off, if any was. */
  factor(): number | undefined {
    this.factors.factor(this.matrix);
    const [lost] = this.factors.freeUnknowns;
    return lost === undefined ? undefined : this.slotOf[lost];
  }

  /** Replaces forces by the displacements that they cause, with the held slots at rest. */
  solve(values: Float64Array): void {
    const { slotOf } = this;
    toSupportAxes(this.supports, values);
    const x = new Float64Array(slotOf.length);
    for (let i = 0; i < x.length; i++) x[i] = values[slotOf[i]];
    this.factors.solve(x);
    values.fill(0);
    for (let i = 0; i < x.length; i++) values[slotOf[i]] = x[i];
    toGlobalAxes(this.supports, values);
  }
}

export function toSupportAxes({ axis }: Supports, values: Float64Array): void {
  for (let slot = 0; slot < values.length; slot += 2) turnPair(values, slot, slot + 1, axis[slot], axis[slot + 1]);
}

export function toGlobalAxes({ axis }: Supports, values: Float64Array): void {
  for (let slot = 0; slot < values.length; slot += 2) turnPair(values, slot, slot + 1, axis[slot], -axis[slot + 1]);
}
