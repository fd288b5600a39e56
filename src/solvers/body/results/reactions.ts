/**
 * What each support exerts, from the forces that are left over at its functions. A vertex that supports share is first given the
 * traction on each of their edges, and only the small rest is divided by the directions that they hold.
 */

import { groupBy } from '../../../collections/collections.js';
import type { Edge } from '../../../fem/regions/curved-mesh.js';
import { UR, UT, UZ } from '../../../fem/ring/strain.js';
import type { DiscreteBody } from '../assembly/discrete-body.js';
import { heldAt } from '../assembly/restraints.js';
import type { Term } from '../assembly/term.js';
import { type Support, tractionOf, type Vector, vectorOf } from '../model/model.js';
import { inner, MOTIONS, motionsOf, orthonormal, totalsOf } from '../model/motions.js';
import { FIRST_STRESS, type Field, WIDTH } from './field.js';

export interface Reaction {
  readonly support: Support;
  /** For one radian or a unit thickness, in the places of the displacements of `Field`'s amplitudes. */
  readonly amplitudes: Float64Array;
  /** As `totalsOf` gives them. */
  readonly totals: number[];
}

/** A support's hold on a vertex: its directions, and the side of an element, known by its first own function, that ends there. */
interface Claim {
  readonly vertex: number;
  readonly reaction: Reaction;
  readonly held: readonly Vector[];
  readonly edge?: Edge;
  readonly mode?: number;
}

const ALL = [UR, UZ, UT];

export function loadTotalsOf({ model, terms }: Field): number[] {
  const totals = [0, 0, 0, 0, 0, 0];
  for (const { family, work } of terms) {
    for (let at = 0; at < work.length; at += MOTIONS) addTo(totals, totalsOf(model.body, family, work.subarray(at)));
  }
  return totals;
}

function addTo(sums: number[], parts: Vector): void {
  for (const [k, part] of parts.entries()) sums[k] += part;
}

export function reactionsOf(field: Field): Reaction[] {
  const { model, terms } = field;
  const { body, space } = model;
  const reactions = body.supports.map((support) => ({
    support,
    amplitudes: new Float64Array(WIDTH * terms.length),
    totals: [0, 0, 0, 0, 0, 0],
  }));
  const sides = reactions.flatMap((reaction) =>
    reaction.support.edges.flatMap((edge) => space.tracesOn(edge).map((trace) => ({ reaction, edge, trace }))),
  );
  const claims = reactions.flatMap((reaction): Claim[] => {
    const { vertex, directions } = reaction.support;
    return vertex === undefined
      ? []
      : [{ vertex, reaction, held: directions.map((direction) => vectorOf(direction, 0, 0)) }];
  });
  for (const { reaction, edge, trace } of sides) {
    for (const t of [0, 1]) {
      const held = orthonormal(heldAt(trace, reaction.support.directions, t), 1e-3);
      claims.push({ vertex: trace.functions[t * space.degree], reaction, held, edge, mode: trace.functions[1] });
    }
  }
  const byVertex = groupBy(claims, ({ vertex }) => vertex);
  const byMode = groupBy(sides, ({ trace }) => trace.functions[1]);
  const elements = [...space.elements.keys()].filter((element) =>
    space.elements[element].corners.some((vertex) => byVertex.has(vertex)),
  );
  for (const [index, term] of terms.entries()) {
    const left = leftOver(model, term, elements);
    const motions = motionsOf(body, term.family.n);
    const add = (reaction: Reaction, work: Vector): void => addTo(reaction.totals, totalsOf(body, term.family, work));
    for (const [vertex, own] of byVertex) {
      const { x, y } = space.vertices[vertex];
      for (const [k, force] of shared(
        field,
        index,
        own,
        ALL.map((c) => left[3 * vertex + c]),
      ).entries()) {
        for (const c of ALL) own[k].reaction.amplitudes[WIDTH * index + c] += force[c];
        add(
          own[k].reaction,
          motions.map((motion) => inner(force, motion(x, y))),
        );
      }
    }
    // Along a curve, a rotation has a part in the edge's own functions.
    for (const same of byMode.values()) {
      const { trace } = same[0];
      if (!trace.isCurved) continue;
      const workOn = (c: number, parts: number[]): number =>
        parts.slice(1, -1).reduce((sum, part, mode) => sum + part * left[3 * trace.functions[mode + 1] + c], 0);
      const work = motions.map((motion) =>
        ALL.reduce(
          (sum, c) =>
            sum +
            workOn(
              c,
              space.interpolate(trace, ({ x, y }) => motion(x, y)[c]),
            ),
          0,
        ),
      );
      for (const { reaction } of same)
        add(
          reaction,
          work.map((part) => part / same.length),
        );
    }
  }
  model.forgetIntegrals();
  return reactions;
}

/** What these elements exert on the freedoms, less all the loads. */
export function leftOver(
  model: DiscreteBody,
  { family, load, displacement }: Term,
  elements: readonly number[],
): Float64Array {
  const left = load.map((force) => -force);
  const stiffnessOf = model.stiffnessIn(family.n, ALL);
  for (const element of elements) {
    const K = stiffnessOf(element);
    const freedoms = [...model.space.functions[element]].flatMap((own) => ALL.map((c) => 3 * own + c));
    const size = freedoms.length;
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) left[freedoms[i]] += K[i * size + j] * displacement[freedoms[j]];
  }
  return left;
}

/** Each claim's part of the force at one vertex. */
function shared(field: Field, term: number, claims: readonly Claim[], force: Vector): Vector[] {
  if (claims.every(({ reaction }) => reaction === claims[0].reaction)) return [force];
  const tractions = claims.map((claim) => tractionAt(field, term, claim));
  const weights = claims.map(({ held }) =>
    ALL.map((c) => held.reduce((sum, direction) => sum + direction[c] ** 2, 1e-12)),
  );
  const total = (lists: readonly Vector[], c: number): number => lists.reduce((sum, list) => sum + list[c], 0);
  return tractions.map((own, k) =>
    ALL.map((c) => own[c] + ((force[c] - total(tractions, c)) * weights[k][c]) / total(weights, c)),
  );
}

/** The stress on the edge beyond what the loads give, in the held directions, against the vertex's function. */
function tractionAt(field: Field, term: number, { vertex, reaction, edge, mode }: Claim): Vector {
  const { model } = field;
  const sum = [0, 0, 0];
  if (!edge) return sum;
  const [a, b] = edge;
  const faces: Edge[] = model.body.mesh.cellLeftOf(b, a) === undefined ? [edge] : [edge, [b, a]];
  const loads = field.terms[term].edgeLoads.filter(({ load }) =>
    load.edges.some((own) => own.includes(a) && own.includes(b)),
  );
  for (const [face, trace] of model
    .tracesOn(faces)
    .filter(({ functions }) => functions[1] === mode)
    .entries()) {
    for (const point of model.pointsOn(trace)) {
      const { x, y, nx, ny } = point;
      const weight = point.weight * point.shapes[trace.functions.indexOf(vertex)];
      const [sr, sz, , rz, rt, zt] = field.at(point).subarray(WIDTH * term + FIRST_STRESS);
      const traction = [sr * nx + rz * ny, rz * nx + sz * ny, rt * nx + zt * ny];
      for (const { load, factors } of face === 0 ? loads : []) {
        addTo(
          traction,
          tractionOf(load, x, y, nx, ny).map((part, c) => -factors[c] * part),
        );
      }
      for (const held of orthonormal(
        reaction.support.directions.map((own) => vectorOf(own, nx, ny)),
        1e-3,
      )) {
        addTo(
          sum,
          held.map((part) => weight * inner(traction, held) * part),
        );
      }
    }
  }
  return sum;
}
