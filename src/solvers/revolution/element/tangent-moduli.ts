/**
 * The second derivatives of the moderate-rotation energy, as moduli on the rows. The moments N · ∂e/∂φ are linear in N
 * and in φ, so unit rotations give the geometric stiffness, and unit forces give the gradient G = ∂e/∂φ.
 */

import { DeflectedState, NonlinearTerms } from './deflected-state.js';
import type { IntegrationPoint } from './integration-point.js';
import { couple, ES, EST, ET, type Moduli, ROWS, UR, UT, UZ, WS, WT } from './rows.js';

const probe = new DeflectedState(1, 1);
const answer = new NonlinearTerms(1, 1);
/** By membrane strain, and then by rotation. */
const gradient = probe.forces.map(() => new Float64Array(probe.rotations.length));

/** The stiffness of the membrane forces Ns, Nθ and Nsθ, and the symmetric part of a following pressure's. */
export function addGeometricStiffness(
  moduli: Moduli,
  ip: IntegrationPoint,
  forces: readonly number[],
  pressure: number,
): void {
  const { nonlinearStrain, tr, tz } = ip;
  const { rotations } = nonlinearStrain;
  probe.values.fill(0);
  for (let row = ES; row <= EST; row++) probe.forces[row][0] = forces[row];
  for (let b = 0; b < rotations.length; b++) {
    probe.rotations[b][0] = 1;
    nonlinearStrain.findMoments(probe, 0, answer, 0);
    probe.rotations[b][0] = 0;
    for (let a = 0; a < rotations.length; a++) moduli[ROWS * rotations[a] + rotations[b]] += answer.moments[a][0];
  }
  const half = pressure / 2;
  for (let stretch = ES; stretch <= ET; stretch++) {
    couple(moduli, UR, stretch, -half * tz);
    couple(moduli, UZ, stretch, half * tr);
  }
  couple(moduli, UR, WS, half * tr);
  couple(moduli, UZ, WS, half * tz);
  couple(moduli, UT, WT, half);
}

/** All that the state at i adds to a section's tangent C: the geometric stiffness, and GᵀC + CG + GᵀCG. */
export function addDeflectedStiffness(
  moduli: Moduli,
  ip: IntegrationPoint,
  state: DeflectedState,
  i: number,
  C = ip.stiffness,
): void {
  addGeometricStiffness(moduli, ip, [state.Ns[i], state.Nt[i], state.Nst[i]], state.pressure[i]);
  findGradient(ip, state, i);
  const { rotations } = ip.nonlinearStrain;
  for (let strain = ES; strain <= EST; strain++) {
    for (let a = 0; a < rotations.length; a++) {
      const slope = gradient[strain][a];
      if (slope === 0) continue;
      for (let row = 0; row < ROWS; row++) {
        const stress = slope * C[ROWS * strain + row];
        if (stress === 0) continue;
        moduli[ROWS * rotations[a] + row] += stress;
        moduli[ROWS * row + rotations[a]] += stress;
        if (row > EST) continue;
        for (let b = 0; b < rotations.length; b++)
          moduli[ROWS * rotations[a] + rotations[b]] += stress * gradient[row][b];
      }
    }
  }
}

function findGradient({ nonlinearStrain }: IntegrationPoint, state: DeflectedState, i: number): void {
  const { length } = nonlinearStrain.rotations;
  probe.values.fill(0);
  for (let a = 0; a < length; a++) probe.rotations[a][0] = state.rotations[a][i];
  for (let strain = ES; strain <= EST; strain++) {
    probe.forces[strain][0] = 1;
    nonlinearStrain.findMoments(probe, 0, answer, 0);
    probe.forces[strain][0] = 0;
    for (let a = 0; a < length; a++) gradient[strain][a] = answer.moments[a][0];
  }
}
