/**
 * Godunov's (1961) orthogonal sweep, as set out by Biberdorf and Popova (2009). The family y = Za + z of states that
 * meet the conditions behind is carried forward, and made orthonormal after each step so that growing solutions cannot
 * crowd out the rest. The conditions at the end fix a; the triangular factors then give a at every earlier node.
 */
import { pulse } from '../../diagnostics/activity.js';
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { at, type Matrix, tabulate, zeros } from '../dense/matrix.js';
import { orthonormalise } from '../dense/qr.js';
import { cross, DEPENDENT } from './joint.js';
import type { Piece } from './mesh.js';
import type { LineProblem } from './problem.js';
import { collocationStepper, exponentialStepper, type Scheme } from './steppers.js';

export interface Pass {
  /** Each step of the mesh is taken in this many parts. */
  readonly parts: number;
  readonly scheme: Scheme;
  /** The size of the disturbance at a node. With it, the sweep carries `PROBES` more cases that have no other load. */
  disturbance?(piece: number, node: number): number;
}

export interface Swept {
  /** By piece: the scaled states at its nodes, both ends included, each of `size` rows and `columns` columns. */
  readonly states: readonly Float64Array[];
  readonly columns: number;
  /** The least margin of any condition. */
  readonly margin: number;
}

export const PROBES = 2;

/** What the way back needs of a piece. */
interface Trail {
  readonly free: number;
  readonly families: Float64Array;
  readonly factors: Float64Array;
  readonly back?: Matrix;
}

export function sweep(problem: LineProblem, pieces: readonly Piece[], { parts, scheme, disturbance }: Pass): Swept {
  const { size: n, cases, segments } = problem;
  const loaded = cases + (disturbance ? PROBES : 0);
  const random = signedSequence();
  const everything = tabulate(n, n + loaded, (i, j) => Number(i === j));
  let { family, margin } = cross(everything, n, { conditions: problem.start }, pieces[0].scale, segments[0].from);

  const trails = pieces.map((piece, index): Trail => {
    const { segment, from, to, scale } = piece;
    const previous = pieces[index - 1];
    if (previous) rescale(family, previous.scale, scale);
    const joint = previous?.segment === segment ? undefined : segment.joint;
    const crossing = joint && cross(family, family.columns - loaded, joint, scale, from);
    family = crossing?.family ?? family;
    margin = Math.min(margin, crossing?.margin ?? 1);

    const all = family.columns;
    const free = all - loaded;
    const steps = piece.steps * parts;
    const h = (to - from) / steps;
    const stepper = segment.constant ? exponentialStepper : collocationStepper;
    const advance = steps > 0 ? stepper(piece, h, { free, cases, all }, scheme) : undefined;
    const families = new Float64Array((steps + 1) * n * all);
    const factors = new Float64Array((steps + 1) * free * all);
    for (let node = 0; node <= steps; node++) {
      pulse('sweeping');
      if (node > 0) advance?.(from + (node - 1) * h, family);
      if (disturbance) disturb(family, disturbance(index, node), random);
      orthonormalise(family, free, factors, node * free * all);
      families.set(family.data, node * n * all);
    }
    for (let k = 0; joint?.reactions && k < free; k++) {
      if (factors[k * all + k] > DEPENDENT) continue;
      throw new AnalysisFailure('ill-posed', 'a part of the line can move with no load', undefined, { x: from });
    }
    return { free, families, factors, back: crossing?.back };
  });

  const { scale, to } = pieces[pieces.length - 1];
  const last = cross(family, family.columns - loaded, { conditions: problem.end }, scale, to);
  if (last.family.columns > loaded) throw new AnalysisFailure('ill-posed', 'there are too few conditions');
  return { states: sweepBack(trails, last.back, n), columns: loaded, margin: Math.min(margin, last.margin) };
}

function sweepBack(trails: readonly Trail[], atEnd: Matrix, n: number): Float64Array[] {
  const loaded = atEnd.columns;
  const states: Float64Array[] = new Array(trails.length);
  let a = atEnd.data;
  for (let index = trails.length - 1; index >= 0; index--) {
    const { free, families, factors, back } = trails[index];
    const all = free + loaded;
    const nodes = families.length / (n * all);
    states[index] = new Float64Array(nodes * n * loaded);
    for (let node = nodes - 1; node >= 0; node--) {
      for (let i = node * n; i < (node + 1) * n; i++) {
        for (let j = 0; j < loaded; j++) {
          let sum = families[i * all + free + j];
          for (let k = 0; k < free; k++) sum += families[i * all + k] * a[k * loaded + j];
          states[index][i * loaded + j] = sum;
        }
      }
      for (let i = free - 1; i >= 0; i--) {
        const row = (node * free + i) * all;
        for (let j = 0; j < loaded; j++) {
          let sum = a[i * loaded + j] - factors[row + free + j];
          for (let k = i + 1; k < free; k++) sum -= factors[row + k] * a[k * loaded + j];
          a[i * loaded + j] = sum / factors[row + i];
        }
      }
    }
    if (back) a = beforeJoint(back, a, loaded);
  }
  return states;
}

function beforeJoint(back: Matrix, a: Float64Array, loaded: number): Float64Array {
  const free = back.columns - loaded;
  const { data } = zeros(back.rows, loaded);
  for (let i = 0; i < back.rows; i++) {
    for (let j = 0; j < loaded; j++) {
      data[i * loaded + j] = at(back, i, free + j);
      for (let k = 0; k < free; k++) data[i * loaded + j] += at(back, i, k) * a[k * loaded + j];
    }
  }
  return data;
}

function rescale({ rows, columns, data }: Matrix, from: Float64Array, to: Float64Array): void {
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) data[i * columns + j] *= from[i] / to[i];
}

function disturb({ rows, columns, data }: Matrix, size: number, random: () => number): void {
  for (let i = 0; i < rows; i++)
    for (let j = columns - PROBES; j < columns; j++) data[i * columns + j] += size * random();
}

/** The same numbers between -1 and 1 on every run (Park and Miller 1988). */
function signedSequence(): () => number {
  let state = 20_090_101;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2 ** 30 - 1;
  };
}
