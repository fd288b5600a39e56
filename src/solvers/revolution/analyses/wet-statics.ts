import { Ldlt } from '../../../numerics/sparse/index.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { matrixOf } from '../assembly/assemble.js';
import { LIQUID_STIFFNESS } from '../assembly/coupled-liquid.js';
import { addProduct } from '../assembly/forces.js';
import { pinnedStiffness } from '../assembly/rigid-motions.js';
import type { Space } from '../assembly/space.js';
import { addLiquidProduct, withLiquids } from '../assembly/wet-space.js';
import { moduliPlus } from '../element/integration-point.js';
import { loadVector } from '../loads/load-vector.js';
import type { Load } from '../model/load-case.js';
import type { Equilibrium } from '../results/recovery.js';
import type { Preload } from './preload.js';
import { mechanismAt } from './static-solver.js';

/** The second recovers the digits that the assembled matrix lost. */
const PASSES = 2;

/** One family of a shell and its liquids, under a steady acceleration of the ground. */
export function wetStatics(
  space: Space,
  loads: readonly Load[],
  preload?: Preload,
): Pick<Equilibrium, 'u' | 'residual'> {
  const moduli = moduliPlus(pinnedStiffness(space.grid), preload?.on(space.grid).moduli ?? new Map());
  const ldlt = new Ldlt(space.pattern);
  ldlt.factor(withLiquids(space, LIQUID_STIFFNESS, matrixOf(space, moduli)));
  if (ldlt.freeUnknowns.length > 0) throw mechanismAt(space, ldlt.freeUnknowns[0]);
  const u = space.vector();
  const residual = loadVector(space, loads);
  for (let pass = 0; pass < PASSES; pass++) {
    const correction = space.vector(residual.subarray(0, space.size));
    ldlt.solve(correction);
    addMultiple(u, 1, correction);
    addProduct(space, moduli, -1, correction, residual);
    addLiquidProduct(space, LIQUID_STIFFNESS, -1, correction, residual);
  }
  return { u, residual };
}
