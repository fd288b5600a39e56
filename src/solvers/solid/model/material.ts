/**
 * The materials of Goudreau, Nickell and Dunham (1967). Axes 1 and 3 lie in the plane of the model, and axis 2 is the
 * hoop or out-of-plane one. In a shell, 1 is along the meridian and 3 is the normal.
 */
import { type ElasticModuli, freeAxis } from '../../../materials/elasticity.js';

export { AXIAL as T, X as R, XY as RZ, Y as Z } from '../../../materials/rotation.js';

export type Analysis = 'axisymmetric' | 'plane-strain' | 'plane-stress';

export interface TabulatedModuli extends ElasticModuli {
  temperature: number;
}

export interface SolidMaterial {
  readonly kind: 'solid' | 'shell';
  readonly density: number;
  /** By rising temperature. */
  readonly moduli: readonly TabulatedModuli[];
}

/** The moduli that act: plane stress frees axis 2, and a shell is free of stress through its thickness. */
export function reduceModuli(m: TabulatedModuli, kind: SolidMaterial['kind'], analysis: Analysis): TabulatedModuli {
  const wall = kind === 'shell' ? freeAxis(m, 3) : m;
  return analysis === 'plane-stress' ? freeAxis(wall, 2) : wall;
}

/** Whether every strain that the analysis allows stores energy. */
export function isPositiveDefinite(moduli: ElasticModuli, kind: SolidMaterial['kind'], analysis: Analysis): boolean {
  const { c11, c22, c33, g13 } = moduli;
  const margin = 1e-14;
  if (c11 <= 0 || c22 < 0 || c33 < 0 || (c22 === 0 && analysis === 'axisymmetric')) return false;
  if (kind === 'solid' && (c33 === 0 || g13 <= 0)) return false;
  const wall = freeAxis(moduli, 3);
  if (c22 > 0 && wall.c22 <= margin * c22) return false;
  return freeAxis(wall, 2).c11 > margin * c11;
}

/** λ/μ just past ν = 0.495, where ten rings through a thick wall are about 2% too stiff. The error grows with it. */
const LOCKING_RATIO = 100;

export function isNearlyIncompressible({ c11, c12, c13, c22, c23, c33 }: ElasticModuli): boolean {
  const lambda = Math.min(c12, c13, c23);
  return lambda > (LOCKING_RATIO * (Math.max(c11, c22, c33) - lambda)) / 2;
}
