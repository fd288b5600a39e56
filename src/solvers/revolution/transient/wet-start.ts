/** The state in which the history of a shell with liquids starts. They have stood in it since long before. */

import type { StepperState } from '../../../numerics/time/stepper.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { imbalanceOf, StaticSolver } from '../analyses/static-solver.js';
import { wetStatics } from '../analyses/wet-statics.js';
import { LIQUID_STIFFNESS } from '../assembly/coupled-liquid.js';
import { addProduct } from '../assembly/forces.js';
import { Space } from '../assembly/space.js';
import { addLiquidProduct, liquidsIn, spaceLike } from '../assembly/wet-space.js';
import type { PointModuli } from '../element/integration-point.js';
import { loadVector } from '../loads/load-vector.js';
import { isOfGround } from '../model/acceleration.js';
import { STANDING } from '../model/history.js';
import type { Load, LoadCase } from '../model/load-case.js';
import { scaledLoad } from '../model/scaled-load.js';
import type { Excitation } from './excitation.js';
import { HarmonicMatrices } from './matrices.js';
import type { PseudoLoadState } from './pseudo-loads.js';
import type { TransientSettings } from './settings.js';
import { preloaded } from './static-start.js';

/** Fills in u and v, and gives the displacements with which the liquids are at rest. */
export function startWet(
  space: Space,
  loadCase: LoadCase,
  { startsLoaded, nonlinear, preload, offsets, velocities }: TransientSettings,
  excitation: Excitation,
  { stepper: { u, v }, pseudoLoads }: { readonly stepper: StepperState; readonly pseudoLoads?: PseudoLoadState },
): Float64Array {
  const { grid, families, starts } = space;
  const dry = new Space(grid, families);
  const addByFamily = (vector: Float64Array, partOf: (f: number) => Float64Array): void => {
    for (const f of families.keys())
      addMultiple(vector.subarray(starts[f], starts[f] + dry.starts[f + 1] - dry.starts[f]), 1, partOf(f));
  };
  const addStatics = (loads: readonly Load[], stiffening?: PointModuli): void => {
    imbalanceOf(grid, families, loads);
    if (loads.length === 0) return;
    addByFamily(
      u,
      (f) => new StaticSolver(grid, families[f].n, stiffening).solve(families[f], { ...loadCase, loads }).u,
    );
  };
  const addField = (vector: Float64Array, loads: readonly Load[]): void => {
    if (loads.length === 0) return;
    const nearest = loadVector(dry, loads, 'massPoints').fill(0, dry.size);
    const matrices = new HarmonicMatrices(dry);
    matrices.factor(0, 1);
    matrices.solve(nearest);
    addByFamily(vector, (f) => nearest.subarray(dry.starts[f]));
  };

  const kept = space.vector();
  excitation.set(-Number.MIN_VALUE);
  const first = loadCase.loads.flatMap((load, i) =>
    startsLoaded && load.history !== STANDING ? scaledLoad(load, excitation.factors[i]) : [],
  );
  if (nonlinear) {
    const factors = excitation.factors.map((factor, i) => {
      const load = loadCase.loads[i];
      return load.history === STANDING ? 1 : factor * Number(startsLoaded && !isOfGround(load));
    });
    const loaded = preloaded(dry, loadCase, factors, { nonlinear });
    addByFamily(u, (f) => loaded.u.subarray(dry.starts[f]));
    if (loaded.nonlinear?.history) pseudoLoads?.history?.set(loaded.nonlinear.history);
  } else {
    // The standing loads deflect the shell as in linear statics, so the preload's stiffness must not resist that.
    addStatics(loadCase.loads.filter(({ history }) => history === STANDING));
    if (preload) addProduct(space, preload.on(grid).added, 1, u, kept);
    addStatics(
      first.filter((load) => !isOfGround(load)),
      preload?.on(grid).moduli,
    );
  }
  addField(u, offsets);
  addField(v, velocities);
  for (const liquid of liquidsIn(space)) liquid.settle(u);
  addLiquidProduct(space, LIQUID_STIFFNESS, 1, u, kept);
  excitation.keep(kept);
  const atRest = u.slice();

  const shaking = first.filter(isOfGround);
  for (const [f, family] of shaking.length > 0 ? families.entries() : []) {
    const part = wetStatics(spaceLike(space, [family]), shaking, preload);
    addMultiple(u.subarray(starts[f], starts[f + 1]), 1, part.u);
  }
  return atRest;
}
