/**
 * Von Mises' yielding with isotropic hardening, by the backward Euler rule, with the tangent that is consistent with it.
 *
 * Plane stress is after Simo and Taylor (1986). In the stresses (σs + σθ)/2, (σs - σθ)/2 and τ, which work on εs + εθ,
 * εs - εθ and γ, both the elastic law and the criterion are diagonal, and the return is one equation in one unknown.
 */

import type { Material } from '../material.js';
import { type Hardening, isPast, pieceAt, slopeOf, yieldStress } from './hardening.js';

/** A point in plane stress remembers its plastic εs, εθ and γ, and then its equivalent plastic strain. */
export const PLANE_HISTORY = 4;
/** A fibre remembers its plastic strain, and then the equivalent one. */
export const FIBRE_HISTORY = 2;

/** A stress that passes yield by less than this share is on the surface: a committed state answers elastically. */
const ON_SURFACE = 1e-9;
/** Of Young's modulus: the least hardening that a tangent has, so that a mechanism's matrix can be factored. */
const LEAST_SLOPE = 1e-8;
const MOST_ITERATIONS = 30;

export class VonMises {
  /** Of the latest plane stress that flowed: what its tangent lacks of the elastic moduli, 3 × 3 by rows. */
  readonly softening = new Float64Array(9);
  readonly E: number;
  /** The moduli of equal stretch and of shear. */
  private readonly K: number;
  private readonly G: number;

  constructor(
    { E1, nu12, G12 }: Material,
    readonly curve: Hardening,
  ) {
    this.E = E1;
    this.K = E1 / (2 * (1 - nu12));
    this.G = G12;
  }

  /** Whether these strains, less the thermal ones, would leave a point that has never yielded elastic. */
  isWithin(es: number, et: number, shear: number): boolean {
    const { K, G } = this;
    return (K * (es + et)) ** 2 + 3 * G * G * ((es - et) ** 2 + shear * shear) <= this.curve.stresses[0] ** 2;
  }

  /** Brings the history from `at` on up to these strains, less the thermal ones, and tells whether the point flows. */
  flowInPlane(es: number, et: number, shear: number, history: Float64Array, at: number): boolean {
    const { K, G, curve } = this;
    const trialMean = K * (es + et - history[at] - history[at + 1]);
    const trialHalf = G * (es - et - history[at] + history[at + 1]);
    const trialShear = G * (shear - history[at + 2]);
    const ofMean = trialMean * trialMean;
    const ofRest = 3 * (trialHalf * trialHalf + trialShear * trialShear);
    const before = history[at + 3];
    let piece = pieceAt(curve, before);
    if (!(Math.sqrt(ofMean + ofRest) > (1 + ON_SURFACE) * yieldStress(curve, before, piece))) return false;

    // The unknown is the plastic strain's increment over the equivalent stress, whose reciprocal is all but linear in it.
    let flow = 0;
    let stress = 0;
    let slope = 0;
    for (; ; piece++) {
      slope = slopeOf(curve, piece);
      const start = yieldStress(curve, before, piece);
      for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        const x = 1 / (1 + K * flow);
        const y = 1 / (1 + 3 * G * flow);
        stress = Math.sqrt(ofMean * x * x + ofRest * y * y);
        const misfit = start / stress + slope * flow - 1;
        if (Math.abs(misfit) < 1e-14) break;
        const rate = (start * (K * ofMean * x * x * x + 3 * G * ofRest * y * y * y)) / (stress * stress * stress);
        flow = Math.max(0, flow - misfit / (rate + slope));
      }
      if (!isPast(curve, piece, before + flow * stress)) break;
    }
    const mean = trialMean / (1 + K * flow);
    const half = trialHalf / (1 + 3 * G * flow);
    const tau = trialShear / (1 + 3 * G * flow);
    history[at] += (flow * (mean + 3 * half)) / 2;
    history[at + 1] += (flow * (mean - 3 * half)) / 2;
    history[at + 2] += 3 * flow * tau;
    history[at + 3] += flow * stress;
    this.soften(flow, mean, half, tau, Math.max(slope, LEAST_SLOPE * this.E));
    return true;
  }

  /** The same for a fibre. It gives what its tangent lacks of Young's modulus, which is 0 unless it flows. */
  flowAlong(strain: number, history: Float64Array, at: number): number {
    const { E, curve } = this;
    const trial = E * (strain - history[at]);
    const before = history[at + 1];
    let piece = pieceAt(curve, before);
    if (!(Math.abs(trial) > (1 + ON_SURFACE) * yieldStress(curve, before, piece))) return 0;
    for (; ; piece++) {
      const slope = slopeOf(curve, piece);
      const flow = (Math.abs(trial) - yieldStress(curve, before, piece)) / (E + slope);
      if (isPast(curve, piece, before + flow)) continue;
      history[at] += Math.sign(trial) * flow;
      history[at + 1] += flow;
      return (E * E) / (E + Math.max(slope, LEAST_SLOPE * E));
    }
  }

  private soften(flow: number, mean: number, half: number, tau: number, slope: number): void {
    const { softening } = this;
    const K = this.K / (1 + this.K * flow);
    const G = this.G / (1 + 3 * this.G * flow);
    const deviator = 3 * (half * half + tau * tau);
    const share = 1 - slope * flow;
    const scale = share / (share * (K * mean * mean + 3 * G * deviator) + slope * (mean * mean + deviator));
    const ns = K * mean + 3 * G * half;
    const nt = K * mean - 3 * G * half;
    const nst = 3 * G * tau;
    const lostK = this.K - K;
    const lostG = this.G - G;
    softening[0] = lostK + lostG + scale * ns * ns;
    softening[4] = lostK + lostG + scale * nt * nt;
    softening[8] = lostG + scale * nst * nst;
    softening[1] = softening[3] = lostK - lostG + scale * ns * nt;
    softening[2] = softening[6] = scale * ns * nst;
    softening[5] = softening[7] = scale * nt * nst;
  }
}
