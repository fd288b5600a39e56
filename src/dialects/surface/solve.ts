import { isError, warning } from '../../diagnostics/diagnostic.js';
import type { ColumnSpec } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import type { Shell } from '../../solvers/surface/model/shell.js';
import type { Solution, SolveContext } from '../shared/dialect.js';
import { analyse } from './analyse.js';
import type { Problem } from './read/model.js';
import { accuracyTable } from './report/accuracy.js';
import { partName, smallTable } from './report/columns.js';

export function solve(problem: Problem, context: SolveContext): Solution {
  const coarse = analyse(problem, problem, context.progress);
  const { found, diagnostics } = coarse;
  if (found.length === 0) return { main: '', tables: [], diagnostics };

  const accuracy: LazyTable[] = [];
  if (context.converge && !diagnostics.some(isError)) {
    const model = problem.refined();
    const fine = model && analyse(problem, model, context.progress);
    const failure = fine
      ? fine.diagnostics.find(isError)?.message
      : 'only a mesh of patches, within a quarter of the limit on nodes, can be refined';
    if (fine && !failure) accuracy.push(accuracyTable(coarse, fine));
    else
      diagnostics.push(
        warning(
          'not-converged',
          `there is no estimate of the error: ${failure}`,
          problem.heading,
          'compare with a finer mesh of your own',
        ),
      );
  }
  const summary = found.flatMap((findings) => findings.summary);
  const specs: ColumnSpec[] = [
    { name: 'quantity', quantity: 'text', key: true },
    { name: 'value', quantity: 'mixed' },
  ];
  return {
    main: found[0].tables[0].name,
    tables: [
      meshTable(problem.shell, accuracy.length > 0),
      ...found.flatMap(({ tables }) => tables),
      ...(summary.length > 0 ? [smallTable('summary', 'Totals and limits', specs, () => summary)] : []),
      ...accuracy,
    ],
    takesConverge: true,
    figures: async () => (await import('./report/sketch.js')).figuresOf(problem, found),
    diagnostics,
  };
}

function meshTable({ mesh, element }: Shell, isEstimated: boolean): LazyTable {
  const advice = mesh.parts.every(({ exact }) => exact) ? '--converge gives one' : 'compare with a finer mesh';
  const heading = isEstimated
    ? 'The accuracy table estimates the error of this mesh'
    : `One mesh gives no estimate of its own error; ${advice}`;
  const specs: ColumnSpec[] = [
    { name: 'part', quantity: 'text', key: true },
    { name: 'section', quantity: 'text' },
    { name: 'element', quantity: 'text' },
    ...['elements', 'nodes', 'nodes_on_folds'].map((name): ColumnSpec => ({ name, quantity: 'id' })),
  ];
  return smallTable('mesh', heading, specs, () => {
    const counts = mesh.parts.map(() => [0, 0, 0]);
    for (const part of mesh.partOf) counts[part][0]++;
    for (const { part, node, sheet } of mesh.stations) {
      counts[part][1] += Number(sheet === 1);
      counts[part][2] += Number(sheet === 1) * mesh.folded[node];
    }
    return mesh.parts.map(({ section }, part) => [partName(mesh, part), section.id, element.name, ...counts[part]]);
  });
}
