/** The faults of a mesh that would give wrong results, or none. */

import { nodesOf } from '../../../fem/cells/connectivity.js';
import { cross, dot, inWords, minus, norm, unit, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Draft } from './draft.js';
import { looseNodes } from './loose-nodes.js';
import type { ElementType, Mesh } from './mesh.js';
import { endOf, forEachJoint, isSmooth, type Side, SMOOTH } from './sides.js';

export interface Flaw {
  readonly kind:
    | 'inverted'
    | 'collapsed'
    | 'warped'
    | 'coarse'
    | 'repeated'
    | 'flipped'
    | 'turned'
    | 'opposed'
    | 'unjoined';
  readonly element: number;
  /** The element whose normal it disagrees with. */
  readonly neighbour?: number;
  /** What follows the element's name. */
  readonly message: string;
}

const DEGREE = Math.PI / 180;
const MOST_WARP = 30 * DEGREE;
/** Between a node's normal and that of the flat tile beside it. */
const MOST_TILT: Readonly<Record<number, number>> = { 1: 31 * DEGREE, 2: 24 * DEGREE, 3: 16 * DEGREE };

export function inspect(mesh: Mesh, draft: Draft, element: ElementType): Flaw[] {
  const flaws: Flaw[] = [];
  for (let e = 0; e < mesh.elementIds.length; e++) {
    for (const tile of mesh.cells[e].tiles) {
      const flaw = shapeFlaw(mesh, e, tile, element);
      if (flaw && flaws.push(flaw)) break;
    }
  }
  if (flaws.length > 0) return flaws;
  const onEdge = new Set<number>();
  forEachJoint(mesh, (sides) => {
    if (sides.length > 1) flaws.push(...jointFlaws(mesh, sides));
    else onEdge.add(mesh.nodeOf[sides[0][0]]).add(mesh.nodeOf[endOf(sides[0])]);
  });
  if (flaws.some(({ kind }) => kind !== 'turned' && kind !== 'opposed')) return flaws;
  const told = new Set<string>();
  for (const { element, node, part } of looseNodes(mesh, draft.bulges, onEdge)) {
    // Each side of a crack touches the other.
    const own = mesh.partOf[element];
    if (own !== part && told.has(`${part} ${own}`)) continue;
    told.add(`${own} ${part}`);
    const place = inWords(vecAt(mesh.positions, node));
    const message = `is not joined to the node of ${mesh.parts[part].name} that touches it at ${place}`;
    flaws.push({ kind: 'unjoined', element, message });
  }
  return flaws;
}

function shapeFlaw(mesh: Mesh, element: number, tile: readonly number[], formulation: ElementType): Flaw | undefined {
  const slots = tile.map((place) => mesh.starts[element] + place);
  const count = tile.length;
  const nodes = slots.map((slot) => mesh.nodeOf[slot]);
  const corners = nodes.map((node) => vecAt(mesh.positions, node));
  const sides = corners.map((corner, k) => unit(minus(corners[(k + 1) % count], corner)));
  const normal = unit(cross(minus(corners[2], corners[0]), minus(corners[3 % count], corners[1])));
  const collapsed = nodes.filter((node, k) => node === nodes[(k + 1) % count]).length;
  if (collapsed > (mesh.parts[mesh.partOf[element]].exact && !formulation.needsFourSides ? 1 : 0)) {
    return { kind: 'collapsed', element, message: `has two corners in one place, near ${inWords(corners[0])}` };
  }
  const turns = sides.map((side, k) => cross(sides[(k + count - 1) % count], side));
  const bent = turns.findIndex(
    (turn, k) => !(dot(turn, normal) > 1e-6) && norm(sides[k]) * norm(sides[(k + count - 1) % count]) !== 0,
  );
  if (bent >= 0 && count === 3)
    return { kind: 'inverted', element, message: `has no area near ${inWords(corners[bent])}` };
  if (bent >= 0) return { kind: 'inverted', element, message: `is not convex at its corner ${inWords(corners[bent])}` };
  const warp =
    collapsed || count === 3 ? 0 : Math.max(angleBetween(turns[0], turns[2]), angleBetween(turns[1], turns[3]));
  if (warp > MOST_WARP) {
    return { kind: 'warped', element, message: `is warped by ${degrees(warp)}; the limit is ${degrees(MOST_WARP)}` };
  }
  const tilt = Math.max(...slots.map((slot) => angleBetween(vecAt(mesh.directors, slot), normal)));
  if (tilt <= MOST_TILT[mesh.cells[element].order]) return undefined;
  const message = `cannot follow the surface, which turns too far near ${inWords(corners[0])}`;
  return { kind: 'coarse', element, message };
}

function jointFlaws(mesh: Mesh, sides: readonly Side[]): Flaw[] {
  const { nodeOf, elementIds, parts, partOf } = mesh;
  const elementOf = (side: Side): number => mesh.elementOf[side[0]];
  const nodesBeside = (side: Side): Int32Array => nodesOf(mesh, elementOf(side));
  const nameOf = (side: Side): string =>
    `element ${elementIds[elementOf(side)]} of ${parts[partOf[elementOf(side)]].name}`;
  const [first, second] = sides;
  const isSameWay = nodeOf[first[0]] === nodeOf[second[0]];
  const agreement = dot(vecAt(mesh.directors, first[0]), vecAt(mesh.directors, isSameWay ? second[0] : endOf(second)));
  if (sides.length === 2 && !isSameWay && agreement > -0.99) return [];
  const twins = firstPair(sides, (a, b) => nodesBeside(b).every((node) => nodesBeside(a).includes(node)));
  if (twins) return [{ kind: 'repeated', element: elementOf(twins[1]), message: `repeats ${nameOf(twins[0])}` }];
  if (sides.length > 2) {
    const pair = firstPair(sides, (a, b) => areOpposed(mesh, a, b));
    if (!pair) return [];
    const message = `has its normal on the other face of the wall from ${nameOf(pair[0])}`;
    return [{ kind: 'opposed', element: elementOf(pair[1]), neighbour: elementOf(pair[0]), message }];
  }
  const element = elementOf(second);
  if (!isSameWay || agreement > 0.99) {
    return [{ kind: 'repeated', element, message: `lies on top of ${nameOf(first)}` }];
  }
  const kind = agreement < -SMOOTH ? 'flipped' : 'turned';
  return [
    {
      kind,
      element,
      neighbour: elementOf(first),
      message: `has its normal on the other face of the wall from ${nameOf(first)}`,
    },
  ];
}

/** Where several walls meet: two that go on smoothly from one another, with their normals on opposite faces. */
function areOpposed(mesh: Mesh, a: Side, b: Side): boolean {
  return mesh.nodeOf[a[0]] === mesh.nodeOf[b[0]] && isSmooth(mesh, a, b);
}

function firstPair(sides: readonly Side[], holds: (earlier: Side, later: Side) => boolean): [Side, Side] | undefined {
  for (const [i, side] of sides.entries()) {
    const other = sides.slice(0, i).find((earlier) => holds(earlier, side));
    if (other) return [other, side];
  }
  return undefined;
}

function angleBetween(a: Vec, b: Vec): number {
  return Math.atan2(norm(cross(a, b)), dot(a, b));
}

function degrees(angle: number): string {
  return `${Math.round(angle / DEGREE)} degrees`;
}
