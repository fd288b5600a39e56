/**
 * Towards a hole or a fillet the stress climbs ever faster, and planes that are carried out from inner nodes fall far short of
 * it. But each side on the edge knows its own stretch. So the force along such an edge is raised until its strain is theirs.
 */

import { memoised } from '../../../collections/collections.js';
import { slotsOf } from '../../../fem/cells/connectivity.js';
import { across, add, cross, dot, minus, norm, unit, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Mesh } from '../mesh/mesh.js';
import { forEachJoint, type Side } from '../mesh/sides.js';
import { type Axes, addTurned, RESULTANTS, stationAxes } from './station-axes.js';
import { complianceOf, wallAtStation } from './stresses.js';

interface EdgePoint {
  readonly near: Side;
  readonly far: Side;
  /** How far it lies from the middle of the near side to that of the far one. */
  readonly share: number;
  readonly tangent: Vec;
}

/** An edge that turns by less is straight, and one that turns by more has a corner, where the stress has no value. */
const LEAST_TURN = 0.01;
const MOST_TURN = 1;
/**
 * In the rings of a patch's hole the sides stretch too much, and coarse planes fall short by more. So the sides' share
 * grows from nothing to all between these depths of an element, over the edge's radius.
 */
const SHALLOW = 0.05;
const DEEP = 0.2;

/** The sides, of elements of first order, along edges that curve away from their wall, with the share of their say. */
const hollowSides = memoised((mesh: Mesh): Map<Side, number> => {
  const { nodeOf, directors, parts } = mesh;
  const partOf = ([slot]: Side): number => mesh.partOf[mesh.elementOf[slot]];
  const weights = parts.map(({ hasRings }): number => (hasRings ? 0 : 1));
  const leaving = new Map<number, Side>();
  const free: Side[] = [];
  forEachJoint(mesh, ([side, other]) => {
    if (other) return;
    free.push(side);
    leaving.set(nodeOf[side[0]], side);
  });
  const hollow = new Set<Side>();
  for (const side of free) {
    const next = leaving.get(nodeOf[side[1]]);
    if (!next || mesh.folded[nodeOf[side[1]]]) continue;
    const normal = vecAt(directors, side[1]);
    const [before, after] = [side, next].map((own) => across(chordOf(mesh, own), normal));
    const turn = Math.atan2(dot(cross(after, before), normal), dot(before, after));
    if (!(turn > LEAST_TURN && turn < MOST_TURN)) continue;
    hollow.add(side).add(next);
    const radius = (norm(before) + norm(after)) / 2 / turn;
    const weight = Math.min(1, (depthOf(mesh, side) / radius - SHALLOW) / (DEEP - SHALLOW));
    weights[partOf(side)] = Math.max(weights[partOf(side)], weight);
  }
  const weighed = [...hollow].map((side) => [side, weights[partOf(side)]] as const);
  return new Map(weighed.filter(([, weight]) => weight > 0));
});

/** How far a side's element reaches from it. */
function depthOf(mesh: Mesh, side: Side): number {
  const along = unit(chordOf(mesh, side));
  return Math.max(
    ...slotsOf(mesh, mesh.elementOf[side[0]]).map((slot) => norm(across(chordOf(mesh, [side[0], slot]), along))),
  );
}

function chordOf({ positions, nodeOf }: Mesh, [from, to]: Side): Vec {
  return minus(vecAt(positions, nodeOf[to]), vecAt(positions, nodeOf[from]));
}

/** For each station on a hollow edge. At the end of an edge, the line through the last two sides is carried on. */
const edgePoints = memoised((mesh: Mesh): Map<number, EdgePoint> => {
  const meeting = new Map<number, Side[]>();
  for (const side of hollowSides(mesh).keys())
    for (const slot of side) meeting.set(mesh.stationOf[slot], [...(meeting.get(mesh.stationOf[slot]) ?? []), side]);
  const points = new Map<number, EdgePoint>();
  for (const [station, [near, second]] of meeting) {
    const beyond = near.flatMap((slot) => meeting.get(mesh.stationOf[slot]) ?? []).find((other) => other !== near);
    const far = second ?? beyond ?? near;
    const [first, last] = [near, far].map((side) => chordOf(mesh, side));
    const share = ((second ? 1 : -1) * norm(first)) / (norm(first) + norm(last));
    points.set(station, { near, far, share, tangent: add(unit(first), unit(last), share / (1 - share)) });
  }
  return points;
});

/** @param addOwn adds the resultants that a slot's element has there, in the axes of its station */
export function mendHollowEdges(
  mesh: Mesh,
  values: Float64Array,
  addOwn: (slot: number, out: Float64Array) => void,
): void {
  const axes = stationAxes(mesh);
  const points = edgePoints(mesh);
  const own = new Float64Array(RESULTANTS);
  // A side stretches as the arc over it does, so its strain is set against that along the arc, not along the side.
  const shortfallAt = (side: Side, slot: number): number => {
    const station = mesh.stationOf[slot];
    const compliance = complianceOf(wallAtStation(mesh, station));
    const strain = (pull: readonly number[], resultants: ArrayLike<number>): number => {
      let sum = 0;
      for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) sum += pull[i] * compliance[6 * i + j] * resultants[j];
      return sum;
    };
    const chord = chordOf(mesh, side);
    const [alongSide, alongArc] = [chord, points.get(station)?.tangent ?? chord].map((to) =>
      pullAlong(to, axes[station]),
    );
    addOwn(slot, own.fill(0));
    const missing = strain(alongSide, own) - strain(alongArc, values.subarray(RESULTANTS * station));
    return missing / strain(alongArc, alongArc);
  };
  const shortfalls = new Map<Side, number>();
  for (const [side, weight] of hollowSides(mesh))
    shortfalls.set(side, (weight * (shortfallAt(side, side[0]) + shortfallAt(side, side[1]))) / 2);
  for (const [station, { near, far, share, tangent }] of points) {
    own.fill(0)[0] = (1 - share) * (shortfalls.get(near) ?? 0) + share * (shortfalls.get(far) ?? 0);
    addTurned(own, 0, tangent, axes[station], 1, values, RESULTANTS * station);
  }
}

/** ns, nt and nst of a unit force along a direction. */
function pullAlong(direction: Vec, { s, t, n }: Axes): number[] {
  const along = unit(across(direction, n));
  const [cosine, sine] = [dot(along, s), dot(along, t)];
  return [cosine ** 2, sine ** 2, cosine * sine];
}
