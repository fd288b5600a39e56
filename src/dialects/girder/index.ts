/** GIRDER: continuous beams in bending and in warping torsion (Nakai and Kotoguchi 1975; Nakamura 1979). */

import type { CardReader } from '../../cards/fixed/reader.js';
import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type Diagnostic, error } from '../../diagnostics/diagnostic.js';
import type { LineFailure } from '../../numerics/bvp/index.js';
import type { Chart } from '../../results/figure.js';
import type { Dialect, Model } from '../shared/dialect.js';
import { chart, conclude, type Findings } from '../shared/line/outcome.js';
import { closer, withSmoothCharts } from '../shared/line/smooth-charts.js';
import { LAYOUTS } from './layouts.js';
import { bedsInTension } from './limits.js';
import { ACTIONS, type Action, type Girder, isLoaded } from './model.js';
import { readGirder } from './read-girder.js';
import { Mechanism, QUANTITIES, type Solved, solveAction } from './solve-action.js';
import { actionTable, influenceLine, influenceTable, reactionTable } from './tables.js';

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

function read(reader: CardReader): Model | undefined {
  const deck = new KeyedDeck(reader, LAYOUTS);
  const girder = readGirder(deck);
  if (!girder) return undefined;
  const explain = (failure: LineFailure): Diagnostic | undefined => describeMechanism(failure, girder);
  const judge = (): Findings => ({ ...analyse(girder), warnings: bedsInTension(girder) });
  const solve = () => conclude(judge, girder.tolerance, girder.heading, explain);
  return {
    title: deck.title,
    solve: () => withSmoothCharts(solve(), () => analyse(forCharts(girder))),
    sketch: async () => (await import('./sketch.js')).sketchOf(girder),
  };
}

function forCharts(girder: Girder): Girder {
  const { lines } = girder;
  const gap = (lines[lines.length - 1].to - lines[0].from) / CHART_INTERVALS;
  return { ...girder, lines: lines.map((line) => ({ ...line, stations: closer(line.stations, gap) })) };
}

function analyse(girder: Girder): Findings {
  const { influences } = girder;
  const actions = ACTIONS.map((action) => (isLoaded(girder, action) ? solveAction(girder, action, false) : undefined));
  const moving = ACTIONS.map((action) =>
    influences.some((influence) => influence.action === action) ? solveAction(girder, action, true) : undefined,
  );
  const lines = influences.flatMap((influence) => {
    const solved = moving[influence.action];
    return solved ? [influenceLine(influence, solved)] : [];
  });
  const loaded = ACTIONS.flatMap((action) => (actions[action] ? [{ action, solved: actions[action] }] : []));
  const tables = loaded.map(({ action, solved }) => actionTable(action, solved));
  if (loaded.length > 0 || lines.length === 0) tables.push(reactionTable(girder, actions));
  if (lines.length > 0) tables.push(influenceTable(lines));
  return {
    tables,
    charts: [
      ...loaded.flatMap(({ action }) => CHARTS[action]),
      ...lines.map(({ id }) => ({
        ...alongGirder(`Influence line ${id}`, 'influence', 'value'),
        where: { influence: id },
      })),
    ],
    accuracy: [
      ...loaded.flatMap(({ action, solved }) => accuracyOf(action, solved)),
      ...lines.map(({ id, error }): [string, number] => [`influence ${id}`, error]),
    ],
    condition: Math.max(...[...actions, ...moving].map((solved) => solved?.solution.condition ?? 1)),
  };
}

/** The parts of the torque are judged against the largest of the three. */
function accuracyOf(action: Action, { solution, bounds }: Solved): [string, number][] {
  const [errors, peaks, noise] = [solution.errors, solution.peaks, solution.noise].map((state) => bounds(state, 0));
  return QUANTITIES[action].map((name, i) => {
    const peak = action === 1 && i >= 3 ? Math.max(peaks[3], peaks[5]) : peaks[i];
    return [name, peak > 10 * noise[i] ? errors[i] / peak : 0];
  });
}

function describeMechanism(failure: LineFailure, { points, heading }: Girder): Diagnostic | undefined {
  if (!(failure instanceof Mechanism)) return undefined;
  const point = points.slice(0, -1).find(({ x }) => x === failure.x);
  const part = point ? `the part of the girder before point ${point.id}` : 'the girder, or a part of it,';
  const message = `${part} can ${failure.action === 0 ? 'drop or turn' : 'twist'} without strain`;
  const hint = [
    'each part between hinges needs W held at two places, or W and ROT at one',
    'hold TWIST at one point at least; where GK is zero, at two, or with WARP',
  ];
  return error('mechanism', message, heading, hint[failure.action]);
}

export const dialect: Dialect = { layouts: LAYOUTS, read };
