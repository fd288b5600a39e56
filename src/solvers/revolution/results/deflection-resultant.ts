import { meanSquare } from '../../../fem/fourier/family.js';
import { LargeDeflection } from '../deflection/large-deflection.js';
import { BS, DRILL, UR, UT, UZ, WS, WT } from '../element/rows.js';
import { resultantOf } from './reactions.js';
import type { State } from './recovery.js';

/**
 * What deflection adds to the total forces and moments of the undeformed shell: a following pressure turns and grows,
 * and every force gains a new arm. It is the work of the nonlinear forces in each rigid motion.
 */
export function deflectionResultant({ space, u, loadCase, factors, nonlinear }: State): number[] {
  const total = [0, 0, 0, 0, 0, 0];
  if (!nonlinear) return total;
  new LargeDeflection(space, loadCase, nonlinear.history).addPseudoLoads(
    u,
    factors,
    space.vector(),
    (ip, family, on) => {
      if (family.n > 1) return;
      const { ring, tr, tz, r, weight } = ip;
      const spin = ring ? -on[WT] : tr * on[DRILL] - tz * on[WT];
      const tilt = ring ? on[BS] - on[DRILL] : tr * on[WT] + tz * on[DRILL] - on[WS];
      const forces = [on[UR], on[UZ], on[UT] + (family.n === 0 ? spin / r : 0), tilt];
      const values = forces.map((force) => (weight * force) / meanSquare(family));
      for (const [i, part] of resultantOf([{ family, values }], ip).entries()) total[i] += part;
    },
  );
  return total;
}
