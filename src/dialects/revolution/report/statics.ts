import { type Diagnostic, error, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { inBrief, percent, rounded } from '../../../diagnostics/numbers.js';
import { type ColumnSpec, tableOf } from '../../../results/from-rows.js';
import type { LazyTable } from '../../../results/table.js';
import {
  DISPLACEMENTS,
  elementGauges,
  type Gauges,
  hasHeld,
  highest,
  isDiscretelyHeld,
  largestStretch,
  liftingBeds,
  liftingStatics,
  type NonlinearStatics,
  nonlinearStatics,
  placeOf,
  type Statics,
  supportedGauges,
  supportedPathStatics,
  supportedStatics,
  UNSEATED,
  valuesAt,
  yielding,
} from '../../../solvers/revolution/index.js';
import { unmetTolerance } from '../../shared/results/accuracy.js';
import { mergeResults } from '../../shared/results/results.js';
import type { Problem } from '../read/problem.js';
import { bothWays, scaledForSwing } from './both-ways.js';
import { extremesResults } from './extremes.js';
import { firstYieldResults, pathYieldRows } from './first-yield.js';
import { foundationResults } from './foundation.js';
import type { HarmonicResults } from './harmonic-results.js';
import { contactResults } from './lifting.js';
import { plasticResults } from './plastic.js';

import { solvedAlone } from './static-cases.js';

import { supportResults } from './supports.js';

import { POINT_COLUMN, resultColumns, THETA_COLUMN } from './tables/columns.js';
import { meshTable, truncationTables } from './tables/model-tables.js';
import { stationTables } from './tables/station-tables.js';
import { supportTables } from './tables/support-tables.js';
import { staticHint, yieldedHint } from './warnings/convergence-hint.js';
import { skinWarnings } from './warnings/frame-warnings.js';
import { largeRotation, staticSimplifications } from './warnings/simplifications.js';

/** The theory errs by about as much as the strain. */
const SMALL_STRAIN = 0.05;

export function staticResults(
  problem: Problem,
  { at, steps, targets }: NonNullable<Problem['statics']>,
  linear = solvedAlone,
): HarmonicResults {
  const isOnSupports = isDiscretelyHeld(problem.shell);
  if (isOnSupports && !problem.nonlinear) {
    const supported = supportedStatics(problem.shell, problem.loadCase, problem.request);
    return elementResults(problem, supported, at, supportedGauges());
  }
  if (!problem.nonlinear) return elementResults(problem, linear(problem), at);
  const lifts = liftingBeds(problem.shell).length > 0;
  const { shell, loadCase, request } = problem;
  const supported = isOnSupports ? supportedPathStatics(shell, loadCase, request, steps, targets) : undefined;
  const statics =
    supported ??
    (lifts
      ? liftingStatics(shell, loadCase, request, steps)
      : nonlinearStatics(yielding(shell), loadCase, request, steps, targets));
  const gauges = supported && supportedGauges(true);
  const refined = {
    ...problem,
    request: { ...problem.request, tolerance: statics.tolerance ?? problem.request.tolerance },
  };
  const {
    tables = [],
    figures,
    errors,
    peaks,
    bounds,
    diagnostics = [],
  } = elementResults(refined, statics, at, gauges);
  const limits = statics.path.filter(({ isLimit }) => isLimit);
  const results: HarmonicResults = {
    tables: [...tables, pathTable(problem, statics)],
    figures,
    ...(statics.end === 'done' && { peaks, bounds }),
    errors: statics.end === 'done' ? errors : {},
    summary: limits.map(({ factor }, i) => ({ quantity: `limit factor ${i + 1}`, value: factor })),
    diagnostics: [
      ...(statics.end === 'done' ? diagnostics : []),
      ...pathDiagnostics(problem, statics, at, lifts),
      ...peakWarnings(problem, statics, at),
    ],
  };
  if (lifts && statics.end === 'done') return mergeResults(results, contactResults(problem, statics));
  const last = statics.steps.at(-1);
  if (!last || !statics.grid.yielding) return results;
  return mergeResults(results, { summary: pathYieldRows(problem, statics) }, plasticResults(problem, last.parts[0]));
}

export function elementResults(
  problem: Problem,
  solved: Statics,
  at: Location,
  gauges = elementGauges(problem.nonlinear),
): HarmonicResults {
  const statics = scaledForSwing(problem, solved);
  const mesh = { tables: [meshTable('mesh', statics.grid, statics.series)] };
  const results = methodResults(problem, statics, at, gauges);
  return bothWays(
    problem,
    statics,
    mergeResults(results, mesh, ...foundationResults(problem, statics)),
    gauges.ofModes?.(),
  );
}

/** What every method of statics reports. */
export function methodResults<Part>(
  problem: Problem,
  statics: Statics<Part>,
  at: Location,
  gauges: Gauges<Part>,
): HarmonicResults {
  const { request } = problem;
  const { errors, imbalance, series } = statics;
  const diagnostics = unmetTolerance(
    statics.attainable ?? errors,
    request.tolerance,
    at,
    statics.steps.at(-1)?.yielded ? yieldedHint(series.families.length > 1) : staticHint(problem),
  );
  if (imbalance > 1e-6) {
    const miss = `its loads miss balance by ${percent(imbalance)}`;
    const message = `the shell is free to move, and ${miss}; that much is taken as inertia`;
    diagnostics.push(warning('doubtful-input', message, at));
  }
  const figures = async () => (await import('./figures/figures.js')).staticFigures(problem, statics);
  return mergeResults(
    { tables: stationTables(problem, statics), figures, errors, diagnostics, harmonic: highest(series) },
    extremesResults(problem, statics, gauges),
    {
      diagnostics: staticSimplifications(problem, statics, gauges),
      tables: [...supportTables(problem, statics, gauges), ...truncationTables('truncation', problem.loadCase, series)],
    },
    supportResults(problem, statics, gauges),
    firstYieldResults(problem, statics, gauges, at),
  );
}

function pathDiagnostics(
  problem: Problem,
  { path, end, waves, verdicts }: NonlinearStatics,
  at: Location,
  lifts: boolean,
): Diagnostic[] {
  const diagnostics = largeRotation(Math.max(0, ...path.map(({ rotation }) => rotation)), at);
  const first = path.findIndex(({ isLimit, isStable }) => isLimit || !isStable);
  const between = (i: number): string => `${inBrief(path[i - 1]?.factor ?? 0)} and ${inBrief(path[i].factor)}`;
  if (waves) {
    const shape =
      waves.harmonic === undefined
        ? 'the wall crimps in shear'
        : `the shell buckles into waves around the ring, such as harmonic ${waves.harmonic}`;
    const event = `${shape}, at about ${rounded(waves.factor, 3)}`;
    const sequel = 'the results after that are those of an unstable state';
    const message = `between factors ${between(waves.index)} ${event}; ${sequel}`;
    const shell = problem.imperfections ? 'the shell with its imperfections' : 'a perfect shell';
    const closer = path[waves.index].hasYielded ? 'COLLAPSE' : 'BUCKLE';
    const hint = `that factor is for ${shell}${lifts ? '' : `; ${closer} gives it closely, with the shape and the place`}`;
    diagnostics.push(warning('limit-point', message, at, hint));
  }
  const unproved = verdicts.findIndex((verdict, i) => verdict === 'unproved' && !path[i].isLimit);
  if (unproved >= 0) {
    const message = `stability could be neither proved nor disproved at factor ${inBrief(path[unproved].factor)}`;
    const hint = path[unproved].hasYielded
      ? 'it would buckle if it had yielded all around the ring as it has in a part; COLLAPSE looks more closely'
      : 'the state is close to buckling, or its waves are too many to test; see the load-deflection table';
    diagnostics.push(warning('not-converged', message, at, hint));
  }
  if (path[first]?.isLimit) {
    const message = `the load passes a maximum at factor ${inBrief(path[first].factor)}, where a real shell would snap`;
    diagnostics.push(
      warning(
        'limit-point',
        message,
        at,
        `the load-deflection table shows the path${lifts ? '' : '; COLLAPSE stops at that factor, and refines it'}`,
      ),
    );
  } else if (first >= 0) {
    const message = `the path passes a bifurcation between factors ${between(first)}, and is unstable after it`;
    const hint = 'a small IMPERFECT MODE leads onto the other path';
    diagnostics.push(warning('limit-point', message, at, hint));
  }
  if (end === 'done') return diagnostics;
  const highest = inBrief(Math.max(0, ...path.map(({ factor }) => factor)));
  const message = `no equilibrium was found at the full load; the path reached factor ${highest}`;
  return [
    ...diagnostics,
    error('no-convergence', message, at, lifts ? UNSEATED : 'the shell may be unable to carry more'),
  ];
}

/** Of the state under the highest load. */
function peakWarnings(problem: Problem, { path }: NonlinearStatics, at: Location): Diagnostic[] {
  if (path.length === 0) return [];
  const { factor, parts } = path.reduce((peak, step) => (step.factor > peak.factor ? step : peak));
  const diagnostics = skinWarnings(problem, parts[0], 1, factor);
  const strain = largestStretch(parts[0]);
  if (strain <= SMALL_STRAIN) return diagnostics;
  const message = `the wall stretches by ${percent(strain)}, and the theory is for small strains`;
  const hint = 'expect an error of about that share; check the units of the modulus and of the loads';
  return [...diagnostics, warning('simplification', message, at, hint)];
}

function pathTable({ shell, watches, loadCase }: Problem, { path, scales, verdicts }: NonlinearStatics): LazyTable {
  const specs: ColumnSpec[] = [
    { name: 'increment', quantity: 'id', key: true },
    { name: 'factor', quantity: 'factor' },
    { name: 'state', quantity: 'text' },
    POINT_COLUMN,
    THETA_COLUMN,
    ...resultColumns(DISPLACEMENTS, scales),
  ];
  const from = hasHeld(loadCase) ? ', from the held loads at factor 0' : '';
  const heading = `The path of equilibrium${from}: stable in every harmonic, unstable, unproved, or at a limit of the load`;
  return tableOf('load-deflection', heading, specs, () =>
    watches.flatMap(({ point, theta, degrees }) =>
      path.map(({ factor, fields, isLimit }, i) => {
        const values = valuesAt(fields, [placeOf(shell.segments, point)], [theta]);
        const state = isLimit ? 'limit' : verdicts[i];
        return [i + 1, factor, state, point.id, degrees, ...values.subarray(0, DISPLACEMENTS.length)];
      }),
    ),
  );
}
