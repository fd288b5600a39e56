// The eigenvalues of a general complex matrix: balancing, reduction to Hessenberg form and the single-shift QR
// iteration (Golub and Van Loan, 2013, chapter 7).

import type { Complex } from 'complex.js';
import { pulse } from '../../diagnostics/activity.js';
import { ComplexMatrix } from './matrix.js';

const MOST_SWEEPS = 300;

export function eigenvalues(matrix: ComplexMatrix): Complex[] {
  const size = matrix.rows;
  const sorting = largestFirst(matrix);
  const A = sorting.times(sorting.times(matrix.transposed()).transposed());
  balance(A);
  for (let j = 0; j < size - 2; j++) {
    for (let i = size - 1; i > j + 1; i--) annihilate(A, i, j, size);
  }
  for (let last = size - 1, sweeps = 0; last > 0; ) {
    pulse('finding eigenvalues');
    let first = last;
    while (first > 0 && !splitsAt(A, first)) first--;
    if (first === last) [last, sweeps] = [last - 1, 0];
    else if (++sweeps > MOST_SWEEPS) throw new RangeError('the eigenvalue iteration does not converge');
    else sweep(A, first, last, shift(A, last, sweeps));
  }
  return Array.from({ length: size }, (_, i) => A.at(i, i));
}

/** A permutation. The small eigenvalues of a graded matrix keep their digits only if its large entries come first. */
function largestFirst(A: ComplexMatrix): ComplexMatrix {
  const order = Array.from({ length: A.rows }, (_, i) => i).sort((i, j) => A.size(j, j) - A.size(i, i));
  const permutation = new ComplexMatrix(A.rows);
  for (const [i, j] of order.entries()) permutation.real[i * A.rows + j] = 1;
  return permutation;
}

/** Evens out the norms of rows and columns by powers of two. */
function balance(A: ComplexMatrix): void {
  const size = A.rows;
  for (let changed = true; changed; ) {
    changed = false;
    for (let i = 0; i < size; i++) {
      let [row, column] = [0, 0];
      for (let j = 0; j < size; j++) {
        row += A.size(i, j);
        column += A.size(j, i);
      }
      const factor = 2 ** Math.round(Math.log2(row / column) / 2);
      if (!(column * factor + row / factor < 0.95 * (column + row))) continue;
      changed = true;
      for (const part of [A.real, A.imag]) {
        for (let j = 0; j < size; j++) {
          part[i * size + j] /= factor;
          part[j * size + i] *= factor;
        }
      }
    }
  }
}

function splitsAt(A: ComplexMatrix, i: number): boolean {
  if (!(A.size(i, i - 1) <= Number.EPSILON * (A.size(i, i) + A.size(i - 1, i - 1)))) return false;
  A.real[i * A.rows + i - 1] = A.imag[i * A.rows + i - 1] = 0;
  return true;
}

/** Wilkinson's shift, and now and then another to break a cycle. */
function shift(A: ComplexMatrix, last: number, sweeps: number): Complex {
  const corner = A.at(last, last);
  if (sweeps % 10 === 0) return corner.add(0.75 * A.size(last, last - 1));
  const gap = A.at(last - 1, last - 1)
    .sub(corner)
    .div(2);
  const coupling = A.at(last, last - 1).mul(A.at(last - 1, last));
  if (coupling.isZero()) return corner;
  const root = gap.mul(gap).add(coupling).sqrt();
  return corner.sub(coupling.div(gap.re * root.re + gap.im * root.im < 0 ? gap.sub(root) : gap.add(root)));
}

function sweep(A: ComplexMatrix, first: number, last: number, by: Complex): void {
  const top = A.at(first, first).sub(by);
  const below = A.at(first + 1, first);
  rotate(A, first + 1, first, Math.min(first + 3, last + 1), top.re, top.im, below.re, below.im);
  for (let i = first + 2; i <= last; i++) annihilate(A, i, i - 2, Math.min(i + 2, last + 1));
}

/** Clears entry (i, j) against the one above it. Columns i - 1 and i are empty from row `end` down. */
function annihilate(A: ComplexMatrix, i: number, j: number, end: number): void {
  const { real, imag, rows } = A;
  const at = i * rows + j;
  if (A.size(i, j) > 0) rotate(A, i, j, end, real[at - rows], imag[at - rows], real[at], imag[at]);
  real[at] = imag[at] = 0;
}

/** The similarity in rows and columns i - 1 and i that turns (a, b) into (r, 0). */
function rotate(
  A: ComplexMatrix,
  i: number,
  first: number,
  end: number,
  ar: number,
  ai: number,
  br: number,
  bi: number,
): void {
  const size = A.rows;
  const a = Math.sqrt(ar * ar + ai * ai);
  const r = Math.sqrt(a * a + br * br + bi * bi);
  const sr = a === 0 ? 1 : (ar * br + ai * bi) / (a * r);
  const si = a === 0 ? 0 : (ai * br - ar * bi) / (a * r);
  mix(A, (i - 1) * size + first, size, 1, size - first, a / r, sr, si);
  mix(A, i - 1, 1, size, end, a / r, sr, -si);
}

/** x, y ← c x + s y, c y - conj(s) x, where each y lies `apart` entries after its x. */
function mix(
  { real, imag }: ComplexMatrix,
  start: number,
  apart: number,
  stride: number,
  count: number,
  c: number,
  sr: number,
  si: number,
): void {
  for (let x = start, end = start + count * stride; x < end; x += stride) {
    const xr = real[x];
    const xi = imag[x];
    const yr = real[x + apart];
    const yi = imag[x + apart];
    real[x] = c * xr + sr * yr - si * yi;
    imag[x] = c * xi + sr * yi + si * yr;
    real[x + apart] = c * yr - sr * xr - si * xi;
    imag[x + apart] = c * yi - sr * xi + si * xr;
  }
}
