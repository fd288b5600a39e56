import { add, cross, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { LoadCase } from '../model/shell.js';
import { turn, turnMatrix } from './dense.js';
import { NO_ROTATION, type Rotation } from './rotation.js';

/** How the whole shell has moved. */
export interface Configuration {
  /** For each node, its displacement and its rotation vector. */
  readonly motion: Float64Array;
  /** Those that act, laid out as a load case's. */
  readonly temperatures?: Float64Array;
  /** Present if rotations are large: each node's rotation, and the rotation before it, as the changes of x, y and z. */
  readonly large?: { readonly rotations: readonly Rotation[]; readonly earlier: Float64Array };
}

/** The largest component of any displacement, or of what any rotation gives at the end of an arm. */
export function largestMotion(motion: Float64Array, arm: number): number {
  return motion.reduce((most, value, i) => Math.max(most, Math.abs(value) * (i % 6 < 3 ? 1 : arm)), 0);
}

/** The vector D after a node's earlier rotation, less D. */
export function earlierChange(earlier: Float64Array, node: number, D: Vec): Vec {
  const part = (k: number): number =>
    D[0] * earlier[9 * node + k] + D[1] * earlier[9 * node + 3 + k] + D[2] * earlier[9 * node + 6 + k];
  return [part(0), part(1), part(2)];
}

/** One element's share of a configuration. It carries forces and stiffness from the directors over to the rotations. */
export class ElementConfiguration {
  /** For each node, its displacement and the change of its director. */
  readonly motion: Float64Array;
  /** For each node, the derivative of the director by the rotation. */
  readonly slopes: Float64Array;
  private readonly directors: Vec[] = [];
  private readonly rotations: Rotation[] = [];

  /** @param drills whether the element works with the rotations themselves */
  constructor(
    private readonly rest: Float64Array,
    private readonly drills: boolean,
  ) {
    this.motion = new Float64Array(rest.length);
    this.slopes = new Float64Array(1.5 * rest.length);
  }

  take({ motion, large }: Configuration, nodes: Int32Array): void {
    for (let a = 0; a < nodes.length; a++) {
      const node = nodes[a];
      for (let k = 0; k < 6; k++) this.motion[6 * a + k] = motion[6 * node + k];
      if (this.drills) continue;
      const D = vecAt(this.rest, 2 * a + 1);
      const before = large && earlierChange(large.earlier, node, D);
      const rotation = large ? large.rotations[node] : NO_ROTATION;
      const director = before ? add(D, before) : D;
      const change = before ? add(before, rotation.change(director)) : cross(vecAt(motion, 2 * node + 1), D);
      this.motion.set(change, 6 * a + 3);
      rotation.slope(director, this.slopes, 9 * a);
      this.directors[a] = director;
      this.rotations[a] = rotation;
    }
  }

  /** @param forces one row of nodal forces, or several */
  turnForces(forces: Float64Array): void {
    const size = this.motion.length;
    for (let a = 0; a < this.directors.length; a++)
      turn(this.slopes, 9 * a, forces, 6 * a + 3, 1, forces.length / size, size);
  }

  /** @param forces those on the directors, which stiffen the rotations */
  turnStiffness(K: Float64Array, forces?: Float64Array): void {
    const size = this.motion.length;
    for (let a = 0; a < this.directors.length; a++) turnMatrix(this.slopes, 9 * a, K, size, 6 * a + 3);
    for (let a = 0; forces && a < this.directors.length; a++) {
      this.rotations[a].addCurvature(this.directors[a], vecAt(forces, 2 * a + 1), K, (6 * a + 3) * (size + 1), size);
    }
  }
}

/** A state of equilibrium. */
export interface State {
  readonly loadCase: LoadCase;
  readonly factor: number;
  /** On a path: loads that stand in full, whatever the factor. */
  readonly held?: LoadCase;
  /** For each node, its displacement and its rotation. A large rotation is the sum of its steps. */
  readonly motion: Float64Array;
  /** The same for the elements. Its moments are those about the axes of space. */
  readonly configuration: Configuration;
  /** The share of the displacements that round-off may have spoiled. */
  readonly roundOff: number;
}

type Heat = Pick<LoadCase, 'temperatures'>;

/** Those of a load case at its factor, with those that are held. */
export function temperaturesOf({
  loadCase,
  factor,
  held,
}: {
  loadCase: Heat;
  factor: number;
  held?: Heat;
}): Float64Array | undefined {
  const standing = held?.temperatures;
  return loadCase.temperatures?.map((value, i) => factor * value + (standing?.[i] ?? 0)) ?? standing;
}

/** A state on a path, whose configuration takes the temperatures of its loads. */
export function heated(state: State): State {
  return { ...state, configuration: { ...state.configuration, temperatures: temperaturesOf(state) } };
}
