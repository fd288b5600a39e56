/** How far results change from one mesh to a finer one. */

import { vecAt } from '../../../numerics/space-vectors.js';
import { Locator } from '../mesh/locator.js';
import { nodesAround, pointForces } from './point-forces.js';
import type { StaticStates } from './static-states.js';
import { RESULTANTS, stationsAt } from './station-axes.js';
import { wallAtStation } from './stresses.js';

/** A kind of resultant whose stress is less than this share of the greatest is judged against that share. */
const SLIGHT = 0.01;

export function worstChange(coarse: readonly number[], fine: readonly number[]): number {
  return Math.max(0, ...coarse.map((value, i) => (fine[i] ? Math.abs(value / fine[i] - 1) : 0)));
}

export interface StaticChanges {
  readonly changes: Record<string, number>;
  /** The nodes with point forces, round which the resultants are left out. */
  readonly points: readonly number[];
}

/** At the nodes that the two meshes share, which are all of the coarse one's but some in the rings of a hole. */
export function staticChanges(coarse: StaticStates, fine: StaticStates): StaticChanges {
  const [{ mesh }, { mesh: fineMesh }] = [coarse.shell, fine.shell];
  const locator = new Locator(fineMesh.positions, fineMesh.nodeIds.keys());
  const [motion, fineMotion] = [coarse, fine].map(({ states, last }) => states[last].motion);
  const [forces, fineForces] = [coarse, fine].map((results) => results.resultants(results.last));
  const twins = Array.from(mesh.nodeIds, (_, node) =>
    locator.within(vecAt(mesh.positions, node), 1e-9 * mesh.size).at(0),
  );
  const points = pointForces(coarse, fine, twins);
  const near = new Set(points.flatMap((node) => nodesAround(mesh, node)));
  // So coarse a mesh has too little else to be judged by.
  if (2 * near.size > twins.length) near.clear();
  const changes = { displacements: 0, forces: 0, moments: 0 };
  const peaks = { ...changes };
  const compare = (kind: keyof typeof changes, value: number, better: number, scale: number): void => {
    changes[kind] = Math.max(changes[kind], scale * Math.abs(value - better));
    peaks[kind] = Math.max(peaks[kind], scale * Math.abs(better), scale * Math.abs(value));
  };
  mesh.stations.forEach(({ node, part, sheet }, station) => {
    const twin = twins[node];
    if (twin === undefined) return;
    for (let k = 0; k < 3; k++) compare('displacements', motion[6 * node + k], fineMotion[6 * twin + k], 1);
    const [match, ...others] = stationsAt(fineMesh, twin).filter((own) => fineMesh.stations[own].part === part);
    if (near.has(node) || sheet > 1 || match === undefined || others.length > 0) return;
    const { thickness } = wallAtStation(mesh, station);
    const at = RESULTANTS * station;
    const fineAt = RESULTANTS * match;
    for (let k = 0; k < 3; k++) compare('forces', forces[at + k], fineForces[fineAt + k], 1 / thickness);
    for (let k = 3; k < 6; k++) compare('moments', forces[at + k], fineForces[fineAt + k], 6 / thickness ** 2);
  });
  const greatest = Math.max(peaks.forces, peaks.moments);
  const floor = Math.max(SLIGHT * greatest, 1e3 * coarse.noise('stress'), Number.MIN_VALUE);
  return {
    points: near.size > 0 ? points : [],
    changes: {
      displacements: changes.displacements / (peaks.displacements || 1),
      forces: changes.forces / Math.max(peaks.forces, floor),
      moments: changes.moments / Math.max(peaks.moments, floor),
    },
  };
}
