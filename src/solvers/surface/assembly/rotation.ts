/**
 * Rodrigues' formula and its derivatives: a rotation vector ω moves a vector D by a ω × D + b ω × (ω × D).
 * The coefficients are power series in ω·ω, which lose nothing when the rotation is small.
 */

import { add, cross, dot, scaled, type Vec } from '../../../numerics/space-vectors.js';

/** The series hold all their digits up to this angle. */
export const MOST_TURN = 5;
const TERMS = 20;

/** Σ (-s)^j / (2j + k)!, and its first two derivatives. */
function series(k: number, s: number): Vec {
  let [value, slope, bend] = [0, 0, 0];
  for (let j = s === 0 ? 2 : TERMS; j >= 0; j--) {
    const ratio = -1 / ((2 * j + k + 1) * (2 * j + k + 2));
    bend = ratio * (2 * slope + s * bend);
    slope = ratio * (value + s * slope);
    value = 1 + ratio * s * value;
  }
  return scaled([value, slope, bend], 1 / [1, 1, 2, 6][k]);
}

export class Rotation {
  private readonly square: number;
  private readonly a: Vec;
  private readonly b: Vec;

  constructor(readonly vector: Vec) {
    this.square = dot(vector, vector);
    this.a = series(1, this.square);
    this.b = series(2, this.square);
  }

  change(D: Vec): Vec {
    const once = cross(this.vector, D);
    return add(scaled(once, this.a[0]), cross(this.vector, once), this.b[0]);
  }

  /** Writes the 3 × 3 derivative of the change by ω. */
  slope(D: Vec, out: Float64Array, at: number): void {
    const { vector: w, a, b } = this;
    const once = cross(w, D);
    const radial = add(scaled(once, 2 * a[1]), cross(w, once), 2 * b[1]);
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) out[at + 3 * i + j] = radial[i] * w[j] + b[0] * (w[i] * D[j] - 2 * D[i] * w[j]);
      out[at + 4 * i] += b[0] * dot(w, D);
      out[at + 3 * i + ((i + 1) % 3)] += a[0] * D[(i + 2) % 3];
      out[at + 3 * i + ((i + 2) % 3)] -= a[0] * D[(i + 1) % 3];
    }
  }

  /** Adds the second derivative of force·change to a 3 × 3 block of a matrix that is `stride` wide. */
  addCurvature(D: Vec, force: Vec, out: Float64Array, at: number, stride: number): void {
    const { vector: w, a, b } = this;
    const moment = cross(D, force);
    const [first, along] = [dot(w, moment), dot(force, D)];
    const second = dot(w, D) * dot(w, force) - this.square * along;
    const gradient = add(add(scaled(D, dot(w, force)), force, dot(w, D)), w, -2 * along);
    const mixed = add(add(scaled(moment, 2 * a[1]), gradient, 2 * b[1]), w, 2 * (a[2] * first + b[2] * second));
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        out[at + stride * i + j] += w[i] * mixed[j] + mixed[i] * w[j] + b[0] * (D[i] * force[j] + force[i] * D[j]);
      }
      out[at + stride * i + i] += 2 * (a[1] * first + b[1] * second - b[0] * along);
    }
  }

  /** The small rotation in space that a small change of ω adds. */
  spin(change: Vec): Vec {
    const once = cross(this.vector, change);
    return add(add(change, once, this.b[0]), cross(this.vector, once), series(3, this.square)[0]);
  }
}

export const NO_ROTATION = new Rotation([0, 0, 0]);
