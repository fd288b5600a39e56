/** Finds the rigid motions that the supports leave free, from the geometry and not from small pivots. */

import { memoised, remembered } from '../../../collections/collections.js';
import { membraneStiffness } from '../../../materials/wall.js';
import type { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import type { IntegrationPoint, ModuliOf } from '../element/integration-point.js';
import { couple, type Moduli, POINT_ROWS, ROWS, UR, UT, UZ } from '../element/rows.js';
import type { Position } from '../geometry/curve.js';
import { alongOf } from '../model/discrete-supports.js';
import { allSegments, type Segment, type Shell, segmentsAt, sizeOf } from '../model/structure.js';
import { matrixOf } from './assemble.js';
import type { Grid } from './grid.js';
import { numberingOf } from './numbering.js';
import type { Space } from './space.js';
import { stiffnessOf } from './steady-matrix.js';

/** The amplitudes of ur, uz, ut and the rotation. */
export type Motion = (position: Position) => number[];

export interface FreeMotion {
  /** What the body does, as in "slide along the axis". */
  readonly name: string;
  readonly turns: boolean;
  /** The connected segments that move. */
  readonly body: ReadonlySet<Segment>;
  readonly motion: Motion;
  /** A spring on this row stops the motion, and carries nothing under loads that balance. */
  readonly pin: { readonly ip: IntegrationPoint; readonly row: number; readonly stiffness: number };
}

const NAMES = [
  ['slide along the axis', 'turn about the axis'],
  ['slide sideways', 'tip over'],
];

/** The unit translation of harmonic 0 or 1, and its rotation by `angle` about the point of the axis at height z0. */
export function rigidMotions(n: number, z0 = 0, angle = 1): [Motion, Motion] {
  if (n === 0) return [() => [0, 1, 0, 0], ({ r }) => [0, 0, angle * r, 0]];
  return [() => [1, 0, -1, 0], ({ r, z }) => [angle * (z0 - z), angle * r, angle * (z - z0), angle]];
}

export function freeMotions(grid: Grid, n: number): readonly FreeMotion[] {
  return n > 1 ? [] : freeMotionsOn(grid)(n);
}

const freeMotionsOn = memoised((grid: Grid) =>
  remembered((n: number) => bodiesOf(grid.shell).flatMap((body) => freeMotionsOf(grid, body, n))),
);

/** The stiffness with a pin for each free motion, which makes it positive definite. */
export function pinnedStiffness(grid: Grid): ModuliOf {
  const pinned = remembered((n: number) => {
    const pointModuli = new Map<IntegrationPoint, Moduli>();
    for (const { pin } of freeMotions(grid, n)) {
      const moduli = pointModuli.get(pin.ip) ?? pin.ip.stiffness.slice();
      couple(moduli, pin.row, pin.row, pin.stiffness);
      pointModuli.set(pin.ip, moduli);
    }
    return pointModuli;
  });
  return (ip, { n }) => (n > 1 ? ip.stiffness : (pinned(n).get(ip) ?? ip.stiffness));
}

export function pinnedMatrixOf(space: Space): SymmetricMatrix {
  return space.families[0].n > 1 ? stiffnessOf(space) : matrixOf(space, pinnedStiffness(space.grid));
}

function bodiesOf(shell: Shell): Set<Segment>[] {
  const segments = allSegments(shell);
  const bodies: Set<Segment>[] = [];
  for (const seed of segments) {
    if (bodies.some((body) => body.has(seed))) continue;
    const body = new Set([seed]);
    for (const { from, to } of body) {
      for (const other of [from, to].flatMap((end) => segmentsAt({ segments }, end))) body.add(other);
    }
    bodies.push(body);
  }
  return bodies;
}

function freeMotionsOf(grid: Grid, body: ReadonlySet<Segment>, n: number): FreeMotion[] {
  if (grid.attachments.some(({ segment, isGrounded }) => isGrounded && body.has(segment))) return [];
  const size = sizeOf(grid.shell);
  const ips = grid.pieces.filter(({ segment }) => body.has(segment)).flatMap((element) => element.ips);
  const widest = ips.reduce((best, ip) => (ip.wall && ip.r > best.r * (1 + 1e-9) ? ip : best));
  const motions = rigidMotions(n, widest.z, 1 / size);

  // Each restraint forbids one mixture of the two motions. Their Gram matrix is singular if a mixture is left.
  let [aa, ab, bb] = [0, 0, 0];
  const restrain = (position: Position, along: readonly number[]): void => {
    const norm = Math.hypot(along[0], along[1], along[2], along[3] / size);
    if (norm < Number.MIN_VALUE) return;
    const [a, b] = motions.map((motion) => motion(position).reduce((sum, u, i) => sum + (u * along[i]) / norm, 0));
    [aa, ab, bb] = [aa + a * a, ab + a * b, bb + b * b];
  };
  for (const { point, along, direction } of numberingOf(grid, n).held) {
    const isLevel = direction === 'TWIST' && Math.hypot(...along) * point.r < 1e-6;
    if (!isLevel && ips.some((ip) => ip.point === point)) restrain(point, along);
  }
  // A rigid motion that vanishes on an arc vanishes all around the ring.
  for (const { point, directions } of grid.shell.arcSupports) {
    const ip = ips.find((candidate) => candidate.point === point);
    if (ip) for (const direction of directions) restrain(point, alongOf(direction, ip));
  }
  const hasSprings = remembered((moduli: Moduli) =>
    POINT_ROWS.some((i) => POINT_ROWS.some((j) => moduli[ROWS * i + j] !== 0)),
  );
  for (const ip of ips.filter(({ byHarmonic, stiffness }) => !byHarmonic && hasSprings(stiffness))) {
    const springs = POINT_ROWS.map((i) => POINT_ROWS.map((j) => ip.stiffness[ROWS * i + j]));
    for (const along of springs) if (along.some((value) => value !== 0)) restrain(ip, along);
  }

  const trace = aa + bb;
  if (aa * bb - ab * ab > 1e-12 * trace * Math.max(1, trace)) return [];
  const mixtures = trace < 1e-12 ? [[1, 0] as const, [0, 1] as const] : [aa > bb ? [-ab / aa, 1] : [1, -ab / bb]];
  const stiffness = widest.wall
    ? (membraneStiffness(widest.wall, 0) + membraneStiffness(widest.wall, 1)) / widest.weight
    : 0;
  return mixtures.map(([a, b]) => {
    const motion: Motion = (at) => motions[0](at).map((u, i) => a * u + b * motions[1](at)[i]);
    const moves = (row: number): number => Math.abs(motion(widest)[POINT_ROWS.indexOf(row)]);
    const row = [UR, UZ, UT].reduce((best, other) => (moves(other) > moves(best) * (1 + 1e-9) ? other : best));
    const turns = Math.abs(b) > 1e-6;
    return { name: NAMES[n][Number(turns)], turns, body, motion, pin: { ip: widest, row, stiffness } };
  });
}
