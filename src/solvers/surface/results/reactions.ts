import type { State } from '../analyses/statics.js';
import { ElementWork } from '../assembly/element-work.js';
import { FollowingPressure } from '../assembly/following-pressure.js';
import { deadLoads } from '../assembly/loading.js';
import type { Shell } from '../model.js';
import { add, cross, dot, minus, scaled, type Vec, vecAt, ZERO } from '../vector.js';

/** Each has a force and a moment for every node. */
export interface NodalBalance {
  readonly loads: Float64Array;
  /** What the supports exert. */
  readonly reactions: Float64Array;
}

export function heldNodes({ holds }: Shell): number[] {
  return [...new Set(holds.map(({ node }) => node))].sort((a, b) => a - b);
}

export function balanceOf(shell: Shell, { pose, factor }: State): NodalBalance {
  const { nodeOf, perElement } = shell.mesh;
  const follows = shell.loads.pressureFollows && pose.large !== undefined;
  const loads = deadLoads(shell, !follows).map((load) => factor * load);
  const inner = new Float64Array(loads.length);
  const isHeld = new Set(heldNodes(shell));
  const work = new ElementWork(shell);
  const pressure = new FollowingPressure(shell, work);
  if (follows) pressure.settle(pose.motion);
  for (let e = 0; e < shell.mesh.elementIds.length; e++) {
    if (follows && pressure.actsOn(e)) {
      work.visit(e, pose);
      pressure.place(e, 1);
      pressure.addForces(factor, loads);
    }
    if (!nodeOf.subarray(e * perElement, (e + 1) * perElement).some((node) => isHeld.has(node))) continue;
    work.strain(e, pose);
    work.pose.turnForces(work.findForces());
    for (let i = 0; i < work.size; i++) inner[6 * work.nodes[Math.floor(i / 6)] + (i % 6)] += work.forces[i];
  }
  return { loads, reactions: inner.map((force, i) => (isHeld.has(Math.floor(i / 6)) ? force - loads[i] : 0)) };
}

/**
 * The total force, and moment about the origin, of the loads and then of each support. Under large rotations they act
 * where their nodes have gone. At a node that several supports hold, each takes what is left along its own directions.
 */
export function totalsOf({ mesh, holds }: Shell, { pose }: State, balance: NodalBalance): Map<string, number[]> {
  const totals = new Map<string, Vec[]>();
  const count = (source: string, block: number, vector: Vec): void => {
    const [force, moment] = totals.get(source) ?? [ZERO, ZERO];
    const arm = add(vecAt(mesh.positions, block >> 1), vecAt(pose.motion, block & ~1), pose.large ? 1 : 0);
    totals.set(
      source,
      block % 2 ? [force, add(moment, vector)] : [add(force, vector), add(moment, cross(arm, vector))],
    );
  };
  for (let block = 0; block < balance.loads.length / 3; block++) count('loads', block, vecAt(balance.loads, block));
  const left = balance.reactions.slice();
  const lastHolder = new Map<number, string>();
  for (const { node, turns, direction, source } of holds) {
    const block = 2 * node + Number(turns);
    const taken = scaled(direction, dot(direction, vecAt(left, block)));
    count(source, block, taken);
    left.set(minus(vecAt(left, block), taken), 3 * block);
    lastHolder.set(block, source);
  }
  for (const [block, source] of lastHolder) count(source, block, vecAt(left, block));
  return new Map([...totals].map(([source, total]) => [source, total.flat()]));
}
