/** What the supports and the axis forbid. */

import { groupBy } from '../../../collections/collections.js';
import type { Trace } from '../../../fem/regions/nested-space.js';
import { type Direction, isOnAxis, type Vector, vectorOf } from '../model/model.js';
import type { DiscreteBody } from './discrete-body.js';

export class Restraints {
  /** By function: the directions in which it is held. */
  readonly held = new Map<number, Vector[]>();
  /** Curved edges that are held along their normal. Their own functions are held at places, and not one by one. */
  readonly sliding: { readonly trace: Trace; readonly directions: readonly Direction[] }[] = [];

  hold(functions: Iterable<number>, vectors: readonly Vector[]): void {
    for (const own of functions) this.held.set(own, [...(this.held.get(own) ?? []), ...vectors]);
  }
}

/** A field has one value on the axis, whatever θ. In harmonic 1 that leaves the motion across it, with ut = −ur. */
const ON_AXIS: readonly (readonly Vector[])[] = [
  [
    [1, 0, 0],
    [0, 0, 1],
  ],
  [
    [0, 1, 0],
    [Math.SQRT1_2, 0, Math.SQRT1_2],
  ],
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
];

export function functionsOnAxis(model: DiscreteBody): Set<number> {
  const { body, space } = model;
  if (body.plane) return new Set();
  const traces = model.tracesOn([...body.mesh.edges()].filter((edge) => isOnAxis(body, edge)));
  const tips = [...body.mesh.vertices.keys()].filter((vertex) => space.vertices[vertex].x === 0);
  return new Set([...tips, ...traces.flatMap(({ functions }) => [...functions])]);
}

export function restraintsOf(model: DiscreteBody, n: number): Restraints {
  const restraints = new Restraints();
  restraints.hold(functionsOnAxis(model), ON_AXIS[Math.min(n, 2)]);
  const onTraces = model.body.supports.flatMap(({ edges, vertex, directions }) => {
    if (vertex !== undefined)
      restraints.hold(
        [vertex],
        directions.map((direction) => vectorOf(direction, 0, 0)),
      );
    return model.tracesOn(edges).map((trace) => ({ trace, directions }));
  });
  for (const same of groupBy(onTraces, ({ trace }) => trace.functions[1]).values()) {
    const { trace } = same[0];
    const directions = same.flatMap((own) => own.directions);
    const { functions } = trace;
    restraints.hold(functions.subarray(0, 1), heldAt(trace, directions, 0));
    restraints.hold(functions.subarray(-1), heldAt(trace, directions, 1));
    if (trace.isCurved && directions.includes('UN')) restraints.sliding.push({ trace, directions });
    else restraints.hold(functions.subarray(1, -1), heldAt(trace, directions, 0.5));
  }
  return restraints;
}

export function heldAt(trace: Trace, directions: readonly Direction[], t: number): Vector[] {
  const { nx, ny } = trace.at(t);
  return directions.map((direction) => vectorOf(direction, nx, ny));
}
