import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../../diagnostics/failure.js';
import type { LazyTable } from '../../../results/table.js';
import {
  type Analysis,
  type AtNodes,
  CAUSES_OF_ROUND_OFF,
  hiddenBending,
  type SolidModel,
  type SolidSolution,
  solveSolid,
  stressJumps,
  wallPiecesOf,
} from '../../../solvers/solid/index.js';
import type { Solution } from '../dialect.js';
import { mergeResults, type Results, runAnalysis } from '../results/results.js';
import { solutionOf } from '../results/solution.js';
import type { MeshSource } from './check-mesh.js';
import { axisNames } from './columns.js';
import { resultsOf, type SolidResults } from './results.js';
import { thinWallWarnings } from './thin-wall-warnings.js';

/** Displacements are printed to seven digits; forces, being differences of them, are given more room. */
const DOUBTFUL_DISPLACEMENTS = 1e-6;
const DOUBTFUL_FORCES = 1e-4;
/** Triangles in bending pass this with four layers or fewer, where their deflection is a sixth too small or worse. */
const ROUGH = 0.4;
/** A larger mesh is seldom too coarse, and a run that prints only displacements should not wait for its stresses. */
const MOST_ELEMENTS = 10_000;
/** As a multiple of √(Rt). */
const LONGEST_SHELL = 0.6;

/** For `--converge`. */
export interface Convergence {
  readonly isWanted?: boolean;
  /** The nodal stresses that the dialect prints. */
  nodalStresses(results: SolidResults): AtNodes;
}

/** Solves a model and gives its tables, or the reason why it has none. */
export async function analyse(
  model: SolidModel,
  source: MeshSource,
  tablesOf: (results: SolidResults) => LazyTable[],
  convergence?: Convergence,
): Promise<Solution> {
  const solve = async (): Promise<Results> => {
    const solution = solveSolid(model);
    const results = resultsOf(solution);
    const figures = async () => (await import('./figures.js')).figuresOf(results);
    const thinWall = thinWallWarnings(wallPiecesOf(solution), source.elementAt, LONGEST_SHELL);
    const diagnostics = [...doubts(solution), ...thinWall, ...coarseMeshWarnings(results, source)];
    const own = { tables: tablesOf(results), figures, diagnostics };
    if (!convergence?.isWanted) return own;
    const { estimateError } = await import('./converge.js');
    return mergeResults(own, await estimateError(results, convergence.nodalStresses(results), source));
  };
  const results = await runAnalysis(solve, (failure) => explain(failure, model.analysis, source.nodeAt));
  return { ...solutionOf(results, { main: 'displacements' }), takesConverge: convergence !== undefined };
}

function explain(failure: AnalysisFailure, analysis: Analysis, nodeCard: (node: number) => Location): Diagnostic {
  const { node, direction } = failure.place;
  if (node === undefined || !direction)
    return failureDiagnostic(failure, undefined, { hint: failure.hint ?? 'use a coarser mesh' });
  const message = `${failure.message} ${describeDirection(direction, analysis)}`;
  return failureDiagnostic(failure, nodeCard(node), { message });
}

function describeDirection([along, across]: readonly [number, number], analysis: Analysis): string {
  const [first, second] = axisNames(analysis);
  const angle = Math.round((Math.atan2(across, along) * 180) / Math.PI + 360) % 180;
  if (angle % 90 === 0) return `along ${angle === 0 ? first : second} (u${angle === 0 ? first : second})`;
  return `in ${first} and ${second}, at ${angle} degrees to ${first}`;
}

function doubts({ error: displacementError, forceError }: SolidSolution): Diagnostic[] {
  const doubt = (what: string, share: number): Diagnostic[] => {
    const digits = Math.max(0, Math.floor(-Math.log10(share)));
    const left = digits === 0 ? 'no correct digit' : `only about ${digits} correct digit${digits > 1 ? 's' : ''}`;
    return [warning('ill-conditioned', `round-off leaves ${left} in ${what}`, undefined, CAUSES_OF_ROUND_OFF)];
  };
  if (displacementError > DOUBTFUL_DISPLACEMENTS) return doubt('the results', Math.max(displacementError, forceError));
  return forceError > DOUBTFUL_FORCES ? doubt('the stresses of the stiffest elements', forceError) : [];
}

function coarseMeshWarnings({ solution, states, hasSolids }: SolidResults, source: MeshSource): Diagnostic[] {
  if (!hasSolids || solution.model.elements.count > MOST_ELEMENTS) return [];
  const hint = 'the mesh is too coarse, and so too stiff: halve the element size; --converge estimates the error';
  const jumps = stressJumps(solution.model, states());
  if (jumps.share > ROUGH) {
    const message = `stresses jump by ${Math.round(100 * jumps.share)}% of their size between elements, most at element ${jumps.element + 1}`;
    return [warning('simplification', message, source.elementAt(jumps.element), hint)];
  }
  const { share, element } = hiddenBending(solution, states());
  if (!(share > ROUGH)) return [];
  const message = `element ${element + 1} bends, and the stresses at the centres of the elements do not show it`;
  return [warning('simplification', message, source.elementAt(element), hint)];
}
