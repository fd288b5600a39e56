/**
 * NASTRAN's six components at a point, as constraints on a shell that has no rotation about its normal where it is smooth.
 * As AUTOSPC does, this also holds what a membrane, or a plate that only bends, gives no stiffness.
 */

import { AXES, across, cross, dot, norm, unit, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Shell } from '../../../solvers/surface/index.js';
import type { Supports } from '../read/sets.js';
import { axesAt } from '../read/systems.js';
import { ELEMENT, type Meshed } from './mesh.js';
import type { ShellModel } from './model.js';
import { areaVector } from './read-plates.js';

/** The sine of the angle within which a held axis is taken to lie in the wall. Drilling takes up any other. */
const IN_WALL = Math.sin(Math.PI / 12);
/** Elements whose normals differ by less than this are in one plane. */
const FLAT = 1e-4;

export interface Held {
  readonly shell: Shell;
  /** For each constraint: its place among the deck's components, or -1 if it is automatic. */
  readonly slots: readonly number[];
  /** The components that hold nothing, since drilling takes them up. */
  readonly idle: readonly number[];
}

/** @param mass only for vibration */
export function heldShell(
  model: ShellModel,
  { mesh, nodeOf }: Meshed,
  { held }: Supports,
  mass?: 'lumped' | 'consistent',
): Held {
  const { points, plates } = model;
  const constraints: Shell['constraints'][number][] = [];
  const slots: number[] = [];
  const idle: number[] = [];
  const limp = limpDirections(model);
  for (const [point, { position, system }] of points.entries()) {
    const node = nodeOf[point];
    if (node < 0) continue;
    const hold = (direction: Vec, turns: boolean, slot: number): void => {
      constraints.push({ node, turns, direction, source: 'supports' });
      slots.push(slot);
    };
    const axes = axesAt(system, position);
    const components = [0, 1, 2, 3, 4, 5].filter((k) => held[6 * point + k]);
    const isAlone = !mesh.folded[node] && components.filter((k) => k >= 3).length === 1;
    for (const k of components) {
      if (k >= 3 && isAlone && Math.abs(dot(axes[k - 3], vecAt(mesh.normals, node))) > IN_WALL)
        idle.push(6 * point + k);
      else hold(axes[k % 3], k >= 3, 6 * point + k);
    }
    const { moves = [], turns = [] } = limp.get(point) ?? {};
    const heldAxes = components.filter((k) => k < 3).map((k) => axes[k]);
    // A support that leans on the limp direction leaves the point free in the others, and holds nothing but that.
    for (const direction of moves)
      if (heldAxes.every((axis) => Math.abs(dot(axis, direction)) < FLAT) || moves.length > 1)
        hold(direction, false, -1);
    for (const direction of turns) hold(direction, true, -1);
  }
  // A thin shell has no terms of inertia for a mass that lies off its points.
  const isThin = plates.every(
    ({ wall }) => wall.isRigidInShear && wall.bends && wall.stretches && !(mass && wall.middle),
  );
  return {
    shell: { mesh, element: ELEMENT, shearFactor: isThin ? undefined : 1, lumpedMass: mass === 'lumped', constraints },
    slots,
    idle,
  };
}

/** The directions in which no element at a point resists its motion. */
function limpDirections({ points, plates }: ShellModel): Map<number, { moves: readonly Vec[]; turns: readonly Vec[] }> {
  const found = new Map<number, { stretches: boolean; bends: boolean; normal?: Vec }>();
  if (plates.every(({ wall }) => wall.stretches && wall.bends)) return new Map();
  for (const { nodes, wall } of plates) {
    const own = unit(areaVector(nodes.map((node) => points[node].position)));
    for (const node of nodes) {
      const { stretches, bends, normal } = found.get(node) ?? { stretches: false, bends: false, normal: own };
      const isFlat = normal && norm(cross(normal, own)) < FLAT;
      found.set(node, {
        stretches: stretches || wall.stretches,
        bends: bends || wall.bends,
        normal: isFlat ? normal : undefined,
      });
    }
  }
  return new Map(
    [...found].map(([node, { stretches, bends, normal }]) => {
      const inPlane = normal
        ? AXES.map((axis) => across(axis, normal))
            .filter((axis) => norm(axis) > 0.5)
            .map(unit)
        : [];
      return [node, { moves: !stretches ? inPlane : !bends && normal ? [normal] : [], turns: bends ? [] : AXES }];
    }),
  );
}
