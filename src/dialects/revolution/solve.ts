import { remembered } from '../../collections/collections.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import { AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import {
  isDiscretelyHeld,
  isMeshedSparingly,
  liquidsOf,
  type Preload,
  preloadOf,
  responseSpectrum,
  SoilFooting,
  type SpectrumResponse,
  supportedSpectrum,
} from '../../solvers/revolution/index.js';
import type { Loading } from '../shared/cards/cases.js';
import type { Solution, SolveContext } from '../shared/dialect.js';
import { type CaseResults, joinCases } from '../shared/results/join-cases.js';
import { mergeResults, runAnalysis } from '../shared/results/results.js';
import { runCases } from '../shared/results/run-cases.js';
import { type Presentation, solutionOf } from '../shared/results/solution.js';
import { checkpointsByCase } from './checkpoint/by-case.js';
import { problemUnder, signed, unloaded } from './read/cases.js';
import { heldProblemUnder, pathProblemUnder } from './read/hold.js';
import { aboutPreload } from './read/preload.js';
import type { AskedSpectrum, Problem } from './read/problem.js';
import { preloadYieldWarnings } from './report/first-yield.js';
import type { HarmonicResults } from './report/harmonic-results.js';
import { liquidResults } from './report/liquid.js';
import { bucklingResults, modeResults } from './report/modes.js';
import { quakeResults } from './report/quake.js';
import { impedanceResults, springResults } from './report/soil.js';
import { spectrumResults } from './report/spectrum.js';
import { CaseSpectra } from './report/spectrum-cases.js';
import { sharedSolver } from './report/static-cases.js';
import { staticResults } from './report/statics.js';
import { segmentsTable } from './report/tables/model-tables.js';
import { fewColumnsWarnings } from './report/warnings/column-warnings.js';
import { withWorseSign } from './report/worse-sign.js';

const CLOSING: Presentation = {
  summary: { heading: 'The results that govern' },
  accuracy: { heading: "The estimated error as a share of each kind's peak" },
};

/** An analysis sees one problem with one load case. In a deck with cases it is told which. */
type Analysis<Asked> = (
  problem: Problem,
  asked: Asked,
  context: SolveContext,
  loading?: Loading,
) => HarmonicResults | Promise<HarmonicResults>;

export async function solve(given: Problem, context: SolveContext, hash: (id?: string) => string): Promise<Solution> {
  // A checkpoint fits only the mesh that it was saved on.
  const takesNoShortCuts = context.takesNoShortCuts || given.transient !== undefined;
  const whole = takesNoShortCuts ? { ...given, shell: { ...given.shell, takesNoShortCuts } } : given;
  const { cases, nonlinear } = whole;
  const under = remembered((loading: Loading) => problemUnder(whole, loading));
  const analyses: (HarmonicResults & CaseResults)[][] = [];
  /** @param loadings in a deck with cases, those to solve; without them the analysis takes no load, and runs once */
  const run = async <Asked extends { readonly at: Location }>(
    asked: Asked | undefined,
    analyse: Analysis<Asked>,
    loadings?: readonly Loading[],
  ): Promise<void> => {
    if (!asked) return;
    // No card is at fault for a checkpoint.
    const explain = (failure: AnalysisFailure) =>
      failureDiagnostic(failure, failure.code === 'bad-checkpoint' ? undefined : asked.at);
    const once = (problem: Problem, own: SolveContext, loading?: Loading) =>
      runAnalysis(() => analyse(problem, asked, own, loading), explain, asked.at.card);
    analyses.push(
      cases && loadings
        ? await runCases(cases, loadings, context, (loading, own) => once(under(loading), own, loading))
        : [{ ...(await once(cases ? unloaded(whole) : whole, context)), case: '' }],
    );
  };
  const { soil, spectrum, spectra } = whole.seismic;
  const footing = soil && SoilFooting.forVibration(whole.shell, soil, soil.omega);
  const onSoil = (problem: Problem): Problem =>
    footing ? { ...problem, shell: { ...problem.shell, footing } } : problem;
  let preload: Preload | undefined;
  const moving = (problem: Problem): Problem => onSoil(preload ? aboutPreload(problem, preload) : problem);
  /** Nothing can move about a preload that has failed. */
  const ifStable = <Asked>(asked: Asked): Asked | undefined => (whole.preload && !preload ? undefined : asked);
  const governing = cases && signed(whole, cases.governing);
  const additive = nonlinear ? governing : cases?.reported;
  const linear = sharedSolver(whole, under);
  const checkpointsOf = context.checkpoints && checkpointsByCase(context.checkpoints);

  const responseTo = (problem: Problem, asked: AskedSpectrum): SpectrumResponse => {
    if (whole.preload && !preload) throw new AnalysisFailure('already-buckled', 'the spectrum has no stable preload');
    const { shell, request, preloaded } = moving(problem);
    return (isDiscretelyHeld(shell) ? supportedSpectrum : responseSpectrum)(shell, request, {
      ...asked,
      preload: preloaded,
    });
  };
  const shaken = new CaseSpectra(cases, spectra, (loading, asked) => responseTo(under(loading), asked));

  const statics: Analysis<NonNullable<Problem['statics']>> = (still, asked, _, loading) =>
    shaken.addedTo(loading, async (swing) => {
      const withHeld = loading && pathProblemUnder(whole, loading);
      const problem = nonlinear && withHeld ? withHeld : { ...still, swing, withHeld };
      return problem.method.isSweep || context.crossCheck
        ? (await import('./report/sweep.js')).sweepResults(problem, asked, context.crossCheck, linear)
        : withWorseSign('static', problem, (imperfect) => staticResults(imperfect, asked, linear));
    });
  const transient: Analysis<NonNullable<Problem['transient']>> = (problem, asked, own, loading) => {
    return withWorseSign('history', problem, (imperfect, isReversed) => {
      // Each sign of an imperfection is saved as a case is.
      const id = problem.imperfections?.mode ? `${loading?.id ?? ''} ${isReversed ? '-' : '+'}` : loading?.id;
      const saving = id === undefined ? own : { ...own, checkpoints: checkpointsOf?.(id) };
      return quakeResults(nonlinear ? onSoil(imperfect) : moving(imperfect), asked, saving, () => hash(id));
    });
  };
  await run(whole.preload, async (problem, asked) => {
    const { shell, loadCase } = asked;
    let stable: Preload | undefined;
    await withWorseSign('preload', { ...problem, shell, loadCase }, (imperfect) => {
      stable = preloadOf(imperfect.shell, loadCase, whole.request, nonlinear);
      return {};
    });
    preload = stable;
    return { diagnostics: preloadYieldWarnings(whole, asked) };
  });
  await run(whole.statics, statics, additive);
  await run(ifStable(whole.modes), (problem, modes) => {
    const analyse = (imperfect: Problem) => modeResults(moving(imperfect), modes, governing?.map(under));
    const isSeen = whole.preload && whole.imperfections?.mode?.harmonic === 0;
    return isSeen ? withWorseSign('modes', problem, analyse, whole.preload?.loadCase) : analyse(problem);
  });
  const liquidAt = liquidsOf(whole.shell).flatMap((liquid) => whole.cardOf.get(liquid) ?? []);
  const sloshingModes = ifStable(whole.modes)?.count ?? 0;
  await run(liquidAt.map((at) => ({ at })).at(0), (problem, { at }) =>
    liquidResults(sloshingModes > 0 ? moving(problem) : problem, at, sloshingModes),
  );
  await run(
    whole.buckling,
    (problem, asked, _, loading) =>
      withWorseSign('buckling', loading ? heldProblemUnder(whole, loading) : problem, (imperfect) =>
        bucklingResults(imperfect, asked),
      ),
    governing,
  );
  const failing = remembered(async (loading?: Loading) => {
    const { FailureLoads } = await import('./report/failure-loads.js');
    return new FailureLoads(loading ? heldProblemUnder(whole, loading) : whole);
  });
  await run(whole.collapse, async (_, asked, __, loading) => (await failing(loading)).collapse(asked), governing);
  await run(whole.capacity, async (_, asked, __, loading) => (await failing(loading)).capacity(asked), governing);
  await run(nonlinear ? whole.transient : ifStable(whole.transient), transient, additive && signed(whole, additive));
  await run(ifStable(spectra ? spectra.get('') : spectrum), (problem, asked) =>
    spectrumResults(moving(problem), asked, responseTo(problem, asked), problem.shell),
  );
  for (const [loading, asked] of ifStable(shaken.needed) ?? []) {
    const problem = under(loading);
    const analyse = () => spectrumResults(moving(problem), asked, shaken.responseOf(loading, asked), problem.shell);
    const results = await runAnalysis(analyse, (failure) => failureDiagnostic(failure, asked.at), asked.at.card);
    analyses.push([{ ...results, case: loading.id }]);
  }
  if (soil) await run(soil.impedance, (problem, asked) => impedanceResults(problem, soil, asked));
  const springs = [footing, whole.shell.footing].find((used) => used instanceof SoilFooting && used.known.size > 0);
  if (springs instanceof SoilFooting && analyses.flat().some(({ tables }) => tables))
    await run(soil, (_, asked) => springResults(asked, springs));

  const found = analyses.flat();
  const diagnostics = fewColumnsWarnings(whole, Math.max(0, ...found.map(({ harmonic = 0 }) => harmonic)));
  const results = cases
    ? joinCases([...analyses, [{ case: '', diagnostics }]])
    : mergeResults({}, ...found, { diagnostics });
  const solution = solutionOf(results, { model: [segmentsTable(whole.shell)], ...CLOSING });
  const tookShortCut = isMeshedSparingly(whole.shell) || found.some((results) => results.tookShortCut);
  return { ...solution, takesConverge: whole.transient !== undefined, tookShortCut };
}
