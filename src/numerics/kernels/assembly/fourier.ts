// Carries signals between their amplitudes and their samples round a ring. Every number is a pair, with a lane for each of
// two problems. The samples stay in the order that the FFT leaves, since they only serve for products.
// A ring's record is written by fem/fourier/packed-ring.ts.
import { get, lessProduct, plusProduct } from './packed';

const HEAD: usize = 24;
export const FAMILY: usize = 80;
/** Within a family's record: its complex factors, the powers of its harmonic, and its mean square. */
const FACTORS: usize = 16;
export const POWERS: usize = 48;
export const MEAN_SQUARE: usize = 72;

export function whole(list: usize, i: usize): usize {
  return <usize>get(list, i);
}

export function widthOf(ring: usize): usize {
  return whole(ring, 0);
}

export function countOf(ring: usize): usize {
  return whole(ring, 1);
}

/** The lists of samples of one signal: two if it is complex. */
export function lapsOf(ring: usize): usize {
  return whole(ring, 2);
}

export function familiesOf(ring: usize): usize {
  return ring + HEAD;
}

export function splat(address: usize): v128 {
  return v128.load64_splat(address);
}

export function addAt(address: usize, pair: v128): void {
  v128.store(address, f64x2.add(v128.load(address), pair));
}

function storeTurned(at: usize, apart: usize, re: v128, im: v128, cos: v128, sin: v128): void {
  v128.store(at, lessProduct(f64x2.mul(re, cos), im, sin));
  v128.store(at + apart, plusProduct(f64x2.mul(re, sin), im, cos));
}

/** The step of radix 2, over the real parts and the imaginary ones that follow them. */
function combineNeighbours(values: usize, bytes: usize): void {
  for (let at = values; at < values + 2 * bytes; at += 32) {
    const a = v128.load(at);
    const b = v128.load(at + 16);
    v128.store(at, f64x2.add(a, b));
    v128.store(at + 16, f64x2.sub(a, b));
  }
}

/** Sums c exp(i k θ) in place, by decimation in frequency. */
function spread(ring: usize, values: usize): void {
  const bytes: usize = 16 * countOf(ring);
  const turns = familiesOf(ring) + FAMILY * widthOf(ring);
  let span = bytes;
  for (; span >= 64; span >>= 2) {
    const q = span >> 2;
    for (let j: usize = 0, turn: usize = 0; j < q; j += 16, turn += (16 * bytes) / span) {
      for (let at = values + j; at < values + bytes; at += span) {
        const im = at + bytes;
        const sumRe = f64x2.add(v128.load(at), v128.load(at + 2 * q));
        const gapRe = f64x2.sub(v128.load(at), v128.load(at + 2 * q));
        const sumIm = f64x2.add(v128.load(im), v128.load(im + 2 * q));
        const gapIm = f64x2.sub(v128.load(im), v128.load(im + 2 * q));
        const oddRe = f64x2.add(v128.load(at + q), v128.load(at + 3 * q));
        const turnIm = f64x2.sub(v128.load(at + q), v128.load(at + 3 * q));
        const oddIm = f64x2.add(v128.load(im + q), v128.load(im + 3 * q));
        const turnRe = f64x2.sub(v128.load(im + 3 * q), v128.load(im + q));
        v128.store(at, f64x2.add(sumRe, oddRe));
        v128.store(im, f64x2.add(sumIm, oddIm));
        let w = turns + 2 * turn;
        storeTurned(at + q, bytes, f64x2.sub(sumRe, oddRe), f64x2.sub(sumIm, oddIm), splat(w), splat(w + 8));
        w = turns + turn;
        storeTurned(at + 2 * q, bytes, f64x2.add(gapRe, turnRe), f64x2.add(gapIm, turnIm), splat(w), splat(w + 8));
        w = turns + 3 * turn;
        storeTurned(at + 3 * q, bytes, f64x2.sub(gapRe, turnRe), f64x2.sub(gapIm, turnIm), splat(w), splat(w + 8));
      }
    }
  }
  if (span === 32) combineNeighbours(values, bytes);
}

function turnedRe(at: usize, apart: usize, turn: usize): v128 {
  return lessProduct(f64x2.mul(v128.load(at), splat(turn)), v128.load(at + apart), splat(turn + 8));
}

function turnedIm(at: usize, apart: usize, turn: usize): v128 {
  return plusProduct(f64x2.mul(v128.load(at), splat(turn + 8)), v128.load(at + apart), splat(turn));
}

/** The transpose of `spread`: for each k, the sum of the samples times exp(i k θ). */
function collect(ring: usize, values: usize): void {
  const bytes: usize = 16 * countOf(ring);
  const turns = familiesOf(ring) + FAMILY * widthOf(ring);
  const isOddPower = (ctz(bytes) & 1) === 1;
  if (isOddPower) combineNeighbours(values, bytes);
  for (let span: usize = isOddPower ? 128 : 64; span <= bytes; span <<= 2) {
    const q = span >> 2;
    for (let j: usize = 0, turn: usize = 0; j < q; j += 16, turn += (16 * bytes) / span) {
      for (let at = values + j; at < values + bytes; at += span) {
        const im = at + bytes;
        const bRe = turnedRe(at + q, bytes, turns + 2 * turn);
        const bIm = turnedIm(at + q, bytes, turns + 2 * turn);
        const cRe = turnedRe(at + 2 * q, bytes, turns + turn);
        const cIm = turnedIm(at + 2 * q, bytes, turns + turn);
        const dRe = turnedRe(at + 3 * q, bytes, turns + 3 * turn);
        const dIm = turnedIm(at + 3 * q, bytes, turns + 3 * turn);
        storeBoth(
          at,
          2 * q,
          f64x2.add(v128.load(at), bRe),
          f64x2.add(cRe, dRe),
          f64x2.sub(v128.load(at), bRe),
          f64x2.sub(dIm, cIm),
        );
        storeBoth(
          im,
          2 * q,
          f64x2.add(v128.load(im), bIm),
          f64x2.add(cIm, dIm),
          f64x2.sub(v128.load(im), bIm),
          f64x2.sub(cRe, dRe),
        );
      }
    }
  }
}

/** a ± b and c ± d. Each difference stands `apart` from its sum, and the second sum half way between. */
function storeBoth(at: usize, apart: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(at, f64x2.add(a, b));
  v128.store(at + apart, f64x2.sub(a, b));
  v128.store(at + (apart >> 1), f64x2.add(c, d));
  v128.store(at + (apart >> 1) + apart, f64x2.sub(c, d));
}

function sizeOf(list: usize, bytes: usize): v128 {
  let size = f64x2.splat(0);
  for (let at = list; at < list + bytes; at += 16) size = f64x2.add(size, f64x2.abs(v128.load(at)));
  return size;
}

function inverseOf(size: v128): v128 {
  return f64x2.div(f64x2.splat(1), f64x2.add(size, f64x2.splat(1e-300)));
}

function scale(list: usize, bytes: usize, factor: v128): void {
  for (let at = list; at < list + bytes; at += 16) v128.store(at, f64x2.mul(factor, v128.load(at)));
}

/**
 * Two real signals ride in one transform, so their number must be even. Each is scaled to unit size, or the round-off of
 * one would drown the other.
 * @param odd 1 for each signal that is odd, else 0
 */
export function synthesize(ring: usize, signals: usize, odd: usize, amplitudes: usize, samples: usize): void {
  const row: usize = 16 * widthOf(ring);
  const bytes: usize = 16 * countOf(ring);
  const isComplex = lapsOf(ring) === 2;
  for (let signal: usize = 0, re = samples; signal < signals; signal += isComplex ? 1 : 2, re += 2 * bytes) {
    const im = re + bytes;
    const first = amplitudes + signal * row;
    const p = FACTORS + 16 * whole(odd, signal);
    memory.fill(re, 0, 2 * bytes);
    if (isComplex) {
      for (let at = first, f = familiesOf(ring); at < first + row; at += 16, f += FAMILY) {
        addAt(re + whole(f, 0), f64x2.mul(v128.load(at), splat(f + p)));
        addAt(im + whole(f, 0), f64x2.mul(v128.load(at), splat(f + p + 8)));
      }
      spread(ring, re);
      continue;
    }
    const q = FACTORS + 16 * whole(odd, signal + 1);
    const xSize = sizeOf(first, row);
    const ySize = sizeOf(first + row, row);
    const xScale = inverseOf(f64x2.add(xSize, xSize));
    const yScale = inverseOf(f64x2.add(ySize, ySize));
    for (let at = first, f = familiesOf(ring); at < first + row; at += 16, f += FAMILY) {
      const x = f64x2.mul(v128.load(at), xScale);
      const y = f64x2.mul(v128.load(at + row), yScale);
      const xRe = f64x2.mul(x, splat(f + p));
      const xIm = f64x2.mul(x, splat(f + p + 8));
      const yRe = f64x2.mul(y, splat(f + q));
      const yIm = f64x2.mul(y, splat(f + q + 8));
      const ahead = whole(f, 0);
      const behind = whole(f, 1);
      addAt(re + ahead, f64x2.sub(xRe, yIm));
      addAt(im + ahead, f64x2.add(yRe, xIm));
      addAt(re + behind, f64x2.add(xRe, yIm));
      addAt(im + behind, f64x2.sub(yRe, xIm));
    }
    spread(ring, re);
    scale(re, bytes, xSize);
    scale(im, bytes, ySize);
  }
}

/** Gives the mean of each signal times each family's shape, and spoils the samples. */
export function analyse(ring: usize, signals: usize, odd: usize, samples: usize, means: usize): void {
  const row: usize = 16 * widthOf(ring);
  const bytes: usize = 16 * countOf(ring);
  const isComplex = lapsOf(ring) === 2;
  const half = f64x2.splat(0.5 / <f64>countOf(ring));
  for (let signal: usize = 0, re = samples; signal < signals; signal += isComplex ? 1 : 2, re += 2 * bytes) {
    const im = re + bytes;
    const first = means + signal * row;
    const p = FACTORS + 16 * whole(odd, signal);
    if (isComplex) {
      collect(ring, re);
      for (let at = first, f = familiesOf(ring); at < first + row; at += 16, f += FAMILY) {
        const part = f64x2.mul(v128.load(re + whole(f, 1)), splat(f + p));
        v128.store(at, f64x2.mul(half, plusProduct(part, v128.load(im + whole(f, 1)), splat(f + p + 8))));
      }
      continue;
    }
    const q = FACTORS + 16 * whole(odd, signal + 1);
    const xSize = sizeOf(re, bytes);
    const ySize = sizeOf(im, bytes);
    scale(re, bytes, f64x2.mul(half, inverseOf(xSize)));
    scale(im, bytes, f64x2.mul(half, inverseOf(ySize)));
    collect(ring, re);
    for (let at = first, f = familiesOf(ring); at < first + row; at += 16, f += FAMILY) {
      const aheadRe = v128.load(re + whole(f, 0));
      const aheadIm = v128.load(im + whole(f, 0));
      const behindRe = v128.load(re + whole(f, 1));
      const behindIm = v128.load(im + whole(f, 1));
      const x = f64x2.mul(f64x2.add(aheadRe, behindRe), splat(f + p));
      const y = f64x2.mul(f64x2.add(aheadIm, behindIm), splat(f + q));
      v128.store(at, f64x2.mul(xSize, lessProduct(x, f64x2.sub(aheadIm, behindIm), splat(f + p + 8))));
      v128.store(at + row, f64x2.mul(ySize, plusProduct(y, f64x2.sub(aheadRe, behindRe), splat(f + q + 8))));
    }
  }
}
