import type { SummaryRow } from '../../shared/results/summary.js';
import { TIE } from '../../shared/results/summary.js';
import type { Structure } from '../model.js';
import type { Sheet, SheetRow, Spectrum, Static } from './sheets.js';
import { vonMisesOf } from './tables.js';

export function summaryOf(
  { hasHarmonics }: Structure,
  statics: readonly Static[],
  spectra: readonly Spectrum[],
): SummaryRow[] {
  const hasSeveral = statics.length + spectra.length > 1;
  const within = (id: number) => (hasSeveral ? { case: `${id}` } : {});
  const peaks = statics.flatMap(({ subcase, sheets: { displacements = [], stresses = [], plies = [] } }) => {
    const greatest = (
      quantity: string,
      sheet: Sheet,
      sizeOf: (row: SheetRow) => number | null,
      names: readonly string[],
    ): SummaryRow[] => {
      const value = sheet.reduce((most, row) => Math.max(most, sizeOf(row) ?? -1), -1);
      const key = sheet.find((row) => (sizeOf(row) ?? -1) >= value * (1 - TIE) && value >= 0)?.key;
      const at = key?.flatMap((cell, k) => (cell === null ? [] : `${names[k]} ${cell}`)).join(', ');
      return key ? [{ quantity, value, at, ...within(subcase.id) }] : [];
    };
    // Of several harmonics, only their sums at points are displacements.
    const isSeries = displacements.some(({ key, values }) => key[1] && values.some(Boolean));
    const travel = ({ key, values }: SheetRow): number | null =>
      isSeries && key[1] !== null ? null : Math.hypot(...values.slice(0, 3));
    const inElement = ['element', ...(hasHarmonics ? ['harmonic', 'angle'] : []), 'fibre'];
    return [
      ...greatest('greatest displacement', displacements, travel, ['point', 'harmonic']),
      ...greatest('greatest von Mises stress', stresses, (row) => vonMisesOf(row, hasHarmonics), inElement),
      ...greatest('greatest stress along a ply', plies, ({ values }) => Math.abs(values[0]), ['element', 'ply']),
    ];
  });
  const roots = spectra.flatMap(({ problem: { subcase, loaded }, modes }) => {
    const index = modes.findIndex(({ value }) => value > 0);
    if (index < 0) return [];
    const { value } = modes[index];
    const row = loaded
      ? { quantity: 'buckling factor', value }
      : { quantity: 'lowest frequency', value: value / (2 * Math.PI) };
    return { ...row, at: `mode ${index + 1}`, ...within(subcase.id) };
  });
  return [...peaks, ...roots];
}
