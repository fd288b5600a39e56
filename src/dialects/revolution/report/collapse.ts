import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { percent, rounded } from '../../../diagnostics/numbers.js';
import { type Chart, chart } from '../../../results/figure.js';
import { type ColumnSpec, idKey, idSpec, tableOf } from '../../../results/from-rows.js';
import {
  type Eigenmode,
  hasHeld,
  isDiscretelyHeld,
  isUneven,
  isWavy,
  largestStretch,
  type PathCollapse,
  type PlasticLimit,
  pathCollapse,
  peakOf,
  type Request,
  requireStanding,
  risingPart,
  stepsOf,
  strainingAt,
  yielding,
} from '../../../solvers/revolution/index.js';
import { multipliedLoads } from '../../shared/cards/hold.js';
import { unmetTolerance } from '../../shared/results/accuracy.js';
import { COLLAPSE_COLUMNS, PATH_CHART, PATH_COLUMNS, withoutCollapse } from '../../shared/results/collapse.js';
import { mergeResults, type Results } from '../../shared/results/results.js';
import type { AskedCollapse, Problem } from '../read/problem.js';
import { shapesTable } from './modes.js';
import { plasticResults } from './plastic.js';
import { stillStable } from './stable-path.js';
import { CREST_COLUMNS, crestCells, crestInWords } from './tables/crest-cells.js';
import { strainedPlaces, zonesTable } from './tables/yielded-zones.js';
import { crimpingWarning } from './warnings/buckling-warnings.js';
import { bucklingFrameWarnings } from './warnings/frame-warnings.js';
import { bucklingSimplifications, largeRotation } from './warnings/simplifications.js';

/** Without a TOLERANCE card. Hinges converge slowly, and around the ring the most slowly. */
const TOLERANCES = { even: 5e-3, uneven: 2e-2 };
/** Below this share of the peak, a mechanism's strain is that of a rigid part. */
const RIGID = 1e-3;
/** The theory errs by about as much as the strain. */
const SMALL_STRAIN = 0.05;

/** A limit has no path. What can be drawn is how its bounds settle. */
const BOUNDS_CHART: Chart = {
  ...chart('The bounds on the limit, from coarse to fine', 'collapse-bounds', 'trial', ['lower', 'upper']),
  dots: true,
  xLabel: 'mesh and series',
  yLabel: 'load factor',
};

export function collapseRequest({ request, shell, loadCase }: Problem, { tolerance }: AskedCollapse): Request {
  return {
    ...request,
    tolerance:
      tolerance ??
      (isUneven(loadCase) || isWavy(shell) || isDiscretelyHeld(shell) ? TOLERANCES.uneven : TOLERANCES.even),
  };
}

export function limitResults(
  problem: Problem,
  asked: AskedCollapse,
  { mode, straining, error, trials }: PlasticLimit,
): Results {
  const heading = `The plastic limit, as a factor on ${multipliedLoads(hasHeld(problem.loadCase))}; a thin shell may buckle far below it`;
  const scale = 1 / [...straining.points.values()].reduce((most, point) => Math.max(most, peakOf(point)), 0);
  const specs: ColumnSpec[] = [
    idKey('trial'),
    ...['elements', 'degree', 'last_harmonic'].map(idSpec),
    { name: 'lower', quantity: 'factor' },
    { name: 'upper', quantity: 'factor' },
  ];
  const rows = trials.map(({ space: { grid, families }, lower, upper }, i) => {
    return [i + 1, grid.elements.length, grid.degree, families[families.length - 1].n, lower, upper];
  });
  const bounds =
    'Bounds on the limit of each mesh and series, by stresses in balance and by a mechanism. Finer ones give less';
  const zones = 'Where the mechanism strains the shell, for a peak of 1';
  return mergeResults(modeResults(problem, asked, 'plastic', heading, mode, error), {
    tables: [
      zonesTable(zones, strainedPlaces(straining, scale), RIGID),
      tableOf('collapse-bounds', bounds, specs, rows),
    ],
    figures: async () => [
      (await import('./figures/collapse-figures.js')).yieldedZonesView(
        straining,
        'the mechanism, for a peak of 1',
        scale,
      ),
      ...(trials.length > 1 ? [BOUNDS_CHART] : []),
    ],
  });
}

export function pathCollapseResults(problem: Problem, asked: AskedCollapse): Results {
  const { shell, loadCase, request } = problem;
  if (risingPart(loadCase).loads.length === 0) {
    if (hasHeld(loadCase)) requireStanding(yielding(shell), loadCase, request, true, 'held');
    return {};
  }
  const found = pathCollapse(shell, loadCase, collapseRequest(problem, asked));
  const { end, factor, mode, crimping, system } = found;
  const path = pathResults(problem, found, asked.at);
  if (crimping) {
    const summary = [{ quantity: 'collapse factor', value: factor, at: 'shear crimping' }];
    return mergeResults({ summary, diagnostics: [crimpingWarning(crimping, asked.at)] }, path);
  }
  if (found.outlived) return mergeResults({ diagnostics: [stillStable(factor, found.outlived, asked.at)] }, path);
  if (!mode)
    return mergeResults({ diagnostics: [withoutCollapse(end === 'lost' ? end : 'beyond', factor, asked.at)] }, path);
  const moduli = system.history
    ? '; bifurcation is judged by the moduli of deformation theory'
    : ', for an elastic shell';
  const heading = `The first limit point or bifurcation, as a factor on ${multipliedLoads(hasHeld(loadCase))}${moduli}`;
  return mergeResults(modeResults(problem, asked, end, heading, mode, found.error ?? 1), path, {
    errors: found.strainError === undefined ? {} : { 'greatest plastic strain at collapse': found.strainError },
    diagnostics: [
      ...leftOutWarnings(problem, found, asked.at),
      ...bucklingFrameWarnings(problem, mode),
      ...bucklingSimplifications(problem, mode),
    ],
  });
}

function modeResults(
  problem: Problem,
  asked: AskedCollapse,
  kind: string,
  heading: string,
  mode: Eigenmode,
  error: number,
): Results {
  const specs = [...COLLAPSE_COLUMNS, idSpec('harmonic'), ...CREST_COLUMNS];
  const errors = { 'collapse factor': error };
  const where = `${kind}, harmonic ${mode.harmonic}, ${crestInWords(mode)}`;
  const hint =
    'the factor falls as hinges sharpen; a concentrated load converges slowly, so spread it over its real area';
  return {
    tables: [
      tableOf('collapse', heading, specs, [[kind, mode.value, mode.harmonic, ...crestCells(mode)]]),
      shapesTable('collapse-shapes', problem, [mode]),
    ],
    figures: async () =>
      (await import('./figures/collapse-figures.js')).collapseModeFigures(
        problem,
        mode,
        `factor ${rounded(mode.value, 5)}: ${where}`,
      ),
    summary: [{ quantity: 'collapse factor', value: mode.value, at: where }],
    errors,
    diagnostics: unmetTolerance(errors, collapseRequest(problem, asked).tolerance, asked.at, hint),
  };
}

/** The path, and its last state. */
function pathResults(problem: Problem, found: PathCollapse, at: Location): Results {
  const { system, points, mode } = found;
  const specs: ColumnSpec[] = [...PATH_COLUMNS, { name: 'plastic_strain', quantity: 'strain' }];
  const from = hasHeld(system.loadCase) ? ' from the held loads' : '';
  const heading = `The path${from}, with the greatest displacement and equivalent plastic strain`;
  const rows = () => stepsOf(found).map((step, i) => [i + 1, step.factor, step.displacement, step.plasticStrain]);
  const results: Results = { tables: [tableOf('collapse-path', heading, specs, rows)], figures: () => [PATH_CHART] };
  const last = points.at(-1);
  if (!last) return results;
  const state = system.equilibrium(last);
  const rotated = mode ? largeRotation(system.large.rotation, at) : [];
  const diagnostics = mode && !system.history ? [...rotated, ...stretchWarnings(largestStretch(state), at)] : rotated;
  const places = strainedPlaces(strainingAt(system, last));
  if (!places.some(({ strain }) => strain > 0)) return { ...results, diagnostics };
  const zones = zonesTable('Where the shell has yielded at the end of the path, with the peak of each zone', places, 0);
  return mergeResults(
    results,
    { tables: [zones], diagnostics },
    mode ? plasticResults(problem, state, 'collapse') : {},
  );
}

function stretchWarnings(stretch: number, at: Location): Diagnostic[] {
  if (stretch <= SMALL_STRAIN) return [];
  const message = `the wall stretches by ${percent(stretch)} before it collapses, and the theory is for small strains`;
  return [warning('simplification', message, at, 'expect an error of about that share; for a metal, add YIELD')];
}

function leftOutWarnings({ request }: Problem, { leftOut }: PathCollapse, at: Location): Diagnostic[] {
  if (leftOut === undefined) return [];
  const message = `harmonic ${leftOut}, which lies outside the series, may buckle sooner`;
  const hint = request.harmonics ? 'without HARMONICS, the series grows as far as the buckle needs' : undefined;
  return [warning('simplification', message, at, hint)];
}
