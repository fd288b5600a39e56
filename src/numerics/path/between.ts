import { Metric, moved } from './metric.js';
import { equilibrate } from './newton.js';
import { type Leap, type NonlinearSystem, type PathPoint, revert, type State } from './system.js';

const LIMIT_TOLERANCE = 1e-8;
/** A path that yields has corners, and is itself known less closely. */
const PLASTIC_TOLERANCE = 1e-6;
const MOST_TRIALS = 30;
/** Points that are closer are no more exact for that, so a shorter reach would only tighten Newton's tolerance. */
const LEAST_REACH = 1e-4;

/** The point of the path that lies this fraction of the way between two neighbours, if it can be found. */
export function pointBetween(
  system: NonlinearSystem,
  a: PathPoint,
  b: PathPoint,
  fraction: number,
): PathPoint | undefined {
  revert(system, b);
  const metric = new Metric(system, b.scale);
  const chord = moved(b, -1, a);
  const point = equilibrate(
    system,
    metric,
    moved(a, fraction, chord),
    chord,
    reachBetween(metric, chord, b),
    along(system, chord, fraction),
  );
  return typeof point === 'string' ? undefined : point;
}

/** The same at a given factor, where the path does not turn between the two. */
export function pointAtFactor(
  system: NonlinearSystem,
  a: PathPoint,
  b: PathPoint,
  factor: number,
): PathPoint | undefined {
  revert(system, b);
  const metric = new Metric(system, b.scale);
  const chord = moved(b, -1, a);
  const fraction = (factor - a.factor) / chord.factor;
  const { u } = moved(a, fraction, chord);
  const point = equilibrate(
    system,
    metric,
    { u, factor },
    undefined,
    reachBetween(metric, chord, b),
    along(system, chord, fraction),
  );
  return typeof point === 'string' ? undefined : point;
}

function along({ heedsLeaps }: NonlinearSystem, chord: State, fraction: number): Leap | undefined {
  return heedsLeaps ? { change: chord.u, share: fraction * (fraction - 1) } : undefined;
}

function reachBetween(metric: Metric, chord: State, { isPlastic }: PathPoint): number {
  return Math.max(LEAST_REACH, (isPlastic ? 1 : 0.5) * metric.length(chord));
}

/** The extreme of the factor between two neighbours at which its slopes differ in sign, by false position. */
export function limitBetween(system: NonlinearSystem, a: PathPoint, b: PathPoint): PathPoint | undefined {
  const metric = new Metric(system, b.scale);
  const chord = moved(b, -1, a);
  const sample = (point: PathPoint, at: number): ChordPoint => {
    const slope = metric.dot(chord, chord) / metric.dot(chord, { u: point.rate, factor: 1 });
    return { point, at, slope };
  };
  const tolerance = b.isPlastic ? PLASTIC_TOLERANCE : LIMIT_TOLERANCE;
  let before = sample(a, 0);
  let after = sample(b, 1);
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const width = after.at - before.at;
    // The slope jumps at a corner, where false position would crawl.
    const share = b.isPlastic ? 0.5 : before.slope / (before.slope - after.slope);
    const isHigher = (before.point.factor - after.point.factor) * before.slope > 0;
    const nearest = (b.isPlastic ? isHigher : share < 0.5) ? before : after;
    const stillToGain = Math.abs(nearest.slope) * width * (b.isPlastic ? 1 : Math.min(share, 1 - share) / 2);
    const isWithin = (gain: number): boolean => stillToGain <= gain * Math.abs(nearest.point.factor);
    const limit: PathPoint = { ...nearest.point, kind: 'limit', negative: a.negative };
    if (isWithin(tolerance) || width < 1e-6) return limit;

    // The tangent is singular at the limit itself: where round-off notices that, try a little to each side.
    const found = [share, share - 0.01, share + 0.01, share / 2, (1 + share) / 2].some((part) => {
      const at = before.at + part * width;
      const point = part > 0 && part < 1 ? pointBetween(system, a, b, at) : undefined;
      if (!point) return false;
      const next = sample(point, at);
      if (next.slope * before.slope > 0) before = next;
      else after = next;
      return true;
    });
    if (!found) return isWithin(1000 * tolerance) ? limit : undefined;
  }
  return undefined;
}

interface ChordPoint {
  readonly point: PathPoint;
  /** The fraction of the chord, and the factor's derivative by it. */
  readonly at: number;
  readonly slope: number;
}
