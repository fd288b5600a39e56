import { groupBy, memoised } from '../../../collections/collections.js';
import { nodesOf } from '../../../fem/cells/connectivity.js';
import { across, cross, dot, scaled, unit, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Mesh } from '../mesh/mesh.js';

export const RESULTANTS = 8;

export interface Axes {
  readonly s: Vec;
  readonly t: Vec;
  readonly n: Vec;
}

/** Those of its first element. */
export function axesOfStation(mesh: Mesh, station: number): Axes {
  const [slot] = mesh.stations[station].slots;
  const n = vecAt(mesh.directors, slot);
  const s = unit(across(vecAt(mesh.alongAtNodes ?? mesh.along, slot), n));
  return { s, t: scaled(cross(n, s), mesh.parts[mesh.partOf[mesh.elementOf[slot]]].hand), n };
}

export const stationAxes = memoised((mesh: Mesh) => mesh.stations.map((_, station) => axesOfStation(mesh, station)));

/** Adds a share of eight resultants, whose axis s lies along `along`, in other axes. */
export function addTurned(
  values: Float64Array,
  from: number,
  along: Vec,
  axes: Axes,
  share: number,
  out: Float64Array,
  to: number,
): void {
  const x = dot(along, axes.s);
  const y = dot(along, axes.t);
  const c = x / Math.sqrt(x * x + y * y);
  const s = y / Math.sqrt(x * x + y * y);
  for (let i = 0; i < 6; i += 3) {
    const ss = values[from + i];
    const tt = values[from + i + 1];
    const st = values[from + i + 2];
    out[to + i] += share * (c * c * ss + s * s * tt - 2 * c * s * st);
    out[to + i + 1] += share * (s * s * ss + c * c * tt + 2 * c * s * st);
    out[to + i + 2] += share * (c * s * (ss - tt) + (c * c - s * s) * st);
  }
  out[to + 6] += share * (c * values[from + 6] - s * values[from + 7]);
  out[to + 7] += share * (s * values[from + 6] + c * values[from + 7]);
}

const stationsByNode = memoised(({ stations }: Mesh) => groupBy(stations.keys(), (station) => stations[station].node));

export function stationsAt(mesh: Mesh, node: number): readonly number[] {
  return stationsByNode(mesh).get(node) ?? [];
}

/** For each node of a side, the stations of the elements that have that side; if none has, all that are there. */
export function stationsAlong(mesh: Mesh, side: readonly number[]): (readonly number[])[] {
  const { stations, elementOf } = mesh;
  const hasSide = (slot: number): boolean => side.every((node) => nodesOf(mesh, elementOf[slot]).includes(node));
  return side.map((node) => {
    const own = stationsAt(mesh, node).filter((station) => stations[station].slots.some(hasSide));
    return own.length > 0 ? own : stationsAt(mesh, node);
  });
}
