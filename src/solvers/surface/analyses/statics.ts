import type { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { largestMotion, type State } from '../assembly/configuration.js';
import type { Equations } from '../assembly/equations.js';
import { deadLoads } from '../assembly/loading.js';
import type { LoadCase } from '../model/shell.js';

export interface LinearState extends State {
  readonly K: SymmetricMatrix;
  /** Its equations, with K factored. */
  factored(): Equations;
}

/** All the cases share one stiffness and one factorisation. */
export function linearStatics(equations: Equations, cases: readonly LoadCase[]): LinearState[] {
  const { shell, freedoms, ldlt } = equations;
  const pulls = cases.map((loadCase) => ({
    prescribed: freedoms.prescribedBy(loadCase),
    forces: loadsAtRest(equations, loadCase),
  }));
  const K = equations.stiffness(pulls);
  equations.factorHeld(K);
  const factored = (): Equations => {
    if (!ldlt.isFactorOf(K)) ldlt.factor(K);
    return equations;
  };
  const arm = shell.mesh.size / 100;
  return pulls.map(({ prescribed, forces }, index) => {
    const load = freedoms.reduce(forces);
    const values = load.slice();
    ldlt.solve(values);
    // The correction that the rounded residual calls for has the size of the error.
    const correction = new Float64Array(values.length);
    K.multiply(values, correction);
    for (let i = 0; i < load.length; i++) correction[i] -= load[i];
    ldlt.solve(correction);
    const motion = freedoms.expand(values, prescribed);
    const roundOff = largestMotion(freedoms.expand(correction), arm) / (largestMotion(motion, arm) || 1);
    return {
      loadCase: cases[index],
      factor: 1,
      motion,
      configuration: { motion, temperatures: cases[index].temperatures },
      roundOff,
      K,
      factored,
    };
  });
}

function loadsAtRest({ shell, workOf, atRest }: Equations, loadCase: LoadCase): Float64Array {
  const loads = deadLoads(shell, loadCase, true);
  for (let e = 0; loadCase.temperatures && e < shell.mesh.elementIds.length; e++) {
    workOf(e).form(e, atRest);
    workOf(e).addThermalLoads(loadCase.temperatures, loads);
  }
  return loads;
}
