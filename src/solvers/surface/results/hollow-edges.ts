/**
 * Towards a hole or a fillet the stress climbs ever faster, and planes that are carried out from inner nodes fall far short of
 * it. But each side on the edge knows its own stretch. So the force along such an edge is raised until its strain is theirs.
 */

import { memoised } from '../../../collections/collections.js';
import { slotsOf } from '../../../fem/cells/connectivity.js';
import { across, add, cross, dot, minus, norm, unit, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Mesh } from '../mesh/mesh.js';
import { forEachJoint, type Side } from '../mesh/sides.js';
import { addTurned, RESULTANTS, stationAxes } from './station-axes.js';
import { complianceOf, wallAtStation } from './stresses.js';

/** Of the force along a side, at its middle. */
interface Shortfall {
  readonly along: Vec;
  readonly force: number;
  readonly stations: readonly number[];
}

/** An edge that turns by less is straight, and one that turns by more has a corner, where the stress has no value. */
const LEAST_TURN = 0.01;
const MOST_TURN = 1;
/** The planes serve a patch whose elements all reach less than this share of the edge's radius into the wall. */
const SHALLOW = 0.25;

/** The sides, of elements of first order, along edges that curve away from their wall. */
export const hollowSides = memoised((mesh: Mesh): Side[] => {
  const { nodeOf, directors, parts } = mesh;
  const partOf = ([slot]: Side): number => mesh.partOf[mesh.elementOf[slot]];
  const isDue = parts.map(({ exact }) => !exact);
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
    isDue[partOf(side)] ||= depthOf(mesh, side) > SHALLOW * radius;
  }
  return [...hollow].filter((side) => isDue[partOf(side)]);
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

/** @param addOwn adds the resultants that a slot's element has there, in the axes of its station */
export function mendHollowEdges(
  mesh: Mesh,
  values: Float64Array,
  addOwn: (slot: number, out: Float64Array) => void,
): void {
  const axes = stationAxes(mesh);
  const changes = new Map<number, Shortfall[]>();
  const own = new Float64Array(RESULTANTS);
  for (const side of hollowSides(mesh)) {
    const chord = chordOf(mesh, side);
    let force = 0;
    for (const slot of side) {
      const station = mesh.stationOf[slot];
      addOwn(slot, own.fill(0));
      const along = unit(across(chord, axes[station].n));
      const [c, s] = [dot(along, axes[station].s), dot(along, axes[station].t)];
      const pull = [c * c, s * s, c * s];
      const compliance = complianceOf(wallAtStation(mesh, station));
      const stretch = (j: number): number => pull.reduce((sum, share, i) => sum + share * compliance[6 * i + j], 0);
      const missing = pull.reduce((sum, _, j) => sum + stretch(j) * (own[j] - values[RESULTANTS * station + j]), 0);
      force += missing / pull.reduce((sum, share, j) => sum + stretch(j) * share, 0) / 2;
    }
    const stations = side.map((slot) => mesh.stationOf[slot]);
    const shortfall = { along: chord, force, stations };
    for (const station of stations) changes.set(station, [...(changes.get(station) ?? []), shortfall]);
  }
  for (const [station, [near, second]] of changes) {
    // At the end of the edge, the line through the last two sides' values is carried on.
    const far =
      second ?? near.stations.flatMap((end) => changes.get(end) ?? []).find((other) => other !== near) ?? near;
    const share = ((second ? 1 : -1) * norm(near.along)) / (norm(near.along) + norm(far.along));
    own.fill(0)[0] = near.force + share * (far.force - near.force);
    addTurned(
      own,
      0,
      add(unit(near.along), unit(far.along), share / (1 - share)),
      axes[station],
      1,
      values,
      RESULTANTS * station,
    );
  }
}
