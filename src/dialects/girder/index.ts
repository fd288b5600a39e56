/** GIRDER: continuous beams in bending and in warping torsion (Nakai and Kotoguchi 1975; Nakamura 1979). */

import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import { closer } from '../../numerics/spacing.js';
import { type Chart, chart } from '../../results/figure.js';
import type { LazyTable } from '../../results/table.js';
import { analyseGirder, QUANTITIES } from '../../solvers/girder/index.js';
import { largestIn } from '../shared/results/largest.js';
import { type EstimatedResults, singleAnalysisDialect } from '../shared/results/single-analysis.js';
import { withSmoothCharts } from '../shared/results/smooth-charts.js';
import type { SummaryRow } from '../shared/results/summary.js';
import { LAYOUTS } from './layouts.js';
import { bedsInTension } from './limits.js';
import type { Girder } from './model.js';
import { readGirder } from './read-girder.js';
import { actionTable, influenceTable, reactionTable } from './tables.js';

const CHART_INTERVALS = 160;

const alongGirder = (title: string, table: string, ...y: string[]): Chart => ({
  ...chart(title, table, 'x', y),
  yLabel: y.join(', '),
});

const CHARTS = [
  [
    alongGirder('Bending moment', 'bending', 'moment'),
    alongGirder('Shear', 'bending', 'shear'),
    alongGirder('Deflection, positive downward', 'bending', 'w'),
  ],
  [
    alongGirder('Bimoment', 'torsion', 'bimoment'),
    alongGirder('Torque and its parts', 'torsion', 'torque', 'ts', 'tw'),
    alongGirder('Twist', 'torsion', 'twist'),
  ],
];

function forCharts(girder: Girder): Girder {
  const { lines } = girder;
  const gap = (lines[lines.length - 1].to - lines[0].from) / CHART_INTERVALS;
  return { ...girder, lines: lines.map((line) => ({ ...line, stations: closer(line.stations, gap) })) };
}

function peaksIn(table: LazyTable): SummaryRow[] {
  if (table.name === 'influence') return largestIn(table, ['value'], () => 'peak influence');
  if (table.name === 'reactions') return largestIn(table, ['force'], () => 'peak reaction');
  return largestIn(table, ['w', 'moment', 'shear', 'twist', 'bimoment', 'torque']);
}

function analyse(girder: Girder): EstimatedResults {
  const results = analyseGirder(girder);
  const { actions, influences } = results;
  const tables = actions.map((action) => actionTable(girder, action));
  if (actions.length > 0 || influences.length === 0) tables.push(reactionTable(girder, results));
  if (influences.length > 0) tables.push(influenceTable(girder, results));
  return {
    tables,
    peaks: () => tables.flatMap(peaksIn),
    figures: () => [
      ...actions.flatMap(({ action }) => CHARTS[action]),
      ...girder.influences.map(({ id }) => ({
        ...alongGirder(`Influence line ${id}`, 'influence', 'value'),
        where: { influence: id },
      })),
    ],
    errors: Object.fromEntries([
      ...actions.flatMap(({ action, errors }) => QUANTITIES[action].map((name, i) => [name, errors[i]] as const)),
      ...girder.influences.map(({ id }, k) => [`influence ${id}`, influences[k].error] as const),
    ]),
    condition: results.condition,
  };
}

function explain(failure: AnalysisFailure, { heading }: KeyedDeck, { points }: Girder): Diagnostic | undefined {
  const action = failure.place.freedom;
  if (action === undefined) return undefined;
  const point = points.slice(0, -1).find(({ x }) => x === failure.place.x);
  const part = point ? `the part of the girder before point ${point.id}` : 'the girder, or a part of it,';
  const message = `${part} can ${action === 0 ? 'drop or turn' : 'twist'} without strain`;
  const hint = [
    'each part between hinges needs W held at two places, or W and ROT at one',
    'hold TWIST at one point at least; where GK is zero, at two, or with WARP',
  ];
  return failureDiagnostic(failure, heading, { message, hint: hint[action] });
}

export const dialect = singleAnalysisDialect({
  layouts: LAYOUTS,
  read: readGirder,
  analyse: (girder) => ({
    ...withSmoothCharts(analyse(girder), () => analyse(forCharts(girder))),
    diagnostics: bedsInTension(girder),
  }),
  explain,
  sketch: async (girder) => (await import('./sketch.js')).sketchOf(girder),
});
