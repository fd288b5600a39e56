import type { Location } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import { SoilFooting } from '../../solvers/revolution/index.js';
import type { Solution, SolveContext } from '../shared/dialect.js';
import { mergeResults, runAnalysis } from '../shared/results/results.js';
import { type Presentation, solutionOf } from '../shared/results/solution.js';
import type { Problem } from './read/problem.js';
import type { HarmonicResults } from './report/harmonic-results.js';
import { bucklingResults, modeResults } from './report/modes.js';
import { quakeResults } from './report/quake.js';
import { impedanceResults, springResults } from './report/soil.js';
import { spectrumResults } from './report/spectrum.js';
import { staticResults } from './report/statics.js';
import { segmentsTable } from './report/tables/model-tables.js';
import { fewColumnsWarnings } from './report/warnings/column-warnings.js';

const CLOSING: Presentation = {
  summary: { heading: 'The results that govern' },
  accuracy: { heading: "The estimated error as a share of each kind's peak" },
};

export async function solve(problem: Problem, context: SolveContext, hash: () => string): Promise<Solution> {
  const found: HarmonicResults[] = [];
  const run = async <Asked extends { readonly at: Location }>(
    asked: Asked | undefined,
    analyse: (asked: Asked) => HarmonicResults | Promise<HarmonicResults>,
  ): Promise<void> => {
    if (!asked) return;
    // No card is at fault for a checkpoint.
    const explain = (failure: AnalysisFailure) =>
      failureDiagnostic(failure, failure.code === 'bad-checkpoint' ? undefined : asked.at);
    found.push(await runAnalysis(() => analyse(asked), explain));
  };
  const { soil, spectrum } = problem.seismic;
  const footing = soil && SoilFooting.forVibration(problem.shell, soil, soil.omega);
  const moving = footing ? { ...problem, shell: { ...problem.shell, footing } } : problem;
  await run(problem.statics, async (statics) =>
    problem.method.isSweep || context.crossCheck
      ? (await import('./report/sweep.js')).sweepResults(problem, statics, context.crossCheck)
      : staticResults(problem, statics),
  );
  await run(problem.modes, (modes) => modeResults(moving, modes));
  await run(problem.buckling, (buckling) => bucklingResults(problem, buckling));
  await run(problem.transient, (transient) => quakeResults(moving, transient, context, hash));
  await run(spectrum, (asked) => spectrumResults(moving, asked, problem.shell));
  if (soil) await run(soil.impedance, (asked) => impedanceResults(problem, soil, asked));
  const springs = [footing, problem.shell.footing].find((used) => used instanceof SoilFooting && used.known.size > 0);
  if (springs instanceof SoilFooting && found.some(({ tables }) => tables))
    await run(soil, (asked) => springResults(asked, springs));
  const diagnostics = fewColumnsWarnings(problem, Math.max(0, ...found.map(({ harmonic = 0 }) => harmonic)));
  const results = mergeResults({}, ...found, { diagnostics });
  const solution = solutionOf(results, { model: [segmentsTable(problem.shell)], ...CLOSING });
  return { ...solution, takesConverge: problem.transient !== undefined };
}
