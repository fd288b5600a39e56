import { groupBy } from '../../collections/collections.js';
import { type Diagnostic, isError, warning } from '../../diagnostics/diagnostic.js';
import type { Errors } from '../../fem/refinement/errors.js';
import { richardson } from '../../numerics/refinement/estimators.js';
import { idSpec, tableOf, textKey, textSpec } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import { formulationOf, type Shell, staticChanges, worstChange } from '../../solvers/surface/index.js';
import type { Solution, SolveContext } from '../shared/dialect.js';
import type { AccuracyStyle } from '../shared/results/accuracy.js';
import { type CaseResults, joinCases } from '../shared/results/join-cases.js';
import { mergeResults } from '../shared/results/results.js';
import { solutionOf } from '../shared/results/solution.js';
import { analyse, type Compared, type Found } from './analyse.js';
import type { Problem } from './read/model.js';
import { partName } from './report/columns.js';

/** The error falls with the square of the elements' size, and the results shown are those of the coarser mesh. */
const ERROR_PER_CHANGE = richardson(2).coarse;

const ACCURACY: AccuracyStyle = {
  heading: "From the greatest change on doubling the divisions, as a share of each kind's peak",
  beside: { change: (error) => error / ERROR_PER_CHANGE },
};

const OF_GIVEN_MESH: AccuracyStyle = {
  ...ACCURACY,
  heading:
    "From the greatest change on halving the sides, as a share of each kind's peak. Curves are those that the mesh shows",
};

export async function solve(problem: Problem, context: SolveContext): Promise<Solution> {
  const coarse = await analyse(problem, problem, context);
  // With cases, one that fails takes no estimate from the others.
  const isSound = (found: Found): boolean => !found.diagnostics?.some(isError);
  const isWorthIt = problem.cases ? coarse.flat().some(({ tables }) => tables) : coarse.flat().every(isSound);
  const estimates = context.converge && isWorthIt ? await estimate(problem, coarse, context) : [];
  const isEstimated = estimates.some(({ errors }) => errors);
  const analyses = [...coarse, estimates];
  const solution = solutionOf(problem.cases ? joinCases(analyses) : mergeResults({}, ...analyses.flat()), {
    model: [meshTable(problem.shell, isEstimated)],
    summary: { heading: 'The results that govern' },
    accuracy: isEstimated
      ? problem.shell.mesh.parts.every(({ exact }) => exact)
        ? ACCURACY
        : OF_GIVEN_MESH
      : undefined,
  });
  return { ...solution, takesConverge: true };
}

/** Solves again on a finer mesh. */
async function estimate(problem: Problem, coarse: readonly Found[][], context: SolveContext): Promise<CaseResults[]> {
  const none = (id: string, reason: string): CaseResults => {
    const message = `there is no estimate of the error: ${reason}`;
    const hint = 'compare with a finer mesh of your own';
    return { case: id, diagnostics: [warning('not-converged', message, problem.heading, hint)] };
  };
  const model = problem.refined();
  if (!model)
    return [
      none('', 'the finer mesh is too large, or has a fault such as a curved joint between a patch and given elements'),
    ];
  const fine = groupBy((await analyse(problem, model, context)).flat(), (found) => found.case);
  return [...groupBy(coarse.flat(), (found) => found.case)].flatMap(([id, own]) => {
    const better = fine.get(id) ?? [];
    const [failure, lost] = [own, better].map((all) =>
      all.flatMap(({ diagnostics = [] }) => diagnostics).find(isError),
    );
    if (failure) return [];
    if (lost) return [none(id, lost.message)];
    const [first, second]: Compared[] = [own, better].map((all) => Object.assign({}, ...all));
    const statics = first.statics && second.statics && staticChanges(first.statics, second.statics);
    const diagnostics = pointWarnings(problem, statics?.points ?? []);
    return [{ case: id, errors: errorsOf(first, second, statics?.changes), diagnostics }];
  });
}

function pointWarnings({ shell, statics }: Problem, points: readonly number[]): Diagnostic[] {
  if (points.length === 0 || !statics) return [];
  const node = `node ${shell.mesh.nodeIds[points[0]]}${points.length > 1 ? ` (and ${points.length - 1} more like it)` : ''}`;
  const message = `stresses grow without end at the point load or support on ${node}; the estimates of forces and moments leave out the elements there`;
  return [
    warning('simplification', message, statics.at, 'if those stresses matter, spread the force over its true area'),
  ];
}

function errorsOf(coarse: Compared, fine: Compared, ofStatics?: Errors): Errors {
  const change: Errors = {
    ...ofStatics,
    ...(coarse.frequencies && fine.frequencies && { frequencies: worstChange(coarse.frequencies, fine.frequencies) }),
    ...(coarse.factors && fine.factors && { 'buckling factors': worstChange(coarse.factors, fine.factors) }),
    ...(coarse.collapseFactor && {
      'collapse factor': Math.abs((fine.collapseFactor ?? 0) / coarse.collapseFactor - 1),
    }),
  };
  return Object.fromEntries(Object.entries(change).map(([name, size]) => [name, ERROR_PER_CHANGE * size]));
}

function meshTable(shell: Shell, isEstimated: boolean): LazyTable {
  const { mesh } = shell;
  const heading = isEstimated
    ? 'The accuracy table estimates the error of this mesh'
    : 'One mesh gives no estimate of its own error; --converge gives one';
  const countSpecs = ['elements', 'nodes', 'nodes_on_folds'].map(idSpec);
  return tableOf('mesh', heading, [textKey('part'), textSpec('section'), textSpec('element'), ...countSpecs], () => {
    const counts = mesh.parts.map(() => [0, 0, 0]);
    const names = mesh.parts.map(() => new Set<string>());
    for (const [e, part] of mesh.partOf.entries()) {
      counts[part][0]++;
      names[part].add(formulationOf(shell, mesh.cells[e]).name);
    }
    for (const { part, node, sheet } of mesh.stations) {
      counts[part][1] += Number(sheet === 1);
      counts[part][2] += Number(sheet === 1) * mesh.folded[node];
    }
    return mesh.parts.map(({ section }, part) => [
      partName(mesh, part),
      section.id,
      [...names[part]].sort().join(' and '),
      ...counts[part],
    ]);
  });
}
