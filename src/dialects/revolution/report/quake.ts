import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { harmonicsOf } from '../../../fem/fourier/pattern.js';
import type { ColumnSpec } from '../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../results/table.js';
import { modesOf } from '../../../solvers/revolution/analyses/vibration.js';
import { Q, REPORTED } from '../../../solvers/revolution/results/quantities.js';
import { AXES, groundPath } from '../../../solvers/revolution/seismic/ground.js';
import { rayleighFactors, twoLowest } from '../../../solvers/revolution/seismic/rayleigh.js';
import { Seismograph } from '../../../solvers/revolution/seismic/seismograph.js';
import type { Run } from '../../../solvers/revolution/transient/run.js';
import type { TransientSettings } from '../../../solvers/revolution/transient/settings.js';
import type { SolveContext } from '../../shared/dialect.js';
import type { Problem } from '../read/problem.js';
import { shaken } from '../read/read-seismic.js';
import { type Extras, upliftExtras, withExtras } from './foundation.js';
import { baseColumns, baseTable } from './tables/base-table.js';
import { POINT_COLUMN, THETA_COLUMN, tidy } from './tables/columns.js';
import { type Findings, table } from './tables/findings.js';
import { memberTables } from './tables/member-table.js';
import { transientFindings } from './transient.js';
import { columnForceWarnings } from './warnings/column-warnings.js';
import { contactWarnings, heavyModes, springWarnings } from './warnings/soil-warnings.js';

const JUDGED_MODES = 6;
const TIME: ColumnSpec = { name: 'time', quantity: 'time', key: true };

/** A transient, with whatever the ground, the columns and the soil add to it. */
export async function quakeFindings(
  still: Problem,
  transient: NonNullable<Problem['transient']>,
  context: SolveContext,
  hash: () => string,
): Promise<Findings> {
  const { seismic } = still;
  const problem = { ...still, shell: shaken(still.shell, seismic) };
  const damping = dampingOf(problem, transient.settings);
  const settings: TransientSettings = { ...transient.settings, damping };
  const isPlain = seismic.motions.length === 0 && still.shell.columns.length === 0 && !seismic.soil;
  const gauged: TransientSettings = isPlain
    ? settings
    : { ...settings, gauge: (motion, shadow) => new Seismograph(motion, shadow, settings) };
  const { run, ...findings } = await transientFindings(problem, { ...transient, settings: gauged }, context, hash);
  const factors = [
    ['damping factor on the mass', damping.mass, null],
    ['damping factor on the stiffness', damping.stiffness, null],
  ];
  const summary = [...findings.summary, ...(seismic.rayleigh ? factors : [])];
  return withExtras(
    { ...findings, summary },
    ...(run.gauge instanceof Seismograph ? extrasOf(still, run, run.gauge) : []),
  );
}

function dampingOf(
  { shell, request, seismic: { rayleigh } }: Problem,
  settings: TransientSettings,
): TransientSettings['damping'] {
  if (!rayleigh) return settings.damping;
  const causes = [...shell.loads, ...settings.offsets, ...settings.velocities];
  const loaded = causes.flatMap(({ pattern }) => harmonicsOf(pattern));
  const omegas = rayleigh.omegas ?? twoLowest(shell, request, loaded.includes(1) ? 1 : (loaded[0] ?? 0));
  const [first, second] = omegas.map((omega, i) => ({ omega, damping: rayleigh.ratios[i] }));
  const { mass, stiffness } = rayleighFactors(first, second);
  if (mass >= -1e-12 * first.omega && stiffness >= -1e-12 / first.omega)
    return { mass: Math.max(0, mass), stiffness: Math.max(0, stiffness) };
  const hint = 'the two ratios of RAYLEIGH may differ by no more than their frequencies do';
  throw new AnalysisFailure('no-convergence', 'these damping ratios would feed energy into some modes', hint);
}

function extrasOf(problem: Problem, run: Run, { state }: Seismograph): Extras[] {
  const { shell, seismic } = problem;
  const members = memberTables(
    'history-columns',
    "The peak size of each member's forces, over every step",
    shell,
    state.memberPeaks,
  );
  const tables = [...members, baseTable('base-peaks', shell, state.basePeaks), ...groundTables(problem, run, state)];
  const { grid, families } = run.motion.space;
  const moving = seismic.soil ? [0, 1].filter((n) => families.some((family) => family.n === n)) : [];
  const diagnostics = [
    ...columnForceWarnings(problem, 'TRANSIENT', state.memberPeaks, run.scales),
    ...contactWarnings(problem, 'TRANSIENT', grid, state.basePeaks),
    ...springWarnings(problem, 'TRANSIENT', heavyModes(moving.flatMap((n) => modesOf(grid, n, JUDGED_MODES)))),
  ];
  // Without its weight among the loads, any footing would seem to lift.
  if (!seismic.soil || shell.loads.length === 0) return [{ tables, diagnostics }];
  const uplift = { least: state.leastBearing, shareLifted: state.mostLifted };
  return [{ tables, diagnostics }, upliftExtras('history-uplift', problem, uplift, run.scales[Q.ns])];
}

function groundTables(
  { shell, seismic, watches }: Problem,
  { record, scales }: Run,
  { kept, basePeaks }: Seismograph['state'],
): LazyTable[] {
  const { rows, count } = record.state;
  const times = Float64Array.from({ length: count }, (_, i) => rows[i * record.width]);
  const width = 6 + 3 * watches.length;
  const base = table(
    'base-history',
    'What the structure puts on the ground',
    [TIME, ...baseColumns(shell, basePeaks)],
    () => Array.from(times, (time, i) => [tidy(time), ...kept.slice(i * width, i * width + 6)]),
    true,
  );
  if (seismic.motions.length === 0) return [base];

  const paths = seismic.motions.map((motion) => ({ axis: AXES.indexOf(motion.axis), ...groundPath(motion, times) }));
  /** Along r, z and θ. */
  const ground = (part: 'u' | 'a', i: number, theta: number): number[] => {
    const [x, y, z] = [0, 1, 2].map((axis) =>
      paths.reduce((sum, path) => sum + (path.axis === axis ? path[part][i] : 0), 0),
    );
    return [x * Math.cos(theta) + y * Math.sin(theta), z, y * Math.cos(theta) - x * Math.sin(theta)];
  };
  const peak = (part: 'u' | 'a'): number =>
    Math.max(...paths.map((path) => path[part].reduce((most, value) => Math.max(most, Math.abs(value)), 0)));
  const specs: ColumnSpec[] = [
    ...[TIME, POINT_COLUMN, THETA_COLUMN],
    ...['ur', 'uz', 'ut'].map(
      (name): ColumnSpec => ({ name, quantity: 'displacement', noise: 1e-9 * (scales[Q.ur] + peak('u')) }),
    ),
    ...['ar', 'az', 'at'].map((name): ColumnSpec => ({ name, quantity: 'acceleration', noise: 1e-7 * peak('a') })),
  ];
  const absoluteRows = (): Cell[][] =>
    Array.from(times).flatMap((time, i) =>
      watches.map(({ point, theta, degrees }, w) => {
        const u = ground('u', i, theta).map((value, k) => value + rows[i * record.width + 1 + w * REPORTED.length + k]);
        const a = ground('a', i, theta).map((value, k) => (i === 0 ? 0 : value + kept[i * width + 6 + 3 * w + k]));
        return [tidy(time), point.id, degrees, ...u, ...a];
      }),
    );
  return [
    base,
    table(
      'absolute-history',
      "Displacements and accelerations of the watched places, the ground's included",
      specs,
      absoluteRows,
      true,
    ),
  ];
}
