// The nine-node harmonic ring solid of rectangular section, with ur cos nθ, uz cos nθ, ut sin nθ and z up. Its
// integrals separate into radius and depth, so the radial ones are found once for a whole column of elements.
import type { LinePoint } from '../../fem/cells/line.js';
import { ComplexMatrix } from '../../numerics/complex/matrix.js';
import type { Sublayer } from './mesh.js';
import { depthIntegrals, FULL_RULE, REDUCED_RULE } from './shape.js';

/** Freedom 9 i + 3 a + c is component c of (ur, uz, ut) at the i-th node down and the a-th node outward. */
const SIZE = 27;

/** A strain is `plain` · u + `byDepth` · ∂u/∂z, over the nine freedoms at one depth. */
interface Strain {
  readonly weight: number;
  readonly plain: readonly number[];
  readonly byDepth: readonly number[];
}

/** Returns the dynamic stiffness per radian of the column's element in any sublayer. The matrix is reused. */
export function ringSolids(inner: number, outer: number, n: number): (sublayer: Sublayer) => ComplexMatrix {
  const parts = (rule: readonly LinePoint[], kind: 'shear' | 'volume' | 'motion') => {
    const strains = rule.flatMap((point) => strainsAt(point, inner, outer, n)[kind]);
    return integrate(rule, strains);
  };
  const shapes = [...parts(FULL_RULE, 'shear'), ...parts(REDUCED_RULE, 'volume'), parts(FULL_RULE, 'motion')[0]];
  const matrix = new ComplexMatrix(SIZE);
  const { real, imag } = matrix;
  return ({ thickness: h, G, lambda, inertia }) => {
    const factors = [G.mul(h), G, G.div(h), lambda.mul(h), lambda, lambda.div(h), h.mul(-inertia)];
    real.fill(0);
    imag.fill(0);
    for (let term = 0; term < shapes.length; term++) {
      const shape = shapes[term];
      const { re, im } = factors[term];
      for (let at = 0; at < shape.length; at++) {
        real[at] += re * shape[at];
        imag[at] += im * shape[at];
      }
    }
    return matrix;
  };
}

/** The quantities whose weighted squares are multiplied by G, by λ and by ρω². */
function strainsAt(point: LinePoint, inner: number, outer: number, n: number) {
  const width = outer - inner;
  const r = inner + ((1 + point.xi) / 2) * width;
  type Row = (N: number, dN: number) => number[];
  const nothing: Row = () => [0, 0, 0];
  const row = (of: Row) => [0, 1, 2].flatMap((a) => of(point.N[a], (2 * point.dXi[a]) / width));
  const strain = (factor: number, plain: Row, byDepth = nothing): Strain => ({
    weight: factor * (point.weight / 2) * width * r,
    plain: row(plain),
    byDepth: row(byDepth),
  });
  const ur: Row = (N) => [N, 0, 0];
  const uz: Row = (N) => [0, N, 0];
  const ut: Row = (N) => [0, 0, N];
  return {
    shear: [
      strain(2, (_, dN) => [dN, 0, 0]),
      strain(2, (N) => [N / r, 0, (n * N) / r]),
      strain(2, nothing, uz),
      strain(1, (_, dN) => [0, dN, 0], ur),
      strain(1, (N, dN) => [(-n * N) / r, 0, dN - N / r]),
      strain(1, (N) => [0, (-n * N) / r, 0], ut),
    ],
    volume: [strain(1, (N, dN) => [dN + N / r, 0, (n * N) / r], uz)],
    motion: [strain(1, ur), strain(1, uz), strain(1, ut)],
  };
}

/** The parts of an energy that go as a sublayer's thickness, as 1, and as its inverse. */
function integrate(rule: readonly LinePoint[], strains: readonly Strain[]): Float64Array[] {
  const { NN, ND, DD } = depthIntegrals(rule);
  const parts = [NN, ND, DD].map(() => new Float64Array(SIZE ** 2));
  for (let p = 0; p < 9; p++) {
    for (let q = 0; q < 9; q++) {
      let [nn, nd, dn, dd] = [0, 0, 0, 0];
      for (const { weight, plain, byDepth } of strains) {
        nn += weight * plain[p] * plain[q];
        nd += weight * plain[p] * byDepth[q];
        dn += weight * byDepth[p] * plain[q];
        dd += weight * byDepth[p] * byDepth[q];
      }
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++) {
          const at = (9 * i + p) * SIZE + 9 * j + q;
          parts[0][at] = nn * NN[3 * i + j];
          parts[1][at] = nd * ND[3 * i + j] + dn * ND[3 * j + i];
          parts[2][at] = dd * DD[3 * i + j];
        }
      }
    }
  }
  return parts;
}
