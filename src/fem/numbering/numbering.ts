/**
 * A freedom is any coefficient of a model's field. An unknown is a freedom that is not held: a row of the equations.
 * An element is just a list of freedoms, of any length, so that unlike elements may be mixed.
 */
import { accumulate, type Lists, withRoom } from '../../numerics/ordering/graph.js';
import { type SymmetricMatrix, SymmetricPattern } from '../../numerics/sparse/index.js';

export const HELD = -1;

export class Numbering {
  /** The number of unknowns. They are in the order of their freedoms. */
  readonly size: number;
  /** By freedom: its unknown, or HELD. */
  readonly unknownOf: Int32Array;
  readonly freedomOf: Int32Array;
  private elementUnknowns: Int32Array = new Int32Array(0);

  constructor(freedoms: number, isFree: (freedom: number) => boolean) {
    this.unknownOf = new Int32Array(freedoms).fill(HELD);
    const free = new Int32Array(freedoms);
    let size = 0;
    for (let freedom = 0; freedom < freedoms; freedom++) {
      if (!isFree(freedom)) continue;
      free[size] = freedom;
      this.unknownOf[freedom] = size++;
    }
    this.size = size;
    this.freedomOf = free.subarray(0, size);
  }

  /** @param elements the freedoms of each */
  pattern(elements: readonly Int32Array[]): SymmetricPattern {
    const starts = Int32Array.from([0, ...elements.map(({ length }) => length)]);
    const items = new Int32Array(accumulate(starts));
    for (const [e, freedoms] of elements.entries()) items.set(freedoms, starts[e]);
    return this.nodalPattern({ starts, items }, 1);
  }

  /** From the nodes of each element, where node n has `perNode` freedoms from perNode × n on. */
  nodalPattern({ starts, items: nodes }: Lists, perNode: number): SymmetricPattern {
    const unknowns = new Int32Array(perNode * nodes.length);
    for (let at = 0; at < nodes.length; at++) {
      for (let k = 0; k < perNode; k++) unknowns[perNode * at + k] = this.unknownOf[perNode * nodes[at] + k];
    }
    const unknownStarts = starts.map((start) => perNode * start);
    return SymmetricPattern.fromElements(this.size, unknownStarts, unknowns);
  }

  /** Adds an element's symmetric count × count matrix, stored by rows. */
  addMatrix(matrix: SymmetricMatrix, freedoms: Int32Array, dense: Float64Array, count = freedoms.length): void {
    this.elementUnknowns = withRoom(this.elementUnknowns, count);
    for (let i = 0; i < count; i++) this.elementUnknowns[i] = this.unknownOf[freedoms[i]];
    matrix.addElement(this.elementUnknowns, dense, count);
  }

  /** An element's coefficients, from a vector of the unknowns. Held ones are zero. */
  gather(freedoms: Int32Array, u: Float64Array, out: Float64Array = new Float64Array(freedoms.length)): Float64Array {
    for (let i = 0; i < freedoms.length; i++) {
      const unknown = this.unknownOf[freedoms[i]];
      out[i] = unknown === HELD ? 0 : u[unknown];
    }
    return out;
  }

  /** Adds an element's forces to a vector of the unknowns. */
  scatter(freedoms: Int32Array, forces: Float64Array, vector: Float64Array): void {
    for (let i = 0; i < freedoms.length; i++) {
      const unknown = this.unknownOf[freedoms[i]];
      if (unknown !== HELD) vector[unknown] += forces[i];
    }
  }

  /** The entries of a vector by freedom that belong to unknowns. */
  restrict(byFreedom: Float64Array): Float64Array {
    const u = new Float64Array(this.size);
    for (let i = 0; i < u.length; i++) u[i] = byFreedom[this.freedomOf[i]];
    return u;
  }

  /** Writes the unknowns into a vector by freedom, and leaves its held entries alone. */
  expand(u: Float64Array, byFreedom: Float64Array): void {
    for (let i = 0; i < this.size; i++) byFreedom[this.freedomOf[i]] = u[i];
  }
}
