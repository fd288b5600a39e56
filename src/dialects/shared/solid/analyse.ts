import { type Diagnostic, error, type Location, warning } from '../../../diagnostics/diagnostic.js';
import type { LazyTable } from '../../../results/table.js';
import { type SolidFailure, solveSolid } from '../../../solvers/solid/analyses/solve.js';
import type { Analysis, SolidModel } from '../../../solvers/solid/model/model.js';
import type { SolidSolution } from '../../../solvers/solid/results/solution.js';
import type { Solution } from '../dialect.js';
import { axisNames } from './columns.js';
import { type Results, resultsOf } from './results.js';

/** Displacements are printed to seven digits; forces, being differences of them, are given more room. */
const DOUBTFUL_DISPLACEMENTS = 1e-6;
const DOUBTFUL_FORCES = 1e-4;
const CAUSES =
  'look for extreme ratios of stiffness or size, a nearly incompressible material, or supports nearly in line';

/** Solves a model and gives its tables, or the reason why it has none. `nodeCard` finds a node in the deck. */
export function analyse(
  model: SolidModel,
  nodeCard: (node: number) => Location,
  tablesOf: (results: Results) => LazyTable[],
  warningsOf: (results: Results) => Diagnostic[],
): Solution {
  const main = 'displacements';
  const solution = solveSolid(model);
  if (solution.outcome !== 'solved')
    return { main, tables: [], diagnostics: [explain(solution, model.analysis, nodeCard)] };
  const results = resultsOf(solution);
  const figures = async () => (await import('./figures.js')).figuresOf(results);
  return { main, tables: tablesOf(results), figures, diagnostics: [...doubts(solution), ...warningsOf(results)] };
}

function explain(failure: SolidFailure, analysis: Analysis, nodeCard: (node: number) => Location): Diagnostic {
  if (failure.outcome === 'overflow') {
    const message = 'the stiffness or the displacements are beyond the range of double precision';
    return error('overflow', message, undefined, 'check the exponents of the moduli, coordinates and loads');
  }
  if (failure.outcome === 'too-large') return error('limit-exceeded', failure.message, undefined, 'use a coarser mesh');
  if (failure.outcome === 'mechanism') {
    const { node, direction, turns } = failure.motion;
    const way = describeDirection(direction, analysis);
    const message = `the model is a mechanism: node ${node + 1} is free to move ${way}`;
    const hint = turns
      ? 'its part of the model can turn without strain; add a support, or look for parts that meet at only one node'
      : 'its part of the model can slide without strain; hold one of its nodes in that direction';
    return error('mechanism', message, nodeCard(node), hint);
  }
  const { node, direction, rigid } = failure;
  const way = describeDirection(direction, analysis);
  if (rigid) {
    const message = `the model is supported, but round-off swamps the stiffness that holds node ${node + 1} ${way}`;
    return error('ill-conditioned', message, nodeCard(node), CAUSES);
  }
  const message = `the model is a mechanism, or within round-off of one: node ${node + 1} is free to move ${way}`;
  return error('mechanism', message, nodeCard(node), 'look for hinges, and for parts that meet at only one node');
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
    return [warning('ill-conditioned', `round-off leaves ${left} in ${what}`, undefined, CAUSES)];
  };
  if (displacementError > DOUBTFUL_DISPLACEMENTS) return doubt('the results', Math.max(displacementError, forceError));
  return forceError > DOUBTFUL_FORCES ? doubt('the stresses of the stiffest elements', forceError) : [];
}
