import { memoised } from '../../../collections/collections.js';
import { largestStrain, vonMises } from '../../../materials/stress-measures.js';
import { solveInPlace } from '../../../numerics/dense/lu.js';
import { identity } from '../../../numerics/dense/matrix.js';
import type { Mesh } from '../mesh/mesh.js';
import { type SurfaceWall, wallOf } from '../model/walls.js';
import { RESULTANTS } from './station-axes.js';

const strains = new Float64Array(6);

export function wallAtStation({ stations, parts, fractions }: Mesh, station: number): SurfaceWall {
  const { part, slots } = stations[station];
  return wallOf(parts[part].section, fractions[slots[0]]);
}

/** σs, σt, τ and von Mises' stress on the -n face and then the +n face of each layer of a station. */
export function faceStresses(mesh: Mesh, resultants: Float64Array, station: number): number[][] {
  const wall = wallAtStation(mesh, station);
  findStrains(wall, resultants, station);
  const faces: number[][] = [];
  for (const { Q, bottom, top } of wall.plies) {
    for (const height of [bottom, top]) {
      const stress = [0, 0, 0, 0];
      for (let k = 0; k < 9; k++) stress[Math.floor(k / 3)] += Q[k] * (strains[k % 3] + height * strains[3 + (k % 3)]);
      stress[3] = vonMises(stress[0], stress[1], stress[2]);
      faces.push(stress);
    }
  }
  return faces;
}

/** The greatest through the wall, for each station. */
export function greatestVonMises(mesh: Mesh, resultants: Float64Array): Float64Array {
  return new Float64Array(mesh.stations.length).map((_, station) =>
    faceStresses(mesh, resultants, station).reduce((most, face) => Math.max(most, face[3]), 0),
  );
}

/** The principal strain of the greatest size on either face of the wall. */
export function greatestStrain(mesh: Mesh, resultants: Float64Array, station: number): number {
  const wall = wallAtStation(mesh, station);
  findStrains(wall, resultants, station);
  const onFace = (height: number): number => {
    const at = (k: number): number => strains[k] + height * strains[3 + k];
    return largestStrain(at(0), at(1), at(2));
  };
  return Math.max(onFace(-wall.thickness / 2), onFace(wall.thickness / 2));
}

/** The three strains and the three curvatures. The array is reused. */
export function findStrains(wall: SurfaceWall, resultants: Float64Array, station: number): Float64Array {
  const compliance = complianceOf(wall);
  strains.fill(0);
  for (let i = 0; i < 6; i++) {
    for (let j = 0; j < 6; j++) strains[i] += compliance[6 * i + j] * resultants[RESULTANTS * station + j];
  }
  return strains;
}

export const complianceOf = memoised((wall: SurfaceWall) => {
  const inverse = identity(6);
  solveInPlace({ rows: 6, columns: 6, data: wall.stiffness.slice() }, inverse);
  return inverse.data;
});
