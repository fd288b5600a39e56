/**
 * The wall's stress is infinite at the corners of a rigid support. So a patch is left out of the peaks around each: √(r t)
 * along the meridian and along the ring. The rest of the supported edge stays in, with its bending and its hoop force.
 * A ring beam takes the corners on itself. The wall's peak beside them is then real, and nothing is left out.
 */

import { memoised } from '../../../collections/collections.js';
import { distance } from '../geometry/curve.js';
import { type Arcs, arcsOf, centresOf, gaugesNear } from '../model/discrete-supports.js';
import type { Place, Shell } from '../model/structure.js';
import { geometryAt } from './probe.js';

const TURN = 2 * Math.PI;
/** Around the ring a patch takes at most this share of a support or of a gap, whichever is longer. */
const MOST_SHARE = 0.45;
/** A place within this share of a patch's size from its rim counts as on it. */
const RIM = 0.01;

export class Corners {
  /** How far the patches reach from the ring, and from a corner in θ. */
  readonly reach: number;
  private readonly angle: number;
  readonly isLeftOut: boolean;

  constructor(
    shell: Shell,
    readonly arcs: Arcs,
  ) {
    const { point, count, span } = arcs;
    this.reach = Math.max(...gaugesNear(shell, point).map((gauge) => gauge.distance));
    this.isLeftOut = shell.rings.every((ring) => ring.point !== point);
    const bay = TURN / count;
    const cards = arcsOf(shell).filter((other) => distance(other.point, point) < 2 * this.reach).length;
    // Some of every circle stays open, even where the patches of several cards lie on it.
    const widest = MOST_SHARE * (cards > 1 ? bay / (2 * cards) : Math.max(span, bay - span));
    this.angle = Math.min(this.reach / point.r, widest);
  }

  /** @param size of the patches, as a multiple of the true one */
  crosses(place: Place, size = 1 - 1e-9): boolean {
    return this.isLeftOut && distance(this.arcs.point, geometryAt(place)) < size * this.reach;
  }

  covers(theta: number, size = 1 - 1e-9): boolean {
    const { count, span, isStaggered } = this.arcs;
    const bays = (theta * count) / TURN - (isStaggered ? 0.5 : 0);
    const fromCentre = (Math.abs(bays - Math.round(bays)) * TURN) / count;
    return Math.abs(fromCentre - span / 2) < size * this.angle;
  }

  /** The angles at which patches of this size end. */
  rims(size = 1): number[] {
    const offsets = [-1, 1].flatMap((face) =>
      [-1, 1].map((side) => (face * this.arcs.span) / 2 + side * size * this.angle),
    );
    const all = centresOf(this.arcs).flatMap((centre) => offsets.map((offset) => (centre + offset + TURN) % TURN));
    return all.filter((theta) => !this.covers(theta, size * (1 - 1e-9))).sort((a, b) => a - b);
  }
}

export const cornersOf = memoised((shell: Shell) => arcsOf(shell).map((arcs) => new Corners(shell, arcs)));

/** Which of these angles lie in a patch at this place. Undefined if none does. */
export function coveredAngles(shell: Shell, place: Place, angles: readonly number[]): boolean[] | undefined {
  const all = cornersOf(shell);
  const crossed = all.length > 0 ? all.filter((corners) => corners.crosses(place)) : all;
  return crossed.length > 0 ? angles.map((theta) => crossed.some((corners) => corners.covers(theta))) : undefined;
}

/** The corners on the rim of whose patches a peak lies, so that the stress rises beyond it. */
export function cornersBeside(shell: Shell, place: Place, theta: number): Corners | undefined {
  return cornersOf(shell).find((corners) => corners.crosses(place, 1 + RIM) && corners.covers(theta, 1 + RIM));
}
