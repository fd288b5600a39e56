import { groupBy } from '../../../collections/collections.js';
import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { type AtNodes, MOST_ESTIMATED, meshAccuracy, type SingularPoint } from '../../../solvers/solid/index.js';
import { estimateResults, nodeList, noEstimate } from '../legacy/mesh-accuracy.js';
import { type Results, runAnalysis } from '../results/results.js';
import type { MeshSource } from './check-mesh.js';
import type { SolidResults } from './results.js';

const SINGULAR: Record<SingularPoint['cause'], readonly [what: string, hint: string]> = {
  'point load': ['under a point load', 'so is the displacement there; spread the load over its true width'],
  'point support': ['over a point support', 'so is the depth to which it sinks in; hold its true width'],
  're-entrant corner': ['in a re-entrant corner', 'model the fillet, or judge the section by its mean stresses'],
  'end of a support': ['where a support ends', 'judge the section by its mean stresses, or model what holds it'],
  joint: ['where unlike parts join', 'judge the joint by its mean stresses'],
};

/** @param reported the nodal stresses that the dialect prints */
export function estimateError(
  { solution, states }: SolidResults,
  reported: AtNodes,
  source: MeshSource,
): Promise<Results> {
  const estimate = (): Results => {
    const accuracy = meshAccuracy(solution, states(), reported);
    if (!accuracy) return { diagnostics: [noEstimate(`a mesh of over ${MOST_ESTIMATED} elements is not refined`)] };
    const { tables, diagnostics } = estimateResults(
      accuracy,
      accuracy.singular.map(({ node }) => node),
    );
    return { tables, diagnostics: [...singularWarnings(accuracy.singular, source), ...diagnostics] };
  };
  return runAnalysis(estimate, ({ code }) => noEstimate(`a finer mesh cannot be solved (${code})`));
}

function singularWarnings(points: readonly SingularPoint[], source: MeshSource): Diagnostic[] {
  return [...groupBy(points, ({ cause }) => cause)].map(([cause, group]) => {
    const [what, hint] = SINGULAR[cause];
    const nodes = `node${group.length > 1 ? 's' : ''} ${nodeList(group.map(({ node }) => node))}`;
    const message = `the stress has no limit ${what}, at ${nodes}: it depends on the mesh, and is left out of the estimate`;
    return warning('simplification', message, source.nodeAt(group[0].node), hint);
  });
}
