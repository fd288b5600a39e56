import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { unlessFailed } from '../../../diagnostics/failure.js';
import { inBrief, percent } from '../../../diagnostics/numbers.js';
import { HIGHEST_HARMONIC } from '../../../fem/fourier/pattern.js';
import { type ColumnSpec, tableOf } from '../../../results/from-rows.js';
import { HARMONICS_LEFT_OUT } from '../../../results/short-cuts.js';
import type { LazyTable } from '../../../results/table.js';
import {
  CREDIBLE_STRAIN,
  couplesBuckles,
  crestOf,
  DISPLACEMENTS,
  type Eigenmode,
  effectiveMass,
  hasHeld,
  type Instability,
  isCoupled,
  isDiscretelyHeld,
  isUneven,
  isWavy,
  linearBuckling,
  lowestOf,
  movingHarmonic,
  nonlinearBuckling,
  normalShape,
  overturns,
  participation,
  requireStanding,
  type Spectrum,
  shapeOf,
  sizeOf,
  supportedBuckling,
  supportedPathBuckling,
  supportedVibration,
  totalMass,
  type UnevenBuckling,
  type UnevenInstability,
  unevenBuckling,
  unevenPathBuckling,
  unevenVibration,
  vibration,
} from '../../../solvers/revolution/index.js';
import { multipliedLoads } from '../../shared/cards/hold.js';
import { preloadName } from '../../shared/cards/preload.js';
import { unmetTolerance } from '../../shared/results/accuracy.js';
import { mergeResults } from '../../shared/results/results.js';
import type { SummaryRow } from '../../shared/results/summary.js';
import type { Problem } from '../read/problem.js';
import { bucklingYieldResults } from './first-yield.js';
import type { HarmonicResults } from './harmonic-results.js';
import { stablePathResults } from './stable-path.js';
import { type OnFound, orFoundSoFar } from './stopped-search.js';
import { columnsOfKind, MODE_COLUMNS, placeCells, placeColumns, resultColumns } from './tables/columns.js';
import { CREST_COLUMNS, crestCells, crestInWords } from './tables/crest-cells.js';
import { crimpingWarning, soonerWarnings } from './warnings/buckling-warnings.js';
import { giveWarnings, localModeWarnings } from './warnings/column-warnings.js';
import { convergenceHint } from './warnings/convergence-hint.js';
import { vibratingFrameWarnings } from './warnings/frame-warnings.js';
import { preloadWarnings } from './warnings/preload-warnings.js';
import { bucklingSimplifications, largeRotation, modeSimplifications } from './warnings/simplifications.js';
import { springWarnings } from './warnings/soil-warnings.js';

const TURN = 2 * Math.PI;

/** @param loaded the problem under each of the loads that the modes may be mistaken to hold for */
export function modeResults(
  problem: Problem,
  asked: NonNullable<Problem['modes']>,
  loaded: readonly Problem[] = [problem],
): HarmonicResults {
  // Under a preload that couples the harmonics, the modes of single ones are not the answer.
  const isUncoupled = !problem.preload || !isUneven(problem.preload.loadCase);
  return orFoundSoFar('modes', asked.at, (onFound) =>
    allModes(problem, asked, loaded, isUncoupled ? onFound : undefined),
  );
}

function allModes(
  problem: Problem,
  { at, count }: NonNullable<Problem['modes']>,
  loaded: readonly Problem[],
  onFound?: OnFound,
): HarmonicResults {
  const { shell, request, preloaded } = problem;
  const spectrum = isDiscretelyHeld(shell)
    ? supportedVibration(shell, request, count, preloaded)
    : vibration(shell, { ...request, onFound }, count, preloaded);
  onFound?.(spectrum.modes);
  const modes = spectrum.modes.filter(({ number }) => number <= count);
  const ofColumns = spectrum.modes.filter(({ number }) => number > count);
  const specs = [...MODE_COLUMNS, ...columnsOfKind(['omega', 'frequency'], 'frequency')];
  const opening = problem.preloaded ? `About ${preloadName(problem.preload?.name)}, in` : 'In';
  const heading = `${opening} radians and in cycles per unit of time; a free rigid motion has 0`;
  const rowsOf = (listed: readonly Eigenmode[], before: number) =>
    listed.map(({ harmonic, number, value }) => [harmonic, number - before, value, value / TURN]);
  const between = 'Modes in which the columns vibrate between their rings';
  const lowest = lowestOf(spectrum.modes);
  const isLocal = lowest !== undefined && lowest.number > count;
  const moving = modes.filter((mode) => movingHarmonic(mode) <= 1 && !mode.space.families[0].sine);
  const coupled =
    problem.preloaded && unevenVibration(problem.shell, problem.request, count, problem.preloaded, spectrum);
  const results: HarmonicResults = {
    tables: [
      tableOf('modes', heading, specs, rowsOf(modes, 0)),
      ...(ofColumns.length > 0 ? [tableOf('column-modes', between, specs, rowsOf(ofColumns, count))] : []),
      ...(moving.length > 0 ? [participationTable(problem, moving)] : []),
      shapesTable('mode-shapes', problem, modes),
    ],
    figures: async () => [
      ...(await import('./figures/figures.js')).modeFigures(problem, 'modes', modes),
      ...(await import('./figures/preload-chart.js')).preloadCharts(problem, modes),
    ],
    errors: spectrum.errors,
    summary: lowest ? modeSummary(lowest, isLocal) : [],
    diagnostics: [
      ...searchDiagnostics(problem, coupled ?? spectrum, at),
      ...vibratingFrameWarnings(problem, modes),
      ...(isLocal ? localModeWarnings(problem, at) : []),
      ...giveWarnings(problem, modes),
      ...springWarnings(problem, 'MODES', modes),
      ...modeSimplifications(problem, modes, loaded),
      ...preloadWarnings(problem, 'MODES', modes, coupled !== undefined),
    ],
    harmonic: spectrum.searched,
  };
  if (!coupled) return results;
  // The modes about the preload's mean still speak for what the model leaves out.
  const ofAll = `${heading}. The preload couples the harmonics: these are the lowest of all, each under the one that dominates it`;
  return {
    ...results,
    tables: [
      tableOf('modes', ofAll, specs, rowsOf(coupled.modes, 0)),
      shapesTable('mode-shapes', problem, coupled.modes),
    ],
    figures: async () => (await import('./figures/figures.js')).modeFigures(problem, 'modes', coupled.modes),
    errors: coupled.errors,
    summary: coupled.modes.slice(0, 1).flatMap((mode) => modeSummary(mode, false)),
  };
}

function modeSummary({ value, harmonic, space }: Eigenmode, isLocal: boolean): SummaryRow[] {
  return [
    { quantity: 'lowest frequency', value: value / TURN, at: `harmonic ${harmonic}${isLocal ? ', columns' : ''}` },
    { quantity: 'total mass', value: totalMass(space.grid) },
  ];
}

export function bucklingMethod({ shell, loadCase, nonlinear }: Problem) {
  if (isDiscretelyHeld(shell)) return nonlinear ? supportedPathBuckling : supportedBuckling;
  if (couplesBuckles(shell, loadCase) || isWavy(shell)) return nonlinear ? unevenPathBuckling : unevenBuckling;
  return nonlinear ? nonlinearBuckling : linearBuckling;
}

/** Waves and supports make a path as dear as yielding does, and the theory takes them to about 1%, so they have its default tolerance. */
function withPathTolerance(problem: Problem): Problem {
  const { shell, request, nonlinear } = problem;
  const isDear = isWavy(shell) || (nonlinear && isDiscretelyHeld(shell));
  if (!isDear || request.yieldingTolerance === undefined) return problem;
  return { ...problem, request: { ...request, tolerance: request.yieldingTolerance } };
}

type Found = Spectrum<Eigenmode & Partial<Instability>> & Partial<Omit<UnevenBuckling & UnevenInstability, 'modes'>>;

export function bucklingResults(problem: Problem, asked: NonNullable<Problem['buckling']>): HarmonicResults {
  return orFoundSoFar('buckling', asked.at, (onFound) => allBuckles(problem, asked, onFound));
}

function allBuckles(
  given: Problem,
  { at, count }: NonNullable<Problem['buckling']>,
  onFound: OnFound,
): HarmonicResults {
  const problem = withPathTolerance(given);
  const { shell, loadCase, request, nonlinear } = problem;
  if (hasHeld(loadCase) && loadCase.loads.every(({ isHeld }) => isHeld)) {
    requireStanding(shell, loadCase, request, nonlinear, 'held');
    return {};
  }
  const these = hasHeld(loadCase) ? multipliedLoads(true) : 'these loads';
  const found: Found = bucklingMethod(problem)(shell, loadCase, { ...request, onFound }, count);
  onFound(found.modes);
  // The limit of crimping speaks for the harmonics beyond the last.
  const searched = found.crimping ? 0 : found.searched;
  const spectrum = { ...found, searched, errors: { 'buckling factors': found.errors.factors } };
  const { modes, errors } = spectrum;
  const specs: ColumnSpec[] = [
    ...MODE_COLUMNS,
    { name: 'factor', quantity: 'factor' },
    { name: 'kind', quantity: 'text' },
    ...CREST_COLUMNS,
  ];
  const shellIs = problem.imperfections
    ? 'the shell with its imperfections'
    : 'a perfect shell; a real one may buckle far below them';
  const factors = `Factors on ${multipliedLoads(hasHeld(loadCase))}, for ${shellIs}`;
  const heading = found.isAbridged ? `${factors}. ${HARMONICS_LEFT_OUT}` : factors;
  const rows = () =>
    modes.map((mode) => [mode.harmonic, mode.number, mode.value, mode.kind ?? 'bifurcation', ...crestCells(mode)]);
  const lowest = lowestOf(modes);
  const diagnostics = [...searchDiagnostics(problem, spectrum, at), ...largeRotation(lowest?.rotation ?? 0, at)];
  diagnostics.push(...bucklingSimplifications(problem, lowest));
  const swaying = modes.find((mode) => mode.harmonic === 1 || isCoupled(mode));
  if (swaying && unlessFailed(() => overturns(swaying, loadCase))) {
    const message = 'the shell is free to tip over, and any part of these loads would tip it';
    const hint = 'the factors of harmonic 1 are for a shell held level at its widest ring; FIX it as it is really held';
    diagnostics.push(warning('doubtful-input', message, at, hint));
  }
  const { crimping } = found;
  if (crimping) diagnostics.push(crimpingWarning(crimping, at));
  const least = crimping?.factor ?? lowest?.value;
  const isBent = least === undefined && isWavy(shell);
  const stable = isBent && found.path ? stablePathResults(found.path, found.outlived, at) : undefined;
  if (least === undefined) {
    const what = request.harmonics ? 'the shell in these harmonics' : 'the shell';
    const message = `no multiple of ${these} buckles ${what} before its strains or rotations outgrow the theory`;
    if (!stable) diagnostics.push(warning('no-buckling', message, at));
  } else if (least < 0) {
    const reversed = `the negative factors are for the reversed loads, the least being ${inBrief(least)}`;
    const message = `${these} cannot buckle the shell; ${reversed}`;
    diagnostics.push(warning('no-buckling', message, at, 'pressure is positive along n, to the right of travel'));
  } else if (found.strain && found.strain > CREDIBLE_STRAIN) {
    const message = `the lowest factor would strain the wall by ${percent(found.strain)}, far beyond the theory`;
    diagnostics.push(warning('no-buckling', message, at, 'the material will fail before the shell buckles'));
  } else if (lowest && !crimping) diagnostics.push(...soonerWarnings(problem, lowest, at, found));
  const shape = crimping || !lowest ? 'shear crimping' : `harmonic ${lowest.harmonic}, ${crestInWords(lowest)}`;
  const results: HarmonicResults = {
    tables: [tableOf('buckling', heading, specs, rows), shapesTable('buckling-shapes', problem, modes)],
    figures: async () => (await import('./figures/figures.js')).modeFigures(problem, 'buckling', modes),
    errors,
    summary: least === undefined ? [] : [{ quantity: 'lowest buckling factor', value: least, at: shape }],
    tookShortCut: found.isAbridged,
    diagnostics,
  };
  return mergeResults(results, stable ?? {}, bucklingYieldResults(problem, least, at));
}

function searchDiagnostics(problem: Problem, { errors, searched }: Spectrum, at: Location): Diagnostic[] {
  const { request } = problem;
  const diagnostics = unmetTolerance(errors, request.tolerance, at, convergenceHint(problem));
  if (request.harmonics || searched < HIGHEST_HARMONIC) return diagnostics;
  const message = `the search ended at harmonic ${searched}, and a lower mode may lie beyond`;
  return [...diagnostics, warning('not-converged', message, at)];
}

function participationTable({ request }: Problem, modes: readonly Eigenmode[]): LazyTable {
  const mass = totalMass(modes[0].space.grid);
  const specs: ColumnSpec[] = [
    ...MODE_COLUMNS,
    { name: 'direction', quantity: 'text' },
    { name: 'participation', quantity: 'ratio', noise: 1e-6 },
    { name: 'effective_mass', quantity: 'mass', noise: 1e-10 * mass },
    { name: 'share', quantity: 'ratio', noise: 1e-10 },
  ];
  const heading = 'In a translation along z or x, for the shapes of mode-shapes; share is of the total mass';
  return tableOf('participation', heading, specs, () =>
    modes.map((mode) => {
      const effective = effectiveMass(mode);
      const crest = isCoupled(mode) ? crestOf(mode.space, mode.vector) : undefined;
      const { peak } = normalShape(shapeOf(mode), request.stations, crest);
      const direction = movingHarmonic(mode) === 0 ? 'z' : 'x';
      return [mode.harmonic, mode.number, direction, participation(mode) * peak, effective, effective / mass];
    }),
  );
}

export function shapesTable(name: string, { shell, request }: Problem, modes: readonly Eigenmode[]): LazyTable {
  const size = sizeOf(shell);
  const specs: ColumnSpec[] = [
    ...MODE_COLUMNS,
    { name: 'part', quantity: 'text', key: true },
    ...placeColumns(size),
    ...resultColumns(DISPLACEMENTS, [1e3, 1e3, 1e3, 1e3, 1e3 / size]),
  ];
  const heading =
    'Amplitudes for a peak of 1. In the cos part ut goes as sin n theta; in the sin part, as -cos n theta';
  const rows = () =>
    modes.flatMap((mode) => {
      const fields = shapeOf(mode);
      const crest = isCoupled(mode) ? crestOf(mode.space, mode.vector) : undefined;
      return normalShape(fields, request.stations, crest).amplitudes.flatMap((part, f) => {
        const keys = [fields[f].family.n, mode.number, fields[f].family.sine ? 'sin' : 'cos'];
        return part.map((values, i) => [...keys, ...placeCells(request.stations[i]), ...values]);
      });
    });
  const parts = modes.reduce((sum, mode) => sum + mode.space.families.length, 0);
  return { ...tableOf(name, heading, specs, rows), unlisted: true, rows: parts * request.stations.length };
}
