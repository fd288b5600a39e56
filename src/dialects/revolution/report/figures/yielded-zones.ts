import type { Figure } from '../../../../results/figure.js';
import { DISPLACEMENTS, recoverFields, type State, type YieldedShell } from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';
import { Sampler, sampledTerms } from './sampler.js';

/** Where the wall has yielded, how deeply and how much, on its deflected shape. */
export function yieldedFigures(
  { request }: Problem,
  state: State,
  yielded: YieldedShell,
  name: string,
  when: string,
): Figure[] {
  const sampler = new Sampler(yielded.grid, request.stations);
  const { angles } = yielded;
  const strains = sampler.places.map((place) => yielded.plasticStrains(place, angles));
  const shares = sampler.places.map((place) => yielded.yieldedShares(place, angles));
  const fields = [
    ...sampler.quantities(recoverFields(state), DISPLACEMENTS, [0, 0, 0, 0, 0]),
    { name: 'plastic_strain', quantity: 'strain' as const, terms: sampledTerms(strains, angles) },
    { name: 'yielded_share', quantity: 'ratio' as const, terms: sampledTerms(shares, angles) },
  ];
  const frames = [{ title: `yielded zones ${when}`, fields }];
  const contours = ['plastic_strain', 'yielded_share'];
  return [{ kind: 'meridian', name, series: 'steps', meridian: sampler.meridian, frames, contours }];
}
