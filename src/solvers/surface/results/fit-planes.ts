import { nodesOf } from '../../../fem/cells/connectivity.js';
import { add, dot, mean, minus, scaled, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Mesh } from '../mesh/mesh.js';
import { type Axes, addTurned, RESULTANTS } from './station-axes.js';

/** For each element of first order, its mean resultants and the direction of their axis s. */
export interface Centres {
  readonly values: Float64Array;
  readonly along: Float64Array;
}

/** Fills `values` at every station that elements surround, and at every station next to one of those. Tells which. */
export function fitPlanes(mesh: Mesh, axes: readonly Axes[], centres: Centres, values: Float64Array): boolean[] {
  const { stations, stationOf } = mesh;
  const isInner = stations.map(({ slots }) => isSurrounded(mesh, slots));
  // Neighbours along a side are used if there are any, and else those across an element.
  const [beside, opposite] = [0, 1].map(() => ({
    sums: new Float64Array(values.length),
    counts: new Int32Array(stations.length),
  }));
  const own = new Float64Array(RESULTANTS);
  const positionOf = (node: number): Vec => vecAt(mesh.positions, node);
  const middles = mesh.cells.map((_, e) => mean([...nodesOf(mesh, e)].map(positionOf)));
  stations.forEach(({ slots, node }, station) => {
    if (!isInner[station]) return;
    const elements = slots.map((slot) => mesh.elementOf[slot]);
    const places = elements.map((e) => middles[e]);
    const sharesAt = planeThrough(places, axes[station]);
    const evaluate = (at: number): void => {
      const shares = sharesAt(positionOf(at));
      own.fill(0);
      elements.forEach((e, k) => {
        addTurned(centres.values, RESULTANTS * e, vecAt(centres.along, e), axes[station], shares[k], own, 0);
      });
    };
    evaluate(node);
    values.set(own, RESULTANTS * station);
    for (const slot of slots) {
      for (const [k, corner] of otherCorners(mesh, slot).entries()) {
        const other = stationOf[corner];
        if (isInner[other]) continue;
        const { sums, counts } = k < 2 ? beside : opposite;
        evaluate(stations[other].node);
        addTurned(own, 0, axes[station].s, axes[other], 1, sums, RESULTANTS * other);
        counts[other]++;
      }
    }
  });
  for (let station = 0; station < stations.length; station++) {
    const { sums, counts } = beside.counts[station] > 0 ? beside : opposite;
    if (counts[station] === 0) continue;
    for (let i = RESULTANTS * station; i < RESULTANTS * (station + 1); i++) values[i] = sums[i] / counts[station];
  }
  return isInner.map((inner, station) => inner || beside.counts[station] + opposite.counts[station] > 0);
}

/** The slots of an element's two corners next to this one, and of any that lies across it. */
function otherCorners({ starts, elementOf }: Mesh, slot: number): number[] {
  const first = starts[elementOf[slot]];
  const a = slot - first;
  const places = starts[elementOf[slot] + 1] - first === 3 ? [(a + 1) % 3, (a + 2) % 3] : [a ^ 1, a ^ 2, a ^ 3];
  return places.map((place) => first + place);
}

/** True if every side that leaves the station has an element on each hand. */
function isSurrounded(mesh: Mesh, slots: readonly number[]): boolean {
  const { nodeOf } = mesh;
  const ends = new Set<number>();
  for (const slot of slots) {
    const [next, last] = otherCorners(mesh, slot);
    for (const end of [nodeOf[next], nodeOf[last]]) if (end !== nodeOf[slot] && !ends.delete(end)) ends.add(end);
  }
  return slots.length >= 3 && ends.size === 0;
}

/** The shares of values at some places in their plane of least squares, anywhere. */
function planeThrough(places: readonly Vec[], { s, t }: Axes): (at: Vec) => number[] {
  const middle = mean(places);
  const offsets = places.map((place) => minus(place, middle));
  let [ss, st, tt] = [0, 0, 0];
  for (const offset of offsets) {
    ss += dot(offset, s) ** 2;
    st += dot(offset, s) * dot(offset, t);
    tt += dot(offset, t) ** 2;
  }
  return (at) => {
    const [x, y] = [dot(minus(at, middle), s), dot(minus(at, middle), t)];
    const slope = scaled(add(scaled(s, tt * x - st * y), t, ss * y - st * x), 1 / (ss * tt - st * st));
    return offsets.map((offset) => 1 / places.length + dot(offset, slope));
  };
}
