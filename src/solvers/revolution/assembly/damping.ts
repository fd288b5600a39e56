/** Attachments with dashpots have no part in the damping that goes with the structure's stiffness. */

import type { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { matrixOf } from './assemble.js';
import type { Grid, Piece } from './grid.js';
import type { Space } from './space.js';

/** The attachments that have dashpots, and the same as pieces whose stiffness is their damping. */
export function dampedPieces({ attachments }: Grid): { springs: Piece[]; dashpots: Piece[] } {
  const springs = attachments.filter(({ dashpots }) => dashpots);
  return { springs, dashpots: springs.map((attachment) => ({ ...attachment, ips: attachment.dashpots ?? [] })) };
}

/** What the damping differs by from Rayleigh's, if anything has dashpots. */
export function extraDampingOf(space: Space, stiffnessDamping: number): SymmetricMatrix | undefined {
  const { springs, dashpots } = dampedPieces(space.grid);
  if (dashpots.length === 0) return undefined;
  const [K, C] = [springs, dashpots].map((pieces) => matrixOf(space, (ip) => ip.stiffness, 'ips', pieces));
  C.setSum(1, C, -stiffnessDamping, K);
  return C;
}
