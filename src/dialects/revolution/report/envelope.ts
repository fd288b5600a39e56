/** What the peaks of one case offer to the envelope, segment by segment. */

import { type Extreme, type Peaks, REPORTED, type Segment, type Shell } from '../../../solvers/revolution/index.js';
import type { Bound } from '../../shared/results/envelope.js';
import { peakCells } from './tables/columns.js';

export interface SegmentPeaks {
  readonly peaks: Peaks;
  /** For each reported quantity, and then for stress. */
  readonly noise: readonly number[];
  /** The stresses that `peaks` measures in a segment. */
  stressesIn(segment: Segment): readonly string[];
  readonly inRings: readonly Extreme[];
  readonly inColumns: readonly Extreme[];
  /** Whether the stresses are given part by part, beside the greatest of them. */
  readonly hasParts: boolean;
}

export function boundsOf({ segments }: Shell, found: SegmentPeaks): Bound[] {
  const { peaks, noise, inRings, inColumns, hasParts } = found;
  const stressNoise = noise[REPORTED.length];
  const known = (extreme: Extreme): Bound => {
    const { quantity, sense, value, place } = extreme;
    const find = () => ({ value, place: peakCells(extreme).slice(1) });
    return { part: place.segment.id, quantity, sense, noise: stressNoise, range: [value, value], find };
  };
  const inWalls = segments.flatMap((segment) => {
    const scanned = (quantity: string, sense: Bound['sense'], least: number): Bound => {
      const find = () => {
        const extreme = peaks.find(quantity, sense, segment);
        return { value: extreme.value, place: peakCells(extreme).slice(1) };
      };
      return { part: segment.id, quantity, sense, noise: least, range: peaks.range(quantity, sense, segment), find };
    };
    const stresses = [
      ...found.stressesIn(segment).map((quantity) => scanned(quantity, 'max', stressNoise)),
      ...inRings.filter(({ place }) => place.segment === segment).map(known),
    ];
    return [
      ...REPORTED.flatMap((quantity, q) => [scanned(quantity, 'min', noise[q]), scanned(quantity, 'max', noise[q])]),
      // Bounds of one name are rivals, so the greatest stress of all needs no search of its own.
      ...stresses.map((bound) => ({ ...bound, quantity: 'von_mises' })),
      ...(hasParts ? stresses : []),
    ];
  });
  return [...inWalls, ...inColumns.map(known)];
}
