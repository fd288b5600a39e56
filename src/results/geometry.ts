/** Shapes as plain data, for the figures of results and for the drawing of a model. See also `figure.ts`. */

/** Always three components: (x, y, z); (x, y, 0) on a plane; (r, z, θ) about an axis, where a position has θ = 0. */
export type Vector = readonly [number, number, number];

export interface Mesh {
  /**
   * `plane` has the axes x and y, and `axisymmetric` r and z: both are drawn flat, with the second axis up.
   * `space` is drawn in a parallel view with z up. Use it also for a plate that bends out of its plane.
   */
  readonly space: 'plane' | 'axisymmetric' | 'space';
  /** A `Vector` for each point. */
  readonly points: Float64Array;
  /**
   * Four point indices for each cell, counting from 0, in order round it. A triangle ends with one -1, and a line
   * with two. Split a cell of higher order into several.
   */
  readonly cells: Int32Array;
  /** For each cell, such as its material. Groups are shaded apart and outlined, and stresses may jump between them. */
  readonly groups?: Int32Array;
  /** The numbers that the deck gives. The model's drawing shows them if they are few, and VTK always. */
  readonly pointIds?: Int32Array;
  readonly cellIds?: Int32Array;
}

/** The generating curves of a shell of revolution, as broken lines fine enough to look smooth. */
export interface Meridian {
  readonly r: Float64Array;
  readonly z: Float64Array;
  /** Runs of points, which together cover all in order. Where two parts meet, each has a point of its own. */
  readonly parts: readonly { readonly name: string; readonly count: number }[];
}

/** A model as `lint --svg` draws it. A girder, or a meridian, is a mesh of lines. */
export interface Sketch {
  readonly mesh: Mesh;
  readonly supports: readonly SupportMark[];
  readonly loads: readonly LoadMark[];
  /** The positive normals of a shell. Give one for every element: the drawing thins them out. */
  readonly normals?: readonly Arrow[];
  /** Names of points, segments or spans, which are always shown. */
  readonly labels?: readonly { readonly at: Vector; readonly text: string }[];
  /** Short lines below the drawing, for what has no place in it: 'Gravity -9.81 along z'. */
  readonly notes?: readonly string[];
  /** @internal Of a mesh of lines: the wall's thickness in each cell. */
  readonly thicknesses?: readonly number[];
  /** @internal Ring stiffeners, each with the way from its point to its centroid. */
  readonly rings?: readonly Arrow[];
  /** @internal Lines along an imperfect wall: places of the perfect one, each with its way to the real one. */
  readonly departures?: readonly (readonly Arrow[])[];
  /** @internal How loads vary round the ring: at equal intervals from 0° to 360°. */
  readonly patterns?: readonly { readonly name: string; readonly values: readonly number[] }[];
  /** @internal Of a deck with load cases, whose `loads` are then empty. */
  readonly cases?: readonly SketchedCase[];
}

/** @internal The loads of one case, without factors. */
export interface SketchedCase extends Pick<Sketch, 'loads' | 'notes'> {
  readonly name: string;
}

export interface Arrow {
  readonly at: Vector;
  readonly vector: Vector;
}

export interface SupportMark {
  readonly at: Vector;
  /** A unit vector for each direction in which the point is held. */
  readonly held: readonly Vector[];
  /** Whether any rotation is held. */
  readonly clamped?: boolean;
  /** True for a spring or a bed. */
  readonly elastic?: boolean;
}

/**
 * Arrows of one kind share a scale, and the legend gives the largest. A `pressure` is any spread load: give its
 * intensity at as many places as there are elements. On a flat drawing a moment is (0, 0, m), counter-clockwise.
 */
export interface LoadMark extends Arrow {
  readonly kind: 'force' | 'pressure' | 'moment';
  /** @internal True for a load on a line: a ring of a shell, or a girder. It has a scale of its own. */
  readonly isPerLength?: boolean;
}
