import type { Errors } from '../../../fem/refinement/errors.js';
import { richardson } from '../../../numerics/refinement/estimators.js';
import { vecAt } from '../../../solvers/surface/geometry/vector.js';
import { Locator } from '../../../solvers/surface/mesh/locator.js';
import { RESULTANTS, stationsAt } from '../../../solvers/surface/results/station-axes.js';
import { wallAtStation } from '../../../solvers/surface/results/stresses.js';
import type { AccuracyStyle } from '../../shared/results/accuracy.js';
import type { Results } from '../../shared/results/results.js';
import type { StaticStates } from './static-states.js';

/** The error falls with the square of the elements' size, and the results shown are those of the coarser mesh. */
const ERROR_PER_CHANGE = richardson(2).coarse;
/** A kind of resultant whose stress is less than this share of the greatest is judged against that share. */
const SLIGHT = 0.01;

/** What two meshes are compared by. */
export interface Compared {
  statics?: StaticStates;
  frequencies?: number[];
  factors?: number[];
}

export interface Estimates extends Results {
  readonly accuracy?: AccuracyStyle;
}

export function estimatesOf(coarse: Compared, fine: Compared): Estimates {
  const change: Errors = {
    ...(coarse.statics && fine.statics && staticChanges(coarse.statics, fine.statics)),
    ...(coarse.frequencies && fine.frequencies && { frequencies: worstChange(coarse.frequencies, fine.frequencies) }),
    ...(coarse.factors && fine.factors && { 'buckling factors': worstChange(coarse.factors, fine.factors) }),
  };
  const errors = Object.fromEntries(Object.entries(change).map(([name, size]) => [name, ERROR_PER_CHANGE * size]));
  const heading = "From the greatest change on doubling the divisions, as a share of each kind's peak";
  return { errors, accuracy: { heading, beside: { change } } };
}

function worstChange(coarse: readonly number[], fine: readonly number[]): number {
  return Math.max(0, ...coarse.map((value, i) => (fine[i] ? Math.abs(value / fine[i] - 1) : 0)));
}

/** At the nodes that the two meshes share, which are all of the coarse one's but some in the rings of a hole. */
function staticChanges(coarse: StaticStates, fine: StaticStates): Record<string, number> {
  const [{ mesh }, { mesh: fineMesh }] = [coarse.shell, fine.shell];
  const locator = new Locator(fineMesh.positions, fineMesh.nodeIds.keys());
  const [motion, fineMotion] = [coarse, fine].map(({ states, last }) => states[last].motion);
  const [forces, fineForces] = [coarse, fine].map((results) => results.resultants(results.last));
  const [changes, peaks] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  const compare = (kind: number, value: number, better: number, scale: number): void => {
    changes[kind] = Math.max(changes[kind], scale * Math.abs(value - better));
    peaks[kind] = Math.max(peaks[kind], scale * Math.abs(better), scale * Math.abs(value));
  };
  mesh.stations.forEach(({ node, part, sheet }, station) => {
    const [twin] = locator.within(vecAt(mesh.positions, node), 1e-9 * mesh.size);
    if (twin === undefined) return;
    for (let k = 0; k < 3; k++) compare(0, motion[6 * node + k], fineMotion[6 * twin + k], 1);
    const [match, ...others] = stationsAt(fineMesh, twin).filter((own) => fineMesh.stations[own].part === part);
    if (sheet > 1 || match === undefined || others.length > 0) return;
    const { thickness } = wallAtStation(mesh, station);
    for (let k = 0; k < 6; k++) {
      compare(
        k < 3 ? 1 : 2,
        forces[RESULTANTS * station + k],
        fineForces[RESULTANTS * match + k],
        k < 3 ? 1 / thickness : 6 / thickness ** 2,
      );
    }
  });
  const floor = Math.max(SLIGHT * Math.max(peaks[1], peaks[2]), 1e3 * coarse.noise('von_mises'), Number.MIN_VALUE);
  return {
    displacements: changes[0] / (peaks[0] || 1),
    forces: changes[1] / Math.max(peaks[1], floor),
    moments: changes[2] / Math.max(peaks[2], floor),
  };
}
