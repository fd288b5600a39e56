import { type Diagnostic, type Location, warning } from '../../diagnostics/diagnostic.js';
import { rounded } from '../../diagnostics/numbers.js';
import { FIELDS, FIRST_STRESS, type Tube } from '../../solvers/tube/model.js';
import { peaksOf } from '../../solvers/tube/peaks.js';
import type { TubeSolution } from '../../solvers/tube/solve.js';

/** The least part of a peak that the stations must show. */
const SHOWN = 0.8;
/** A peak below this part of the scale of its kind is of no account, and may be round-off. */
const SLIGHT = 0.05;

/** One warning, if the stations miss the largest stress or the largest radial displacement by much. */
export function peaksBetweenStations(tube: Tube, solution: TubeSolution, card: Location): Diagnostic[] {
  const { values, scales } = solution;
  for (const { field, value, z } of peaksOf(tube, solution).toReversed()) {
    const isStress = field >= FIRST_STRESS;
    const cells = values.flatMap((row) => (isStress ? row.slice(FIRST_STRESS) : [row[0]]));
    const shown = cells.reduce<number>((most, cell) => Math.max(most, Math.abs(cell ?? 0)), 0);
    if (shown >= SHOWN * Math.abs(value) || Math.abs(value) < SLIGHT * scales[Number(isStress)]) continue;
    const [peak, place, most] = [value, z, shown].map((number) => rounded(number, 3));
    const message = `${FIELDS[field]} reaches ${peak} near z = ${place}, but the stations show no ${isStress ? 'stress' : 'ur'} above ${most}`;
    return [warning('simplification', message, card, 'ask for more STATIONS, or cut the tube short at a SYMMETRY end')];
  }
  return [];
}
