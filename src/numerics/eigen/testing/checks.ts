import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import type { SymmetricMatrix } from '../../sparse/index.js';
import type { Element } from '../../sparse/testing/models.js';
import { dot } from '../../vectors.js';
import type { Modes } from '../index.js';

export function diagonal(values: number[]): Element[] {
  return values.map((value, i) => ({ unknowns: [i], dense: [value] }));
}

export function scaled(elements: Element[], factor: (element: number) => number): Element[] {
  return elements.map(({ unknowns, dense }, e) => ({ unknowns, dense: Array.from(dense, (v) => v * factor(e)) }));
}

/** The eigenvalues of A x = μ B x for a definite B, ascending, by a dense library. */
export function denseEigenvalues(A: number[][], B: number[][]): number[] {
  const root = inverse(new CholeskyDecomposition(new Matrix(B)).lowerTriangularMatrix);
  const reduced = root.mmul(new Matrix(A)).mmul(root.transpose());
  return new EigenvalueDecomposition(reduced, { assumeSymmetric: true }).realEigenvalues.sort((a, b) => a - b);
}

export function relativeError(values: ArrayLike<number>, exact: number[]): number {
  if (values.length !== exact.length) return Infinity;
  return Math.max(0, ...exact.map((value, i) => Math.abs(values[i] / value - 1)));
}

function times(A: SymmetricMatrix, x: Float64Array): Float64Array {
  const y = new Float64Array(x.length);
  A.multiply(x, y);
  return y;
}

export function orthonormalityError(B: SymmetricMatrix, { vectors }: Modes): number {
  const images = vectors.map((x) => times(B, x));
  return Math.max(0, ...vectors.flatMap((x, i) => images.map((y, j) => Math.abs(dot(x, y) - (i === j ? 1 : 0)))));
}

/** The worst of |K x - sign λ W x| / |K x|. */
export function residualError(K: SymmetricMatrix, W: SymmetricMatrix, { values, vectors }: Modes, sign = 1): number {
  const errors = vectors.map((x, k) => {
    const [Kx, Wx] = [times(K, x), times(W, x)];
    const residual = Kx.map((force, i) => force - sign * values[k] * Wx[i]);
    return Math.sqrt(dot(residual, residual) / dot(Kx, Kx));
  });
  return Math.max(0, ...errors);
}
