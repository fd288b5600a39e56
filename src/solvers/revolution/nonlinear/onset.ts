import { type NonlinearSystem, type PathPoint, pointAtFactor, pointBetween } from '../../../numerics/path/index.js';

export interface Onset {
  readonly factor: number;
  readonly lastStable: PathPoint;
  readonly firstUnstable: PathPoint;
}

const MOST_TRIALS = 60;
/** From a guess, as a share of the precision, and the growth of each further step. */
const STEP = { first: 0.99, growth: 3 };

/** A secant that has not closed in after so many trials is following another mode. */
const MOST_SECANTS = 7;

/** What only saves trials, and needs a factor that rises all along. */
export interface Hints {
  readonly guess: number;
  /** Of the latest trial: a number that passes smoothly through zero at the onset. */
  readonly margin?: () => number;
}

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

/** Chooses the trials from the margins of the last two. */
class Secant {
  private last = { factor: Number.NaN, margin: Number.NaN };
  private aim = Number.NaN;
  private trials = 0;

  constructor(private readonly precision: number) {}

  within(low: number, high: number): number | undefined {
    return this.aim > low && this.aim < high && this.trials <= MOST_SECANTS ? this.aim : undefined;
  }

  learn(factor: number, margin: number, isPast: boolean): void {
    const gap = (margin * (factor - this.last.factor)) / (this.last.margin - margin);
    const width = STEP.first * this.precision * factor;
    // Just short of the onset, and from there just across it.
    const onwards = isPast ? -width : width;
    this.aim = factor + (Math.abs(gap) < width ? onwards : gap - onwards / 2);
    this.last = { factor, margin };
    this.trials++;
  }
}

/**
 * Bisects a stretch of path that is stable at its first point and unstable at its last, to a share of the factor.
 */
export function onsetAlong(
  system: NonlinearSystem,
  points: readonly PathPoint[],
  precision: number,
  isUnstable: (point: PathPoint) => boolean,
  { guess, margin }: Hints = { guess: Number.NaN },
): Onset {
  const secant = new Secant(precision);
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
    const [low, high] = [open[0].factor, open[open.length - 1].factor];
    const index =
      aimed(secant.within(low, high) ?? gallop.within(low, high)) ??
      (open.length > 2 ? (open.length - 1) >> 1 : insert(1, pointBetween(system, open[0], open[1], 0.5)));
    if (index === undefined) break;
    const isPast = isUnstable(open[index]);
    // Only near the onset is the softest mode the one that buckles.
    if (margin && guess > 0) secant.learn(open[index].factor, margin(), isPast);
    open = isPast ? open.slice(0, index + 1) : open.slice(index);
    gallop.learn(isPast);
  }
  const [lastStable, firstUnstable] = [open[0], open[open.length - 1]];
  return { factor: (lastStable.factor + firstUnstable.factor) / 2, lastStable, firstUnstable };
}
