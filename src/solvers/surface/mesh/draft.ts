import { memoised } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import type { ReferenceCell, ShapeValues } from '../../../fem/cells/cell.js';
import type { Connectivity } from '../../../fem/cells/connectivity.js';
import { productShapes } from '../../../fem/cells/quadrilateral.js';
import {
  AXES,
  across,
  add,
  cross,
  distance,
  dot,
  norm,
  scaled,
  unit,
  type Vec,
  vecAt,
  weighted,
} from '../../../numerics/space-vectors.js';
import { Frame } from '../geometry/frame.js';
import type { Part } from './mesh.js';
import type { SurfacePoint } from './surfaces.js';

/** Beyond this cosine a direction is too near the normal to be projected on the wall. */
export const NEARLY_NORMAL = Math.cos(Math.PI / 180);

/** Beyond this, the factor of the stiffness is sure to outgrow its memory, or nearly so. */
export const MOST_NODES = 400_000;

const framesAtNodes = memoised((cell: ReferenceCell) =>
  cell.nodes.map(([xi, eta]) => new Frame(cell.shapesAt(xi, eta))),
);

/** A mesh in the making: its nodes are not yet joined, nor its normals averaged. Its arrays are those of `Mesh`. */
export class Draft implements Connectivity<number[]> {
  readonly parts: Part[] = [];
  readonly positions: number[] = [];
  /** An id of 0 is given later. */
  readonly nodeIds: number[] = [];
  readonly elementIds: number[] = [];
  readonly partOf: number[] = [];
  readonly cells: ReferenceCell[] = [];
  readonly starts = [0];
  readonly nodeOf: number[] = [];
  readonly elementOf: number[] = [];
  /** Where the normal is not exact, its length is its weight in an average. */
  readonly normals: number[] = [];
  readonly along: number[] = [];
  readonly fractions: number[] = [];
  /** For each element, how far the true surface strays from the flat quadrilateral on its corners. */
  readonly bulges: number[] = [];
  private readonly fromEven: readonly ShapeValues[];

  /** @param cell the quadrilateral of patches */
  constructor(readonly cell: ReferenceCell) {
    const even = Array.from({ length: cell.order + 1 }, (_, i) => (2 * i) / cell.order - 1);
    this.fromEven = cell.nodes.map(([xi, eta]) => productShapes(even, xi, eta));
  }

  /** Refuses a block of nodes before any room is taken for it. */
  expect(nodes: number): void {
    if (this.nodeIds.length + nodes <= MOST_NODES) return;
    const message = `the mesh would have more than ${MOST_NODES.toLocaleString('en')} nodes`;
    const hint = 'lower the counts on DIVIDE; a CUBIC element has 9 nodes to itself';
    throw new AnalysisFailure('limit-exceeded', message, hint);
  }

  addPart(part: Part): number {
    return this.parts.push(part) - 1;
  }

  addNode(position: Vec, id = 0): number {
    this.positions.push(...position);
    return this.nodeIds.push(id) - 1;
  }

  addElement(cell: ReferenceCell, part: number, nodes: readonly number[], id: number, bulge: number): number {
    for (const node of nodes) {
      this.nodeOf.push(node);
      this.elementOf.push(this.cells.length);
    }
    this.cells.push(cell);
    this.starts.push(this.nodeOf.length);
    this.partOf.push(part);
    this.bulges.push(bulge);
    return this.elementIds.push(id) - 1;
  }

  /** Each element is followed by one call of this for each of its nodes. */
  addSlot({ normal, along }: Omit<SurfacePoint, 'position'>, fraction: number): void {
    this.normals.push(normal[0], normal[1], normal[2]);
    this.along.push(along[0], along[1], along[2]);
    this.fractions.push(fraction);
  }

  /** Slides an element's nodes from equal spacing, at these positions, to where they belong. */
  respace(nodes: readonly number[], evenly: readonly Vec[]): void {
    this.fromEven.forEach(({ N }, a) => {
      const position = weighted(evenly, N);
      for (let k = 0; k < 3; k++) this.positions[3 * nodes[a] + k] = position[k];
    });
  }

  /** An element of which only the nodes are known. The axis s is the projection of `direction`. */
  addBareElement(cell: ReferenceCell, part: number, nodes: readonly number[], id: number, direction: Vec): number {
    const nodal = Float64Array.from(nodes.flatMap((node) => [...vecAt(this.positions, node), 0, 0, 0]));
    // The weights of Max (1999) give the true normal wherever the nodes lie on a sphere or a cylinder.
    const normals = framesAtNodes(cell).map((frame, a) => {
      frame.span(nodal);
      // A triangle is weighed like a quadrilateral, whose tangents are half its sides.
      const reach = (step: number): number => distance(vecAt(nodal, 2 * a), vecAt(nodal, 2 * ((a + step) % 3)));
      const sides =
        nodes.length === 3
          ? (reach(1) * reach(2)) / 2
          : norm(vecAt(frame.tangents, 0)) * norm(vecAt(frame.tangents, 1));
      return scaled(vecAt(frame.normal, 0), sides && 1 / sides ** 2);
    });
    const mean = unit(normals.map(unit).reduce((sum, normal) => add(sum, normal)));
    const spare = Math.abs(direction[2]) < NEARLY_NORMAL ? across(AXES[2], direction) : cross(AXES[1], direction);
    const along = unit(across(Math.abs(dot(mean, direction)) < NEARLY_NORMAL ? direction : spare, mean));
    for (const normal of normals) this.addSlot({ normal, along }, 0);
    return this.addElement(cell, part, nodes, id, 0);
  }
}
