import type { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import type { State } from '../assembly/configuration.js';
import type { Equations } from '../assembly/equations.js';
import { deadLoads } from '../assembly/loading.js';

export interface LinearState extends State {
  readonly K: SymmetricMatrix;
}

export function linearStatics(equations: Equations): LinearState {
  const { shell, freedoms, ldlt } = equations;
  const nodal = deadLoads(shell, true);
  const K = equations.stiffness(nodal);
  equations.factorHeld(K);
  const load = freedoms.reduce(nodal);
  const values = load.slice();
  ldlt.solve(values);

  // The correction that the rounded residual calls for has the size of the error.
  const correction = new Float64Array(values.length);
  K.multiply(values, correction);
  for (let i = 0; i < load.length; i++) correction[i] -= load[i];
  ldlt.solve(correction);
  const motion = freedoms.expand(values, 1);
  const reach = (nodalMotion: Float64Array): number =>
    nodalMotion.reduce(
      (most, value, i) => Math.max(most, Math.abs(value) * (i % 6 < 3 ? 1 : shell.mesh.size / 100)),
      0,
    );
  return {
    factor: 1,
    motion,
    configuration: { motion },
    roundOff: reach(freedoms.expand(correction, 0)) / (reach(motion) || 1),
    K,
  };
}
