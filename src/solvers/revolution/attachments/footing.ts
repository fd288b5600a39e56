import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { compile } from '../element/form.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { emptyPoint } from '../element/make-points.js';
import { couple, ES, ET, KS, KT } from '../element/rows.js';
import type { Footing, Segment } from '../model/structure.js';
import { type Attachment, attachmentPlace, byHarmonic } from './attachment.js';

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

export function footingAttachment(footing: Footing, segment: Segment, degree: number): Attachment {
  const { point, width } = footing;
  // The energy of the springs, or of the dashpots, is a sum of four squares.
  const pointOf = (kind: 'springs' | 'dashpots'): IntegrationPoint => {
    const ip = emptyPoint(attachmentPlace(segment, point, degree), point.r, compile({}, 0));
    for (const row of SQUARED_ROWS) couple(ip.stiffness, row, row, 1);
    const rowsOf = (n: number): Map<number, number[]> =>
      new Map(squareRoot(footing.soil(n)[kind], width).map((row, k) => [SQUARED_ROWS[k], row]));
    return { ...ip, byHarmonic: byHarmonic(rowsOf) };
  };
  const dashpots = [pointOf('dashpots')];
  return { owner: footing, segment, points: [point], ips: [pointOf('springs')], dashpots, isGrounded: true };
}
