import { unlessFailed } from '../../../../diagnostics/failure.js';
import type { Chart } from '../../../../results/figure.js';
import { tableOf } from '../../../../results/from-rows.js';
import { type Eigenmode, isDiscretelyHeld, vibration } from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';
import { columnsOfKind, MODE_COLUMNS } from '../tables/columns.js';

const TURN = 2 * Math.PI;
/** As close as a chart can show. */
const TOLERANCE = 1e-2;

/** The lowest frequency of each harmonic, with the preload and without it. */
export function preloadCharts({ shell, request, preloaded }: Problem, modes: readonly Eigenmode[]): Chart[] {
  const loaded = modes.filter(({ number }) => number === 1);
  if (!preloaded || loaded.length < 2 || isDiscretelyHeld(shell)) return [];
  const rough = {
    ...request,
    tolerance: TOLERANCE,
    harmonics: { first: loaded[0].harmonic, last: loaded[loaded.length - 1].harmonic },
  };
  const unloaded = unlessFailed(() => vibration(shell, rough, 1).modes) ?? [];
  const rows = loaded.flatMap(({ harmonic, value }) => {
    const before = unloaded.find((mode) => mode.harmonic === harmonic);
    return before ? [[harmonic, value / TURN, before.value / TURN]] : [];
  });
  const y = ['preloaded', 'unloaded'];
  const { name, heading, columns } = tableOf('preload', '', [MODE_COLUMNS[0], ...columnsOfKind(y, 'frequency')], rows);
  const table = { name, heading, columns: columns() };
  const title = 'The lowest frequency of each harmonic, with the preload and without';
  return [{ kind: 'chart', title, table, x: 'harmonic', y, yLabel: 'frequency', dots: true }];
}
