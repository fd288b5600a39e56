/** The sweep works on y = Y / scale, so that no choice of units makes one component swamp another. */
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { type Matrix, zeros } from '../dense/matrix.js';
import type { LineProblem, Segment } from './problem.js';

/** Fills A with the segment's matrix at x, for scaled states if a scale is given. */
export function matrixAt(segment: Segment, x: number, A: Matrix, scale?: Float64Array): Matrix {
  const { rows: n, data } = A;
  segment.matrix(x, data.fill(0));
  requireFinite(data, 'a coefficient', x);
  if (scale) for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) data[i * n + j] *= scale[j] / scale[i];
  return A;
}

export function loadAt(segment: Segment, x: number, F: Matrix, scale?: Float64Array): Matrix {
  const { rows, columns, data } = F;
  segment.load?.(x, data.fill(0));
  requireFinite(data, 'a load', x);
  if (scale) for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) data[i * columns + j] /= scale[i];
  return F;
}

function requireFinite(values: Float64Array, what: string, x: number): void {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]))
      throw new AnalysisFailure('bad-formula', `${what} has no finite value`, undefined, { x });
  }
}

/** The scale that brings A's entries nearest to 1 / length, by least squares on logarithms (Curtis and Reid 1972). */
export function inferScale({ size: n, segments }: LineProblem, length: number): Float64Array {
  const A = zeros(n, n);
  const sizes = new Float64Array(n * n);
  for (const segment of segments.filter(({ from, to }) => to > from)) {
    for (const fraction of [0.2113, 0.5377, 0.8642]) {
      const { data } = matrixAt(segment, segment.from + fraction * (segment.to - segment.from), A);
      for (let k = 0; k < n * n; k++) sizes[k] = Math.max(sizes[k], Math.abs(data[k]) * length);
    }
  }
  const logs = sizes.map(Math.log2);
  const powers = new Float64Array(n);
  for (let pass = 0, change = 1; pass < 200 && change > 0.01; pass++) {
    change = 0;
    for (let i = 0; i < n; i++) {
      let [sum, count] = [0, 0];
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        if (sizes[i * n + j] > 0) sum += powers[j] + logs[i * n + j];
        if (sizes[j * n + i] > 0) sum += powers[j] - logs[j * n + i];
        count += Math.sign(sizes[i * n + j]) + Math.sign(sizes[j * n + i]);
      }
      const power = sum / Math.max(1, count);
      change = Math.max(change, Math.abs(power - powers[i]));
      powers[i] = power;
    }
  }
  return powers.map((power) => 2 ** power);
}

/**
 * Osborne's (1960) balancing in powers of two, from a first guess. Rates below `slowest` do not count, which keeps
 * the guess where the matrix says little, as a beam's does.
 */
export function balance({ rows: n, data }: Matrix, guess: ArrayLike<number>, slowest: number): Float64Array {
  const scale = Float64Array.from(guess, (size) => 2 ** Math.round(Math.log2(size)));
  for (let pass = 0, changed = true; changed && pass < 100; pass++) {
    changed = false;
    for (let i = 0; i < n; i++) {
      const floor = Math.max(slowest, Math.abs(data[i * n + i]));
      let row = floor;
      let column = floor;
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        row += (Math.abs(data[i * n + j]) * scale[j]) / scale[i];
        column += (Math.abs(data[j * n + i]) * scale[i]) / scale[j];
      }
      const power = Math.trunc(Math.log2(row / column) / 1.5);
      scale[i] *= 2 ** Math.trunc((power + Math.sign(power)) / 2);
      changed ||= power !== 0;
    }
  }
  return scale;
}
