import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';
import { AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import type { ColumnSpec } from '../../results/from-rows.js';
import type { LazyTable } from '../../results/table.js';
import { SoilFooting } from '../../solvers/revolution/seismic/soil-springs.js';
import type { Solution, SolveContext } from '../shared/dialect.js';
import type { Problem } from './read/problem.js';
import { bucklingFindings, modeFindings } from './report/modes.js';
import { quakeFindings } from './report/quake.js';
import { impedanceFindings, springFindings } from './report/soil.js';
import { spectrumFindings } from './report/spectrum.js';
import { staticFindings } from './report/statics.js';
import { type Findings, roundedEstimate, table } from './report/tables/findings.js';
import { segmentsTable } from './report/tables/model-tables.js';
import { fewColumnsWarnings } from './report/warnings/column-warnings.js';

/** Runs each analysis of the deck. One that fails does not stop the others. */
export async function solve(problem: Problem, context: SolveContext, hash: () => string): Promise<Solution> {
  const found: Findings[] = [];
  const diagnostics: Diagnostic[] = [];
  const run = async <Asked extends { readonly at: Location }>(
    asked: Asked | undefined,
    analyse: (problem: Problem, asked: Asked) => Findings | Promise<Findings>,
  ): Promise<void> => {
    if (!asked) return;
    try {
      found.push(await analyse(problem, asked));
      diagnostics.push(...found[found.length - 1].diagnostics);
    } catch (fault) {
      if (!(fault instanceof AnalysisFailure)) throw fault;
      // No card is at fault for a checkpoint.
      diagnostics.push(failureDiagnostic(fault, fault.code === 'bad-checkpoint' ? undefined : asked.at));
    }
  };
  const { soil, spectrum } = problem.seismic;
  const footing =
    soil && (soil.omega === undefined ? SoilFooting.tunedTo(problem.shell, soil) : SoilFooting.at(soil, soil.omega));
  const moving = footing ? { ...problem, shell: { ...problem.shell, footing } } : problem;
  await run(problem.statics, async (_, statics) =>
    problem.method.isSweep || context.crossCheck
      ? (await import('./report/sweep.js')).sweepFindings(problem, statics, context.crossCheck)
      : staticFindings(problem, statics),
  );
  await run(problem.modes, (_, modes) => modeFindings(moving, modes));
  await run(problem.buckling, bucklingFindings);
  await run(problem.transient, (_, transient) => quakeFindings(moving, transient, context, hash));
  await run(spectrum, (_, asked) => spectrumFindings(moving, asked, problem.shell));
  if (soil) await run(soil.impedance, (_, asked) => impedanceFindings(problem, soil, asked));
  const springs = [footing, problem.shell.footing].find((used) => used instanceof SoilFooting && used.known.size > 0);
  if (springs instanceof SoilFooting && found.length > 0) await run(soil, (_, asked) => springFindings(asked, springs));
  diagnostics.push(...fewColumnsWarnings(problem, Math.max(0, ...found.map(({ harmonic = 0 }) => harmonic))));
  if (found.length === 0) return { main: '', tables: [], diagnostics };
  const tables = [segmentsTable(problem.shell), ...found.flatMap(({ tables }) => tables), ...closingTables(found)];
  const figures = async () => (await Promise.all(found.map((findings) => findings.figures?.() ?? []))).flat();
  return {
    main: found[0].tables[0].name,
    tables,
    figures,
    diagnostics,
    takesConverge: problem.transient !== undefined,
  };
}

function closingTables(found: readonly Findings[]): LazyTable[] {
  const quantity: ColumnSpec = { name: 'quantity', quantity: 'text', key: true };
  const summary = found.flatMap((findings) => findings.summary);
  const summarySpecs: ColumnSpec[] = [quantity, { name: 'value', quantity: 'mixed' }, { name: 'at', quantity: 'text' }];
  const heading = "The estimated error as a share of each kind's peak";
  const errors = found.flatMap((findings) =>
    Object.entries(findings.errors).map(([name, size]) => [name, roundedEstimate(size)]),
  );
  return [
    ...(summary.length > 0 ? [table('summary', 'The results that govern', summarySpecs, () => summary)] : []),
    table('accuracy', heading, [quantity, { name: 'estimated_error', quantity: 'estimate' }], () => errors),
  ];
}
