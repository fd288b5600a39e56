/**
 * One step of y′ = Ay + f for all the columns that the sweep carries. Where A is constant the step is its exponential,
 * and the load is integrated against that. Where A varies it is Gauss collocation, of twice as high an order as it has
 * stages (de Boor and Swartz 1973).
 */
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { exponential } from '../dense/exponential.js';
import { solveInPlace } from '../dense/lu.js';
import { addProduct, at, largestMagnitude, type Matrix, tabulate, zeros } from '../dense/matrix.js';
import { gaussLegendre } from '../gauss.js';
import { lagrange } from '../lagrange.js';
import { addMultiple } from '../vectors.js';
import type { Piece } from './mesh.js';
import { loadAt, matrixAt } from './scaling.js';

/** Advances Y in place from x. */
export type Stepper = (x: number, Y: Matrix) => void;

/** The columns of Y: `free` unloaded ones, then the load cases, then any more unloaded ones. */
export interface Columns {
  readonly free: number;
  readonly cases: number;
  readonly all: number;
}

export interface Scheme {
  readonly stages: number;
  /** The relative change at which the iteration for the stages stops. */
  readonly precision: number;
}

const LOAD_POINTS = 8;
const MOST_ITERATIONS = 40;
const LARGEST_ELIMINATED = 12;

export function exponentialStepper({ segment, scale, from, to }: Piece, h: number, columns: Columns): Stepper {
  const n = scale.length;
  const A = matrixAt(segment, (from + to) / 2, zeros(n, n), scale);
  const propagator = exponential(A, h);
  const { nodes, weights } = ruleOf(LOAD_POINTS);
  const carriers = segment.load ? Array.from(nodes, (node) => exponential(A, h * (1 - node))) : [];
  const [next, F, carried] = [zeros(n, columns.all), zeros(n, columns.cases), zeros(n, columns.cases)];
  return (x, Y) => {
    next.data.fill(0);
    addProduct(next, propagator, Y);
    for (let k = 0; k < carriers.length; k++) {
      carried.data.fill(0);
      addProduct(carried, carriers[k], loadAt(segment, x + nodes[k] * h, F, scale));
      addLoad(next, carried, h * weights[k], columns.free);
    }
    Y.data.set(next.data);
  };
}

export function collocationStepper({ segment, scale }: Piece, h: number, columns: Columns, scheme: Scheme): Stepper {
  const { stages, precision } = scheme;
  const n = scale.length;
  const { nodes, weights, integrals } = ruleOf(stages);
  const perStage = (width: number): Matrix[] => Array.from(nodes, () => zeros(n, width));
  const [A, F, slopes] = [perStage(n), perStage(columns.cases), perStage(columns.all)];
  const [stage, before] = [zeros(n, columns.all), new Float64Array(n * columns.all)];
  const [sizes, changes] = [new Float64Array(columns.all), new Float64Array(columns.all)];

  let work: [Matrix, Matrix] | undefined;

  function updateSlope(k: number, state: Matrix): void {
    slopes[k].data.fill(0);
    addLoad(addProduct(slopes[k], A[k], state), F[k], 1, columns.free);
  }

  /** Steps are short enough for Gauss-Seidel to converge, at far less cost than elimination in a large system. */
  function iterate(Y: Matrix): boolean {
    for (const slope of slopes) slope.data.fill(0);
    for (let pass = 0; pass < MOST_ITERATIONS; pass++) {
      sizes.fill(0);
      changes.fill(0);
      for (let k = 0; k < stages; k++) {
        stage.data.set(Y.data);
        for (let j = 0; j < stages; j++) addMultiple(stage.data, h * at(integrals, k, j), slopes[j].data);
        before.set(slopes[k].data);
        updateSlope(k, stage);
        const slope = slopes[k].data;
        for (let i = 0, entry = 0; i < n; i++) {
          for (let j = 0; j < columns.all; j++, entry++) {
            sizes[j] += Math.abs(stage.data[entry]);
            changes[j] += Math.abs(slope[entry] - before[entry]);
          }
        }
      }
      let settled = true;
      for (let j = 0; j < columns.all; j++) settled &&= h * changes[j] <= precision * sizes[j] + 1e-300;
      if (settled) return Number.isFinite(largestMagnitude(sizes));
    }
    return false;
  }

  /** For small systems, and for the step that touches a pole, which no shortening tames. */
  function eliminate(x: number, Y: Matrix): void {
    work ??= [zeros(stages * n, stages * n), zeros(stages * n, columns.all)];
    const [system, right] = work;
    for (let k = 0, entry = 0; k < stages; k++) {
      for (let i = 0; i < n; i++) {
        for (let other = 0; other < stages; other++) {
          const factor = -h * at(integrals, k, other);
          for (let j = 0; j < n; j++) system.data[entry++] = factor * A[k].data[i * n + j];
        }
        system.data[(k * n + i) * (stages * n + 1)] += 1;
      }
      updateSlope(k, Y);
      right.data.set(slopes[k].data, k * before.length);
    }
    if (solveInPlace(system, right) === 0)
      throw new AnalysisFailure('bad-formula', 'a coefficient is unbounded', undefined, { x });
    for (let k = 0; k < stages; k++) {
      for (let i = 0; i < before.length; i++) slopes[k].data[i] = right.data[k * before.length + i];
    }
  }

  return (x, Y) => {
    for (let k = 0; k < stages; k++) {
      matrixAt(segment, x + nodes[k] * h, A[k], scale);
      loadAt(segment, x + nodes[k] * h, F[k], scale);
    }
    if (n <= LARGEST_ELIMINATED || !iterate(Y)) eliminate(x, Y);
    for (let k = 0; k < stages; k++) addMultiple(Y.data, h * weights[k], slopes[k].data);
  };
}

function addLoad(Y: Matrix, { rows, columns, data }: Matrix, factor: number, first: number): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) Y.data[i * Y.columns + first + j] += factor * data[i * columns + j];
  }
}

const rules: ReturnType<typeof newRule>[] = [];

function ruleOf(count: number) {
  rules[count] ??= newRule(count);
  return rules[count];
}

/** The Gauss rule on [0, 1], with the integral of each node's Lagrange polynomial (column) from 0 to each node (row). */
function newRule(count: number) {
  const nodes = gaussLegendre(count).points.map((point) => (point + 1) / 2);
  const weights = gaussLegendre(count).weights.map((weight) => weight / 2);
  const integrals = tabulate(count, count, (i, j) =>
    weights.reduce((sum, weight, k) => sum + nodes[i] * weight * lagrange(nodes, j, nodes[i] * nodes[k]).value, 0),
  );
  return { nodes, weights, integrals };
}
