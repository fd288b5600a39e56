/**
 * A plane or axisymmetric body, with or without a bonded shell. Axes are (r, z), or (x, y) in a plane problem.
 * Nodes and elements count from 0. Arrays marked "by slot" hold two entries a node: node n has slots 2n and 2n + 1.
 */
import type { Analysis, SolidMaterial } from './material.js';

export const Shape = { triangle: 0, quadrilateral: 1, shell: 2 } as const;

/** A moment node is a shell's "dummy": its first slot is the meridional moment, and its second is unused. */
export const Role = { unattached: 0, point: 1, moment: 2 } as const;

export interface Supports {
  /** By slot: cosine and sine of the node's first support axis. The second is a quarter turn counter-clockwise. */
  readonly axis: Float64Array;
  /** By slot, on the support axes: 1 where the value is prescribed. */
  readonly held: Uint8Array;
  /** By slot, on the support axes: the prescribed displacement or moment. */
  readonly imposed: Float64Array;
}

export interface Nodes {
  readonly count: number;
  readonly role: Uint8Array;
  /** By slot. A node on the axis has a radius of exactly 0. */
  readonly position: Float64Array;
  /** By slot, on the global axes. On a moment node: the slope dw/ds at an L end, or −dw/ds at an I end. */
  readonly load: Float64Array;
  readonly supports: Supports;
}

export interface Elements {
  readonly count: number;
  readonly shape: Uint8Array;
  /** I, J, K, L of each. A triangle repeats K. A shell runs from I to L, with moment nodes J at I and K at L. */
  readonly nodes: Int32Array;
  readonly material: Int32Array;
  /** Degrees from the first global axis to the material's first axis. */
  readonly angle: Float64Array;
  readonly temperature: Float64Array;
  /** Shells only. */
  readonly thickness: Float64Array;
}

/** Pressure pushes to the left of `from` → `to`; shear acts along it. */
export interface EdgeLoad {
  readonly from: number;
  readonly to: number;
  readonly pressure: number;
  readonly shear: number;
}

export interface SolidModel {
  readonly analysis: Analysis;
  /** What forces are totalled over: 2π for whole rings, 1 for a radian or a unit thickness. */
  readonly extent: number;
  /** How a triangle's hoop stiffness is integrated. Its other stiffness terms are exact under either rule. */
  readonly hoopRule: 'exact' | 'midside';
  readonly nodes: Nodes;
  readonly elements: Elements;
  readonly materials: readonly SolidMaterial[];
  readonly edgeLoads: readonly EdgeLoad[];
  /** By node, if the elements' temperatures are means of their nodes'. At a moment node: the shell's thickness. */
  readonly nodeTemperature?: Float64Array;
  readonly referenceTemperature: number;
  /** The body force is density times this. */
  readonly acceleration: readonly [number, number];
  /** Radians per unit time, about the axis, or about the origin of a plane. */
  readonly spin: number;
}

export function createNodes(count: number): Nodes {
  const axis = new Float64Array(2 * count);
  for (let node = 0; node < count; node++) axis[2 * node] = 1;
  return {
    count,
    role: new Uint8Array(count),
    position: new Float64Array(2 * count),
    load: new Float64Array(2 * count),
    supports: { axis, held: new Uint8Array(2 * count), imposed: new Float64Array(2 * count) },
  };
}

export function createElements(count: number): Elements {
  return {
    count,
    shape: new Uint8Array(count),
    nodes: new Int32Array(4 * count),
    material: new Int32Array(count),
    angle: new Float64Array(count),
    temperature: new Float64Array(count),
    thickness: new Float64Array(count),
  };
}

/** A copy of an array by slot that keeps the forces or displacements alone, and is zero at all other nodes. */
export function atPoints({ role }: Nodes, bySlot: Float64Array): Float64Array {
  return bySlot.map((value, slot) => (role[slot >> 1] === Role.point ? value : 0));
}

/** The role that an element of this shape gives its corner (0 to 3 for I to L). */
export function cornerRole(shape: number, corner: number): number {
  return shape === Shape.shell && (corner === 1 || corner === 2) ? Role.moment : Role.point;
}

/** An element's temperature is the mean over its real nodes, and a shell's thickness the mean over its dummy nodes. */
export function averageOverElements(elements: Elements, temperature: Float64Array): void {
  const at = (e: number, corner: number): number => temperature[elements.nodes[4 * e + corner]];
  for (let e = 0; e < elements.count; e++) {
    const isShell = elements.shape[e] === Shape.shell;
    const corners = elements.shape[e] === Shape.triangle ? 3 : 4;
    // Summing differences keeps a uniform temperature exact, so that it leaves no thermal strain at the reference.
    let excess = 0;
    for (let c = 1; c < corners; c++) excess += at(e, c) - at(e, 0);
    elements.temperature[e] = isShell ? (at(e, 0) + at(e, 3)) / 2 : at(e, 0) + excess / corners;
    if (isShell) elements.thickness[e] = (at(e, 1) + at(e, 2)) / 2;
  }
}
