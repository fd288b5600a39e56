/** Isotropic hardening: the yield stress against the equivalent plastic strain, as a broken line. */

/** The strains rise from 0, and the stresses never fall. It is level after its last point. */
export interface Hardening {
  readonly strains: readonly number[];
  readonly stresses: readonly number[];
}

export function withoutHardening({ stresses }: Hardening): Hardening {
  return { strains: [0], stresses: [stresses[0]] };
}

/** The point at which the piece that holds this strain begins. */
export function pieceAt({ strains }: Hardening, strain: number): number {
  let piece = 0;
  while (piece + 1 < strains.length && strains[piece + 1] <= strain) piece++;
  return piece;
}

export function slopeOf({ strains, stresses }: Hardening, piece: number): number {
  return piece + 1 < strains.length
    ? (stresses[piece + 1] - stresses[piece]) / (strains[piece + 1] - strains[piece])
    : 0;
}

/** @param piece whose line is followed, beyond its ends if need be */
export function yieldStress(curve: Hardening, strain: number, piece = pieceAt(curve, strain)): number {
  return curve.stresses[piece] + slopeOf(curve, piece) * (strain - curve.strains[piece]);
}

/** Whether a strain lies beyond the end of a piece. */
export function isPast({ strains }: Hardening, piece: number, strain: number): boolean {
  return piece + 1 < strains.length && strain > strains[piece + 1];
}
