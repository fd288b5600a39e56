/**
 * Orthotropic thermoelasticity, σ = C ε − β ΔT, after Goudreau, Nickell and Dunham (1967).
 * Material axes 1 and 3 lie in the plane of the model and axis 2 is the hoop or out-of-plane one.
 * In a shell, 1 is along the meridian and 3 is the normal.
 */
import { cosDegrees, sinDegrees } from './geometry.js';
import type { Analysis } from './model.js';
import type { Material, Moduli } from './moduli.js';

/** The order of stress and strain components. The shear strain is the engineering one. */
export const R = 0;
export const Z = 1;
export const RZ = 2;
export const T = 3;

export function isotropicModuli(E: number, nu: number, alpha: number): Moduli {
  const lambda = (E * nu) / ((1 + nu) * (1 - 2 * nu));
  const mu = E / (2 * (1 + nu));
  const c = lambda + 2 * mu;
  const beta = (E * alpha) / (1 - 2 * nu);
  const normal = { c11: c, c12: lambda, c13: lambda, c22: c, c23: lambda, c33: c };
  return { temperature: 0, ...normal, c44: mu, beta1: beta, beta2: beta, beta3: beta };
}

/** The moduli left when there is no stress on axis 2. */
function releaseAxis2(m: Moduli): Moduli {
  const k1 = m.c22 === 0 ? 0 : m.c12 / m.c22;
  const k3 = m.c22 === 0 ? 0 : m.c23 / m.c22;
  const kept = { c11: m.c11 - k1 * m.c12, c13: m.c13 - k1 * m.c23, c33: m.c33 - k3 * m.c23 };
  const thermal = { beta1: m.beta1 - k1 * m.beta2, beta2: 0, beta3: m.beta3 - k3 * m.beta2 };
  return { ...m, ...kept, ...thermal, c12: 0, c22: 0, c23: 0 };
}

function swapAxes2And3(m: Moduli): Moduli {
  return { ...m, c12: m.c13, c13: m.c12, c22: m.c33, c33: m.c22, beta2: m.beta3, beta3: m.beta2 };
}

/** The moduli that act: plane stress frees axis 2, and a shell is free of stress through its thickness. */
export function reduceModuli(moduli: Moduli, kind: Material['kind'], analysis: Analysis): Moduli {
  const wall = kind === 'shell' ? swapAxes2And3(releaseAxis2(swapAxes2And3(moduli))) : moduli;
  return analysis === 'plane-stress' ? releaseAxis2(wall) : wall;
}

/** Whether every strain that the analysis allows stores energy. */
export function isPositiveDefinite(moduli: Moduli, kind: Material['kind'], analysis: Analysis): boolean {
  const { c11, c22, c33, c44 } = moduli;
  const margin = 1e-14;
  if (c11 <= 0 || c22 < 0 || c33 < 0 || (c22 === 0 && analysis === 'axisymmetric')) return false;
  if (kind === 'solid' && (c33 === 0 || c44 <= 0)) return false;
  const wall = reduceModuli(moduli, 'shell', 'plane-strain');
  if (c22 > 0 && wall.c22 <= margin * c22) return false;
  return releaseAxis2(wall).c11 > margin * c11;
}

/** Linear interpolation in a table by rising temperature, with the end values held beyond it. */
export function interpolateModuli(table: readonly Moduli[], temperature: number, out: Moduli): Moduli {
  if (temperature <= table[0].temperature) return table[0];
  let upper = 1;
  while (upper < table.length && table[upper].temperature < temperature) upper++;
  if (upper === table.length) return table[upper - 1];
  const a = table[upper - 1];
  const b = table[upper];
  const share = (temperature - a.temperature) / (b.temperature - a.temperature);
  for (const key of MODULI_KEYS) out[key] = a[key] + share * (b[key] - a[key]);
  return out;
}

const MODULI_KEYS = Object.keys(isotropicModuli(1, 0, 0)) as (keyof Moduli)[];

/** Fills the 4 × 4 matrix C and the vector β on the global axes, for material axes turned by `angle` degrees. */
export function turnModuli(m: Moduli, angle: number, C: Float64Array, beta: Float64Array): void {
  const c = cosDegrees(angle);
  const s = sinDegrees(angle);
  const cc = c * c;
  const ss = s * s;
  const cs = c * s;
  const mixed = m.c13 + 2 * m.c44;
  setPair(C, R, R, m.c11 * cc * cc + m.c33 * ss * ss + 2 * mixed * cc * ss);
  setPair(C, Z, Z, m.c33 * cc * cc + m.c11 * ss * ss + 2 * mixed * cc * ss);
  setPair(C, R, Z, m.c13 * (cc * cc + ss * ss) + (m.c11 + m.c33 - 4 * m.c44) * cc * ss);
  setPair(C, R, RZ, (m.c11 * cc - m.c33 * ss - mixed * (cc - ss)) * cs);
  setPair(C, Z, RZ, (m.c11 * ss - m.c33 * cc + mixed * (cc - ss)) * cs);
  setPair(C, RZ, RZ, m.c44 * (cc - ss) ** 2 + (m.c11 - 2 * m.c13 + m.c33) * cc * ss);
  setPair(C, T, T, m.c22);
  setPair(C, R, T, m.c12 * cc + m.c23 * ss);
  setPair(C, Z, T, m.c23 * cc + m.c12 * ss);
  setPair(C, RZ, T, (m.c12 - m.c23) * cs);
  beta[R] = m.beta1 * cc + m.beta3 * ss;
  beta[Z] = m.beta1 * ss + m.beta3 * cc;
  beta[RZ] = (m.beta1 - m.beta3) * cs;
  beta[T] = m.beta2;
}

function setPair(C: Float64Array, i: number, j: number, value: number): void {
  C[4 * i + j] = value;
  C[4 * j + i] = value;
}
