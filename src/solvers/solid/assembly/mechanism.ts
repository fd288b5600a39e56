/**
 * Finds a motion that strains nothing from the geometry alone, so that the answer depends on neither the units,
 * the moduli nor the fineness of the mesh. A ring can only slide along its axis. In a plane, elements that share a
 * side move as one rigid body, and the bodies' pins and supports are a small set of linear conditions.
 */

import { Groups } from '../../../numerics/groups.js';
import { boundingBox } from '../model/geometry.js';
import { Role, type SolidModel, type Supports } from '../model/model.js';
import { connectedThrough, hasNode, type Incidence, incidence } from '../model/topology.js';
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
function rigidBodies({ nodes, elements }: SolidModel, users: Incidence): Groups {
  const bodies = new Groups(elements.count);
  const binds = (node: number): boolean => nodes.role[node] === Role.point || !nodes.supports.held[2 * node];
  for (let at = 0; at < elements.nodes.length; at++) {
    const a = elements.nodes[at];
    const b = elements.nodes[(at & ~3) + ((at + 1) & 3)];
    if (a === b || !binds(a) || !binds(b)) continue;
    const rarer = users.starts[a + 1] - users.starts[a] < users.starts[b + 1] - users.starts[b] ? a : b;
    for (let i = users.starts[rarer]; i < users.starts[rarer + 1]; i++) {
      if (hasNode(elements, users.elements[i], a + b - rarer)) bodies.join(at >> 2, users.elements[i]);
    }
  }
  return bodies;
}

function findPlaneMotion(model: SolidModel, supports: Supports, users: Incidence, groups: Groups): MechanismSearch {
  const body = new Int32Array(model.elements.count);
  let count = 0;
  for (let e = 0; e < body.length; e++) body[e] = groups.find(e) === e ? count++ : body[groups.find(e)];
  if (count > MOST_BODIES) return 'undecided';
  const bodies = new PlaneBodies(model, count);
  for (let node = 0; node < model.nodes.count; node++) {
    const [first, end] = [users.starts[node], users.starts[node + 1]];
    if (first === end) continue;
    const own = body[users.elements[first]];
    if (model.nodes.role[node] === Role.moment) {
      if (!supports.held[2 * node]) bodies.tieRotation(own, end - first > 1 ? body[users.elements[first + 1]] : -1);
      continue;
    }
    const [c, s] = [supports.axis[2 * node], supports.axis[2 * node + 1]];
    if (supports.held[2 * node]) bodies.tie(node, c, s, own, -1);
    if (supports.held[2 * node + 1]) bodies.tie(node, -s, c, own, -1);
    for (let i = first + 1; i < end; i++) bodies.pin(node, own, body[users.elements[i]]);
  }
  return bodies.freeMotion(body);
}

/** Three unknowns a body: its two translations, and its rotation about the model's centre times the model's size. */
class PlaneBodies {
  private readonly conditions: NullSpace;
  private readonly box: ReturnType<typeof boundingBox>;

  constructor(
    private readonly model: SolidModel,
    count: number,
  ) {
    this.conditions = new NullSpace(3 * count);
    this.box = boundingBox(model.nodes);
  }

  pin(node: number, a: number, b: number): void {
    if (a === b) return;
    this.tie(node, 1, 0, a, b);
    this.tie(node, 0, 1, a, b);
  }

  /** Bodies a and b move alike at this node along (c, s). Body −1 is the ground. */
  tie(node: number, c: number, s: number, a: number, b: number): void {
    this.equate([c, s, s * this.arm(node, 0) - c * this.arm(node, 1)], a, b);
  }

  tieRotation(a: number, b: number): void {
    if (a !== b) this.equate([0, 0, 1], a, b);
  }

  /** The node that moves most in a motion that meets every condition. */
  freeMotion(body: Int32Array): FreeMotion | 'none' {
    const motion = this.conditions.vector(NEGLIGIBLE);
    if (!motion) return 'none';
    const { nodes } = this.model.elements;
    let found: FreeMotion | 'none' = 'none';
    let largest = 0;
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      if (this.model.nodes.role[node] === Role.moment) continue;
      const [tx, ty, turn] = motion.subarray(3 * body[at >> 2]);
      const direction = [tx - turn * this.arm(node, 1), ty + turn * this.arm(node, 0)] as const;
      const travel = Math.hypot(...direction);
      if (travel <= largest * (1 + 1e-6)) continue;
      largest = travel;
      found = { node, direction, turns: Math.abs(turn) > 1e-6 * travel };
    }
    return found;
  }

  private equate(coefficients: number[], a: number, b: number): void {
    coefficients.forEach((value, i) => {
      this.conditions.row[3 * a + i] = value;
      if (b >= 0) this.conditions.row[3 * b + i] = -value;
    });
    this.conditions.addRow();
  }

  private arm(node: number, component: number): number {
    return (this.model.nodes.position[2 * node + component] - this.box.centre[component]) / this.box.size;
  }
}
