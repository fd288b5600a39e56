/** Our own modes and buckles, which are found first because the mesh must be fine enough for their waves. */

import { harmonicsOf, isEndless } from '../../../fem/fourier/pattern.js';
import { spaced } from '../../../numerics/spacing.js';
import {
  crestOf,
  type Eigenmode,
  isCoupled,
  isDiscretelyHeld,
  type Load,
  lowestOf,
  preloadOf,
  Q,
  QUANTITIES,
  type Segment,
  shapeOf,
  supportedVibration,
  valuesAt,
  vibration,
} from '../../../solvers/revolution/index.js';
import type { Problem } from '../read/problem.js';
import { bucklingMethod } from '../report/modes.js';
import { highestWave } from './imperfections.js';

export interface Waves {
  readonly harmonic: number;
  /** The longest belt that can follow the buckle, in the segments that it reaches. */
  readonly longest: ReadonlyMap<Segment, number>;
  /** How many eigenvalues our lowest modes make. */
  readonly frequencies: number;
  /** Our lowest buckling factor under dead pressures, and under following ones if the deck has any. */
  readonly factor?: number;
  readonly followingFactor?: number;
}

/** The harmonic that the mesh is made for under point loads and broken lines, whose series never end. */
const ENDLESS = 12;
const MOST_MODES = 20;
/** A buckle in a part of the ring holds harmonics this far beyond its strongest. */
const SPREAD = 1.25;
const SAMPLES = 400;
const ROUGH = 0.03;
const BELTS_A_WAVE = 8;
/** A segment is meshed for the buckle if it moves by this share of the peak. */
const REACHED = 0.05;

/** @param loads those of every step */
export function wavesOf(problem: Problem, loads: readonly Load[]): Waves {
  const { shell, loadCase, request, buckling } = problem;
  const modes = modesOf(problem)
    .toSorted((a, b) => a.value - b.value)
    .slice(0, MOST_MODES);
  // The buckle only sizes the mesh, and on supports it is costly.
  const rough = isDiscretelyHeld(shell) ? { ...request, tolerance: Math.max(request.tolerance, ROUGH) } : request;
  const buckleIf = (pressureFollows: boolean): Eigenmode | undefined =>
    buckling && lowestOf(bucklingMethod(problem)(shell, { ...loadCase, pressureFollows }, rough, 1).modes);
  const buckle = buckleIf(false);
  const follows =
    loadCase.pressureFollows && loadCase.loads.some(({ kind }) => kind === 'pressure' || kind === 'fluid');
  const loaded = loads.flatMap(({ pattern }) =>
    isEndless(pattern) ? Math.min(ENDLESS, request.harmonics?.last ?? ENDLESS) : harmonicsOf(pattern),
  );
  const buckled = buckle ? Math.ceil((isCoupled(buckle) ? SPREAD : 1) * buckle.harmonic) : 0;
  return {
    harmonic: Math.max(buckled, highestWave(shell), ...loaded, ...modes.map((mode) => mode.harmonic)),
    longest: buckle ? beltLengths(shell.segments, buckle) : new Map(),
    frequencies: modes.reduce((sum, mode) => sum + (mode.harmonic === 0 ? 1 : 2), 0),
    factor: buckle?.value,
    followingFactor: follows ? buckleIf(true)?.value : undefined,
  };
}

function modesOf({ shell, request, modes, preload }: Problem): readonly Eigenmode[] {
  if (!modes) return [];
  if (isDiscretelyHeld(shell)) return supportedVibration(shell, request, modes.count).modes;
  const state = preload && preloadOf(preload.shell, preload.loadCase, request, false);
  return vibration(shell, request, modes.count, state).modes;
}

/** The wave number along a segment is the fourth root of ∫ w″² over ∫ w², on the meridian through the crest. */
function beltLengths(segments: readonly Segment[], buckle: Eigenmode): Map<Segment, number> {
  const fields = shapeOf(buckle);
  const { theta } = crestOf(buckle.space, buckle.vector);
  const found = segments.map((segment) => {
    const places = Array.from(spaced(0, segment.curve.length, SAMPLES), (s) => ({ segment, s }));
    const values = valuesAt(fields, places, [theta]);
    const w = places.map((_, i) => values[i * QUANTITIES.length + Q.un]);
    const bends = w.slice(2).map((ahead, i) => ahead - 2 * w[i + 1] + w[i]);
    const number = (Math.sqrt(Math.hypot(...bends) / Math.hypot(...w)) * SAMPLES) / segment.curve.length;
    return { segment, peak: Math.max(...w.map(Math.abs)), length: (2 * Math.PI) / (BELTS_A_WAVE * number) };
  });
  const peak = Math.max(...found.map((own) => own.peak));
  return new Map(found.filter((own) => own.peak > REACHED * peak).map(({ segment, length }) => [segment, length]));
}
