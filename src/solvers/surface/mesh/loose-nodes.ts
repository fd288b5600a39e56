import { cross, distance, dot, mean, minus, unit, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import { Locator } from './locator.js';
import type { Mesh } from './mesh.js';

interface LooseNode {
  readonly node: number;
  readonly part: number;
  /** The element that it touches. */
  readonly element: number;
}

/** A gap narrower than this share of an element is taken for a slip in the coordinates. */
const GAP = 0.1;

/** The nodes of free edges that touch an element without being joined to it: a crack that nobody meant. */
export function looseNodes(mesh: Mesh, bulges: readonly number[], onEdge: ReadonlySet<number>): LooseNode[] {
  const { cells, starts, elementOf, nodeOf, positions, parts, partOf } = mesh;
  if (parts.length === 1 && parts[0].exact) return [];
  const locator = new Locator(positions, onEdge);
  const elementsAt = new Map([...onEdge].map((node): [number, number[]] => [node, []]));
  for (let slot = 0; slot < nodeOf.length; slot++) elementsAt.get(nodeOf[slot])?.push(elementOf[slot]);
  const isEdgeOf = (node: number, part: number): boolean =>
    elementsAt.get(node)?.some((e) => partOf[e] === part) ?? false;
  const cornersOf = (element: number): number[] =>
    cells[element].sides.map(([corner]) => nodeOf[starts[element] + corner]);
  /** Beside a sound joint, a node may be near only because the elements there are narrow. */
  const isBesideJoint = (place: Vec, neighbours: number[], corners: number[], reach: number): boolean =>
    corners.some((corner) => {
      const isShared = !onEdge.has(corner) || neighbours.some((e) => isEdgeOf(corner, partOf[e]));
      return isShared && distance(vecAt(positions, corner), place) < 2 * reach;
    });

  const found: LooseNode[] = [];
  partOf.forEach((own, element) => {
    const nodes = cornersOf(element);
    const corners = nodes.map((node) => vecAt(positions, node));
    const middle = mean(corners);
    const radius = Math.max(...corners.map((corner) => distance(corner, middle)));
    const shortest = Math.min(...corners.map((corner, k) => distance(corner, corners[(k + 1) % corners.length])));
    const reach = 1.2 * bulges[element] + Math.max(GAP * shortest, 1e-3 * radius);
    for (const node of locator.within(middle, radius + reach)) {
      if (nodes.includes(node) || (parts[own].exact && isEdgeOf(node, own))) continue;
      const place = vecAt(positions, node);
      const neighbours = elementsAt.get(node) ?? [];
      // The tip of a narrow triangle lies near the element at its base.
      const isTip = (e: number): boolean =>
        cornersOf(e).length === 3 && cornersOf(e).filter((corner) => nodes.includes(corner)).length > 1;
      if (
        !neighbours.some(isTip) &&
        touches(corners, place, reach) &&
        !isBesideJoint(place, neighbours, nodes, reach)
      ) {
        found.push({ node, element, part: partOf[neighbours[0]] });
      }
    }
  });
  return found;
}

function touches(corners: readonly Vec[], place: Vec, reach: number): boolean {
  const normal = unit(cross(minus(corners[2], corners[0]), minus(corners[3 % corners.length], corners[1])));
  const warp = Math.abs(dot(minus(corners[1], corners[0]), normal));
  return (
    Math.abs(dot(minus(place, corners[0]), normal)) <= reach + warp &&
    corners.every((corner, k) => {
      const inward = unit(cross(normal, minus(corners[(k + 1) % corners.length], corner)));
      return dot(minus(place, corner), inward) >= -reach;
    })
  );
}
