/**
 * The membrane strains e(φ) that are quadratic in the rotations φ. Forces, tangents, prestress, recovery and energy all
 * come from here.
 *
 * A wall has Sanders' (1963). A ring has those of its rigid section: as the section turns, its arm swings the centroid
 * towards the point, and as it twists, its fibres slope (Wagner).
 */

import type { Ring } from '../model/structure.js';
import type { DeflectedState, NonlinearTerms } from './deflected-state.js';
import { BS, DRILL, KST, WS, WT } from './rows.js';

/** Each function reads the state at i, and writes the terms at j. */
export interface NonlinearStrain {
  /** The rows of φ, in the order of a state's `rotations`. */
  readonly rotations: readonly number[];
  /** e(φ) */
  findStrains(state: DeflectedState, i: number, terms: NonlinearTerms, j: number): void;
  /** Its variation, N · ∂e/∂φ. */
  findMoments(state: DeflectedState, i: number, terms: NonlinearTerms, j: number): void;
}

class WallStrain implements NonlinearStrain {
  readonly rotations = [WS, WT, DRILL];

  findStrains(state: DeflectedState, i: number, { es, et, est }: NonlinearTerms, j: number): void {
    const ws = state.ws[i];
    const wt = state.wt[i];
    const drill = state.drill[i];
    es[j] = (ws * ws + drill * drill) / 2;
    et[j] = (wt * wt + drill * drill) / 2;
    est[j] = ws * wt;
  }

  findMoments(state: DeflectedState, i: number, { onWs, onWt, onDrill }: NonlinearTerms, j: number): void {
    const Ns = state.Ns[i];
    const Nt = state.Nt[i];
    const Nst = state.Nst[i];
    const ws = state.ws[i];
    const wt = state.wt[i];
    onWs[j] = Ns * ws + Nst * wt;
    onWt[j] = Nt * wt + Nst * ws;
    onDrill[j] = (Ns + Nt) * state.drill[i];
  }
}

export const WALL_STRAIN: NonlinearStrain = new WallStrain();

/** In a rigid motion it stores what the hoop force would at the radius of the point, where the loads act. */
export class RingStrain implements NonlinearStrain {
  readonly rotations = [KST, WT, DRILL, BS];
  private readonly radial: number;
  private readonly swing: number;
  private readonly wagner: number;

  constructor({ point, offset, area, inertia, torsion }: Ring) {
    const R = point.r + offset.r;
    // A ring with no torsion constant would twist under any compression at all, so it is taken as a line.
    const polarSquare = torsion > 0 ? (inertia[0] + inertia[1]) / area : 0;
    this.radial = point.r / R;
    this.swing = -offset.r / R;
    this.wagner = polarSquare * (R / point.r) ** 2;
  }

  findStrains({ wt, drill, turn, twist }: DeflectedState, i: number, { es, et, est }: NonlinearTerms, j: number): void {
    const { radial, swing, wagner } = this;
    es[j] = 0;
    et[j] = (radial * wt[i] ** 2 + drill[i] ** 2 + swing * turn[i] ** 2 + wagner * twist[i] ** 2) / 2;
    est[j] = 0;
  }

  findMoments({ Nt, wt, drill, turn, twist }: DeflectedState, i: number, terms: NonlinearTerms, j: number): void {
    terms.onWt[j] = this.radial * Nt[i] * wt[i];
    terms.onDrill[j] = Nt[i] * drill[i];
    terms.onTurn[j] = this.swing * Nt[i] * turn[i];
    terms.onTwist[j] = this.wagner * Nt[i] * twist[i];
  }
}

/** One point's rotations φ₀ before any load, with its dilation, and the strains e(φ₀). */
export interface InitialSlope {
  readonly state: DeflectedState;
  readonly terms: NonlinearTerms;
}

/**
 * The strains of one point of a state, all around the ring. Displacements become strains nowhere else, and whatever
 * follows reads the rotations that this leaves in the state. So an initial slope φ₀ belongs here alone: it is added to
 * the state, and e(φ₀) is taken from the strains.
 */
export function strainAround(
  strain: NonlinearStrain,
  state: DeflectedState,
  terms: NonlinearTerms,
  point: number,
  initial?: InitialSlope,
): void {
  const i = state.start(point);
  const j = terms.start(point);
  const { count } = state;
  // The rotations of a point stand one after another, and so do its strains.
  if (initial) for (let k = 0; k < state.rotations.length * count; k++) state.ws[i + k] += initial.state.ws[k];
  for (let k = 0; k < count; k++) strain.findStrains(state, i + k, terms, j + k);
  if (initial) for (let k = 0; k < terms.strains.length * count; k++) terms.es[j + k] -= initial.terms.es[k];
}

/** Of springs, masses and columns. */
export const NO_STRAIN: NonlinearStrain = { rotations: [], findStrains: () => undefined, findMoments: () => undefined };
