/**
 * One harmonic of three-dimensional elasticity in bonded isotropic layers (Sonoda, Horikawa and Shiratori 1983).
 * z runs down. With γ² = α² + β², w and σz are W and Z times sin αx sin βy; (u, v) and (τxz, τyz) are U and X times the
 * gradient of that product over γ. Vertical loads excite nothing else, so a harmonic depends on γ alone.
 */

import type { Varying } from '../../formulas/varying.js';
import type { LineProblem, Segment } from '../../numerics/bvp/problem.js';
import { fromRows, zeros } from '../../numerics/dense/matrix.js';
import { stretchesNear } from './stretches.js';

export interface Layer {
  readonly from: number;
  readonly to: number;
  readonly shearModulus: Varying;
  readonly nu: number;
  /** The body force, downward. */
  readonly weight: number;
  readonly stations: readonly number[];
}

export interface Stack {
  readonly layers: readonly Layer[];
  /** HALFSPACE carries the last layer on without end, and without weight. */
  readonly base: 'FREE' | 'FIXED' | 'SMOOTH' | 'SPRING' | 'HALFSPACE';
  /** The pressure for a unit deflection of a SPRING base. */
  readonly bed: number;
}

/** A unit pressure on a face, or the layers' weight. */
export type Source = 'TOP' | 'BOTTOM' | 'WEIGHT';

/** The state is (U, W, X, Z), with one case for each source. */
export function harmonicProblem(stack: Stack, gamma: number, sources: readonly Source[]): LineProblem {
  const { layers, base } = stack;
  const depth = layers[layers.length - 1].to;
  const thinness = Math.min(1, gamma * depth);
  const bends = base === 'FREE' || base === 'SPRING';
  const weighed = sources.indexOf('WEIGHT');
  const segments = layers.flatMap(({ from, to, shearModulus, nu, weight, stations }): Segment[] => {
    const r = nu / (1 - nu);
    const matrix = (z: number, A: Float64Array): void => {
      const mu = shearModulus.at(z) > 0 ? shearModulus.at(z) : Number.NaN;
      [A[1], A[2]] = [-gamma, 1 / mu];
      [A[4], A[7]] = [r * gamma, (1 - r) / (2 * mu)];
      [A[8], A[11], A[14]] = [2 * mu * (1 + r) * gamma ** 2, -r * gamma, gamma];
    };
    const load = (_: number, F: Float64Array): void => {
      F[3 * sources.length + weighed] = -weight;
    };
    const stress = shearModulus.at((from + to) / 2) * gamma;
    const t = thinness;
    const { isConstant: constant, breaks } = shearModulus;
    const isHeavy = weighed >= 0 && weight !== 0;
    // Under its weight, a graded layer has another state at every depth.
    const marks = [from, to, ...breaks.filter((z) => z > from && z < to), ...(isHeavy && !constant ? stations : [])];
    return stretchesNear(marks, stations, gamma).map((stretch) => ({
      ...stretch,
      ...{ matrix, constant, breaks, load: isHeavy ? load : undefined },
      scale: bends ? [t, 1, stress * t ** 2, stress * t ** 3] : [1, 1, stress / t, stress / t],
    }));
  });
  const pressure = (face: Source) =>
    fromRows([sources.map(() => 0), sources.map((source) => -Number(source === face))]);
  return {
    size: 4,
    cases: sources.length,
    segments,
    start: { rows: fromRows([SHEAR, [0, 0, 0, 1]]), values: pressure('TOP') },
    end: { rows: fromRows(baseRows(stack, gamma)), values: bends ? pressure('BOTTOM') : zeros(2, sources.length) },
    groups: [0, 0, 1, 1],
  };
}

const SHEAR = [0, 0, 1, 0];
const SETTLEMENT = [0, 1, 0, 0];

function baseRows({ layers, base, bed }: Stack, gamma: number): number[][] {
  if (base === 'FIXED') return [[1, 0, 0, 0], SETTLEMENT];
  if (base === 'SMOOTH') return [SHEAR, SETTLEMENT];
  if (base !== 'HALFSPACE') return [SHEAR, [0, bed, 0, 1]];
  const { shearModulus, nu, to } = layers[layers.length - 1];
  const k = (2 * shearModulus.at(to) * gamma) / (3 - 4 * nu);
  const [direct, cross] = [2 * k * (1 - nu), -k * (1 - 2 * nu)];
  return [
    [direct, cross, 1, 0],
    [cross, direct, 0, 1],
  ];
}
