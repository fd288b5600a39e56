/**
 * The tangent of a state that varies around the ring couples every pair of families. The product of two shapes holds
 * only the sum and the difference of their harmonics, so each modulus is expanded once, and every pair reads from that.
 */

import { type Family, shapeAt } from '../../../fem/fourier/family.js';
import type { MeanModuli } from '../assembly/assemble.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { ENTRY_KINDS, type Moduli, ROWS, zeroModuli } from '../element/rows.js';
import type { LargeDeflection } from './large-deflection.js';

type Deflected = Pick<LargeDeflection, 'space' | 'circle' | 'addStiffness'>;

export function coupledTangent(large: Deflected, linear: MeanModuli): MeanModuli {
  if (large.circle.angles.length === 1) {
    return (ip, i, j, mean) => {
      linear(ip, i, j, mean);
      large.addStiffness(mean, ip, 0);
    };
  }
  const seriesAt = addedSeries(large);
  let series: ModuliSeries;
  return (ip, i, j, mean) => {
    if (i === 0 && j === 0) series = seriesAt(ip);
    linear(ip, i, j, mean);
    series.addMean(i, j, mean);
  };
}

/** What the latest pass adds to a point's linear stiffness. Each answer serves until the next is asked for. */
export function addedSeries(large: Deflected): (ip: IntegrationPoint) => ModuliSeries {
  const { angles } = large.circle;
  const series = new ModuliSeries(large.space.families, angles);
  const byAngle = angles.map(zeroModuli);
  return (ip) => {
    for (let k = 0; k < angles.length; k++) large.addStiffness(byAngle[k].fill(0), ip, k);
    series.expand(byAngle);
    return series;
  };
}

/** The Fourier series of symmetric moduli that are known at equal angles from 0. */
export class ModuliSeries {
  private readonly harmonics: number[];
  /** By harmonic, and then by angle of the first half of the period. */
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  /** The parts of one modulus that are even and odd in the angle. */
  private readonly even: Float64Array;
  private readonly odd: Float64Array;
  /** The entries of the upper triangle that are not zero, and by those the mean times each cosine and sine. */
  private readonly entries = new Int32Array(ROWS * ROWS);
  private entryCount = 0;
  private readonly terms: Float64Array;
  /** By pair of families: where its difference and its sum stand among the terms, and by kind their four weights. */
  private readonly pairs: { readonly less: number; readonly more: number; readonly weights: Float64Array }[][];
  /** Those of i <= j in one list, and a mean for each. */
  private readonly upperPairs: ModuliSeries['pairs'][number];
  private readonly means: Float64Array;

  constructor(families: readonly Family[], angles: readonly number[]) {
    const harmonics = [...new Set(families.flatMap((a) => families.flatMap((b) => [Math.abs(a.n - b.n), a.n + b.n])))];
    const half = angles.slice(0, (angles.length >> 1) + 1);
    const table = (wave: (x: number) => number): Float64Array =>
      new Float64Array(harmonics.flatMap((n) => half.map((theta) => wave(n * theta) / angles.length)));
    this.harmonics = harmonics;
    this.cosines = table(Math.cos);
    this.sines = table(Math.sin);
    this.even = new Float64Array(half.length);
    this.odd = new Float64Array(half.length);
    this.terms = new Float64Array(ROWS * (ROWS + 1) * harmonics.length);
    this.pairs = families.map((a) =>
      families.map((b) => ({
        less: 2 * harmonics.indexOf(Math.abs(a.n - b.n)),
        more: 2 * harmonics.indexOf(a.n + b.n),
        weights: new Float64Array([0, 1, 2, 3].flatMap((kind) => productOf(a, kind > 1, b, kind % 2 === 1))),
      })),
    );
    this.upperPairs = this.pairs.flatMap((row, i) => row.slice(i));
    this.means = new Float64Array(this.upperPairs.length);
  }

  expand(byAngle: readonly Moduli[]): void {
    const { cosines, sines, even, odd, terms } = this;
    const half = even.length;
    let term = 0;
    this.entryCount = 0;
    for (let row = 0; row < ROWS; row++) {
      for (let at = (ROWS + 1) * row; at < ROWS * (row + 1); at++) {
        if (!this.fold(byAngle, at)) continue;
        this.entries[this.entryCount++] = at;
        for (let first = 0; first < cosines.length; first += half) {
          let byCosine = 0;
          let bySine = 0;
          for (let k = 0; k < half; k++) {
            byCosine += even[k] * cosines[first + k];
            bySine += odd[k] * sines[first + k];
          }
          terms[term++] = byCosine;
          terms[term++] = bySine;
        }
      }
    }
  }

  /** In place of `expand`, for a series that is known: by place in the upper triangle, and then by family. */
  take(places: readonly number[], families: readonly Family[], amplitudes: ArrayLike<number>): void {
    const { harmonics, terms } = this;
    this.entries.set(places);
    this.entryCount = places.length;
    terms.fill(0, 0, 2 * harmonics.length * places.length);
    for (const [f, { n, sine }] of families.entries()) {
      const h = harmonics.indexOf(n);
      for (let e = 0; h >= 0 && e < places.length; e++)
        terms[2 * (e * harmonics.length + h) + (sine ? 1 : 0)] = amplitudes[e * families.length + f] / (n > 0 ? 2 : 1);
    }
  }

  /** Adds the mean of the moduli times the shapes of two families. */
  addMean(i: number, j: number, mean: Moduli): void {
    const { entries, terms } = this;
    const { less, more, weights } = this.pairs[i][j];
    for (let e = 0, first = 0; e < this.entryCount; e++, first += 2 * this.harmonics.length) {
      const upper = entries[e];
      const lower = ROWS * (upper % ROWS) + ((upper / ROWS) | 0);
      for (let side = upper === lower ? 1 : 0; side < 2; side++) {
        const at = side === 0 ? lower : upper;
        const w = 4 * ENTRY_KINDS[at];
        mean[at] += weights[w] * terms[first + less] + weights[w + 1] * terms[first + less + 1];
        mean[at] += weights[w + 2] * terms[first + more] + weights[w + 3] * terms[first + more + 1];
      }
    }
  }

  /** Shows each entry that is not zero, with its means for the pairs of families i <= j, by i and then by j. */
  visitMeans(visit: (entry: number, means: Float64Array) => void): void {
    const { entries, terms, upperPairs, means } = this;
    for (let e = 0, first = 0; e < this.entryCount; e++, first += 2 * this.harmonics.length) {
      const upper = entries[e];
      const lower = ROWS * (upper % ROWS) + ((upper / ROWS) | 0);
      for (let side = upper === lower ? 1 : 0; side < 2; side++) {
        const at = side === 0 ? lower : upper;
        const w = 4 * ENTRY_KINDS[at];
        for (let p = 0; p < means.length; p++) {
          const { less, more, weights } = upperPairs[p];
          means[p] = weights[w] * terms[first + less] + weights[w + 1] * terms[first + less + 1];
          means[p] += weights[w + 2] * terms[first + more] + weights[w + 3] * terms[first + more + 1];
        }
        visit(at, means);
      }
    }
  }

  /** Fills `even` and `odd`, and tells whether the entry is anywhere other than zero. */
  private fold(byAngle: readonly Moduli[], at: number): boolean {
    const { even, odd } = this;
    let isUsed = false;
    for (let k = 0; k < even.length; k++) {
      const ahead = byAngle[k][at];
      const behind = k === 0 || 2 * k === byAngle.length ? 0 : byAngle[byAngle.length - k][at];
      even[k] = ahead + behind;
      odd[k] = ahead - behind;
      isUsed ||= ahead !== 0 || behind !== 0;
    }
    return isUsed;
  }
}

/** The product of two shapes, as factors of the cosine and the sine of their harmonics' difference, and then of their sum. */
function productOf(a: Family, aOdd: boolean, b: Family, bOdd: boolean): number[] {
  const [ac, as] = partsOf(a, aOdd);
  const [bc, bs] = partsOf(b, bOdd);
  const twice = [ac * bc + as * bs, Math.sign(a.n - b.n) * (as * bc - ac * bs), ac * bc - as * bs, as * bc + ac * bs];
  return twice.map((factor) => factor / 2);
}

/** A shape's factors of cos nθ and sin nθ. */
function partsOf(family: Family, odd: boolean): number[] {
  if (family.n === 0) return [1, 0];
  return [0, Math.PI / (2 * family.n)].map((theta) => Math.round(shapeAt(family, odd, theta)));
}
