/**
 * (R u″)″ − (N u′)′ + k u = q along a beam, with the state (u, u′, M, V): M = −R u″ and V = M′ + N u′.
 * In bending R = EI and N = 0. In Vlasov's torsion u is the twist, R = EIω, N = GK, M is the bimoment and V the total
 * torque (Nakai and Kotoguchi 1975). Nothing is divided by N, so it may vanish. If R does, the state is (u, V).
 */

import { AnalysisFailure, resultOrFailure } from '../../diagnostics/failure.js';
import type { Varying } from '../../formulas/varying.js';
import type { Conditions, Joint, LineProblem, LineSolution, Segment } from '../../numerics/bvp/problem.js';
import { solveLine } from '../../numerics/bvp/solve.js';
import { at, fromRows, type Matrix, tabulate, zeros } from '../../numerics/dense/matrix.js';

export interface Stretch {
  readonly rigidity: Varying;
  readonly tension: Varying;
  readonly bed: Varying;
  /** It belongs to the first case. */
  readonly load?: Varying;
  readonly stations: readonly number[];
}

/** Pairs are for the displacement and then the slope. */
export interface BeamNode {
  readonly x: number;
  /** Infinite for a rigid support. */
  readonly stiffness: readonly number[];
  /** It belongs to the first case. */
  readonly settlement: readonly number[];
  /** The stiffness across a hinge, if there is one. */
  readonly hinge?: number;
  /** It belongs to the first case. */
  readonly load: readonly number[];
  /** By case: a step in the state just before the node, and one just after it. */
  readonly steps?: readonly (Steps | undefined)[];
}

export interface Steps {
  readonly before: readonly number[];
  readonly after: readonly number[];
}

export interface Beam {
  readonly nodes: readonly BeamNode[];
  /** From each node to the next. */
  readonly stretches: readonly Stretch[];
  readonly hasRigidity: boolean;
  readonly cases: number;
}

/** Segment k + 1 is stretch k. The first and last have no length, and hold the unstressed state beyond the ends. */
export function solveBeam(beam: Beam, tolerance: number): LineSolution | AnalysisFailure {
  const attempt = (isSoft: boolean): LineSolution | AnalysisFailure =>
    resultOrFailure(() => solveLine(beamProblem(beam, isSoft), tolerance), 'ill-posed');
  // Beside a nearly rigid part's own forces, whatever carries it looks like nothing: then scale by the softest part.
  const conditionOf = (found: LineSolution | AnalysisFailure): number =>
    found instanceof AnalysisFailure ? Number.POSITIVE_INFINITY : found.condition;
  const usual = attempt(false);
  const soft = conditionOf(usual) > 1e6 ? attempt(true) : usual;
  return conditionOf(soft) < conditionOf(usual) ? soft : usual;
}

/** The least force for a unit displacement among the stretches, beds and springs. */
function softestOf({ nodes, stretches }: Beam, span: number): number {
  const ofStretches = stretches.flatMap(({ rigidity, tension, bed }, k) => {
    const x = (nodes[k].x + nodes[k + 1].x) / 2;
    return [rigidity.at(x) / span ** 3 + tension.at(x) / span, bed.at(x) * span];
  });
  const ofNodes = nodes.flatMap(({ stiffness: [k, turn], hinge = 0 }) => [k, turn / span ** 2, hinge / span ** 2]);
  return [...ofStretches, ...ofNodes].reduce((least, k) => (k > 0 && k < least ? k : least), Number.MAX_VALUE);
}

/** The solution is balanced over no more than this many spans, or a long beam would seem ill-conditioned. */
const FEW_SPANS = 4;

/** The mean distance between supports. Many springs count as far as they are stiff enough to carry the beam. */
function spanOf({ nodes, stretches }: Beam): number {
  const length = nodes[nodes.length - 1].x - nodes[0].x;
  const supports = nodes.map(({ stiffness }) => stiffness[0]).filter((stiffness) => stiffness > 0);
  const springs = supports.filter(Number.isFinite).sort((a, b) => a - b);
  const rigidSpan = length / Math.max(1, supports.length - springs.length - 1);
  if (springs.length <= FEW_SPANS) return rigidSpan;
  const spacing = length / (supports.length - 1);
  const bed = (springs[springs.length >> 1] * springs.length) / length;
  const middle = stretches.length >> 1;
  const x = (nodes[middle].x + nodes[middle + 1].x) / 2;
  const { rigidity, tension } = stretches[middle];
  return Math.min(rigidSpan, Math.max(spacing, (rigidity.at(x) / bed) ** 0.25, Math.sqrt(tension.at(x) / bed)));
}

function beamProblem(beam: Beam, isSoft: boolean): LineProblem {
  const { nodes, stretches, hasRigidity, cases } = beam;
  const size = hasRigidity ? 4 : 2;
  const [start, end] = [nodes[0].x, nodes[nodes.length - 1].x];
  const span = spanOf(beam);
  const softest = isSoft ? softestOf(beam, span) : undefined;
  const inner = stretches.map(({ rigidity: R, tension: N, bed: k, load, stations }, index): Segment => {
    const [from, to] = [nodes[index].x, nodes[index + 1].x];
    const matrix = (x: number, A: Float64Array): void => {
      if (hasRigidity) [A[1], A[6], A[9], A[11], A[12]] = [1, -inverse(R.at(x)), -N.at(x), 1, k.at(x)];
      else [A[1], A[2]] = [inverse(N.at(x)), k.at(x)];
    };
    const force = (x: number, F: Float64Array): void => {
      F[(size - 1) * cases] = -(load?.at(x) ?? 0);
    };
    const [rigidity, tension, bed] = [R, N, k].map((property) => property.at((from + to) / 2));
    const reach = Math.min(span, (rigidity / bed) ** 0.25 || span);
    const shear = softest ?? rigidity / reach ** 3 + tension / reach;
    const lever = Math.min(reach, Math.sqrt(rigidity / tension));
    return {
      reach: Math.min(end - start, FEW_SPANS * span),
      ...{ from, to, matrix, stations, load: load && force },
      constant: R.isConstant && N.isConstant && k.isConstant,
      breaks: [R, N, k, load].flatMap((property) => property?.breaks ?? []),
      scale: hasRigidity ? [1, 1 / reach, shear * lever, shear] : [1, shear],
      joint: jointOf(nodes[index], size, cases),
    };
  });
  const segments = [
    { ...inner[0], to: start, stations: [start], joint: undefined },
    ...inner,
    { ...inner[inner.length - 1], from: end, stations: [end], joint: jointOf(nodes[nodes.length - 1], size, cases) },
  ];
  const unstressed: Conditions = {
    rows: tabulate(size / 2, size, (i, j) => Number(j === i + size / 2)),
    values: zeros(size / 2, cases),
  };
  return { size, cases, segments, start: unstressed, end: unstressed };
}

function inverse(rigidity: number): number {
  return rigidity > 0 ? 1 / rigidity : Number.NaN;
}

/** A support's reaction raises V or lowers M. A load does the opposite. */
const SIGNS = [1, -1];

/** A load on a rigid support goes straight into it, and never enters the beam. */
function loadOnBeam(node: BeamNode, direction: number): number {
  return Number.isFinite(node.stiffness[direction]) ? node.load[direction] : 0;
}

function jointOf(node: BeamNode, size: number, cases: number): Joint {
  const unit = (index: number, sign = 1): number[] => Array.from({ length: size }, (_, i) => (i === index ? sign : 0));
  const ties = SIGNS.slice(0, size / 2).flatMap((sign, direction) => {
    const [stiffness, value] = [node.stiffness[direction], node.settlement[direction]];
    const tie = { row: unit(direction), reaction: unit(size - 1 - direction, sign), compliance: -1 / stiffness, value };
    return stiffness > 0 ? [tie] : [];
  });
  if (node.hinge !== undefined && size === 4) {
    ties.push({ row: unit(2), reaction: unit(1), compliance: node.hinge, value: 0 });
  }
  const rows = ties.map(({ row }) => row);
  const step = (side: keyof Steps, i: number, loadCase: number): number => node.steps?.[loadCase]?.[side][i] ?? 0;
  const loadJump = (i: number): number => (i < size / 2 ? 0 : -SIGNS[size - 1 - i] * loadOnBeam(node, size - 1 - i));
  // A tie acts on the state that has taken the step before it.
  const tieValue = (k: number, j: number): number => (j ? 0 : ties[k].value) - step('before', rows[k].indexOf(1), j);
  return {
    jump: tabulate(size, cases, (i, j) => (j ? 0 : loadJump(i)) + step('before', i, j) + step('after', i, j)),
    conditions: { rows: fromRows(rows, size), values: tabulate(ties.length, cases, tieValue) },
    reactions: tabulate(size, ties.length, (i, k) => ties[k].reaction[i]),
    compliance: ties.map(({ compliance }) => compliance),
  };
}

/** What a support exerts against a positive movement, from the states on its two sides. */
export function reactionOf(node: BeamNode, direction: number, before: Matrix, after: Matrix): number {
  if (node.stiffness[direction] === 0 || direction >= before.rows / 2) return 0;
  const row = before.rows - 1 - direction;
  return SIGNS[direction] * (at(after, row, 0) - at(before, row, 0)) + node.load[direction];
}
