import { memoised } from '../../../collections/collections.js';
import { largestStrain, vonMises } from '../../../materials/stress-measures.js';
import { solveInPlace } from '../../../numerics/dense/lu.js';
import { identity } from '../../../numerics/dense/matrix.js';
import type { Mesh } from '../mesh/mesh.js';
import { type SurfaceWall, wallOf } from '../mesh/walls.js';
import { RESULTANTS } from './station-axes.js';

/** The results at the stations. */
export interface WallState {
  readonly resultants: Float64Array;
  /** The rise and the difference of each, if there is heat. */
  readonly temperatures?: Float64Array;
}

/** The three strains, the three curvatures, and the rise and difference of temperature. */
const strains = new Float64Array(8);

export function wallAtStation({ stations, parts, fractions }: Mesh, station: number): SurfaceWall {
  const { part, slots } = stations[station];
  return wallOf(parts[part].section, fractions[slots[0]]);
}

/** From those of the slots. Where they jump within a part, a station has their mean, as it has that of the resultants. */
export function stationTemperatures({ stations }: Mesh, temperatures: Float64Array): Float64Array {
  return new Float64Array(2 * stations.length).map((_, i) => {
    const { slots } = stations[i >> 1];
    return slots.reduce((sum, slot) => sum + temperatures[2 * slot + (i & 1)], 0) / slots.length;
  });
}

/** σs, σt, τ and von Mises' stress on the -n face and then the +n face of each layer of a station. */
export function faceStresses(mesh: Mesh, state: WallState, station: number): number[][] {
  const wall = wallAtStation(mesh, station);
  findStrains(wall, state, station);
  const faces: number[][] = [];
  for (const { Q, thermal, bottom, top } of wall.plies) {
    for (const height of [bottom, top]) {
      const heat = strains[6] + (strains[7] * height) / wall.thickness;
      const stress = [...thermal.map((relief) => 0 - relief * heat), 0];
      for (let k = 0; k < 9; k++) stress[Math.floor(k / 3)] += Q[k] * (strains[k % 3] + height * strains[3 + (k % 3)]);
      stress[3] = vonMises(stress[0], stress[1], stress[2]);
      faces.push(stress);
    }
  }
  return faces;
}

/** The greatest through the wall, for each station. */
export function greatestVonMises(mesh: Mesh, state: WallState): Float64Array {
  return new Float64Array(mesh.stations.length).map((_, station) =>
    faceStresses(mesh, state, station).reduce((most, face) => Math.max(most, face[3]), 0),
  );
}

/** The principal strain of the greatest size on either face of the wall. */
export function greatestStrain(mesh: Mesh, state: WallState, station: number): number {
  const wall = wallAtStation(mesh, station);
  findStrains(wall, state, station);
  const onFace = (height: number): number => {
    const at = (k: number): number => strains[k] + height * strains[3 + k];
    return largestStrain(at(0), at(1), at(2));
  };
  return Math.max(onFace(-wall.thickness / 2), onFace(wall.thickness / 2));
}

/** Those strains and temperatures. The array is reused. */
export function findStrains(wall: SurfaceWall, { resultants, temperatures }: WallState, station: number): Float64Array {
  const compliance = complianceOf(wall);
  strains.fill(0);
  for (let k = 0; temperatures && k < 2; k++) strains[6 + k] = temperatures[2 * station + k];
  for (let j = 0; j < 6; j++) {
    const resultant =
      resultants[RESULTANTS * station + j] + strains[6] * wall.rise[j] + strains[7] * wall.difference[j];
    for (let i = 0; i < 6; i++) strains[i] += compliance[6 * i + j] * resultant;
  }
  return strains;
}

export const complianceOf = memoised((wall: SurfaceWall) => {
  const inverse = identity(6);
  solveInPlace({ rows: 6, columns: 6, data: wall.stiffness.slice() }, inverse);
  return inverse.data;
});
