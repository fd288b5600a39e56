import type { SolidModel } from '../model/model.js';

/** One element's equations, K u = thermal + body, in storage that the next element reuses. */
export class ElementMatrices {
  /** The model's slot for each row. */
  readonly slots: Int32Array;
  /** Row-major, `size` × `size`. */
  readonly stiffness: Float64Array;
  readonly thermal: Float64Array;
  readonly body: Float64Array;

  /** The first `translations` rows are displacements, in (r, z) pairs; the rest are moments. */
  constructor(
    readonly size: number,
    readonly translations: number = size,
  ) {
    this.slots = new Int32Array(size);
    this.stiffness = new Float64Array(size * size);
    this.thermal = new Float64Array(size);
    this.body = new Float64Array(size);
  }

  clear(): void {
    // On so few numbers, a call to `fill` costs more than a loop.
    const { stiffness, thermal, body } = this;
    for (let i = 0; i < stiffness.length; i++) stiffness[i] = 0;
    for (let i = 0; i < thermal.length; i++) thermal[i] = body[i] = 0;
  }

  /** Makes rows 2 × corner and 2 × corner + 1 the displacements of this node. */
  attach(corner: number, node: number): void {
    this.slots[2 * corner] = 2 * node;
    this.slots[2 * corner + 1] = 2 * node + 1;
  }

  /** Attaches a solid element's nodes, and copies their coordinates into `corners`. */
  attachCorners({ nodes, elements }: SolidModel, element: number, corners: Float64Array): void {
    for (let c = 0; c < this.size / 2; c++) this.attach(c, elements.nodes[4 * element + c]);
    for (let i = 0; i < this.size; i++) corners[i] = nodes.position[this.slots[i]];
  }

  /** Copies the element's share of `u`, less the translation along z of its first node, which strains nothing. */
  gather(u: Float64Array, axisymmetric: boolean, out: Float64Array): void {
    const { slots, size, translations } = this;
    const shiftR = axisymmetric ? 0 : u[slots[0]];
    const shiftZ = u[slots[1]];
    for (let i = 0; i < translations; i++) out[i] = u[slots[i]] - (i & 1 ? shiftZ : shiftR);
    for (let i = translations; i < size; i++) out[i] = u[slots[i]];
  }

  /** Re-expresses the stiffness of rows `row` and `row` + 1 on axes turned by an angle of cosine c, sine s. */
  turnStiffness(row: number, c: number, s: number): void {
    const { size, stiffness } = this;
    for (let j = 0; j < size; j++) turnPair(stiffness, row * size + j, (row + 1) * size + j, c, s);
    for (let i = 0; i < size; i++) turnPair(stiffness, i * size + row, i * size + row + 1, c, s);
  }
}

/** Replaces entries i and j, the components of a vector, by its components on turned axes. */
export function turnPair(values: Float64Array, i: number, j: number, c: number, s: number): void {
  const along = c * values[i] + s * values[j];
  values[j] = c * values[j] - s * values[i];
  values[i] = along;
}
