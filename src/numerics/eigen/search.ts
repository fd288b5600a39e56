// Finds the lowest eigenvalues by moving a shift up the spectrum (after Grimes, Lewis and Simon 1994).
// Sturm counts keep every eigenvalue below the shift accounted for, so a run need only look at the highest θ.

import { AnalysisFailure } from '../../diagnostics/failure.js';
import type { Direction } from '../vectors.js';
import { Lanczos, type RitzValue } from './lanczos.js';
import type { Pencil } from './pencil.js';

export interface Eigenpair extends Direction {
  readonly value: number;
  /** Eigenvalues closer than this cannot be told apart by a Sturm count. */
  readonly blur: number;
}

export interface SearchPlan {
  /** A shift with no eigenvalue below it. */
  readonly floor: number;
  /** Positive shifts between which to bisect when a run sees no eigenvalue ahead. */
  readonly range?: { readonly least: number; readonly most: number };
  /** A shift to try before the first run. */
  readonly firstShift?: number;
  readonly tolerance?: number;
}

const TOLERANCE = 1e-10;
/** A θ this much smaller than the largest has lost too many digits, and waits for a nearer shift. */
const DYNAMIC_RANGE = 1e-5;
const MOST_IN_ONE_RUN = 40;
const MOST_FRUITLESS_RUNS = 16;

/** A shift a little below the eigenvalue that a Ritz value foretells. */
export function shiftTowards({ theta, residual }: RitzValue, from: number): number {
  return from + 0.98 / (theta + residual);
}

/** The lowest `count` eigenpairs above the floor, ascending. That many must exist. */
export function findLowest(pencil: Pencil, count: number, plan: SearchPlan): Eigenpair[] {
  return count > 0 ? new Search(pencil, plan).find(count) : [];
}

class Search {
  private readonly found: Eigenpair[] = [];
  /** Every eigenvalue below this has been found. */
  private shift: number;
  private fruitlessRuns = 0;

  constructor(
    private readonly pencil: Pencil,
    private readonly plan: SearchPlan,
  ) {
    this.shift = plan.floor;
  }

  find(count: number): Eigenpair[] {
    const { found } = this;
    if (this.plan.firstShift !== undefined) this.raiseShift(this.plan.firstShift);
    for (let wanted = count; wanted > 0; wanted = found.length < count ? count - found.length : this.missed(count)) {
      if (this.fruitlessRuns > MOST_FRUITLESS_RUNS) throw unproved(count);
      const limit = found[count - 1]?.value ?? Infinity;
      const gained = this.run(Math.min(wanted, count, MOST_IN_ONE_RUN));
      this.fruitlessRuns = gained.some((pair) => pair.value < limit) ? 0 : this.fruitlessRuns + 1;
    }
    return found.slice(0, count);
  }

  /** One Lanczos run, which keeps what converges and, if that is too little, moves the shift towards the rest. */
  private run(wanted: number): Eigenpair[] {
    const { pencil, shift, found } = this;
    pencil.countBelow(shift);
    const lanczos = new Lanczos(pencil, found);
    const mostSteps = 2 * wanted + 18 + 6 * this.fruitlessRuns;
    let visible: RitzValue[] = [];
    let converged = 0;
    for (let steps = wanted + 5; !lanczos.isExhausted && lanczos.steps < mostSteps; steps = 3) {
      lanczos.advance(steps);
      visible = visibleValues(lanczos.ritzValues());
      for (converged = 0; converged < visible.length && this.hasConverged(visible[converged]); ) converged++;
      if (converged >= Math.min(wanted, visible.length)) break;
    }
    const gained = lanczos.ritzDirections(Math.min(converged, wanted)).map((direction, i): Eigenpair => {
      const value = shift + 1 / visible[i].theta;
      const blur = 64 * pencil.roundOff(value, direction.vector) + 10 * this.allowedError(value);
      return { vector: direction.vector, image: direction.image, value, blur };
    });
    found.push(...gained);
    found.sort((a, b) => a.value - b.value);
    if (converged < Math.min(wanted, visible.length)) this.raiseShift(shiftTowards(visible[converged], shift));
    else if (visible.length === 0 && this.plan.range) this.raiseShift(this.plan.range.most);
    return gained;
  }

  private allowedError(value: number): number {
    return (this.plan.tolerance ?? TOLERANCE) * Math.max(Math.abs(value), value - this.shift);
  }

  private hasConverged({ theta, residual }: RitzValue): boolean {
    return residual / theta / theta <= this.allowedError(this.shift + 1 / theta);
  }

  /** Moves the shift to the target or, if that would pass an eigenvalue not yet found, part of the way. */
  private raiseShift(target: number): void {
    if (this.tryShift(target)) return;
    let high = target;
    for (let low = Math.max(this.shift, this.plan.range?.least ?? 0); low > 0 && high > 3 * low; ) {
      const middle = Math.sqrt(low * high);
      if (this.tryShift(middle)) low = middle;
      else high = middle;
    }
    for (const share of [0.8, 0.5, 0.2]) if (this.tryShift(this.shift + share * (high - this.shift))) return;
  }

  private tryShift(shift: number): boolean {
    const isClear = this.missingBelow(shift) === 0;
    if (isClear) this.shift = shift;
    return isClear;
  }

  private missingBelow(shift: number): number | undefined {
    const count = this.pencil.countBelow(shift);
    return count === undefined ? undefined : count - this.found.filter((pair) => pair.value < shift).length;
  }

  /** The Sturm check. It looks just below the last one wanted, where further copies of that one do not matter. */
  private missed(count: number): number {
    for (let widening = 1; widening <= 256; widening *= 4) {
      let limit = this.found[count - 1].value;
      for (const { value, blur } of this.found.toReversed()) {
        if (Math.abs(value - limit) < widening * blur) limit = value - widening * blur;
      }
      const missing = limit <= this.shift ? 0 : this.missingBelow(limit);
      if (missing !== undefined && missing >= 0) return missing;
      // Only free motions make pivots vanish below zero, and nothing is lower than they are.
      if (missing === undefined && limit < 0) return 0;
    }
    throw unproved(count);
  }
}

function visibleValues(values: RitzValue[]): RitzValue[] {
  const largest = Math.max(...values.map(({ theta }) => Math.abs(theta)));
  return values.filter(({ theta }) => theta > DYNAMIC_RANGE * largest);
}

function unproved(count: number): AnalysisFailure {
  return new AnalysisFailure('ill-conditioned', `A Sturm count could not confirm the lowest ${count} eigenvalues.`);
}
