/** Displacements and rotations as sums over nodal freedoms, from which *EQUATION lines are made. */

import { AXES, add, cross, dot, scaled, type Vec, ZERO } from '../../../numerics/space-vectors.js';
import { data } from '../../shared/inp/lines.js';

/** What a unit of one freedom, counted from 0, adds to a vector on x, y and z. */
export interface Term {
  readonly node: number;
  readonly freedom: number;
  readonly vector: Vec;
}

export type Motion = readonly Term[];

const TERMS_A_LINE = 3;
/** Of the largest coefficient of an equation. */
const ROUND_OFF = 1e-14;

export function mapped(motion: Motion, map: (vector: Vec) => Vec): Motion {
  return motion.map((term) => ({ ...term, vector: map(term.vector) }));
}

/** The component of a motion along `from`, times `to`. */
export function carried(motion: Motion, from: Vec, to: Vec): Motion {
  return mapped(motion, (vector) => scaled(to, dot(from, vector)));
}

/** Of a point at the end of a rigid arm. */
export function atArm(shift: Motion, turn: Motion, arm: Vec): Motion {
  return [...shift, ...mapped(turn, (vector) => cross(vector, arm))];
}

/** With one term for each freedom. */
export function merged(motion: Motion): Motion {
  const terms = new Map<number, Term>();
  for (const term of motion) {
    const key = 3 * term.node + term.freedom;
    terms.set(key, { ...term, vector: add(terms.get(key)?.vector ?? ZERO, term.vector) });
  }
  return [...terms.values()];
}

/** Says that a node moves by `motion`. */
export function following(node: number, motion: Motion): string[] {
  const terms = merged(motion);
  return AXES.flatMap((axis, freedom) => vanishing([{ node, freedom, vector: scaled(axis, -1) }, ...terms], axis));
}

/** Says that a motion has no part along an axis. The freedom of its first term is the one that is eliminated. */
export function vanishing(motion: Motion, axis: Vec): string[] {
  const all = motion.map(({ node, freedom, vector }) => [node, freedom + 1, dot(vector, axis)]);
  const terms = all.filter(([, , factor]) => Math.abs(factor) > ROUND_OFF * Math.abs(all[0][2]));
  const lines = [data(terms.length)];
  for (let at = 0; at < terms.length; at += TERMS_A_LINE)
    lines.push(data(...terms.slice(at, at + TERMS_A_LINE).flat()));
  return lines;
}
