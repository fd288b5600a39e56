import { type NonlinearSystem, type PathPoint, pointAtFactor, pointBetween } from '../../../numerics/path/index.js';

export interface Onset {
  readonly factor: number;
  readonly lastStable: PathPoint;
  readonly firstUnstable: PathPoint;
}

const MOST_TRIALS = 60;
/** From a guess, as a share of the precision, and the growth of each further step. */
const STEP = { first: 0.99, growth: 3 };

/** Chooses the trials of a search: outwards from a guess until it is bracketed, and then by halves. */
export class Gallop {
  private step: number;
  private aim: number;

  /** @param precision of the answer, as a share of it */
  constructor(guess: number, precision: number) {
    this.step = STEP.first * precision * guess;
    this.aim = guess - this.step / 2;
  }

  /** None if it is time to halve. */
  within(low: number, high: number): number | undefined {
    if (!(this.aim > low && this.aim < high)) this.aim = Number.NaN;
    return this.aim || undefined;
  }

  learn(isPast: boolean): void {
    this.aim += isPast ? -this.step : this.step;
    this.step *= STEP.growth;
  }
}

/**
 * Bisects a stretch of path that is stable at its first point and unstable at its last, to a share of the factor.
 * @param guess only saves trials, and needs a factor that rises all along
 */
export function onsetAlong(
  system: NonlinearSystem,
  points: readonly PathPoint[],
  precision: number,
  isUnstable: (point: PathPoint) => boolean,
  guess = Number.NaN,
): Onset {
  const gallop = new Gallop(guess, precision);
  // Each trial joins the stretch, so that the next starts from its nearest neighbours.
  let open = [...points];
  const isWide = (): boolean => {
    const { factor } = open[open.length - 1];
    return Math.abs(factor - open[0].factor) > precision * Math.abs(factor);
  };
  const insert = (index: number, point: PathPoint | undefined): number | undefined => {
    if (point) open.splice(index, 0, point);
    return point && index;
  };
  const aimed = (factor: number | undefined): number | undefined => {
    if (factor === undefined) return undefined;
    const index = open.findIndex((point) => point.factor > factor);
    const [a, b] = [open[index - 1], open[index]];
    // At a fixed factor Newton's method could cross a limit point.
    return b.kind === 'limit' ? undefined : insert(index, pointAtFactor(system, a, b, factor));
  };
  for (let trial = 0; trial < MOST_TRIALS && isWide(); trial++) {
    const index =
      aimed(gallop.within(open[0].factor, open[open.length - 1].factor)) ??
      (open.length > 2 ? (open.length - 1) >> 1 : insert(1, pointBetween(system, open[0], open[1], 0.5)));
    if (index === undefined) break;
    const isPast = isUnstable(open[index]);
    open = isPast ? open.slice(0, index + 1) : open.slice(index);
    gallop.learn(isPast);
  }
  const [lastStable, firstUnstable] = [open[0], open[open.length - 1]];
  return { factor: (lastStable.factor + firstUnstable.factor) / 2, lastStable, firstUnstable };
}
