/**
 * The tangent along a smooth stretch of an axisymmetric path, as a polynomial in the load factor. Where dozens of
 * harmonics bifurcate close together, a few states then serve them all, and a trial costs one factorisation.
 */

import { type PathPoint, pointAtFactor } from '../../../numerics/path/index.js';
import { beyondLinear, type SteadyModuli, steady } from '../assembly/steady-matrix.js';
import type { HarmonicStability } from '../stability/harmonic-stability.js';
import type { LoadedShell } from './loaded-shell.js';
import { Gallop } from './onset.js';

/** Lobatto's points, as shares of the stretch. */
const SHARES = [0, 0.1727, 0.5, 0.8273, 1];
/** A stretch is smooth if its factor grows by no more than this ratio, and its rate of motion by no more than this. */
const SMOOTH = { factor: 1.3, rate: 3 };

export class TangentSeries {
  private constructor(
    private readonly factors: readonly number[],
    private readonly moduli: readonly SteadyModuli[],
  ) {}

  /** None if the stretch yields, is long or nears a limit point. */
  static along(system: LoadedShell, points: readonly PathPoint[]): TangentSeries | undefined {
    const [first, last] = [points[0], points[points.length - 1]];
    const [slow, fast] = [first, last].map(({ rate }) => Math.hypot(...rate.map((u, i) => u * system.weights[i])));
    const isRising = points.every(
      ({ factor, kind }, i) => kind !== 'limit' && (i === 0 || factor > points[i - 1].factor),
    );
    if (system.history || !isRising || last.factor > SMOOTH.factor * first.factor || fast > SMOOTH.rate * slow)
      return undefined;
    const ips = system.space.grid.pieces.flatMap((piece) => piece.ips);
    const factors: number[] = [];
    const moduli: SteadyModuli[] = [];
    for (const share of SHARES) {
      const factor = first.factor + share * (last.factor - first.factor);
      const point = share === 0 ? first : share === 1 ? last : pointOn(system, points, factor);
      if (!point) return undefined;
      const added = beyondLinear(system.axisymmetricTangent(point));
      factors.push(point.factor);
      moduli.push(steady(new Map(ips.map((ip) => [ip, added(ip).slice()]))));
    }
    return new TangentSeries(factors, moduli);
  }

  /**
   * Where harmonic n gets more than `known` negative eigenvalues. Its tangent is left factored there.
   * @param guess only saves trials: the answer is always bracketed by counts
   */
  onset(stability: HarmonicStability, n: number, known: number, precision: number, guess = Number.NaN): number {
    const { factors } = this;
    let stable = factors[0];
    let unstable = factors[factors.length - 1];
    const gallop = new Gallop(guess, precision);
    do {
      const trial = gallop.within(stable, unstable) ?? (stable + unstable) / 2;
      const extras = this.moduli.map((moduli, i) => [moduli, weightOf(factors, i, trial)] as const);
      const isPast = stability.negativesWith(n, extras) > known;
      if (isPast) unstable = trial;
      else stable = trial;
      gallop.learn(isPast);
    } while (unstable - stable > precision * unstable);
    return (stable + unstable) / 2;
  }
}

/** Of a stretch whose factor rises. */
export function pointOn(system: LoadedShell, points: readonly PathPoint[], factor: number): PathPoint | undefined {
  const index = points.findIndex((point) => point.factor > factor);
  return index > 0 ? pointAtFactor(system, points[index - 1], points[index], factor) : undefined;
}

/** Lagrange's polynomial i. */
function weightOf(nodes: readonly number[], i: number, x: number): number {
  return nodes.reduce((product, node, j) => (j === i ? product : (product * (x - node)) / (nodes[i] - node)), 1);
}
