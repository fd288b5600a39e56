import { type Diagnostic, error, warning } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import { inBrief, rounded } from '../../diagnostics/numbers.js';
import {
  type ConePath,
  coneSolution,
  crushedNode,
  type Resultants,
  resultantsOf,
  solveCones,
} from '../../solvers/cones/index.js';
import type { Solution, SolveContext } from '../shared/dialect.js';
import { mergeResults, type Results, runAnalysis } from '../shared/results/results.js';
import { solutionOf } from '../shared/results/solution.js';
import { inputTables } from './input-tables.js';
import { limitWarnings } from './limits.js';
import type { AxishlProblem } from './read-problem.js';
import { resultTables } from './result-tables.js';

const MOTIONS = ['move along r (ur)', 'move along z (uz)', 'rotate'];
/** Past this strain, a linear law on the unstrained thickness is off by several per cent. */
const LARGE_STRAIN = 0.05;
/** Past this angle between a cone's end and its chord, in radians, the cubic's curvature is off by about 1%. */
const LARGE_BEND = 0.35;

export async function analyse(problem: AxishlProblem, context: SolveContext): Promise<Solution> {
  const explain = (failure: AnalysisFailure) => explainFailure(problem, failure);
  const results = await runAnalysis(() => pathResults(problem, context), explain);
  return { ...solutionOf(results, { main: 'displacements', model: inputTables(problem) }), takesConverge: true };
}

async function pathResults(problem: AxishlProblem, context: SolveContext): Promise<Results> {
  const { model, factors } = problem;
  const stops = factors.map((factor) => factor / factors[0]);
  const path = solveCones(model, stops, (done) => context.progress?.(done));
  const solution = coneSolution(model, path);
  // Finer limits mean little in a state that is already unstable or beyond the theory.
  const grave = [...beyondTheory(problem, solution.resultants), ...instability(problem, path)];
  const own = {
    tables: resultTables(problem, solution),
    figures: async () => (await import('./figures.js')).figuresOf(problem, solution),
    diagnostics: [...(grave.length > 0 ? grave : limitWarnings(problem, solution)), ...earlyEnd(problem, path)],
  };
  if (!context.converge) return own;
  return mergeResults(own, await (await import('./converge.js')).estimateError(problem, stops, path));
}

function explainFailure({ nodeAt, model }: AxishlProblem, failure: AnalysisFailure): Diagnostic {
  const { node, freedom } = failure.place;
  if (node === undefined || freedom === undefined) return failureDiagnostic(failure);
  const message = `${failure.message}: node ${node + 1} is free to ${MOTIONS[freedom]}`;
  const hint = model.cones.some(({ i, j }) => i === node || j === node)
    ? 'nothing holds its part of the shell along the axis; give one node a code whose first digit is 1, such as 100'
    : 'it is loaded, but belongs to no element';
  return failureDiagnostic(failure, nodeAt(node), { message, hint: failure.hint ?? hint });
}

function earlyEnd(problem: AxishlProblem, path: ConePath): Diagnostic[] {
  if (path.outcome === 'done') return [];
  const { factors } = problem;
  const done = path.increments.length;
  const reached = `factor ${inBrief(path.reached * factors[0])}`;
  const goal = `increment ${done + 1} (factor ${factors[done]})`;
  const printed =
    ['no increment was completed', 'increment 1 is printed'][done] ?? `increments 1 to ${done} are printed`;
  if (path.outcome === 'limit') {
    const message = `the load reaches a limit point at ${reached}, short of ${goal}; ${printed}`;
    const hint = 'the shell snaps or collapses there; a prescribed displacement can often follow it further';
    return [error('limit-point', message, undefined, hint)];
  }
  const message = `no equilibrium was found beyond ${reached}, on the way to ${goal}; ${printed}`;
  return [error('no-convergence', message, undefined, likelyCause(problem, path))];
}

function likelyCause({ model }: AxishlProblem, { motion }: ConePath): string {
  const { strain, bend } = resultantsOf(model, [motion]);
  const crushed = crushedNode(model, motion);
  if (crushed >= 0) return `node ${crushed + 1} has reached the axis; check the size of the loads`;
  if (strain.value > LARGE_STRAIN) {
    return `element ${strain.cone + 1} has a strain of ${rounded(strain.value, 2)} there; check the loads and moduli`;
  }
  if (bend.value > LARGE_BEND) return `element ${bend.cone + 1} is bent too far; use shorter elements there`;
  return 'check the exponents of the loads, and look for elements far shorter or stiffer than the rest';
}

function instability({ factors }: AxishlProblem, { increments, unstableFrom, conservative }: ConePath): Diagnostic[] {
  const first = increments.findIndex(({ stable }) => !stable);
  if (first < 0 || unstableFrom === undefined) return [];
  const near = `near factor ${rounded(unstableFrom * factors[0], 3)}`;
  const message = conservative
    ? `the path passes a bifurcation ${near}: the equilibrium of increment ${first + 1} is unstable`
    : `the path may pass a bifurcation ${near}: the equilibrium of increment ${first + 1} may be unstable`;
  const hint = 'a real shell would buckle there; add a small imperfection to follow it';
  return [warning('limit-point', message, undefined, hint)];
}

function beyondTheory({ elementAt }: AxishlProblem, { strain, bend }: Resultants): Diagnostic[] {
  const found: Diagnostic[] = [];
  if (strain.value > LARGE_STRAIN) {
    const message = `element ${strain.cone + 1} reaches a strain of ${rounded(strain.value, 2)}`;
    const hint = 'the theory is for small strains; check the loads and the moduli';
    found.push(warning('doubtful-input', message, elementAt(strain.cone), hint));
  }
  if (bend.value > LARGE_BEND) {
    const message = `element ${bend.cone + 1} bends ${rounded((180 * bend.value) / Math.PI, 2)} degrees off its chord`;
    found.push(warning('doubtful-input', message, elementAt(bend.cone), 'use shorter elements there'));
  }
  return found;
}
