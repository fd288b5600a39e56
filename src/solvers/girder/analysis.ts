import { type SolvedAction, solveAction } from './action.js';
import { type InfluenceLine, influenceLines } from './influence.js';
import { ACTIONS, type Action, DIRECTIONS, type Girder, isLoaded, QUANTITIES } from './model.js';

/** Values, round-off and relative errors are by the action's QUANTITIES. */
export interface ActionResults {
  readonly action: Action;
  /** L and R are the sides of a point. */
  readonly stations: readonly { line: number; x: number; side: string; values: number[] }[];
  readonly noise: readonly number[];
  readonly errors: readonly number[];
}

export interface GirderResults {
  /** Those that are loaded. */
  readonly actions: readonly ActionResults[];
  /** By point and direction. */
  readonly reactions: readonly number[][];
  readonly reactionNoise: readonly number[];
  readonly influences: readonly InfluenceLine[];
  readonly condition: number;
}

export function analyseGirder(girder: Girder): GirderResults {
  const { points } = girder;
  const loaded = ACTIONS.map((action) => (isLoaded(girder, action) ? solveAction(girder, action) : undefined));
  const lines = influenceLines(girder);
  const worstCondition = lines.reduce((worst, { condition }) => Math.max(worst, condition), 1);
  return {
    actions: ACTIONS.flatMap((action) => (loaded[action] ? [resultsOf(action, loaded[action])] : [])),
    reactions: points.map((_, node) => DIRECTIONS.map((_, k) => loaded[k >> 1]?.reaction(node, k % 2) ?? 0)),
    reactionNoise: DIRECTIONS.map((_, k) => loaded[k >> 1]?.solution.noise.data.at(-1 - (k % 2)) ?? 0),
    influences: lines,
    condition: Math.max(...loaded.map((solved) => solved?.solution.condition ?? 1), worstCondition),
  };
}

function resultsOf(action: Action, { beam, lines, solution, valuesAt, bounds }: SolvedAction): ActionResults {
  const stations = beam.stretches.flatMap(({ stations }, k) =>
    stations.map((x, station) => {
      const side = station === 0 ? 'R' : station === stations.length - 1 ? 'L' : '';
      return { line: lines[k], x, side, values: valuesAt(k, station) };
    }),
  );
  const [errors, peaks, noise] = [solution.errors, solution.peaks, solution.noise].map(bounds);
  const relativeErrors = QUANTITIES[action].map((_, i) => {
    // The parts of the torque are judged against the largest of the three.
    const peak = action === 1 && i >= 3 ? Math.max(peaks[3], peaks[5]) : peaks[i];
    return peak > 10 * noise[i] ? errors[i] / peak : 0;
  });
  return { action, stations, noise, errors: relativeErrors };
}
