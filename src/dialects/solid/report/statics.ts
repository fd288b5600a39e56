import { remembered } from '../../../collections/collections.js';
import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { percent, roughly, rounded } from '../../../diagnostics/numbers.js';
import { gap } from '../../../fem/regions/outline.js';
import {
  type ColumnSpec,
  idSpec,
  QUANTITY_COLUMN,
  tableOf,
  textKey,
  textSpec,
  unlisted,
} from '../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../results/table.js';
import {
  type Corner,
  type Extreme,
  Extremes,
  loadTotalsOf,
  type Measured,
  reactionsOf,
  type StaticState,
} from '../../../solvers/body/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import { unmetTolerance } from '../../shared/results/accuracy.js';
import type { Bound } from '../../shared/results/envelope.js';
import { mergeResults, type Results } from '../../shared/results/results.js';
import type { SummaryRow } from '../../shared/results/summary.js';
import { placeInWords } from '../read/drawing.js';
import type { Problem } from '../read/problem.js';
import { DISPLACEMENTS, noiseOf, placeColumns, STRESSES, THETA } from './columns.js';
import { cutResults } from './cuts.js';
import { edgesTable, pointsTable } from './field-tables.js';

const SENSES = [
  ['min', -1],
  ['max', 1],
] as const;
/** A body that nothing holds is warned of beyond this share of its loads. */
const SLIGHT_UNBALANCE = 2e-5;

export function staticResults(problem: Problem, state: StaticState): Results {
  const noise = noiseOf(state);
  const noiseIn = (name: Measured): number =>
    name === 'temperature' ? noise.temperature : /^(u|disp)/.test(name) ? noise.displacement : noise.stress;
  const survey = remembered(() => new Extremes(state.field, state.singular));
  const find = (name: Measured, sign: number, region?: number): Extreme =>
    survey(0).find(name, sign, noiseIn(name) / 100, region);
  const isHeated = state.field.terms.some((term) => term.isHeated);
  const names: Measured[] = [
    ...DISPLACEMENTS,
    ...STRESSES,
    'von_mises',
    ...(isHeated ? (['temperature'] as const) : []),
  ];
  const place: ColumnSpec[] = [
    ...placeColumns(problem),
    { name: 'theta', quantity: 'angle', period: 360, noise: 1e-6 },
  ];
  const placeCells = ({ r, z, theta }: Extreme): Cell[] => [r, z, theta / DEGREE];
  const regionOf = ({ region }: Extreme): string => problem.body.regions[region].id;
  const leftOut = state.singular.length > 0 ? '; stresses leave out the zones of the singular corners' : '';
  const value: ColumnSpec = {
    name: 'value',
    quantity: 'mixed',
    noise: Float64Array.from(names.flatMap((name) => SENSES.map(() => noiseIn(name)))),
  };
  const extremes = tableOf(
    'extremes',
    `The least and greatest values anywhere${leftOut}`,
    [QUANTITY_COLUMN, textKey('extreme'), value, textSpec('region'), ...place],
    () =>
      names.flatMap((name) =>
        SENSES.map(([sense, sign]) => {
          const found = find(name, sign);
          return [name, sense, found.value, regionOf(found), ...placeCells(found)];
        }),
      ),
  );
  const greatest = (quantity: string, name: Measured): SummaryRow => {
    const found = find(name, 1);
    const [r, z] = [found.r, found.z].map((part) =>
      Math.abs(part) < 1e-9 * problem.body.mesh.size ? 0 : rounded(part, 4),
    );
    const theta = (Math.round((10 * found.theta) / DEGREE) % 3600) / 10;
    return {
      quantity,
      value: found.value,
      noise: noiseIn(name),
      at: `region ${regionOf(found)}, r ${r}, z ${z}, theta ${theta}`,
    };
  };
  const list = (): Bound[] =>
    problem.body.regions.flatMap(({ id }, region) =>
      names.flatMap((quantity) =>
        SENSES.map(([sense, sign]): Bound => {
          const found = find(quantity, sign, region);
          const own = { value: found.value, place: placeCells(found) };
          return {
            part: id,
            quantity,
            sense,
            noise: noiseIn(quantity),
            range: [own.value, own.value],
            find: () => own,
          };
        }),
      ),
    );
  const errors =
    state.seriesError === undefined ? state.errors : { ...state.errors, 'series around the ring': state.seriesError };
  const at = problem.statics?.at ?? problem.heading;
  const peakBeside = state.singular.length > 0 ? find('von_mises', 1).beside : undefined;
  return mergeResults(
    {
      tables: [pointsTable(problem, state)],
      peaks: () => [
        greatest('greatest von Mises stress', 'von_mises'),
        greatest('greatest displacement', 'displacement'),
      ],
      figures: async () => (await import('./figures.js')).staticFigures(problem, state),
      bounds: { part: 'region', place, list },
      errors,
      diagnostics: [
        ...cornerWarnings(problem, state, peakBeside),
        ...unbalanceWarnings(problem, state),
        ...unmetTolerance(errors, problem.request.tolerance, at, adviceFor(problem, state)),
      ],
    },
    cutResults(problem, state),
    {
      tables: [
        edgesTable(problem, state),
        extremes,
        ...singularTables(problem, state),
        ...supportTables(problem, state),
        meshTable(state),
      ],
    },
  );
}

function adviceFor({ request }: Problem, { seriesError = 0 }: StaticState): string {
  if (seriesError > request.tolerance)
    return 'a pattern with a jump or a sharp kink converges slowly: smooth it, or ask for more HARMONICS';
  return 'the mesh is at its finest: look for a jump in a formula, a cusp or a very thin wall, or raise TOLERANCE';
}

function pointAt({ request }: Problem, corner: Corner): string {
  return request.points.find((point) => gap(point, corner) < corner.radius / 2)?.id ?? '';
}

function singularTables(problem: Problem, { singular }: StaticState): LazyTable[] {
  if (singular.length === 0) return [];
  const heading =
    'Singular corners: the stress is infinite here, or has no single value. Within the radius it is left out of the results and the estimate';
  const place = placeColumns(problem).map((spec) => ({ ...spec, key: true }));
  const rows = singular.map((corner) => [
    corner.x,
    corner.y,
    pointAt(problem, corner),
    corner.kind,
    rounded(corner.radius, 3),
  ]);
  return [
    tableOf(
      'singularities',
      heading,
      [...place, textSpec('point'), textSpec('kind'), { name: 'radius', quantity: 'position' }],
      rows,
    ),
  ];
}

/** Every singular corner is in its table. One is warned of if it is a notch, or sets the greatest stress. */
function cornerWarnings(
  problem: Problem,
  { singular, loadedPoints }: StaticState,
  peakBeside: Corner | undefined,
): Diagnostic[] {
  const { body, section, heading } = problem;
  const inWords = (corner: Corner): string =>
    pointAt(problem, corner) ? `point ${pointAt(problem, corner)}` : placeInWords(corner);
  const warnings = loadedPoints.slice(0, 1).map((corner) => {
    const message = `the support at ${inWords(corner)} carries a force on no area: the stress there is infinite, and the displacements have no limit`;
    return warning(
      'simplification',
      message,
      body.supports.find(({ vertex }) => vertex === corner.vertex)?.at,
      'hold a short edge instead',
    );
  });
  const named = singular.filter(
    (corner) => !loadedPoints.includes(corner) && (corner.kind === 're-entrant corner' || corner === peakBeside),
  );
  if (named.length === 0) return warnings;
  const first = named.find((corner) => corner === peakBeside) ?? named[0];
  const state = ['step in a load', 'blunt corner'].includes(first.kind) ? 'singular' : 'infinite';
  const others = named.length > 1 ? `, and at ${named.length - 1} more in the table singularities` : '';
  const peak = first === peakBeside ? `; the greatest stress is only that at ${roughly(first.radius)} from it` : '';
  const region = body.mesh.cells.find(({ corners }) => corners.includes(first.vertex))?.region ?? 0;
  const message = `the stress is ${state} at the ${first.kind} at ${inWords(first)}${others}${peak}`;
  const hint = `${first.kind === 're-entrant corner' ? 'draw its fillet with an ARC, or ' : ''}judge it by the linearised stresses of a CUT`;
  return [...warnings, warning('simplification', message, section.regions[region]?.at ?? heading, hint)];
}

function unbalanceWarnings({ statics }: Problem, { unbalance: { share, motion } }: StaticState): Diagnostic[] {
  if (share <= SLIGHT_UNBALANCE) return [];
  const message = `${motion}, and the loads are out of balance that way by ${percent(share)}, which is spread over its volume`;
  return [warning('doubtful-input', message, statics?.at, 'give the loads to more digits, or FIX an edge')];
}

function supportTables({ body, degrees }: Problem, { field, scales }: StaticState): LazyTable[] {
  const { size, centre } = body.mesh;
  const reach = size + Math.hypot(centre.x, centre.y);
  const noise = 1e-8 * scales.stress * size * (body.plane ? 1 : size + centre.x);
  const columns = (names: string[], quantity: 'force' | 'moment', own: number) =>
    names.map((name): ColumnSpec => ({ name, quantity, noise: own }));
  const reactions = remembered(() => reactionsOf(field));
  const basis = body.plane ? 'for a unit thickness' : 'for one radian of the ring';
  const perRadian = tableOf(
    'reactions',
    `What each support exerts, ${basis}`,
    [textKey('support'), THETA, ...columns(['fr', 'fz', 'ft'], 'force', noise)],
    () =>
      reactions(0).flatMap(({ support, amplitudes }) =>
        degrees.map((theta) => [support.name, theta, ...field.around(amplitudes, theta * DEGREE).subarray(0, 3)]),
      ),
  );
  const axes = body.plane ? 'for a unit thickness, with x along r' : 'with x towards theta = 0';
  const specs = [
    textKey('source'),
    ...columns(['fx', 'fy', 'fz'], 'force', noise),
    ...columns(['mx', 'my', 'mz'], 'moment', noise * reach),
  ];
  const balance = tableOf('balance', `Total forces, and moments about the origin, ${axes}`, specs, () => {
    const sources = [
      { name: 'loads', totals: loadTotalsOf(field) },
      ...reactions(0).map(({ support, totals }) => ({ name: support.name, totals })),
    ];
    const sum = sources[0].totals.map((_, k) => sources.reduce((total, { totals }) => total + totals[k], 0));
    return [...sources, { name: 'sum', totals: sum }].map(({ name, totals }) => [name, ...totals]);
  });
  return body.supports.length > 0 ? [perRadian, balance] : [balance];
}

function meshTable({ field: { model, terms }, unknowns }: StaticState): LazyTable {
  const harmonics = new Set(terms.map(({ family }) => family.n)).size;
  const row = [model.space.elements.length, model.space.degree, unknowns, harmonics];
  return unlisted(
    tableOf(
      'mesh',
      'The last mesh; the unknowns are those of one harmonic',
      ['elements', 'degree', 'unknowns', 'harmonics'].map(idSpec),
      [row],
    ),
  );
}
