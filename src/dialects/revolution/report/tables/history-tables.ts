import { type ColumnSpec, QUANTITY_COLUMN, tableOf } from '../../../../results/from-rows.js';
import type { Column, LazyTable } from '../../../../results/table.js';
import {
  DISPLACEMENTS,
  Q,
  type QuantityName,
  REPORTED,
  RESULTANTS,
  type Run,
  type Snap,
} from '../../../../solvers/revolution/index.js';
import { rowOfLargest, summaryRow } from '../../../shared/results/largest.js';
import type { SummaryRow } from '../../../shared/results/summary.js';
import type { WatchedPlace } from '../../read/transient.js';
import { POINT_COLUMN, ROUND_OFF, resultColumns, THETA_COLUMN, tidy } from './columns.js';

/** What the summary gives of a history or a spectrum. */
export const LEADING: readonly QuantityName[] = ['un', 'ns', 'nt', 'ms'];

export function historyTables(watches: readonly WatchedPlace[], { record, scales }: Run): LazyTable[] {
  const { rows, count, peaks } = record.state;
  const columnsOf = (names: readonly QuantityName[]): Column[] => {
    const length = count * watches.length;
    const watchOf = (row: number): number => row % watches.length;
    const numbers = (cell: (start: number, watch: number) => number): Float64Array =>
      Float64Array.from({ length }, (_, row) => cell(record.width * Math.floor(row / watches.length), watchOf(row)));
    const points = Array.from({ length }, (_, row) => watches[watchOf(row)].point.id);
    return [
      { name: 'time', quantity: 'time', key: true, values: numbers((start) => tidy(rows[start])) },
      { name: 'point', quantity: 'text', key: true, values: points },
      { name: 'theta', quantity: 'angle', key: true, values: numbers((_, watch) => watches[watch].degrees) },
      ...resultColumns(names, scales).map((spec) => {
        const values = numbers((start, watch) => rows[start + 1 + watch * REPORTED.length + Q[spec.name]]);
        return { ...spec, values };
      }),
    ];
  };

  const noise = Float64Array.from(watches.flatMap(() => scales.map((scale) => ROUND_OFF * scale)));
  const peakSpecs: ColumnSpec[] = [
    POINT_COLUMN,
    THETA_COLUMN,
    QUANTITY_COLUMN,
    { name: 'min', quantity: 'mixed', noise },
    { name: 'time_of_min', quantity: 'time' },
    { name: 'max', quantity: 'mixed', noise },
    { name: 'time_of_max', quantity: 'time' },
  ];
  const peakRows = watches.flatMap(({ point, degrees }, watch) =>
    REPORTED.map((quantity, q) => {
      const row = watch * REPORTED.length + q;
      // Round-off has no time.
      const peak = (at: number): number[] => [peaks[at], Math.abs(peaks[at]) > noise[row] ? tidy(peaks[at + 1]) : 0];
      return [point.id, degrees, quantity, ...peak(4 * row), ...peak(4 * row + 2)];
    }),
  );
  return [
    { name: 'history', heading: 'Displacements of the watched places', columns: () => columnsOf(DISPLACEMENTS) },
    {
      name: 'resultant-history',
      heading: "Resultants at the watched places, in each point's first segment",
      unlisted: true,
      columns: () => columnsOf(RESULTANTS),
    },
    tableOf('peaks', 'The least and greatest values at the watched places, over every step', peakSpecs, peakRows),
  ];
}

/** The value of largest size that each leading quantity takes at any watched place, over every step. */
export function historyPeaks(watches: readonly WatchedPlace[], { record, scales }: Run): SummaryRow[] {
  const { peaks } = record.state;
  const candidates = watches.flatMap((place, watch) =>
    [0, 2].map((side) => ({ place, start: 4 * watch * REPORTED.length + side })),
  );
  return (candidates.length > 0 ? LEADING : []).map((name) => {
    const noise = ROUND_OFF * scales[Q[name]];
    const values = candidates.map(({ start }) => peaks[start + 4 * Q[name]]);
    const row = rowOfLargest(values, () => noise);
    const { place, start } = candidates[row];
    const at = `point ${place.point.id}, theta ${place.degrees}, time ${tidy(peaks[start + 4 * Q[name] + 1])}`;
    return summaryRow(`peak ${name} at a watched place`, values[row], noise, at);
  });
}

export function snapTable({ trials, below, jumps }: Snap): LazyTable {
  const specs: ColumnSpec[] = [
    { name: 'factor', quantity: 'factor', key: true },
    { name: 'peak', quantity: 'displacement' },
    { name: 'outcome', quantity: 'text' },
  ];
  const heading = 'The largest displacement of a watched place, for each factor on the loads that was tried';
  const rows = trials
    .toSorted((a, b) => a.factor - b.factor)
    .map(({ factor, peak, isComplete }) => {
      if (!isComplete) return [factor, peak, 'collapses'];
      return [factor, peak, !jumps ? 'no jump' : factor > below.factor ? 'snaps' : 'holds'];
    });
  return tableOf('snap', heading, specs, rows);
}
