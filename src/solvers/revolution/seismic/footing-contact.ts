/** What presses a footing on its soil, and what would slide it or lift it. */

import { familiesOf } from '../../../fem/fourier/family.js';
import type { Request } from '../analyses/refinement.js';
import { linearStatics } from '../analyses/statics.js';
import { totalMass } from '../analyses/vibration.js';
import type { Grid } from '../assembly/grid.js';
import { movingSpace } from '../assembly/wet-space.js';
import { massOfLiquid, volumeOnRigidFloor } from '../liquid/measures.js';
import { isDiscretelyHeld } from '../model/discrete-supports.js';
import { liquidsOf } from '../model/liquid.js';
import type { LoadCase } from '../model/load-case.js';
import type { Shell } from '../model/structure.js';
import { BEARING_ANGLES, BearingGauge, type Uplift, upliftOf } from '../results/bearing.js';
import type { State } from '../results/recovery.js';
import { supportedStatics } from '../supports/statics.js';
import { baseLevel, baseResultant } from './ground.js';
import type { Foundation } from './soil-springs.js';
import { likelyGravity } from './weights.js';

/** Fx, Fy, Fz and the moments of the shell's own loads, with the liquid on a rigid floor. */
export function loadsOnSoil(loadCase: LoadCase, grid: Grid): number[] {
  const families = [0, 1].flatMap(familiesOf);
  return baseResultant(movingSpace(grid, families), loadCase.loads);
}

export function staticBearing({ parts }: { readonly parts: readonly State[] }): Float64Array {
  const bearing = new Float64Array(BEARING_ANGLES.length);
  for (const { space, u } of parts) {
    const { footing } = space.grid.shell;
    if (footing) new BearingGauge(space, footing).add(u, 'springs', bearing);
  }
  return bearing;
}

/** @param peaks the sizes of the bearing that shaking adds to that of the loads */
export function upliftUnder(shell: Shell, loadCase: LoadCase, request: Request, peaks: ArrayLike<number>): Uplift {
  const [step] = (isDiscretelyHeld(shell) ? supportedStatics : linearStatics)(shell, loadCase, request).steps;
  return upliftOf(staticBearing(step).map((force, k) => force - peaks[k]));
}

export interface Contact {
  /** All that friction acts on. A tank's floor is tied to its wall, so the liquid on a rigid one counts. */
  readonly weight: number;
  /** The part of it that holds the footing down, which that liquid does not. */
  readonly ballast: number;
  /** The acceleration that was assumed, if the loads do not give the weight. */
  readonly gravity?: number;
  readonly shear: number;
  /** The lift on the worst side, as if it acted all round. */
  readonly pull: number;
}

export interface GroundForces {
  /** The peak forces and moments on the ground. */
  readonly base: ArrayLike<number>;
  /** Of a shaken footing: its least bearing, and whether that holds the loads too, as a history's does. */
  readonly bearing?: { readonly least: number; readonly isLoaded: boolean };
}

/** Undefined if other supports share the load. */
export function contactOf(
  shell: Shell,
  { point }: Foundation,
  loadCase: LoadCase,
  grid: Grid,
  { base, bearing }: GroundForces,
): Contact | undefined {
  const isAlone =
    shell.springs.length + shell.beds.length + shell.arcSupports.length === 0 &&
    shell.supports.every(({ direction }) => direction === 'ROT');
  if (!isAlone) return undefined;
  const [fx, fy, fz, mx, my] = Array.from(base, Math.abs);
  const shear = Math.max(fx, fy);
  const moment = Math.max(mx, my) + shear * (baseLevel(shell) - point.z);
  const pull = fz + (2 * moment) / point.r;
  const pressing = -loadsOnSoil(loadCase, grid)[2];
  const liquids = liquidsOf(shell);
  if (liquids.length > 0 && loadCase.loads.every((load) => load.kind === 'fluid' && load.liquid)) {
    const { gravity } = liquids[0];
    const weight = gravity * totalMass(grid);
    const ballast = weight - liquids.reduce((sum, own) => sum + gravity * own.density * volumeOnRigidFloor(own), 0);
    if (!bearing) return { weight, ballast, shear, pull: 0 };
    // The base forces hold what goes through a rigid floor too, so only the bearing tells what the footing feels.
    const ofShell = weight - liquids.reduce((sum, own) => sum + gravity * massOfLiquid(own), 0);
    const standing = bearing.isLoaded && pressing !== 0 ? ballast - ofShell : 0;
    return { weight, ballast, shear, pull: standing - 2 * Math.PI * point.r * bearing.least };
  }
  if (pressing > 0) return { weight: pressing, ballast: pressing, shear, pull };
  const gravity = likelyGravity(shell, loadCase);
  const weight = gravity * totalMass(grid);
  return { weight, ballast: weight, gravity, shear, pull };
}
