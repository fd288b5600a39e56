/** The lowest modes of one symmetry on one basis. Sturm counts prove that the eigensolver skips none. */
import { unlessFailed } from '../../diagnostics/failure.js';
import { type Axis, type Cell, shapesAt } from '../../fem/bases/hierarchical.js';
import { lowestModes, type Modes } from '../../numerics/eigen/modes.js';
import { modesBelow } from '../../numerics/eigen/modes-below.js';
import { type FactorRoom, Ldlt, type SymmetricMatrix } from '../../numerics/sparse/index.js';
import { type Assembled, assemble } from './assemble.js';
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
/** A smaller problem is over before a saved factorisation could matter. */
const LARGE_ENTRIES = 200_000;
/** A finer basis only lowers the eigenvalues. This much more keeps a shift clear of one that stands still. */
const HEADROOM = 1.05;
/** A shift far above the lowest eigenvalue would cost that one its digits. */
const WIDEST_RANGE = 1000;

export interface Search {
  readonly count: number;
  /** The modes on the basis before. */
  readonly coarser?: readonly Mode[];
  readonly room: FactorRoom;
}

/** Undefined if round-off hides them. */
export function modesOf(part: Part, axes: readonly Axis[], search: Search): Mode[] | undefined {
  const modes = unlessFailed(() => solve(part, axes, search), 'ill-conditioned');
  return modes?.every(({ roundOff }) => roundOff < HOPELESS) ? modes : undefined;
}

function solve(part: Part, axes: readonly Axis[], search: Search): Mode[] {
  const { K, M, gather } = assemble(part, axes);
  const { values, vectors } = eigenpairsOf(K, M, search);
  const rigid = rigidMotions(part);
  return vectors.slice(0, search.count).map((vector, k) => {
    const magnitude = vector.reduce((sum, x, i) => sum + K.diagonal(i) * x * x, 0);
    return {
      omega: k < rigid ? 0 : Math.sqrt(Math.abs(values[k])),
      roundOff: k < rigid ? 0 : (Number.EPSILON * magnitude) / Math.abs(values[k]),
      symmetry: part.symmetry,
      at: shapeOf(part, axes, gather, vector),
    };
  });
}

function eigenpairsOf(K: SymmetricMatrix, M: SymmetricMatrix, { count, coarser = [], room }: Search): Modes {
  const ldlt = new Ldlt(K.pattern, { room });
  const [lowest, highest] = [coarser[0], coarser[count - 1]].map((mode) => mode?.omega ** 2);
  const isBounded = K.values.length > LARGE_ENTRIES && highest < WIDEST_RANGE * lowest;
  const below = isBounded ? modesBelow(K, M, HEADROOM * highest, ldlt) : undefined;
  return below && below.vectors.length >= count ? below : lowestModes(K, M, count, { ldlt, isMassDefinite: true });
}

/** A function apart, since a closure within `solve` would keep the matrices alive as long as the mode. */
function shapeOf(part: Part, axes: readonly Axis[], gather: Assembled['gather'], vector: Float64Array): Mode['at'] {
  const size = Math.sqrt(part.sides[0] * part.sides[1] * part.sides[2]);
  return (point) => displacementAt(part, axes, (brick) => gather(brick, vector).map((value) => size * value), point);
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
