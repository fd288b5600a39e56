/** The matrices that the eigenproblems set against the stiffness. */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { AXES, across, norm, vecAt } from '../../../numerics/space-vectors.js';
import type { RankOne, SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { formulationOf } from '../elements/library.js';
import type { Mesh } from '../mesh/mesh.js';
import type { State } from './configuration.js';
import { turnMatrix } from './dense.js';
import { type Equations, isFiniteMatrix } from './equations.js';
import { FollowingPressure } from './following-pressure.js';
import { momentOn } from './loading.js';

export function massMatrix(equations: Equations, configuration = equations.atRest): SymmetricMatrix {
  const { shell, workOf } = equations;
  const M = equations.newMatrix();
  for (let e = 0; e < shell.mesh.elementIds.length; e++) {
    const work = workOf(e);
    work.visit(e, configuration);
    work.setMass();
    work.configuration.turnStiffness(work.K);
    equations.add(M, work.K, work.nodes);
  }
  if (!isFiniteMatrix(M)) throw new AnalysisFailure('overflow', 'the mass is beyond double precision');
  return M;
}

/** What the loads and the stresses of a linear state add to the stiffness: G, and a term for each vessel's level. */
export function geometricStiffness(
  equations: Equations,
  { configuration, loadCase }: State,
): { G: SymmetricMatrix; levels: RankOne[] } {
  const { shell, workOf, freedoms } = equations;
  const { nodal } = loadCase;
  const G = equations.newMatrix();
  const pressure = new FollowingPressure(shell, loadCase, workOf);
  pressure.settle(equations.atRest.motion);
  for (let e = 0; e < shell.mesh.elementIds.length; e++) {
    const work = workOf(e);
    work.strain(e, configuration);
    work.findForces();
    work.K.fill(0);
    work.addStressStiffness();
    if (pressure.actsOn(e)) {
      pressure.place(e, 0);
      pressure.addStiffness(1);
    }
    work.configuration.turnStiffness(work.K, work.element.products && work.forces);
    dropSpins(shell.mesh, work.nodes, work.K);
    equations.add(G, work.K, work.nodes);
  }
  const K = new Float64Array(36);
  for (let node = 0; formulationOf(shell).products && node < nodal.length / 6; node++) {
    if (norm(vecAt(nodal, 2 * node + 1)) === 0) continue;
    momentOn(shell, node, vecAt(nodal, 2 * node + 1), equations.atRest, K);
    dropSpins(shell.mesh, [node], K);
    equations.add(G, K, [node]);
  }
  if (!isFiniteMatrix(G)) throw new AnalysisFailure('overflow', 'the stresses are beyond double precision');
  // The eigensolver needs symmetry. Row and column differ only where the edge of an opening is free.
  return { G, levels: pressure.levelStiffness(freedoms, 1).map((term) => ({ ...term, row: term.column })) };
}

/** A node of a shallow fold barely resists a rotation about its normal, and the wall's moments would buckle it falsely. */
function dropSpins({ shallow, normals }: Mesh, nodes: ArrayLike<number>, K: Float64Array): void {
  for (let a = 0; a < nodes.length; a++) {
    if (!shallow[nodes[a]]) continue;
    const projection = Float64Array.from(AXES.flatMap((axis) => across(axis, vecAt(normals, nodes[a]))));
    turnMatrix(projection, 0, K, 6 * nodes.length, 6 * a + 3);
  }
}
