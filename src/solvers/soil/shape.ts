import { type LinePoint, lineRule } from '../../fem/cells/line.js';

export const FULL_RULE = lineRule(2);
/** For the terms in λ, which would lock a nearly incompressible soil if they were integrated fully. */
export const REDUCED_RULE = lineRule(2, 2);

/** Integrals over a sublayer of unit thickness, 3 × 3 by rows. Its nodes run downward, and D is ∂N/∂z with z up. */
export function depthIntegrals(rule: readonly LinePoint[]): Record<'NN' | 'ND' | 'DD', Float64Array> {
  const integral = (product: (point: LinePoint, i: number, j: number) => number) =>
    Float64Array.from({ length: 9 }, (_, at) =>
      rule.reduce((sum, point) => sum + (point.weight / 2) * product(point, Math.floor(at / 3), at % 3), 0),
    );
  return {
    NN: integral(({ N }, i, j) => N[i] * N[j]),
    ND: integral(({ N, dXi }, i, j) => -2 * N[i] * dXi[j]),
    DD: integral(({ dXi }, i, j) => 4 * dXi[i] * dXi[j]),
  };
}
