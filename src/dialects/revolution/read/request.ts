import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { LIMITS } from '../../../cards/limits.js';
import { LOWEST_DEGREE } from '../../../fem/bases/hermite.js';
import { spaced } from '../../../numerics/spacing.js';
import type { Request, Segment } from '../../../solvers/revolution/index.js';
import { readStations } from '../../shared/cards/accuracy.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import { readAngles } from '../../shared/cards/patterns.js';
import { HARMONICS, ORDER, STATIONS, TOLERANCE } from '../layouts/control.js';

const MOST_DEGREE = 30;
/** Yielding converges slowly, and a yield stress is seldom known more closely. */
const YIELDING_TOLERANCE = 1e-2;

/** The request, and its angles in degrees as they were typed. */
export function readRequest(deck: KeyedDeck, segments: readonly Segment[]): { request: Request; degrees: number[] } {
  const degrees = readAngles(deck);

  const most = Math.floor(LIMITS.rows / (degrees.length * Math.max(1, segments.length)) / 4);
  const intervals = readStations(deck, STATIONS, { most });
  const stations = segments.flatMap((segment) =>
    spaced(0, segment.curve.length, intervals).map((s) => ({ segment, s })),
  );
  const accuracy = {
    tolerance: TOLERANCE.read(deck),
    yieldingTolerance: deck.all(TOLERANCE)[0]?.values.tolerance === undefined ? YIELDING_TOLERANCE : undefined,
    order: ORDER.read(deck, LOWEST_DEGREE, { most: MOST_DEGREE }),
    harmonics: HARMONICS.read(deck),
  };
  return { request: { ...accuracy, stations, angles: degrees.map((angle) => angle * DEGREE) }, degrees };
}
