/** BLOCK: natural frequencies and shapes of a rectangular solid (the problem of Bespalova 2011). */

import { spaced } from '../../numerics/spacing.js';
import { type ColumnSpec, idKey, positionKey, tableOf, textSpec, unlisted } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import { blockModes, lockingBulk, type Mode } from '../../solvers/block/index.js';
import type { SolveContext } from '../shared/dialect.js';
import { type EstimatedResults, singleAnalysisDialect } from '../shared/results/single-analysis.js';
import { HELP, LAYOUTS } from './layouts.js';
import { type BlockModel, readBlock } from './read-block.js';

const FINEST_ESTIMATE = 1e-9;

function analyse(model: BlockModel, _: unknown, { takesNoShortCuts }: SolveContext): EstimatedResults {
  const block = { ...model, takesNoShortCuts };
  const modes = blockModes(block, model.count, Math.max(model.tolerance, FINEST_ESTIMATE));
  const errors = modes.map(({ error }) => Math.max(error, FINEST_ESTIMATE));
  const noise = Float64Array.from(modes, ({ omega, roundOff }) => omega * (1e-9 + 10 * roundOff));
  const frequencies = tableOf(
    'modes',
    'Natural frequencies; 0 is a rigid motion. About the middle of x, y, z: Symmetric, Antisymmetric or Neither',
    [
      idKey('mode'),
      { name: 'omega', quantity: 'frequency', noise },
      { name: 'frequency', quantity: 'frequency', noise },
      textSpec('symmetry'),
      { name: 'estimated_error', quantity: 'estimate' },
    ],
    modes.map(({ omega, symmetry }, k) => [k + 1, omega, omega / (2 * Math.PI), symmetry, errors[k]]),
  );
  const lowest = modes.findIndex(({ omega }) => omega > 0);
  return {
    tables: [frequencies, shapesOf(model, modes)],
    figures: async () => (await import('./pictures.js')).figuresOf(model, modes),
    summary:
      lowest < 0
        ? []
        : [
            {
              quantity: 'lowest frequency',
              value: modes[lowest].omega / (2 * Math.PI),
              noise: noise[lowest],
              at: `mode ${lowest + 1}`,
            },
          ],
    summaryHeading: 'In cycles per unit of time, leaving aside rigid motions',
    errors: { frequency: Math.max(...errors) },
    tookShortCut: lockingBulk(block) > 0,
    advice: 'no finer basis fits, or round-off prevails: ask for fewer MODES or a wider TOLERANCE',
  };
}

function shapesOf({ sides, intervals }: BlockModel, modes: readonly Mode[]): LazyTable {
  const specs: ColumnSpec[] = [
    idKey('mode'),
    ...['x', 'y', 'z'].map(positionKey),
    ...['ux', 'uy', 'uz'].map((name) => ({ name, quantity: 'displacement', noise: 1e-5 }) as const),
  ];
  const rows = () => {
    const [xs, ys, zs] = sides.map((side) => spaced(0, side, intervals));
    const points = xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z])));
    return modes.flatMap((mode, k) => {
      const shape = points.map(mode.at);
      const sign = Math.sign(shape.flat().find((u) => Math.abs(u) > 0.1) ?? 1);
      return shape.map((u, p) => [k + 1, ...points[p], ...u.map((one) => sign * one + 0)]);
    });
  };
  return unlisted(tableOf('shapes', 'Mode shapes, each with a mean square of 1 over the block', specs, rows));
}

export const dialect = singleAnalysisDialect({
  layouts: LAYOUTS,
  help: HELP,
  read: readBlock,
  analyse,
  limitHint: 'ask for fewer MODES, or use SURFACE for a thin plate',
  sketch: async (model) => (await import('./pictures.js')).sketchOf(model),
});
