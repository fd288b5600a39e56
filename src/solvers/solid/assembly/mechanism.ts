/**
 * Finds a motion that strains nothing from the geometry alone, so that the answer depends on neither the units,
 * the moduli nor the fineness of the mesh. A ring can only slide along its axis. In a plane, elements that share a
 * side move as one rigid body, and the bodies' pins and supports are a small set of linear conditions.
 */

import { Groups } from '../../../numerics/groups.js';
import type { Lists } from '../../../numerics/ordering/graph.js';
import { boundingBox } from '../model/geometry.js';
import { Role, type SolidModel, type Supports } from '../model/model.js';
import { connectedThrough, hasNode, incidence } from '../model/topology.js';
import { NullSpace } from './null-space.js';

export interface FreeMotion {
  readonly node: number;
  /** Which way the node moves. */
  readonly direction: readonly [number, number];
  /** Whether its part of the model turns, as opposed to sliding. */
  readonly turns: boolean;
}

/** A motion; or 'none'; or 'undecided' when the model has too many separate rigid bodies for a dense search. */
export type MechanismSearch = FreeMotion | 'none' | 'undecided';

const GROUND = -1;
const MOST_BODIES = 200;
/** A lever arm or an angle below this is round-off. */
const NEGLIGIBLE = 1e-10;

export function findMechanism(model: SolidModel, supports: Supports): MechanismSearch {
  if (model.analysis === 'axisymmetric') return findAxialSlide(model, supports);
  const users = incidence(model.nodes.count, model.elements);
  const exact = findPlaneMotion(model, supports, users, rigidBodies(model, users));
  if (exact !== 'undecided') return exact;
  const overall = findPlaneMotion(model, supports, users, connectedThrough(Role.point, model));
  return overall === 'none' ? 'undecided' : overall;
}

function findAxialSlide(model: SolidModel, { axis, held }: Supports): MechanismSearch {
  const { count, nodes } = model.elements;
  const parts = connectedThrough(Role.point, model);
  const anchored = new Uint8Array(count);
  for (let at = 0; at < nodes.length; at++) {
    const slot = 2 * nodes[at];
    const grip = held[slot] * Math.abs(axis[slot + 1]) + held[slot + 1] * Math.abs(axis[slot]);
    if (model.nodes.role[nodes[at]] === Role.point && grip > NEGLIGIBLE) anchored[parts.find(at >> 2)] = 1;
  }
  for (let e = 0; e < count; e++) {
    if (!anchored[parts.find(e)]) return { node: nodes[4 * e], direction: [0, 1], turns: false };
  }
  return 'none';
}

/** Two elements move as one if they share two points, or a point and a moment that is not prescribed. */
function rigidBodies({ nodes, elements }: SolidModel, users: Lists): Groups {
  const bodies = new Groups(elements.count);
  const binds = (node: number): boolean => nodes.role[node] === Role.point || !nodes.supports.held[2 * node];
  for (let at = 0; at < elements.nodes.length; at++) {
    const a = elements.nodes[at];
    const b = elements.nodes[(at & ~3) + ((at + 1) & 3)];
    if (a === b || !binds(a) || !binds(b)) continue;
    const rarer = users.starts[a + 1] - users.starts[a] < users.starts[b + 1] - users.starts[b] ? a : b;
    for (let i = users.starts[rarer]; i < users.starts[rarer + 1]; i++) {
      if (hasNode(elements, users.items[i], a + b - rarer)) bodies.join(at >> 2, users.items[i]);
    }
  }
  return bodies;
}

/** Three unknowns a body: its two translations, and its rotation about the model's centre times the model's size. */
function findPlaneMotion(model: SolidModel, supports: Supports, users: Lists, groups: Groups): MechanismSearch {
  const body = new Int32Array(model.elements.count);
  let count = 0;
  for (let e = 0; e < body.length; e++) body[e] = groups.find(e) === e ? count++ : body[groups.find(e)];
  if (count > MOST_BODIES) return 'undecided';
  const { centre, size } = boundingBox(model.nodes);
  const arm: Arm = (node, component) => (model.nodes.position[2 * node + component] - centre[component]) / size;
  const conditions = new NullSpace(3 * count);
  const equate = (coefficients: number[], a: number, b: number): void => {
    if (a === b) return;
    conditions.row.set(coefficients, 3 * a);
    if (b !== GROUND) for (const [i, value] of coefficients.entries()) conditions.row[3 * b + i] = -value;
    conditions.addRow();
  };
  /** Bodies a and b move alike at this node along (c, s). */
  const tie = (node: number, c: number, s: number, a: number, b: number): void => {
    if (a !== b) equate([c, s, s * arm(node, 0) - c * arm(node, 1)], a, b);
  };
  for (let node = 0; node < model.nodes.count; node++) {
    const [first, end] = [users.starts[node], users.starts[node + 1]];
    if (first === end) continue;
    const own = body[users.items[first]];
    if (model.nodes.role[node] === Role.moment) {
      if (!supports.held[2 * node]) equate([0, 0, 1], own, end - first > 1 ? body[users.items[first + 1]] : GROUND);
      continue;
    }
    const [c, s] = [supports.axis[2 * node], supports.axis[2 * node + 1]];
    if (supports.held[2 * node]) tie(node, c, s, own, GROUND);
    if (supports.held[2 * node + 1]) tie(node, -s, c, own, GROUND);
    for (let i = first + 1; i < end; i++) {
      tie(node, 1, 0, own, body[users.items[i]]);
      tie(node, 0, 1, own, body[users.items[i]]);
    }
  }
  const motion = conditions.vector(NEGLIGIBLE);
  return motion ? nodeMovingMost(model, body, motion, arm) : 'none';
}

/** A node's distance from the model's centre along one axis, over the model's size. */
type Arm = (node: number, component: number) => number;

function nodeMovingMost(model: SolidModel, body: Int32Array, motion: Float64Array, arm: Arm): MechanismSearch {
  let found: MechanismSearch = 'none';
  let largest = 0;
  for (const [at, node] of model.elements.nodes.entries()) {
    if (model.nodes.role[node] === Role.moment) continue;
    const [tx, ty, turn] = motion.subarray(3 * body[at >> 2]);
    const direction = [tx - turn * arm(node, 1), ty + turn * arm(node, 0)] as const;
    const travel = Math.hypot(...direction);
    if (travel <= largest * (1 + 1e-6)) continue;
    largest = travel;
    found = { node, direction, turns: Math.abs(turn) > 1e-6 * travel };
  }
  return found;
}
