import { arcAngles, type Chord, type Continuation, continuationsOf, SHARP } from '../../../fem/refinement/arcs.js';
import type { Lists } from '../../../numerics/ordering/graph.js';
import { cornerCount, distance, winding } from './geometry.js';
import { Shape, type SolidModel } from './model.js';
import { type Restraint, restraintsAt, supportsInForce } from './supports.js';
import { hasNode, incidence } from './topology.js';

/** A side of a solid element, which lies to its left, or a shell element from I to L. */
export interface Side extends Chord {
  readonly element: number;
  /** `bonded` sides meet another material or a shell. */
  readonly kind: 'surface' | 'axis' | 'bonded' | 'shell';
  readonly length: number;
  readonly tangent: readonly [number, number];
}

/** The lines that bound each material, and the shells. */
export interface Outline {
  readonly sides: readonly Side[];
  /** By side: from its chord to the arc that it stands for. */
  readonly angles: readonly number[];
  /** By end of a side. */
  readonly onward: readonly (Continuation | undefined)[];
  /** The solids' sides that start at each node, and those that end there. */
  readonly sidesAt: ReadonlyMap<number, readonly number[]>;
  /** The elements at each node. */
  readonly users: Lists;
  restraints(node: number): Restraint[];
}

export function outlineOf(model: SolidModel): Outline {
  const { position, count } = model.nodes;
  const users = incidence(count, model.elements);
  const sides = findSides(model, users);
  const supports = supportsInForce(model);
  const restraints = (node: number): Restraint[] => restraintsAt(supports, node);
  const onward = continuationsOf(position, sides);
  const angles = arcAngles(position, sides, onward).map((angle, s) =>
    onward[2 * s] || onward[2 * s + 1] ? angle : wedgeAngle(sides[s], restraints),
  );
  const sidesAt = new Map<number, number[]>();
  for (const [s, { from, to, kind }] of sides.entries()) {
    for (const node of kind === 'shell' ? [] : [from, to]) sidesAt.set(node, [...(sidesAt.get(node) ?? []), s]);
  }
  return { sides, angles, onward, sidesAt, users, restraints };
}

/** One number for the side between two nodes, whichever way it runs. */
export function sideKey({ nodes }: SolidModel, a: number, b: number): number {
  return Math.min(a, b) * nodes.count + Math.max(a, b);
}

/** In radians, to the left, from one side's direction to another's. */
export function turnBetween({ tangent: [x, y] }: Side, { tangent: [nextX, nextY] }: Side): number {
  return Math.atan2(x * nextY - y * nextX, x * nextX + y * nextY);
}

/** The side of the same material that meets this end (0 or 1) of a solid's side. */
export function adjoining({ elements }: SolidModel, { sides, sidesAt }: Outline, s: number, end: number): number {
  const node = end ? sides[s].to : sides[s].from;
  const material = elements.material[sides[s].element];
  const meets = ({ from, to, element }: Side): boolean =>
    (end ? from : to) === node && elements.material[element] === material;
  return sidesAt.get(node)?.find((other) => meets(sides[other])) ?? s;
}

function findSides(model: SolidModel, { starts, items }: Lists): Side[] {
  const { elements } = model;
  const { position } = model.nodes;
  const sides: Side[] = [];
  const add = (from: number, to: number, element: number, kind: Side['kind']): void => {
    const length = distance(position, from, to);
    const along = (i: number): number => (position[2 * to + i] - position[2 * from + i]) / length;
    sides.push({ from, to, element, kind, length, tangent: [along(0), along(1)] });
  };
  const kindOf = (e: number, a: number, b: number): Side['kind'] | undefined => {
    const isOnAxis = model.analysis === 'axisymmetric' && position[2 * a] === 0 && position[2 * b] === 0;
    let kind: Side['kind'] = isOnAxis ? 'axis' : 'surface';
    for (let at = starts[a]; at < starts[a + 1]; at++) {
      const other = items[at];
      if (other === e || !hasNode(elements, other, b)) continue;
      if (elements.material[other] === elements.material[e]) return undefined;
      kind = 'bonded';
    }
    return kind;
  };
  for (let e = 0; e < elements.count; e++) {
    if (elements.shape[e] === Shape.shell) {
      add(elements.nodes[4 * e], elements.nodes[4 * e + 3], e, 'shell');
      continue;
    }
    const corners = cornerCount(elements.shape[e]);
    for (let c = 0; c < corners; c++) {
      const a = elements.nodes[4 * e + c];
      const b = elements.nodes[4 * e + ((c + 1) % corners)];
      const kind = kindOf(e, a, b);
      if (!kind) continue;
      if (winding(position, elements, e) === 'clockwise') add(b, a, e, kind);
      else add(a, b, e, kind);
    }
  }
  return sides;
}

/** A lone side across a narrow wedge between two rollers stands for the arc that is square to both. */
function wedgeAngle({ from, to, tangent: [x, y] }: Side, restraints: Outline['restraints']): number {
  const ends = [restraints(from), restraints(to)];
  if (ends.some(({ length }) => length !== 1)) return 0;
  const [first, last] = ends.map(([{ direction: d }]) => Math.atan((x * d[1] - y * d[0]) / (x * d[0] + y * d[1])));
  const isEven = Math.abs(first + last) < 0.1 * Math.abs(last);
  return isEven && Math.abs(last - first) < SHARP ? (last - first) / 2 : 0;
}
