/**
 * A straight move Δφ of the rotations stretches a thin wall by e(Δφ), which the next iteration takes out again. The
 * forces of that stretch would swamp the geometric stiffness. So the tangent takes the membrane forces as unknowns of
 * their own, which moved linearly too (after Magisano, Leonetti and Garcea 2017). The residual, and so the answer, is
 * the same.
 */

import type { Leap } from '../../../numerics/path/index.js';
import { DeflectedState, NonlinearTerms } from '../element/deflected-state.js';
import { ES, EST, ET, ROWS, zeroModuli } from '../element/rows.js';
import { stretchRowsAt } from '../element/stretch-rows.js';
import type { LargeDeflection } from './large-deflection.js';

const rows = new Float64Array(ROWS);
const turned = new DeflectedState(1, 1);
const stretch = new NonlinearTerms(1, 1);
const tangent = zeroModuli();

/** Takes the stretch of a leap out of the forces of the latest pass, which must be axisymmetric. */
export function carryForces({ space, ips, ends, state, inelastic }: LargeDeflection, { change, share }: Leap): void {
  const u = space.vector(change);
  const { es, et, est } = stretch;
  for (let e = 0, point = 0; e < ends.length; e++) {
    space.gather(space.grid.elements[e], u);
    for (; point < ends[e]; point++) {
      const ip = ips[point];
      const { rotations } = ip.nonlinearStrain;
      // Every wall has the rotations of a plain one.
      stretchRowsAt(ip, !ip.ring, 0, space.fields[0], rows);
      for (let a = 0; a < rotations.length; a++) turned.rotations[a][0] = rows[rotations[a]];
      ip.nonlinearStrain.findStrains(turned, 0, stretch, 0);
      const C = ip.response && inelastic ? inelastic.tangentAt(ip, 0, tangent) : ip.stiffness;
      for (let row = ES, at = 0; row <= EST; row++, at += ROWS) {
        state.forces[row][state.start(point)] -=
          share * (C[at + ES] * es[0] + C[at + ET] * et[0] + C[at + EST] * est[0]);
      }
    }
  }
}
