/**
 * Hooke's law of an orthotropic solid on its own axes, σ = C ε − β ΔT (Jones 1975). Tension is positive, and shear
 * strains are the engineering ones. Plane strain uses the law as it stands; plane stress frees one axis.
 */
import { type Lamina, type Material, shearModulus } from './material.js';

/** An axis whose own modulus is zero is free of stress. */
export interface ElasticModuli {
  /** Between normal strains and stresses. */
  c11: number;
  c12: number;
  c13: number;
  c22: number;
  c23: number;
  c33: number;
  g12: number;
  g13: number;
  g23: number;
  /** The stresses that a unit rise of temperature would relieve: β = C α. */
  beta1: number;
  beta2: number;
  beta3: number;
}

/** Nearer than this to an incompressible solid, round-off swamps the stresses. */
const LEAST_DETERMINANT = 1e-5;

/** The moduli in three dimensions, or undefined if the normal ones are not positive definite. */
export function solidModuli(material: Material): ElasticModuli | undefined {
  const { E1, E2, E3, nu12, nu13, nu23, G12, G13, G23, alpha1, alpha2, alpha3 } = material;
  // Scaled by the roots of E, the compliance has ones on its diagonal and −n off it, so nothing can overflow.
  const root1 = Math.sqrt(E1);
  const root2 = Math.sqrt(E2);
  const root3 = Math.sqrt(E3);
  const n12 = (nu12 * root2) / root1;
  const n13 = (nu13 * root3) / root1;
  const n23 = (nu23 * root3) / root2;
  const determinant = 1 - n12 * n12 - n13 * n13 - n23 * n23 - 2 * n12 * n13 * n23;
  const isStiff = Math.min(E1, E2, E3) > 0 && Math.max(E1, E2, E3) < Infinity;
  if (!(isStiff && determinant > LEAST_DETERMINANT && n12 * n12 < 1)) return undefined;
  const c11 = ((1 - n23 * n23) * root1 * root1) / determinant;
  const c22 = ((1 - n13 * n13) * root2 * root2) / determinant;
  const c33 = ((1 - n12 * n12) * root3 * root3) / determinant;
  const c12 = ((n12 + n13 * n23) * root2 * root1) / determinant;
  const c13 = ((n13 + n12 * n23) * root3 * root1) / determinant;
  const c23 = ((n23 + n12 * n13) * root3 * root2) / determinant;
  const beta1 = c11 * alpha1 + c12 * alpha2 + c13 * alpha3;
  const beta2 = c12 * alpha1 + c22 * alpha2 + c23 * alpha3;
  const beta3 = c13 * alpha1 + c23 * alpha2 + c33 * alpha3;
  return { c11, c12, c13, c22, c23, c33, g12: G12, g13: G13, g23: G23, beta1, beta2, beta3 };
}

/** Lamé's λ / μ. */
export function lameRatio(nu: number): number {
  return (2 * nu) / (1 - 2 * nu);
}

/** Lamé's form of `solidModuli`, which holds however near ν is to ½. */
export function isotropicModuli(E: number, nu: number, alpha: number): ElasticModuli {
  const lambda = (E * nu) / ((1 + nu) * (1 - 2 * nu));
  const mu = shearModulus(E, nu);
  const direct = lambda + 2 * mu;
  const beta = (E * alpha) / (1 - 2 * nu);
  const normal = { c11: direct, c12: lambda, c13: lambda, c22: direct, c23: lambda, c33: direct };
  return { ...normal, g12: mu, g13: mu, g23: mu, beta1: beta, beta2: beta, beta3: beta };
}

/** The moduli with no stress on axis 3. They exist for an incompressible material too. */
export function planeStressModuli({ E1, E2, nu12, G12, G13, G23, alpha1, alpha2 }: Lamina): ElasticModuli {
  const c11 = E1 / (1 - (nu12 * nu12 * E2) / E1);
  // A power of two keeps the product of two moduli in range, and costs no digit.
  const unit = 2 ** Math.floor(Math.log2(E1));
  const c22 = (c11 * (E2 / unit)) / (E1 / unit);
  const c12 = (nu12 * c11 * (E2 / unit)) / (E1 / unit);
  const beta1 = c11 * alpha1 + c12 * alpha2;
  const beta2 = c12 * alpha1 + c22 * alpha2;
  return { c11, c12, c13: 0, c22, c23: 0, c33: 0, g12: G12, g13: G13, g23: G23, beta1, beta2, beta3: 0 };
}

/** Whether `planeStressModuli` are positive definite, given that each E and G is positive. */
export function isDefiniteInPlaneStress({ E1, E2, nu12 }: Pick<Lamina, 'E1' | 'E2' | 'nu12'>): boolean {
  return nu12 * nu12 < E1 / E2;
}

/** The moduli that are left when there is no stress on one axis. */
export function freeAxis<M extends ElasticModuli>(m: M, axis: 2 | 3): M {
  if (axis === 3) return swapAxes2And3(freeAxis(swapAxes2And3(m), 2));
  const k1 = m.c22 === 0 ? 0 : m.c12 / m.c22;
  const k3 = m.c22 === 0 ? 0 : m.c23 / m.c22;
  const kept = { c11: m.c11 - k1 * m.c12, c13: m.c13 - k1 * m.c23, c33: m.c33 - k3 * m.c23 };
  const thermal = { beta1: m.beta1 - k1 * m.beta2, beta2: 0, beta3: m.beta3 - k3 * m.beta2 };
  return { ...m, ...kept, ...thermal, c12: 0, c22: 0, c23: 0 };
}

function swapAxes2And3<M extends ElasticModuli>(m: M): M {
  const thermal = { beta2: m.beta3, beta3: m.beta2 };
  return { ...m, ...thermal, c12: m.c13, c13: m.c12, c22: m.c33, c33: m.c22, g12: m.g13, g13: m.g12 };
}

/** To round-off, in stiffness and in expansion. */
export function isIsotropic(m: ElasticModuli): boolean {
  const normal = [m.c22 - m.c11, m.c33 - m.c11, m.c13 - m.c12, m.c23 - m.c12];
  const shear = [m.g12, m.g13, m.g23].map((G) => m.c11 - m.c12 - 2 * G);
  const isSmall = (scale: number) => (difference: number) => Math.abs(difference) <= 1e-12 * Math.abs(scale);
  return [...normal, ...shear].every(isSmall(m.c11)) && [m.beta2 - m.beta1, m.beta3 - m.beta1].every(isSmall(m.beta1));
}

/** α = C⁻¹ β by Cramer's rule. */
export function expansionOf({ c11, c12, c13, c22, c23, c33, beta1, beta2, beta3 }: ElasticModuli): number[] {
  const columns = [
    [c11, c12, c13],
    [c12, c22, c23],
    [c13, c23, c33],
  ];
  const determinant = ([a, b, c]: number[][]): number =>
    a.reduce((sum, value, i) => sum + value * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]), 0);
  return columns.map((_, k) => determinant(columns.with(k, [beta1, beta2, beta3])) / determinant(columns));
}

/** The bending stiffness D of a solid plate, from a plane-stress modulus. */
export function plateRigidity(modulus: number, thickness: number): number {
  return (modulus * thickness ** 3) / 12;
}
