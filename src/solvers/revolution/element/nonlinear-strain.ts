/**
 * The strains that are quadratic in the rotations, as lists of products of two rows.
 *
 * A wall has Sanders' (1963): εs += ½(ws² + ω²), εθ += ½(wθ² + ω²), γ += ws wθ. A ring has those of its rigid section:
 * as the section turns, its arm swings the centroid towards the point, and as it twists, its fibres slope (Wagner).
 */

import type { Ring } from '../model/structure.js';
import { BS, DRILL, ES, EST, ET, KST, WS, WT } from './rows.js';

/** Adds factor × left × right to a membrane strain. */
export interface Product {
  readonly strain: number;
  readonly left: number;
  readonly right: number;
  readonly factor: number;
}

function halfSquare(strain: number, row: number, share = 1): Product {
  return { strain, left: row, right: row, factor: share / 2 };
}

export const WALL_PRODUCTS: readonly Product[] = [
  halfSquare(ES, WS),
  halfSquare(ES, DRILL),
  halfSquare(ET, WT),
  halfSquare(ET, DRILL),
  { strain: EST, left: WS, right: WT, factor: 1 },
];

/** In a rigid motion they store what the hoop force would at the radius of the point, where the loads act. */
export function ringProducts({ point, offset, area, inertia, torsion }: Ring): Product[] {
  const R = point.r + offset.r;
  // A ring with no torsion constant would twist under any compression at all, so it is taken as a line.
  const polarSquare = torsion > 0 ? (inertia[0] + inertia[1]) / area : 0;
  return [
    halfSquare(ET, WT, point.r / R),
    halfSquare(ET, DRILL),
    halfSquare(ET, BS, -offset.r / R),
    halfSquare(ET, KST, polarSquare * (R / point.r) ** 2),
  ];
}
