import type { ConeNode } from './model.js';

/**
 * The frame that turns with a cone: the chord from its node i to its node j, and the rotations a and b of its ends
 * against that chord. A name that starts with d is a gradient by the cone's six unknowns.
 */
export class Chord {
  /** The unstrained chord's length and its angle from the r axis. */
  length0 = 0;
  angle0 = 0;
  /** The present chord. */
  r = 0;
  z = 0;
  length = 0;
  extension = 0;
  turn = 0;
  a = 0;
  b = 0;
  readonly dR = Float64Array.of(-1, 0, 0, 1, 0, 0);
  readonly dZ = Float64Array.of(0, -1, 0, 0, 1, 0);
  readonly dLength = new Float64Array(6);
  readonly dTurn = new Float64Array(6);
  readonly dA = new Float64Array(6);
  readonly dB = new Float64Array(6);

  /** Changes are formed from the displacements, not from positions, so that the smallest keep their digits. */
  place(i: ConeNode, j: ConeNode, u: Float64Array): void {
    const r0 = j.r - i.r;
    const z0 = j.z - i.z;
    const ur = u[3] - u[0];
    const uz = u[4] - u[1];
    const r = r0 + ur;
    const z = z0 + uz;
    const length = Math.sqrt(r * r + z * z);
    this.length0 = Math.sqrt(r0 * r0 + z0 * z0);
    this.angle0 = Math.atan2(z0, r0);
    this.r = r;
    this.z = z;
    this.length = length;
    this.extension = ((r + r0) * ur + (z + z0) * uz) / (length + this.length0);
    const withinHalfTurn = Math.atan2(r0 * uz - z0 * ur, r0 * r + z0 * z);
    const wholeTurns = Math.round(((u[2] + u[5]) / 2 - withinHalfTurn) / (2 * Math.PI));
    this.turn = withinHalfTurn + 2 * Math.PI * wholeTurns;
    this.a = u[2] - this.turn;
    this.b = u[5] - this.turn;
    for (let k = 0; k < 6; k++) {
      this.dLength[k] = (r * this.dR[k] + z * this.dZ[k]) / length;
      this.dTurn[k] = (r * this.dZ[k] - z * this.dR[k]) / (length * length);
      this.dA[k] = (k === 2 ? 1 : 0) - this.dTurn[k];
      this.dB[k] = (k === 5 ? 1 : 0) - this.dTurn[k];
    }
  }
}
