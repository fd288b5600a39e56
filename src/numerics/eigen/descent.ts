/**
 * The lowest positive eigenvalues of A x = λ W x, where neither matrix is formed, by the locally optimal preconditioned
 * conjugate gradient method (after Knyazev 2001). A is positive definite, and near to a P with which one can solve.
 * W may be indefinite, so it is θ = 1/λ that is raised. Each pair is sought at right angles to those before it.
 *
 * Where eigenvalues crowd, the vector takes long to choose among them, but the value's error falls as the inverse square
 * of the steps, whatever the gaps (after Kuczyński and Woźniakowski 1992). A search may therefore end on its values alone.
 */

import { pulse } from '../../diagnostics/activity.js';
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { addMultiple, dot, scale } from '../vectors.js';
import { tridiagonalEigenpairs } from './tridiagonal.js';

export interface OperatorPencil {
  readonly size: number;
  /** Fills `motion` so that P motion = load. Under constraints, it first takes their reactions out of `load`. */
  solve(load: Float64Array, motion: Float64Array): void;
  /** Adds W x to `weighted`, and (A - P) x to `rest`. */
  multiply(x: Float64Array, weighted: Float64Array, rest: Float64Array): void;
  /** A load with a part in every mode, and another at each call. */
  startingLoad(): Float64Array;
}

export interface DescentPair {
  readonly value: number;
  /** Of unit length in A, and its product with A. */
  readonly vector: Float64Array;
  readonly image: Float64Array;
  /** An eigenvalue lies within about this share of the value, and unless they crowd, within its square. */
  readonly residual: number;
}

/** A pair of a problem that is all but the same, as on a coarser grid. */
export type DescentStart = Omit<DescentPair, 'image'>;

const MOST_ITERATIONS = 2000;
/** A search that stays this many residuals short of `most` for so many iterations has nothing to find. */
const HOPELESS = { residuals: 10, iterations: 300 };
/** So has one that is nearly there, after so many over the root of the gap: a hidden pair would have grown a thousandfold. */
const BEATEN = { residuals: 3, iterations: 6, widestGap: 0.04, leastShare: 0.5 };
/** The gain in this last share of the steps, so many times over, is taken for what is left. The inverse square gives 1.3. */
const LATE = { share: 0.25, times: 2 };
/** The steps before a search that was given its start may end on its values. */
const POLISHING = 12;
/** A proof of positiveness cuts its residual's energy to this share, far below any one unknown's part in it. */
const PROVEN = 1e-8;
/** It stays this share below a value that was found, at which it could never end. */
const LEAST_GAP = 1e-3;
/** Round-off ends a search whose least residual has stood for so many iterations. */
const STALLED = 200;
/** A direction that keeps less than this share of its energy beside the others is round-off. */
const DEPENDENT = 1e-12;

/** A vector and its products with A and W. */
class Trial {
  readonly vector: Float64Array;
  readonly image: Float64Array;
  readonly weighted: Float64Array;

  constructor(size: number) {
    this.vector = new Float64Array(size);
    this.image = new Float64Array(size);
    this.weighted = new Float64Array(size);
  }

  /** Becomes a times itself plus b times the other. */
  mix(a: number, b: number, other: Trial): void {
    mix(a, this.vector, b, other.vector);
    mix(a, this.image, b, other.image);
    mix(a, this.weighted, b, other.weighted);
  }

  /** Makes it of unit length and square to the others, and tells whether anything was left of it. */
  orthonormalise(others: readonly Trial[]): boolean {
    let removed = 0;
    for (const other of others) {
      const part = dot(this.vector, other.image);
      this.mix(1, -part, other);
      removed += part * part;
    }
    const energy = dot(this.vector, this.image);
    if (energy < -Math.sqrt(DEPENDENT) * removed) {
      throw new AnalysisFailure('ill-conditioned', 'the stiffness is not positive definite');
    }
    if (!(energy > DEPENDENT * removed)) return false;
    for (const values of [this.vector, this.image, this.weighted]) scale(values, 1 / Math.sqrt(energy));
    return true;
  }
}

function mix(a: number, x: Float64Array, b: number, y: Float64Array): void {
  for (let i = 0; i < x.length; i++) x[i] = a * x[i] + b * y[i];
}

export class Descent {
  private readonly found: Trial[] = [];

  constructor(
    private readonly pencil: OperatorPencil,
    private readonly tolerance: number,
  ) {}

  /** The next pair, unless its value is above `most`. */
  next(most: number, start?: DescentStart): DescentPair | undefined {
    const x = new Trial(this.pencil.size);
    x.image.set(start ? this.loadOf(start) : this.pencil.startingLoad());
    this.precondition(x);
    this.multiply(x);
    return this.descend(x, most, start);
  }

  /**
   * The first pair, for a P that is far from A. A pair may then take any number of steps to show, so a search that
   * finds none below `floor` is believed only once A - floor W has proved positive.
   */
  provenFirst(most: number, floor: number): DescentPair | undefined {
    const gap = Math.max(LEAST_GAP, 2 * this.tolerance);
    for (let pair = this.next(most); ; ) {
      const value = pair?.value ?? most;
      const lower = value < floor ? undefined : this.trialBelow(Math.min(floor, (1 - gap) * value));
      if (!lower) return pair;
      this.found.length = 0;
      pair = this.descend(lower, most);
    }
  }

  /**
   * Conjugate gradients on A - λ W. If that is not positive, they meet a direction with a quotient below λ before the
   * residual can lose its part in it, however slowly they converge.
   */
  private trialBelow(value: number): Trial | undefined {
    const { pencil } = this;
    const direction = new Trial(pencil.size);
    const [motion, loadOfDirection] = [0, 1].map(() => new Float64Array(pencil.size));
    const residual = pencil.startingLoad();
    let first = 0;
    for (let iteration = 0, before = Number.POSITIVE_INFINITY; iteration < MOST_ITERATIONS; iteration++) {
      pencil.solve(residual, motion);
      const energy = dot(residual, motion);
      first ||= energy;
      if (!(energy > PROVEN * first)) return undefined;
      mix(energy / before, direction.vector, 1, motion);
      mix(energy / before, loadOfDirection, 1, residual);
      before = energy;
      direction.image.set(loadOfDirection);
      pencil.multiply(direction.vector, direction.weighted.fill(0), direction.image);
      const curvature = dot(direction.vector, direction.image) - value * dot(direction.vector, direction.weighted);
      if (curvature < 0) return direction;
      addMultiple(residual, -energy / curvature, direction.image);
      addMultiple(residual, (value * energy) / curvature, direction.weighted);
    }
    throw new AnalysisFailure('no-convergence', 'the iteration could not rule out a lower eigenvalue');
  }

  private descend(x: Trial, most: number, start?: DescentStart): DescentPair | undefined {
    const { pencil, found, tolerance } = this;
    const [correction, step] = [0, 1].map(() => new Trial(pencil.size));
    if (!x.orthonormalise(found)) return undefined;
    let hasStep = false;
    let least = { residual: Number.POSITIVE_INFINITY, iteration: 0 };
    const thetas: number[] = [];
    const leastSteps = start ? POLISHING : 1 / Math.sqrt(tolerance);
    for (let iteration = 0; ; iteration++) {
      pulse('finding eigenvalues');
      const theta = dot(x.vector, x.weighted);
      thetas.push(theta);
      correction.image.set(x.weighted);
      addMultiple(correction.image, -theta, x.image);
      const size = this.precondition(correction);
      const residual = size / Math.max(theta, 1 / most);
      if (residual < least.residual) least = { residual, iteration };
      const isCrowded = iteration >= leastSteps && theta > 0 && residual < Math.sqrt(tolerance) / 2;
      const left = isCrowded ? Math.min(residual, Math.max(gainLeft(thetas), start?.residual ?? 0)) : residual;
      const isStuck = iteration === MOST_ITERATIONS || (iteration - least.iteration > STALLED && residual < 1e-6);
      if (left > tolerance && !isHopeless(iteration, theta * most, size * most) && !isStuck) {
        this.multiply(correction);
        hasStep &&= step.orthonormalise([x]);
        if (correction.orthonormalise(hasStep ? [x, step] : [x])) {
          advance(x, theta, correction, step, hasStep);
          hasStep = true;
          continue;
        }
      }
      if (!(theta > 1 / most)) {
        if (left <= tolerance || theta + size < 1 / most) return undefined;
        throw new AnalysisFailure('no-convergence', 'the iteration for the lowest eigenvalue did not converge');
      }
      found.push(x);
      return { value: 1 / theta, vector: x.vector, image: x.image, residual: left };
    }
  }

  /** P x, were the start a pair of this problem. */
  private loadOf({ value, vector }: DescentStart): Float64Array {
    const [load, rest] = [0, 1].map(() => new Float64Array(this.pencil.size));
    this.pencil.multiply(vector, load, rest);
    mix(value, load, -1, rest);
    return load;
  }

  /** Solves for the load in `image`, clear of the pairs that were found, and gives the root of its energy. */
  private precondition({ vector, image }: Trial): number {
    for (const known of this.found) addMultiple(image, -dot(known.vector, image), known.image);
    this.pencil.solve(image, vector);
    return Math.sqrt(Math.max(0, dot(vector, image)));
  }

  /** `image` holds the product with P so far. */
  private multiply(trial: Trial): void {
    this.pencil.multiply(trial.vector, trial.weighted.fill(0), trial.image);
    for (const known of this.found) trial.mix(1, -dot(trial.vector, known.image), known);
  }
}

/** As a share of the latest. */
function gainLeft(thetas: readonly number[]): number {
  const last = thetas.length - 1;
  return LATE.times * Math.abs(1 - thetas[Math.floor((1 - LATE.share) * last)] / thetas[last]);
}

/** θ and the size of its residual are shares of the least θ that is sought. */
function isHopeless(iteration: number, theta: number, size: number): boolean {
  if (iteration >= HOPELESS.iterations && theta + HOPELESS.residuals * size < 1) return true;
  const gap = Math.min(BEATEN.widestGap, 1 - theta - BEATEN.residuals * size);
  return theta > BEATEN.leastShare && gap > 0 && iteration * Math.sqrt(gap) >= BEATEN.iterations;
}

/** To the best vector that the three span. The last move left no coupling of x and the step, so W is tridiagonal. */
function advance(x: Trial, theta: number, correction: Trial, step: Trial, hasStep: boolean): void {
  const diagonal = [theta, dot(correction.vector, correction.weighted)];
  const beside = [dot(x.vector, correction.weighted)];
  if (hasStep) {
    diagonal.push(dot(step.vector, step.weighted));
    beside.push(dot(step.vector, correction.weighted));
  }
  const [onX, onCorrection, onStep = 0] = tridiagonalEigenpairs(diagonal, beside, diagonal.length)[0].tail;
  step.mix(onStep, onCorrection, correction);
  x.mix(onX, 1, step);
}
