/**
 * Local refinement of a curved mesh. An element is a straight triangle in the coordinates of its cell, so it keeps the cell's
 * exact curves, cannot fold, and lies within an element of every earlier stage.
 */

import type { CurvedMesh } from './curved-mesh.js';
import { undirectedKey } from './curved-mesh.js';
import { gap, type PlanePoint } from './outline.js';
import { edgeKey, type Triangle } from './triangulate.js';

export interface NestedElement {
  readonly cell: number;
  readonly corners: Triangle;
  /** For each corner, its three area coordinates in the cell. */
  readonly shares: readonly (readonly number[])[];
  readonly parent?: NestedElement;
}

const WHOLE = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
/** An edge is not cut for a ring that would leave less than this of it. */
const LEAST_REST = 0.35;

export class NestedMesh {
  /** Those of the cells come first. */
  readonly vertices: PlanePoint[];
  readonly elements = new Set<NestedElement>();
  private readonly left = new Map<number, NestedElement>();

  constructor(readonly base: CurvedMesh) {
    this.vertices = [...base.vertices];
    for (const [cell, { corners }] of base.cells.entries()) this.add({ cell, corners, shares: WHOLE });
  }

  /** Bisects these elements, and then their parts, until none is longer than `share` of what it was. */
  shrink(elements: Iterable<NestedElement>, share: number): void {
    const limits = new Map([...elements].map((element) => [element, share * this.lengthOf(element)]));
    const limitOf = (element: NestedElement | undefined): number =>
      element ? (limits.get(element) ?? limitOf(element.parent)) : Number.POSITIVE_INFINITY;
    this.bisectWhile((element) => this.lengthOf(element) > limitOf(element));
  }

  /** A set is walked through what is added to it too, so the parts are tested in their turn. */
  bisectWhile(isTooLarge: (element: NestedElement) => boolean): void {
    for (const element of this.elements) if (isTooLarge(element)) this.bisect(element);
  }

  /** Cuts the edges that leave a vertex at this distance from it. */
  addRing(vertex: number, radius: number): void {
    const around = [...this.elements].filter(({ corners }) => corners.includes(vertex));
    for (const far of new Set(around.flatMap(({ corners }) => corners))) {
      const share = radius / gap(this.vertices[vertex], this.vertices[far]);
      if (share < 1 - LEAST_REST) this.split(vertex, far, share);
    }
  }

  /** Of its longest edge's chord. */
  lengthOf(element: NestedElement): number {
    const [a, b] = this.longestEdge(element);
    return gap(this.vertices[a], this.vertices[b]);
  }

  /** Longer edges nearby are halved first, which bounds the angles (Rivara 1984). */
  private bisect(element: NestedElement): void {
    while (this.elements.has(element)) {
      let [a, b] = this.longestEdge(element);
      for (let beyond = this.left.get(edgeKey(b, a)); beyond; beyond = this.left.get(edgeKey(b, a))) {
        const [c, d] = this.longestEdge(beyond);
        if (c === b && d === a) break;
        a = c;
        b = d;
      }
      this.split(a, b, 0.5);
    }
  }

  private longestEdge({ corners }: NestedElement): [number, number] {
    let best = 0;
    let most = 0;
    let key = 0;
    for (let k = 0; k < 3; k++) {
      const a = corners[k];
      const b = corners[(k + 1) % 3];
      const length = (this.vertices[a].x - this.vertices[b].x) ** 2 + (this.vertices[a].y - this.vertices[b].y) ** 2;
      if (length < most || (length === most && undirectedKey(a, b) < key)) continue;
      best = k;
      most = length;
      key = undirectedKey(a, b);
    }
    return [corners[best], corners[(best + 1) % 3]];
  }

  protected split(a: number, b: number, share: number): void {
    const vertex = this.vertices.length;
    this.splitLeftOf(a, b, share, vertex);
    this.splitLeftOf(b, a, 1 - share, vertex);
  }

  private splitLeftOf(a: number, b: number, share: number, vertex: number): void {
    const parent = this.left.get(edgeKey(a, b));
    if (!parent) return;
    const { cell, corners, shares } = parent;
    const k = corners.indexOf(a);
    const apex = corners[(k + 2) % 3];
    const [atA, atB, atApex] = [0, 1, 2].map((step) => shares[(k + step) % 3]);
    const between = atA.map((own, i) => own + share * (atB[i] - own));
    const { x, y } = this.base.map(cell, between[1], between[2]);
    // Round-off must not move a vertex off an edge that runs along y, as an axis does.
    const isUpright =
      this.vertices[a].x === this.vertices[b].x && Math.abs(x - this.vertices[a].x) < 1e-14 * this.base.size;
    this.vertices[vertex] ??= { x: isUpright ? this.vertices[a].x : x, y };
    this.elements.delete(parent);
    this.left.delete(edgeKey(a, b));
    this.add({ cell, corners: [a, vertex, apex], shares: [atA, between, atApex], parent });
    this.add({ cell, corners: [vertex, b, apex], shares: [between, atB, atApex], parent });
  }

  private add(element: NestedElement): void {
    this.elements.add(element);
    for (const [k, a] of element.corners.entries()) this.left.set(edgeKey(a, element.corners[(k + 1) % 3]), element);
  }
}

/** From an element's own coordinates to its cell's. */
export function toCell({ shares: [a, b, c] }: NestedElement, xi: number, eta: number): { xi: number; eta: number } {
  return { xi: a[1] + xi * (b[1] - a[1]) + eta * (c[1] - a[1]), eta: a[2] + xi * (b[2] - a[2]) + eta * (c[2] - a[2]) };
}

export function fromCell({ shares: [a, b, c] }: NestedElement, xi: number, eta: number): { xi: number; eta: number } {
  const area = (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1]);
  return {
    xi: ((xi - a[1]) * (c[2] - a[2]) - (eta - a[2]) * (c[1] - a[1])) / area,
    eta: ((eta - a[2]) * (b[1] - a[1]) - (xi - a[1]) * (b[2] - a[2])) / area,
  };
}
