/**
 * Shear crimping (Allen 1969). However short a wave is, a wall that deforms in shear resists it with no more than its
 * shear stiffness. So the factors of ever shorter waves tend to the one at which the compression equals that stiffness.
 */

import { lesserPrincipal } from '../../../materials/stress-measures.js';
import { membraneStiffness } from '../../../materials/wall.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { GS, GT, type Moduli, ROWS, WS, WT } from '../element/rows.js';
import type { Segment } from '../model/structure.js';

export interface Crimping {
  readonly factor: number;
  readonly segment: Segment;
}

/** A solid wall would crimp at a strain of 30%, which means nothing. */
const MOST_STRAIN = 0.15;

/** The factor on the membrane forces at which an integration point crimps; infinite if it never does. */
export function crimpingFactor({ wall, stiffness }: IntegrationPoint, Ns: number, Nt: number, Nst: number): number {
  const along = stiffness[(ROWS + 1) * GS];
  const around = stiffness[(ROWS + 1) * GT];
  if (!wall || !(along > 0 && around > 0)) return Number.POSITIVE_INFINITY;
  const share = -lesserPrincipal(Ns / along, Nt / around, Nst / Math.sqrt(along * around));
  const compression = -lesserPrincipal(Ns, Nt, Nst);
  const strain = compression / share / Math.max(membraneStiffness(wall, 0), membraneStiffness(wall, 1));
  const isCompressed = compression > 1e-9 * Math.hypot(Ns, Nt);
  return isCompressed && strain < MOST_STRAIN ? 1 / share : Number.POSITIVE_INFINITY;
}

/** Where a prestress, given by its moduli, first crimps the wall. */
export function firstCrimping(pointModuli: ReadonlyMap<IntegrationPoint, Moduli>): Crimping | undefined {
  let first: Crimping | undefined;
  for (const [ip, moduli] of pointModuli) {
    const factor = crimpingFactor(ip, moduli[(ROWS + 1) * WS], moduli[(ROWS + 1) * WT], moduli[ROWS * WS + WT]);
    if (factor < (first?.factor ?? Number.POSITIVE_INFINITY)) first = { factor, segment: ip.segment };
  }
  return first;
}
