import { type Diagnostic, error, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { percent, rounded } from '../../../diagnostics/numbers.js';
import { idSpec } from '../../../results/from-rows.js';
import type { Column, LazyTable } from '../../../results/table.js';
import type { Path, StaticStates } from '../../../solvers/surface/index.js';
import type { Results } from '../../shared/results/results.js';
import type { SummaryRow } from '../../shared/results/summary.js';
import type { Model } from '../read/model.js';
import { MOTION_NAMES, Rows, specOf } from './columns.js';
import { equivalentTable } from './equivalent-table.js';
import { extremesResults } from './extremes.js';
import { staticFields } from './fields.js';
import { holeTable } from './hole-table.js';
import { nodeTables } from './node-tables.js';
import { supportTables } from './support-tables.js';

const MOST_FRAMES = 100;
const MOST_ROUND_OFF = 1e-4;

/** @param isFinal false for a path that fell short of the full load */
export function staticResults(model: Model, results: StaticStates, at: Location, isFinal = true): Results {
  const { states, factors } = results;
  const roundOff = Math.max(...states.map((state) => state.roundOff));
  const message = `round-off may have changed the results by ${percent(roundOff, 1)}`;
  const extremes = extremesResults(results, isFinal);
  return {
    ...extremes,
    tables: [
      ...nodeTables(model, results),
      ...(extremes.tables ?? []),
      equivalentTable(results),
      ...(model.holes.length > 0 ? [holeTable(model, results)] : []),
      ...supportTables(results, model.watches.length > 0),
    ],
    diagnostics:
      roundOff > MOST_ROUND_OFF
        ? [warning('ill-conditioned', message, at, 'the wall is very thin, or barely held')]
        : [],
    async figures() {
      const every = Math.ceil(states.length / MOST_FRAMES);
      const shown = [...states.keys()].filter((state) => (results.last - state) % every === 0);
      const frames = shown.map((state) => ({
        title: states[state].configuration.large ? `factor ${rounded(factors[state], 5)}` : '',
        time: factors.every((factor, i) => factor > (factors[i - 1] ?? 0)) ? factors[state] : undefined,
        fields: staticFields(results, state),
      }));
      const contours = ['von_mises', 'un', 'ns', 'nt', 'nst', 'ms', 'mt'];
      const { viewsOf } = await import('./sketch.js');
      return viewsOf(model.shell.mesh, { name: 'static', series: 'steps', frames, contours });
    },
  };
}

/** What a path adds to the results of its states. */
export function pathResults(model: Model, results: StaticStates, path: Path, at: Location): Results {
  const limits = path.increments.filter(({ state }) => state === 'limit');
  return {
    tables: pathTables(model, results, path),
    summary: [
      ...governingRows(path),
      ...limits.map(({ factor }, i) => ({ quantity: `limit factor ${i + 1}`, value: factor })),
    ],
    diagnostics: pathDiagnostics(path, at),
  };
}

/** Where the path has more to show than one snap, whose maximum and minimum speak for themselves. */
function governingRows({ increments }: Path): SummaryRow[] {
  const first = increments.find(({ state }) => state !== 'stable');
  const limits = increments.filter(({ state }) => state === 'limit');
  if (!first || limits.length <= (first.state === 'limit' ? 2 : 0)) return [];
  const event = first.state === 'limit' ? 'limit' : 'bifurcation';
  return [{ quantity: 'factor that governs', value: first.factor, at: `the first ${event}; COLLAPSE stops there` }];
}

export function pathDiagnostics({ increments, end }: Path, at: Location): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const first = increments.findIndex(({ state }) => state !== 'stable');
  if (increments[first]?.state === 'limit') {
    const { factor } = increments[first];
    const message = `the load passes a maximum at factor ${rounded(factor, 5)}, where a real shell would snap`;
    const hint = 'COLLAPSE stops at that factor, and is quicker; WATCH a point to see the path beyond it';
    diagnostics.push(warning('limit-point', message, at, hint));
  } else if (first >= 0) {
    const between = `${rounded(increments[first - 1]?.factor ?? 0, 5)} and ${rounded(increments[first].factor, 5)}`;
    const message = `the path passes a bifurcation between factors ${between}, and is unstable after it`;
    const hint = 'COLLAPSE gives that factor and the buckle; a small load in its shape leads onto the other path';
    diagnostics.push(warning('limit-point', message, at, hint));
  }
  if (end === 'done') return diagnostics;
  const highest = increments.reduce((most, { factor }) => Math.max(most, factor), 0);
  const message = `no equilibrium was found at the full load; the path reached factor ${rounded(highest, 5)}`;
  const hint =
    first < 0
      ? 'the shell may be unable to carry more'
      : `that is no strength: stability ends at factor ${rounded(increments[first].factor, 5)}, where COLLAPSE stops`;
  return [...diagnostics, error('no-convergence', message, at, hint)];
}

function pathTables({ shell, watches }: Model, results: StaticStates, { increments, start }: Path): LazyTable[] {
  const leading = (rows: Rows, perIncrement: number): Column[] => [
    rows.numbers({ name: 'increment', quantity: 'id', key: true }, (_, i) => i + 1),
    rows.numbers({ name: 'factor', quantity: 'factor' }, (_, i) => increments[i].factor),
    { name: 'state', quantity: 'text', values: increments.flatMap(({ state }) => Array(perIncrement).fill(state)) },
  ];
  const path: LazyTable = {
    name: 'increments',
    heading: 'The steps that the path took, with the Newton iterations of each, those of failed trials included',
    unlisted: true,
    columns() {
      const rows = new Rows(increments.length, [0]);
      return [...leading(rows, 1), rows.numbers(idSpec('iterations'), (_, i) => increments[i].iterations)];
    },
  };
  const deflection: LazyTable = {
    name: 'load-deflection',
    heading: `The path of equilibrium${start ? ', from the held loads at factor 0' : ''}: stable, unstable, or at a limit of the load`,
    columns() {
      const names = watches.flatMap(({ name, nodes }) => nodes.map(() => name));
      const watched = watches.flatMap(({ nodes }) => nodes);
      const rows = new Rows(increments.length, watched);
      return [
        ...leading(rows, names.length),
        rows.texts('place', (_, k) => names[k]),
        rows.node(shell.mesh),
        ...MOTION_NAMES.map((name, axis) =>
          rows.numbers(specOf(results, name), (_, i, k) => increments[i].watched[6 * k + axis]),
        ),
      ];
    },
  };
  return watches.length > 0 ? [deflection, path] : [path];
}
