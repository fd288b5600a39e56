/** TUBE: thick graded cylinders of finite length (the problem of Grigorenko, Müller, Wille and Yaremchenko). */

import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type Diagnostic, type Location, warning } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import { rounded } from '../../diagnostics/numbers.js';
import { positionKey, tableOf, textKey } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import {
  FIELDS,
  FIRST_STRESS,
  peaksOf,
  radiiOf,
  solveTube,
  type Tube,
  type TubeSolution,
} from '../../solvers/tube/index.js';
import { largestIn } from '../shared/results/largest.js';
import { type EstimatedResults, singleAnalysisDialect } from '../shared/results/single-analysis.js';
import { ENDS, LAYOUTS, STATIONS } from './layouts.js';
import { readTube, stationsOf, type TubeModel } from './read-tube.js';

/** Round-off in the thinnest layers of the mesh reaches this part of the largest value. */
const FINEST_ESTIMATE = 1e-8;
/** The radius and the length, in thicknesses of the wall, beyond which round-off is the likely trouble. */
const [THIN, LONG] = [500, 1e5];
/** The least part of a peak that the stations must show. */
const SHOWN = 0.8;
/** A peak below this part of the scale of its kind is of no account, and may be round-off. */
const SLIGHT = 0.05;

function adviceFor(model: TubeModel): string {
  const [inner, outer] = radiiOf(model);
  if (outer > THIN * (outer - inner)) return 'round-off limits so thin a wall in three dimensions: use SHORE';
  if (model.length > LONG * (outer - inner)) return 'round-off limits so long a tube: cut it short at a SYMMETRY end';
  return 'stresses converge slowly at STATIONS very near a corner, by many jumps, and by one along neither r nor z';
}

function analyse(model: TubeModel, deck: KeyedDeck): EstimatedResults {
  const stations = stationsOf(model, model.intervals, model.across);
  const solution = solveTube(model, stations, Math.max(model.tolerance, FINEST_ESTIMATE));
  const { values, scales, errors } = solution;
  const rounding = Math.max(1e-7, Math.max(...errors) / 100);
  const table = (name: string, heading: string, first: number, end: number): LazyTable => {
    const [quantity, scale] = first === 0 ? (['displacement', scales[0]] as const) : (['stress', scales[1]] as const);
    const specs = FIELDS.slice(first, end).map((field) => ({ name: field, quantity, noise: rounding * scale }));
    const rows = stations.map(({ layer, r, z }, k) => [layer.id, r, z, ...values[k].slice(first, end)]);
    return tableOf(name, heading, [textKey('layer'), positionKey('r'), positionKey('z'), ...specs], rows);
  };
  const blanks = values.some((row) => row.includes(null))
    ? '; blank at corners and jumps, where they do not converge'
    : '';
  const tables = [
    table('displacements', 'Displacements, outward and towards the top', 0, FIRST_STRESS),
    table('stresses', `Stresses, positive in tension${blanks}`, FIRST_STRESS, FIELDS.length),
  ];
  return {
    tables,
    peaks: () => tables.flatMap((one) => largestIn(one, FIELDS)),
    figures: async () => (await import('./pictures.js')).figuresOf(model, solution),
    errors: Object.fromEntries(FIELDS.map((name, field) => [name, Math.max(errors[field], FINEST_ESTIMATE)])),
    diagnostics: peaksBetweenStations(model, solution, deck.placeOf(STATIONS)),
    advice: adviceFor(model),
  };
}

/** One warning, if the stations miss the largest stress or the largest radial displacement by much. */
function peaksBetweenStations(tube: Tube, solution: TubeSolution, card: Location): Diagnostic[] {
  const { values, scales } = solution;
  for (const { field, value, z } of peaksOf(tube, solution).toReversed()) {
    const isStress = field >= FIRST_STRESS;
    const cells = values.flatMap((row) => (isStress ? row.slice(FIRST_STRESS) : [row[0]]));
    const shown = cells.reduce<number>((most, cell) => Math.max(most, Math.abs(cell ?? 0)), 0);
    if (shown >= SHOWN * Math.abs(value) || Math.abs(value) < SLIGHT * scales[Number(isStress)]) continue;
    const [peak, place, most] = [value, z, shown].map((number) => rounded(number, 3));
    const message = `${FIELDS[field]} reaches ${peak} near z = ${place}, but the stations show no ${isStress ? 'stress' : 'ur'} above ${most}`;
    return [warning('simplification', message, card, 'ask for more STATIONS, or cut the tube short at a SYMMETRY end')];
  }
  return [];
}

function explain(failure: AnalysisFailure, deck: KeyedDeck): Diagnostic | undefined {
  const hint = 'make one end SYMMETRY or CLAMPED, or balance the loads';
  return failure.code === 'mechanism' ? failureDiagnostic(failure, deck.placeOf(ENDS), { hint }) : undefined;
}

export const dialect = singleAnalysisDialect({
  layouts: LAYOUTS,
  read: readTube,
  analyse,
  limitHint: 'SHORE takes thin walls, and SOLID any outline',
  explain,
  sketch: async (model) => (await import('./pictures.js')).sketchOf(model),
});
