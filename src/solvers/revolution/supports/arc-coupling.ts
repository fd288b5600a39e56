/**
 * Holds N equal arcs of a ring by Galerkin's method. On an arc of half-angle β, with x from -1 to 1, the tractions are
 * Chebyshev's Tⱼ(x) / π√(1 - x²), which have a rigid punch's singularity, and whose transforms are Bessel's Jⱼ(nβ).
 * From arc to arc they vary as a wave of harmonic c, so they meet only the harmonics ν = ±n that equal c modulo N.
 * A ring beam also bears on the very ends of an arc, with a force and a couple, which are four tractions more.
 */

import type { Family } from '../../../fem/fourier/family.js';
import { besselJ, sphericalBesselJ } from '../../../numerics/bessel/first-kind.js';
import type { Matrix } from '../../../numerics/dense/matrix.js';
import type { Arcs } from '../model/discrete-supports.js';

/** Some conditions on the contacts' freedoms. Their multipliers are forces, as means around the ring. */
export interface Coupling {
  readonly size: number;
  /** Adds a family's factors, which stand by freedom and then by condition, from condition `first` on. */
  addFactors(family: Family, factors: Matrix, first: number): void;
  /** Of a coupling that is not rigid: how far each condition gives under each multiplier. */
  compliance?(i: number, j: number): number;
}

/** A quantity that is zero all over the arcs. */
export interface ArcCondition {
  readonly isOdd: boolean;
  /** How many derivatives along the ring it holds. Its tractions vanish as much faster at the ends of an arc. */
  readonly order: 0 | 1 | 2;
  factors(n: number): readonly (readonly [freedom: number, factor: number])[];
}

export interface Traction {
  readonly condition: number;
  readonly degree: number;
  /** Whether it is one of those at the ends, which are even and odd in turn as the polynomials are. */
  readonly isAtEnds: boolean;
  /** Whether its condition goes as cos nθ in the families that it meets. */
  readonly isCosine: boolean;
}

/** The harmonics ±n that arcs of this count cannot tell from `wave.n`. Harmonic 0 stands twice. */
export function aliases(count: number, wave: Family, { n, sine }: Family): number[] {
  if (n > 0 && sine !== wave.sine) return [];
  return [1, -1].filter((sign) => (sign * n - wave.n) % count === 0);
}

/** What the arcs read of harmonic n, as a share of the wave. */
export function aliasShare(arcs: Arcs, wave: Family, isOddInN: boolean, n: number, signs: readonly number[]): number {
  let sum = 0;
  for (const sign of signs) {
    const isFlipped = arcs.isStaggered && ((sign * n - wave.n) / arcs.count) % 2 !== 0;
    sum += (isOddInN ? sign : 1) * (isFlipped ? -0.5 : 0.5);
  }
  return sum;
}

/** By order. A condition on a derivative gets its forces at the ends from Legendre's polynomials, which jump there. */
const END_TRACTIONS = [4, 2, 4];
/** The half-distance, in x, between the two forces that stand for a couple. */
const COUPLE_ARM = 1e-4;

function endTransform(order: number, degree: number, k: number): number {
  if (order > 0) return sphericalBesselJ(degree, k);
  if (degree < 2) return degree === 0 ? Math.cos(k) : Math.sin(k);
  return degree === 2 ? -k * Math.sin(k) : k * Math.cos(k);
}

/** A traction of order 0, as forces at some x. Those of a polynomial follow Gauss and Chebyshev's rule. */
export function pointForces({ degree, isAtEnds }: Traction): { x: number; force: number }[] {
  if (!isAtEnds) {
    const count = degree + 12;
    return Array.from({ length: count }, (_, q) => {
      const angle = (Math.PI * (q + 0.5)) / count;
      return { x: Math.cos(angle), force: Math.cos(degree * angle) / count };
    });
  }
  const couple = [1, -1].map((side) => ({ x: 1 + side * COUPLE_ARM, force: side / (4 * COUPLE_ARM) }));
  const atOneEnd = degree < 2 ? [{ x: 1, force: 0.5 }] : couple;
  return atOneEnd.flatMap(({ x, force }) => [
    { x, force },
    { x: -x, force: degree % 2 === 0 ? force : -force },
  ]);
}

export class ArcCoupling implements Coupling {
  readonly size: number;
  readonly tractions: readonly Traction[];

  /** @param wave how the tractions vary from arc to arc; in harmonic 0 too, the sine is the antisymmetric part */
  constructor(
    readonly arcs: Arcs,
    readonly wave: Family,
    private readonly conditions: readonly ArcCondition[],
    private readonly degrees: number,
    hasRing: boolean,
  ) {
    const all = conditions.flatMap(({ isOdd, order }, condition) => {
      const tractions = (length: number, isAtEnds: boolean): Traction[] =>
        Array.from({ length }, (_, degree) => ({ condition, degree, isAtEnds, isCosine: isOdd === wave.sine }));
      return [...tractions(degrees, false), ...tractions(hasRing ? END_TRACTIONS[order] : 0, true)];
    });
    // In harmonics 0 and N/2, symmetry leaves every other degree.
    const sample = { n: wave.n + arcs.count, sine: wave.sine };
    this.tractions = all.filter((traction) => this.share(traction, sample.n, aliases(arcs.count, wave, sample)) !== 0);
    this.size = this.tractions.length;
  }

  addFactors(family: Family, { data, columns }: Matrix, first: number): void {
    const signs = aliases(this.arcs.count, this.wave, family);
    if (signs.length === 0) return;
    const { n } = family;
    const k = (n * this.arcs.span) / 2;
    const J = besselJ(this.degrees + 2, k);
    const byCondition = this.conditions.map((condition) => condition.factors(n));
    for (let i = 0; i < this.size; i++) {
      const { condition, degree, isAtEnds } = this.tractions[i];
      const { order, isOdd } = this.conditions[condition];
      const atZero = degree === 0 ? [1, 1 / 2, 1 / 8][order] : 0;
      const inside = n === 0 ? atZero : J[degree + order] / k ** order;
      const transform = isAtEnds ? endTransform(order, degree, k) : inside;
      const weight = (isOdd && family.sine ? -1 : 1) * transform * this.share(this.tractions[i], n, signs);
      for (const [freedom, factor] of byCondition[condition]) data[freedom * columns + first + i] += weight * factor;
    }
  }

  /** The size of a traction on the arc at this angle. */
  sizeAt({ degree, isCosine }: Traction, theta: number): number {
    const phase = this.wave.n * theta + (degree * Math.PI) / 2;
    return isCosine ? Math.cos(phase) : Math.sin(phase);
  }

  private share({ degree, isCosine }: Traction, n: number, signs: readonly number[]): number {
    return aliasShare(this.arcs, this.wave, (degree % 2 === 1) === isCosine, n, signs);
  }
}
