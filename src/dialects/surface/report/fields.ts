import { dot, vecAt } from '../../../numerics/space-vectors.js';
import type { Field } from '../../../results/figure.js';
import { greatestVonMises, type Mesh, RESULTANTS, type StaticStates } from '../../../solvers/surface/index.js';
import { quantityOf, RESULTANT_NAMES } from './columns.js';

/** Fields have a value for each station, so that they may jump at a fold. */
export function motionFields({ stations, directors }: Mesh, motion: Float64Array, noise: number): Field[] {
  return ['ux', 'uy', 'uz', 'un'].map((name, k) => {
    const values = new Float64Array(stations.length).map((_, i) => {
      const { node, slots } = stations[i];
      return k < 3 ? motion[6 * node + k] : dot(vecAt(motion, 2 * node), vecAt(directors, slots[0]));
    });
    return { name, quantity: 'displacement', at: 'points', noise, values };
  });
}

export function staticFields(results: StaticStates, state: number): Field[] {
  const { mesh } = results.shell;
  const resultants = results.resultants(state);
  const field = (name: string, values: Float64Array): Field => {
    const quantity = quantityOf(name);
    return { name, quantity, at: 'points', noise: results.noise(quantity), values };
  };
  const component = (k: number) => new Float64Array(mesh.stations.length).map((_, i) => resultants[RESULTANTS * i + k]);
  return [
    ...motionFields(mesh, results.states[state].motion, results.noise('displacement')),
    ...RESULTANT_NAMES.map((name, k) => field(name, component(k))),
    field('von_mises', greatestVonMises(mesh, results.wallState(state))),
  ];
}
