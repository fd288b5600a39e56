/** The rigid motions of a body's separate parts, and the totals of the forces that work on them. */

import type { Family } from '../../../fem/fourier/family.js';
import type { CurvedMesh } from '../../../fem/regions/curved-mesh.js';
import { Groups } from '../../../numerics/groups.js';
import type { Body, Vector } from './model.js';

export type Motion = (r: number, z: number) => Vector;

/** No harmonic has more. */
export const MOTIONS = 3;

export interface Parts {
  readonly count: number;
  readonly ofVertex: Int32Array;
  readonly ofCell: Int32Array;
}

export function partsOf({ vertices, cells }: CurvedMesh): Parts {
  const groups = new Groups(vertices.length);
  for (const { corners } of cells) for (const corner of corners) groups.join(corners[0], corner);
  const numbers = new Map<number, number>();
  const ofVertex = Int32Array.from(vertices, (_, vertex) => {
    const group = groups.find(vertex);
    if (group === vertex) numbers.set(group, numbers.size);
    return numbers.get(group) ?? 0;
  });
  return { count: numbers.size, ofVertex, ofCell: Int32Array.from(cells, ({ corners }) => ofVertex[corners[0]]) };
}

/** As amplitudes of harmonic n. Rotations are about the middle of the mesh, and move it by about 1. */
export function motionsOf({ plane, mesh: { centre, size } }: Body, n: number): Motion[] {
  if (plane) return [() => [1, 0, 0], () => [0, 1, 0], (r, z) => [(z - centre.y) / size, (centre.x - r) / size, 0]];
  const arm = size + centre.x;
  if (n === 0) return [() => [0, 1, 0], (r) => [0, 0, r / arm]];
  return n === 1 ? [() => [1, 0, -1], (r, z) => [(z - centre.y) / arm, -r / arm, (centre.y - z) / arm]] : [];
}

export function motionNames({ plane }: Body, n: number): string[] {
  if (plane) return ['move along r', 'move along z', 'turn in its plane'];
  return n === 0 ? ['move along z', 'turn about the axis'] : ['move sideways', 'tilt'];
}

/**
 * The forces along x, y and z, and the moments about them at the origin. The section lies in the plane of x and z.
 * @param work that of the forces' amplitudes on each motion, for one radian
 */
export function totalsOf(
  { plane, mesh: { centre, size } }: Body,
  { n, sine }: Family,
  work: ArrayLike<number>,
): number[] {
  if (plane) return [work[0], 0, work[1], 0, work[2] * size + work[0] * centre.y - work[1] * centre.x, 0];
  const arm = size + centre.x;
  if (n === 0) return [0, 0, 2 * Math.PI * work[0], 0, 0, 2 * Math.PI * arm * work[1]];
  if (n > 1) return [0, 0, 0, 0, 0, 0];
  const force = Math.PI * work[0];
  const moment = Math.PI * arm * work[1] + force * centre.y;
  return sine ? [0, force, 0, -moment, 0, 0] : [force, 0, 0, 0, moment, 0];
}

export function inner(a: Vector, b: Vector): number {
  return a.reduce((sum, value, k) => sum + value * b[k], 0);
}

/** An orthonormal basis of the span of some vectors. One that adds less than `trifle` is passed over. */
export function orthonormal(vectors: Iterable<Vector>, trifle: number, product = inner): Vector[] {
  const basis: Vector[] = [];
  for (const vector of vectors) {
    let rest = vector;
    for (const unit of [...basis, ...basis]) {
      const along = product(rest, unit);
      rest = rest.map((value, k) => value - along * unit[k]);
    }
    const length = Math.sqrt(product(rest, rest));
    if (length > trifle) basis.push(rest.map((value) => value / length));
  }
  return basis;
}

/** What is left of these axes, out of `count`, beside the span of some vectors. */
export function complementOf(
  vectors: readonly Vector[],
  axes: readonly number[],
  count: number,
  trifle: number,
): Vector[] {
  const span = orthonormal(
    vectors.map((vector) => vector.map((value, k) => (axes.includes(k) ? value : 0))),
    trifle,
  );
  const units = axes.map((axis) => Array.from({ length: count }, (_, k) => (k === axis ? 1 : 0)));
  return orthonormal([...span, ...units], 0.5).slice(span.length);
}
