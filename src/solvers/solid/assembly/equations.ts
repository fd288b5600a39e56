import { Numbering } from '../../../fem/numbering/numbering.js';
import { largestMagnitude } from '../../../numerics/dense/matrix.js';
import { Ldlt, SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { type ElementMatrices, turnPair } from '../element/matrices.js';
import { Role, type SolidModel, type Supports } from '../model/model.js';

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The equations for the slots that are not held. Callers work by slot on the global axes; this turns them. */
export class Equations {
  private readonly numbering: Numbering;
  private readonly matrix: SymmetricMatrix;
  private readonly factors: Ldlt;
  private readonly hasMoments: boolean;

  constructor(
    { nodes, elements }: SolidModel,
    private readonly supports: Supports,
  ) {
    this.numbering = new Numbering(2 * nodes.count, (slot) => {
      const role = nodes.role[slot >> 1];
      const exists = role === Role.point || (role === Role.moment && slot % 2 === 0);
      return exists && !supports.held[slot];
    });
    const { size, freedomOf: slotOf } = this.numbering;
    const starts = new Int32Array(elements.count + 1).map((_, e) => 4 * e);
    const pattern = this.numbering.nodalPattern({ starts, items: elements.nodes }, 2);
    const coordinates = new Float64Array(2 * size).map((_, i) => nodes.position[(slotOf[i >> 1] & ~1) + (i & 1)]);
    this.hasMoments = nodes.role.includes(Role.moment);
    const multipliers = this.hasMoments
      ? Uint8Array.from(slotOf, (slot) => (nodes.role[slot >> 1] === Role.moment ? 1 : 0))
      : undefined;
    this.factors = new Ldlt(pattern, { coordinates, dimension: 2, multipliers });
    this.matrix = new SymmetricMatrix(pattern);
  }

  /** Leaves the element's stiffness on the support axes. */
  add(element: ElementMatrices): void {
    const { axis } = this.supports;
    const { slots, translations } = element;
    for (let row = 0; row < translations; row += 2) {
      if (axis[slots[row] + 1] !== 0 || axis[slots[row]] !== 1) {
        element.turnStiffness(row, axis[slots[row]], axis[slots[row] + 1]);
      }
    }
    this.numbering.addMatrix(this.matrix, slots, element.stiffness);
  }

  /** Gives the first slot whose pivot was lost in round-off, if any was. */
  factor(): number | undefined {
    this.factors.factor(this.matrix);
    const [lost] = this.factors.freeUnknowns;
    return lost === undefined ? undefined : this.numbering.freedomOf[lost];
  }

  /**
   * About the most that round-off in the matrix and its factor can move a point, as a share of the largest displacement.
   * Like elements round alike, so every equation's error is taken to push one way, by an uneven amount.
   */
  roundOff(): number {
    if (this.hasMoments) return Infinity;
    const x = new Float64Array(this.numbering.size);
    for (let i = 0; i < x.length; i++)
      x[i] = Number.EPSILON * this.matrix.diagonal(i) * (0.5 + ((i * GOLDEN_RATIO) % 1));
    this.factors.solve(x);
    return largestMagnitude(x);
  }

  /** Replaces forces by the displacements that they cause, with the held slots at rest. */
  solve(values: Float64Array): void {
    toSupportAxes(this.supports, values);
    const x = this.numbering.restrict(values);
    this.factors.solve(x);
    this.numbering.expand(x, values.fill(0));
    toGlobalAxes(this.supports, values);
  }
}

export function toSupportAxes({ axis }: Supports, values: Float64Array): void {
  for (let slot = 0; slot < values.length; slot += 2) turnPair(values, slot, slot + 1, axis[slot], axis[slot + 1]);
}

export function toGlobalAxes({ axis }: Supports, values: Float64Array): void {
  for (let slot = 0; slot < values.length; slot += 2) turnPair(values, slot, slot + 1, axis[slot], -axis[slot + 1]);
}
