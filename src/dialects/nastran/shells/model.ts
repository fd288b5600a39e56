import type { PlaneLaw } from '../../../materials/resultant-wall.js';
import type { GivenSection } from '../../../materials/wall.js';
import type { Vec } from '../../../numerics/space-vectors.js';
import type { Materials } from '../read/materials.js';
import type { Cell, Point } from '../read/points.js';
import type { Supports } from '../read/sets.js';
import type { Laws } from '../read/walls.js';

export interface PlateWall {
  readonly section: GivenSection;
  readonly thickness: number;
  readonly stretches: boolean;
  readonly bends: boolean;
  readonly isRigidInShear: boolean;
  /** The heights above the corners of its middle, and of the plane about which its moments are given. */
  readonly middle: number;
  readonly plane: number;
  /** The temperature at which it is free of stress. */
  readonly reference: number;
  /** One of these two. */
  readonly laws?: Laws;
  readonly plies?: readonly { readonly law: PlaneLaw; readonly angle: number; readonly height: number }[];
}

export interface Plate extends Cell {
  readonly wall: PlateWall;
  /** The same of other materials. Undefined after an error. */
  wallIn(materials: Materials): PlateWall | undefined;
  /** The material axis, and the angle about the normal from there to the element's own x axis. */
  readonly direction: Vec;
  readonly turn: number;
}

export interface PlateTemperature {
  readonly rise: number;
  /** Along the normal. */
  readonly gradient: number;
  /** At the two fibres: what the temperature exceeds the linear one by. */
  readonly excess: readonly number[];
}

export interface Loading extends Supports {
  /** Six for each point, in the basic system. */
  readonly forces: Float64Array;
  /** For each element: at its corners, along its normal. */
  readonly pressures: (number[] | undefined)[];
  /** For each element: a force per unit area. */
  readonly tractions: Float64Array;
  gravity: Vec;
  readonly temperatures?: readonly PlateTemperature[];
}

export interface ShellModel {
  readonly points: readonly Point[];
  readonly plates: readonly Plate[];
  /** By the number of their subcase. */
  readonly loadings: ReadonlyMap<number, Loading>;
}
