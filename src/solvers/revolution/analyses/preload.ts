/**
 * Small motions about a loaded state: (K + G - ω² M) x = 0. G holds the stiffness of the membrane forces, that of
 * following pressure, and the softening of spin; about a deflected state, also that of the rotations. It is the same all
 * around the ring, so it couples no harmonics. Coriolis forces are left out. The mass knows nothing of the preload.
 */

import { remembered } from '../../../collections/collections.js';
import type { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { dot } from '../../../numerics/vectors.js';
import { addProduct } from '../assembly/forces.js';
import type { Grid } from '../assembly/grid.js';
import type { Space } from '../assembly/space.js';
import { type SteadyModuli, steady, steadyMatrixOf, stiffnessOf } from '../assembly/steady-matrix.js';
import type { LargeDeflection } from '../deflection/large-deflection.js';
import type { PointModuli } from '../element/integration-point.js';
import type { LoadCase } from '../model/load-case.js';
import type { Prestress } from './prestress.js';

/** The preload's state on one grid, and all that it adds to the stiffness. */
export interface PreloadedState {
  readonly prestress: Prestress;
  readonly moduli: PointModuli;
}

export interface Stiffening extends PreloadedState {
  readonly added: SteadyModuli;
  /** The part of it that a sweep's margin may multiply. */
  softening(): SteadyModuli;
}

export class Preload {
  readonly on: (grid: Grid) => Stiffening;

  /**
   * @param nonlinear whether the state is a deflected one
   * @param deflectedOn gives that state whole, up to a last harmonic, under the loads as they may have been turned
   */
  constructor(
    readonly loadCase: LoadCase,
    readonly nonlinear: boolean,
    stateOn: (grid: Grid) => PreloadedState,
    readonly deflectedOn?: (grid: Grid, loadCase: LoadCase, last: number) => LargeDeflection,
  ) {
    this.on = remembered((grid: Grid) => {
      const state = stateOn(grid);
      let softening: SteadyModuli | undefined;
      return {
        ...state,
        added: steady(state.moduli),
        softening: () => (softening ??= steady(state.prestress.softening(1))),
      };
    });
  }
}

export function loadedStiffnessOf(space: Space, preload: Preload | undefined): SymmetricMatrix {
  const K = stiffnessOf(space);
  if (preload) K.setSum(1, K, 1, steadyMatrixOf(space, preload.on(space.grid).added));
  return K;
}

/** uᵀ A u, for moduli that are the same all around the ring. With torsion they join the two families of a harmonic. */
export function twiceEnergy(space: Space, moduli: SteadyModuli, u: Float64Array): number {
  const forces = space.vector();
  if (space.families.length === 1) addProduct(space, moduli, 1, u, forces);
  else steadyMatrixOf(space, moduli).multiply(u.subarray(0, space.size), forces.subarray(0, space.size));
  return dot(forces, u);
}
