import { warning } from '../../../diagnostics/diagnostic.js';
import { type ColumnSpec, idKey, tableOf, textKey, textSpec, unlisted } from '../../../results/from-rows.js';
import { solveModes } from '../../../solvers/body/index.js';
import type { SolveContext } from '../../shared/dialect.js';
import { unmetTolerance } from '../../shared/results/accuracy.js';
import type { Results } from '../../shared/results/results.js';
import type { Problem } from '../read/problem.js';
import { DISPLACEMENTS, placeColumns } from './columns.js';
import { type NumberedMode, peakOf } from './mode-size.js';

const TURN = 2 * Math.PI;
const KEYS = [idKey('harmonic'), idKey('mode')];

export function modeResults(
  problem: Problem,
  { at, count }: NonNullable<Problem['modes']>,
  { progress }: SolveContext,
): Results {
  const { body, request } = problem;
  const found = solveModes(body, count, { ...request, progress });
  const modes = found.modes.flatMap((own) => own.map((mode, k): NumberedMode => ({ ...mode, number: k + 1 })));
  const strained = modes.filter(({ omega }) => omega > 0).sort((a, b) => a.omega - b.omega);
  const specs = [
    ...KEYS,
    ...['omega', 'frequency'].map((name): ColumnSpec => ({ name, quantity: 'frequency' })),
    textSpec('kind'),
  ];
  const rows = modes.map(({ harmonic, number, omega, isTorsion }) => [
    harmonic,
    number,
    omega,
    omega / TURN,
    omega === 0 ? 'rigid' : isTorsion ? 'torsion' : '',
  ]);
  const errors = { frequencies: found.error };
  const pinned = body.supports.filter(({ vertex }) => vertex !== undefined).slice(0, 1);
  return {
    tables: [
      tableOf('modes', 'In radians and in cycles per unit of time; a free rigid motion has 0', specs, rows),
      shapesTable(problem, modes),
    ],
    summary: [
      ...strained.slice(0, 1).map(({ omega, harmonic }) => ({
        quantity: 'lowest frequency',
        value: omega / TURN,
        at: `harmonic ${harmonic}`,
      })),
      { quantity: 'total mass', value: found.mass },
    ],
    figures: async () => (await import('./figures.js')).modeFigures(problem, strained),
    errors,
    diagnostics: [
      ...pinned.map(({ name, at: card }) =>
        warning(
          'simplification',
          `${name} has no area, so the frequencies of modes that push on it depend on the mesh`,
          card,
          'hold a short edge; a free body needs no FIX',
        ),
      ),
      ...unmetTolerance(errors, request.tolerance, at, 'ask for fewer modes, or raise TOLERANCE'),
    ],
  };
}

function shapesTable(problem: Problem, modes: readonly NumberedMode[]) {
  const specs = [
    ...KEYS,
    textKey('point'),
    ...placeColumns(problem),
    ...DISPLACEMENTS.map((name): ColumnSpec => ({ name, quantity: 'displacement', noise: 1e-6 })),
  ];
  const rows = () =>
    modes.flatMap((mode) => {
      const shape = mode.shape();
      const peak = peakOf(shape);
      return problem.request.points.map((point) => {
        const amplitudes = shape.meanAt(shape.model.space.placesOf(point)).subarray(0, 3);
        return [mode.harmonic, mode.number, point.id, point.x, point.y, ...amplitudes.map((value) => value / peak)];
      });
    });
  return unlisted(
    tableOf(
      'mode-shapes',
      'Amplitudes at the points, the largest anywhere being 1; ur and uz go as cos n theta, and ut as sin n theta',
      specs,
      rows,
    ),
  );
}
