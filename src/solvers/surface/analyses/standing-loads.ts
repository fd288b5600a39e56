/**
 * The stiffness of a shell under loads that stand while it vibrates, or while other loads rise: K + G for a linear
 * state, and the tangent for one of large rotations.
 */

import { alreadyBuckled, type Standing } from '../../../diagnostics/already-buckled.js';
import { unlessFailed } from '../../../diagnostics/failure.js';
import { lowestBucklingFactors } from '../../../numerics/eigen/index.js';
import { addAt, vecAt } from '../../../numerics/space-vectors.js';
import { type RankOne, type SymmetricMatrix, UpdatedFactor } from '../../../numerics/sparse/index.js';
import { type Configuration, earlierChange, type State } from '../assembly/configuration.js';
import { Equations } from '../assembly/equations.js';
import { Freedoms } from '../assembly/freedoms.js';
import { geometricStiffness } from '../assembly/matrices.js';
import { LoadedShell } from './loaded-shell.js';

export interface Stiffness {
  /** After large rotations, their unknowns turn about other axes than at rest. */
  readonly equations: Equations;
  readonly configuration: Configuration;
  readonly K: SymmetricMatrix;
  /** A term for each vessel's level. */
  readonly levels: readonly RankOne[];
}

/** Without a state, that of the unloaded shell. */
export function stiffnessUnder(atRest: Equations, state?: State): Stiffness {
  if (state?.configuration.large) return tangentIn(atRest, state);
  const K = atRest.stiffness();
  const stiffness = { equations: atRest, configuration: atRest.atRest, K, levels: [] };
  if (!state) return stiffness;
  const { G, levels } = geometricStiffness(atRest, state);
  K.setSum(1, K, 1, G);
  return { ...stiffness, levels };
}

/** As `stiffnessUnder`, of a shell that is held. Fails if the state is unstable. */
export function stableStiffness(atRest: Equations, state: State, standing: Standing): Stiffness {
  const stiffness = stiffnessUnder(atRest, state);
  const { equations, K, levels } = stiffness;
  if (countUnstable(equations, K, levels) === 0) return stiffness;
  if (state.configuration.large) throw alreadyBuckled(standing);
  const { G } = geometricStiffness(equations, state);
  const options = { ldlt: equations.ldlt, terms: levels };
  const factor = unlessFailed(() => lowestBucklingFactors(equations.stiffness(), G, 1, options).values[0]);
  throw alreadyBuckled(standing, { factor });
}

/** The eigenvalues that are not positive. */
export function countUnstable({ ldlt }: Equations, K: SymmetricMatrix, terms: readonly RankOne[]): number {
  ldlt.factor(K);
  return new UpdatedFactor(ldlt, terms).negative + ldlt.inertia.zero;
}

function tangentIn({ shell }: Equations, { configuration, loadCase, held, factor }: State): Stiffness {
  const normals = shell.mesh.normals.slice();
  for (let node = 0; configuration.large && node < normals.length / 3; node++) {
    addAt(normals, node, earlierChange(configuration.large.earlier, node, vecAt(normals, node)));
  }
  const equations = new Equations(shell, new Freedoms({ ...shell, mesh: { ...shell.mesh, normals } }));
  const { K, levels } = new LoadedShell(equations, loadCase, held).tangentAt(configuration, factor);
  // The eigensolver needs symmetry. Row and column differ only where the edge of an opening is free.
  return { equations, configuration, K, levels: levels.map((term) => ({ ...term, row: term.column })) };
}
