/**
 * Ritz's method for a block in three-dimensional elasticity. Each displacement is a sum of products X(x) Y(y) Z(z), as
 * in Bespalova (2011), but over all products of fixed piecewise polynomials, so every integral is a product of three.
 */

import type { Axis, Cell } from '../../fem/bases/hierarchical.js';
import { Numbering } from '../../fem/numbering/numbering.js';
import { components, freedomsOn, indexAlong } from '../../fem/numbering/products.js';
import { type ElasticModuli, solidModuli } from '../../materials/elasticity.js';
import { SymmetricMatrix, type SymmetricPattern } from '../../numerics/sparse/index.js';
import { AxisIntegrals } from './axis-integrals.js';
import { AXES, type Block, holds } from './model.js';

export interface Assembled {
  readonly K: SymmetricMatrix;
  readonly M: SymmetricMatrix;
  /** A brick's coefficients in a vector of the unknowns: by function along x, y and z, and then by component. */
  gather(brick: readonly Cell[], u: Float64Array): Float64Array;
}

export function assemble(block: Block, axes: readonly Axis[]): Assembled {
  const sizes = [...axes.map(({ size }) => size), 3];
  const isHeld = (freedom: number, axis: number): boolean =>
    block.faces[axis].some(
      (face, far) => indexAlong(sizes, axis, freedom) === far * (sizes[axis] - 1) && holds(face, axis, freedom % 3),
    );
  const count = sizes.reduce((product, size) => product * size);
  const numbering = new Numbering(count, (freedom) => !AXES.some((axis) => isHeld(freedom, axis)));
  const listOf = (brick: readonly Cell[]): Int32Array => freedomsOn(sizes, [...brick, components(3)]);
  const bricks = axes[0].cells.flatMap((x) => axes[1].cells.flatMap((y) => axes[2].cells.map((z) => [x, y, z])));
  const pattern = numbering.pattern(bricks.map(listOf));
  const integrals = axes.map((axis) => new AxisIntegrals(axis));
  const [K, M] = [new SymmetricMatrix(pattern), new ProductMass(pattern, numbering, integrals, block.material.density)];
  const entries = new Entries(block, axes, integrals, numbering);
  for (let j = 0; j < pattern.size; j++) entries.fillColumn(pattern, j, K.values, M.values);
  return { K, M, gather: (brick, u) => numbering.gather(listOf(brick), u) };
}

/** It multiplies along one axis at a time, at a small part of the cost of its entries. */
class ProductMass extends SymmetricMatrix {
  private readonly byFreedom: Float64Array[];

  constructor(
    pattern: SymmetricPattern,
    private readonly numbering: Numbering,
    private readonly integrals: readonly AxisIntegrals[],
    private readonly density: number,
  ) {
    super(pattern);
    this.byFreedom = [0, 1].map(() => new Float64Array(numbering.unknownOf.length));
  }

  override multiply(x: Float64Array, y: Float64Array): void {
    const [X, Y, Z] = this.integrals;
    const [first, second] = this.byFreedom;
    const { freedomOf } = this.numbering;
    this.numbering.expand(x, first.fill(0));
    Z.multiply(first, second, 3);
    Y.multiply(second, first, 3 * Z.size);
    X.multiply(first, second, 3 * Z.size * Y.size);
    for (let i = 0; i < freedomOf.length; i++) y[i] = this.density * second[freedomOf[i]];
  }
}

/** The bulk modulus is this many shear moduli at a Poisson's ratio just over 0.49. */
const MOST_BULK = 50;

/**
 * Polynomials cannot keep their volume at every point, so a nearly incompressible block would lock. This part of the bulk
 * modulus acts only on the swelling's terms of lower degree (after Malkus and Hughes 1978). What is left stays definite.
 */
export function lockingBulk({ material, takesNoShortCuts }: Block): number {
  if (takesNoShortCuts) return 0;
  const { E1, E2, E3, nu12, nu13, nu23, G12, G13, G23 } = material;
  const bulk = 1 / (1 / E1 + 1 / E2 + 1 / E3 - 2 * ((nu12 + nu13) / E1 + nu23 / E2));
  return Math.max(0, bulk - MOST_BULK * Math.max(G12, G13, G23));
}

/** The material is the same throughout, so each entry comes whole from the integrals along the three axes. */
class Entries {
  private readonly density: number;
  private readonly bulk: number;
  /** By pair of components: the moduli that join their stretches, and their shears. */
  private readonly direct: Float64Array;
  private readonly shear: Float64Array;
  private readonly reduced: readonly AxisIntegrals[];
  /** By unknown: its function along x, y and z, and its component. */
  private readonly indices: Int32Array;

  constructor(
    block: Block,
    axes: readonly Axis[],
    private readonly integrals: readonly AxisIntegrals[],
    { freedomOf }: Numbering,
  ) {
    const { material } = block;
    const { c11, c12, c13, c22, c23, c33, g12, g13, g23 } = solidModuli(material) as ElasticModuli;
    const bulk = lockingBulk(block);
    const sizes = [...axes.map(({ size }) => size), 3];
    this.density = material.density;
    this.bulk = bulk;
    this.direct = Float64Array.of(c11, c12, c13, c12, c22, c23, c13, c23, c33).map((modulus) => modulus - bulk);
    this.shear = Float64Array.of(c11 - bulk, g12, g13, g12, c22 - bulk, g23, g13, g23, c33 - bulk);
    this.reduced = axes.map((axis) => new AxisIntegrals(axis, true));
    this.indices = new Int32Array(4 * freedomOf.length).map((_, at) => indexAlong(sizes, at & 3, freedomOf[at >> 2]));
  }

  fillColumn({ columnStarts, rows }: SymmetricPattern, j: number, K: Float64Array, M: Float64Array): void {
    const { density, bulk, direct, shear, indices, integrals, reduced } = this;
    const X = integrals[0].values;
    const Y = integrals[1].values;
    const Z = integrals[2].values;
    const reducedX = reduced[0].values;
    const reducedY = reduced[1].values;
    const reducedZ = reduced[2].values;
    const rowX = integrals[0].stride * indices[4 * j];
    const rowY = integrals[1].stride * indices[4 * j + 1];
    const rowZ = integrals[2].stride * indices[4 * j + 2];
    const a = indices[4 * j + 3];
    for (let p = columnStarts[j], end = columnStarts[j + 1]; p < end; p++) {
      const at = 4 * rows[p];
      const x = 4 * (rowX + indices[at]);
      const y = 4 * (rowY + indices[at + 1]);
      const z = 4 * (rowZ + indices[at + 2]);
      const b = indices[at + 3];
      // Two bits for each axis say which function has its slope there: the first along a, and the second along b.
      const ab = (1 << (2 * a)) | (2 << (2 * b));
      const swelling = bulk && bulk * reducedX[x + (ab & 3)] * reducedY[y + ((ab >> 2) & 3)] * reducedZ[z + (ab >> 4)];
      if (a === b) {
        const xx = X[x + 3] * Y[y] * Z[z];
        const yy = X[x] * Y[y + 3] * Z[z];
        const zz = X[x] * Y[y] * Z[z + 3];
        K[p] = shear[3 * a] * xx + shear[3 * a + 1] * yy + shear[3 * a + 2] * zz + swelling;
        M[p] = density * X[x] * Y[y] * Z[z];
        continue;
      }
      const ba = (2 << (2 * a)) | (1 << (2 * b));
      const stretching = X[x + (ab & 3)] * Y[y + ((ab >> 2) & 3)] * Z[z + (ab >> 4)];
      const shearing = X[x + (ba & 3)] * Y[y + ((ba >> 2) & 3)] * Z[z + (ba >> 4)];
      K[p] = direct[3 * a + b] * stretching + shear[3 * a + b] * shearing + swelling;
    }
  }
}
