// The problem K x = λ W x, seen through T = (K - σW)⁻¹W, whose eigenvalues are θ = 1/(λ - σ) (Ericsson and Ruhe 1980).
// T is self-adjoint in the inner product of B, which is the mass in vibration and the stiffness in buckling.
import { addProducts, type Ldlt, type RankOne, SymmetricMatrix, UpdatedFactor } from '../sparse/index.js';
import { type Direction, dot, removeParts, scale } from '../vectors.js';

export interface PencilMatrices {
  readonly K: SymmetricMatrix;
  /** Terms of rank one that belong to K. */
  readonly stiffnessTerms?: readonly RankOne[];
  /** W is this matrix, with its terms of rank one, times `sign`. */
  readonly weight: SymmetricMatrix;
  readonly terms?: readonly RankOne[];
  readonly sign: 1 | -1;
  readonly B: SymmetricMatrix;
  readonly rankOfB: number;
}

export class Pencil {
  readonly size: number;
  /** The σ of the present factor. */
  shift = Number.NaN;
  private readonly shifted: SymmetricMatrix;
  private updated: UpdatedFactor | undefined;
  private randomState = 1;

  constructor(
    readonly matrices: PencilMatrices,
    private readonly ldlt: Ldlt,
  ) {
    this.size = matrices.K.pattern.size;
    this.shifted = new SymmetricMatrix(matrices.K.pattern);
  }

  /** Moves the shift, and returns the Sturm count: the eigenvalues below it. There is none if a pivot vanishes. */
  countBelow(shift: number): number | undefined {
    if (shift !== this.shift) {
      const { K, stiffnessTerms = [], weight, terms = [], sign } = this.matrices;
      this.shifted.setSum(1, K, -sign * shift, weight);
      this.ldlt.factor(this.shifted);
      const shifted = [...stiffnessTerms, ...terms.map((term) => ({ ...term, size: -sign * shift * term.size }))];
      this.updated = shifted.length > 0 ? new UpdatedFactor(this.ldlt, shifted) : undefined;
      this.shift = shift;
    }
    if (this.updated) return this.updated.singular ? undefined : this.updated.negative;
    return this.ldlt.inertia.zero > 0 ? undefined : this.ldlt.inertia.negative;
  }

  /** T x, as a new vector. */
  transform({ vector, image }: Direction): Float64Array {
    const { weight, terms = [], sign, B } = this.matrices;
    const result = new Float64Array(this.size);
    if (weight === B) result.set(image);
    else weight.multiply(vector, result);
    addProducts(terms, vector, result);
    if (sign < 0) scale(result, -1);
    (this.updated ?? this.ldlt).solve(result);
    return result;
  }

  /** Turns x into a direction orthogonal to the others. Its length before scaling is 0 if nothing was left of it. */
  orthonormalise(x: Float64Array, others: readonly Direction[]): Direction & { length: number } {
    const { K, B, stiffnessTerms } = this.matrices;
    const image = new Float64Array(this.size);
    for (let pass = 0; pass < 4; pass++) {
      const removed = removeParts(x, others);
      B.multiply(x, image);
      if (stiffnessTerms && B === K) addProducts(stiffnessTerms, x, image);
      const left = dot(x, image);
      // A pass that removes most of the vector leaves round-off that is not orthogonal.
      if (!(left > removed)) continue;
      const length = Math.sqrt(left);
      scale(x, 1 / length);
      scale(image, 1 / length);
      return { vector: x, image, length };
    }
    return { vector: x, image, length: 0 };
  }

  /** The next of a repeatable series of vectors that favour no unknown, whatever its unit. */
  randomVector(): Float64Array {
    const x = new Float64Array(this.size);
    for (let i = 0; i < x.length; i++) {
      this.randomState = (Math.imul(this.randomState, 1664525) + 1013904223) | 0;
      const diagonal = this.matrices.B.diagonal(i);
      x[i] = diagonal > 0 ? this.randomState / 2 ** 31 / Math.sqrt(diagonal) : 0;
    }
    return x;
  }

  /** How far round-off in the matrices can move the eigenvalue of a vector. */
  roundOff(value: number, x: Float64Array): number {
    const { K, weight, B } = this.matrices;
    const energy = diagonalEnergy(K, x) + Math.abs(value) * diagonalEnergy(weight, x);
    return Number.EPSILON * energy * (weight === B ? 1 : Math.abs(value));
  }

  /** Whether a direction has gathered so much that a singular B cannot see that inner products are losing digits. */
  hasDrifted(x: Float64Array): boolean {
    return this.matrices.rankOfB < this.size && !(diagonalEnergy(this.matrices.B, x) < 1e6);
  }
}

function diagonalEnergy(A: SymmetricMatrix, x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += Math.abs(A.diagonal(i)) * (x[i] * x[i]);
  return sum;
}
