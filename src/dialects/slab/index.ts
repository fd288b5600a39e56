/** SLAB: simply supported layered slabs and layered ground (Sonoda, Horikawa and Shiratori 1983). */

import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { closer } from '../../numerics/spacing.js';
import { chart } from '../../results/figure.js';
import { positionKey, tableOf, textKey } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import { analyseSlab, FIELDS, FIRST_STRESS, type SlabResults } from '../../solvers/slab/index.js';
import { largestIn } from '../shared/results/largest.js';
import { type EstimatedResults, singleAnalysisDialect } from '../shared/results/single-analysis.js';
import { withSmoothCharts } from '../shared/results/smooth-charts.js';
import { LAYOUTS } from './layouts.js';
import { springsInTension } from './limits.js';
import { readSlab, type SlabModel } from './read-slab.js';

const CHART_INTERVALS = 40;
const NAMES = ['u', 'v', 'w', 'sigma_x', 'sigma_y', 'sigma_z', 'tau_xy', 'tau_xz', 'tau_yz'];

const CHARTS = [
  chart('Horizontal stresses through the depth', 'stresses', 'z', ['sigma_x', 'sigma_y', 'tau_xy'], 'point'),
  chart('Vertical stress through the depth', 'stresses', 'z', ['sigma_z'], 'point'),
  chart('Transverse shear through the depth', 'stresses', 'z', ['tau_xz', 'tau_yz'], 'point'),
  chart('Deflection through the depth', 'displacements', 'z', ['w'], 'point'),
];

function analyse(model: SlabModel, deck: KeyedDeck): EstimatedResults {
  const results = analyseSlab(model, model);
  const tables = tablesOf(model, results);
  return {
    tables,
    peaks: () => tables.flatMap((table) => largestIn(table, NAMES.slice(NAMES.indexOf('w')))),
    summaryHeading: 'The values of largest size at the stations below the points; larger ones may lie elsewhere',
    errors: Object.fromEntries(NAMES.map((name, field) => [name, results.errors[field]])),
    condition: results.condition,
    figures: () => CHARTS,
    diagnostics: springsInTension(deck, results),
    advice: model.truncation
      ? 'raise HARMONICS, or leave it out'
      : 'the series converges slowly at the edge of a load or of the slab, and under a patch that is tiny beside PLAN',
  };
}

function tablesOf({ points, layers }: SlabModel, { fields, noise }: SlabResults): LazyTable[] {
  const stations = layers.flatMap(({ id, stations }) => stations.map((z) => ({ id, z })));
  const table = (name: string, heading: string, quantity: keyof typeof noise, first: number, end: number) => {
    const specs = NAMES.slice(first, end).map((field) => ({ name: field, quantity, noise: noise[quantity] }));
    const rows = points.flatMap((point, k) =>
      stations.map(({ id, z }, at) => [point.id, id, z, ...fields[k].subarray(at * FIELDS + first, at * FIELDS + end)]),
    );
    return tableOf(name, heading, [textKey('point'), textKey('layer'), positionKey('z'), ...specs], rows);
  };
  return [
    table('displacements', 'Displacements through the depth; z and w point down', 'displacement', 0, FIRST_STRESS),
    table('stresses', 'Stresses through the depth, positive in tension', 'stress', FIRST_STRESS, FIELDS),
  ];
}

function forCharts(model: SlabModel): SlabModel {
  const { layers } = model;
  const gap = (layers[layers.length - 1].to - layers[0].from) / CHART_INTERVALS;
  return { ...model, layers: layers.map((layer) => ({ ...layer, stations: closer(layer.stations, gap) })) };
}

export const dialect = singleAnalysisDialect({
  layouts: LAYOUTS,
  read: readSlab,
  analyse: (model, deck) => withSmoothCharts(analyse(model, deck), () => analyse(forCharts(model), deck)),
});
