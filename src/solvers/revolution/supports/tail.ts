/**
 * The flexibility of the harmonics beyond a series. Under a rigid punch their sum converges only as 1/n, so it cannot be
 * left out. But it is smooth in n: a few harmonics are solved, the rest are interpolated, and thousands are summed.
 */

import { memoised, remembered } from '../../../collections/collections.js';
import { greatestCommonDivisor } from '../../../fem/fourier/circle.js';
import { type Matrix, zeros } from '../../../numerics/dense/matrix.js';
import { arcsOf } from '../model/discrete-supports.js';
import type { Contacts } from './contacts.js';
import type { WaveClass } from './wave-class.js';

/** Harmonics are solved at this ratio. */
export const RATIO = 2 ** (1 / 4);
/** The fine grid's shortest element resolves harmonics up to this multiple of r over its length. */
const RESOLVED = 3;
/** The sum goes on to this multiple of the number of polynomials, in nβ, where their transforms are plain waves. */
const REACH = 16;
/** Terms are skipped only where nβ moves less than the first from term to term, and n by less than the second's share. */
const STRIDE = { phase: 0.4, share: 0.02 };
/**
 * Each condition gives by this share of its flexibility. Smooth tractions have next to no tail, and the springs that
 * they stand for would otherwise drown the stiffness in round-off.
 */
const SLACK = 1e-7;

const flexibilities = memoised((contacts: Contacts) => {
  const lengths = arcsOf(contacts.shell).map(({ point }) => {
    const { ends } = contacts.fineGrid.nodes[contacts.shell.points.indexOf(point)];
    return Math.max(...ends.map(({ element }) => element.length)) / point.r;
  });
  const top = Math.max(24, Math.floor(Math.log(RESOLVED / Math.max(...lengths)) / Math.log(RATIO)));
  const size = contacts.freedoms.length;
  const solved = remembered((n: number) => {
    const { data } = contacts.far(n).flexibility;
    const roots = Float64Array.from({ length: size }, (_, i) => Math.sqrt(data[i * size + i]));
    const shares = data.map((value, at) => value / (roots[Math.floor(at / size)] * roots[at % size]) || 0);
    return { roots, shares };
  });
  const roots = new Float64Array(size);
  const result = zeros(size, size);
  /** Diagonal terms go as powers of n, and the others as shares of those. Each call overwrites the last one's matrix. */
  return (n: number): Matrix => {
    const step = Math.min(top - 1, Math.floor(Math.log(n) / Math.log(RATIO)));
    const lowN = Math.floor(RATIO ** step);
    const highN = Math.max(lowN + 1, Math.floor(RATIO ** (step + 1)));
    const low = solved(lowN);
    const high = solved(highN);
    const t = Math.log(n / lowN) / Math.log(highN / lowN);
    const near = Math.min(1, t);
    for (let i = 0; i < size; i++) roots[i] = low.roots[i] && low.roots[i] * (high.roots[i] / low.roots[i]) ** t;
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j < size; j++, at++) {
        const both = roots[i] * roots[j];
        result.data[at] = both > 0 ? both * (low.shares[at] + near * (high.shares[at] - low.shares[at])) : 0;
      }
    }
    return result;
  };
});

/** The lower triangle of the compliance of the columns, and of all harmonics above `last`. */
export function tailCompliance(waves: WaveClass, last: number): Matrix {
  const { contacts, size, degrees } = waves;
  const arcs = arcsOf(contacts.shell);
  const halfAngles = arcs.map(({ span }) => span / 2);
  const cycle = arcs.reduce((both, { count }) => (both * count) / greatestCommonDivisor([both, count]), 1);
  const end = Math.max(16 * last, 40 * cycle, (REACH * degrees) / Math.min(...halfAngles));
  const widestStride = Math.floor(STRIDE.phase / (cycle * Math.max(...halfAngles)));
  const flexibilityAt = flexibilities(contacts);
  const matrix = waves.compliance();
  for (let n = last + 1; n < end; ) {
    const stride = Math.max(1, Math.min(widestStride, Math.floor((STRIDE.share * n) / cycle)));
    const first = n + cycle * Math.floor(stride / 2);
    // The slowest terms fall as 1/n², and then all that lie beyond the end equal its last octave.
    const share = n < end / 2 ? stride : 2 * stride;
    for (const family of waves.families(first, first + cycle - 1)) {
      waves.addCompliance(matrix, waves.factors(family), flexibilityAt(family.n), share);
    }
    n += stride * cycle;
  }
  const near = zeros(size, size);
  // Up to half the number of columns, a harmonic may not stand without them, and so cannot be interpolated from.
  const most = Math.max(...arcs.map(({ count }) => count));
  for (const family of waves.families(Math.ceil(RATIO * (most / 2 + 2)), last)) {
    waves.addCompliance(near, waves.factors(family), flexibilityAt(family.n), 1);
  }
  for (let at = 0; at < matrix.data.length; at += size + 1)
    matrix.data[at] += SLACK * (matrix.data[at] + near.data[at]);
  return matrix;
}
