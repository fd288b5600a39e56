import { tableOf, unlisted } from '../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../results/table.js';
import {
  GroundHistory,
  heavyModesIn,
  LiquidReadings,
  liquidsOf,
  modesIn,
  Q,
  type Run,
  rayleighDamping,
  Seismograph,
  shaken,
  shellFor,
  type TransientSettings,
  yielding,
} from '../../../solvers/revolution/index.js';
import type { SolveContext } from '../../shared/dialect.js';
import { mergeResults, type Results } from '../../shared/results/results.js';
import { isWeighed, withStandingLiquids } from '../read/liquid.js';
import type { Problem } from '../read/problem.js';
import { upliftResults } from './foundation.js';
import type { HarmonicResults } from './harmonic-results.js';
import { liquidHistoryResults } from './shaken-liquid.js';
import { columnsOfKind, POINT_COLUMN, THETA_COLUMN, TIME_COLUMN, tidy } from './tables/columns.js';
import { baseColumns, baseTable, memberTables } from './tables/foundation-tables.js';
import { transientResults } from './transient.js';
import { columnForceWarnings } from './warnings/column-warnings.js';
import { preloadWarnings } from './warnings/preload-warnings.js';
import { contactWarnings, springWarnings } from './warnings/soil-warnings.js';

/** A transient, with whatever the ground, the columns and the soil add to it. */
export async function quakeResults(
  still: Problem,
  transient: NonNullable<Problem['transient']>,
  context: SolveContext,
  hash: () => string,
): Promise<HarmonicResults> {
  const { seismic, preloaded } = still;
  const loadCase = shaken(withStandingLiquids(still).loadCase, seismic.motions);
  const problem = {
    ...still,
    shell: shellFor(
      still.nonlinear ? yielding(still.shell) : still.shell,
      preloaded ? [loadCase, preloaded.loadCase] : [loadCase],
    ),
    loadCase,
  };
  const asked: TransientSettings = { ...transient.settings, preload: preloaded };
  const damping = seismic.rayleigh
    ? rayleighDamping(problem.shell, loadCase, problem.request, asked, seismic.rayleigh)
    : transient.settings.damping;
  const settings: TransientSettings = { ...asked, damping };
  const readings = liquidsOf(still.shell).length > 0 ? new LiquidReadings(still.shell, still.request) : undefined;
  const isPlain = !readings && seismic.motions.length === 0 && still.shell.columns.length === 0 && !seismic.soil;
  const gauged: TransientSettings = isPlain
    ? settings
    : { ...settings, gauge: (motion, shadow) => new Seismograph(motion, shadow, settings, readings) };
  const { run, ...results } = await transientResults(problem, { ...transient, settings: gauged }, context, hash);
  const factors = [
    { quantity: 'damping factor on the mass', value: damping.mass },
    { quantity: 'damping factor on the stiffness', value: damping.stiffness },
  ];
  return mergeResults(
    results,
    { summary: seismic.rayleigh ? factors : [] },
    { diagnostics: preloaded ? preloadWarnings(problem, 'TRANSIENT', modesIn(run.motion.space, preloaded)) : [] },
    ...(run.gauge instanceof Seismograph ? gaugeResults(still, run, run.gauge) : []),
    ...(run.gauge instanceof Seismograph ? liquidResults(still, run, run.gauge) : []),
  );
}

function liquidResults(problem: Problem, { record }: Run, { liquid, state }: Seismograph): Results[] {
  if (!liquid) return [];
  const times = Array.from({ length: record.state.count }, (_, i) => tidy(record.state.rows[i * record.width]));
  return [liquidHistoryResults(problem, liquid, times, state.basePeaks)];
}

function gaugeResults(problem: Problem, run: Run, seismograph: Seismograph): Results[] {
  const { state } = seismograph;
  const { shell, seismic } = problem;
  const heading = "The peak size of each member's forces, over every step";
  const tables = [
    ...memberTables('history-columns', heading, shell, state.memberPeaks),
    baseTable('base-peaks', shell, state.basePeaks),
    ...groundTables(problem, run, seismograph),
  ];
  const { space } = run.motion;
  const diagnostics = [
    ...columnForceWarnings(problem, 'TRANSIENT', state.memberPeaks, run.scales),
    ...contactWarnings(problem, 'TRANSIENT', space.grid, {
      base: state.basePeaks,
      bearing: { least: state.leastBearing, isLoaded: true },
    }),
    ...springWarnings(problem, 'TRANSIENT', seismic.soil ? heavyModesIn(space) : []),
  ];
  // Without its weight among the loads, any footing would seem to lift.
  if (!seismic.soil || !isWeighed(problem)) return [{ tables, diagnostics }];
  const uplift = { least: state.leastBearing, shareLifted: state.mostLifted };
  return [{ tables, diagnostics }, upliftResults('history-uplift', problem, uplift, run.scales[Q.ns])];
}

function groundTables({ shell, seismic, watches }: Problem, run: Run, seismograph: Seismograph): LazyTable[] {
  const history = new GroundHistory(seismic.motions, watches, run.record, seismograph);
  const times = Array.from(history.times, tidy);
  const baseSpecs = [TIME_COLUMN, ...baseColumns(shell, seismograph.state.basePeaks)];
  const baseRows = () => times.map((time, i) => [time, ...history.baseForces(i)]);
  const base = unlisted(tableOf('base-history', 'What the structure puts on the ground', baseSpecs, baseRows));
  if (seismic.motions.length === 0) return [base];

  const specs = [
    ...[TIME_COLUMN, POINT_COLUMN, THETA_COLUMN],
    ...columnsOfKind(['ur', 'uz', 'ut'], 'displacement', 1e-9 * (run.scales[Q.ur] + history.groundPeak('u'))),
    ...columnsOfKind(['ar', 'az', 'at'], 'acceleration', 1e-7 * history.groundPeak('a')),
  ];
  const rows = (): Cell[][] =>
    times.flatMap((time, i) =>
      watches.map(({ point, degrees }, w) => [time, point.id, degrees, ...history.absoluteMotion(i, w)]),
    );
  const heading = "Displacements and accelerations of the watched places, the ground's included";
  return [base, unlisted(tableOf('absolute-history', heading, specs, rows))];
}
