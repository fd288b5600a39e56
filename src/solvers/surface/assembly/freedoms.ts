/**
 * The unknowns. A node's displacement, and its rotation, is a sum of up to three free directions and of a prescribed
 * vector times the load factor. Where the shell is smooth, nothing resists a rotation about the normal, so there is
 * none.
 */

import { groupBy } from '../../../collections/collections.js';
import { Numbering } from '../../../fem/numbering/numbering.js';
import {
  AXES,
  across,
  add,
  cross,
  dot,
  norm,
  scaled,
  unit,
  type Vec,
  vecAt,
  ZERO,
} from '../../../numerics/space-vectors.js';
import type { Constraint, LoadCase, Shell } from '../model/shell.js';

/** Held directions nearer than this, in radians, are the same. */
const SAME = 1e-3;
/** An axis within 10 degrees of the normal is taken for it. */
const NEAR_NORMAL = Math.cos(Math.PI / 18);

/** Block 2n is node n's displacement, and block 2n + 1 its rotation. */
export function blockOf({ node, turns }: Constraint): number {
  return 2 * node + (turns ? 1 : 0);
}

export class Freedoms {
  /** Each block has three freedoms, of which those beyond its free directions are held. */
  readonly numbering: Numbering;
  /** For each block: the directions of its freedoms, end to end. */
  readonly directions: Float64Array;
  /** 1 for a block whose unknowns are its components. */
  readonly isPlain: Uint8Array;
  /** The places in the shell's list of each block's constraints. */
  private readonly constraintsAt: ReadonlyMap<number, number[]>;

  constructor(private readonly shell: Shell) {
    const { mesh, constraints } = shell;
    const blocks = 2 * mesh.nodeIds.length;
    this.directions = new Float64Array(9 * blocks);
    this.isPlain = new Uint8Array(blocks);
    this.constraintsAt = groupBy(constraints.keys(), (index) => blockOf(constraints[index]));
    const freeCounts = new Uint8Array(blocks);
    for (let block = 0; block < blocks; block++) {
      const { free } = this.resolve(block);
      freeCounts[block] = free.length;
      for (let k = 0; k < free.length; k++) this.directions.set(free[k], 9 * block + 3 * k);
      this.isPlain[block] = Number(free.length === 3 && block % 2 === 0);
    }
    this.numbering = new Numbering(3 * blocks, (freedom) => freedom % 3 < freeCounts[Math.floor(freedom / 3)]);
  }

  /** Six numbers for each node: the motion that a load case prescribes. */
  prescribedBy({ settlements }: LoadCase): Float64Array {
    const prescribed = new Float64Array(6 * this.shell.mesh.nodeIds.length);
    for (const block of this.constraintsAt.keys()) prescribed.set(this.resolve(block, settlements).value, 3 * block);
    return prescribed;
  }

  /** A block's free directions, which do not depend on the settlements, and its prescribed vector. */
  private resolve(block: number, settlements?: readonly number[]): { free: readonly Vec[]; value: Vec } {
    const { mesh, constraints, element } = this.shell;
    const space = new HeldSpace();
    for (const i of this.constraintsAt.get(block) ?? [])
      space.constrain(constraints[i].direction, settlements?.[i] ?? 0);
    const isSmooth = block % 2 === 1 && !element.drills && !mesh.folded[block >> 1];
    const free = isSmooth ? space.turnsAcross(vecAt(mesh.normals, block >> 1)) : space.free();
    return { free, value: space.value };
  }

  /** Whether two lists of nodes have the same free directions, node for node. */
  areAlike(first: Int32Array, second: Int32Array): boolean {
    const { directions } = this;
    for (let a = 0; a < first.length; a++) {
      for (let k = 0; k < 18; k++) if (directions[18 * first[a] + k] !== directions[18 * second[a] + k]) return false;
    }
    return true;
  }

  /** Six numbers for each node. */
  expand(values: Float64Array, prescribed?: Float64Array, factor = 1): Float64Array {
    const { numbering, directions } = this;
    const motion = prescribed?.map((value) => factor * value) ?? new Float64Array(6 * this.shell.mesh.nodeIds.length);
    for (let unknown = 0; unknown < numbering.size; unknown++) {
      const i = numbering.freedomOf[unknown];
      for (let k = 0; k < 3; k++) motion[i - (i % 3) + k] += values[unknown] * directions[3 * i + k];
    }
    return motion;
  }

  /** The work of nodal forces and moments on each unknown. */
  reduce(forces: Float64Array, out: Float64Array = new Float64Array(this.numbering.size)): Float64Array {
    const { numbering, directions } = this;
    for (let unknown = 0; unknown < numbering.size; unknown++) {
      const i = numbering.freedomOf[unknown];
      out[unknown] = 0;
      for (let k = 0; k < 3; k++) out[unknown] += forces[i - (i % 3) + k] * directions[3 * i + k];
    }
    return out;
  }
}

/** The held directions, made orthonormal, and the vector within them that has the held values. */
class HeldSpace {
  value = ZERO;
  private readonly axes: Vec[] = [];

  free(): readonly Vec[] {
    const [first, second] = this.axes;
    if (!first) return AXES;
    if (second) return this.axes.length === 2 ? [cross(first, second)] : [];
    const [x, y, z] = first.map(Math.abs);
    const other = unit(across(AXES[x <= y && x <= z ? 0 : y <= z ? 1 : 2], first));
    return [other, cross(first, other)];
  }

  /** The free axes of a node that has no rotation about its normal. */
  turnsAcross(normal: Vec): readonly Vec[] {
    const { axes } = this;
    if (axes.length >= 2) return this.free().filter((axis) => Math.abs(dot(axis, normal)) < NEAR_NORMAL);
    if (axes.length === 1 && Math.abs(dot(axes[0], normal)) >= NEAR_NORMAL) {
      axes.pop();
      this.value = ZERO;
    }
    this.constrain(normal, 0);
    return this.free();
  }

  constrain(direction: Vec, value: number): void {
    const fresh = this.axes.reduce(across, direction);
    const length = norm(fresh);
    if (length < SAME) return;
    this.axes.push(scaled(fresh, 1 / length));
    this.value = add(this.value, fresh, (value - dot(direction, this.value)) / length ** 2);
  }
}
