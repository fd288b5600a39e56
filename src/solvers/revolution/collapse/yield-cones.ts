/**
 * A section of a rigid and perfectly plastic material, at each angle of one integration point. Every point through its
 * depth dissipates w |v|, where v is linear in the section's strain rates, and its stress is w x with |x| ≤ 1. By von
 * Mises in plane stress, v = (εs + εθ, (εs - εθ)/√3, γ/√3); a fibre has one component.
 *
 * The corner of |v| is rounded to √(v² + μ²), and the stresses are unknowns of their own in x √(v² + μ²) = v, which lets
 * Newton's method converge from afar (after Chan, Golub and Mulet 1999, and Andersen and others 2000).
 */

import type { YieldingSection } from '../../../materials/plasticity/yielding-section.js';
import { SECTION_STRAINS as SIX } from '../../../materials/section-response.js';

const THIRD = Math.sqrt(1 / 3);
const IN_PLANE = [
  [1, 1, 0],
  [THIRD, -THIRD, 0],
  [0, 0, THIRD],
];
/** Along its own flow a point keeps a little stiffness, so that a mechanism's matrix can be factored. */
const KEPT = 1e-5;

const v = new Float64Array(3);
const H = new Float64Array(9);
const change = new Float64Array(3);

export class YieldCones {
  /** By angle. */
  readonly tangents: Float64Array;
  /** Of the latest `advance`: the mean dissipation around the ring, and the greatest |x| of the stresses in balance. */
  dissipation = 0;
  overshoot = 0;
  /** By point: the three rows that give v, the stress at yield times the area, and the strain at yield. */
  private readonly rows: Float64Array;
  private readonly weights: Float64Array;
  private readonly yieldStrains: Float64Array;
  /** By angle and then by point. */
  private readonly stresses: Float64Array;

  constructor(
    { layers, fibres }: YieldingSection,
    private readonly count: number,
  ) {
    const points = [
      ...layers.flatMap(({ law, ply, rule }) =>
        rule.heights.map((z, i) => ({
          law,
          area: rule.shares[i] * (ply.top - ply.bottom),
          rows: IN_PLANE.flatMap((row) => [...row, ...row.map((share) => z * share)]),
        })),
      ),
      ...fibres.map(({ law, area, stretch }) => ({ law, area, rows: [...stretch, ...new Array(2 * SIX).fill(0)] })),
    ].filter(({ area }) => area > 0);
    this.rows = Float64Array.from(points.flatMap(({ rows }) => rows));
    this.weights = Float64Array.from(points, ({ law, area }) => area * law.curve.stresses[0]);
    this.yieldStrains = Float64Array.from(points, ({ law }) => law.curve.stresses[0] / law.E);
    this.stresses = new Float64Array(3 * points.length * count);
    this.tangents = new Float64Array(SIX * SIX * count);
  }

  /**
   * Fills the tangents and the resultants. Strains and resultants run by component and then by angle.
   * @param rounding μ, as a share of the strain at yield
   */
  linearize(strains: Float64Array, rounding: number, resultants: Float64Array): void {
    const { rows, weights, tangents, count } = this;
    resultants.fill(0);
    tangents.fill(0);
    for (let k = 0; k < count; k++) {
      for (let p = 0; p < weights.length; p++) {
        const size = this.enter(strains, rounding, k, p);
        const weight = weights[p];
        for (let a = 0, at = 3 * SIX * p; a < SIX; a++) {
          const b0 = weight * rows[at + a];
          const b1 = weight * rows[at + SIX + a];
          const b2 = weight * rows[at + 2 * SIX + a];
          resultants[a * count + k] += (b0 * v[0] + b1 * v[1] + b2 * v[2]) / size;
          const h0 = b0 * H[0] + b1 * H[3] + b2 * H[6];
          const h1 = b0 * H[1] + b1 * H[4] + b2 * H[7];
          const h2 = b0 * H[2] + b1 * H[5] + b2 * H[8];
          for (let b = 0, entry = SIX * (SIX * k + a); b < SIX; b++) {
            tangents[entry + b] += h0 * rows[at + b] + h1 * rows[at + SIX + b] + h2 * rows[at + 2 * SIX + b];
          }
        }
      }
    }
  }

  /** Takes a step of the strains. The stresses that follow are in balance; those that pass yield are then cut back. */
  advance(strains: Float64Array, step: Float64Array, rounding: number): void {
    const { weights, stresses, count } = this;
    let dissipation = 0;
    let overshoot = 0;
    for (let k = 0, at = 0; k < count; k++) {
      for (let p = 0; p < weights.length; p++, at += 3) {
        const size = this.enter(strains, rounding, k, p);
        this.project(step, k, p, change);
        let square = 0;
        let flow = 0;
        for (let i = 0; i < 3; i++) {
          stresses[at + i] = v[i] / size + H[3 * i] * change[0] + H[3 * i + 1] * change[1] + H[3 * i + 2] * change[2];
          square += stresses[at + i] ** 2;
          flow += (v[i] + change[i]) ** 2;
        }
        dissipation += weights[p] * Math.sqrt(flow);
        overshoot = Math.max(overshoot, square);
        if (square > 1) for (let i = 0; i < 3; i++) stresses[at + i] /= Math.sqrt(square);
      }
    }
    this.dissipation = dissipation / count;
    this.overshoot = Math.sqrt(overshoot);
  }

  /** The greatest equivalent strain through the depth at angle k, as it is or over the strain at yield. */
  peakStrain(strains: Float64Array, k: number, overYield = false): number {
    let most = 0;
    for (let p = 0; p < this.weights.length; p++) {
      this.project(strains, k, p, v);
      most = Math.max(most, Math.sqrt(v[0] ** 2 + v[1] ** 2 + v[2] ** 2) / (overYield ? this.yieldStrains[p] : 1));
    }
    return most;
  }

  /** The mean through the depth of the stress over the yield stress, at the angle where that is greatest. */
  usage(): number {
    const { weights, stresses } = this;
    const whole = weights.reduce((sum, weight) => sum + weight, 0);
    let most = 0;
    for (let at = 0; at < stresses.length; ) {
      let used = 0;
      for (let p = 0; p < weights.length; p++, at += 3)
        used += weights[p] * Math.hypot(stresses[at], stresses[at + 1], stresses[at + 2]);
      most = Math.max(most, used / whole);
    }
    return most;
  }

  /** Fills v and the point's tangent H, and gives √(v² + μ²). */
  private enter(strains: Float64Array, rounding: number, k: number, p: number): number {
    const { stresses } = this;
    const at = 3 * (k * this.weights.length + p);
    this.project(strains, k, p, v);
    const size = Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2] + (rounding * this.yieldStrains[p]) ** 2);
    const share = (1 - KEPT) / (2 * size * size);
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) H[3 * i + j] = -share * (stresses[at + i] * v[j] + stresses[at + j] * v[i]);
      H[4 * i] += 1 / size;
    }
    return size;
  }

  private project(strains: Float64Array, k: number, p: number, out: Float64Array): void {
    const { rows, count } = this;
    for (let i = 0, at = 3 * SIX * p; i < 3; i++) {
      let sum = 0;
      for (let a = 0; a < SIX; a++) sum += rows[at++] * strains[a * count + k];
      out[i] = sum;
    }
  }
}
