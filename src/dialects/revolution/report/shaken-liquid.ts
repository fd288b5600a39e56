/** What a spectrum or a history does to the liquids. */

import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { inBrief, percent } from '../../../diagnostics/numbers.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import { tableOf, unlisted } from '../../../results/from-rows.js';
import type { LazyTable } from '../../../results/table.js';
import {
  freeboardOf,
  type LiquidRecorder,
  liquidChanges,
  liquidsOf,
  shortWaveError,
  sizeOf,
  volumeOf,
} from '../../../solvers/revolution/index.js';
import { mergeResults, type Results } from '../../shared/results/results.js';
import type { SummaryRow } from '../../shared/results/summary.js';
import type { Problem } from '../read/problem.js';
import { columnsOfKind, ROUND_OFF, TIME_COLUMN } from './tables/columns.js';
import {
  type LiquidPeaks,
  pressureTable,
  tankColumns,
  tankForces,
  tankTable,
  type Wave,
  waveTable,
} from './tables/liquid-tables.js';

/** Waves that pass this share of the depth are no longer small. */
const LINEAR_WAVE = 0.5;
/** A history's pressures and waves do not steer its refinement, so an error beyond this is warned of. */
const NOTABLE_ERROR = 0.02;
/** A wave that is yet to come matters if it passes the highest so far by this share, and takes this share of the freeboard. */
const NOTABLE_RISE = 0.1;
/** The share of its weight that a liquid may gain or lose, as in STATIC. */
const NOTABLE_GAIN = 0.05;

/** @param base the peaks of the forces on the ground */
export function shakenLiquidResults(problem: Problem, found: LiquidPeaks, base: Float64Array): Results {
  const waves = wavesOf(problem, found);
  return {
    tables: [...tankTable(problem, found), ...waveTable(problem, found, waves), pressureTable(problem, found)],
    summary: summaryOf(found, base, waves),
    diagnostics: waves.flatMap((wave) => waveWarnings(problem, found, wave)),
  };
}

/** @param hasRecord whether its waves were added in time */
export function liquidSpectrumResults(
  problem: Problem,
  found: LiquidPeaks,
  base: Float64Array,
  hasRecord: boolean,
): Results {
  const title = 'The peak rise of the surface, without sign';
  const figures = async () =>
    (await import('./figures/liquid-figures.js')).surfaceCharts(title, found.readings, found.peaks);
  const { readings, peaks } = found;
  const errors: Errors =
    readings.waves.length > 0 ? { 'spectrum short waves': shortWaveError(readings, peaks, hasRecord) } : {};
  return { ...shakenLiquidResults(problem, found, base), figures, errors };
}

export function liquidHistoryResults(
  problem: Problem,
  recorder: LiquidRecorder,
  times: readonly number[],
  base: Float64Array,
): Results {
  const { readings, state } = recorder;
  const { forces, pressures, waves } = liquidChanges(readings, state.shadowPeaks, state.peaks);
  const errors = {
    'liquid force histories': Math.max(forces, pressures),
    ...(readings.waves.length > 0 && {
      'wave histories': waves,
      'short wave histories': shortWaveError(readings, state.peaks, true),
    }),
  };
  const figures = async () => {
    const { surfaceCharts, historyCharts } = await import('./figures/liquid-figures.js');
    const title = `The surface at its highest, at time ${inBrief(state.crestTime)}`;
    return [...(state.crestHeight > 0 ? surfaceCharts(title, readings, state.crest) : []), ...historyCharts(readings)];
  };
  const found = { analysis: 'history', readings, peaks: state.peaks } as const;
  return mergeResults(shakenLiquidResults(problem, found, base), {
    tables: [historyTable(problem, recorder, times)],
    figures,
    errors,
    diagnostics: [
      ...roughnessWarnings(Math.max(forces, pressures, waves), problem.transient?.at),
      ...earlyEndWarnings(problem, found, recorder),
      ...levelWarnings(problem, found),
    ],
  });
}

function roughnessWarnings(error: number, at: Location | undefined): Diagnostic[] {
  const message = `the peaks of the liquid's pressure or waves change by ${percent(error)} with the degree`;
  return error > NOTABLE_ERROR
    ? [warning('not-converged', message, at, 'damp the higher modes by RAYLEIGH, or raise the ORDER')]
    : [];
}

function earlyEndWarnings(problem: Problem, found: LiquidPeaks, recorder: LiquidRecorder): Diagnostic[] {
  return wavesOf(problem, found).flatMap(({ liquid, height, freeboard }) => {
    const swing = recorder.swingOf(liquid);
    if (swing <= (1 + NOTABLE_RISE) * height || swing <= NOTABLE_RISE * freeboard) return [];
    const message = `the history ends while the wave is still rising: it has reached ${inBrief(height)}, and would swing on to ${inBrief(swing)}`;
    const hint = 'go on for a period of sloshing after the shaking ends';
    return [warning('doubtful-input', message, problem.transient?.at, hint)];
  });
}

/** A pressure that follows the wall is measured from a fixed level, so the room that the wall makes fills with liquid. */
function levelWarnings({ nonlinear, loadCase, cardOf }: Problem, { readings, peaks }: LiquidPeaks): Diagnostic[] {
  if (!nonlinear || !loadCase.pressureFollows) return [];
  return readings.rooms.flatMap(({ liquid, start }) => {
    const gained = peaks[start] / volumeOf(liquid);
    if (gained <= NOTABLE_GAIN) return [];
    const cause = 'in the history the liquid keeps its level, and not its amount, as the tank sinks or bulges';
    const message = `${cause}; that changes its weight by up to ${percent(gained)}`;
    const hint =
      "give the level at which it stands in the loaded tank, and check against SHORE's TRANSIENT, which keeps the amount";
    return [warning('simplification', message, cardOf.get(liquid), hint)];
  });
}

function historyTable(problem: Problem, { keptReadings, state }: LiquidRecorder, times: readonly number[]): LazyTable {
  const forces = ['_x', '_y'].flatMap((suffix) => tankColumns(problem, suffix));
  const waves = keptReadings.slice(forces.length).map((_, i) => (i === 0 ? 'wave' : `wave_${i + 1}`));
  const specs = [TIME_COLUMN, ...forces, ...columnsOfKind(waves, 'displacement', ROUND_OFF * sizeOf(problem.shell))];
  const { length } = keptReadings;
  const rows = () => times.map((time, i) => [time, ...state.kept.slice(i * length, (i + 1) * length)]);
  const heading =
    "The tank's shear and moments, positive as they push it along x or y, and the wave at the outer wall at theta = 0";
  return unlisted(tableOf('liquid-history', heading, specs, rows));
}

function wavesOf({ shell, seismic }: Problem, { readings, peaks }: LiquidPeaks): Wave[] {
  return liquidsOf(shell).flatMap((liquid) => {
    const freeboard = freeboardOf(shell, liquid);
    if (freeboard === undefined) return [];
    const spots = readings.waves
      .filter((spot) => spot.liquid === liquid)
      .map(({ side: { curve }, s, start, angles }) => {
        const { r } = curve.at(s);
        const isAtWall = (s === 0 || s === curve.length) && r > ROUND_OFF * curve.length;
        return { r, isAtWall, height: Math.max(...peaks.subarray(start, start + angles.length)) };
      });
    const { height, r } = spots.reduce((highest, spot) => (spot.height > highest.height ? spot : highest));
    const atWall = Math.max(...spots.map((spot) => (spot.isAtWall ? spot.height : 0)));
    return [{ liquid, height, r, atWall, freeboard: seismic.freeboard ?? freeboard }];
  });
}

function summaryOf({ analysis, peaks }: LiquidPeaks, base: Float64Array, waves: readonly Wave[]): SummaryRow[] {
  const named = (quantity: string): string => `peak ${quantity} of the ${analysis}`;
  const axis = Number(base[1] > base[0]);
  const [, above, below] = tankForces(peaks, axis, 2);
  const at = `along ${'XY'[axis]}`;
  const forces = [
    { quantity: named('base shear'), value: base[axis], at },
    { quantity: named('moment above the floor'), value: above, at },
    { quantity: named('moment below the floor'), value: below, at },
  ];
  const highest = waves.toSorted((a, b) => b.height - a.height).slice(0, 1);
  return [
    ...(below > 0 ? forces : []),
    ...highest.map(({ height, freeboard }) => ({
      quantity: named('wave height'),
      value: height,
      at: `freeboard ${inBrief(freeboard)}`,
    })),
  ];
}

function waveWarnings(
  { cardOf }: Problem,
  { analysis }: LiquidPeaks,
  { liquid, height, atWall, freeboard }: Wave,
): Diagnostic[] {
  const at = cardOf.get(liquid);
  if (atWall > freeboard) {
    const message = `in the ${analysis} the wave reaches ${inBrief(atWall)}, and passes the freeboard of ${inBrief(freeboard)}`;
    const hint = 'the liquid would spill or strike the roof, which these forces leave out; lower the level';
    return [warning('freeboard', message, at, hint)];
  }
  const depth = liquid.level - liquid.bottom;
  if (height <= LINEAR_WAVE * depth) return [];
  const message = `in the ${analysis} the wave reaches ${inBrief(height)} in a depth of ${inBrief(depth)}, and the theory is for small waves`;
  return [warning('simplification', message, at, 'real crests are higher, and may break')];
}
