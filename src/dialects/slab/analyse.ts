import { chart } from '../../results/figure.js';
import { type ColumnSpec, tableOf } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import { analyseSlab, FIRST_STRESS, type SlabResults } from '../../solvers/slab/analysis.js';
import { FIELDS } from '../../solvers/slab/slab-series.js';
import type { EstimatedResults } from '../shared/results/single-analysis.js';
import { springsInTension } from './limits.js';
import type { SlabModel } from './model.js';

const NAMES = ['u', 'v', 'w', 'sigma_x', 'sigma_y', 'sigma_z', 'tau_xy', 'tau_xz', 'tau_yz'];

const CHARTS = [
  chart('Horizontal stresses through the depth', 'stresses', 'z', ['sigma_x', 'sigma_y', 'tau_xy'], 'point'),
  chart('Vertical stress through the depth', 'stresses', 'z', ['sigma_z'], 'point'),
  chart('Transverse shear through the depth', 'stresses', 'z', ['tau_xz', 'tau_yz'], 'point'),
  chart('Deflection through the depth', 'displacements', 'z', ['w'], 'point'),
];

export function analyse(model: SlabModel): EstimatedResults {
  const results = analyseSlab(model, model);
  return {
    tables: tablesOf(model, results),
    errors: Object.fromEntries(NAMES.map((name, field) => [name, results.errors[field]])),
    condition: results.condition,
    figures: () => CHARTS,
    diagnostics: springsInTension(model, results),
    advice: model.truncation
      ? 'raise HARMONICS, or leave it out'
      : 'the series converges slowly at the edge of a load or of the slab, and under a patch that is tiny beside PLAN',
  };
}

function tablesOf({ points, layers }: SlabModel, { fields, noise }: SlabResults): LazyTable[] {
  const stations = layers.flatMap(({ id, stations }) => stations.map((z) => ({ id, z })));
  const table = (
    name: string,
    heading: string,
    quantity: keyof typeof noise,
    first: number,
    end: number,
  ): LazyTable => {
    const specs: ColumnSpec[] = [
      { name: 'point', quantity: 'text', key: true },
      { name: 'layer', quantity: 'text', key: true },
      { name: 'z', quantity: 'position', key: true },
      ...NAMES.slice(first, end).map((field) => ({ name: field, quantity, noise: noise[quantity] })),
    ];
    const rows = points.flatMap((point, k) =>
      stations.map(({ id, z }, at) => [point.id, id, z, ...fields[k].subarray(at * FIELDS + first, at * FIELDS + end)]),
    );
    return tableOf(name, heading, specs, rows);
  };
  return [
    table('displacements', 'Displacements through the depth; z and w point down', 'displacement', 0, FIRST_STRESS),
    table('stresses', 'Stresses through the depth, positive in tension', 'stress', FIRST_STRESS, FIELDS),
  ];
}
