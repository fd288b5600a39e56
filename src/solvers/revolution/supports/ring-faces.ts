/**
 * The forces of a ring that lies on supports. They jump at each support's faces, where they are greatest, and where a
 * series rounds them off. So they are carried there along a parabola, from where the series is sound.
 */

import { lagrange } from '../../../numerics/lagrange.js';
import { arcsOf, centresOf } from '../model/discrete-supports.js';
import type { Ring, Shell } from '../model/structure.js';
import { RingSection } from '../results/ring-stress.js';
import { ringSeries } from './ring-series.js';
import type { SupportedState } from './state.js';

const TURN = 2 * Math.PI;
/** A series is sound beyond this many radians of its last harmonic from a jump. */
const SOUND = 40;
/** The parabola passes through these multiples of that distance. */
const KNOTS = Float64Array.of(1, 2, 3);
/** A support or a gap of less than this share of a bay is given the forces at its nearer face. */
const SHORT = 0.25;

type Stretch = readonly [from: number, to: number];

/** The stretches between faces that are long enough to be resolved. */
function longStretches(shell: Shell, ring: Ring): Stretch[] {
  const arcs = arcsOf(shell).filter(({ point }) => point === ring.point);
  const faces = arcs
    .flatMap((own) => centresOf(own).flatMap((centre) => [centre - own.span / 2, centre + own.span / 2]))
    .map((face) => (face + TURN) % TURN)
    .sort((a, b) => a - b);
  const all = faces.map((from, i): Stretch => [from, faces[i + 1] ?? faces[0] + TURN]);
  const longest = Math.max(...all.map(([from, to]) => to - from));
  const least = Math.min(longest, (SHORT * TURN) / Math.max(...arcs.map(({ count }) => count)));
  return all.filter(([from, to]) => to - from >= least * (1 - 1e-9));
}

/** The angles at which the series is read for one angle, with their weights. */
function stencil(stretches: readonly Stretch[], theta: number, last: number): [number, number][] {
  const offsets = stretches.map(([from, to]) => {
    const half = (to - from) / 2;
    const raw = theta - from - half;
    const offset = raw - TURN * Math.round(raw / TURN);
    return { middle: from + half, half, offset, outside: Math.abs(offset) - half };
  });
  const { middle, half, offset, outside } = offsets.reduce((a, b) => (b.outside < a.outside - 1e-12 ? b : a));
  const step = Math.min(SOUND / last, half / 3);
  if (-outside >= step) return [[theta, 1]];
  const x = Math.max(0, -outside) / step;
  return Array.from(KNOTS, (knot, i) => [
    middle + Math.sign(offset) * (half - knot * step),
    lagrange(KNOTS, i, x).value,
  ]);
}

/** As `ringForces`, for any ring. */
export function ringForcesToFaces(state: SupportedState, ring: Ring, angles: readonly number[]): number[][] {
  const series = ringSeries(state)(ring);
  const stretches = longStretches(state.parts[0].space.grid.shell, ring);
  return angles.map((angle) => {
    const terms = stretches.length > 0 ? stencil(stretches, angle, series.last) : [[angle, 1]];
    const forces = terms.map(([theta]) => series.at(theta));
    return [0, 1, 2, 3].map((k) => terms.reduce((sum, [, weight], i) => sum + weight * forces[i][k], 0));
  });
}

/** The stresses of the rings that lie on supports, at the faces and between them. */
export function ringSamples(state: SupportedState): number[] {
  const { shell } = state.parts[0].space.grid;
  return shell.rings.flatMap((ring) => {
    const angles = longStretches(shell, ring).flatMap(([from, to]) => [from + 1e-9, (from + to) / 2, to - 1e-9]);
    if (angles.length === 0) return [];
    const section = new RingSection(shell, ring);
    return ringForcesToFaces(state, ring, angles).map((forces) => section.stress(forces).likely);
  });
}
