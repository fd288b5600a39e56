import type { Vec } from '../../../numerics/space-vectors.js';
import type { ElementType, Mesh } from '../mesh/mesh.js';
import type { Side } from '../mesh/sides.js';

/** A node's displacement along a unit vector, or its rotation about one, is held. */
export interface Constraint {
  readonly node: number;
  readonly turns: boolean;
  readonly direction: Vec;
  /** The name under which its reaction is totalled. */
  readonly source: string;
}

/** A constraint, and the value at which one load case holds it. */
export interface Prescription extends Constraint {
  readonly value: number;
}

/** The side of an element that a liquid lies on: 1 for -n, and -1 for +n. */
export interface WetFace {
  readonly element: number;
  readonly sense: 1 | -1;
}

export interface WetSide {
  readonly side: Side;
  readonly sense: 1 | -1;
}

/** Walls that close round a liquid's free surface. */
export interface Vessel {
  /** The edges under the liquid, such as the foot of a wall whose floor is left out. A lid moves with them. */
  readonly openings: readonly WetSide[];
  /** The lid spreads from this point along these one or two level unit vectors. */
  readonly origin: Vec;
  readonly directions: readonly Vec[];
  /** The nodes of the edges above the liquid. */
  readonly rim: readonly number[];
}

/** In a vessel its amount is fixed. Otherwise its level is. */
export interface Liquid {
  readonly level: number;
  /** Per unit volume, and positive. */
  readonly weight: number;
  readonly faces: readonly WetFace[];
  readonly vessel?: Vessel;
  /** True if it surrounds its walls, as the sea does a hull. */
  readonly isOutside: boolean;
  /** Which of the wettings its first face came from. */
  readonly source: number;
}

export interface Loads {
  /** A force and a moment for each node. */
  readonly nodal: Float64Array;
  /** For each slot, the pressure along its normal, with that of the liquids at rest. */
  readonly pressures: Float64Array;
  readonly liquids: readonly Liquid[];
  /** For each element, a force per unit area. */
  readonly tractions: Float64Array;
  /** For each slot: the rise of temperature at the mid-surface, and that of the +n face less the -n face. */
  readonly temperatures?: Float64Array;
  readonly gravity: Vec;
  readonly pressureFollows: boolean;
}

export interface LoadCase extends Loads {
  /** The value of each of the shell's constraints. */
  readonly settlements: readonly number[];
}

/** The structure, without loads. */
export interface Shell {
  readonly mesh: Mesh;
  /** Of its quadrilaterals. Its triangles are of the same order. */
  readonly element: ElementType;
  /** Undefined for a thin shell, which has neither transverse shear nor rotary inertia. */
  readonly shearFactor: number | undefined;
  /** True to put each element's mass at its nodes. */
  readonly lumpedMass?: boolean;
  /** Where two hold the same direction, the first wins. */
  readonly constraints: readonly Constraint[];
}
