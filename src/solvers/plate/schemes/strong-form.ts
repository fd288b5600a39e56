/** The differential equations and edge conditions of a shear-deformable plate of one thickness, on the unit square. */

import { plateRigidity } from '../../../materials/elasticity.js';
import { type Edge, moduliOf, type Plate } from '../model/plate.js';
import type { Frame, Pair } from '../model/quadrilateral.js';

/** A function and its derivatives by x, y, xx, yy and xy. */
type Jet = readonly number[];

/** The left sides of three equations, when a function stands for w (component 0), ψx (1) or ψy (2). */
export type Equations = (jet: Jet, component: number) => number[];

/** The orders along ξ and η of the derivatives on the square. */
const ORDERS: readonly Pair[] = [
  [0, 0],
  [1, 0],
  [0, 1],
  [2, 0],
  [0, 2],
  [1, 1],
];

/** Mx, My, Mxy, Qx and Qy, from the value and gradient of one component. */
function forcesOf(plate: Plate): (component: number, f: number, fx: number, fy: number) => number[] {
  const h = plate.thickness(...plate.shape.corners[0]);
  const { plane, transverse } = moduliOf(plate);
  const D = plane.map((modulus) => plateRigidity(modulus, h));
  const K = transverse.map((modulus) => modulus * h * (plate.shearFactor ?? 0));
  return (component, f, fx, fy) => {
    if (component === 0) return [0, 0, 0, K[0] * fx + K[1] * fy, K[2] * fx + K[3] * fy];
    const [k, along, across] = component === 1 ? [0, fx, fy] : [1, fy, fx];
    const moment = (i: number): number => D[3 * i + k] * along + D[3 * i + 2] * across;
    return [moment(0), moment(1), moment(2), K[k] * f, K[2 + k] * f];
  };
}

/** The balance of forces along z, whose right side is minus the pressure, and of moments. */
export function equilibriumOf(plate: Plate): Equations {
  const forces = forcesOf(plate);
  return ([f, fx, fy, fxx, fyy, fxy], component) => {
    const here = forces(component, f, fx, fy);
    const byX = forces(component, fx, fxx, fxy);
    const byY = forces(component, fy, fxy, fyy);
    return [byX[3] + byY[4], byX[0] + byY[2] - here[3], byX[2] + byY[1] - here[4]];
  };
}

/** The conditions on one of the four edges, across it and along it. */
export function conditionsOf(plate: Plate, side: number): Equations {
  const forces = forcesOf(plate);
  const [from, to] = [side, (side + 1) % 4].map((corner) => plate.shape.corners[corner]);
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const [nx, ny] = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
  return ([f, fx, fy], component) => {
    const [w, psiX, psiY] = [0, 1, 2].map((k) => (k === component ? f : 0));
    const [mx, my, mxy, qx, qy] = forces(component, f, fx, fy);
    const bending = mx * nx * nx + my * ny * ny + 2 * mxy * nx * ny;
    const twisting = (my - mx) * nx * ny + mxy * (nx * nx - ny * ny);
    const held: Record<Edge, number[]> = {
      CLAMPED: [w, psiX, psiY],
      HINGED: [w, bending, psiY * nx - psiX * ny],
      SOFT: [w, bending, twisting],
      FREE: [qx * nx + qy * ny, bending, twisting],
    };
    return held[plate.edges[side]];
  };
}

/**
 * Three ordinary differential equations in ξ, at one place. `across` holds derivatives 0 to 2 of functions of η.
 * For each, the result has the factors of its amplitudes: by derivative along ξ, equation and component.
 */
export function reduced(equations: Equations, frame: Frame, across: readonly Float64Array[]): Float64Array[] {
  const factors = Array.from(across[0], () => new Float64Array(27));
  for (const [k, jet] of jetsOf(frame).entries()) {
    const [order, values] = [ORDERS[k][0], across[ORDERS[k][1]]];
    for (let component = 0; component < 3; component++) {
      const sides = equations(jet, component);
      for (let b = 0; b < values.length; b++) {
        for (let e = 0; e < 3; e++) factors[b][9 * order + 3 * e + component] += sides[e] * values[b];
      }
    }
  }
  return factors;
}

/** What each of the `ORDERS` adds to the derivatives in plan. */
function jetsOf({ xiX, xiY, etaX, etaY, warp }: Frame): Jet[] {
  const mixed = [2 * xiX * etaX, 2 * xiY * etaY, xiX * etaY + etaX * xiY];
  const slope = (fx: number, fy: number): Jet => [0, fx, fy, ...mixed.map((m) => -m * (fx * warp[0] + fy * warp[1]))];
  return [
    [1, 0, 0, 0, 0, 0],
    slope(xiX, xiY),
    slope(etaX, etaY),
    [0, 0, 0, xiX * xiX, xiY * xiY, xiX * xiY],
    [0, 0, 0, etaX * etaX, etaY * etaY, etaX * etaY],
    [0, 0, 0, ...mixed],
  ];
}
