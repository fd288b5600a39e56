/** The lowest modes of one symmetry on one basis. Sturm counts prove that the eigensolver skips none. */
import { unlessFailed } from '../../diagnostics/failure.js';
import { lowestModes } from '../../numerics/eigen/index.js';
import { assemble } from './assemble.js';
import { type Axis, shapesAt } from './axis.js';
import { AXES, type Part, rigidMotions } from './model.js';

export interface Mode {
  /** Zero for a rigid motion. */
  readonly omega: number;
  /** As a part of omega. */
  readonly roundOff: number;
  readonly symmetry: string;
  /** The displacement at a point, scaled so that its mean square over the block is 1. */
  at(point: readonly number[]): number[];
}

const HOPELESS = 0.03;

/** Undefined if round-off hides them. */
export function modesOf(part: Part, axes: readonly Axis[], count: number): Mode[] | undefined {
  const modes = unlessFailed(() => solve(part, axes, count), 'ill-conditioned');
  return modes?.every(({ roundOff }) => roundOff < HOPELESS) ? modes : undefined;
}

function solve(part: Part, axes: readonly Axis[], count: number): Mode[] {
  const { K, M, unknowns } = assemble(part, axes);
  const { values, vectors } = lowestModes(K, M, count);
  const [rigid, size] = [rigidMotions(part), Math.sqrt(part.sides[0] * part.sides[1] * part.sides[2])];
  return vectors.map((vector, k) => {
    const magnitude = vector.reduce((sum, x, i) => sum + K.diagonal(i) * x * x, 0);
    return {
      omega: k < rigid ? 0 : Math.sqrt(Math.abs(values[k])),
      roundOff: k < rigid ? 0 : (Number.EPSILON * magnitude) / Math.abs(values[k]),
      symmetry: part.symmetry,
      at: (point) => displacementAt(part, axes, (place) => size * (vector[unknowns[place]] ?? 0), point),
    };
  });
}

function displacementAt(
  { sides, symmetry }: Part,
  axes: readonly Axis[],
  coefficient: (place: number) => number,
  point: readonly number[],
): number[] {
  const isMirrored = AXES.map((axis) => symmetry[axis] !== 'N' && point[axis] > sides[axis]);
  const [X, Y, Z] = AXES.map((axis) => {
    const x = isMirrored[axis] ? 2 * sides[axis] - point[axis] : point[axis];
    const cell = axes[axis].cellAt(x);
    return { first: cell.first, values: shapesAt(cell, x).values };
  });
  return AXES.map((component) => {
    let sum = 0;
    for (let i = 0; i < X.values.length; i++) {
      for (let j = 0; j < Y.values.length; j++) {
        const row = ((X.first + i) * axes[1].size + Y.first + j) * axes[2].size + Z.first;
        const weight = X.values[i] * Y.values[j];
        for (let k = 0; k < Z.values.length; k++) sum += weight * Z.values[k] * coefficient(3 * (row + k) + component);
      }
    }
    const flips = AXES.filter((axis) => isMirrored[axis] && (symmetry[axis] === 'S') === (axis === component));
    return flips.length % 2 ? -sum : sum;
  });
}
