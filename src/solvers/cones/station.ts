/**
 * The strains of a cone: thin-shell theory with small strains and rotations of any size (Reissner 1950), on the
 * shapes of Wilson, Jones and Hsueh (1969) taken in a frame that turns with the chord c. At the fraction x of its
 * length the wall stands off the chord by h(x) |c| to the left, h being the cubic with end slopes a and b. With ψ the
 * angle of the meridian from the r axis:
 *
 *   es = extension / L + mean of h'² / 2     et = ur / r     ks = -h'' / L     kt = -(sin ψ - sin ψ₀) / r
 *
 * Taking the mean in es lets a cone bend without stretching. A positive curvature stretches the left face.
 */
import type { Chord } from './chord.js';
import type { ConeNode } from './model.js';
import type { Wall } from './wall.js';

/** A circle of a cone. A name that starts with d is a gradient by the cone's six unknowns. */
export class Station {
  r0 = 0;
  r = 0;
  psi = 0;
  /** h'. */
  slope = 0;
  /** How h, h' and h'' change as the chord turns between ends that do not. */
  offsetByTurn = 0;
  slopeByTurn = 0;
  bendByTurn = 0;
  es = 0;
  et = 0;
  ns = 0;
  nt = 0;
  ms = 0;
  mt = 0;
  readonly dOffset = new Float64Array(6);
  readonly dSlope = new Float64Array(6);
  readonly dPsi = new Float64Array(6);
  readonly dR = new Float64Array(6);
  readonly dZ = new Float64Array(6);
  readonly dEs = new Float64Array(6);
  readonly dKs = new Float64Array(6);

  place(chord: Chord, i: ConeNode, j: ConeNode, { stretching, bending }: Wall, u: Float64Array, x: number): void {
    const { a, b, dA, dB, length0: L } = chord;
    const y = 1 - x;
    const offsetA = x * y * y;
    const offsetB = -x * x * y;
    const slopeA = y * (1 - 3 * x);
    const slopeB = x * (3 * x - 2);
    const bendA = 6 * x - 4;
    const bendB = 6 * x - 2;
    const offset = offsetA * a + offsetB * b;
    const ur = y * u[0] + x * u[3] - chord.z * offset;
    this.slope = slopeA * a + slopeB * b;
    const rotation = chord.turn + this.slope;
    this.r0 = y * i.r + x * j.r;
    this.r = this.r0 + ur;
    this.psi = chord.angle0 + rotation;
    this.offsetByTurn = -offsetA - offsetB;
    this.slopeByTurn = -slopeA - slopeB;
    this.bendByTurn = -bendA - bendB;

    this.es = chord.extension / L + (2 * a * a - a * b + 2 * b * b) / 30;
    this.et = ur / this.r0;
    const ks = -(bendA * a + bendB * b) / L;
    const kt = (-2 * Math.cos(chord.angle0 + rotation / 2) * Math.sin(rotation / 2)) / this.r0;
    this.ns = stretching.ss * this.es + stretching.st * this.et;
    this.nt = stretching.st * this.es + stretching.tt * this.et;
    this.ms = bending.ss * ks + bending.st * kt;
    this.mt = bending.st * ks + bending.tt * kt;

    for (let k = 0; k < 6; k++) {
      this.dOffset[k] = offsetA * dA[k] + offsetB * dB[k];
      this.dSlope[k] = slopeA * dA[k] + slopeB * dB[k];
      this.dPsi[k] = chord.dTurn[k] + this.dSlope[k];
      this.dR[k] = -offset * chord.dZ[k] - chord.z * this.dOffset[k];
      this.dZ[k] = offset * chord.dR[k] + chord.r * this.dOffset[k];
      this.dEs[k] = chord.dLength[k] / L + ((4 * a - b) * dA[k] + (4 * b - a) * dB[k]) / 30;
      this.dKs[k] = -(bendA * dA[k] + bendB * dB[k]) / L;
    }
    this.dR[0] += y;
    this.dR[3] += x;
    this.dZ[1] += y;
    this.dZ[4] += x;
  }
}
