/** What `--converge` adds to the results of a deck that brings its own mesh. */
import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { percent } from '../../../diagnostics/numbers.js';
import type { Assumption, MeshError } from '../../../fem/refinement/mesh-error.js';
import { idSpec, tableOf, textKey, textSpec } from '../../../results/from-rows.js';
import type { LazyTable } from '../../../results/table.js';
import { accuracyTable } from '../results/accuracy.js';
import type { Results } from '../results/results.js';

const ASSUMED = {
  arcs: 'sides that turn evenly are taken as arcs',
  polygon: 'a curve stays a polygon, as its arcs would fold the elements; that error is not seen',
  kinks: 'slight corners stay sharp; if they stand for a curve, that error is not seen',
  tractions: 'forces on a row of surface nodes are taken as a traction; an error in lumping it is not seen',
  'body forces': 'forces on inner nodes are taken as a body force; an error in lumping it is not seen',
  'ring loads': 'forces on a shell stay at their nodes; if they stand for a spread load, that error is not seen',
  'temperature steps': 'temperature stays in steps, whose error is not seen; their nodal stresses are left out',
  'angle steps': "the material's axes turn in steps; if they stand for a curve, that error is not seen",
  'wall steps': 'thickness and pressure stay in steps; if they stand for a gradient, that error is not seen',
  singular: 'the stress has no limit; the elements that touch these nodes are left out',
} as const;

export interface Estimate {
  readonly errors: Readonly<Record<string, MeshError>>;
  readonly parts: number;
  readonly assumptions: readonly Assumption<keyof typeof ASSUMED>[];
}

const MOST_NAMED = 6;

export function estimateResults(
  estimate: Estimate,
  singular: readonly number[],
): Required<Pick<Results, 'tables' | 'diagnostics'>> {
  const { errors, parts } = estimate;
  const heading = `The error of the deck's mesh, as a share of each kind's peak, from meshes up to ${parts} times as fine`;
  const shares = Object.fromEntries(Object.entries(errors).map(([name, { error }]) => [name, error]));
  const assumptions = [...estimate.assumptions, { kind: 'singular', items: singular } as const];
  return {
    tables: [accuracyTable({ heading }, shares), ...assumptionTables(assumptions)],
    diagnostics: unsettled(estimate),
  };
}

export function noEstimate(reason: string, at?: Location): Diagnostic {
  return warning(
    'not-converged',
    `there is no estimate of the error: ${reason}`,
    at,
    'compare with a mesh of your own',
  );
}

/** Nodes by their numbers in the deck. */
export function nodeList(nodes: readonly number[]): string {
  const named = nodes.slice(0, MOST_NAMED).map((node) => node + 1);
  return `${named.join(', ')}${nodes.length > MOST_NAMED ? ` and ${nodes.length - MOST_NAMED} more` : ''}`;
}

function assumptionTables(assumptions: Estimate['assumptions']): LazyTable[] {
  const rows = assumptions
    .filter(({ items }) => items.length > 0)
    .map(({ kind, items }) => [kind, items.length, items[0] + 1, ASSUMED[kind]]);
  const specs = [textKey('subject'), idSpec('nodes'), idSpec('first_node'), textSpec('assumption')];
  return rows.length > 0
    ? [tableOf('assumptions', 'What the finer meshes assume, and what they cannot see', specs, rows)]
    : [];
}

function unsettled({ errors, parts }: Estimate): Diagnostic[] {
  const doubtful = Object.entries(errors).filter(([, { isSettled }]) => !isSettled);
  if (doubtful.length === 0) return [];
  const list = doubtful.map(([name, { error }]) => `${percent(error)} in the ${name}`).join(', ');
  const message = `a mesh ${parts} times as fine has not settled, so the error may be well above its estimate of ${list}`;
  return [
    warning(
      'not-converged',
      message,
      undefined,
      'look for long elements in bending, nu near 0.5, and loads or supports at a point',
    ),
  ];
}
