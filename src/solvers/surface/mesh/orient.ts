/** Which elements to reverse, so that the normals of a connected wall keep to one face. */

import { groupBy } from '../../../collections/collections.js';
import { nodesOf } from '../../../fem/cells/connectivity.js';
import { add, cross, dot, mean, minus, norm, type Vec, vecAt, ZERO } from '../../../numerics/space-vectors.js';
import type { Mesh } from './mesh.js';
import { forEachJoint, isSmooth, type Side } from './sides.js';

export interface OrientedWall {
  readonly elements: readonly number[];
  readonly reversed: readonly number[];
  /** What chose its face. */
  readonly follows: 'patch' | 'outside' | 'majority';
}

/** Two elements that share a side, and go on from one another. */
interface Link {
  readonly elements: readonly [number, number];
  readonly isOpposed: boolean;
  readonly isFold: boolean;
}

/**
 * A wall runs on across folds, and straight on where others branch off it. One that has a single face, as a Möbius strip has,
 * keeps one seam: at a fold, if it has any.
 * @param seeds elements whose walls are to be oriented
 */
export function orientWalls(mesh: Mesh, seeds: readonly number[]): OrientedWall[] {
  const { links, isOnEdge } = linksOf(mesh);
  const faces = new Faces(mesh.cells.length);
  for (const isFold of [false, true]) for (const link of links) if (link.isFold === isFold) faces.join(link);
  const walls = groupBy(mesh.cells.keys(), (e) => faces.rootOf(e));
  return [...new Set(seeds.map((e) => faces.rootOf(e)))].flatMap((root) => {
    const elements = walls.get(root) ?? [];
    const isExact = (e: number): boolean => mesh.parts[mesh.partOf[e]].exact;
    const total = (of: (e: number) => number): number => elements.reduce((sum, e) => sum + faces.senseOf(e) * of(e), 0);
    const patch = elements.find(isExact);
    const follows = patch !== undefined ? 'patch' : elements.some((e) => isOnEdge[e]) ? 'majority' : 'outside';
    const origin = vecAt(mesh.positions, nodesOf(mesh, root)[0]);
    const volume = (e: number): number => dot(areaOf(mesh, e), minus(mean(cornersOf(mesh, e)), origin));
    const vote =
      patch !== undefined ? faces.senseOf(patch) : total(follows === 'outside' ? volume : (e) => norm(areaOf(mesh, e)));
    // Equal areas differ by round-off, and the first element settles it.
    const isTie = follows === 'majority' && Math.abs(vote) < 1e-9 * mesh.size ** 2;
    const sense = isTie ? faces.senseOf(elements[0]) : Math.sign(vote);
    const reversed = elements.filter((e) => faces.senseOf(e) !== sense && !isExact(e));
    return reversed.length > 0 ? [{ elements, reversed, follows }] : [];
  });
}

function linksOf(mesh: Mesh): { links: Link[]; isOnEdge: Uint8Array } {
  const { nodeOf, elementOf } = mesh;
  const links: Link[] = [];
  const isOnEdge = new Uint8Array(mesh.cells.length);
  forEachJoint(mesh, (sides) => {
    const goesOn = (a: Side, b: Side): boolean => a !== b && (sides.length === 2 || isSmooth(mesh, a, b));
    for (const side of sides) {
      const partners = sides.filter((other) => goesOn(side, other));
      const [other] = partners;
      if (partners.length !== 1) isOnEdge[elementOf[side[0]]] = 1;
      else {
        const isOpposed = nodeOf[side[0]] === nodeOf[other[0]];
        links.push({
          elements: [elementOf[side[0]], elementOf[other[0]]],
          isOpposed,
          isFold: !isSmooth(mesh, side, other),
        });
      }
    }
  });
  return { links, isOnEdge };
}

function cornersOf(mesh: Mesh, element: number): Vec[] {
  return mesh.cells[element].sides.map(([corner]) => vecAt(mesh.positions, nodesOf(mesh, element)[corner]));
}

/** Along the normal. */
function areaOf(mesh: Mesh, element: number): Vec {
  const arms = cornersOf(mesh, element).map((corner, _, [first]) => minus(corner, first));
  return arms.reduce((sum, arm, k) => add(sum, cross(arm, arms[(k + 1) % arms.length]), 0.5), ZERO);
}

/** Sets of elements, in which each knows whether its normal agrees with that of the set's root. */
class Faces {
  private readonly parents: Int32Array;
  private readonly senses: Int8Array;
  private readonly sizes: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count).map((_, e) => e);
    this.senses = new Int8Array(count).fill(1);
    this.sizes = new Int32Array(count).fill(1);
  }

  rootOf(element: number): number {
    return this.parents[element] === element ? element : this.rootOf(this.parents[element]);
  }

  senseOf(element: number): number {
    return this.parents[element] === element ? 1 : this.senses[element] * this.senseOf(this.parents[element]);
  }

  join({ elements: [a, b], isOpposed }: Link): void {
    const [smaller, larger] = [this.rootOf(a), this.rootOf(b)].sort((i, j) => this.sizes[i] - this.sizes[j]);
    if (smaller === larger) return;
    this.senses[smaller] = this.senseOf(a) * this.senseOf(b) * (isOpposed ? -1 : 1);
    this.parents[smaller] = larger;
    this.sizes[larger] += this.sizes[smaller];
  }
}
