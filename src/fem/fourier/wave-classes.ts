/**
 * Something that repeats p times round the ring couples harmonic n only with n ± p, n ± 2p and so on. The harmonics then
 * fall into the classes n ≡ ±k modulo p, which are problems of their own. If it is also its own mirror image about
 * θ = 0, cosines and sines part as well.
 */

import { type Family, familiesOf } from './family.js';

export interface WaveClass {
  readonly families: readonly Family[];
  /** Harmonic 0 has one family, whose even quantities go with the cosines and whose odd ones go with the sines. */
  readonly mirror?: 'even' | 'odd';
}

/** Of two classes that are the same but for a turn, only one is given. */
export function waveClasses(harmonics: readonly number[], period: number, isMirrored: boolean): WaveClass[] {
  return Array.from({ length: Math.floor(period / 2) + 1 }, (_, k): WaveClass[] => {
    const own = harmonics.filter((n) => classOf(n, period) === k);
    if (own.length === 0) return [];
    if (!isMirrored) return [{ families: own.flatMap(familiesOf) }];
    const cosines: WaveClass = { families: own.map((n) => ({ n, sine: false })), mirror: 'even' };
    const sines: WaveClass = { families: own.map((n) => ({ n, sine: n > 0 })), mirror: 'odd' };
    return (2 * k) % period === 0 ? [cosines, sines] : [cosines];
  }).flat();
}

function classOf(n: number, period: number): number {
  return Math.min(n % period, period - (n % period));
}

/** Equal angles on which products are sampled: `count` of them in one `period`th of the ring. */
export interface ProductAngles {
  readonly period: number;
  /** A power of two. */
  readonly count: number;
  /** If not 0, signals are the real part of exp(i twist θ) times a periodic one (Bloch's form), which is what is sampled. */
  readonly twist: number;
}

/** The fewest angles that give the exact mean of two of these families times a series of this period and length. */
export function productAnglesOf(families: readonly Family[], period: number, harmonic: number): ProductAngles {
  const k = classOf(families[0].n, period);
  const isOneClass = families.every(({ n }) => classOf(n, period) === k);
  const isTwisted = isOneClass && (2 * k) % period !== 0;
  const own = !isOneClass ? 1 : isTwisted || k === 0 ? period : k;
  const least = (2 * Math.max(...families.map(({ n }) => n)) + harmonic) / own + 1;
  return { period: own, count: 2 ** Math.ceil(Math.log2(Math.max(4, least))), twist: isTwisted ? k : 0 };
}
