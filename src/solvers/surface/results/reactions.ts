import { groupBy } from '../../../collections/collections.js';
import { nodesOf } from '../../../fem/cells/connectivity.js';
import {
  across,
  add,
  cross,
  dot,
  minus,
  norm,
  scaled,
  unit,
  type Vec,
  vecAt,
  ZERO,
} from '../../../numerics/space-vectors.js';
import { addMultiple } from '../../../numerics/vectors.js';
import type { Configuration, State } from '../assembly/configuration.js';
import { type WorkOf, worksOf } from '../assembly/element-work.js';
import { FollowingPressure } from '../assembly/following-pressure.js';
import { blockOf } from '../assembly/freedoms.js';
import { deadLoads } from '../assembly/loading.js';
import type { Constraint, LoadCase, Shell } from '../model/shell.js';

/** A held direction nearer than this to those before it takes no share of its own. */
const LEAST_SINE = 0.02;

/** Each has a force and a moment for every node. */
export interface NodalBalance {
  readonly loads: Float64Array;
  /** What the supports exert. */
  readonly reactions: Float64Array;
}

export function heldNodes({ constraints }: Shell): number[] {
  return [...new Set(constraints.map(({ node }) => node))].sort((a, b) => a - b);
}

export function balanceOf(shell: Shell, { configuration, loadCase, factor, held }: State): NodalBalance {
  const workOf = worksOf(shell);
  const loads = nodalLoads(shell, workOf, configuration, loadCase, factor);
  if (held) addMultiple(loads, 1, nodalLoads(shell, workOf, configuration, held, 1));
  const inner = new Float64Array(loads.length);
  const isHeld = new Set(heldNodes(shell));
  for (let e = 0; e < shell.mesh.elementIds.length; e++) {
    if (!nodesOf(shell.mesh, e).some((node) => isHeld.has(node))) continue;
    const work = workOf(e);
    work.strain(e, configuration);
    work.addToNodes(work.findForces(), 1, inner);
  }
  return { loads, reactions: inner.map((force, i) => (isHeld.has(Math.floor(i / 6)) ? force - loads[i] : 0)) };
}

function nodalLoads(
  shell: Shell,
  workOf: WorkOf,
  configuration: Configuration,
  loadCase: LoadCase,
  factor: number,
): Float64Array {
  const follows = loadCase.pressureFollows && configuration.large !== undefined;
  const loads = deadLoads(shell, loadCase, !follows).map((load) => factor * load);
  if (!follows) return loads;
  const pressure = new FollowingPressure(shell, loadCase, workOf);
  pressure.settle(configuration.motion);
  for (let e = 0; e < shell.mesh.elementIds.length; e++) {
    if (!pressure.actsOn(e)) continue;
    workOf(e).visit(e, configuration);
    pressure.place(e, 1);
    pressure.addForces(factor, loads);
  }
  return loads;
}

/**
 * The total force, and moment about the origin, of the loads and then of each support. Under large rotations they act
 * where their nodes have gone. At a node that several supports hold, each takes the part along its own directions.
 */
export function totalsOf(
  { mesh, constraints }: Shell,
  { configuration }: State,
  balance: NodalBalance,
): Map<string, number[]> {
  const totals = new Map<string, Vec[]>();
  const count = (source: string, block: number, vector: Vec): void => {
    const [force, moment] = totals.get(source) ?? [ZERO, ZERO];
    const position = vecAt(mesh.positions, block >> 1);
    const arm = configuration.large ? add(position, vecAt(configuration.motion, block & ~1)) : position;
    if (block % 2) totals.set(source, [force, add(moment, vector)]);
    else totals.set(source, [add(force, vector), add(moment, cross(arm, vector))]);
  };
  for (let block = 0; block < balance.loads.length / 3; block++) count('loads', block, vecAt(balance.loads, block));
  for (const { source } of constraints) if (!totals.has(source)) totals.set(source, [ZERO, ZERO]);
  for (const [block, own] of groupBy(constraints, blockOf)) {
    const shares = sharesOf(own, vecAt(balance.reactions, block));
    for (const [k, { source }] of own.entries()) count(source, block, shares[k]);
  }
  return new Map([...totals].map(([source, total]) => [source, total.flat()]));
}

/** A reaction resolved along the held directions, which need not be square. The last takes what is left over. */
function sharesOf(constraints: readonly Constraint[], reaction: Vec): Vec[] {
  const basis: { constraint: number; axis: Vec }[] = [];
  constraints.forEach(({ direction }, constraint) => {
    const fresh = basis.reduce((rest, { axis }) => across(rest, axis), direction);
    if (norm(fresh) > LEAST_SINE) basis.push({ constraint, axis: unit(fresh) });
  });
  const shares = constraints.map(() => ZERO);
  let left = reaction;
  for (const { constraint, axis } of basis.reverse()) {
    const { direction } = constraints[constraint];
    shares[constraint] = scaled(direction, dot(left, axis) / dot(direction, axis));
    left = minus(left, shares[constraint]);
  }
  return shares.with(-1, add(shares[shares.length - 1], left));
}
