import { groupBy } from '../../collections/collections.js';
import { type Diagnostic, type Location, warning } from '../../diagnostics/diagnostic.js';
import { AnalysisFailure, failureDiagnostic, resultOrFailure } from '../../diagnostics/failure.js';
import type { Errors } from '../../fem/refinement/errors.js';
import { richardson } from '../../numerics/refinement/estimators.js';
import { idKey, idSpec, tableOf, textKey, textSpec } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import type { Solution, SolveContext } from '../shared/dialect.js';
import { type AccuracyStyle, unmetTolerance } from '../shared/results/accuracy.js';
import { solutionOf } from '../shared/results/solution.js';
import type { Job, Structure } from './model.js';
import type { Plan } from './read/plan.js';
import { changesOf } from './report/changes.js';
import { combined, type Solved, type Static } from './report/sheets.js';
import { summaryOf } from './report/summary.js';
import { rootTables, staticTables } from './report/tables.js';

/** The error falls with the square of the elements' size, and the results shown are those of the coarser mesh. */
const ERROR_PER_CHANGE = richardson(2).coarse;
const BY_QUARTERS: AccuracyStyle = {
  heading: "From the greatest change on cutting each element into four, as a share of each kind's peak",
  beside: { change: (error) => error / ERROR_PER_CHANGE },
};
const BY_DEGREE: AccuracyStyle = {
  heading: "From the change on raising the degree within each element, as a share of each kind's peak",
};
/** Above this, the estimate of a solver that refines by itself is warned of. */
const LOOSE = 0.01;

export function solve({ deck, plan }: Job, structure: Structure, at: Location, context: SolveContext): Solution {
  const solved = resultOrFailure(() => structure.solve());
  if (solved instanceof AnalysisFailure)
    return { main: '', tables: [], diagnostics: [failureDiagnostic(solved, at)], takesConverge: true };
  const diagnostics = [...solved.diagnostics, ...unmetTolerance(solved.errors ?? {}, LOOSE, at)];
  const errors = solved.errors ?? (context.converge ? estimate(structure, solved, at, diagnostics) : undefined);
  const statics = withCombinations(plan, solved.statics).filter(
    ({ subcase }) => (plan.chosen ?? subcase.id) === subcase.id,
  );
  const { spectra } = solved;
  const size = sizeOf(structure);
  const results = {
    tables: [...rootTables(structure, spectra, size), ...staticTables(structure, statics, size)],
    peaks: () => summaryOf(structure, statics, spectra),
    figures: async () => (await import('./report/pictures.js')).figuresOf(structure, statics, spectra),
    errors,
    diagnostics,
  };
  const solution = solutionOf(results, {
    model: [meshTable(structure, errors !== undefined), ...subcaseTables(plan)],
    summary: { heading: "The results that govern, among the deck's points and the centres of its elements" },
    accuracy: errors && (solved.errors ? BY_DEGREE : BY_QUARTERS),
    appendix: deck.passed.tables(),
  });
  return { ...solution, takesConverge: true };
}

function estimate(structure: Structure, coarse: Solved, at: Location, diagnostics: Diagnostic[]): Errors | undefined {
  const fine = resultOrFailure(() => structure.refined?.().solve());
  if (fine instanceof AnalysisFailure)
    diagnostics.push(warning('not-converged', `there is no estimate of the error: ${fine.message}`, at));
  if (!fine || fine instanceof AnalysisFailure) return undefined;
  return Object.fromEntries(
    Object.entries(changesOf(coarse, fine)).map(([name, change]) => [name, ERROR_PER_CHANGE * change]),
  );
}

/** The amplitudes of the sine family and of the cosine family do not add up, but their sums at an angle do. */
function withCombinations({ combinations }: Plan, statics: readonly Static[]): Static[] {
  const sums = combinations.map(({ subcase, terms }) => {
    const isMixed =
      new Set(terms.filter(({ factor }) => factor !== 0).map((term) => term.subcase.isSine ?? false)).size > 1;
    const own = terms.flatMap((term) =>
      statics.filter((result) => result.subcase === term.subcase).map((result) => ({ result, factor: term.factor })),
    );
    return combined(subcase, own, (name, { key }) => !isMixed || name === 'balance' || key[1] === null);
  });
  return [...statics, ...sums].sort((a, b) => a.subcase.id - b.subcase.id);
}

function sizeOf({ points }: Structure): number {
  const extent = (k: number, sense: number): number =>
    points.reduce((most, { position }) => Math.max(most, sense * position[k]), -Infinity);
  return Math.hypot(...[0, 1, 2].map((k) => extent(k, 1) + extent(k, -1)));
}

function meshTable({ cells }: Structure, isEstimated: boolean): LazyTable {
  const advice = isEstimated ? 'the accuracy table estimates their error' : '--converge estimates their error';
  const heading = `The elements are shellfem's, so a coarse mesh answers otherwise than in NASTRAN; ${advice}`;
  return tableOf('mesh', heading, [textKey('card'), idSpec('elements')], () =>
    [...groupBy(cells, ({ card }) => card.name)].map(([name, own]) => [name, own.length]),
  );
}

function subcaseTables({ statics, combinations, eigenproblems }: Plan): LazyTable[] {
  const subcases = [...statics, ...[...combinations, ...eigenproblems].map(({ subcase }) => subcase)].sort(
    (a, b) => a.id - b.id,
  );
  const sets = ['spc', 'load', 'temperature', 'method'] as const;
  const rows = subcases.map((own) => [
    own.id,
    own.kind,
    ...sets.map((set) => (own.kind.endsWith('COM') ? null : (own[set]?.id ?? null))),
    own.label ?? '',
  ]);
  const table = tableOf(
    'subcases',
    'The sets that each subcase selects',
    [idKey('subcase'), textSpec('kind'), ...sets.map(idSpec), textSpec('label')],
    rows,
  );
  return [{ ...table, echo: true }];
}
