/** The sections' excess over the elastic resultants joins the membrane forces, and works on the linear strains. */

import type { InelasticSections, TrialVisitor } from '../assembly/inelastic-sections.js';
import type { Space } from '../assembly/space.js';
import type { DeflectedState, NonlinearTerms } from '../element/deflected-state.js';
import { addRowForces, type IntegrationPoint } from '../element/integration-point.js';
import { ES, EST, ROWS, STRAIN_ROWS } from '../element/rows.js';
import type { SurfaceLoading } from '../loads/surface-loading.js';
import type { MovingLoads } from './moving-loads.js';

/** A pass of large deflection that has found its strains. */
interface StrainedPass {
  readonly space: Space;
  readonly ips: readonly IntegrationPoint[];
  readonly ends: readonly number[];
  readonly loading: SurfaceLoading;
  readonly movingLoads: MovingLoads;
  readonly state: DeflectedState;
  readonly terms: NonlinearTerms;
}

const forces = new Float64Array(ROWS);

export function addInelasticForces(
  { space, ips, ends, loading, movingLoads, state, terms }: StrainedPass,
  inelastic: InelasticSections,
  u: Float64Array,
  loads: Float64Array,
  visit?: TrialVisitor,
): void {
  const { families, grid } = space;
  const { excess, meanExcess } = inelastic;
  if (!inelastic.isFrozen) inelastic.flows = false;
  for (let e = 0, point = 0; e < ends.length; e++) {
    space.gather(grid.elements[e], u);
    for (; point < ends[e]; point++) {
      const ip = ips[point];
      if (!ip.response) continue;
      loading.read(ip, movingLoads.factors);
      if (!inelastic.respond(ip, loading, terms, terms.start(point), visit)) continue;
      for (let k = 0, i = state.start(point); k < state.count; k++, i++) {
        for (let row = ES; row <= EST; row++) state.forces[row][i] += excess[row * state.count + k];
      }
      for (let f = 0; f < families.length; f++) {
        for (let a = 0; a < STRAIN_ROWS.length; a++) forces[STRAIN_ROWS[a]] = -meanExcess[a * families.length + f];
        addRowForces(ip, families[f].n, forces, space.forces[f]);
      }
    }
    space.scatter(grid.elements[e], loads);
  }
}
