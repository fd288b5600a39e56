import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { inBrief, percent, rounded } from '../../../diagnostics/numbers.js';
import { type ColumnSpec, tableOf, unlisted } from '../../../results/from-rows.js';
import type { LazyTable } from '../../../results/table.js';
import {
  DISPLACEMENTS,
  heavyModes,
  massShare,
  pseudoAcceleration,
  Q,
  type QuantityName,
  RESULTANTS,
  type Shell,
  type SpectrumResponse,
  sizeOf,
  upliftUnder,
} from '../../../solvers/revolution/index.js';
import { preloadName } from '../../shared/cards/preload.js';
import { unmetTolerance } from '../../shared/results/accuracy.js';
import { largestIn } from '../../shared/results/largest.js';
import { mergeResults } from '../../shared/results/results.js';
import { isWeighed } from '../read/liquid.js';
import type { Problem, Seismic } from '../read/problem.js';
import { spectrumYieldWarnings } from './first-yield.js';
import { upliftResults } from './foundation.js';
import type { HarmonicResults } from './harmonic-results.js';
import { liquidSpectrumResults } from './shaken-liquid.js';
import { spectrumSupportTables } from './supports.js';
import { placeColumns, resultColumns, THETA_COLUMN } from './tables/columns.js';
import { baseTable, memberTables } from './tables/foundation-tables.js';
import { LEADING } from './tables/history-tables.js';
import { quantityRows, stationRows } from './tables/station-tables.js';
import { columnForceWarnings } from './warnings/column-warnings.js';
import { cornersUnsound } from './warnings/corner-warnings.js';
import { preloadWarnings } from './warnings/preload-warnings.js';
import { contactWarnings, springWarnings } from './warnings/soil-warnings.js';

type Asked = NonNullable<Seismic['spectrum']>;

const AXIS: ColumnSpec = { name: 'axis', quantity: 'text', key: true };
const LEAST_MASS = 0.9;
const TURN = 2 * Math.PI;

/** @param still the shell on its static soil, whose loads hold the footing down */
export function spectrumResults(
  problem: Problem,
  asked: Asked,
  response: SpectrumResponse,
  still: Shell,
): HarmonicResults {
  const { shell, loadCase, request } = problem;
  const { values, scales, errors, peaks } = response;
  const statics = problem.preloaded
    ? `about ${preloadName(problem.preload?.name)} but without its own stresses`
    : 'without the static loads';
  const combined = `combined by ${asked.rule}, without sign and ${statics}`;
  const along = (name: string, heading: string, names: readonly QuantityName[], note = ''): LazyTable => {
    const specs = [...placeColumns(sizeOf(shell)), THETA_COLUMN, ...resultColumns(names, scales)];
    return tableOf(name, `${heading}, ${combined}${note}`, specs, () =>
      stationRows(problem, values, quantityRows(names)),
    );
  };
  const atStations = [
    along('spectrum-displacements', 'Peaks relative to the ground', DISPLACEMENTS),
    along('spectrum-resultants', 'Peaks', RESULTANTS, cornersUnsound(shell)),
  ];
  const ofShell: HarmonicResults = {
    peaks: () =>
      atStations.flatMap((table) => largestIn(table, LEADING, (name) => `peak ${name} of the spectrum at a station`)),
    tables: [
      ...atStations,
      ...memberTables('spectrum-columns', `Peaks in each member, ${combined}`, shell, response.memberForces),
      ...spectrumSupportTables(problem, response, combined),
      baseTable('spectrum-base', shell, response.baseForces),
      modalTable(asked, response),
      ...recordSpectrumTables(asked, response),
    ],
    errors,
    summary: asked.shakings.map(({ axis }, d) => ({
      quantity: `share of mass along ${axis}`,
      value: massShare(peaks[d]),
    })),
    diagnostics: [
      ...unmetTolerance(errors, request.tolerance, asked.at),
      ...coverageWarnings(asked, response),
      ...spectrumYieldWarnings(problem, response, asked.at),
      ...preloadWarnings(problem, 'SPECTRUM', heavyModes(peaks.flat().map(({ mode }) => mode))),
      ...columnForceWarnings(problem, 'SPECTRUM', response.memberForces, scales),
      ...contactWarnings(problem, 'SPECTRUM', peaks[0][0].mode.space.grid, {
        base: response.baseForces,
        bearing: { least: -Math.max(...response.bearing), isLoaded: false },
      }),
      ...(shell.footing ? springWarnings(problem, 'SPECTRUM', heavyModes(peaks.flat().map(({ mode }) => mode))) : []),
    ],
    harmonic: 1,
  };
  const { liquid, baseForces } = response;
  const hasRecord = asked.shakings.some(({ isTable }) => !isTable);
  const results = liquid
    ? mergeResults(ofShell, liquidSpectrumResults(problem, { analysis: 'spectrum', ...liquid }, baseForces, hasRecord))
    : ofShell;
  if (!shell.footing || !isWeighed(problem)) return results;
  const uplift = upliftUnder(still, loadCase, request, response.bearing);
  return mergeResults(results, upliftResults('spectrum-uplift', problem, uplift, scales[Q.ns]));
}

function modalTable({ shakings }: Asked, { peaks, liquid }: SpectrumResponse): LazyTable {
  const specs: ColumnSpec[] = [
    AXIS,
    { name: 'mode', quantity: 'id', key: true },
    { name: 'frequency', quantity: 'frequency' },
    { name: 'period', quantity: 'time' },
    { name: 'damping', quantity: 'ratio' },
    { name: 'acceleration', quantity: 'mixed' },
    { name: 'mass_share', quantity: 'ratio', noise: 1e-10 },
    ...(liquid ? [{ name: 'kind', quantity: 'text', key: true } as const] : []),
  ];
  return tableOf('spectrum-modes', 'The modes that were combined, and the pseudo-acceleration of each', specs, () =>
    shakings.flatMap(({ axis }, d) =>
      peaks[d].map(({ mode, omega, damping, acceleration, massShare }) => {
        return [
          axis,
          mode.number,
          omega / TURN,
          TURN / omega,
          damping,
          acceleration,
          massShare,
          mode.isSloshing ? 'sloshing' : 'wall',
        ];
      }),
    ),
  );
}

/** From a hundredth of the structure's longest period to ten times it, or to its longest wave's, at twenty periods a decade. */
function recordSpectrumTables({ shakings, damping }: Asked, { peaks }: SpectrumResponse): LazyTable[] {
  if (shakings.every(({ isTable }) => isTable)) return [];
  const specs: ColumnSpec[] = [
    AXIS,
    { name: 'period', quantity: 'time', key: true },
    { name: 'acceleration', quantity: 'mixed' },
    { name: 'displacement', quantity: 'displacement' },
  ];
  const rows = () =>
    shakings.flatMap((shaking, d) => {
      const stepOf = ({ omega } = peaks[d][0]): number => Math.round(20 * Math.log10(TURN / omega));
      const top = stepOf(peaks[d].find(({ mode }) => !mode.isSloshing)) + 20;
      return Array.from({ length: shaking.isTable ? 0 : 61 + Math.max(0, stepOf() + 1 - top) }, (_, k) => {
        const period = rounded(10 ** ((top - 60 + k) / 20), 3);
        const acceleration = pseudoAcceleration(shaking, TURN / period, damping, damping);
        return [shaking.axis, period, acceleration, acceleration * (period / TURN) ** 2];
      });
    });
  const heading = `The response spectrum of each record, for a damping ratio of ${damping}`;
  return [unlisted(tableOf('record-spectrum', heading, specs, rows))];
}

function coverageWarnings({ shakings, at }: Asked, { peaks, liquid }: SpectrumResponse): Diagnostic[] {
  return shakings.flatMap(({ axis, source, isTable }, d) => {
    const warnings: Diagnostic[] = [];
    const share = massShare(peaks[d]);
    if (share < LEAST_MASS - (1 - (liquid?.movable[d] ?? 1))) {
      const hint = 'ask for more modes; mass that stands on a FIX never takes part';
      const message = `the modes hold only ${percent(share)} of the mass along ${axis}`;
      warnings.push(warning('missing-mass', message, at, hint));
    }
    const [shortest, longest] = [source.times[0], source.times[source.times.length - 1]];
    // The longest wave gives the wave height, however little mass it has.
    const wave = axis === 'Z' ? undefined : peaks[d].find(({ mode }) => mode.isSloshing)?.mode;
    const beyond = peaks[d].find(
      ({ mode, omega, massShare }) =>
        (massShare > 0.05 || mode === wave) && (TURN / omega < shortest || TURN / omega > longest),
    );
    if (isTable && longest > shortest && beyond) {
      const mode = `${beyond.mode.isSloshing ? 'sloshing ' : ''}mode ${beyond.mode.number}`;
      const message = `${mode} has a period of ${inBrief(TURN / beyond.omega)}, outside table ${source.id}, whose end value is used`;
      warnings.push(warning('doubtful-input', message, at));
    }
    return warnings;
  });
}
