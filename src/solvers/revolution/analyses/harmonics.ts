/** Which harmonics an analysis takes. A series is lengthened in stages, each twice as long as the last. */

import { greatestCommonDivisor } from '../../../fem/fourier/circle.js';
import { AXISYMMETRIC, type Family, familiesOf } from '../../../fem/fourier/family.js';
import { amplitude, HIGHEST_HARMONIC, harmonicsOf, isEndless, type Pattern } from '../../../fem/fourier/pattern.js';
import { wallAt } from '../../../materials/wall.js';
import { type Cause, excites } from '../model/load-case.js';
import { placeOf, type Shell } from '../model/structure.js';
import type { Request } from './refinement.js';

export interface Series {
  readonly families: readonly Family[];
  /** The harmonics above this one show how much the series still changes. Infinite if the series is complete. */
  readonly tailFrom: number;
}

export function highest({ families }: Series): number {
  return Math.max(0, ...families.map(({ n }) => n));
}

/** A series that is cut short has an error of its own, and then it and the grid may each use half the tolerance. */
export function toleranceShare({ tailFrom }: Series, { tolerance }: Request): number {
  return Number.isFinite(tailFrom) ? tolerance / 2 : tolerance;
}

export function harmonicRange({ first, last }: NonNullable<Request['harmonics']>): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/** The stages of a linear analysis: the families that the causes hold, with endless series up to harmonic `most`. */
export function linearSeries(shell: Shell, causes: readonly Cause[], { harmonics }: Request, most: number): Series[] {
  const endless = causes.filter(({ pattern }) => isEndless(pattern));
  const upTo = (last: number, first = 0): Series => {
    const isKept = (cause: Cause, { n }: Family): boolean => n <= last || !(harmonics || isEndless(cause.pattern));
    const families = [...new Set(causes.flatMap(({ pattern }) => harmonicsOf(pattern)))]
      .filter((n) => n >= first)
      .sort((a, b) => a - b)
      .flatMap(familiesOf)
      .filter((family) => causes.some((cause) => isKept(cause, family) && excites(cause, family)));
    const tailFrom = endless.length > 0 ? Math.floor(last / 2) : Number.POSITIVE_INFINITY;
    return { families: families.length > 0 ? families : [AXISYMMETRIC], tailFrom };
  };
  if (harmonics) return [upTo(harmonics.last, harmonics.first)];
  if (endless.length === 0) return [upTo(0)];
  const finite = Math.max(0, ...causes.flatMap(({ pattern }) => (isEndless(pattern) ? [] : harmonicsOf(pattern))));
  const start = Math.max(2 * finite, ...endless.map(({ pattern }) => telling(pattern)));
  return doublings(start, Math.min(most, spreadLimit(shell))).map((last) => upTo(last));
}

/** The stages of a nonlinear analysis, in which the causes' harmonics excite their sums and differences. */
export function coupledSeries(
  causes: readonly Cause[],
  { harmonics }: Pick<Request, 'harmonics'>,
  mostWaves: number,
): Series[] {
  const isAllowed = (n: number): boolean => !harmonics || n === 0 || (n >= harmonics.first && n <= harmonics.last);
  const loaded = causes.flatMap(({ pattern }) => harmonicsOf(pattern)).filter(isAllowed);
  const period = greatestCommonDivisor(loaded);
  if (period === 0) return [{ families: [AXISYMMETRIC], tailFrom: Number.POSITIVE_INFINITY }];
  // A cause that is symmetric about θ = 0 has a symmetric response. Torsion is not symmetric.
  const hasSines = causes.some(
    (cause) =>
      harmonicsOf(cause.pattern).some((n) => n > 0 && excites(cause, { n, sine: true })) ||
      (cause.pattern.cos[0] !== 0 && cause.odd),
  );
  const upTo = (last: number): Series => ({
    families: harmonicRange({ first: 0, last })
      .filter((n) => n % period === 0 && isAllowed(n))
      .flatMap(familiesOf)
      .filter(({ sine }) => hasSines || !sine),
    tailFrom: Math.floor(last / 2),
  });
  if (harmonics) return [upTo(harmonics.last)];
  const needs = causes.map(({ pattern }) =>
    isEndless(pattern) ? telling(pattern) : 2 * Math.max(0, ...harmonicsOf(pattern)),
  );
  return doublings(Math.max(...needs), period * mostWaves).map(upTo);
}

function doublings(start: number, most: number): number[] {
  const end = Math.min(HIGHEST_HARMONIC, Math.max(start, most));
  const lasts = [Math.min(start, end)];
  while (lasts[lasts.length - 1] < end) lasts.push(Math.min(end, 2 * lasts[lasts.length - 1]));
  return lasts;
}

/** The shortest series whose upper half holds a term as large as those to come, so that its change is telling. */
function telling(pattern: Pattern): number {
  const largest = (first: number, last: number): number =>
    Math.max(0, ...harmonicRange({ first, last }).map((n) => amplitude(pattern, n)));
  const isTelling = (last: number): boolean => largest(last / 2 + 1, last) >= largest(last + 1, HIGHEST_HARMONIC) / 2;
  return [8, 16, 32, 64, 128, 256].find(isTelling) ?? HIGHEST_HARMONIC;
}

/** With transverse shear, a point load sinks without limit. Its series stops at waves about three walls long. */
export function spreadLimit(shell: Shell): number {
  const points = shell.loadDemand.singularPoints.filter(({ r }) => r > 0);
  if (shell.shearFactor === undefined || points.length === 0) return HIGHEST_HARMONIC;
  const slenderness = points.map((point) => {
    const { segment, s } = placeOf(shell.segments, point);
    return point.r / wallAt(segment.section, s / segment.curve.length, point.r).thickness;
  });
  return Math.max(32, Math.round(2 * Math.max(...slenderness)));
}
