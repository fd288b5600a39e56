/** Solutions from Timoshenko and Goodier, Theory of Elasticity. */
import { STEEL } from './decks.js';

/** Lamé's cylinder under internal pressure, with no axial strain. */
export function lame({ E, nu } = STEEL, a = 100, b = 200, p = 100) {
  const A = (p * a * a) / (b * b - a * a);
  return {
    ur: ({ r }) => ((1 + nu) * A * ((1 - 2 * nu) * r + (b * b) / r)) / E,
    sigma_r: ({ r }) => A * (1 - (b / r) ** 2),
    sigma_t: ({ r }) => A * (1 + (b / r) ** 2),
    sigma_z: () => 2 * nu * A,
  };
}

/** A thin solid disc of radius b whose temperature rises as T r / b. */
export function heatedDisc({ E, nu, alpha } = STEEL, b = 100, T = 150) {
  return {
    ur: ({ r }) => (alpha * T * r * (1 - nu + ((1 + nu) * r) / b)) / 3,
    sigma_r: ({ r }) => (E * alpha * T * (1 - r / b)) / 3,
    sigma_t: ({ r }) => (E * alpha * T * (1 - (2 * r) / b)) / 3,
  };
}

/** A thin solid disc of radius b, with `load` the density times the square of the spin. */
export function spinningDisc({ E, nu } = STEEL, b = 200, load = 8e-3) {
  return {
    ur: ({ r }) => (load * r * (1 - nu) * ((3 + nu) * b * b - (1 + nu) * r * r)) / (8 * E),
    sigma_r: ({ r }) => (load * (3 + nu) * (b * b - r * r)) / 8,
    sigma_t: ({ r }) => (load * ((3 + nu) * b * b - (1 + 3 * nu) * r * r)) / 8,
  };
}

/** A row of a plane problem on polar axes about the origin. */
export function onPolarAxes({ x, y, ux, uy, sigma_x, sigma_y, tau_xy }) {
  const r = Math.hypot(x, y);
  const [c, s] = r > 0 ? [x / r, y / r] : [1, 0];
  const sigma_r = sigma_x * c * c + sigma_y * s * s + 2 * tau_xy * c * s;
  return { r, ur: ux * c + uy * s, sigma_r, sigma_t: sigma_x + sigma_y - sigma_r };
}

/** The order of convergence between two meshes, the second twice as fine. */
export const order = (coarse, fine) => Math.log2(coarse / fine);
