import type { ReferenceCell } from '../../../fem/cells/cell.js';
import type { Connectivity } from '../../../fem/cells/connectivity.js';
import type { Section } from '../../../materials/section.js';

/** What meshes and supports must know of an element. */
export interface ElementType {
  readonly name: string;
  readonly cell: ReferenceCell;
  /** True if a node's second vector is its rotation, and a ninth strain ties the rotation about n to the membrane. */
  readonly drills?: boolean;
  /** True if no side may shrink to a point, as one does at a pole. */
  readonly needsFourSides?: boolean;
}

/** The elements that share a name and a section. */
export interface Part {
  readonly name: string;
  readonly section: Section;
  /** The wall's second axis is t = hand n × s. */
  readonly hand: 1 | -1;
  /** True if the normals come from a known surface, and not from the elements. */
  readonly exact: boolean;
  /** True for a patch with rings of elements round a hole. */
  readonly hasRings?: boolean;
}

/** Where resultants are reported: a node as one smooth sheet of one part sees it. */
export interface Station {
  readonly node: number;
  readonly part: number;
  /** Counts, from 1, the sheets of the part that meet at the node. */
  readonly sheet: number;
  readonly slots: readonly number[];
}

/** An element's normal is ∂/∂ξ × ∂/∂η. */
export interface Mesh extends Connectivity {
  readonly parts: readonly Part[];
  /** The diagonal of the box around the nodes. */
  readonly size: number;
  readonly positions: Float64Array;
  readonly nodeIds: Int32Array;
  /** For each node: the normal of its first sheet, and 1 if another sheet meets that one at an angle. */
  readonly normals: Float64Array;
  readonly folded: Uint8Array;
  /** For each node, 1 if it is on a fold of less than 15 degrees. */
  readonly shallow: Uint8Array;
  readonly elementIds: Int32Array;
  readonly partOf: Int32Array;
  /** For each slot: its unit normal, the direction s, and how far along a tapering wall it lies. */
  readonly directors: Float64Array;
  readonly along: Float64Array;
  /** The direction s of results, supports and loads, if that is not the one in which elements are formed. */
  readonly alongAtNodes?: Float64Array;
  readonly fractions: Float64Array;
  readonly stationOf: Int32Array;
  readonly stations: readonly Station[];
}
