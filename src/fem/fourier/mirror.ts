/** The plane about which patterns are their own mirror images, if there is one. */

import { amplitude, harmonicsOf, type Pattern } from './pattern.js';

/** The pattern of a quantity that a mirror leaves alone, or of one that it reverses, as it does a force round the ring. */
export interface MirroredPattern {
  readonly pattern: Pattern;
  readonly isOdd: boolean;
}

/** The same function, with θ counted from this angle. */
export function turned(pattern: Pattern, angle: number): Pattern {
  const { cos, sin } = pattern;
  return {
    ...pattern,
    cos: cos.map((a, n) => a * Math.cos(n * angle) + sin[n] * Math.sin(n * angle)),
    sin: sin.map((b, n) => b * Math.cos(n * angle) - cos[n] * Math.sin(n * angle)),
  };
}

/** Without the terms that break the symmetry about θ = 0. */
export function mirrored({ pattern, isOdd }: MirroredPattern): Pattern {
  const zeros = pattern.cos.map(() => 0);
  return isOdd ? { ...pattern, cos: zeros } : { ...pattern, sin: zeros };
}

/** @param slack the share of a pattern's largest term by which its terms together may break the symmetry */
export function mirrorAngle(patterns: readonly MirroredPattern[], slack: number): number | undefined {
  const isMirror = (angle: number): boolean =>
    patterns.every(({ pattern, isOdd }) => {
      const { cos, sin } = turned(pattern, angle);
      return Math.hypot(...(isOdd ? cos : sin)) <= slack * Math.max(...cos.map((_, n) => amplitude(pattern, n)));
    });
  const uneven = patterns.find(({ pattern }) => harmonicsOf(pattern).some((n) => n > 0));
  if (isMirror(0)) return 0;
  if (!uneven) return undefined;
  const { pattern, isOdd } = uneven;
  const n = strongestHarmonic(pattern);
  const phase = Math.atan2(pattern.sin[n], pattern.cos[n]) + (isOdd ? Math.PI / 2 : 0);
  return Array.from({ length: n }, (_, j) => (phase + j * Math.PI) / n).find(isMirror);
}

/** Of those above 0; the lowest of equals, and 0 if there is none. */
export function strongestHarmonic(pattern: Pattern): number {
  const [first = 0, ...others] = harmonicsOf(pattern).filter((n) => n > 0);
  return others.reduce((best, n) => (amplitude(pattern, n) > 1.001 * amplitude(pattern, best) ? n : best), first);
}
