/**
 * The conditions where walls meet or end. Both sides are brought to the circle's own terms: the displacements
 * g = (ur, uz, ut, rotation, γθ), and the forces f that the shell ahead exerts on them. g is continuous, and
 * f₊ − f₋ + loads − Kg + reactions = 0.
 */

import { at, type Conditions, fromRows, type Joint, type Matrix, tabulate } from '../../../numerics/bvp/index.js';
import { product } from '../../../numerics/dense/matrix.js';
import type { CurvePoint } from '../geometry/curve.js';
import { type Constraint, dot } from './attachments.js';

/** A wall's end, and whether the line runs with the wall's own direction there. */
export interface Side extends CurvePoint {
  readonly sense: number;
}

export interface Junction {
  readonly before?: Side;
  readonly after?: Side;
  readonly constraints: readonly Constraint[];
  /** On the first four of g: a full matrix, a diagonal one, and a vector for each family. */
  readonly rings: readonly (readonly number[])[];
  readonly springs: readonly number[];
  readonly forces: readonly (readonly number[])[];
}

/** The matrix that takes a wall's state, of m displacements and m forces, to (g, f); and its inverse. */
export function framesOf({ r, tr, tz, sense }: Side, n: number, m: number): { toCircle: Matrix; toWall: Matrix } {
  const outward = [
    [tr, tz, 0, 0, 0],
    [tz, -tr, 0, 0, 0],
    [0, 0, 1, 0, 0],
    [0, 0, 0, 1, 0],
    [0, (-sense * n) / r, (-sense * tz) / r, 0, sense],
  ];
  const inward = [...outward.slice(0, 4), [(n * tz) / r, (-n * tr) / r, tz / r, 0, sense]];
  const paired = (own: number[][], inverse: number[][]): Matrix =>
    tabulate(2 * m, 2 * m, (i, j) => (i < m !== j < m ? 0 : i < m ? own[i][j] : sense * inverse[j - m][i - m]));
  return { toCircle: paired(outward, inward), toWall: paired(inward, outward) };
}

/** Drops the constraints that repeat earlier ones, and finds the motions that they all leave free. */
function sortOut(constraints: readonly Constraint[], r: number, m: number): { held: Constraint[]; free: number[][] } {
  const lengths = [1, 1, 1, r, r].slice(0, m);
  const basis: number[][] = [];
  const isNew = (vector: number[], least: number): boolean => {
    const rest = basis.reduce((left, unit) => left.map((value, i) => value - dot(left, unit) * unit[i]), vector);
    const length = Math.hypot(...rest);
    return length > least * Math.hypot(...vector) && basis.push(rest.map((value) => value / length)) > 0;
  };
  const scaled = ({ row }: Constraint): number[] => lengths.map((length, i) => (row[i] ?? 0) / length);
  const held = constraints.filter((constraint) => isNew(scaled(constraint), 1e-6));
  const axes = lengths.map((_, axis) => lengths.map((_, i) => (i === axis ? 1 : 0)));
  for (const axis of axes) isNew(axis, 0.3);
  return { held, free: basis.slice(held.length).map((motion) => motion.map((value, i) => value / lengths[i])) };
}

/** At an end of the line: what is held, and that no force is left on the motions that are not. */
export function endConditions(junction: Junction, side: Side, n: number, m: number): Conditions {
  const { constraints, rings, springs, forces } = junction;
  const { held, free } = sortOut(constraints, side.r, m);
  const sign = side === junction.after ? -1 : 1;
  const rows = tabulate(m, 2 * m, (k, j) => {
    if (k < held.length) return j < m ? (held[k].row[j] ?? 0) : 0;
    const motion = free[k - held.length];
    return j >= m ? sign * motion[j - m] : j < 4 ? dot(rings[j], motion) + springs[j] * motion[j] : 0;
  });
  const values = tabulate(m, forces.length, (k, j) =>
    k < held.length ? (held[k].values?.[j] ?? 0) : dot(forces[j], free[k - held.length]),
  );
  return { rows: product(rows, framesOf(side, n, m).toCircle), values };
}

export function jointOf(junction: Junction, before: Side, after: Side, n: number, m: number): Joint {
  const { constraints, rings, springs, forces } = junction;
  const [{ toCircle }, { toWall }] = [framesOf(before, n, m), framesOf(after, n, m)];
  const across = tabulate(2 * m, 2 * m, (i, j) => Number(i === j) + (rings[i - m]?.[j] ?? 0));
  const jump = tabulate(2 * m, forces.length, (i, j) => -(forces[j][i - m] ?? 0));
  const passage = { transfer: product(toWall, product(across, toCircle)), jump: product(toWall, jump) };

  const supports: (Constraint & { give?: number })[] = [
    ...sortOut(constraints, before.r, m).held,
    ...springs.flatMap((k, i) => (k > 0 ? [{ row: springs.map((_, j) => Number(i === j)), give: 1 / k }] : [])),
  ];
  if (supports.length === 0) return passage;
  const rows = tabulate(supports.length, 2 * m, (k, j) => (j < m ? (supports[k].row[j] ?? 0) : 0));
  const reactions = tabulate(2 * m, supports.length, (i, k) => (i < m ? 0 : -at(rows, k, i - m)));
  const values = fromRows(supports.map((support) => forces.map((_, j) => support.values?.[j] ?? 0)));
  return {
    ...passage,
    conditions: { rows: product(rows, toCircle), values },
    reactions: product(toWall, reactions),
    compliance: supports.map(({ give = 0 }) => give),
  };
}
