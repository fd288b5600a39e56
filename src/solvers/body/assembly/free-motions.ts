/**
 * The rigid motions that the supports leave. Under loads in balance, each is pinned at a vertex. What is left of the balance
 * is spread over the volume, so that the pin carries nothing, and the mean of the motion is taken off the displacements.
 */

import { groupBy } from '../../../collections/collections.js';
import { gap, twiceArea } from '../../../fem/regions/outline.js';
import { addMultiple, dot } from '../../../numerics/vectors.js';
import type { Body, Vector } from '../model/model.js';
import { complementOf, inner, MOTIONS, type Motion, motionsOf, orthonormal } from '../model/motions.js';
import type { DiscreteBody } from './discrete-body.js';
import { addBodyForce } from './loads.js';
import { type Restraints, restraintsOf } from './restraints.js';
import { Term } from './term.js';

export interface FreeMotion {
  readonly part: number;
  /** Of each of the harmonic's motions. */
  readonly shares: Vector;
}

/** Supports that stop less than this of a motion do not stop it. */
const LOOSE = 1e-7;

export function freeMotionsOf(model: DiscreteBody, n: number, restraints: Restraints): FreeMotion[] {
  const { body, space, parts } = model;
  const motions = motionsOf(body, n);
  const partAt = new Map(
    space.elements.flatMap(({ corners }, element) => corners.map((vertex) => [vertex, model.partOf(element)])),
  );
  const byPart = groupBy(restraints.held, ([own]) => partAt.get(own));
  return Array.from({ length: parts.count }, (_, part) => {
    const rows = (byPart.get(part) ?? []).flatMap(([vertex, held]) => {
      const { x, y } = space.vertices[vertex];
      return held.map((direction) => motions.map((motion) => inner(direction, motion(x, y))));
    });
    return complementOf(rows, [...motions.keys()], motions.length, LOOSE).map((shares) => ({ part, shares }));
  }).flat();
}

export function isTwist({ plane }: Body, n: number, { shares }: FreeMotion): boolean {
  return n === 0 && !plane && Math.abs(shares[1]) > 0.5;
}

function sumOf(motions: readonly Motion[], shares: Vector): Motion {
  return (r, z) =>
    motions
      .map((motion) => motion(r, z))
      .reduce((sum, own, k) => sum.map((part, c) => part + shares[k] * own[c]), [0, 0, 0]);
}

/** For each vertex, the greatest height of a cell there. A pin at the tip of a sliver would hold next to nothing. */
function firmnessOf({ mesh: { vertices, cells } }: Body): Float64Array {
  const heights = new Float64Array(vertices.length);
  for (const { corners } of cells) {
    const [a, b, c] = corners.map((corner) => vertices[corner]);
    const height = twiceArea(a, b, c) / Math.max(gap(a, b), gap(b, c), gap(c, a));
    for (const corner of corners) heights[corner] = Math.max(heights[corner], height);
  }
  return heights;
}

/** @param avoided vertices whose elements are so small that a pin's round-off would show */
export function pin(
  model: DiscreteBody,
  n: number,
  free: readonly FreeMotion[],
  restraints: Restraints,
  avoided: ReadonlySet<number>,
): void {
  const motions = motionsOf(model.body, n);
  const firmness = free.length > 0 ? firmnessOf(model.body) : [];
  for (const [part, own] of groupBy(free, (motion) => motion.part)) {
    let left = own.map(({ shares }) => shares);
    while (left.length > 0) {
      const [first, ...others] = left;
      const motion = sumOf(motions, first);
      let best = { vertex: 0, component: 0, size: 0 };
      for (const [vertex, { x, y }] of model.body.mesh.vertices.entries()) {
        if (model.parts.ofVertex[vertex] !== part) continue;
        const preference = firmness[vertex] * (avoided.has(vertex) || restraints.held.has(vertex) ? 0.01 : 1);
        for (const [component, moved] of motion(x, y).entries()) {
          if (preference * Math.abs(moved) > best.size)
            best = { vertex, component, size: preference * Math.abs(moved) };
        }
      }
      const { x, y } = model.body.mesh.vertices[best.vertex];
      restraints.hold([best.vertex], [[0, 0, 0].with(best.component, 1)]);
      left = others.map((shares) => {
        const ratio = sumOf(motions, shares)(x, y)[best.component] / motion(x, y)[best.component];
        return shares.map((share, k) => share - ratio * first[k]);
      });
    }
  }
}

/** The vertices, and their directions, that stop the free motions within the section and carry nothing. */
export function pinsOf(model: DiscreteBody): { vertex: number; held: Vector[] }[] {
  const restraints = restraintsOf(model, 0);
  const before = new Map(restraints.held);
  const free = freeMotionsOf(model, 0, restraints).filter((motion) => !isTwist(model.body, 0, motion));
  pin(model, 0, free, restraints, new Set());
  return [...restraints.held].flatMap(([vertex, held]) => (held === before.get(vertex) ? [] : { vertex, held }));
}

export class Drift {
  /** Orthonormal over the volume, each with itself as a body force. */
  private readonly motions: readonly (FreeMotion & { readonly force: Float64Array })[];

  constructor(model: DiscreteBody, n: number, free: readonly FreeMotion[]) {
    const motions = motionsOf(model.body, n);
    this.motions = [...groupBy(free, ({ part }) => part)].flatMap(([part, own]) => {
      const terms = own.map(({ shares }) => {
        const term = new Term(model, { n, sine: false });
        for (const element of model.space.elements.keys()) {
          if (model.partOf(element) === part) addBodyForce(model, element, sumOf(motions, shares), term);
        }
        return term;
      });
      const products = terms.map((term) => own.map((motion) => workOn(motion, term.work)));
      const units = own.map((_, k) => own.map(() => 0).with(k, 1));
      return orthonormal(units, 0, (a, b) =>
        inner(
          a,
          products.map((row) => inner(row, b)),
        ),
      ).map((mix) => {
        const force = new Float64Array(3 * model.space.size);
        for (const [k, term] of terms.entries()) addMultiple(force, mix[k], term.load);
        return {
          part,
          force,
          shares: motions.map((_, k) =>
            inner(
              mix,
              own.map(({ shares }) => shares[k]),
            ),
          ),
        };
      });
    });
  }

  balanced(term: Term): Float64Array {
    const load = term.load.slice();
    for (const motion of this.motions) addMultiple(load, -workOn(motion, term.work), motion.force);
    return load;
  }

  removeFrom(term: Term): void {
    for (const { part, shares, force } of this.motions) {
      const mean = dot(force, term.displacement);
      for (const [k, share] of shares.entries()) term.drift[MOTIONS * part + k] += mean * share;
    }
  }
}

export function workOn({ part, shares }: FreeMotion, work: Float64Array): number {
  return shares.reduce((sum, share, k) => sum + share * work[MOTIONS * part + k], 0);
}
