/**
 * A solid of revolution on a given mesh, in one harmonic: ur and uz go as cos nθ, and ut as sin nθ. Arrays by node hold
 * three amplitudes each, in that order. A force is the work of a load on a unit amplitude, round the whole ring.
 */

import type { ElasticModuli } from '../../materials/elasticity.js';

export interface RingElement {
  /** Three or four, round it either way. */
  readonly nodes: readonly number[];
  /** Axis 2 is round the ring. */
  readonly moduli: ElasticModuli;
  /** In radians, from r towards z, to axis 1. */
  readonly angle: number;
  readonly density: number;
}

export interface RingMesh {
  readonly nodes: readonly { readonly r: number; readonly z: number }[];
  readonly elements: readonly RingElement[];
}

export interface RingLoads {
  /** Of the amplitudes that are held. */
  readonly imposed: Float64Array;
  readonly forces: Float64Array;
  /** Each pushes to the right of the way from one node to the other. */
  readonly pressures: readonly { readonly from: number; readonly to: number; readonly value: number }[];
  /** The amplitudes along r, z and θ. */
  readonly acceleration: readonly number[];
  /** The square of the speed about the axis, in radians. */
  readonly spin: number;
  /** For each element, the rise of temperature at its corners. */
  readonly rises?: readonly (readonly number[])[];
}

/** The integral of the square of a harmonic round the ring. */
export function ringShare(n: number): number {
  return n === 0 ? 2 * Math.PI : Math.PI;
}
