/** Classical buckling under uneven loads: (K + G(held) + factor G(rest)) x = 0, with the harmonics coupled. */

import type { Standing } from '../../../diagnostics/already-buckled.js';
import { unlessFailed } from '../../../diagnostics/failure.js';
import { CREDIBLE_STRAIN, requireStable } from '../analyses/buckling.js';
import { heldLoadsBuckle } from '../analyses/held-state.js';
import type { Request } from '../analyses/refinement.js';
import { hasHeld, heldPart, type LoadCase, released } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { alignedOver } from './column-stress.js';
import { SHARES } from './lowest-modes.js';
import { type ClassicalStart, EXPECTED, Search, type UnevenBuckling } from './search.js';
import { type Aligned, isUneven } from './symmetry.js';

const ROUGH_TOLERANCE = 1e-3;

/** Whether a buckle can be a sum of harmonics. One column may buckle by itself, even under even loads. */
export function couplesBuckles({ columns }: Shell, loadCase: LoadCase): boolean {
  return columns.length > 0 || isUneven(loadCase);
}

/** If the loads cannot buckle the shell, the factors are those of the reversed loads, and negative. */
export function unevenBuckling(shell: Shell, loadCase: LoadCase, request: Request, count: number): UnevenBuckling {
  if (hasHeld(loadCase)) requireStableUnder(shell, heldPart(loadCase), request, 'held');
  const loads = alignedOver(shell, loadCase, SHARES.symmetry * request.tolerance);
  const forward = new Search(shell, loads, request, count, 1).run();
  if (forward.strain <= CREDIBLE_STRAIN) return forward;
  const reversed = new Search(shell, loads, request, count, -1).run();
  return reversed.strain < forward.strain ? reversed : forward;
}

/** Fails if these loads, even or not, buckle the shell. */
export function requireStableUnder(shell: Shell, loadCase: LoadCase, request: Request, standing: Standing): void {
  if (!couplesBuckles(shell, loadCase)) {
    requireStable(shell, loadCase, request, standing);
    return;
  }
  const loads = alignedOver(shell, released(loadCase), SHARES.symmetry * request.tolerance);
  const { modes, crimping } = new Search(shell, loads, { ...request, harmonics: undefined }, 1, 1, EXPECTED).run();
  const factor = crimping?.factor ?? modes[0]?.value ?? Number.POSITIVE_INFINITY;
  if (factor <= 1) throw heldLoadsBuckle(crimping ? undefined : modes[0].harmonic, factor, standing);
}

export function classicalStart(shell: Shell, loads: Aligned, request: Request): ClassicalStart {
  const rough = { ...request, tolerance: Math.max(request.tolerance, ROUGH_TOLERANCE) };
  const startOf = (loadCase: LoadCase) => new Search(shell, { ...loads, loadCase }, rough, 1, 1).start();
  // Held loads may pass the classical factor and yet be stable, if deflection stiffens the shell.
  const isSound = (): boolean => {
    requireStableUnder(shell, heldPart(loads.loadCase), rough, 'held');
    return true;
  };
  const isBuckled = hasHeld(loads.loadCase) && !unlessFailed(isSound, 'already-buckled');
  return isBuckled ? { ...startOf(released(loads.loadCase)), buckles: false } : startOf(loads.loadCase);
}
