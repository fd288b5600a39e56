import type { Vector } from '../../results/geometry.js';
import type { Bands } from './bands.js';
import type { Pixel, Size } from './svg.js';

export interface Colouring {
  readonly bands: Bands;
  /** Four for each cell. A cell with NaN is left plain. */
  readonly corners: Float64Array;
}

/** What is to be drawn of a mesh. */
export interface Scene {
  /** The positions of its points, displaced or not. */
  readonly points: Float64Array;
  /** Positions to show behind it as a faint outline. */
  readonly ghost?: Float64Array;
  readonly colouring?: Colouring;
  /** Pairs of points to join by thin lines, in place of the sides of the cells. */
  readonly grid?: readonly number[];
  /** The angle about z, in radians, of a place that should face the eye. */
  readonly facing?: number;
  /** Pixels to keep free all round, for marks. */
  readonly margin?: number;
  /** The unit of length. */
  readonly unit?: string;
}

/** A mesh drawn with its axes in the top left of the room that it was given, and the way to put more on it. */
export interface Stage extends Size {
  readonly body: string;
  place(at: Vector): Pixel;
  /** A unit vector as it is seen: of length 1 in the plane of the drawing, and 0 along the line of sight. */
  turn(vector: Vector): Pixel;
  isHidden(at: Vector): boolean;
}

/** The colours of faces without a field, by group. */
export const TINTS = ['#f3e3c9', '#dbe6f1', '#d9ecd6', '#ecd9e8', '#e6e6e6', '#f4d6d2'];
