/**
 * Influence lines after Müller-Breslau. Between any two solutions, V u* − M u*′ − V* u + M* u′ changes only at a load or a
 * cut. So what a unit load at x gives at a section is u* at x, if the starred state steps at that section by the
 * quantity's weights on (V, −M, u′, −u). A whole line is then one load case.
 */
import { at } from '../../numerics/bvp/index.js';
import type { LineSolution } from '../../numerics/bvp/problem.js';
import { beamOf, quantitiesOf, solveHeld, tensionAt } from './action.js';
import type { Beam, BeamNode, Steps } from './beam.js';
import { ACTIONS, type Girder, type Influence, QUANTITIES } from './model.js';

export interface InfluenceLine {
  readonly rows: readonly { x: number; side: string; value: number }[];
  readonly noise: number;
  readonly error: number;
  readonly condition: number;
}

/** Lines are solved together up to this many ordinates, which bounds the memory. */
const ORDINATES_AT_ONCE = 100_000;

interface Cut extends Steps {
  readonly node: number;
}

export function influenceLines(girder: Girder): InfluenceLine[] {
  const found: InfluenceLine[] = [];
  for (const action of ACTIONS) {
    const wanted = [...girder.influences.keys()].filter((k) => girder.influences[k].action === action);
    if (wanted.length === 0) continue;
    const { beam } = beamOf({ ...girder, loads: [[], []] }, action);
    const stations = beam.stretches.reduce((sum, stretch) => sum + stretch.stations.length, 0);
    const atOnce = Math.ceil(ORDINATES_AT_ONCE / stations);
    for (let first = 0; first < wanted.length; first += atOnce) {
      const batch = wanted.slice(first, first + atOnce);
      const cuts = batch.map((k) => cutFor(girder.influences[k], beam));
      const solution = solveHeld(withCuts(beam, cuts), action, girder.tolerance);
      for (const [loadCase, k] of batch.entries()) found[k] = lineOf(beam, cuts[loadCase], solution, loadCase);
    }
  }
  return found;
}

function cutFor({ point, action, quantity, isLeft }: Influence, { nodes, stretches, hasRigidity }: Beam): Cut {
  const node = nodes.findIndex(({ x }) => x === point.x);
  const none = new Array<number>(hasRigidity ? 4 : 2).fill(0);
  const column = QUANTITIES[action].indexOf(quantity);
  if (column < 0) {
    // A reaction is the shear after the support, less the shear before it.
    const drop = Number(nodes[node].stiffness[0] > 0);
    return { node, before: none.with(0, -drop), after: none.with(0, drop) };
  }
  const onLeft = node === stretches.length || (isLeft && node > 0);
  const GK = tensionAt(stretches[onLeft ? node - 1 : node], point.x);
  const weights = none.map((_, i) => quantitiesOf(none.with(i, 1), action, GK)[column]);
  const step = weights.toReversed().map((weight, i) => (i % 2 ? -weight : weight));
  const { rest, shifts } = takenUpBy(nodes[node], step);
  const before = shifts.map((shift, i) => (onLeft ? rest[i] : 0) - shift);
  const after = shifts.map((shift, i) => (onLeft ? 0 : rest[i]) + shift);
  return { node, before, after };
}

/**
 * A stiff support takes up nearly all of a step in force, and a hinge of a step in slope, which would leave a line of
 * round-off. Such a step is the same as a shift of the spring's far end, in which nothing cancels.
 */
function takenUpBy({ stiffness, hinge }: BeamNode, step: readonly number[]): { rest: number[]; shifts: number[] } {
  const rest = [...step];
  const shifts = step.map(() => 0);
  const replace = (stepped: number, shifted: number, factor: number): void => {
    shifts[shifted] = factor * step[stepped];
    rest[stepped] = 0;
  };
  if (stiffness[0] > 0) replace(step.length - 1, 0, -1 / stiffness[0]);
  if (step.length === 4 && stiffness[1] > 0) replace(2, 1, 1 / stiffness[1]);
  if (step.length === 4 && hinge !== undefined) replace(1, 2, hinge);
  return { rest, shifts };
}

/** Each cut is a case, and there is no other load. */
function withCuts(beam: Beam, cuts: readonly Cut[]): Beam {
  const nodes = beam.nodes.map((node, index) => ({
    ...node,
    settlement: [0, 0],
    load: [0, 0],
    steps: cuts.map((cut) => (cut.node === index ? cut : undefined)),
  }));
  return { ...beam, nodes, cases: cuts.length };
}

function lineOf({ nodes, stretches }: Beam, cut: Cut, solution: LineSolution, loadCase: number): InfluenceLine {
  const { states, condition } = solution;
  const atNode = (node: number) => {
    const { x, stiffness } = nodes[node];
    const [before, after] = node === cut.node ? [cut.before[0], cut.after[0]] : [0, 0];
    // A rigid support is exactly where it is.
    const left = Number.isFinite(stiffness[0]) ? at(states[node + 1][0], 0, loadCase) - before - after : 0 - before;
    // As the load crosses the section, the shear or torque there steps by one.
    if (before + after === 0) return [{ x, side: '', value: left }];
    return [left, left + before + after].map((value, side) => ({ x, side: 'LR'[side], value }));
  };
  const rows = nodes.flatMap((_, node) => {
    const inner = stretches[node]?.stations.slice(1, -1) ?? [];
    return [
      ...atNode(node),
      ...inner.map((x, k) => ({ x, side: '', value: at(states[node + 1][k + 1], 0, loadCase) })),
    ];
  });
  const [noise, error] = [solution.noise, solution.errors].map((bounds) => at(bounds, 0, loadCase));
  const peak = rows.reduce((largest, { value }) => Math.max(largest, Math.abs(value)), 0);
  return { rows, noise, error: peak > 10 * noise ? error / peak : 0, condition };
}
