/** The peaks of a liquid gauge's readings, from a spectrum or a history. */

import { inBrief } from '../../../../diagnostics/numbers.js';
import { type ColumnSpec, tableOf } from '../../../../results/from-rows.js';
import type { LazyTable } from '../../../../results/table.js';
import {
  geometryAt,
  LIQUID_PARTS,
  type Liquid,
  type LiquidReadings,
  liquidsOf,
  sizeOf,
} from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';
import { columnsOfKind, placeCells, placeColumns, ROUND_OFF, THETA_COLUMN } from './columns.js';

export interface LiquidPeaks {
  /** The first word of the tables' names. */
  readonly analysis: 'spectrum' | 'history';
  readonly readings: LiquidReadings;
  readonly peaks: Float64Array;
}

export interface Wave {
  readonly liquid: Liquid;
  /** The highest anywhere, and its radius; then the highest at a wall. */
  readonly height: number;
  readonly r: number;
  readonly atWall: number;
  readonly freeboard: number;
}

/** It numbers the LIQUID cards, if there are several. */
export function liquidColumn({ length }: readonly unknown[]): ColumnSpec[] {
  return length > 1 ? [{ name: 'liquid', quantity: 'id', key: true }] : [];
}

/** The shear, and the moments above and below the floor. */
export function tankForces(peaks: Float64Array, axis: number, part: number): number[] {
  return [0, 1, 2].map((k) => peaks[LIQUID_PARTS.length * (3 * axis + k) + part]);
}

/** The size of the pressures below which one is round-off. */
function leastPressure({ shell }: Problem): number {
  return ROUND_OFF * Math.max(...liquidsOf(shell).map(({ density, gravity }) => density * gravity * sizeOf(shell)));
}

export function tankColumns(problem: Problem, suffix = ''): ColumnSpec[] {
  const size = sizeOf(problem.shell);
  const noise = leastPressure(problem) * size ** 2;
  return [
    { name: `shear${suffix}`, quantity: 'force', noise },
    ...columnsOfKind([`moment_above${suffix}`, `moment_below${suffix}`], 'moment', noise * size),
  ];
}

export function tankTable(problem: Problem, { analysis, readings, peaks }: LiquidPeaks): LazyTable[] {
  const floor = `the floor, at z = ${inBrief(readings.bottom)}`;
  const heading = `Peaks of the shear and of the overturning moments above and below ${floor}; the impulsive part holds the tank's own inertia`;
  const specs: ColumnSpec[] = [
    { name: 'axis', quantity: 'text', key: true },
    { name: 'part', quantity: 'text', key: true },
    ...tankColumns(problem),
  ];
  const rows = ['X', 'Y'].flatMap((name, axis) =>
    tankForces(peaks, axis, 2)[0] > 0 ? LIQUID_PARTS.map((part, k) => [name, part, ...tankForces(peaks, axis, k)]) : [],
  );
  return rows.length > 0 ? [tableOf(`${analysis}-liquid`, heading, specs, rows)] : [];
}

export function pressureTable(problem: Problem, { analysis, readings, peaks }: LiquidPeaks): LazyTable {
  const { shell, degrees } = problem;
  const liquids = liquidsOf(shell);
  const heading = "The liquid's pressure at rest, and the peaks of what its motion adds or takes away";
  const specs: ColumnSpec[] = [
    ...placeColumns(sizeOf(shell)),
    THETA_COLUMN,
    ...columnsOfKind(['at_rest', 'impulsive', 'sloshing', 'dynamic'], 'stress', leastPressure(problem)),
    ...liquidColumn(liquids),
  ];
  return tableOf(`${analysis}-pressure`, heading, specs, () =>
    readings.pressures.flatMap(({ liquid, station, start }) => {
      const atRest = liquid.density * liquid.gravity * Math.max(0, liquid.level - geometryAt(station).z);
      return degrees.map((theta, i) => {
        const own = peaks.subarray(start + i * LIQUID_PARTS.length, start + (i + 1) * LIQUID_PARTS.length);
        return [...placeCells(station), theta, atRest, ...own, liquids.indexOf(liquid) + 1];
      });
    }),
  );
}

export function waveTable({ shell }: Problem, { analysis }: LiquidPeaks, waves: readonly Wave[]): LazyTable[] {
  const liquids = liquidsOf(shell);
  const noise = ROUND_OFF * sizeOf(shell);
  const specs: ColumnSpec[] = [
    { name: 'wave_height', quantity: 'displacement', noise },
    { name: 'r', quantity: 'position', noise },
    ...columnsOfKind(['at_wall', 'freeboard'], 'displacement', noise),
    ...liquidColumn(liquids),
  ];
  const rows = waves.map(({ liquid, height, r, atWall, freeboard }) => [
    height,
    r,
    atWall,
    freeboard,
    liquids.indexOf(liquid) + 1,
  ]);
  const heading = 'The greatest rise or fall of the surface from its level, anywhere and at a wall';
  return rows.length > 0 ? [tableOf(`${analysis}-waves`, heading, specs, rows)] : [];
}
