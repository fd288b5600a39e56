// The forces that moduli which vary round a ring raise in one element, at two of its integration points at a time.
// The record of such a pair is written by solvers/revolution/stability/packed-points.ts.
import {
  addAt,
  analyse,
  countOf,
  FAMILY,
  familiesOf,
  lapsOf,
  MEAN_SQUARE,
  POWERS,
  splat,
  synthesize,
  whole,
  widthOf,
} from './fourier';
import { get, plusProduct, set } from './packed';

/** The counts at the head of a pair's record, and then its weights. */
const ROWS: usize = 0;
const JETS: usize = 1;
const TERMS: usize = 2;
const MEANS: usize = 3;
const VARIATIONS: usize = 4;
const LENGTH: usize = 5;
const WEIGHTS: usize = 48;
const HEAD: usize = 64;
/** The bytes of a term (row, jet, power, coefficients), and of a mean (two rows, values). */
const TERM: usize = 40;
const MEAN: usize = 32;
const MOST_LISTS: usize = 16;

/** The bytes of a jet: its field's first coefficient, and the basis. */
function jetBytes(functions: usize): usize {
  return 8 + 16 * functions;
}

function findJets(
  pair: usize,
  jets: usize,
  functions: usize,
  width: usize,
  stride: usize,
  fields: usize,
  to: usize,
): void {
  for (let j: usize = 0, jet = jets; j < whole(pair, JETS); j++, jet += jetBytes(functions)) {
    for (let f: usize = 0, field = fields + 8 * whole(jet, 0); f < width; f++, field += stride, to += 16) {
      let sum = f64x2.splat(0);
      for (let k: usize = 0; k < functions; k++)
        sum = plusProduct(sum, v128.load(jet + 8 + 16 * k), splat(field + 8 * k));
      v128.store(to, sum);
    }
  }
}

/** The transpose of `findJets`, times the weights. Both lanes are summed. */
function addForces(
  pair: usize,
  jets: usize,
  functions: usize,
  width: usize,
  stride: usize,
  from: usize,
  forces: usize,
): void {
  const weights = v128.load(pair + WEIGHTS);
  for (let j: usize = 0, jet = jets; j < whole(pair, JETS); j++, jet += jetBytes(functions), from += 16 * width) {
    for (let k: usize = 0; k < functions; k++) {
      const basis = f64x2.mul(weights, v128.load(jet + 8 + 16 * k));
      let force = forces + 8 * (whole(jet, 0) + k);
      for (let at = from; at < from + 16 * width; at += 16, force += stride) {
        const parts = f64x2.mul(basis, v128.load(at));
        set(force, 0, get(force, 0) + f64x2.extract_lane(parts, 0) + f64x2.extract_lane(parts, 1));
      }
    }
  }
}

/** Adds a list by family, times a factor and one of each family's own numbers, to another. */
function addByFamily(ring: usize, own: usize, factor: v128, from: usize, to: usize): void {
  const end = from + 16 * widthOf(ring);
  for (let f = familiesOf(ring) + own; from < end; from += 16, to += 16, f += FAMILY) {
    addAt(to, f64x2.mul(f64x2.mul(factor, splat(f)), v128.load(from)));
  }
}

/** From the jets to the rows, or back. */
function applyTerms(ring: usize, pair: usize, terms: usize, isBack: bool, from: usize, to: usize): void {
  const row: usize = 16 * widthOf(ring);
  memory.fill(to, 0, row * whole(pair, isBack ? JETS : ROWS));
  for (let term = terms; term < terms + TERM * whole(pair, TERMS); term += TERM) {
    const source = from + row * whole(term, isBack ? 0 : 1);
    const target = to + row * whole(term, isBack ? 1 : 0);
    addByFamily(ring, POWERS + 8 * whole(term, 2), v128.load(term + 24), source, target);
  }
}

function applyMeans(ring: usize, pair: usize, means: usize, from: usize, to: usize): void {
  const row: usize = 16 * widthOf(ring);
  memory.fill(to, 0, row * whole(pair, ROWS));
  for (let mean = means; mean < means + MEAN * whole(pair, MEANS); mean += MEAN) {
    const a = row * whole(mean, 0);
    const b = row * whole(mean, 1);
    addByFamily(ring, MEAN_SQUARE, v128.load(mean + 16), from + b, to + a);
    if (a !== b) addByFamily(ring, MEAN_SQUARE, v128.load(mean + 16), from + a, to + b);
  }
}

function addProducts(bytes: usize, values: usize, from: usize, to: usize): void {
  for (let k: usize = 0; k < bytes; k += 16) addAt(to + k, f64x2.mul(v128.load(values + k), v128.load(from + k)));
}

/** @param entries two rows for each, and then the samples of all */
function applyVariations(ring: usize, pair: usize, entries: usize, from: usize, to: usize): void {
  const bytes: usize = 16 * countOf(ring);
  const row: usize = bytes * lapsOf(ring);
  const samples = entries + 16 * whole(pair, VARIATIONS);
  memory.fill(to, 0, row * whole(pair, ROWS));
  for (let entry = entries, values = samples; entry < samples; entry += 16, values += bytes) {
    for (let lap: usize = 0; lap < row; lap += bytes) {
      const a = row * whole(entry, 0) + lap;
      const b = row * whole(entry, 1) + lap;
      addProducts(bytes, values, from + b, to + a);
      if (a !== b) addProducts(bytes, values, from + a, to + b);
    }
  }
}

/**
 * @param coefficients of one family's fields, each of which has so many `functions`
 * @param ofMeans gets the forces of the means, unless it is 0
 * @param scratch has room for 48 lists by family, and 32 of samples
 */
export function addRingForces(
  ring: usize,
  pairs: usize,
  end: usize,
  functions: usize,
  coefficients: usize,
  fields: usize,
  ofVariations: usize,
  ofMeans: usize,
  scratch: usize,
): void {
  const width = widthOf(ring);
  const stride: usize = 8 * coefficients;
  const onRows = scratch + 16 * width * MOST_LISTS;
  const meanStresses = onRows + 16 * width * MOST_LISTS;
  const strains = meanStresses + 16 * width * MOST_LISTS;
  const stresses = strains + 16 * countOf(ring) * lapsOf(ring) * MOST_LISTS;
  for (let pair = pairs; pair < end; pair += 8 * whole(pair, LENGTH)) {
    const odd = pair + HEAD;
    const jets = odd + 8 * whole(pair, ROWS);
    const terms = jets + jetBytes(functions) * whole(pair, JETS);
    const means = terms + TERM * whole(pair, TERMS);
    findJets(pair, jets, functions, width, stride, fields, scratch);
    applyTerms(ring, pair, terms, false, scratch, onRows);
    if (ofMeans !== 0) {
      applyMeans(ring, pair, means, onRows, meanStresses);
      applyTerms(ring, pair, terms, true, meanStresses, scratch);
      addForces(pair, jets, functions, width, stride, scratch, ofMeans);
    }
    if (whole(pair, VARIATIONS) === 0) continue;
    synthesize(ring, whole(pair, ROWS), odd, onRows, strains);
    applyVariations(ring, pair, means + MEAN * whole(pair, MEANS), strains, stresses);
    analyse(ring, whole(pair, ROWS), odd, stresses, onRows);
    applyTerms(ring, pair, terms, true, onRows, scratch);
    addForces(pair, jets, functions, width, stride, scratch, ofVariations);
  }
}
