/** The tangent moduli of a state that has yielded, carried to the grid on which its stability is tested. */

import { groupBy } from '../../../collections/collections.js';
import type { Grid } from '../assembly/grid.js';
import type { LargeDeflection } from '../deflection/large-deflection.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { type Moduli, ROWS, STRAIN_ROWS, zeroModuli } from '../element/rows.js';

export class Softening {
  /** Of each point that can yield: its section's tangent at the angle where that is softest. */
  private readonly tangents = new Map<IntegrationPoint, Moduli>();

  /** From the latest pass. None if nothing has yielded. */
  static of(large: LargeDeflection): Softening | undefined {
    return large.inelastic?.plasticStrain ? new Softening(large) : undefined;
  }

  private constructor({ ips, inelastic, circle }: LargeDeflection) {
    const scratch = zeroModuli();
    for (const ip of ips.filter(({ response }) => response)) {
      let least = Number.POSITIVE_INFINITY;
      for (let k = 0; k < circle.angles.length; k++) {
        const trial = inelastic?.tangentAt(ip, k, scratch) ?? ip.stiffness;
        const size = STRAIN_ROWS.reduce((sum, row) => sum + (trial[(ROWS + 1) * row] / diagonal(ip, row) || 0), 0);
        if (size < least) this.tangents.set(ip, trial.slice());
        least = Math.min(least, size);
      }
    }
  }

  /** Gives each wall and ring of a new grid the tangent of the nearest point, scaled to its own section. */
  applyTo(grid: Grid): Grid {
    const byPart = groupBy([...this.tangents], ([{ ring, segment }]) => ring ?? segment);
    for (const ip of grid.elements.flatMap(({ ips }) => ips)) {
      const known = ip.wall || ip.ring ? byPart.get(ip.ring ?? ip.segment) : undefined;
      if (!known) continue;
      const [nearest, tangent] = known.reduce((a, b) => (Math.abs(b[0].s - ip.s) < Math.abs(a[0].s - ip.s) ? b : a));
      const scales = STRAIN_ROWS.map((row) => Math.sqrt(diagonal(ip, row) / diagonal(nearest, row)) || 0);
      // The points of a section share their moduli.
      Object.assign(ip, { stiffness: ip.stiffness.slice() });
      for (const [a, row] of STRAIN_ROWS.entries()) {
        for (const [b, column] of STRAIN_ROWS.entries()) {
          ip.stiffness[ROWS * row + column] = scales[a] * scales[b] * tangent[ROWS * row + column];
        }
      }
    }
    return grid;
  }
}

function diagonal({ stiffness }: IntegrationPoint, row: number): number {
  return stiffness[(ROWS + 1) * row];
}
