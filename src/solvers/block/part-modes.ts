/** The lowest modes of one symmetry on one basis. Sturm counts prove that the eigensolver skips none. */
import { unlessFailed } from '../../diagnostics/failure.js';
import { type Axis, type Cell, shapesAt } from '../../fem/bases/hierarchical.js';
import { lowestModes } from '../../numerics/eigen/index.js';
import { assemble } from './assemble.js';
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
  const { K, M, gather } = assemble(part, axes);
  const { values, vectors } = lowestModes(K, M, count);
  const [rigid, size] = [rigidMotions(part), Math.sqrt(part.sides[0] * part.sides[1] * part.sides[2])];
  return vectors.map((vector, k) => {
    const magnitude = vector.reduce((sum, x, i) => sum + K.diagonal(i) * x * x, 0);
    return {
      omega: k < rigid ? 0 : Math.sqrt(Math.abs(values[k])),
      roundOff: k < rigid ? 0 : (Number.EPSILON * magnitude) / Math.abs(values[k]),
      symmetry: part.symmetry,
      at: (point) => displacementAt(part, axes, (brick) => gather(brick, vector).map((value) => size * value), point),
    };
  });
}

function displacementAt(
  { sides, symmetry }: Part,
  axes: readonly Axis[],
  coefficientsOn: (brick: readonly Cell[]) => Float64Array,
  point: readonly number[],
): number[] {
  const isMirrored = AXES.map((axis) => symmetry[axis] !== 'N' && point[axis] > sides[axis]);
  const place = AXES.map((axis) => (isMirrored[axis] ? 2 * sides[axis] - point[axis] : point[axis]));
  const brick = AXES.map((axis) => axes[axis].cellAt(place[axis]));
  const [X, Y, Z] = AXES.map((axis) => shapesAt(brick[axis], place[axis]).values);
  const coefficients = coefficientsOn(brick);
  return AXES.map((component) => {
    let sum = 0;
    let at = component;
    for (const x of X) {
      for (const y of Y) for (let k = 0; k < Z.length; k++, at += 3) sum += x * y * Z[k] * coefficients[at];
    }
    const flips = AXES.filter((axis) => isMirrored[axis] && (symmetry[axis] === 'S') === (axis === component));
    return flips.length % 2 ? -sum : sum;
  });
}
