/** Halves stretches until a polynomial follows a function on each, as the last terms of its Chebyshev series tell. */

export interface Stretch {
  readonly from: number;
  readonly to: number;
}

const DEGREE = 10;
const LAST_TERMS = [DEGREE - 2, DEGREE - 1, DEGREE];
/** As a share of the function's size on the piece, or of its mean size if that is more. */
const TOLERANCE = 1e-4;
/** These two are shares of the whole length. The ends of a piece are sampled from within, since it may jump there. */
const FINEST = 1e-8;
const INSET = 2e-11;

interface Sampled extends Stretch {
  readonly peak: number;
  readonly mean: number;
  readonly tail: number;
}

/**
 * `rough` are the pieces that are too short to halve and still not smooth, as at a pole. Undefined if over `most` are needed.
 * @param marks the first ends of pieces, rising, which must take in every jump and narrow feature
 */
export function smoothPieces(
  f: (x: number) => number,
  marks: readonly number[],
  most: number,
): { pieces: Stretch[]; rough: Stretch[] } | undefined {
  const length = marks[marks.length - 1] - marks[0];
  const sampled = (from: number, to: number): Sampled => sample(f, from, to, INSET * length);
  const open = marks.slice(1).map((to, i) => sampled(marks[i], to));
  const meanSize = open.reduce((sum, { from, to, mean }) => sum + mean * (to - from), 0) / length;
  const pieces: Stretch[] = [];
  const rough: Stretch[] = [];
  open.reverse();
  for (let next = open.pop(); next; next = open.pop()) {
    const { from, to, peak, tail } = next;
    const isSmooth = tail <= TOLERANCE * Math.max(peak, meanSize);
    if (isSmooth || to - from < FINEST * length) {
      pieces.push({ from, to });
      if (!isSmooth) rough.push({ from, to });
    } else open.push(sampled((from + to) / 2, to), sampled(from, (from + to) / 2));
    if (pieces.length + open.length > most) return undefined;
  }
  return { pieces, rough };
}

function sample(f: (x: number) => number, from: number, to: number, inset: number): Sampled {
  const reach = Math.max((to - from) / 2 - inset, 0);
  const angles = Array.from({ length: DEGREE + 1 }, (_, k) => (k * Math.PI) / DEGREE);
  const values = angles.map((angle) => f((from + to) / 2 + reach * Math.cos(angle)));
  const term = (n: number): number =>
    values.reduce((sum, value, k) => sum + (k % DEGREE === 0 ? 1 : 2) * value * Math.cos(n * angles[k]), 0) / DEGREE;
  return {
    from,
    to,
    peak: Math.max(...values.map(Math.abs)),
    mean: values.reduce((sum, value, k) => sum + Math.abs(value) * Math.sin(angles[k]), 0) * (Math.PI / 2 / DEGREE),
    tail: Math.max(...LAST_TERMS.map((n) => Math.abs(term(n)))),
  };
}
