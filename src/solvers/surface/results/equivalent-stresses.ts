import { memoised } from '../../../collections/collections.js';
import {
  CATEGORIES,
  type Category,
  CRITERIA,
  type Criterion,
  WallStresses,
} from '../../../materials/equivalent-stress.js';
import type { Mesh } from '../mesh/mesh.js';
import type { SurfaceWall } from '../mesh/walls.js';
import { findStrains, type WallState, wallAtStation } from './stresses.js';

export interface EquivalentPeak {
  readonly category: Category;
  readonly criterion: Criterion;
  readonly value: number;
  readonly layer: string;
  readonly face: string;
  readonly station: number;
}

/** Stations within this share of the greatest value so far tie with it, and the first is named. */
const TIE = 1e-7;
const MEASURES = CATEGORIES.flatMap((category) => CRITERIA.map((criterion) => ({ category, criterion })));

const stressesOf = memoised(({ plies }: SurfaceWall) => new WallStresses(plies));

/** By part, the greatest stress of each category by each criterion. Differences below `noise` are ties. */
export function equivalentPeaks(mesh: Mesh, state: WallState, noise: number): EquivalentPeak[] {
  const peaks = mesh.parts.map((): EquivalentPeak[] => []);
  for (let station = 0; station < mesh.stations.length; station++) {
    const own = peaks[mesh.stations[station].part];
    const wall = wallAtStation(mesh, station);
    const stresses = stressesOf(wall);
    const strains = findStrains(wall, state, station);
    for (let k = 0; k < MEASURES.length; k++) {
      const { category, criterion } = MEASURES[k];
      const value = stresses.greatest(category, criterion, strains, 0, strains[6], strains[7]);
      if (own[k] && value - own[k].value <= Math.max(noise, TIE * value)) continue;
      own[k] = {
        category,
        criterion,
        value,
        station,
        ...stresses.governing(category, criterion, strains, 0, strains[6], strains[7]),
      };
    }
  }
  return peaks.flat();
}
