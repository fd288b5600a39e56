/** Writes each element's integration points, two by two, as numerics/kernels/assembly/ring-product.ts reads them. */

import { packedRing } from '../../../fem/fourier/packed-ring.js';
import type { ProductAngles } from '../../../fem/fourier/wave-classes.js';
import { FIRST_FREE_BYTE, Workspace } from '../../../numerics/kernels/workspace.js';
import type { Grid } from '../assembly/grid.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { ODD_ROWS, ROWS, zeroModuli } from '../element/rows.js';
import { type UnevenModuli, usedPlaces, type Variation } from './uneven-moduli.js';

/** A lone point is paired with itself, at no weight. */
type Pair = readonly [IntegrationPoint, IntegrationPoint];

const NO_MODULI = zeroModuli();
/** Of the record's length, in its head. */
const LENGTH = 5;

/** @param reach the moduli's harmonics beyond it are left out */
export function packedPoints(grid: Grid, moduli: UnevenModuli, angles: ProductAngles, reach: number): Float64Array[] {
  const terms = moduli.sampling.families.filter(({ n }) => n <= reach);
  const ring = packedRing(terms, { ...angles, twist: 0 });
  const recordOf = (pair: Pair): Float64Array[] => {
    const variations = pair.map((ip) => moduli.variations.get(ip));
    const places = [...new Set(variations.flatMap((variation) => variation?.places ?? []))];
    const head = headOf(pair, moduli, places);
    const amplitudes = amplitudesOf(variations, places, terms.length);
    const samples = sampled(ring, amplitudes, places.length);
    head[LENGTH] = head.length + samples.length;
    return [head, samples];
  };
  return grid.elements.map(({ ips }) => {
    const used = ips.filter((ip) => moduli.means.has(ip));
    const parts: Float64Array[] = [];
    for (let i = 0; i < used.length; i += 2) parts.push(...recordOf([used[i], used[i + 1] ?? used[i]]));
    return joined(parts);
  });
}

/** All of a pair's record but the samples. */
function headOf(pair: Pair, moduli: UnevenModuli, places: readonly number[]): Float64Array {
  const [first, second] = pair;
  const means = pair.map((ip) => moduli.means.get(ip) ?? NO_MODULI);
  const meanPlaces = usedPlaces(means);
  const rows: number[] = [];
  const meanEntries: number[] = [];
  const entries: number[] = [];
  const addRows = (list: number[], at: number) =>
    list.push(placeIn(rows, Math.floor(at / ROWS)), placeIn(rows, at % ROWS));
  for (const at of meanPlaces) {
    addRows(meanEntries, at);
    meanEntries.push(means[0][at], means[1][at]);
  }
  for (const at of places) addRows(entries, at);
  const { jets, terms, count } = termsOf(pair, rows);
  const odd = rows.map((row) => Number(ODD_ROWS[row]));
  // The kernel takes signals two at a time.
  if (odd.length % 2 === 1) odd.push(0);
  const weights = [first.weight, second === first ? 0 : second.weight];
  const head = [odd.length, jets.length, count, meanPlaces.length, places.length, 0, ...weights, ...odd];
  const functions = first.basis.length / 3;
  for (const jet of jets) {
    head.push(Math.floor(jet / 3) * functions);
    for (let k = jet % 3; k < 3 * functions; k += 3) head.push(first.basis[k], second.basis[k]);
  }
  return new Float64Array(head.concat(terms, meanEntries, entries));
}

/** The terms that either point has in these rows, and the jets that they take. */
function termsOf(pair: Pair, rows: readonly number[]): { jets: number[]; terms: number[]; count: number } {
  const jets: number[] = [];
  const terms: number[] = [];
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const first = terms.length;
    for (let lane = 0; lane < 2; lane++) {
      const { starts, jets: jetOf, powers, coefficients } = pair[lane].kinematics;
      for (let term = starts[rows[i]]; term < starts[rows[i] + 1]; term++) {
        const jet = placeIn(jets, jetOf[term]);
        let at = first;
        while (at < terms.length && (terms[at + 1] !== jet || terms[at + 2] !== powers[term])) at += 5;
        if (at === terms.length) {
          terms.push(i, jet, powers[term], 0, 0);
          count++;
        }
        terms[at + 3 + lane] += coefficients[term];
      }
    }
  }
  return { jets, terms, count };
}

/** A value that the list lacks is appended. */
function placeIn(list: number[], value: number): number {
  const at = list.indexOf(value);
  return at < 0 ? list.push(value) - 1 : at;
}

/** By place, then by each of the first `width` families, then by point. The places are made up to an even number. */
function amplitudesOf(
  variations: readonly (Variation | undefined)[],
  places: readonly number[],
  width: number,
): Float64Array {
  const both = new Float64Array(2 * width * (places.length + (places.length % 2)));
  for (const [lane, variation] of variations.entries()) {
    for (let e = 0; variation && e < variation.places.length; e++) {
      const from = (e * variation.amplitudes.length) / variation.places.length;
      const to = 2 * width * places.indexOf(variation.places[e]) + lane;
      for (let f = 0; f < width; f++) both[to + 2 * f] = variation.amplitudes[from + f];
    }
  }
  return both;
}

function sampled(ring: Float64Array, amplitudes: Float64Array, signals: number): Float64Array {
  const [, count] = ring;
  const even = signals + (signals % 2);
  const first = FIRST_FREE_BYTE / 8;
  const odd = first + ring.length;
  const given = odd + even;
  const samples = given + amplitudes.length;
  const workspace = Workspace.holding(8 * (samples + 2 * count * even));
  const { doubles, kernels } = workspace;
  workspace.tenant = undefined;
  doubles.set(ring, first);
  doubles.fill(0, odd, given);
  doubles.set(amplitudes, given);
  kernels.synthesize(8 * first, even, 8 * odd, 8 * given, 8 * samples);
  return doubles.slice(samples, samples + 2 * count * signals);
}

function joined(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
