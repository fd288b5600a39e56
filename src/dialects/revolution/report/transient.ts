import { Interruption, isStopped } from '../../../diagnostics/activity.js';
import { type Diagnostic, error } from '../../../diagnostics/diagnostic.js';
import { AnalysisFailure, failureDiagnostic } from '../../../diagnostics/failure.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import type { LazyTable } from '../../../results/table.js';
import {
  findSnap,
  hasStrength,
  highest,
  type Run,
  type Snap,
  TransientAnalysis,
  WaveWatch,
} from '../../../solvers/revolution/index.js';
import { preloadName } from '../../shared/cards/preload.js';
import type { SolveContext } from '../../shared/dialect.js';
import { mergeResults } from '../../shared/results/results.js';
import { encodeCheckpoint, resumedAnalysis } from '../checkpoint/file.js';
import type { Problem } from '../read/problem.js';
import { Film, stateOf } from './figures/film.js';
import type { HarmonicResults } from './harmonic-results.js';
import { elasticHistoryWarnings, viscousFlowWarnings } from './history-yield.js';
import { plasticResults } from './plastic.js';
import { historyPeaks, historyTables, snapTable } from './tables/history-tables.js';
import { meshTable, truncationTables } from './tables/model-tables.js';
import { noJumpWarning, snapWarnings } from './warnings/history-limits.js';
import { historyWarnings } from './warnings/history-warnings.js';
import { largeRotation } from './warnings/simplifications.js';

type Driver = Pick<SolveContext, 'checkpoints' | 'progress'>;

const PAUSE_EVERY_MS = 100;

export async function transientResults(
  problem: Problem,
  transient: NonNullable<Problem['transient']>,
  context: SolveContext,
  hash: () => string,
): Promise<HarmonicResults & { readonly run: Run }> {
  const { at } = transient;
  const { shell, loadCase, request } = problem;
  const saved = context.checkpoints?.resume;
  const analysis = saved
    ? resumedAnalysis(saved, hash(), problem, transient.settings)
    : new TransientAnalysis(shell, loadCase, request, transient.settings);
  const save = (): void => context.checkpoints?.save?.(encodeCheckpoint(hash(), analysis));
  const stage = stagesOf(context, [1, context.converge ? 2 : 0, transient.snap ? 4 : 0]);
  const film = new Film(transient.settings.schedule.end);
  const waves = new WaveWatch();
  const faults: Diagnostic[] = [];
  let change: Errors = {};
  let snap: Snap | undefined;
  try {
    await drive(steps(analysis, film, waves), stage(0), save);
    save();
    if (context.converge) change = await drive(convergence(analysis), stage(1), save);
    if (transient.snap) snap = await drive(findSnap(analysis, transient.snap), stage(2), save);
  } catch (fault) {
    const time = inBrief(analysis.run.state.motion.time);
    if (fault instanceof Interruption) faults.push(error('interrupted', `stopped at time ${time}`, at));
    else if (fault instanceof AnalysisFailure) faults.push(failureDiagnostic(fault, at));
    else throw fault;
  }

  const { run, series, errors } = analysis;
  const { pseudoLoads } = run.state.motion;
  const created = pseudoLoads && {
    'energy balance': Math.abs(pseudoLoads.createdEnergy) / (pseudoLoads.peakEnergy || 1),
  };
  const members = run.gauge?.memberError;
  const estimates = {
    'displacement histories': errors.displacements,
    'rotation histories': errors.rotations,
    'resultant histories': errors.resultants,
    'displacement histories from the time step': run.stepErrors.displacements,
    'resultant histories from the time step': run.stepErrors.resultants,
    ...created,
    ...change,
    'rotation histories from the time step': run.stepErrors.rotations,
    ...(members === undefined ? {} : { 'column force histories': members }),
  };
  const results: HarmonicResults & { readonly run: Run } = {
    run,
    harmonic: highest(series),
    tables: [
      ...historyTables(problem.watches, run).map((table) => headedFor(problem, table)),
      ...(snap ? [snapTable(snap)] : []),
      ...truncationTables('history-truncation', loadCase, series),
      meshTable('history-mesh', run.motion.space.grid, series),
    ],
    figures: async () => (await import('./figures/figures.js')).transientFigures(problem, film, run.scales),
    errors: run.state.step > 0 ? estimates : {},
    peaks: snap ? undefined : () => historyPeaks(problem.watches, run),
    summary: snap?.jumps
      ? [
          { quantity: 'highest factor that holds', value: snap.below.factor },
          { quantity: 'lowest factor that snaps', value: snap.above.factor },
        ]
      : [],
    diagnostics: [
      ...(faults.length > 0 ? [] : historyWarnings(problem, analysis, change, waves, transient)),
      ...(snap ? snapWarnings(snap, transient.settings.schedule.end, transient.snap?.at ?? at) : []),
      ...largeRotation(pseudoLoads?.rotation ?? 0, at),
      ...(snap && !snap.jumps ? [noJumpWarning(snap, at)] : []),
      ...faults,
    ],
  };
  if (!hasStrength(shell)) return results;
  if (!problem.nonlinear)
    return mergeResults(results, { diagnostics: elasticHistoryWarnings(problem, analysis, film, at) });
  const state = stateOf(run.motion);
  const diagnostics = viscousFlowWarnings(analysis, state, transient.dampingAt ?? at);
  return mergeResults(results, plasticResults(problem, state, 'transient'), { diagnostics });
}

function headedFor(problem: Problem, table: LazyTable): LazyTable {
  if (!problem.preloaded) return table;
  const own = problem.preload?.name
    ? 'with its own stresses only in a case that holds its loads'
    : 'with its own displacements and stresses';
  return { ...table, heading: `${table.heading}; about ${preloadName(problem.preload?.name)}, ${own}` };
}

/** For each stage of the work, a context whose progress fills that stage's part of the bar. */
function stagesOf(context: SolveContext, costs: readonly number[]): (stage: number) => Driver {
  const before = (stage: number): number => costs.slice(0, stage).reduce((sum, cost) => sum + cost, 0);
  return (stage) => {
    const [start, total] = [before(stage), before(costs.length)];
    const progress = (share: number): void => context.progress?.((start + share * costs[stage]) / total);
    return { checkpoints: context.checkpoints, progress };
  };
}

function* steps(analysis: TransientAnalysis, film: Film, waves: WaveWatch): Generator<number, void> {
  film.watch(analysis.run);
  while (!analysis.run.isDone) {
    analysis.advance();
    film.watch(analysis.run);
    const { pseudoLoads, state } = analysis.run.motion;
    if (pseudoLoads) waves.watch(pseudoLoads.large, state.time);
    yield analysis.run.state.motion.time / analysis.settings.schedule.end;
  }
}

function* convergence(analysis: TransientAnalysis): Generator<number, Errors> {
  const run = analysis.convergenceRun();
  while (!run.isDone) {
    run.advance();
    yield run.state.motion.time / analysis.settings.schedule.end;
  }
  const { displacements, resultants } = run.gridErrors;
  return {
    'displacement histories at half the step': displacements,
    'resultant histories at half the step': resultants,
  };
}

/** Runs work that yields its share done, pausing for signals and checkpoints. */
async function drive<Result>(work: Generator<number, Result>, context: Driver, save: () => void): Promise<Result> {
  for (let next = work.next(), due = 0; ; next = work.next()) {
    if (next.done) return next.value;
    context.progress?.(Math.min(1, next.value));
    if (performance.now() < due) continue;
    const order = (await context.checkpoints?.pause()) ?? ((await isStopped()) ? 'stop' : 'go-on');
    if (order !== 'go-on') save();
    if (order === 'stop') throw new Interruption();
    due = performance.now() + PAUSE_EVERY_MS;
  }
}
