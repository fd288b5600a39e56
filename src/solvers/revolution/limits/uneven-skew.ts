import { familiesOf } from '../../../fem/fourier/family.js';
import { dot } from '../../../numerics/vectors.js';
import type { Eigenmode } from '../analyses/eigenmodes.js';
import { harmonicRange } from '../analyses/harmonics.js';
import { twiceStrainEnergy } from '../assembly/forces.js';
import { Space } from '../assembly/space.js';
import { BlockStiffness } from '../coupled/block-stiffness.js';
import { LargeDeflection } from '../deflection/large-deflection.js';
import { skewPressureForces } from '../deflection/skew-pressure.js';
import { factorsAt, type LoadCase } from '../model/load-case.js';

/** The skew part works on motion along the wall, which in harmonic n is about 1/n of the buckle. */
const HIGHEST_FELT = 8;

/** As `skewShare`, for a buckle of coupled harmonics under pressure that may vary around the ring. */
export function unevenSkewShare(mode: Eigenmode, loadCase: LoadCase): number {
  if (mode.harmonic > HIGHEST_FELT) return 0;
  const { grid, families, starts } = mode.space;
  const space = new Space(grid, harmonicRange({ first: 0, last: 2 * HIGHEST_FELT }).flatMap(familiesOf));
  const buckle = space.vector();
  for (const [f, { n, sine }] of families.entries()) {
    const at = space.families.findIndex((family) => family.n === n && family.sine === sine);
    if (at >= 0) buckle.set(mode.vector.subarray(starts[f], starts[f + 1]), space.starts[at]);
  }
  const large = new LargeDeflection(space, loadCase);
  large.addPseudoLoads(space.vector(), factorsAt(loadCase, mode.value), space.vector());
  const forces = skewPressureForces(large, buckle);
  const motion = space.vector();
  new BlockStiffness(grid).solverOn(space)(forces, motion);
  return dot(motion, forces) / twiceStrainEnergy(space, buckle);
}
