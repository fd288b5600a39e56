import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { compile } from '../element/form.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { emptyPoint } from '../element/make-points.js';
import { couple, ES, ET, KS, KT } from '../element/rows.js';
import type { Footing, Segment } from '../model/structure.js';
import { byHarmonic, frameSpot } from './attachment.js';

const SQUARED_ROWS = [ES, ET, KS, KT];

/** The rows of a square root of a symmetric 4 × 4 matrix on ur, uz, ut and the rotation, without its negative part. */
export function squareRoot(entries: ArrayLike<number>, width: number): number[][] {
  const lengths = [1, 1, 1, width];
  const matrix = new Matrix(lengths.map((a, i) => lengths.map((b, j) => entries[4 * i + j] / (a * b))));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return realEigenvalues.map((value, k) =>
    lengths.map((length, i) => Math.sqrt(Math.max(0, value)) * eigenvectorMatrix.get(i, k) * length),
  );
}

/** An integration point whose energy is that of the footing's springs, or of its dashpots: a sum of four squares. */
export function footingPoint(
  footing: Footing,
  kind: 'springs' | 'dashpots',
  segment: Segment,
  degree: number,
): IntegrationPoint {
  const { point, width } = footing;
  const ip = emptyPoint(frameSpot(segment, point, degree), point.r, compile({}, 0));
  for (const row of SQUARED_ROWS) couple(ip.stiffness, row, row, 1);
  const rowsOf = (n: number): Map<number, number[]> =>
    new Map(squareRoot(footing.soil(n)[kind], width).map((row, k) => [SQUARED_ROWS[k], row]));
  return { ...ip, byHarmonic: byHarmonic(rowsOf) };
}
