/** A mesh with rings of ever smaller elements around its suspect corners, on which a rising degree converges quickly (Szabó 1986). */

import { triangleShapeCount } from '../../../fem/bases/triangle.js';
import { NestedMesh } from '../../../fem/regions/nested-mesh.js';
import { NestedSpace } from '../../../fem/regions/nested-space.js';
import { gap } from '../../../fem/regions/outline.js';
import { DiscreteBody } from '../assembly/discrete-body.js';
import type { Corner, Corners } from '../model/corners.js';
import type { Body } from '../model/model.js';

/** Each ring's radius over the last's: outside a corner's zone, where stresses must be good, and within it. */
const OUTER_RATIO = 0.4;
const INNER_RATIO = 0.25;
/** Of the mesh's size. Round-off swamps the stress in smaller elements. */
const SMALLEST = 1e-9;
const WIDEST_COSINE = Math.cos((70 * Math.PI) / 180);
/** The last ring at a step in curvature, over the tolerance and that step's radius. */
const BEND_SIZE = 10;
const BEND_RATIO = 0.42;
const MOST_BENDS = 100;
/** Each layer's radius over the last's beside a bore, and the least ratio that a cut leaves on either side of it. */
const BORE_RATIO = 1.7;
const BORE_MARGIN = 1.25;
const MOST_BORE_LAYERS = 16;
const HIGHEST_DEGREE = 12;
/** The entries of the elements' matrices in one harmonic, on which memory depends, and in all of them, on which time does. */
const MOST_ENTRIES = 6e7;
const MOST_WORK = 1.5e9;

/** A fine mesh needs no high degree, and could not afford it. */
function firstDegreeFor(elements: number, usual: number): number {
  return elements > 2500 ? 2 : elements > 800 ? 3 : usual;
}

export class GradedMesh extends NestedMesh {
  /** The radius of the last ring at each corner. */
  private readonly tips = new Map<Corner, number>();
  private readonly firstDegree: number;

  constructor(
    private readonly body: Body,
    corners: readonly Corner[],
    degree: number,
  ) {
    super(body.mesh);
    const at = new Map(corners.map((corner) => [corner.vertex, corner]));
    this.bisectWhile((element) =>
      element.corners.some((vertex) => this.lengthOf(element) > 1.5 * (at.get(vertex)?.clearance ?? Infinity)),
    );
    for (const corner of corners) {
      this.narrowAngles(corner.vertex);
      const count = Math.floor(Math.log(corner.radius / corner.clearance) / Math.log(OUTER_RATIO));
      for (let ring = count - 1; ring >= -1; ring--) this.addRing(corner.vertex, corner.radius / OUTER_RATIO ** ring);
      this.tips.set(corner, OUTER_RATIO * corner.radius);
    }
    if (!body.plane) this.layerBores();
    this.firstDegree = firstDegreeFor(this.elements.size, degree);
  }

  /** At a step in curvature, the error of the stress goes as that step times the size of the elements there. */
  gradeBends(bends: Corners['bends'], tolerance: number): void {
    for (const [vertex, step] of [...bends].sort((a, b) => b[1] - a[1]).slice(0, MOST_BENDS)) {
      const tip = (BEND_SIZE * Math.max(tolerance, 1e-5)) / step;
      if (tip > this.base.size) continue;
      const count = Math.floor(Math.log(Math.min(1 / step, this.base.size) / tip) / -Math.log(BEND_RATIO));
      if (count > 1) this.narrowAngles(vertex);
      for (let ring = count; ring >= 0; ring--) this.addRing(vertex, tip / BEND_RATIO ** ring);
    }
  }

  deepen(corner: Corner, rings: number): void {
    for (let ring = 0; ring < rings; ring++) {
      const radius = INNER_RATIO * (this.tips.get(corner) ?? 0);
      if (radius < SMALLEST * (this.base.size + Math.hypot(corner.x, corner.y))) return;
      this.addRing(corner.vertex, radius);
      this.tips.set(corner, radius);
    }
  }

  /** The degree rises by one a level. Undefined beyond the budget. */
  atLevel(level: number, harmonics: readonly number[]): DiscreteBody | undefined {
    const degree = this.firstDegree + level;
    const components = harmonics.some((n) => n > 0) ? 3 : 2;
    const entries = (this.elements.size * (components * triangleShapeCount(degree)) ** 2) / 2;
    if (degree > HIGHEST_DEGREE || entries > MOST_ENTRIES || (level > 1 && entries * harmonics.length > MOST_WORK))
      return undefined;
    return new DiscreteBody(this.body, new NestedSpace(this, degree));
  }

  /** Beside a bore the stress goes as 1 / r², so a narrow one gets layers of long, thin elements. */
  private layerBores(): void {
    const { base, vertices } = this;
    const bore = new Set<number>();
    for (const { cell, corners, shares } of this.elements) {
      for (const [k, a] of corners.entries()) {
        const next = (k + 1) % 3;
        const [from, to] = [vertices[a], vertices[corners[next]]];
        if (Math.min(from.x, to.x) <= 0 || from.y - to.y <= Math.abs(from.x - to.x)) continue;
        const apex = shares[k].findIndex((share, i) => share === 0 && shares[next][i] === 0);
        const ends = base.cells[cell].corners;
        if (apex >= 0 && base.cellLeftOf(ends[(apex + 2) % 3], ends[(apex + 1) % 3]) === undefined)
          bore.add(a).add(corners[next]);
      }
    }
    const least = [...bore].reduce((x, vertex) => Math.min(x, vertices[vertex].x), Number.POSITIVE_INFINITY);
    for (let layer = bore.size > 0 ? MOST_BORE_LAYERS : 0; layer > 0; layer--) {
      const radius = least * BORE_RATIO ** layer;
      if (radius > least + base.size) continue;
      const within = (vertex: number): boolean => bore.has(vertex) && BORE_MARGIN * vertices[vertex].x < radius;
      const crossing = [...this.elements].flatMap(({ corners }) =>
        corners
          .filter(within)
          .flatMap((a) => corners.filter((b) => vertices[b].x > BORE_MARGIN * radius).map((b) => [a, b])),
      );
      // An edge is listed from both its sides, and is gone the second time.
      for (const [a, b] of crossing) this.split(a, b, (radius - vertices[a].x) / (vertices[b].x - vertices[a].x));
    }
  }

  /** Rings keep the angles at a corner, and one element cannot follow the stress through a wide one. */
  private narrowAngles(vertex: number): void {
    const centre = this.vertices[vertex];
    for (const { corners } of [...this.elements].filter((element) => element.corners.includes(vertex))) {
      const k = corners.indexOf(vertex);
      const [b, c] = [corners[(k + 1) % 3], corners[(k + 2) % 3]];
      const [toB, toC, across] = [
        gap(centre, this.vertices[b]),
        gap(centre, this.vertices[c]),
        gap(this.vertices[b], this.vertices[c]),
      ];
      if (toB ** 2 + toC ** 2 - across ** 2 < 2 * toB * toC * WIDEST_COSINE) this.split(b, c, toB / (toB + toC));
    }
  }
}
