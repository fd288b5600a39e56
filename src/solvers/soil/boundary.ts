// The consistent boundary (Kausel, 1974): the stiffness of all the soil on one side of a cylinder, as the modes'
// forces times the inverse of their displacements. Outside, the modes vary in radius as f = Hₙ⁽²⁾(kr) and carry energy
// away; inside, as f = Jₙ(kr). Each is scaled to f = 1 on the cylinder, so only f'/f is needed and nothing overflows.
import { Complex } from 'complex.js';
import { besselRatio, hankelRatio } from '../../numerics/bessel/ratios.js';
import { ComplexMatrix } from '../../numerics/complex/matrix.js';
import { solveInPlace } from '../../numerics/complex/solve.js';
import type { WaveModes } from './wave-modes.js';

const MOST_ASYMMETRY = 0.02;

/** Rows and columns are ur at every node from the surface down, then uz, then ut. Forces are per radian. */
export function boundaryStiffness(modes: WaveModes, n: number, r: number, side: 'inside' | 'outside'): ComplexMatrix {
  const { Az, rayleigh, love } = modes;
  const ratio = side === 'inside' ? besselRatio : hankelRatio;
  const slope = (k: Complex): Complex => new Complex(n / r, 0).sub(k.mul(ratio(n, k.mul(r))));
  const rayleighSlopes = rayleigh.k.map(slope);
  const loveSlopes = love.k.map(slope);
  const size = 3 * Az.rows;
  const [ur, uz, ut] = [0, Az.rows, 2 * Az.rows];
  const firstLove = rayleigh.k.length;
  const displacements = new ComplexMatrix(size)
    .addBlock(ur, 0, rayleigh.X.scaledColumns(rayleighSlopes))
    .addBlock(uz, 0, rayleigh.Z)
    .addBlock(ut, 0, rayleigh.X, -n / r)
    .addBlock(ur, firstLove, love.Y, n / r)
    .addBlock(ut, firstLove, love.Y.scaledColumns(loveSlopes), -1);
  const forces = new ComplexMatrix(size)
    .addBlock(ur, 0, rayleigh.normal, r)
    .addBlock(uz, 0, rayleigh.shear.scaledColumns(rayleighSlopes), r)
    .addBlock(uz, firstLove, love.shear, n)
    .addBlock(ut, firstLove, love.hoop, r);
  // The cylinder's curvature adds stresses -2G (ur + n ut)/r and -2G (ut + n ur)/r, whatever the mode.
  const stiffness = solveInPlace(displacements.transposed(), forces.transposed())
    .addBlock(ur, ur, Az, -2)
    .addBlock(ur, ut, Az, -2 * n)
    .addBlock(ut, ur, Az, -2 * n)
    .addBlock(ut, ut, Az, -2);
  if (!(asymmetry(stiffness) < MOST_ASYMMETRY)) {
    throw new RangeError(
      "round-off spoils the soil's wave modes: its sizes or moduli differ too widely, or its nu is too near 0.5",
    );
  }
  return new ComplexMatrix(size).plus(stiffness.plus(stiffness.transposed()), side === 'inside' ? 0.5 : -0.5);
}

/** The exact matrix is symmetric, though nothing in its making forces that, so this measures the round-off in it. */
function asymmetry(matrix: ComplexMatrix): number {
  const skew = matrix.plus(matrix.transposed(), -1);
  let largest = 0;
  for (let i = 0; i < matrix.rows; i++) {
    for (let j = 0; j < i; j++)
      largest = Math.max(largest, skew.size(i, j) / Math.sqrt(matrix.size(i, i) * matrix.size(j, j)));
  }
  return largest;
}
