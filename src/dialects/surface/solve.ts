import { isError, warning } from '../../diagnostics/diagnostic.js';
import type { Errors } from '../../fem/refinement/errors.js';
import { richardson } from '../../numerics/refinement/estimators.js';
import { idSpec, tableOf, textKey, textSpec } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import { type Shell, staticChanges, worstChange } from '../../solvers/surface/index.js';
import type { Solution, SolveContext } from '../shared/dialect.js';
import type { AccuracyStyle } from '../shared/results/accuracy.js';
import { mergeResults, type Results } from '../shared/results/results.js';
import { solutionOf } from '../shared/results/solution.js';
import { analyse, type Compared } from './analyse.js';
import type { Problem } from './read/model.js';
import { partName } from './report/columns.js';

/** The error falls with the square of the elements' size, and the results shown are those of the coarser mesh. */
const ERROR_PER_CHANGE = richardson(2).coarse;

interface Estimates extends Results {
  readonly accuracy?: AccuracyStyle;
}

export async function solve(problem: Problem, context: SolveContext): Promise<Solution> {
  const coarse = await analyse(problem, problem, context.progress);
  const isSound = !coarse.results.diagnostics.some(isError);
  const estimates = context.converge && isSound ? await estimate(problem, coarse, context) : {};
  const figures = async () => (await import('./report/sketch.js')).chartsOf(problem);
  const solution = solutionOf(mergeResults(coarse.results, estimates, { figures }), {
    model: [meshTable(problem.shell, estimates.accuracy !== undefined)],
    summary: { heading: 'Totals and limits' },
    accuracy: estimates.accuracy,
  });
  return { ...solution, takesConverge: true };
}

/** Solves again on a finer mesh. */
async function estimate(problem: Problem, coarse: Compared, { progress }: SolveContext): Promise<Estimates> {
  const model = problem.refined();
  const fine = model && (await analyse(problem, model, progress));
  const failure = fine
    ? fine.results.diagnostics.find(isError)?.message
    : 'only a mesh of patches, within a quarter of the limit on nodes, can be refined';
  if (fine && !failure) return estimatesOf(coarse, fine);
  const message = `there is no estimate of the error: ${failure}`;
  return { diagnostics: [warning('not-converged', message, problem.heading, 'compare with a finer mesh of your own')] };
}

function estimatesOf(coarse: Compared, fine: Compared): Estimates {
  const change: Errors = {
    ...(coarse.statics && fine.statics && staticChanges(coarse.statics, fine.statics)),
    ...(coarse.frequencies && fine.frequencies && { frequencies: worstChange(coarse.frequencies, fine.frequencies) }),
    ...(coarse.factors && fine.factors && { 'buckling factors': worstChange(coarse.factors, fine.factors) }),
  };
  const errors = Object.fromEntries(Object.entries(change).map(([name, size]) => [name, ERROR_PER_CHANGE * size]));
  const heading = "From the greatest change on doubling the divisions, as a share of each kind's peak";
  return { errors, accuracy: { heading, beside: { change } } };
}

function meshTable({ mesh, element }: Shell, isEstimated: boolean): LazyTable {
  const advice = mesh.parts.every(({ exact }) => exact) ? '--converge gives one' : 'compare with a finer mesh';
  const heading = isEstimated
    ? 'The accuracy table estimates the error of this mesh'
    : `One mesh gives no estimate of its own error; ${advice}`;
  const countSpecs = ['elements', 'nodes', 'nodes_on_folds'].map(idSpec);
  return tableOf('mesh', heading, [textKey('part'), textSpec('section'), textSpec('element'), ...countSpecs], () => {
    const counts = mesh.parts.map(() => [0, 0, 0]);
    for (const part of mesh.partOf) counts[part][0]++;
    for (const { part, node, sheet } of mesh.stations) {
      counts[part][1] += Number(sheet === 1);
      counts[part][2] += Number(sheet === 1) * mesh.folded[node];
    }
    return mesh.parts.map(({ section }, part) => [partName(mesh, part), section.id, element.name, ...counts[part]]);
  });
}
