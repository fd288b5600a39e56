/**
 * The traction that forces on a row of surface nodes stand for: one that is linear along each side, and whose
 * consistent nodal forces are those given. It is t = W λ, with λ continuous. W = n nᵀ finds any pressure exactly, round
 * corners too, W = I any load of one direction, and a λ that jumps at corners any that is even on each face.
 * The smoothest is taken.
 */
import { type Continuation, SHARP } from '../../../fem/refinement/arcs.js';
import type { SolidModel } from '../model/model.js';
import { type Outline, type Side, turnBetween } from '../model/outline.js';
import { bodyForceNodes } from './body-forces.js';
import { isLoaded } from './loads.js';

type Vector = readonly [number, number];

export interface Tractions {
  /** By loaded side of the outline: force per unit area at its two ends, on the global axes. */
  readonly bySide: ReadonlyMap<number, readonly Vector[]>;
  /** By node: the force that these stand for. */
  readonly forces: ReadonlyMap<number, Vector>;
  /** The nodes at which that is the whole force. */
  readonly nodes: ReadonlySet<number>;
  /** True if they turn with the surface. */
  readonly isPressure: boolean;
}

type SidesAt = ReadonlyMap<number, readonly Side[]>;

interface Family {
  /** Of shear in W. A pressure's has a little, which keeps it regular along a straight face. */
  readonly shearWeight: number;
  /** Whether λ may jump at a corner. */
  readonly jumps: boolean;
}

const FAMILIES: readonly Family[] = [
  { shearWeight: 1e-7, jumps: false },
  { shearWeight: 1, jumps: false },
  { shearWeight: 1, jumps: true },
];
/** A later family is taken only if it varies less than this share as much. */
const SMOOTHER = 0.7;
/** A linear traction gives two nodes forces in a ratio of at most 2, and 3 by the axis. */
const SPIKE = 4;
/** Each sweep of Gauss and Seidel at least halves the error, as the matrix is a mass matrix. */
const SWEEPS = 40;

export function tractionsOf(model: SolidModel, outline: Outline): Tractions {
  const loaded = loadedSides(model, outline);
  const sidesAt = new Map<number, Side[]>();
  for (const side of loaded.map((s) => outline.sides[s])) {
    for (const node of [side.from, side.to]) sidesAt.set(node, [...(sidesAt.get(node) ?? []), side]);
  }
  const { forces, nodes } = withoutSpikes(model, outline, sidesAt);
  const fits = FAMILIES.map((family) => {
    const tractionAt = fit(model, outline, sidesAt, forces, family);
    const sides = loaded.map((s) => outline.sides[s]);
    const ends = sides.map((side) => [tractionAt(side, side.from), tractionAt(side, side.to)]);
    return { family, ends, roughness: ends.reduce((sum, [a, b]) => sum + Math.hypot(b[0] - a[0], b[1] - a[1]), 0) };
  });
  const { family, ends } = fits.reduce((best, each) => (each.roughness < SMOOTHER * best.roughness ? each : best));
  return { bySide: new Map(loaded.map((s, k) => [s, ends[k]])), forces, nodes, isPressure: family.shearWeight < 1 };
}

function radiusOf({ analysis, nodes }: SolidModel, node: number): number {
  return analysis === 'axisymmetric' ? nodes.position[2 * node] : 1;
}

const otherEnd = ({ from, to }: Side, node: number): number => from + to - node;

/** A force far above those about it is a point load on top of a traction like theirs. */
function withoutSpikes(model: SolidModel, outline: Outline, sidesAt: SidesAt): Pick<Tractions, 'forces' | 'nodes'> {
  const { load } = model.nodes;
  const neighbours = (node: number): number[] => (sidesAt.get(node) ?? []).map((side) => otherEnd(side, node));
  const areaOf = (node: number): number =>
    (sidesAt.get(node) ?? []).reduce(
      (sum, side) => sum + side.length * (2 * radiusOf(model, node) + radiusOf(model, otherEnd(side, node))),
      0,
    );
  const densityOf = (node: number): number => Math.hypot(load[2 * node], load[2 * node + 1]) / areaOf(node);
  const forces = new Map<number, Vector>();
  const nodes = new Set<number>();
  for (const node of sidesAt.keys()) {
    const near = neighbours(node);
    const about = [...near, ...near.flatMap(neighbours)].filter((other) => other !== node);
    const isSpike =
      isLoaded(model, outline, node) && about.every((other) => densityOf(node) > SPIKE * densityOf(other));
    const like = (i: number): number =>
      near.reduce((sum, other) => sum + load[2 * other + i] / areaOf(other), 0) * (areaOf(node) / near.length);
    forces.set(node, isSpike ? [like(0), like(1)] : [load[2 * node], load[2 * node + 1]]);
    if (!isSpike) nodes.add(node);
  }
  return { forces, nodes };
}

/** Those loaded at both ends, and those that carry such a row on to a support or the axis, where no force is punched. */
function loadedSides(model: SolidModel, outline: Outline): number[] {
  const { sides, onward } = outline;
  const { load } = model.nodes;
  const farNode = ({ side, farEnd }: Continuation): number => (farEnd ? sides[side].to : sides[side].from);
  const inBody = bodyForceNodes(model, outline);
  const isPressed = (node: number): boolean => isLoaded(model, outline, node) && !inBody.has(node);
  const reaches = (s: number, end: number): boolean => {
    const { from, to } = sides[s];
    if (!isPressed(end ? from : to)) return false;
    if (isPressed(end ? to : from)) return true;
    // A traction that changes its sign, as in bending, may leave no force at the node where it does.
    const next = onward[2 * s + end];
    if (!next || !isPressed(farNode(next))) return false;
    const [a, b] = [2 * (end ? from : to), 2 * farNode(next)];
    return load[a] * load[b] + load[a + 1] * load[b + 1] < 0;
  };
  const isInRow = sides.map(
    ({ kind }, s) => (kind === 'surface' || kind === 'bonded') && (reaches(s, 0) || reaches(s, 1)),
  );
  const endsRow = (s: number, end: number): boolean => {
    const next = onward[2 * s + end];
    const far = end ? sides[s].from : sides[s].to;
    return (
      sides[s].kind === 'surface' && next !== undefined && isInRow[next.side] && outline.restraints(far).length > 0
    );
  };
  return [...sides.keys()].filter((s) => isInRow[s] || endsRow(s, 0) || endsRow(s, 1));
}

function fit(
  model: SolidModel,
  outline: Outline,
  sidesAt: SidesAt,
  forces: Tractions['forces'],
  { shearWeight, jumps }: Family,
): (side: Side, node: number) => Vector {
  const weighted = ({ tangent: [x, y] }: Side, [a, b]: Vector): Vector => {
    const shear = shearWeight * (a * x + b * y);
    const normal = a * y - b * x;
    return [shear * x + normal * y, shear * y - normal * x];
  };
  const field = new Map<number, Vector>();
  const valueAt = (node: number): Vector => field.get(node) ?? [0, 0];
  const isJump = (node: number): boolean => {
    const [first, second] = sidesAt.get(node) ?? [];
    return jumps && second !== undefined && Math.abs(turnBetween(first, second)) >= SHARP;
  };
  // At a jump, each face carries on as it is at its next node, and the corner's own value is added to both.
  const tractionAt = (side: Side, node: number): Vector => {
    const [a, b] = valueAt(node);
    const [c, d] = isJump(node) && !isJump(otherEnd(side, node)) ? valueAt(otherEnd(side, node)) : [0, 0];
    return weighted(side, [a + c, b + d]);
  };

  const relax = (node: number, sides: readonly Side[]): Vector => {
    const own = valueAt(node);
    const rows = (forces.get(node) ?? []).map((force) => [0, 0, force]);
    const toMean = [-own[0], -own[1]];
    for (const side of sides) {
      const other = otherEnd(side, node);
      const share = (model.extent * side.length) / 12;
      const near = share * (3 * radiusOf(model, node) + radiusOf(model, other));
      const far = share * (radiusOf(model, node) + radiusOf(model, other));
      const unit = [weighted(side, [1, 0]), weighted(side, [0, 1])];
      for (const [i, row] of rows.entries()) {
        for (let j = 0; j < 2; j++) row[j] += near * unit[j][i];
        row[2] -= near * tractionAt(side, node)[i] + far * tractionAt(side, other)[i];
        if (!isJump(node)) toMean[i] += valueAt(other)[i] / sides.length;
      }
    }
    // What a support takes is not known, so there the traction carries on as it is at the next node.
    const restraints = outline.restraints(node);
    const equations = restraints.map(({ direction: [x, y] }) => [x, y, x * toMean[0] + y * toMean[1]]);
    if (restraints.length === 1)
      equations.push(rows[0].map((entry, j) => equations[0][1] * entry - equations[0][0] * rows[1][j]));
    const [first, second] = restraints.length === 0 ? rows : equations;
    const step = solvePair(first, second);
    return [own[0] + step[0], own[1] + step[1]];
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) for (const [node, sides] of sidesAt) field.set(node, relax(node, sides));
  return tractionAt;
}

/** Two equations, each as its two coefficients and its right side. */
function solvePair([a, b, e]: readonly number[], [c, d, f]: readonly number[]): Vector {
  const determinant = a * d - b * c;
  return [(e * d - b * f) / determinant, (a * f - e * c) / determinant];
}
