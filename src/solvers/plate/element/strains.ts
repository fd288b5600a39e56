/** From derivatives on the unit square to the measures of motion in plan: w, ψx, ψy, κx, κy, 2κxy, γx and γy. */
import { moduliOf, type Plate } from '../model/plate.js';
import type { Frame } from '../model/quadrilateral.js';

export const MEASURES = 8;

/** One derivative of one component, and what it adds to w, ψ₁, ψ₂, ψ₁,₁, ψ₂,₂, ψ₁,₂ + ψ₂,₁, γ₁ and γ₂. */
export interface Derivative {
  readonly component: number;
  readonly orders: readonly [number, number];
  readonly adds: Float64Array;
}

function derivative(component: number, xi: number, eta: number, slots: number[], factor = 1): Derivative {
  const adds = Float64Array.from({ length: MEASURES }, (_, k) => (slots.includes(k) ? factor : 0));
  return { component, orders: [xi, eta], adds };
}

const THIN = [
  derivative(0, 0, 0, [0]),
  derivative(0, 1, 0, [1], -1),
  derivative(0, 0, 1, [2], -1),
  derivative(0, 2, 0, [3], -1),
  derivative(0, 0, 2, [4], -1),
  derivative(0, 1, 1, [5], -2),
];

const SHEAR = [
  derivative(0, 0, 0, [0]),
  derivative(0, 1, 0, [6]),
  derivative(0, 0, 1, [7]),
  derivative(1, 0, 0, [1, 6]),
  derivative(1, 1, 0, [3]),
  derivative(1, 0, 1, [5]),
  derivative(2, 0, 0, [2, 7]),
  derivative(2, 1, 0, [5]),
  derivative(2, 0, 1, [4]),
];

export function derivativesOf(plate: Plate): readonly Derivative[] {
  return plate.shearFactor === undefined ? THIN : SHEAR;
}

/** Writes the measures in plan, from those along the lines of the map. */
export function toPlan({ xiX, xiY, etaX, etaY, warp }: Frame, u: Float64Array, out: Float64Array): void {
  out[0] = u[0];
  out[1] = xiX * u[1] + etaX * u[2];
  out[2] = xiY * u[1] + etaY * u[2];
  const twist = u[5] - 2 * (out[1] * warp[0] + out[2] * warp[1]);
  out[3] = xiX * xiX * u[3] + etaX * etaX * u[4] + xiX * etaX * twist;
  out[4] = xiY * xiY * u[3] + etaY * etaY * u[4] + xiY * etaY * twist;
  out[5] = 2 * (xiX * xiY * u[3] + etaX * etaY * u[4]) + (xiX * etaY + etaX * xiY) * twist;
  out[6] = xiX * u[6] + etaX * u[7];
  out[7] = xiY * u[6] + etaY * u[7];
}

/** Writes the forces that do work on the measures, for a thickness. Entries that it leaves alone are zero. */
export type Response = (h: number, measures: Float64Array, forces: Float64Array) => void;

export function elasticityOf(plate: Plate): Response {
  const { plane: C, transverse: G } = moduliOf(plate);
  const shearFactor = plate.shearFactor ?? 0;
  return (h, e, forces) => {
    const inertia = (h * h * h) / 12;
    for (let i = 0; i < 3; i++) forces[3 + i] = inertia * (C[3 * i] * e[3] + C[3 * i + 1] * e[4] + C[3 * i + 2] * e[5]);
    for (let i = 0; i < 2; i++) forces[6 + i] = shearFactor * h * (G[2 * i] * e[6] + G[2 * i + 1] * e[7]);
  };
}

export function inertiaOf({ material: { density }, shearFactor }: Plate): Response {
  return (h, e, forces) => {
    const rotary = shearFactor === undefined ? 0 : (density * h * h * h) / 12;
    forces[0] = density * h * e[0];
    forces[1] = rotary * e[1];
    forces[2] = rotary * e[2];
  };
}
