// The thin-layer eigenproblem (Waas, 1972; Kausel, 1974), with quadratic sublayers on a rigid base. If ∇²f = -k²f in
// plan, a Rayleigh mode moves by X(z) ∇f horizontally and Z(z) f upward, and a Love mode by Y(z) ∇f × e_z:
//   (k² Ax + Cx) X + B Z = 0,   k² (Bᵀ X + Az Z) + Cz Z = 0,   (k² Az + Cx) Y = 0.
// None of this depends on the harmonic. Motion is as exp(iωt), so outgoing waves have Im k < 0.
import type { Complex } from 'complex.js';
import { BandMatrix } from '../../numerics/complex/band.js';
import { ComplexMatrix } from '../../numerics/complex/matrix.js';
import { pencilRoots } from '../../numerics/complex/pencil.js';
import { eigenpairRefiner } from '../../numerics/complex/quadratic-eigen.js';
import type { Sublayer } from './mesh.js';
import { depthIntegrals, FULL_RULE, REDUCED_RULE } from './shape.js';

/** Matrices hold a node in each row and a mode in each column. Forces act on a cylinder that faces outward. */
export interface WaveModes {
  /** ∫ G N Nᵀ dz */
  readonly Az: ComplexMatrix;
  /** The radial force is `normal` f, and the vertical force `shear` f'. */
  readonly rayleigh: { k: Complex[] } & Record<'X' | 'Z' | 'normal' | 'shear', ComplexMatrix>;
  /** The hoop force is `hoop` f, and the vertical force `shear` n f/r. */
  readonly love: { k: Complex[] } & Record<'Y' | 'hoop' | 'shear', ComplexMatrix>;
}

const FULL = depthIntegrals(FULL_RULE);
const REDUCED = depthIntegrals(REDUCED_RULE);

export function waveModes(sublayers: readonly Sublayer[]): WaveModes {
  const integrate = (shape: Float64Array, factor: (sublayer: Sublayer) => Complex) =>
    assemble(sublayers.map(factor), shape);
  const M = integrate(FULL.NN, ({ thickness, inertia }) => thickness.mul(inertia));
  const Az = integrate(FULL.NN, ({ thickness, G }) => G.mul(thickness));
  const Ax = integrate(REDUCED.NN, ({ thickness, lambda }) => lambda.mul(thickness)).plus(Az, 2);
  const Cx = integrate(FULL.DD, ({ thickness, G }) => G.div(thickness)).plus(M, -1);
  const Cz = integrate(FULL.DD, ({ thickness, G, lambda }) => G.mul(2).add(lambda).div(thickness)).plus(M, -1);
  const shearing = integrate(FULL.ND, ({ G }) => G);
  const swelling = integrate(FULL.ND, ({ lambda }) => lambda);
  const B = shearing.transposed().plus(swelling, -1);
  const none = new ComplexMatrix(M.rows);
  // Absorbing sublayers move a travelling wave off the real axis, to either side, by their own error.
  const doubt = sublayers.some(({ thickness }) => thickness.im !== 0) ? 1e-2 : 1e-6;

  const Bt = B.transposed();
  // The linear form in k² finds every root. The symmetric form in (kX, Z) then gives each its digits and its shape.
  const coupled = refine(
    pencilRoots(weave([Cx, B, none, Cz]), weave([Ax, none, Bt, Az])),
    [weave([Cx, none, none, Cz]), weave([none, B, Bt, none]), weave([Ax, none, none, Az])],
    5,
  );
  const [kX, Z] = unweave(coupled.shapes);
  const X = kX.scaledColumns(coupled.roots.map((k) => k.inverse()));
  const kkX = kX.scaledColumns(coupled.roots);
  const normal = swelling.times(Z).plus(Ax.times(kkX), -1);
  const shear = shearing.times(X).plus(Az.times(Z));
  const [MX, MZ] = [M.times(X), M.times(Z)];
  const rayleighK = coupled.roots.map((k, j) => {
    const flux = Z.dot(shear, j).sub(X.dot(normal, j));
    return outgoing(k, kkX.dot(MX, j).add(Z.dot(MZ, j)).div(flux), doubt);
  });

  const { roots, shapes: Y } = refine(pencilRoots(Cx, Az), [Cx, none, Az], 2);
  const [MY, AY] = [M.times(Y), Az.times(Y)];
  const loveK = roots.map((k, j) => outgoing(k, Y.dot(MY, j).div(Y.dot(AY, j)), doubt));
  return {
    Az,
    rayleigh: { k: rayleighK, X, Z, normal, shear },
    love: { k: loveK, Y, hoop: AY.scaledColumns(roots.map((k) => k.mul(k))), shear: shearing.times(Y) },
  };
}

function refine(squares: readonly Complex[], terms: readonly ComplexMatrix[], reach: number) {
  const [C, B, A] = terms.map((term) => BandMatrix.from(term, reach));
  const refiner = eigenpairRefiner(C, B, A);
  const pairs = squares.map((kk) => refiner(kk.sqrt()));
  const shapes = new ComplexMatrix(C.size);
  for (const [j, { x }] of pairs.entries()) shapes.addBlock(0, j, x);
  return { roots: pairs.map(({ k }) => k), shapes };
}

/**
 * The root of k² that decays outward. For a travelling wave it is the root that would decay if ω² gained a small
 * negative imaginary part, `doubt` ω²: its energy goes outward even if its crests do not. `rate` is ω² ∂k²/∂ω².
 */
function outgoing(root: Complex, rate: Complex, doubt: number): Complex {
  const k = root.re < 0 ? root.neg() : root;
  const kk = k.mul(k);
  const travels = Math.abs(kk.im) < doubt * kk.re;
  return (travels ? kk.im - doubt * rate.re : k.im) > 0 ? k.neg() : k;
}

function assemble(factors: readonly Complex[], shape: Float64Array): ComplexMatrix {
  const matrix = new ComplexMatrix(2 * factors.length);
  for (const [e, value] of factors.entries()) {
    const free = Math.min(3, matrix.rows - 2 * e);
    for (let i = 0; i < free; i++)
      for (let j = 0; j < free; j++) matrix.add(2 * e + i, 2 * e + j, value, shape[3 * i + j]);
  }
  return matrix;
}

/** Interleaves 2 × 2 blocks node by node, which keeps the band narrow. */
function weave(blocks: readonly ComplexMatrix[]): ComplexMatrix {
  const nodes = blocks[0].rows;
  const matrix = new ComplexMatrix(2 * nodes);
  for (const [b, block] of blocks.entries()) {
    for (let i = 0; i < nodes; i++) {
      for (let j = Math.max(0, i - 2); j < Math.min(nodes, i + 3); j++) {
        matrix.add(2 * i + (b >> 1), 2 * j + (b & 1), block.at(i, j));
      }
    }
  }
  return matrix;
}

function unweave(vectors: ComplexMatrix): ComplexMatrix[] {
  return [0, 1].map((offset) => {
    const part = new ComplexMatrix(vectors.rows / 2, vectors.columns);
    for (let i = 0; i < part.rows; i++) part.addRow(i, vectors, 2 * i + offset, 1, 0);
    return part;
  });
}
